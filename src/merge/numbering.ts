import { groupBy } from "../core/groups";
import { indexArray } from "../core/indexes";
import { List } from "../list/list";
import { namedItems } from "./named-items";
import { mapVersions, type Versions } from "./versions";

/** Matches a version, in which no number counts anything. */
const VERSION = /(?:[=<>~!]=|[@^~]|\bv|version\W{1,4})\d[\w.]*|\d+(?:\.\d+)+/gi;
/** Matches a whole number, after the key that it is the value of if it has one. The first in an array has its place. */
const NUMBER = /(?:([\p{L}_]\w*)["']?\s*[:=]\s*["']?)?(?<![\d[])(-?(?:0x[\da-f]+|\d+))/giu;
/** The start of an item has its number, if it has one. */
const REACH = 1000;

/**
 * Whether both sides gave one number to different items, in a list that numbers its items: an enum, a journal, a run of
 * migrations. A list does so where each item of the base has a whole number at one place, and no two have the same.
 */
export function haveRivalNumbers(lists: Versions<List>): boolean {
  const { base } = lists;
  // One item shows no numbering, unless it is a member of a type.
  if (!base || base.count < (base.info.kind === "members" ? 1 : 2)) return false;
  const places = sharedPlaces(base);
  if (places.length === 0) return false;
  const items = namedItems(lists);
  const oldNames = new Set(items.base!.map(({ name }) => name));
  const numbers = mapVersions(lists, (list) => indexArray(0, list.count).map((item) => numbersOf(list, item)));
  return places.some((place) => {
    const holders = mapVersions(items, (own, side) => groupBy(own, ({ index }) => numbers[side]![index]!.get(place)));
    if (holders.base!.size < base.count) return false;
    return [...holders.ours].some(([number, [own]]) => {
      const [old, other] = [holders.base!.get(number)?.[0], holders.theirs.get(number)?.[0]];
      if (number === undefined || !other || new Set([old?.name, own!.name, other.name]).size < 3) return false;
      return !oldNames.has(own!.name) || !oldNames.has(other.name);
    });
  });
}

/** The places at which every item has a number. */
function sharedPlaces(list: List): string[] {
  let places = [...numbersOf(list, 0).keys()];
  for (let item = 1; item < list.count && places.length > 0; item++) {
    const own = numbersOf(list, item);
    places = places.filter((place) => own.has(place));
  }
  return places;
}

/** The numbers of an item by their places: under a key, first in the item, or last in it. */
function numbersOf(list: List, item: number): Map<string, number> {
  const body = list.body(item).slice(0, REACH);
  // What a dependency has in quotes is a version, however short.
  const unversioned = (list.layout.convention ? body.replace(/["']\d+["']/g, "") : body).replace(VERSION, "");
  const found = Array.from(unversioned.matchAll(NUMBER), ([, key, digits]) => ({ key, number: Number(digits) }));
  const numbers = new Map<string, number>(
    found.toReversed().flatMap(({ key, number }) => (key ? [[`key ${key}`, number] as const] : [])),
  );
  if (found.length > 0) numbers.set("first", found[0]!.number).set("last", found.at(-1)!.number);
  return numbers;
}
