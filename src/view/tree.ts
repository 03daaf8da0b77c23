import * as vscode from "vscode";
import { drop } from "../commands/handlers/moving";
import { Address, type TreeSelection } from "../commands/running/address";
import { Call } from "../commands/running/call";
import type { Services } from "../workspace/services";
import type { TreeNode } from "./nodes";
import { TreeProvider } from "./tree-provider";
import { keepTreeCurrent } from "./tree-updates";
import { registerViewCommands } from "./view-commands";

const VIEW_ID = "stringLists.lists";
const DRAG_TYPE = `application/vnd.code.tree.${VIEW_ID.toLowerCase()}`;

/** Bare addresses, because VS Code turns what is dragged into JSON and a node refers to itself. */
function itemsAmong(nodes: readonly TreeNode[]): Address[] {
  return nodes.filter(({ item }) => item).map(({ uri, list, item }) => new Address(uri, list, item));
}

/** The sidebar. */
export class Tree implements TreeSelection, vscode.Disposable {
  private readonly provider: TreeProvider;
  private readonly view: vscode.TreeView<TreeNode>;
  private readonly parts: vscode.Disposable;

  constructor(private readonly services: Services) {
    this.provider = new TreeProvider(services);
    this.view = vscode.window.createTreeView(VIEW_ID, {
      treeDataProvider: this.provider,
      canSelectMany: true,
      showCollapseAll: true,
      dragAndDropController: {
        dragMimeTypes: [],
        dropMimeTypes: [DRAG_TYPE],
        handleDrag: (nodes, transfer) => transfer.set(DRAG_TYPE, new vscode.DataTransferItem(itemsAmong(nodes))),
        handleDrop: (target, transfer) => this.drop(transfer.get(DRAG_TYPE)?.value, target),
      },
    });
    this.parts = vscode.Disposable.from(
      this.view,
      keepTreeCurrent(this.view, this.provider, services),
      registerViewCommands(services, this, this.provider),
    );
  }

  dispose(): void {
    this.parts.dispose();
  }

  current(): readonly TreeNode[] {
    return this.view.selection;
  }

  follow(uri: vscode.Uri, list: string | undefined, index: number): void {
    const select = async (): Promise<void> => {
      let node = this.provider.roots.nodeOf(uri);
      const leadsThere = ({ item, range, list: name }: TreeNode): boolean =>
        item ? item.index === index : range ? range.start <= index && index < range.end : name === list;
      await this.provider.refreshFile(uri);
      while (node && !node.item) node = (await this.provider.getChildren(node)).find(leadsThere);
      if (node) await this.view.reveal(node, { select: true, focus: true });
    };
    // The rows may be gone by then, and the selection is only a courtesy.
    if (this.view.visible) select().catch(() => undefined);
  }

  private async drop(dragged: unknown, target: TreeNode | undefined): Promise<void> {
    if (!target || !Array.isArray(dragged) || dragged.length === 0) return;
    const call = new Call(this.services, this);
    call.addresses = [target];
    await call.run(() => drop(call, dragged, target));
  }
}
