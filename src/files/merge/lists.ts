import { coverOf, indexArray, type Span } from "../../core/indexes";
import type { Runner } from "../../core/work";
import type { Reading } from "../../list/layout";
import type { List } from "../../list/list";
import type { Keeper } from "../../operations/kept/keeper";
import type { Rewrite } from "../../operations/rewrite";
import { applyEdits } from "../../text/edits";
import { Refusal } from "../../text/refusal";
import type { KeptFile } from "../kept-file";
import { depthsOf } from "../nesting";
import { prepare } from "../prepare";
import { furnitureOf, mergeItems, type Version } from "./items";

/** The three texts of a merge. The base is absent where a conflict does not show it. */
export interface Sides {
  readonly base?: KeptFile;
  readonly ours: KeptFile;
  readonly theirs: KeptFile;
}

/** The sides, with each kept-sorted list that both changed replaced in all three by its merge. Others stay as they are. */
export async function mergeKeptLists(sides: Sides, runner: Runner): Promise<Sides> {
  const { keepers } = await sides.ours.kept();
  const depths = depthsOf(keepers.map(({ list }) => list));
  const innerFirst = indexArray(0, keepers.length).sort((a, b) => depths[b]! - depths[a]!);
  for (const name of innerFirst.map((at) => keepers[at]!.list.info.name)) {
    const [base, ours, theirs] = await Promise.all(
      [sides.base, sides.ours, sides.theirs].map((model) => model && keeperNamed(model, name)),
    );
    // A repeated name means the same list only among as many of them.
    if (!ours || !theirs || ours.namesakes !== theirs.namesakes || (base && base.namesakes !== ours.namesakes))
      continue;
    if (new Set([base, ours, theirs].map((side) => side && textOfList(side.keeper))).size < 3) continue;
    const merged = await mergedText(
      base?.keeper,
      { ...ours, model: sides.ours },
      { ...theirs, model: sides.theirs },
      runner,
    );
    if (merged === undefined) continue;
    const replace = (model: KeptFile, keeper: Keeper): KeptFile =>
      model.withFile(model.file.withText(applyEdits(model.file.text, [{ ...spanOfKept(keeper), text: merged }])));
    sides = {
      base: base ? replace(sides.base!, base.keeper) : sides.base,
      ours: replace(sides.ours, ours.keeper),
      theirs: replace(sides.theirs, theirs.keeper),
    };
  }
  return sides;
}

async function keeperNamed(
  model: KeptFile,
  name: string | undefined,
): Promise<{ keeper: Keeper; namesakes: number } | undefined> {
  const { keepers } = await model.kept();
  const stem = (each = ""): string => each.replace(/#\d+$/, "");
  const keeper = keepers.find(({ list }) => list.info.name === name);
  if (name === undefined || !keeper || keeper.list.info.fault || model.file.conflictIn(keeper.list.info))
    return undefined;
  return { keeper, namesakes: keepers.filter(({ list }) => stem(list.info.name) === stem(name)).length };
}

/** With the space before a YAML list, which has none once it is a block. */
export function spanOfKept({ list, within }: Keeper): Span {
  const { text, open, close, syntax } = list.layout;
  if (within) return within;
  const { start, end } = coverOf([list.info, { start: open, end: close }]);
  return {
    start:
      syntax.shape === "brackets"
        ? start - /[ \t]*$/.exec(text.slice(Math.max(0, start - 8), start))![0].length
        : start,
    end,
  };
}

function textOfList(keeper: Keeper): string {
  const { start, end } = spanOfKept(keeper);
  return keeper.list.layout.text.slice(start, end);
}

interface Side {
  readonly model: KeptFile;
  readonly keeper: Keeper;
}

/** The side that changed what stands between the items, if one did, takes the other's changes to the items. */
async function mergedText(
  base: Keeper | undefined,
  ours: Side,
  theirs: Side,
  runner: Runner,
): Promise<string | undefined> {
  // What looks like a heading in one version may be an item's own comment in another.
  const travelling = { comments: "travel" } as const;
  for (const reading of ours.keeper.by === "markers" ? [travelling] : [undefined, travelling]) {
    const versionOf = (keeper: Keeper, how: Reading | undefined): Version => ({
      list: keeper.list.readAs(how && { ...keeper.list.layout.reading, ...how }),
      span: spanOfKept(keeper),
    });
    const old = base && versionOf(base, reading);
    // Between markers every comment is an item's. Elsewhere a heading of the base must stay one.
    if (reading && old && base.by === "rule" && furnitureOf(old) !== furnitureOf(versionOf(base, undefined)))
      return undefined;
    for (const [own, other] of [
      [ours, theirs],
      [theirs, ours],
    ] as const) {
      const [mine, others] = [versionOf(own.keeper, reading), versionOf(other.keeper, reading)];
      if (furnitureOf(others) !== furnitureOf(mine) && furnitureOf(others) !== (old ? furnitureOf(old) : "")) continue;
      const rewrite = mergeItems(old?.list, mine.list, others.list);
      const merged = rewrite && (await writtenInOrder(own, mine.list, rewrite, runner));
      if (merged !== undefined) return merged;
    }
  }
  return undefined;
}

async function writtenInOrder(
  { model, keeper }: Side,
  list: List,
  rewrite: Rewrite,
  runner: Runner,
): Promise<string | undefined> {
  try {
    const { change } = await prepare([{ model, keeper, list, picked: [] }], () => ({ rewrite, resort: {} }), runner);
    const after = await keeperNamed(model.withFile(change.result()), keeper.list.info.name);
    return after && textOfList(after.keeper);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
