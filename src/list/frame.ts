import { ArrayString } from "../core/array-string";
import type { Source } from "../text/lines";
import { Cells } from "./cells";

/** The text that a list owns: between its brackets, or its lines without the last line break. */
export interface Frame {
  readonly open: number;
  readonly close: number;
  /** `open` is the start of a line. */
  readonly opensLine?: boolean;
  /** `close` is the end of a line. */
  readonly closesLine?: boolean;
}

/** Where the items of a list lie in its text, and their values. */
export interface Arrangement extends Source, Frame {
  readonly cells: Cells;
  /** One for each cell. */
  readonly values: ArrayString;
}
