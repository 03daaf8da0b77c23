import type { Reading } from "../../list/layout";
import { List } from "../../list/list";

/** A list, and the items of it that the cursors or selections are on. */
export interface Choice {
  readonly list: List;
  readonly picked: readonly number[];
}

export interface ChoiceOptions {
  readonly reading?: Reading;
  /** A selection picks items of the list around it, instead of being a list itself. */
  readonly picksOnly?: boolean;
  /** The file is one kept-sorted list, so a selection is part of that list. */
  readonly isKeptWhole?: boolean;
}
