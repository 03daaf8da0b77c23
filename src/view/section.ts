import * as vscode from "vscode";
import { patientRunner } from "../core/work";
import type { ListReference } from "../document/reference";
import { keyOfReference } from "../service/actions";
import { stateOf, type ListState } from "../service/list-state";
import { counted, messageOf } from "../text/refusal";
import { openDocument } from "../workspace/files";
import { displayPath, fileNameOf, openDocumentOf } from "../workspace/paths";
import type { Services } from "../workspace/services";
import { rowsBelow } from "./file-rows";
import { Handover } from "./handover";
import type { TreeNode } from "./nodes";
import { contextOf, noteNode, opening, problemNode, spoken, summaryOf } from "./rows";
import { Shown } from "./shown";
import type { ViewOptions } from "./view-options";

/**
 * What the two sections of the sidebar share: everything from a file's row down. While VS Code replaces rows, keys and
 * icons do not reach them, so rows are refreshed only when they are outdated.
 */
export abstract class Section implements vscode.TreeDataProvider<TreeNode> {
  protected readonly changed = new vscode.EventEmitter<TreeNode | undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  protected readonly shown = new Shown();
  private readonly handover = new Handover();
  /** The rows whose refresh VS Code has not yet carried out. */
  private readonly refreshing = new Set<TreeNode>();

  constructor(
    protected readonly services: Services,
    protected readonly options: ViewOptions,
  ) {}

  /** The node of a file, if this section has it. */
  abstract nodeOf(uri: vscode.Uri): TreeNode | undefined;

  /** Shows a file anew, unless it would look the same. */
  abstract refreshFile(uri: vscode.Uri): Promise<void>;

  protected abstract topRows(): Promise<TreeNode[]>;

  /** Whether a file is worth reading just to describe it. */
  protected abstract isWorthReading(file: TreeNode): Promise<boolean>;

  protected listAtCursor(): ListReference | undefined {
    return undefined;
  }

  refreshAll(): void {
    this.shown.forgetAll();
    this.refreshing.clear();
    this.changed.fire(undefined);
  }

  /** Shows one row anew, with all below it. */
  protected async refreshRow(node: TreeNode): Promise<void> {
    await this.handover.idle();
    this.shown.forgetChildren(node.uri);
    this.refreshing.add(node);
    this.changed.fire(node);
  }

  getParent({ parent }: TreeNode): TreeNode | undefined {
    return parent;
  }

  async getTreeItem(node: TreeNode): Promise<vscode.TreeItem> {
    // VS Code asks for this after it has forgotten the row's children, and before it tells the window.
    if (this.refreshing.delete(node)) await this.handover.delivered();
    const row = node.details.row ?? (await this.fileRow(node));
    if (node.isFile) this.shown.noteRow(node, row);
    return Object.assign(row, { id: node.id });
  }

  getChildren(node?: TreeNode): Promise<TreeNode[]> {
    return this.handover.track(this.childrenOf(node));
  }

  private async childrenOf(node?: TreeNode): Promise<TreeNode[]> {
    if (!node) return this.topRows();
    if (node.details.children) return node.details.children;
    try {
      await this.services.settings.load(node.uri);
      // Opening an untitled document that has just closed would make a new one. No await may follow this check.
      if (node.uri.scheme === "untitled" && !openDocumentOf(node.uri)) return [];
      const document = await openDocument(node.uri);
      this.shown.noteChildren(node.uri, document);
      const { isFiltered } = this.options;
      const rows = await rowsBelow(node, this.services.models.of(document), {
        isFiltered,
        atCursor: this.listAtCursor(),
      });
      return node.isFile ? [...this.problemRows(node), ...rows] : rows;
    } catch (error) {
      this.shown.noteChildren(node.uri);
      return [noteNode(node, messageOf(error), "error")];
    }
  }

  private problemRows(file: TreeNode): TreeNode[] {
    const unlisted = this.services.problems.of(file.uri).filter(({ problem }) => problem.list === undefined);
    return unlisted.map(({ diagnostic }, at) => problemNode(file, diagnostic, at));
  }

  /** The rows from below a file down to an item of one of its lists. Without the item, they end at what there is. */
  async pathTo(uri: vscode.Uri, reference: ListReference | undefined, index?: number): Promise<TreeNode[]> {
    const key = reference && keyOfReference(reference);
    const path: TreeNode[] = [];
    for (let node = this.nodeOf(uri); node;) {
      path.push(node);
      const isList = isRowOf(node, reference);
      if (node.item || (isList && index === undefined)) break;
      const leadsThere = ({ item, details: { range, branch } }: TreeNode): boolean => {
        if (branch) return key !== undefined && branch.listKeys.includes(key);
        const isInList = isList || node!.details.range !== undefined;
        return (
          isInList && (item ? item.index === index : range !== undefined && range.start <= index! && index! < range.end)
        );
      };
      node = (await this.getChildren(node)).find(leadsThere);
    }
    return path;
  }

  protected async fileRow(node: TreeNode): Promise<vscode.TreeItem> {
    const { uri } = node;
    const { models, settings, catalog, problems } = this.services;
    const { Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
    const isOneList = models.profileOf(uri).isOneList !== "never";
    const state = isOneList ? await this.stateOfFile(node) : undefined;
    const row = new vscode.TreeItem(fileNameOf(uri), node.section === "activeFile" ? Expanded : Collapsed);
    const problemCount = problems.of(uri).length;
    const isTold = state?.needsAttention === true || problemCount === 0;
    row.description =
      [!isTold && counted(problemCount, "problem"), state && summaryOf(state)].filter(Boolean).join(" · ") || undefined;
    row.tooltip = [displayPath(uri), row.description, state?.fault].filter(Boolean).join("\n");
    row.resourceUri = uri;
    row.iconPath = vscode.ThemeIcon.File;
    const kind = isOneList ? contextOf(settings.rulesFor(uri).length > 0 ? "rule" : undefined, state) : "file";
    row.contextValue = kind + (node.section === "workspace" || catalog.isListed(uri) ? " removable" : "");
    opening(node, row);
    return spoken(row, isOneList ? "list file" : "file");
  }

  private async stateOfFile(node: TreeNode): Promise<ListState | undefined> {
    if (!(await this.isWorthReading(node))) return undefined;
    try {
      const model = await this.services.models.read(node.uri);
      return await stateOf(model, await model.file.lines(), patientRunner);
    } catch {
      // Expanding the file shows why.
      return undefined;
    }
  }
}

/** Whether a row is that of a list. The row of a file stands for its only list. */
export function isRowOf({ reference: own, isFile, uri }: TreeNode, reference: ListReference | undefined): boolean {
  if (isFile) return !reference || reference.name === fileNameOf(uri);
  return own !== undefined && reference !== undefined && keyOfReference(own) === keyOfReference(reference);
}
