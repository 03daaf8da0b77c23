// The order that a list's owner evidently wants, where no tool has one for it.

import type { Span } from "../core/indexes";
import { createOrdering, type Order, type OrderOptions } from "../core/ordering";
import { List } from "../list/list";
import { isPlaceholder } from "../list/written-numbers";
import { areDates, numberReader } from "./by-value";

const TEXT_ORDERS: readonly Order[] = ["ordinal", "ignoreCase", "natural"];
/** A shorter list may be in order by chance. */
const MIN_ITEMS = 6;
const NEARLY = 0.9;
const SAMPLED_PAIRS = 500;
const QUOTED_VERSION = /^\d+(?:\.\d+)*$/;
const VERSION = /^v?\d+\.\d+\.\d/;

/** What an order compares of each item: its name, or the first cell of a row. */
export function sortingTextOf({ layout: { naming, syntax } }: List): (value: string) => string {
  const { items } = syntax;
  if (items.kind === "rows") return (row) => items.cellsOf(row)[0]?.trim() ?? "";
  return (value) => naming?.nameOf(value) ?? value;
}

/**
 * The order of a list by convention: the one that it is in already or nearly; else that of the numbers, versions or dates
 * that it holds; else `ordinal`. Sorting by it leaves a list that gives an order with the same result.
 */
export function ownersOrderOf(list: List, options: OrderOptions): Order {
  const byValue = orderOfValues(list, options);
  const sections = list.sections();
  const followed =
    followedOrder(list, sections, byValue, false) ??
    (options.descending ? followedOrder(list, sections, byValue, true) : undefined);
  return followed ?? byValue ?? "ordinal";
}

/** The order in which nine neighbours in ten of some stretches of a list stand, if they have six items or more. */
export function followedOrder(
  list: List,
  stretches: readonly Span[],
  byValue: Order | undefined,
  descending: boolean,
): Order | undefined {
  const size = stretches.reduce((sum, { start, end }) => sum + end - start, 0);
  if (size < MIN_ITEMS || size - stretches.length < MIN_ITEMS / 2) return undefined;
  const textOf = sortingTextOf(list);
  const shareOf = (order: Order, step: number): number => {
    const { compare } = createOrdering(order, { descending });
    let [pairs, inOrder] = [0, 0];
    for (const { start, end } of stretches) {
      for (let item = start + 1; item < end; item += step, pairs++)
        if (compare(textOf(list.values.item(item - 1)), textOf(list.values.item(item))) <= 0) inOrder++;
    }
    return inOrder / pairs;
  };
  // A sample rules out most long lists. Only all the pairs can tell two close orders apart.
  const step = Math.ceil(size / SAMPLED_PAIRS);
  const candidates = [...(byValue ? [byValue] : []), ...TEXT_ORDERS].filter((order) => shareOf(order, step) >= NEARLY);
  if (candidates.length < 2) return candidates[0];
  let best = { order: candidates[0]!, share: 0 };
  for (const order of candidates) {
    const share = best.share < 1 ? shareOf(order, 1) : 0;
    if (share > best.share) best = { order, share };
  }
  return best.order;
}

/** The order for a list that is all numbers, all versions or all dates. */
export function orderOfValues(list: List, options: OrderOptions): Order | undefined {
  const textOf = sortingTextOf(list);
  if (list.count === 0 || !/\d/.test(textOf(list.values.item(0)))) return undefined;
  const isQuotedItem = (item: number): boolean => /^["']/.test(list.token(item));
  const orderOf = (count: number): Order | undefined => {
    const texts = list.values.toArray(0, count).map(textOf);
    const areDotted =
      texts.some((text) => text.includes(".")) &&
      texts.every((text, item) => QUOTED_VERSION.test(text) && isQuotedItem(item));
    const areYearLast = texts.every((text) => /^\d\d?\.\d\d?\.\d{4}\b/.test(text)) && areDates(texts, options);
    if (areDotted || (!areYearLast && texts.every((text) => VERSION.test(text)))) return "version";
    if (!areYearLast && !texts.some(isPlaceholder) && numberReader(list, texts)) return "numeric";
    return areDates(texts, options) ? "date" : undefined;
  };
  return orderOf(Math.min(list.count, SAMPLED_PAIRS)) && orderOf(list.count);
}
