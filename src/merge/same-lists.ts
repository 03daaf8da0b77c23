import { groupBy } from "../core/groups";
import { indexArray } from "../core/indexes";
import { List } from "../list/list";
import { itemNames } from "../list/sameness";
import { Owners } from "./owners";
import { mapVersions, presentVersions, type Versions } from "./versions";

/**
 * Among the lists that share a path in each version, those that are one list. They have one owner. Where several do,
 * they are told apart by their order, provided that none has come, gone or moved. Likeness proves nothing here, and only
 * its lack counts.
 */
export function sameLists(family: Versions<readonly List[]>, owners: Versions<Owners>): Versions<List>[] {
  const byOwner = mapVersions(family, (lists, side) => groupBy(lists, (list) => owners[side]!.of(list)));
  return [...byOwner.ours.keys()].flatMap((owner) =>
    pairedByOrder(mapVersions(byOwner, (own) => own.get(owner) ?? [])),
  );
}

function pairedByOrder(namesakes: Versions<readonly List[]>): Versions<List>[] {
  const { base, ours, theirs } = namesakes;
  if (presentVersions(namesakes).some(({ length }) => length !== ours.length)) return [];
  const all = indexArray(0, ours.length).map((at) => mapVersions(namesakes, (lists) => lists[at]!));
  if (ours.length === 1 || !base) return all;
  const oldTexts = base.map(textOf);
  const known = new Set(oldTexts);
  const hasMoved = (list: List, at: number): boolean => textOf(list) !== oldTexts[at] && known.has(textOf(list));
  if (ours.some(hasMoved) || theirs.some(hasMoved)) return [];
  return all.filter((lists) => sharesItems(lists.base!, lists.ours) && sharesItems(lists.base!, lists.theirs));
}

const textOf = ({ info, layout }: List): string => layout.text.slice(info.start, info.end);

function sharesItems(base: List, side: List): boolean {
  // The records of an array all have the same keys, so only their values tell them apart.
  const marksOf = (list: List): string[] =>
    list.layout.syntax.items.kind === "members"
      ? indexArray(0, list.count).map((item) => list.body(item))
      : itemNames(list, list.layout.naming).map(({ text }) => text);
  const old = new Set(marksOf(base));
  return old.size === 0 || marksOf(side).some((mark) => old.has(mark));
}
