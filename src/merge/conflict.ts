import type { Span } from "../core/indexes";
import type { Runner } from "../core/work";
import type { KeptFile } from "../rules/kept-file";
import { takingSide, type Conflict } from "../text/conflicts";
import { applyEdits, growthOf, narrowEdit, spanMapper, type Edit } from "../text/edits";
import { lineStart, nextLineStart } from "../text/lines";
import { Refusal } from "../text/refusal";
import { mergeByItems } from "./by-items";
import { spanOfKept } from "./counterparts";
import { areIndependent } from "./independence";
import type { LineMerger } from "./lines";
import { repeatedNames } from "./read-back";

export interface Resolution {
  readonly edit: Edit;
  /** Without the base, nothing tells a removal from an addition, so every item of both sides stays. */
  readonly hasBase: boolean;
}

/**
 * The edit that merges both sides of a conflict, and of the others in its list, or a refusal that says what is in doubt. `baseText` is
 * the file as both sides began with it, where that is known.
 */
export async function resolveConflict(
  model: KeptFile,
  conflict: Conflict,
  runner: Runner,
  baseText?: string,
): Promise<Resolution> {
  const { text, conflicts } = model.file;
  if (conflicts.some(({ sides, end }) => sides.length < 2 || text[lineStart(text, end)] !== ">"))
    throw new Refusal("The markers of a conflict in this file are incomplete.");
  /** The edits that take one side of the conflicts `chosen`, and ours of the others. */
  const taking = (side: number, chosen: readonly Conflict[]): Edit[] =>
    conflicts.map((each) => takingSide(text, each, chosen.includes(each) ? side : 0));
  const open = (edits: readonly Edit[]): KeptFile => model.withFile(model.file.withText(applyEdits(text, edits)));
  const toOurs = taking(0, []);
  const [ours, map] = [open(toOurs), spanMapper(toOurs)];
  const touches = (list: Span, each: Conflict): boolean => {
    const place = map(toOurs[conflicts.indexOf(each)]!);
    return place.start <= nextLineStart(ours.file.text, list.end) && lineStart(ours.file.text, list.start) <= place.end;
  };
  const kept = (await ours.kept()).keepers.map(spanOfKept);
  const parsed = (await ours.file.outline()).lists.map(({ info }) => info);
  const list = kept.find((span) => touches(span, conflict)) ?? parsed.findLast((span) => touches(span, conflict));
  const chosen = conflicts.filter((each) => (list ? touches(list, each) : each === conflict));
  const shownBase = chosen.every(({ sides }) => sides.length === 3) ? open(taking(1, chosen)) : undefined;
  const base = shownBase ?? (baseText === undefined ? undefined : model.withFile(model.file.withText(baseText)));
  const sides = { base, ours, theirs: open(taking(-1, chosen)) };
  // Outside the chosen conflicts the two sides are one text, so any list that differs is in conflict.
  const isInConflict: LineMerger = async () => ({ text: "", hasConflicts: true });
  const merged = await mergeByItems(sides, isInConflict, runner);
  const result = merged.ours.file.text;
  if (result !== merged.theirs.file.text)
    throw new Refusal(
      list
        ? "The sides differ in more than the items that they add and remove, or the order of the list matters."
        : "It is not in a list.",
    );
  if (!(await areIndependent(sides))) throw new Refusal("The changes of one side may depend on those of the other.");
  if ((await repeatedNames(sides, merged.ours)).length > 0)
    throw new Refusal("Both sides have an item of the same name.");
  // The conflicts before the list and after it come back as they were.
  const before = toOurs.slice(0, conflicts.indexOf(chosen[0]!));
  const after = toOurs.slice(conflicts.indexOf(chosen.at(-1)!) + 1);
  const [start, end] = [before.at(-1)?.end ?? 0, after[0]?.start ?? text.length];
  const [headLength, tailLength] = [start + growthOf(before), text.length - end + growthOf(after)];
  const ownText = ours.file.text;
  if (!result.startsWith(ownText.slice(0, headLength)) || !result.endsWith(ownText.slice(ownText.length - tailLength)))
    throw new Refusal("Its list reaches into another conflict.");
  const middle = result.slice(headLength, result.length - tailLength);
  const [edit] = narrowEdit(text, { start, end, text: middle });
  return { edit: edit!, hasBase: base !== undefined };
}
