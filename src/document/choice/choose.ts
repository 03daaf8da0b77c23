import type { Span } from "../../core/indexes";
import { List } from "../../list/list";
import { lineEnd, lineNumber, lineStart } from "../../text/lines";
import { Refusal } from "../../text/refusal";
import type { SourceFile } from "../source-file";
import { allLinesOf, isPlainText, piecesOfOnlyLine, stretchOf } from "./as-text";
import { listsAround } from "./at-cursor";
import type { Choice, ChoiceOptions } from "./choice";
import { listsSelected } from "./in-selection";
import { siblingsAt } from "./last-resort";
import { Surroundings } from "./surroundings";

/** The lists that a command acts on, given the selections. */
export async function chooseLists(
  file: SourceFile,
  selections: readonly Span[],
  options: ChoiceOptions = {},
): Promise<Choice[]> {
  const ordered = selections.toSorted((a, b) => a.start - b.start);
  const ranges = ordered.filter(({ start, end }) => end > start);
  const isSelected = ranges.length > 0 && !options.picksOnly;
  const unparsed = isSelected
    ? options.takesText && ranges.map((range) => stretchOf(file, range))
    : await wholeTextAs(file, options);
  if (unparsed) return [unparsed].flat().map((list) => ({ list, picked: [] }));
  const surroundings = await Surroundings.of(file, ordered, options);
  const choices = isSelected
    ? await listsSelected(surroundings, ranges)
    : await listsAround(surroundings, ordered, options.aim);
  if (choices.length > 0) return choices;
  const { text } = file;
  // An action that only looks has nothing to lose by all the text.
  if (options.takesText && options.takesAllLines)
    return [{ list: stretchOf(file, { start: 0, end: text.length }), picked: [] }];
  const holder = ordered.length === 1 && !isSelected ? siblingsAt(surroundings, ordered[0]!.start, "list") : undefined;
  const [item] = holder?.itemsAt(ordered[0]!) ?? [];
  if (item !== undefined)
    throw new Refusal(
      `The cursor is inside the item that begins on line ${lineNumber(text, holder!.cell(item).token)}. Put it on that line, if you mean that item.`,
    );
  const isBlank = ordered.every(({ start }) => text.slice(lineStart(text, start), lineEnd(text, start)).trim() === "");
  throw new Refusal(`No list here. Select the lines to sort them.${isBlank ? " A blank line is in no list." : ""}`);
}

/** The list that all of a text is to some actions, wherever the cursor stands. */
export async function wholeTextAs(
  file: SourceFile,
  { aim, mayBePieces, takesAllLines, takesText, isKeptWhole }: ChoiceOptions,
): Promise<List | undefined> {
  const isText =
    isPlainText(file) ||
    file.profile.isOneList === "always" ||
    (file.profile.isUnknown && file.profile.isOneList === "never");
  if (takesText && isText) return stretchOf(file, { start: 0, end: file.text.length });
  const pieces = aim && mayBePieces && isText && !isKeptWhole ? piecesOfOnlyLine(file) : undefined;
  return (
    pieces ??
    (takesAllLines && isPlainText(file) && (await file.markers()).lists.length === 0 ? allLinesOf(file) : undefined)
  );
}
