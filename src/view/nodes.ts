import type * as vscode from "vscode";
import { Address, type SectionName } from "../commands/running/address";
import type { Span } from "../core/indexes";

interface Details {
  /** How the row looks. That of a file is worked out when it is shown. */
  readonly row?: vscode.TreeItem;
  /** Of a range, the items that it stands for. */
  readonly range?: Span;
  /** Of a list or a step of a path, its branch, and the keys of the references to the lists at and below it. */
  readonly branch?: { readonly id: string; readonly listKeys: readonly string[] };
  /** Of a problem, where it is. */
  readonly place?: vscode.Range;
  /** Of a folder, what it holds. */
  readonly children?: TreeNode[];
}

/** A row of the sidebar. Rows hold no model, so a collapsed file costs no memory. */
export class TreeNode extends Address {
  constructor(
    readonly id: string,
    /** A row that is added to a folder's children gets that folder. */
    public parent: TreeNode | undefined,
    address: Address,
    readonly details: Details = {},
    readonly section: SectionName = parent?.section ?? "workspace",
  ) {
    super(address.uri, address.reference, address.item);
  }

  static ofFile(uri: vscode.Uri, section: SectionName = "workspace"): TreeNode {
    return new TreeNode(uri.toString(), undefined, new Address(uri), {}, section);
  }

  get isFile(): boolean {
    return this.details.row === undefined;
  }
}

export const MAX_ROWS = 1000;
const MAX_RANGES = 250;

/** The ranges that `span` is shown in; none if it is short enough to show its items. */
export function rangesOf({ start, end }: Span): Span[] {
  if (end - start <= MAX_ROWS) return [];
  let size = MAX_ROWS;
  while ((end - start) / size > MAX_RANGES) size *= 100;
  return Array.from({ length: Math.ceil((end - start) / size) }, (_, at) => ({
    start: start + at * size,
    end: Math.min(end, start + (at + 1) * size),
  }));
}
