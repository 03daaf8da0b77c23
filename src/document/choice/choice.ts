import type { Reading } from "../../list/layout";
import { List } from "../../list/list";

/** A list, and the items of it that the cursors or selections are on. */
export interface Choice {
  readonly list: List;
  readonly picked: readonly number[];
  /** Where one cursor stands among the items: the index of the first that does not lie before it. */
  readonly place?: number;
  /** The offset of that cursor. */
  readonly cursor?: number;
  /** Another list that the cursor may have meant. */
  readonly other?: List;
}

/** What a command is about: a whole list, a new item of one, or an item that is there. */
export type Aim = "list" | "add" | "item";

export interface ChoiceOptions {
  /** Only a person's cursor has one. A program's line means the innermost list that is no mere item, whatever the command. */
  readonly aim?: Aim;
  readonly reading?: Reading;
  /** To a person's cursor, a text of one line is its pieces. */
  readonly mayBePieces?: boolean;
  /** Without a selection, a log or another plain text is all its lines. */
  readonly takesAllLines?: boolean;
  /** A selection, and a file that is plain text, is only a stretch of text, which the action reads itself. */
  readonly takesText?: boolean;
  /** A selection picks items of the list around it, instead of being a list itself. */
  readonly picksOnly?: boolean;
  /** The file is one kept-sorted list, so a selection is part of that list. */
  readonly isKeptWhole?: boolean;
}
