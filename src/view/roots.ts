import * as vscode from "vscode";
import { shownLists } from "../commands/prompts/list-picker";
import { isUserDocument } from "../workspace/paths";
import type { Services } from "../workspace/services";
import type { CursorList } from "./cursor-list";
import { TreeNode } from "./nodes";

/** The tree's top level: the active editor's file if it has lists, then the workspace's list files. */
export class Roots {
  private listed: Promise<Map<string, TreeNode>> | undefined;
  private searches = 0;
  /** The number of the search that `listed` comes from. */
  private listedBy = 0;
  private active: TreeNode | undefined;
  private shown = new Map<string, TreeNode>();

  constructor(
    private readonly services: Services,
    private readonly cursor: CursorList,
  ) {}

  get count(): number {
    return this.shown.size;
  }

  get isScanned(): boolean {
    return this.listed !== undefined;
  }

  async nodes(): Promise<TreeNode[]> {
    const listed = await this.listedNodes();
    await this.updateActive();
    this.shown = new Map([...(this.active ? [[this.active.id, this.active] as const] : []), ...listed]);
    return [...this.shown.values()];
  }

  nodeOf(uri: vscode.Uri): TreeNode | undefined {
    return this.shown.get(uri.toString());
  }

  /** Whether a node is there only because its file is in the active editor. */
  isPassing(node: TreeNode): boolean {
    return node === this.active;
  }

  /** The files shown that are this file, or lie in this folder. */
  filesAt(uri: vscode.Uri): vscode.Uri[] {
    const node = this.nodeOf(uri);
    const prefix = `${uri.toString()}/`;
    return (node ? [node] : [...this.shown.values()].filter(({ id }) => id.startsWith(prefix))).map(({ uri }) => uri);
  }

  /** Makes the next `nodes` search the workspace again. */
  forget(): void {
    this.listed = undefined;
  }

  /** Searches the workspace while the files known stay in use. Returns whether it found others. */
  async searchAgain(): Promise<boolean> {
    const search = ++this.searches;
    const found = await this.search();
    const replaced = this.listed;
    if (!replaced || search < this.listedBy) return false;
    this.listed = Promise.resolve(found);
    this.listedBy = search;
    const before = await replaced;
    return before.size !== found.size || [...found.keys()].some((key) => !before.has(key));
  }

  /** Returns whether the top level has changed with the active editor. */
  async updateActive(): Promise<boolean> {
    const before = this.active;
    const listed = await this.listedNodes();
    const document = vscode.window.activeTextEditor?.document;
    const isCandidate = document && isUserDocument(document) && !listed.has(document.uri.toString());
    const hasLists =
      isCandidate &&
      (this.cursor.locatorIn(document.uri) !== undefined || (await shownLists(this.services, document.uri)).length > 0);
    this.active = hasLists ? (this.nodeOf(document.uri) ?? TreeNode.ofFile(document.uri)) : undefined;
    return this.active !== before;
  }

  private listedNodes(): Promise<Map<string, TreeNode>> {
    if (!this.listed) this.listedBy = ++this.searches;
    return (this.listed ??= this.search());
  }

  private async search(): Promise<Map<string, TreeNode>> {
    const uris = await this.services.catalog.listFiles();
    return new Map(uris.map((uri) => [uri.toString(), this.nodeOf(uri) ?? TreeNode.ofFile(uri)]));
  }
}
