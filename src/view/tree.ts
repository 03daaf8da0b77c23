import * as vscode from "vscode";
import { drop } from "../commands/handlers/moving";
import { Address, type SectionName, type TreeSelection } from "../commands/running/address";
import { Call } from "../commands/running/call";
import { counted } from "../text/refusal";
import type { Services } from "../workspace/services";
import { ActiveSection } from "./active-section";
import { followActiveEditor } from "./active-updates";
import { TreeNode } from "./nodes";
import { registerViewCommands } from "./view-commands";
import { ViewOptions } from "./view-options";
import { WorkspaceSection } from "./workspace-section";
import { followWorkspace } from "./workspace-updates";

const VIEW_IDS: Readonly<Record<SectionName, string>> = {
  activeFile: "stringLists.activeFile",
  workspace: "stringLists.lists",
};
const dragTypeOf = (viewId: string): string => `application/vnd.code.tree.${viewId.toLowerCase()}`;
const DRAG_TYPES = Object.values(VIEW_IDS).map(dragTypeOf);

/** Bare addresses, because VS Code turns what is dragged into JSON and a node refers to itself. */
function itemsAmong(nodes: readonly TreeNode[]): Address[] {
  return nodes.filter(({ item }) => item).map(({ uri, list, item }) => new Address(uri, list, item));
}

/** Folders and the steps of a path are no lists. */
const isOfList = ({ list, details }: TreeNode): boolean => !details.children && (list !== undefined || !details.branch);

/** The sidebar: a section for the active file, and one for the workspace. */
export class Tree implements TreeSelection, vscode.Disposable {
  private readonly sections: { readonly activeFile: ActiveSection; readonly workspace: WorkspaceSection };
  private readonly views: Readonly<Record<SectionName, vscode.TreeView<TreeNode>>>;
  private readonly parts: vscode.Disposable;

  constructor(private readonly services: Services) {
    const options = new ViewOptions(services.userState);
    const [activeFile, workspace] = [new ActiveSection(services, options), new WorkspaceSection(services, options)];
    this.sections = { activeFile, workspace };
    this.views = { activeFile: this.createView("activeFile"), workspace: this.createView("workspace") };
    const refresh = (): void => {
      activeFile.refreshAll();
      workspace.rescan();
    };
    this.parts = vscode.Disposable.from(
      options,
      ...Object.values(this.views),
      followActiveEditor(this.views.activeFile, activeFile, options, services),
      followWorkspace(this.views.workspace, workspace, options, services),
      registerViewCommands(services, this, options, refresh),
      vscode.languages.onDidChangeDiagnostics(() => this.showBadge()),
    );
  }

  dispose(): void {
    this.parts.dispose();
  }

  current(section: SectionName): readonly TreeNode[] {
    return this.views[section].selection.filter(isOfList);
  }

  follow(from: Address, uri: vscode.Uri, list: string | undefined, index: number): void {
    const name = from instanceof TreeNode ? from.section : "workspace";
    const [view, section] = [this.views[name], this.sections[name]];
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
        dragMimeTypes: [],
        dropMimeTypes: DRAG_TYPES,
        handleDrag: (nodes, transfer) =>
          transfer.set(dragTypeOf(VIEW_IDS[name]), new vscode.DataTransferItem(itemsAmong(nodes))),
        handleDrop: (target, transfer) =>
          this.drop(DRAG_TYPES.map((type) => transfer.get(type)?.value).find(Array.isArray), target),
      },
    });
  }

  private async drop(dragged: Address[] | undefined, target: TreeNode | undefined): Promise<void> {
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
