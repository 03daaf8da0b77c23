import type * as vscode from "vscode";
import type { Services } from "../workspace/services";
import { TreeNode } from "./nodes";

/** The files of the workspace's section, and the searches for them. */
export class Roots {
  private listed: Promise<Map<string, TreeNode>> | undefined;
  private searches = 0;
  /** The number of the search that `listed` comes from. */
  private listedBy = 0;
  private shown = new Map<string, TreeNode>();

  constructor(private readonly services: Services) {}

  get isScanned(): boolean {
    return this.listed !== undefined;
  }

  async nodes(): Promise<TreeNode[]> {
    this.shown = await this.listedNodes();
    return [...this.shown.values()];
  }

  nodeOf(uri: vscode.Uri): TreeNode | undefined {
    return this.shown.get(uri.toString());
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

  private listedNodes(): Promise<Map<string, TreeNode>> {
    if (!this.listed) this.listedBy = ++this.searches;
    return (this.listed ??= this.search());
  }

  private async search(): Promise<Map<string, TreeNode>> {
    const uris = await this.services.catalog.listFiles();
    return new Map(uris.map((uri) => [uri.toString(), this.nodeOf(uri) ?? TreeNode.ofFile(uri)]));
  }
}
