import type { Span } from "../../core/indexes";
import { lineEnd, lineStart } from "../../text/lines";
import { Refusal } from "../../text/refusal";
import type { SourceFile } from "../source-file";
import { listsAround } from "./at-cursor";
import type { Choice, ChoiceOptions } from "./choice";
import { listsSelected } from "./in-selection";
import { Surroundings } from "./surroundings";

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
  const choices = isSelected
    ? await listsSelected(surroundings, ranges)
    : await listsAround(surroundings, ordered, options.aim);
  if (choices.length > 0) return choices;
  const { text } = file;
  const isBlank = ordered.every(({ start }) => text.slice(lineStart(text, start), lineEnd(text, start)).trim() === "");
  throw new Refusal(`No list here. Select the lines to sort them.${isBlank ? " A blank line is in no list." : ""}`);
}
