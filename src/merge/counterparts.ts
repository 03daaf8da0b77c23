import { groupBy } from "../core/groups";
import { indexArray, type Span } from "../core/indexes";
import { depthsOf } from "../document/nesting";
import type { Keeper } from "../operations/kept/keeper";
import type { KeptFile } from "../rules/kept-file";
import { spanOfList } from "./fixtures";
import { allVersions, mapVersions, presentVersions, type Versions } from "./versions";

/** A kept-sorted list, and where it stands in its file in terms that merging it does not change. */
export interface PlacedList {
  readonly keeper: Keeper;
  /** How many kept-sorted lists hold it. */
  readonly depth: number;
  /** Its depth, and its number among the lists of that depth. */
  readonly place: string;
}

/** The kept-sorted lists of a file, in text order. */
export function placedLists(keepers: readonly Keeper[]): PlacedList[] {
  const ordered = keepers.toSorted((a, b) => a.list.info.start - b.list.info.start);
  const depths = depthsOf(ordered.map(({ list }) => list));
  const counts: number[] = [];
  return ordered.map((keeper, at) => {
    const depth = depths[at]!;
    counts[depth] = (counts[depth] ?? 0) + 1;
    return { keeper, depth, place: `${depth} ${counts[depth]}` };
  });
}

/** The kept-sorted lists that both sides have, each with its other versions. Where those are in doubt, it is left out. */
export async function counterpartsIn(models: Versions<KeptFile>): Promise<Versions<PlacedList>[]> {
  const kept = await allVersions(mapVersions(models, (model) => model.kept()));
  const families = mapVersions(kept, ({ keepers }) => groupBy(placedLists(keepers), familyOf));
  const isReadable = (lists: Versions<PlacedList>): boolean =>
    presentVersions(
      mapVersions(lists, ({ keeper: { list } }, side) => !list.info.fault && !models[side]!.file.conflictIn(list.info)),
    ).every(Boolean);
  return [...families.ours].flatMap(([family, ours]) =>
    paired({ base: families.base?.get(family), ours, theirs: families.theirs.get(family) ?? [] }).filter(isReadable),
  );
}

/** A list's name without what depends on its position, which another list may have in the next version. */
function familyOf({ keeper, depth }: PlacedList): string {
  return `${depth} ${keeper.list.info.path?.withoutPositions ?? ""}`;
}

/** Lists of one family are paired by their order, provided that none has come, gone or moved. */
function paired(family: Versions<readonly PlacedList[]>): Versions<PlacedList>[] {
  const { base, ours, theirs } = family;
  if (presentVersions(family).some(({ length }) => length !== ours.length)) return [];
  const all = indexArray(0, ours.length).map((at) => mapVersions(family, (lists) => lists[at]!));
  if (ours.length === 1 || !base) return all;
  const oldTexts = base.map(({ keeper }) => textOfList(keeper));
  const known = new Set(oldTexts);
  const hasMoved = ({ keeper }: PlacedList, at: number): boolean =>
    textOfList(keeper) !== oldTexts[at] && known.has(textOfList(keeper));
  if (ours.some(hasMoved) || theirs.some(hasMoved)) return [];
  return all.filter((lists) => sharesItems(lists.base!, lists.ours) && sharesItems(lists.base!, lists.theirs));
}

function sharesItems(base: PlacedList, side: PlacedList): boolean {
  const bodiesOf = ({ keeper: { list } }: PlacedList): string[] =>
    indexArray(0, list.count).map((item) => list.body(item));
  const old = new Set(bodiesOf(base));
  return old.size === 0 || bodiesOf(side).some((body) => old.has(body));
}

export function spanOfKept({ list, within }: Keeper): Span {
  return within ?? spanOfList(list);
}

export function textOfList(keeper: Keeper): string {
  const { start, end } = spanOfKept(keeper);
  return keeper.list.layout.text.slice(start, end);
}
