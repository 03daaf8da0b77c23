import * as vscode from "vscode";
import { drop } from "../commands/handlers/moving";
import type { Address, SectionName, TreeSelection } from "../commands/running/address";
import { Call } from "../commands/running/call";
import { counted } from "../text/refusal";
import type { Services } from "../workspace/services";
import { ActiveSection } from "./active-section";
import { followActiveEditor, type Following } from "./active-updates";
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
const isOfList = ({ list, details }: TreeNode): boolean => !details.children && (list !== undefined || !details.branch);

/** The sidebar: a section for the active file, and one for the workspace. */
export class Tree implements TreeSelection, vscode.Disposable {
  private readonly sections: { readonly activeFile: ActiveSection; readonly workspace: WorkspaceSection };
  private readonly views: Readonly<Record<SectionName, vscode.TreeView<TreeNode>>>;
  private readonly following: Following;
  private readonly focusedRows = new FocusedRows();
  private readonly parts: vscode.Disposable;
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
      vscode.languages.onDidChangeDiagnostics(() => this.showBadge()),
    );
  }

  dispose(): void {
    this.parts.dispose();
  }

  focusedRow(section: SectionName): Promise<Address | undefined> {
    return this.focusedRows.of(VIEW_IDS[section]);
  }

  rowsMeant(focused: Address | undefined): readonly TreeNode[] {
    if (!(focused instanceof TreeNode)) return [];
    const { selection } = this.views[focused.section];
    return (selection.some(({ id }) => id === focused.id) ? selection : [focused]).filter(isOfList);
  }

  follow(from: Address, uri: vscode.Uri, list: string | undefined, index: number): void {
    const name = from instanceof TreeNode ? from.section : "workspace";
    const [view, section] = [this.views[name], this.sections[name]];
    if (name === "activeFile") this.following.noteOwnEdit();
    const select = async (): Promise<void> => {
      await section.refreshFile(uri);
      const node = (await section.pathTo(uri, list ?? from.list, index)).at(-1);
      if (node?.item) await view.reveal(node, { select: true, focus: true });
    };
    // The rows may be gone by then, and the selection is only a courtesy.
    if (view.visible) select().catch(() => undefined);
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

  private showBadge(): void {
    const { count } = this.services.problems;
    const view = this.views.workspace;
    if (count !== (view.badge?.value ?? 0))
      view.badge = { value: count, tooltip: `${counted(count, "problem")} in kept-sorted lists` };
  }
}
