// What can be done to one list of a follower.

import { groupBy } from "../../core/groups";
import type { Span } from "../../core/indexes";
import type { ListOutcome } from "../../document/prepare-change";
import { Flag } from "../../list/cells";
import { List } from "../../list/list";
import { misplaced } from "../../operations/kept/keeper";
import { removeItems } from "../../operations/remove";
import type { Entry, Insertion } from "../../operations/rewrite";
import type { Edit } from "../../text/edits";
import { lineStart, skipSpaceBack, trimSpan } from "../../text/lines";
import { quoted, Refusal } from "../../text/refusal";
import { blanked, entryLike } from "./filling";
import { lacking, leavesOf, orderOfSource, type Comparison, type Level } from "./levels";
import type { StepItem } from "./names";
import type { Fill } from "./step-rules";

/** Which items, by the keys down to them: all, or those at or below some paths. */
export type ItemChoice = "all" | readonly (readonly string[])[];

/** Gives what one list of the follower needs, if anything: a change of its items, or new text outside any list. */
export type Step = (level: Level, comparison: Comparison) => ListOutcome | ListOutcome[] | Edit | Edit[] | undefined;

/** Whether the item at `path` is chosen `whole`, or only for what it holds. */
function choiceOf(choice: ItemChoice, path: readonly string[]): "whole" | "in part" | undefined {
  const leadsTo = (outer: readonly string[], inner: readonly string[]): boolean =>
    outer.every((key, at) => key === inner[at]);
  if (choice === "all" || choice.some((chosen) => leadsTo(chosen, path))) return "whole";
  return choice.some((chosen) => leadsTo(path, chosen)) ? "in part" : undefined;
}

export const isMissing = (choice: ItemChoice, { path, own }: Level, key: string): boolean =>
  !own.has(key) && choiceOf(choice, [...path, key]) !== undefined;

/** Tells, by their keys, which of the items inside `item` are not to be added with it. */
export function leftOutOf(
  item: StepItem,
  choice: ItemChoice,
  level: Level,
  comparison: Comparison,
): (below: readonly string[]) => boolean {
  return (below) => {
    const path = [...level.path, item.name, ...below];
    return comparison.isIgnored(path) || !choiceOf(choice, path);
  };
}

/** The extra items that go: each of which all that it holds is chosen, and else those inside it. */
function extraItems(choice: ItemChoice, level: Level, comparison: Comparison): StepItem[] {
  const going = (item: StepItem, path: readonly string[]): StepItem[] =>
    leavesOf(item, path, comparison).every((leaf) => choiceOf(choice, leaf.path) === "whole")
      ? [item]
      : (item.inner?.items ?? []).flatMap((inner) => going(inner, [...path, inner.name]));
  return lacking(level.own, level.source).flatMap(([key, items]) =>
    items.flatMap((item) => going(item, [...level.path, key])),
  );
}

export const removing =
  (choice: ItemChoice): Step =>
  (level, comparison) => {
    const members = extraItems(choice, level, comparison).filter(({ index }) => index !== undefined);
    return Array.from(
      groupBy(members, ({ list }) => list),
      ([list, own]) => ({
        list,
        ...removeItems(own.map(({ index }) => index!).sort((a, b) => a - b)),
      }),
    );
  };

/** The tables with a header that an item is, or that lie below it: each with its text, from that header on. */
function tablesOf({ index, inner }: StepItem): { list: List; items: readonly StepItem[]; span: Span }[] {
  if (index !== undefined || !inner) return [];
  const { list, items } = inner;
  const span =
    list &&
    trimSpan(list.layout.text, { start: lineStart(list.layout.text, list.layout.open), end: list.layout.close });
  return [...(list && span ? [{ list, items, span }] : []), ...items.flatMap(tablesOf)];
}

export const removingTables =
  (choice: ItemChoice): Step =>
  (level, comparison) =>
    extraItems(choice, level, comparison)
      .flatMap(tablesOf)
      .map(({ span }) => ({ start: skipSpaceBack(comparison.follower.text, 0, span.start), end: span.end, text: "" }));

/** Under headings the strays move, so that all other items stay below theirs. */
export const ordering: Step = (level) => {
  const order = orderOfSource(level);
  const list = level.list!;
  if (!order) return undefined;
  if (list.groups().length === 1 || list.enclosures().length > 1) return { list, mandate: "ruled", rewrite: { order } };
  const removed = misplaced(order, Infinity);
  const strays = new Set(removed);
  const firstStaying = order.find((item) => !strays.has(item))!;
  const inserted: (Insertion & { entries: number[] })[] = [{ beside: firstStaying, side: "before", entries: [] }];
  for (const item of order) {
    if (strays.has(item)) inserted.at(-1)!.entries.push(item);
    else inserted.push({ beside: item, side: "after", entries: [] });
  }
  return {
    list,
    mandate: "ruled",
    rewrite: { removed, inserted: inserted.filter(({ entries }) => entries.length > 0) },
  };
};

/** A new item follows the one that it follows in the source. One that begins a group there goes above the next. */
export const adding =
  (choice: ItemChoice, fill: Fill): Step =>
  (level, comparison) => {
    const { list, own, source, holder } = level;
    const inserted: (Insertion & { entries: Entry[] })[] = [];
    let waiting: StepItem[] = [];
    let last: number | undefined;
    const insert = (items: readonly StepItem[], beside: number, side: Insertion["side"]): void => {
      const spot = { list: list!, item: Math.min(beside, list!.count - 1), isEdit: false };
      const entryOf = (item: StepItem): Entry =>
        entryLike(item, spot, fill, leftOutOf(item, choice, level, comparison));
      if (items.length > 0) inserted.push({ beside, side, entries: items.map(entryOf) });
    };
    const flush = (next: number | undefined, nextInSource?: StepItem): void => {
      const divider = next === undefined || !nextInSource ? -1 : [...waiting, nextInSource].findLastIndex(beginsGroup);
      const cut = last === undefined ? 0 : divider < 0 ? waiting.length : divider;
      insert(waiting.slice(0, cut), last!, "after");
      insert(waiting.slice(cut), next ?? list!.count, next === undefined ? "end" : "before");
      waiting = [];
    };
    for (const [key, items] of source) {
      const present = own.get(key)?.filter(({ index }) => index !== undefined);
      if (isMissing(choice, level, key)) waiting.push(...items.filter((item) => !isTableLike(item, comparison)));
      if (waiting.length > 0 && !list)
        throw new Refusal(
          holder
            ? `${quoted(holder.name)} holds no mapping, so its keys cannot be added.`
            : "It has no list to add to. Write its first item by hand.",
        );
      if (!present?.length) continue;
      if (waiting.length > 0) flush(present[0]!.index, items[0]);
      last = present.at(-1)!.index;
    }
    if (waiting.length > 0) flush(undefined);
    return inserted.length > 0 ? { list: list!, mandate: "ruled", rewrite: { inserted } } : undefined;
  };

function beginsGroup({ list, index }: StepItem): boolean {
  const { syntax } = list.layout;
  const isSpaced = syntax.shape === "lines" && syntax.isSpaced === true;
  return index !== undefined && !isSpaced && (list.flags(index) & (Flag.AfterBlank | Flag.AfterHeading)) !== 0;
}

/** Whether an item of the source is a table with a header, which the follower can have as it is written. */
function isTableLike({ index, inner }: StepItem, { follower, source }: Comparison): boolean {
  return index === undefined && inner !== undefined && follower.profile.format === source.profile.format;
}

/** Such tables go to the end of the file, where they mean the same as anywhere. */
export const addingTables =
  (choice: ItemChoice, fill: Fill): Step =>
  (level, comparison) => {
    const { text, eol } = comparison.follower;
    const missing = [...level.source].filter(
      ([key, [item]]) => isMissing(choice, level, key) && isTableLike(item!, comparison),
    );
    const texts = missing
      .flatMap(([, [item]]) => tablesOf(item!))
      .map(({ list, items, span }) => blanked(list.layout.text, span, fill === "copy" ? [] : items));
    if (texts.length === 0) return undefined;

    const end = skipSpaceBack(text, 0, text.length);
    const added = texts.map((table, at) => (end > 0 || at > 0 ? "\n\n" : "") + table).join("");
    return { start: end, end, text: added.replace(/\r?\n/g, eol) };
  };
