import type * as vscode from "vscode";
import { Address } from "../commands/running/address";
import type { Span } from "../core/indexes";

/** A row of the tree. Rows hold no model, so a collapsed file costs no memory. */
export class TreeNode extends Address {
  constructor(
    readonly id: string,
    readonly parent: TreeNode | undefined,
    address: Address,
    /** How the row looks. A file's row is described when it is shown. */
    readonly row?: vscode.TreeItem,
    /** The items that a range row stands for. */
    readonly range?: Span,
  ) {
    super(address.uri, address.list, address.item);
  }

  static ofFile(uri: vscode.Uri): TreeNode {
    return new TreeNode(uri.toString(), undefined, new Address(uri));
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
