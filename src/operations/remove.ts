import { ArrayString } from "../core/array-string";
import { indexRange, joinAll } from "../core/indexes";
import { foldCase } from "../core/unicode";
import { eachIndex, type Work } from "../core/work";
import type { List } from "../list/list";
import { counted, Refusal } from "../text/refusal";
import type { Keys } from "./item-keys";
import type { Outcome } from "./rewrite";

/** `index` is an argument, so the message counts as arguments do. */
export function checkIndex(list: List, index: number, most: number): void {
  if (index <= most) return;
  const range = most < 0 ? "" : `, so it can be 0 to ${most}`;
  throw new Refusal(`The index ${index} is out of range: the list has ${counted(list.count, "item")}${range}.`);
}

/** Removes `items`, which ascend, each with its own comments. */
export function removeItems(items: ArrayLike<number>): Outcome {
  return { rewrite: { removed: items, sparesDisabledItems: true }, count: items.length };
}

export function removeAt(list: List, index: number, count: number): Outcome {
  checkIndex(list, index, list.count - 1);
  if (index + count > list.count) {
    throw new Refusal(
      `Cannot remove ${counted(count, "item")} from index ${index}: the list has ${counted(list.count, "item")}.`,
    );
  }
  const values = ArrayString.of(list.values.view());
  values.removeAt(index, count);
  return { rewrite: { removed: indexRange(index, index + count), values, sparesDisabledItems: true }, count };
}

/** Removes `items`, which ascend and need not be neighbours. */
export function removePicked(list: List, items: readonly number[]): Outcome {
  if (items.at(-1)! - items[0]! === items.length - 1) return removeAt(list, items[0]!, items.length);
  // From the end, and what lies behind a removal is set aside, so that each item is shifted once.
  const head = list.values.clone();
  const tails: string[][] = [];
  for (let last = items.length - 1, first = last; last >= 0; last = --first) {
    while (first > 0 && items[first - 1] === items[first]! - 1) first--;
    head.removeAt(items[first]!, last - first + 1);
    tails.push(head.toArray(items[first]));
    head.resize(items[first]!);
  }
  const values = ArrayString.of(joinAll([head.toArray(), ...tails.reverse()]));
  return { rewrite: { removed: items, values, sparesDisabledItems: true }, count: items.length };
}

export function* removeWhere(list: List, goes: (item: number) => boolean): Work<Outcome> {
  const removed = new Uint32Array(list.count);
  let count = 0;
  yield* eachIndex(list.count, (item) => {
    if (goes(item)) removed[count++] = item;
  });
  return removeItems(removed.subarray(0, count));
}

export interface Filter {
  readonly text?: string;
  readonly regex?: string;
  readonly invert?: boolean;
  readonly ignoreCase?: boolean;
}

/** The test for the values that a filter keeps. */
export async function compileFilter({
  text = "",
  regex,
  invert = false,
  ignoreCase,
}: Filter): Promise<(value: string) => boolean> {
  if (regex !== undefined) {
    const pattern = (await import("../text/finder")).compileFinder(regex, { ignoreCase });
    return (value) => pattern.test(value) !== invert;
  }
  const wanted = ignoreCase ? foldCase(text) : text;
  return (value) => (ignoreCase ? foldCase(value) : value).includes(wanted) !== invert;
}

export function filter(list: List, keeps: (value: string) => boolean, keys?: Keys): Work<Outcome> {
  return removeWhere(list, (item) => !keeps(keys ? (keys[item] ?? "") : list.values.item(item)));
}
