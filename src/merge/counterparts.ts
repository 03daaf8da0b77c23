import { groupBy } from "../core/groups";
import { type Span } from "../core/indexes";
import { depthsOf } from "../document/nesting";
import type { Keeper } from "../operations/kept/keeper";
import type { KeptFile } from "../rules/kept-file";
import { spanOfList } from "./fixtures";
import { Owners } from "./owners";
import { sameLists } from "./same-lists";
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
  const owners = await allVersions(mapVersions(models, ({ file }) => Owners.of(file)));
  const placed = new Map(
    presentVersions(families)
      .flatMap((own) => [...own.values()].flat())
      .map((each) => [each.keeper.list, each]),
  );
  return [...families.ours.keys()].flatMap((name) => {
    const base = families.base?.get(name);
    const family = { base, ours: families.ours.get(name)!, theirs: families.theirs.get(name) ?? [] };
    return sameLists(
      mapVersions(family, (own) => own.map(({ keeper }) => keeper.list)),
      owners,
    )
      .map((lists) => mapVersions(lists, (list) => placed.get(list)!))
      .filter(isReadable);
  });
}

/** A list's name without what depends on its position, which another list may have in the next version. */
function familyOf({ keeper, depth }: PlacedList): string {
  return `${depth} ${keeper.list.info.path?.withoutPositions ?? ""}`;
}

export function spanOfKept({ list, within }: Keeper): Span {
  return within ?? spanOfList(list);
}

export function textOfList(keeper: Keeper): string {
  const { start, end } = spanOfKept(keeper);
  return keeper.list.layout.text.slice(start, end);
}
