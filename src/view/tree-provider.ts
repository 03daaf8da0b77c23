import * as vscode from "vscode";
import type { KeptFile } from "../rules/kept-file";
import { counted, messageOf } from "../text/refusal";
import { openDocument, statOf } from "../workspace/files";
import { displayPath, fileNameOf, openDocumentOf } from "../workspace/paths";
import type { Services } from "../workspace/services";
import { CursorList } from "./cursor-list";
import { MAX_ROWS, type TreeNode } from "./nodes";
import { Roots } from "./roots";
import { contentNodes, contextOf, listNode, noteNode, summaryOf } from "./rows";
import { Shown } from "./shown";

/** Files that are not open are read just for their counts only while they are few and small. */
const MAX_COUNTED_FILES = 200;
const MAX_COUNTED_BYTES = 2_000_000;

/** While VS Code replaces rows, keys and icons do not reach them, so rows are refreshed only when they are outdated. */
export class TreeProvider implements vscode.TreeDataProvider<TreeNode> {
  private readonly changed = new vscode.EventEmitter<TreeNode | undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  readonly roots: Roots;
  private readonly shown = new Shown();

  private readonly cursor: CursorList;

  constructor(private readonly services: Services) {
    this.cursor = new CursorList(services.models);
    this.roots = new Roots(services, this.cursor);
  }

  /** Shows the active editor's file, and the list at its cursor. */
  async followEditor(): Promise<void> {
    const hasMoved = await this.cursor.update();
    if (await this.roots.updateActive()) return this.refreshRoots(false);
    const uri = vscode.window.activeTextEditor?.document.uri;
    const node = hasMoved && uri && this.roots.nodeOf(uri);
    if (!node) return;
    this.shown.forgetChildren(node.uri);
    this.changed.fire(node);
  }

  /** Shows the top level anew; with `rescan`, after searching the workspace again. */
  refreshRoots(rescan: boolean): void {
    if (rescan) this.roots.forget();
    this.shown.forgetAll();
    this.changed.fire(undefined);
  }

  /** Shows a file anew, unless it would look the same. */
  async refreshFile(uri: vscode.Uri): Promise<void> {
    const node = this.roots.nodeOf(uri);
    if (!node) return;
    if (!this.shown.hasOutdatedChildren(uri) && this.shown.hasRow(node, await this.fileRow(node))) return;
    this.shown.forgetChildren(uri);
    this.changed.fire(node);
  }

  getParent(node: TreeNode): TreeNode | undefined {
    return node.parent;
  }

  async getTreeItem(node: TreeNode): Promise<vscode.TreeItem> {
    const row = node.row ?? (await this.fileRow(node));
    if (!node.row) this.shown.noteRow(node, row);
    return Object.assign(row, { id: node.id });
  }

  async getChildren(node?: TreeNode): Promise<TreeNode[]> {
    if (!node) return this.roots.nodes();
    // Opening an untitled document that has just closed would make a new one.
    if (node.uri.scheme === "untitled" && !openDocumentOf(node.uri)) return [];
    try {
      const document = await openDocument(node.uri);
      this.shown.noteChildren(node.uri, document);
      return await this.childrenIn(this.services.models.of(document), node);
    } catch (error) {
      this.shown.noteChildren(node.uri);
      return [noteNode(node, messageOf(error), "error")];
    }
  }

  private async childrenIn(model: KeptFile, node: TreeNode): Promise<TreeNode[]> {
    const whole = model.file.profile.isOneList === "never" ? undefined : await model.file.lines();
    const own = node.list === undefined ? whole : await model.listCalled(node.list).catch(() => undefined);
    const children: TreeNode[] = [];
    if (!node.parent) {
      const shown = (await model.listedLists()).filter(({ info }) => info.name !== whole?.info.name);
      const locator = this.cursor.locatorIn(node.uri);
      const isExtra = locator !== undefined && !shown.some(({ info }) => info.name === locator);
      const atCursor = isExtra ? await model.file.listNamed(locator) : undefined;
      if (atCursor) children.push(await listNode(node, atCursor, await model.keeperOf(atCursor), true, locator));
      for (const list of shown.slice(0, MAX_ROWS))
        children.push(await listNode(node, list, await model.keeperOf(list), shown.length === 1 && !whole));
      if (shown.length > MAX_ROWS)
        children.push(
          noteNode(node, `${counted(shown.length - MAX_ROWS, "more list")}, reachable in the editor`, "ellipsis"),
        );
    }
    return own ? children.concat(await contentNodes(node, own, await model.keeperOf(own))) : children;
  }

  private async fileRow(node: TreeNode): Promise<vscode.TreeItem> {
    const { uri } = node;
    const { models, settings, added } = this.services;
    const isPassing = this.roots.isPassing(node);
    const isOneList = models.profileOf(uri).isOneList !== "never";
    const row = new vscode.TreeItem(
      fileNameOf(uri),
      isPassing ? vscode.TreeItemCollapsibleState.Expanded : vscode.TreeItemCollapsibleState.Collapsed,
    );
    const folder = displayPath(uri).slice(0, -fileNameOf(uri).length - 1);
    const summary = isOneList ? await this.summaryOfFile(node) : undefined;
    row.description = [folder, summary, isPassing && "active editor"].filter(Boolean).join(" · ");
    row.tooltip = [displayPath(uri), summary].filter(Boolean).join("\n");
    row.resourceUri = uri;
    row.iconPath = vscode.ThemeIcon.File;
    const kind = isOneList ? contextOf("list", settings.rulesFor(uri).length > 0 ? "rule" : undefined) : "file";
    row.contextValue = `${kind}${added.has(uri) ? " added" : isPassing ? " passing" : ""}`;
    return row;
  }

  private async summaryOfFile(node: TreeNode): Promise<string | undefined> {
    const isCheap = async (): Promise<boolean> =>
      this.roots.count <= MAX_COUNTED_FILES && ((await statOf(node.uri))?.size ?? Infinity) <= MAX_COUNTED_BYTES;
    if (!openDocumentOf(node.uri) && !(await isCheap())) return undefined;
    try {
      const model = await this.services.models.read(node.uri);
      const list = await model.file.lines();
      return await summaryOf(list, await model.keeperOf(list));
    } catch {
      // Expanding the file shows why.
      return undefined;
    }
  }
}
