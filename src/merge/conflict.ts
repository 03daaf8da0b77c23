import type { Runner } from "../core/work";
import type { Keeper } from "../operations/kept/keeper";
import type { KeptFile } from "../rules/kept-file";
import type { Conflict } from "../text/conflicts";
import { applyEdits, growthOf, narrowEdit, spanMapper, type Edit } from "../text/edits";
import { lineStart, nextLineStart } from "../text/lines";
import { spanOfKept } from "./counterparts";
import { mergeKeptLists } from "./lists";

export interface Resolution {
  readonly edit: Edit;
  /** Without the base, nothing tells a removal from an addition, so every item of both sides stays. */
  readonly hasBase: boolean;
}

/** The edit that merges both sides of a conflict, and of the others in its kept-sorted list, if that leaves no doubt. */
export async function resolveConflict(
  model: KeptFile,
  conflict: Conflict,
  runner: Runner,
): Promise<Resolution | undefined> {
  const { text, conflicts } = model.file;
  if (conflicts.some(({ sides, end }) => sides.length < 2 || text[lineStart(text, end)] !== ">")) return undefined;
  /** The edits that take one side of the conflicts `chosen`, and ours of the others. */
  const taking = (side: number, chosen: readonly Conflict[]): Edit[] =>
    conflicts.map((each) => {
      const { start, end } = each.sides.at(chosen.includes(each) ? side : 0)!;
      return {
        start: each.start,
        end: Math.min(text.length, nextLineStart(text, each.end)),
        text: text.slice(start, end),
      };
    });
  const open = (edits: readonly Edit[]): KeptFile => model.withFile(model.file.withText(applyEdits(text, edits)));
  const toOurs = taking(0, []);
  const [ours, map] = [open(toOurs), spanMapper(toOurs)];
  const touches = (keeper: Keeper, each: Conflict): boolean => {
    const [list, place] = [spanOfKept(keeper), map(toOurs[conflicts.indexOf(each)]!)];
    return place.start <= nextLineStart(ours.file.text, list.end) && lineStart(ours.file.text, list.start) <= place.end;
  };
  const keeper = (await ours.kept()).keepers.find((each) => touches(each, conflict));
  const chosen = conflicts.filter((each) => keeper && touches(keeper, each));
  if (chosen.length === 0) return undefined;
  const hasBase = chosen.every(({ sides }) => sides.length === 3);
  const merged = await mergeKeptLists(
    { base: hasBase ? open(taking(1, chosen)) : undefined, ours, theirs: open(taking(-1, chosen)) },
    runner,
  );
  const result = merged.ours.file.text;
  if (result !== merged.theirs.file.text) return undefined;
  // The conflicts before the list and after it come back as they were.
  const before = toOurs.slice(0, conflicts.indexOf(chosen[0]!));
  const after = toOurs.slice(conflicts.indexOf(chosen.at(-1)!) + 1);
  const [start, end] = [before.at(-1)?.end ?? 0, after[0]?.start ?? text.length];
  const middle = result.slice(start + growthOf(before), result.length - (text.length - end + growthOf(after)));
  const [edit] = narrowEdit(text, { start, end, text: middle });
  return edit && { edit, hasBase };
}
