import type { ArrayString } from "../core/array-string";
import type { Edit, Source } from "../text/lines";
import type { Cells } from "./cells";

/** Where a list's entries and slots are. It is all that a format tells the operations. */
export interface Layout extends Source, Frame {
  readonly cells: Cells;
  /** One for each cell. */
  readonly values: ArrayString;
  readonly syntax: Syntax;
}

/** The text that a list owns: between its brackets, or its lines without the last line break. */
export interface Frame {
  readonly open: number;
  readonly close: number;
  /** `open` is the start of a line. */
  readonly opensLine?: boolean;
  /** `close` is the end of a line. */
  readonly closesLine?: boolean;
}

/** How a kind of list is written. */
export interface Syntax {
  /** Entries can move between lists of one family as they are written. */
  readonly family: string;
  /** `lines` have no grammar, `block` items have a bullet, `scattered` ones have foreign text between them. */
  readonly shape: "lines" | "pieces" | "scattered" | "block" | "brackets";
  /** Empty when white space is enough. */
  readonly separator: string;
  /** The token for `value`, in the style of the token `like`. Refuses a value that the list cannot hold. */
  write(value: string, like: string | undefined): string;
  /** The token that replaces `old`, where `write` would lose something of it. */
  rewrite?(value: string, old: { token: string; value: string }): string | undefined;
  /** What goes before a new token, given what goes before its neighbour's. */
  lead?(neighbours: string): string;
  /** The edit that leaves an empty list, where taking out the items is not enough. `rest` is what stays. */
  emptied?(rest: string): Edit;
  /** The edit that writes the list on one line or with one item a line, where changing the gaps is not enough. */
  reshaped?(to: "line" | "lines", layout: Layout): Edit | undefined;
  /** The bullet at `position`, for a list whose number of items has changed. */
  bulletAt?(position: number, own: string): string;
  /** With fewer cells than this, the parser no longer sees a list. */
  readonly fewest?: number;
  /** A lone item needs its separator, as in a Python tuple. */
  readonly separatesLoneItem?: boolean;
  /** The last item needs a separator before a line break, as in Go. */
  readonly separatesBeforeBreak?: boolean;
  /** Lines that continue an item line up with its first, and blank lines between items are style (Markdown). */
  readonly hangs?: boolean;
  /** How many blank lines stand between items, where that is a rule. */
  readonly blankLines?: number;
  /** Why the items must keep their order. */
  readonly orderFault?: string;
  /** Where new last items go, if a preprocessor line follows the last cell. */
  readonly appendAt?: number;
}
