import * as vscode from "vscode";
import type { ListReference } from "../../document/reference";

/** A list, or an item of one, as a row or an offer points at it. It holds no model, so it may have gone stale. */
export class Address {
  constructor(
    readonly uri: vscode.Uri,
    /** Absent for a file's only list. */
    readonly reference?: ListReference,
    readonly item?: { readonly index: number; readonly value: string },
  ) {}

  /** The list's name, if it has one. */
  get list(): string | undefined {
    return this.reference?.name;
  }
}

export type SectionName = "activeFile" | "workspace";

/** What a command from the tree has changed. */
export interface TreeChange {
  readonly uri: vscode.Uri;
  /** The list afterwards. */
  readonly reference: ListReference | undefined;
  /** The item that gets the focus: the one that was added, changed or moved, or the one after those that went. */
  readonly index?: number;
  /** The rows that it was invoked on are still there, and stay selected. */
  readonly keepsRows: boolean;
}

/** What commands need of the tree. */
export interface TreeSelection {
  focusedRow(section: SectionName): Promise<Address | undefined>;
  /** What a key acts on: the row that has the focus, or the selection if that holds the row. */
  rowsMeant(focused: Address | undefined): readonly Address[];
  /** Takes note of a change that was made from `rows`, and puts the focus where it belongs. */
  follow(rows: readonly Address[], change: TreeChange): void;
}
