import * as vscode from "vscode";
import { fullId, menuId, TREE_KEY_IDS } from "../commands/ids";
import type { Services } from "../workspace/services";

/** Tells the editor's context menu what applies in the active file, and registers the commands that only it has. */
export function registerEditorMenu({ settings, problems }: Services): vscode.Disposable {
  const known = new Map<string, boolean>();
  const set = (key: string, value: boolean): void => {
    if (known.get(key) !== value) void vscode.commands.executeCommand("setContext", `stringLists.${key}`, value);
    known.set(key, value);
  };
  // These are about the file and not the list: a right click opens the menu before we learn of the new cursor.
  const update = (): void => {
    const uri = vscode.window.activeTextEditor?.document.uri;
    set("hasRule", uri !== undefined && settings.rulesFor(uri).length > 0);
    set(
      "hasStrays",
      uri !== undefined && problems.of(uri).some(({ problem }) => /^(?:order|duplicate)$/.test(problem.kind)),
    );
  };
  update();
  return vscode.Disposable.from(
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.languages.onDidChangeDiagnostics(update),
    settings.onDidChange(update),
    ...TREE_KEY_IDS.map((id) =>
      vscode.commands.registerCommand(menuId(id), (...passed: unknown[]) =>
        vscode.commands.executeCommand(fullId(id), ...passed),
      ),
    ),
  );
}
