import type { DateOptions } from "./dates";
import { indexRange } from "./indexes";
import { compareByKeys, type KeyBuffer } from "./key-buffer";
import { sortByComparing } from "./merge-sort";
import { KEY_WRITERS, keyWriterOf, type KeyWriter } from "./order-keys";
import { sortByKeys } from "./radix-sort";
import { sortRepeatsOnce } from "./repeats";
import { arrayOf, picked, type Texts } from "./texts";
import { compareCodePoints } from "./unicode";
import { eachIndex, finish, type Work } from "./work";

export const ORDERS = [
  "ordinal",
  "ignoreCase",
  "natural",
  "length",
  "locale",
  "numeric",
  "semver",
  "ip",
  "version",
  "size",
  "package",
  "isort",
  "date",
  "convention",
] as const;
export type Order = (typeof ORDERS)[number];
export type Compare = (a: string, b: string) => number;

export interface OrderOptions extends DateOptions {
  readonly descending?: boolean;
  /** A BCP 47 tag, for the orders `locale` and `date`. */
  readonly locale?: string;
}

/** The part of a value that is compared; a value without one goes last. `index` is absent outside a sort. */
export type KeyOf = (value: string, index?: number) => string | undefined;

/** A total order, in two forms that always agree. */
export interface Ordering {
  readonly compare: Compare;
  /** The indexes of `values` in sorted order; equal values keep theirs. */
  sortIndexes(values: Texts): Work<Uint32Array>;
}

/** The orderings behind the compare functions that `comparator` gave out. */
const orderings = new WeakMap<Compare, Ordering>();

export function createOrdering(order: Order, options: OrderOptions = {}, keyOf?: KeyOf): Ordering {
  if (!ORDERS.includes(order)) {
    throw new RangeError(`Unknown order ${JSON.stringify(order)}; the orders are ${ORDERS.join(", ")}.`);
  }
  const descending = options.descending ?? false;
  const { compare, sortIndexes } =
    order === "locale"
      ? collatedOrdering(createCollator(options.locale ?? "en"), descending, keyOf)
      : keyedOrdering(keyWriterOf(order, options), descending, keyOf);
  // A key may depend on where its value stands, and then equal values do not sort alike.
  return { compare, sortIndexes: keyOf ? sortIndexes : (values) => sortRepeatsOnce(values, sortIndexes) };
}

/** A compare function for `order`. The array classes recognise it and sort by keys instead of calling it. */
export function comparator(order: Order, options?: OrderOptions): Compare {
  const ordering = createOrdering(order, options);
  orderings.set(ordering.compare, ordering);
  return ordering.compare;
}

/** The quickest way to sort by `compare`. */
export function sorterOf(compare: Compare): Pick<Ordering, "sortIndexes"> {
  const sortIndexes = (texts: Texts): Work<Uint32Array> => {
    const values = arrayOf(texts);
    return sortByComparing(indexRange(0, values.length), (a, b) => compare(values[a]!, values[b]!));
  };
  return orderings.get(compare) ?? { sortIndexes };
}

/** `values` in stable order, as a new array. */
export function sortStrings(values: Texts, compare: Compare): string[] {
  return arrayOf(picked(values, finish(sorterOf(compare).sortIndexes(values))));
}

/** Making one takes longer than sorting a short list with it. */
const collators = new Map<string, Intl.Collator>();

/** Throws for an unknown locale, where `Intl` would fall back to the machine's own. */
export function createCollator(locale: string): Intl.Collator {
  try {
    if (!collators.has(locale) && Intl.Collator.supportedLocalesOf(locale).length > 0)
      collators.set(locale, new Intl.Collator(locale));
    if (collators.has(locale)) return collators.get(locale)!;
  } catch {
    // A malformed tag gets the same message as an unknown one.
  }
  throw new RangeError(`Unknown locale ${JSON.stringify(locale)}; use a language tag such as "en" or "sv".`);
}

export const enum Rank {
  Readable,
  Unreadable,
  Keyless,
}

const SELDOM_TYING: readonly KeyWriter[] = [
  KEY_WRITERS.ignoreCase,
  KEY_WRITERS.natural,
  KEY_WRITERS.package,
  KEY_WRITERS.isort,
];

function keyedOrdering(writeOrderKey: KeyWriter, descending: boolean, keyOf?: KeyOf): Ordering {
  // A folded key is as long as the value and seldom ties, so a sort adds the value only where it does.
  const seldomTies = !keyOf && SELDOM_TYING.includes(writeOrderKey);
  const writeFirstKey = (value: string, keys: KeyBuffer, index?: number): void => {
    const start = keys.length;
    const text = keyOf ? keyOf(value, index) : value;
    keys.byte(text === undefined ? Rank.Keyless : Rank.Readable);
    if (text !== undefined) {
      if (!writeOrderKey(text, keys)) keys.bytes[start] = Rank.Unreadable;
      if (keyOf) keys.text(text);
    }
    if (descending) keys.invertFrom(start + 1);
  };
  const writeValue = (value: string, keys: KeyBuffer): void => {
    const start = keys.length;
    keys.text(value);
    if (descending) keys.invertFrom(start);
  };
  const writeKey = (value: string, keys: KeyBuffer, index?: number): void => {
    writeFirstKey(value, keys, index);
    writeValue(value, keys);
  };
  const isOwnKey = writeOrderKey === KEY_WRITERS.ordinal && !keyOf;
  const sortIndexes = (values: Texts): Work<Uint32Array> => {
    const { places } = values;
    if (isOwnKey && places && !descending) {
      return sortByKeys(values.length, (index, keys) => {
        const start = places.start(index);
        keys.text(places.text, start, start + places.length(index));
      });
    }
    return seldomTies
      ? sortByKeys(
          values.length,
          (index, keys) => writeFirstKey(values.at(index)!, keys),
          (index, keys) => writeValue(values.at(index)!, keys),
        )
      : sortByKeys(values.length, (index, keys) => writeKey(values.at(index)!, keys, index));
  };
  const compareKeys: Compare = (a, b) => compareByKeys(a, b, writeKey);
  const compareOrdinal: Compare = (a, b) => (descending ? compareCodePoints(b, a) : compareCodePoints(a, b));
  return {
    compare: isOwnKey ? compareOrdinal : compareKeys,
    sortIndexes,
  };
}

function collatedOrdering(collator: Intl.Collator, descending: boolean, keyOf: KeyOf = (value) => value): Ordering {
  const compareKeyed = (a: string, b: string, keyA?: string, keyB?: string): number => {
    if ((keyA === undefined) !== (keyB === undefined)) return keyA === undefined ? 1 : -1;
    const byKey = collator.compare(keyA ?? "", keyB ?? "") || compareCodePoints(keyA ?? "", keyB ?? "");
    const result = byKey || compareCodePoints(a, b);
    return descending ? 0 - result : result;
  };
  return {
    compare: (a, b) => compareKeyed(a, b, keyOf(a), keyOf(b)),
    *sortIndexes(texts: Texts): Work<Uint32Array> {
      const values = arrayOf(texts);
      const keys: (string | undefined)[] = [];
      yield* eachIndex(values.length, (index) => keys.push(keyOf(values[index]!, index)));
      // Comparing is slow, and case-folded order is near enough to most languages' to spare the greater part of it.
      const nearly = yield* keyedOrdering(KEY_WRITERS.ignoreCase, descending).sortIndexes(keys.map((key) => key ?? ""));
      return yield* sortByComparing(nearly, (a, b) => compareKeyed(values[a]!, values[b]!, keys[a], keys[b]));
    },
  };
}
