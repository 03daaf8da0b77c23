import type * as vscode from "vscode";
import { statOf } from "../workspace/files";
import { openDocumentOf } from "../workspace/paths";
import { needsAttention } from "./file-rows";
import { inFolders } from "./folders";
import type { TreeNode } from "./nodes";
import { Roots } from "./roots";
import { Section } from "./section";

/** Files that are not open are read just for their rows only while they are small, and few in their folder. */
const MAX_READ_FILES = 200;
const MAX_READ_BYTES = 2_000_000;
const FILES_AT_ONCE = 16;

/** The list files of the workspace, the files with a rule and those that were added, by folder. */
export class WorkspaceSection extends Section {
  readonly roots = new Roots(this.services);
  private top: readonly TreeNode[] = [];
  /** Under the filter, the files that it lets through. */
  private needing: ReadonlySet<string> | undefined;

  nodeOf(uri: vscode.Uri): TreeNode | undefined {
    return this.roots.nodeOf(uri);
  }

  /** Shows the top level anew, after searching the workspace again. */
  rescan(): void {
    this.roots.forget();
    this.refreshAll();
  }

  async refreshFile(uri: vscode.Uri): Promise<void> {
    const node = this.nodeOf(uri);
    if (!node) return;
    if (this.needing && this.needing.has(node.id) !== (await this.needsAttention(node))) return this.refreshAll();
    const isCurrent = async (): Promise<boolean> =>
      !this.shown.hasOutdatedChildren(uri) && this.shown.hasRow(node, await this.fileRow(node));
    if (!this.shown.hasAnyRow(node) || (await isCurrent())) return;
    await this.refreshRow(node);
  }

  protected async topRows(): Promise<TreeNode[]> {
    // Or "No list needs attention" would stand there until the search has found one.
    if (this.options.isFiltered) await this.services.search.begin();
    const all = await this.roots.nodes();
    const files = this.options.isFiltered
      ? await this.filtered(all)
      : all.filter(({ uri }) => !this.services.added.isHidden(uri));
    this.needing = this.options.isFiltered ? new Set(files.map(({ id }) => id)) : undefined;
    const rows = inFolders(files);
    this.top = rows;
    return rows;
  }

  protected async isWorthReading(file: TreeNode): Promise<boolean> {
    const siblings = file.parent?.details.children ?? this.top;
    return openDocumentOf(file.uri) !== undefined || (siblings.length <= MAX_READ_FILES && (await isSmall(file)));
  }

  private async filtered(files: readonly TreeNode[]): Promise<TreeNode[]> {
    const verdicts: boolean[] = [];
    for (let start = 0; start < files.length; start += FILES_AT_ONCE)
      verdicts.push(
        ...(await Promise.all(files.slice(start, start + FILES_AT_ONCE).map((file) => this.needsAttention(file)))),
      );
    return files.filter((_, at) => verdicts[at]);
  }

  /** A file that cannot be read does. */
  private async needsAttention({ uri }: TreeNode): Promise<boolean> {
    if (this.services.problems.of(uri).length > 0) return true;
    if (this.services.added.isHidden(uri)) return false;
    return this.services.models
      .read(uri)
      .then(needsAttention)
      .catch(() => true);
  }
}

async function isSmall({ uri }: TreeNode): Promise<boolean> {
  return ((await statOf(uri))?.size ?? Infinity) <= MAX_READ_BYTES;
}
