import { indexArray, type Span } from "../../core/indexes";
import { List } from "../../list/list";
import { isEvidentlyNoList } from "../../list/prose";
import { itemNames } from "../../list/sameness";
import type { Edit } from "../../text/edits";
import { fixturesOf, spanOfList } from "../fixtures";
import { areAllDifferent, mapVersions, presentVersions, SIDES, type Side, type Versions } from "../versions";

/**
 * For a list of any verdict in which each side only changed items where they stand, and none that the other changed:
 * the edits that give each version the changed items of both. No place changes, so it does not matter what the order
 * means. Undefined if a side added, removed or moved an item, or if the changes together make two items equal.
 */
export function changesInPlace(lists: Versions<List>): Record<Side, Edit[]> | undefined {
  const { base } = lists;
  if (!base || presentVersions(lists).some(({ layout }) => layout.cells.count !== base.layout.cells.count))
    return undefined;
  if (presentVersions(lists).some((list) => list.count !== base.count || isEvidentlyNoList(list))) return undefined;
  const fixtures = presentVersions(lists).map((list) => JSON.stringify(fixturesOf(list, spanOfList(list))));
  if (new Set(fixtures).size > 1 || hasMoves(base, lists.ours) || hasMoves(base, lists.theirs)) return undefined;
  const edits: Record<Side, Edit[]> = { base: [], ours: [], theirs: [] };
  const bodies: string[] = [];
  for (let item = 0; item < base.count; item++) {
    const spans = mapVersions(lists, (list): Span => ({ start: list.cell(item).start, end: list.cell(item).end }));
    const texts = mapVersions(lists, ({ layout }, side) => layout.text.slice(spans[side]!.start, spans[side]!.end));
    if (areAllDifferent(texts)) return undefined;
    const changer = texts.ours === texts.base ? "theirs" : "ours";
    bodies.push(lists[changer].body(item));
    for (const side of SIDES)
      if (texts[side] !== texts[changer]) edits[side].push({ ...spans[side]!, text: texts[changer] });
  }
  const repeatsIn = (all: readonly string[]): number => all.length - new Set(all).size;
  const [old, own, other] = presentVersions(lists).map((list) => repeatsIn(bodiesOf(list))) as [number, number, number];
  return repeatsIn(bodies) > Math.max(own, other, own + other - old) ? undefined : edits;
}

const bodiesOf = (list: List): string[] => indexArray(0, list.count).map((item) => list.body(item));

/** Whether a place has an item, by its text or by its name, that left another place. */
function hasMoves(base: List, side: List): boolean {
  const namesOf = (list: List): string[] => itemNames(list, list.layout.naming).map(({ text }) => text);
  return [bodiesOf, namesOf].some((keysOf) => {
    const [old, next] = [keysOf(base), keysOf(side)];
    const left = new Set(old.filter((key, item) => key !== next[item]));
    return next.some((key, item) => key !== old[item] && left.has(key));
  });
}
