import { ArrayString } from "../core/array-string";
import { firstIndexWhere, indexArray, indexRange, type Span } from "../core/indexes";
import type { Work } from "../core/work";
import { Flag } from "../list/cells";
import type { List } from "../list/list";
import { Refusal } from "../text/refusal";
import { placedDisabledItems } from "./disabled-order";
import { dedupe } from "./duplicates";
import { movesItems, type Outcome } from "./rewrite";
import type { Sorter } from "./sorter";
import { keepingTies, tiesOf } from "./ties";
import { brokenTie } from "./verdicts";

const NOTHING_CROSSES =
  "Items cannot cross a spread, a directive, a keep-sorted marker or anything else that stays put.";

export interface SortOptions {
  readonly unique?: boolean;
  readonly sections?: boolean;
  /** Commented-out items are sorted though the live ones are in order. A rule finds no fault with them. */
  readonly sortsDisabledAlone?: boolean;
}

/** Sorts each section. `count` is the number of duplicates removed. */
export function* sort(list: List, sorter: Sorter, options: SortOptions): Work<Outcome> {
  const outcome = yield* sortLiveItems(list, sorter, options);
  const rewrite = outcome.rewrite!;
  if (sorter.texts || !list.layout.cells.hasFlags || !(options.sortsDisabledAlone || movesItems(rewrite)))
    return outcome;
  const comments = placedDisabledItems(list, rewrite, sorter.ordering.compare, list.sections(options.sections));
  return comments ? { ...outcome, rewrite: { ...rewrite, comments } } : outcome;
}

function* sortLiveItems(list: List, sorter: Sorter, options: SortOptions): Work<Outcome> {
  const outcome = yield* sortFreely(list, sorter, options);
  const { order, removed } = outcome.rewrite!;
  if (!movesItems(outcome.rewrite!) && isDividedOutOfOrder(list, sorter))
    return { ...outcome, hindrance: NOTHING_CROSSES };
  if (tiesOf(list.layout).length === 0) return outcome;
  const isRemoved = new Set(Array.from(removed ?? []));
  const staying = indexArray(0, list.count).filter((item) => !isRemoved.has(item));
  const places = new Map(staying.map((item, at) => [item, at]));
  const tied = keepingTies(
    list.only([staying]),
    Uint32Array.from(staying, (slot) => places.get(order![slot]!)!),
  );
  if (!tied) return outcome;
  const hindrance = brokenTie(list, outcome.rewrite!)?.why;
  staying.forEach((slot, at) => (order![slot] = staying[tied[at]!]!));
  return { ...outcome, rewrite: { ...outcome.rewrite, values: undefined }, hindrance };
}

/** Whether something that stays put stands between two items that are out of order. */
function isDividedOutOfOrder(list: List, { ordering, texts }: Sorter): boolean {
  const textOf = (item: number): string => texts?.[item] ?? list.values.item(item);
  return (
    !list.isPart &&
    list
      .compartments()
      .slice(1)
      .some(({ start }) => ordering.compare(textOf(start - 1), textOf(start)) > 0)
  );
}

function* sortFreely(list: List, { ordering, texts }: Sorter, options: SortOptions): Work<Outcome> {
  const { rewrite = {}, count = 0, remark } = options.unique ? yield* dedupe(list, {}) : {};
  const values = rewrite.values ?? valuesWithout(list, rewrite.removed);
  const stretches = list.sections(options.sections);
  if (count === 0)
    return { rewrite: { order: yield* values.sort({ ordering, stretches, texts }), values }, count, remark };
  const order = indexRange(0, list.count);
  const isRemoved = new Uint8Array(list.count);
  for (let at = 0; at < count; at++) isRemoved[rewrite.removed![at]!] = 1;
  const slots = order.filter((slot) => !isRemoved[slot]);
  const placeOf = (slot: number): number => firstIndexWhere(slots.length, (at) => slots[at]! >= slot);
  const sorted = yield* values.sort({
    ordering,
    stretches: stretches.map(({ start, end }) => ({ start: placeOf(start), end: placeOf(end) })),
    texts: texts && Array.from(slots, (slot) => texts[slot]!),
  });
  for (let at = 0; at < slots.length; at++) order[slots[at]!] = slots[sorted[at]!]!;
  return { rewrite: { ...rewrite, order }, count, remark };
}

function valuesWithout(list: List, removed: ArrayLike<number> = []): ArrayString {
  if (removed.length === 0) return list.values.clone();
  const gone = new Set(Array.from(removed));
  return new ArrayString(list.values.toArray().filter((_, item) => !gone.has(item)));
}

export function reverse(list: List): Outcome {
  return rearrangeSections(list, (items) => items.reverse());
}

export function shuffle(list: List): Outcome {
  return rearrangeSections(list, (items) => {
    for (let last = items.length - 1; last > 0; last--) {
      const other = Math.floor(Math.random() * (last + 1));
      [items[last], items[other]] = [items[other]!, items[last]!];
    }
  });
}

function rearrangeSections(list: List, rearrange: (items: Uint32Array) => void): Outcome {
  const order = indexRange(0, list.count);
  for (const { start, end } of list.sections()) rearrange(order.subarray(start, end));
  return { rewrite: { order: keepingTies(list, order) ?? order } };
}

/** Moves `items`, which ascend, one place up (-1) or down (1). At a heading they pass it and nothing else. */
export function moveByOne(list: List, items: readonly number[], step: -1 | 1): Outcome {
  const edge = items.at(step < 0 ? 0 : -1)!;
  const neighbour = edge + step;
  if (neighbour < 0 || neighbour >= list.count) return { index: items[0] };
  const isOneRun = items.at(-1)! - items[0]! === items.length - 1;
  if (isOneRun && list.flags(Math.max(edge, neighbour)) & Flag.AfterHeading) {
    return moveBeside(list, items, neighbour, step < 0 ? "after" : "before");
  }
  const order = indexRange(0, list.count);
  const enclosures = list.enclosures();
  for (const item of step < 0 ? items : items.toReversed()) {
    checkEnclosed(enclosures, [item, item + step]);
    [order[item], order[item + step]] = [order[item + step]!, order[item]!];
  }
  return { rewrite: { order, follow: items }, count: items.length, index: items[0]! + step };
}

/** Moves `items`, which ascend, next to the item `beside`. */
export function moveBeside(list: List, items: readonly number[], beside: number, side: "before" | "after"): Outcome {
  const moving = new Set(items);
  if (moving.has(beside)) return {};
  checkEnclosed(list.enclosures(), [beside, items[0]!, items.at(-1)!]);
  const staying = indexRange(0, list.count).filter((item) => !moving.has(item));
  const index = staying.indexOf(beside) + (side === "after" ? 1 : 0);
  const outcome = { count: items.length, index };
  if (!isWithinOne(list.sections(), [beside, items[0]!, items.at(-1)!])) {
    return { ...outcome, rewrite: { removed: items, inserted: [{ beside, side, entries: items }], follow: items } };
  }
  const order = new Uint32Array(list.count);
  order.set(staying.subarray(0, index));
  order.set(items, index);
  order.set(staying.subarray(index), index + items.length);
  return { ...outcome, rewrite: { order, follow: items } };
}

function isWithinOne(stretches: readonly Span[], items: readonly number[]): boolean {
  return stretches.some(({ start, end }) => items.every((item) => item >= start && item < end));
}

function checkEnclosed(enclosures: readonly Span[], items: readonly number[]): void {
  if (!isWithinOne(enclosures, items)) throw new Refusal(NOTHING_CROSSES);
}
