import { indexArray, type Span } from "../../core/indexes";
import { Flag } from "../../list/cells";
import type { List } from "../../list/list";
import type { Entry, Insertion, Rewrite } from "../../operations/rewrite";
import { entryOf } from "../../operations/write/slots";

/** One version of a kept-sorted list. */
export interface Version {
  readonly list: List;
  /** All the text that a merge of the list replaces. */
  readonly span: Span;
}

/** What a line or a string is about, if it gives that a value: `NAME=1`, `name>=2`, `"name": 3`. */
const NAME = /^(?:export +)?["']?([\w.@/-]+)["']?(?:\[[^\]]*\])?\s*(?:[<>~!]?=|[<>]|: )/;

/** What the span holds besides items and their own comments: headings, spreads, a table's header. */
export function furnitureOf({ list, span }: Version): string {
  const { text } = list.layout;
  const gaps = indexArray(0, list.count + 1).map((item) =>
    text.slice(item > 0 ? list.cell(item - 1).end : span.start, item < list.count ? list.cell(item).start : span.end),
  );
  return gaps
    .join("")
    .replace(/[\s,[\]{}\\]/g, "")
    .replace(/^\d+/, list.layout.tally ? "" : "$&");
}

/** The items by what they are. A repeat has its number. */
function itemsOf(list: List | undefined): Map<string, number> {
  const identities = list?.layout.syntax.items.kind === "members" ? list.values.toArray() : (list?.identities() ?? []);
  const items = new Map<string, number>();
  const seen = new Map<string, number>();
  identities.forEach((identity, item) =>
    items.set(`${seen.set(identity, (seen.get(identity) ?? 0) + 1).get(identity)} ${identity}`, item),
  );
  return items;
}

const entryAt = (list: List, item: number): Entry => ({
  ...entryOf(list.layout, list.cell(item)),
  value: list.values.item(item),
});
const sameText = (a = "", b = ""): boolean => a.trim() === b.trim();
const sameEntry = (a: Entry, b: Entry): boolean =>
  sameText(a.body, b.body) && sameText(a.above, b.above) && sameText(a.trail, b.trail);

/**
 * What gives `own` the changes that `other` made to `base`; undefined if the two disagree. Without a base, every item
 * of either is an addition. New items are put in their section, and not yet in order.
 */
export function mergeItems(base: List | undefined, own: List, other: List): Rewrite | undefined {
  const [inBase, inOwn, inOther] = [itemsOf(base), itemsOf(own), itemsOf(other)];
  const [removed, replaced]: [number[], Map<number, Entry>] = [[], new Map()];
  for (const [id, item] of inOwn) {
    const mine = entryAt(own, item);
    const old = inBase.has(id) ? entryAt(base!, inBase.get(id)!) : undefined;
    const theirs = inOther.has(id) ? entryAt(other, inOther.get(id)!) : undefined;
    if (!theirs && old && !sameEntry(mine, old)) return undefined;
    if (!theirs && old) removed.push(item);
    const merged = theirs && mergeEntries(old, mine, theirs, own.layout.syntax.items.kind === "members");
    if (theirs && !merged) return undefined;
    if (merged && !sameEntry(merged, mine)) replaced.set(item, merged);
  }
  const added = (items: Map<string, number>, others: Map<string, number>): number[] =>
    [...items].filter(([id]) => !inBase.has(id) && !others.has(id)).map(([, item]) => item);
  const isChangedButGone = [...inOther].some(
    ([id, item]) =>
      inBase.has(id) && !inOwn.has(id) && !sameEntry(entryAt(other, item), entryAt(base!, inBase.get(id)!)),
  );
  const goneFromBoth = [...inBase].filter(([id]) => !inOwn.has(id) && !inOther.has(id)).map(([, item]) => item);
  const [mine, theirs] = [added(inOwn, inOther), added(inOther, inOwn)];
  if (
    isChangedButGone ||
    areRivals(
      own,
      mine,
      other,
      theirs,
      goneFromBoth.map((item) => subjectOf(base!, item, true)),
    )
  )
    return undefined;
  const inserted = insertionsOf(own, other, theirs);
  return inserted && { removed, replaced, inserted };
}

/** Each part as the side has it that changed it. Where both changed a comment, both comments stay. */
function mergeEntries(old: Entry | undefined, mine: Entry, theirs: Entry, isMember: boolean): Entry | undefined {
  const pick = (
    part: "body" | "above" | "trail",
    both: (a: string, b: string) => string | undefined,
  ): string | undefined => {
    const [before, a = "", b = ""] = [old?.[part], mine[part], theirs[part]];
    return sameText(a, b) || sameText(before, b) ? a : sameText(before, a) ? b : both(a, b);
  };
  const body = pick("body", (a) => (isMember || old ? undefined : a));
  const above = pick(
    "above",
    (a, b) => a + b.replace(/.*\r?\n/g, (line) => (a.split("\n").some((each) => sameText(each, line)) ? "" : line)),
  );
  return body === undefined ? undefined : { ...mine, body, above, trail: pick("trail", (a, b) => a + b) };
}

/** What an item that is no member is about. Rows and objects are told by their start, but only `loosely`. */
function subjectOf(list: List, item: number, loosely: boolean): string | undefined {
  const { items } = list.layout.syntax;
  const value = list.values.item(item);
  if (items.kind === "members") return undefined;
  if (items.kind === "rows") return loosely ? items.cellsOf(value)[0] : undefined;
  const isComposite = /[{[(\n]/.test(value) && (!list.isString(item) || !list.info.isParsed);
  if (isComposite || list.flags(item) & Flag.Nested)
    return loosely ? "\n" : list.info.isParsed ? undefined : NAME.exec(value)?.[1];
  return NAME.exec(value)?.[1];
}

/** Whether the two sides gave one thing different values: by adding it, or by changing it in `gone`. */
function areRivals(
  own: List,
  mine: readonly number[],
  other: List,
  theirs: readonly number[],
  gone: readonly (string | undefined)[],
): boolean {
  return [false, true].some((loosely) => {
    const subjects = new Set(mine.map((item) => subjectOf(own, item, loosely)));
    return theirs
      .map((item) => subjectOf(other, item, loosely))
      .some((subject) => subject !== undefined && subjects.has(subject) && (!loosely || gone.includes(subject)));
  });
}

/** The items go to the end of the section that has their heading above it. */
function insertionsOf(own: List, other: List, items: readonly number[]): Insertion[] | undefined {
  const [mine, theirs] = [own.sections(), other.sections()];
  const headingOf = (list: List, { start }: Span): string =>
    start === 0 ? "" : list.layout.text.slice(list.cell(start - 1).end, list.cell(start).start).trim();
  const inserted: Insertion[] = [];
  for (const [at, section] of theirs.entries()) {
    const entries = items
      .filter((item) => section.start <= item && item < section.end)
      .map((item) => entryAt(other, item));
    if (entries.length === 0) continue;
    const twin =
      mine.length === theirs.length
        ? mine[at]
        : mine.find((each) => headingOf(own, each) === headingOf(other, section));
    if (!twin && (own.count > 0 || theirs.length > 1)) return undefined;
    inserted.push({ beside: (twin?.end ?? 1) - 1, side: twin ? "after" : "end", entries });
  }
  return inserted;
}
