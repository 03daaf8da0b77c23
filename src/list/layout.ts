import type { Span } from "../core/indexes";
import type { Work } from "../core/work";
import type { Source } from "../text/lines";
import type { Columns } from "./columns";
import type { Arrangement } from "./frame";
import type { Meaning } from "./meaning";
import type { Syntax } from "./syntax";

/** Where a list's entries and slots are. It is all that a format tells the operations. */
export interface Layout extends Arrangement, Constraints {
  readonly syntax: Syntax;
  /** The options that give this layout again after an edit, where a guess might come out differently. */
  readonly reading?: Reading;
  /** A number outside the frame that counts the items. */
  readonly tally?: Span;
  /** Reads a list of lines again in another version of the text, where it lies in `span`. */
  reread?(source: Source, span: Span): Work<Layout>;
  /** A member's key as its language compares keys, where that is more than its value: `True` is `1` in Python. */
  comparedKeyOf?(cell: number): string | undefined;
  /** A place on the line that names a cell, where that is not its first line. */
  headEndOf?(cell: number): number;
  /** What a cell holds by name, to sort by. */
  propertiesOf?(cell: number): readonly Property[];
}

/** What a list asks of a change. Unlike its meaning, none of the rest yields to `force`. */
export interface Constraints extends Meaning {
  /** What conventions know the list by, in place of the stem of its path: `imports`. */
  readonly topic?: string;
  /** Why the file would not parse if an item moved. */
  readonly moveFault?: string;
  /** Why no item may go. */
  readonly removalFault?: string;
  /** Why the last item may not go. */
  readonly emptyFault?: string;
  /** What the language has against items that are written so and stand in this order, though its grammar takes them. */
  faultOfItems?(bodies: readonly string[]): string | undefined;
  /** Whether a new entry will be no item of this very list: a label that joins the case below, or an element of another name. */
  isStranger?(body: string): boolean;
  /** How its language's formatter lines up its items. Without it, they stay lined up only if they were. */
  readonly columns?: Columns;
  /** What is wrong with the list though its parser does not mind. A change may not bring that about. */
  unreportedError?(): string | undefined;
  /** Values inside the items that depend on the text around them, and must come through a change as they are. */
  fragileValues?(): readonly string[];
}

export interface Property {
  readonly name: string;
  /** Decoded if it is a string, else as written. */
  readonly text: string;
  properties(): readonly Property[];
}

/** The arguments of `sort` that bear on what the items are. */
export interface Reading {
  readonly group?: boolean;
  readonly paragraphs?: boolean;
  readonly header?: boolean;
  readonly comments?: "headings" | "travel";
  /** No argument: a format sets it where members that it would join into entries have to stay apart. */
  readonly isUngrouped?: boolean;
}

/** The options of `reading` that are set; undefined if none is. */
export function readingOf({ group, paragraphs, header, comments, isUngrouped }: Reading = {}): Reading | undefined {
  const isSet = group || paragraphs || header !== undefined || comments || isUngrouped;
  return isSet ? { group, paragraphs, header, comments, isUngrouped } : undefined;
}
