import type * as vscode from "vscode";

/** A list, or an item of one, as the tree points at it. It holds no model, so it may have gone stale. */
export class Address {
  constructor(
    readonly uri: vscode.Uri,
    /** Absent for a file's only list. */
    readonly list?: string,
    readonly item?: { readonly index: number; readonly value: string },
  ) {}
}

export type SectionName = "activeFile" | "workspace";

/** What commands need of the tree. */
export interface TreeSelection {
  focusedRow(section: SectionName): Promise<Address | undefined>;
  /** What a key acts on: the row that has the focus, or the selection if that holds the row. */
  rowsMeant(focused: Address | undefined): readonly Address[];
  /** Selects the item that a command has added, changed or moved, in the section of the row `from`. */
  follow(from: Address, uri: vscode.Uri, list: string | undefined, index: number): void;
}
