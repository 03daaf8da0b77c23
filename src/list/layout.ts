import type { ArrayString } from "../core/array-string";
import type { Source } from "../text/lines";
import type { Cells } from "./cells";
import type { Syntax } from "./syntax";

/** Where a list's entries and slots are. It is all that a format tells the operations. */
export interface Layout extends Source, Frame {
  readonly cells: Cells;
  /** One for each cell. */
  readonly values: ArrayString;
  readonly syntax: Syntax;
  /** Why the items must keep their order. */
  readonly orderFault?: string;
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
