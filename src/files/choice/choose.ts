import type { Span } from "../../core/indexes";
import type { Reading } from "../../list/layout";
import type { List } from "../../list/list";
import { lineEnd, lineStart } from "../../text/lines";
import { Refusal } from "../../text/refusal";
import type { SourceFile } from "../source-file";
import { listsAround } from "./at-cursor";
import { listsSelected } from "./in-selection";
import { Surroundings } from "./surroundings";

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

/** The lists that a command acts on, given the selections. */
export async function chooseLists(
  file: SourceFile,
  selections: readonly Span[],
  options: ChoiceOptions = {},
): Promise<Choice[]> {
  const ordered = selections.toSorted((a, b) => a.start - b.start);
  const ranges = ordered.filter(({ start, end }) => end > start);
  const surroundings = await Surroundings.of(file, ordered, options);
  const isSelected = ranges.length > 0 && !options.picksOnly;
  const choices = isSelected ? await listsSelected(surroundings, ranges) : await listsAround(surroundings, ordered);
  if (choices.length > 0) return choices;
  const { text } = file;
  const isBlank = ordered.every(({ start }) => text.slice(lineStart(text, start), lineEnd(text, start)).trim() === "");
  throw new Refusal(`No list here. Select the lines to sort them.${isBlank ? " A blank line is in no list." : ""}`);
}
