import * as vscode from "vscode";
import { TreeNode } from "./nodes";

const REPORT = "stringLists.internal.reportRow";

/**
 * Arrow keys move a tree's focus and not its selection, and the API shows only the selection. But when the window calls
 * a command, the extension host puts the focused element in place of an argument of the form below. Our keybindings
 * pass that argument themselves. For any other call, this has the window make one.
 */
export class FocusedRows implements vscode.Disposable {
  private readonly waiting = new Map<number, (row: unknown) => void>();
  private requests = 0;
  private readonly registration = vscode.commands.registerCommand(REPORT, (request: number, row: unknown) =>
    this.waiting.get(request)?.(row),
  );

  dispose(): void {
    this.registration.dispose();
  }

  /** Undefined if no row of the view has the focus. */
  async of(viewId: string): Promise<TreeNode | undefined> {
    const request = ++this.requests;
    let focused: unknown;
    this.waiting.set(request, (row) => (focused = row));
    try {
      const args = [request, { $treeViewId: viewId, $focusedTreeItem: true }];
      await vscode.commands.executeCommand("runCommands", { commands: [{ command: REPORT, args }] });
    } finally {
      this.waiting.delete(request);
    }
    return focused instanceof TreeNode ? focused : undefined;
  }
}
