import * as vscode from "vscode";
import { drop } from "../commands/handlers/moving";
import type { Address, SectionName, TreeChange, TreeSelection } from "../commands/running/address";
import { Call } from "../commands/running/call";
import { openDocumentOf } from "../workspace/paths";
import { viewColumnOf } from "../workspace/positions";
import type { Services } from "../workspace/services";
import { ActiveSection } from "./active-section";
import { followActiveEditor, type Following } from "./active-updates";
import { searchWhenShown } from "./badge";
import { FocusedRows } from "./focused-row";
import { TreeNode } from "./nodes";
import { registerViewCommands } from "./view-commands";
import { ViewOptions } from "./view-options";
import { WorkspaceSection } from "./workspace-section";
import { followWorkspace } from "./workspace-updates";

const VIEW_IDS: Readonly<Record<SectionName, string>> = {
  activeFile: "stringLists.activeFile",
  workspace: "stringLists.lists",
};
const DRAG_TYPE = "application/vnd.string-lists.drag";

/** Folders and the steps of a path are no lists. */
const isOfList = ({ reference, details }: TreeNode): boolean =>
  !details.children && (reference !== undefined || !details.branch);
/** For this long after a key has moved rows, the window may still be replacing them. */
const REPLACING_MS = 700;

/** The sidebar: a section for the active file, and one for the workspace. */
export class Tree implements TreeSelection, vscode.Disposable {
  private readonly sections: { readonly activeFile: ActiveSection; readonly workspace: WorkspaceSection };
  private readonly views: Readonly<Record<SectionName, vscode.TreeView<TreeNode>>>;
  private readonly following: Following;
  private readonly focusedRows = new FocusedRows();
  private readonly parts: vscode.Disposable;
  /** The rows that were last moved. While VS Code replaces them, it knows neither their selection nor their focus. */
  private moved: { readonly rows: readonly TreeNode[]; readonly at: number } | undefined;
  private lastChanged: { readonly uri: vscode.Uri; readonly section: SectionName } | undefined;
  /** Only text passes from one section to the other, so a token stands for the rows. */
  private dragged: { readonly token: string; readonly items: readonly TreeNode[] } | undefined;

  constructor(private readonly services: Services) {
    const options = new ViewOptions(services.userState);
    const [activeFile, workspace] = [new ActiveSection(services, options), new WorkspaceSection(services, options)];
    this.sections = { activeFile, workspace };
    this.views = { activeFile: this.createView("activeFile"), workspace: this.createView("workspace") };
    const refresh = (): void => {
      activeFile.refreshAll();
      workspace.rescan();
    };
    this.following = followActiveEditor(this.views.activeFile, activeFile, options, services);
    this.parts = vscode.Disposable.from(
      options,
      ...Object.values(this.views),
      this.focusedRows,
      this.following,
      followWorkspace(this.views.workspace, workspace, options, services),
      registerViewCommands(services, this, options, refresh),
      searchWhenShown(Object.values(this.views), this.views.workspace, services),
    );
  }

  dispose(): void {
    this.parts.dispose();
  }

  focusedRow(section: SectionName): Promise<Address | undefined> {
    return this.focusedRows.of(VIEW_IDS[section]);
  }

  rowsMeant(focused: Address | undefined): readonly TreeNode[] {
    const { rows = [], at = -Infinity } = this.moved ?? {};
    const isOnMoved = !focused || rows.some(({ id }) => focused instanceof TreeNode && id === focused.id);
    if (isOnMoved && performance.now() < at + REPLACING_MS) return rows;
    if (!(focused instanceof TreeNode)) return [];
    const { selection } = this.views[focused.section];
    return (selection.some(({ id }) => id === focused.id) ? selection : [focused]).filter(isOfList);
  }

  follow(rows: readonly Address[], { uri, reference, index, keepsRows }: TreeChange): void {
    const nodes = rows.filter((row) => row instanceof TreeNode);
    const name = nodes[0]!.section;
    const [view, section] = [this.views[name], this.sections[name]];
    this.lastChanged = { uri, section: name };
    this.moved = keepsRows && nodes[0]!.item ? { rows: nodes, at: performance.now() } : undefined;
    if (name === "activeFile") this.following.noteOwnEdit();
    const { lastChanged } = this;
    const select = async (): Promise<void> => {
      await section.refreshFile(uri);
      // Several rows stay selected by their ids, and revealing one would select it alone.
      if (index === undefined || (keepsRows && nodes.length > 1)) return;
      const endOf = async (item: number): Promise<TreeNode | undefined> =>
        (await section.pathTo(uri, reference, item)).at(-1);
      const own = await endOf(index);
      const node = own?.item || index === 0 ? own : await endOf(index - 1);
      if (node && lastChanged === this.lastChanged) await view.reveal(node, { select: true, focus: true });
    };
    // The rows may be gone by then, and the selection is only a courtesy.
    if (view.visible) select().catch(() => undefined);
  }

  /** Undo and Redo go to an editor that has the focus. So the file that the tree last changed gets it for a moment. */
  async travel(command: "undo" | "redo", from: Address | undefined): Promise<void> {
    const document = this.lastChanged && openDocumentOf(this.lastChanged.uri);
    if (!document) return;
    const section = from instanceof TreeNode ? from.section : this.lastChanged!.section;
    this.moved = undefined;
    const viewColumn = viewColumnOf(document);
    await vscode.window.showTextDocument(document, { viewColumn, preview: false });
    await vscode.commands.executeCommand(command);
    // A view that has no rows yet would give the focus to its welcome text, and lose it with that.
    await this.sections.activeFile.followEditor();
    const [first] = section === "activeFile" ? await this.sections.activeFile.getChildren() : [];
    if (first) await this.views.activeFile.reveal(first, { select: false });
    await vscode.commands.executeCommand(`${VIEW_IDS[section]}.focus`);
  }

  /** A row with a command of its own does not open on a click. */
  async expand(node: TreeNode): Promise<void> {
    await this.views[node.section].reveal(node, { expand: true, select: false });
  }

  private createView(name: SectionName): vscode.TreeView<TreeNode> {
    return vscode.window.createTreeView(VIEW_IDS[name], {
      treeDataProvider: this.sections[name],
      canSelectMany: true,
      showCollapseAll: true,
      dragAndDropController: {
        dragMimeTypes: [DRAG_TYPE],
        dropMimeTypes: [DRAG_TYPE],
        handleDrag: (nodes, transfer) => {
          this.dragged = { token: String(Math.random()), items: nodes.filter(({ item }) => item) };
          transfer.set(DRAG_TYPE, new vscode.DataTransferItem(this.dragged.token));
        },
        handleDrop: (target, transfer) => this.drop(transfer, target),
      },
    });
  }

  private async drop(transfer: vscode.DataTransfer, target: TreeNode | undefined): Promise<void> {
    // From the other section, an empty item of the type comes first.
    const tokens = await Promise.all(
      [...transfer].flatMap(([type, item]) => (type === DRAG_TYPE ? item.asString() : [])),
    );
    const dragged = this.dragged && tokens.includes(this.dragged.token) ? this.dragged.items : undefined;
    if (!target || !isOfList(target) || !dragged?.length) return;
    const call = new Call(this.services, this);
    call.addresses = [target];
    await call.run(() => drop(call, dragged, target));
  }
}
