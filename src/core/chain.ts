import type { DateReading } from "./dates";
import { indexRange } from "./indexes";
import { compareByKeys, type KeyBuffer } from "./key-buffer";
import { sortByComparing } from "./merge-sort";
import { keyWriterOf } from "./order-keys";
import { createCollator, Rank, type Order, type Ordering } from "./ordering";
import { sortByKeys } from "./radix-sort";
import type { Texts } from "./texts";
import { eachIndex, finish, type Work } from "./work";

/** One of the things that items are compared by, in turn. */
export interface Criterion {
  readonly order: Order;
  readonly descending?: boolean;
  readonly dates?: DateReading;
}

/** What is compared of one item. */
export interface Fields {
  /** Goes before all criteria, in either direction. */
  readonly rank: number;
  /** One for each criterion. An item without one goes last. */
  readonly keys: readonly (string | undefined)[];
  readonly value: string;
}

export interface ChainOptions {
  readonly locale?: string;
  /** Ties keep their order, where otherwise the keys and then the values decide by code point. */
  readonly stable?: boolean;
}

/** The order of several criteria, of which each breaks the ties of those before it. */
export function chainOrdering(
  criteria: readonly Criterion[],
  fieldsOf: (text: string) => Fields,
  options: ChainOptions,
): Ordering {
  const collator = criteria.some(({ order }) => order === "locale")
    ? createCollator(options.locale ?? "en")
    : undefined;
  const writers = criteria.map(({ order, dates }) =>
    order === "locale" ? undefined : keyWriterOf(order, { dates, locale: options.locale }),
  );
  const writeKey = (
    { rank, keys: texts, value }: Fields,
    keys: KeyBuffer,
    places?: ReadonlyMap<string, number>,
  ): void => {
    keys.count(rank);
    criteria.forEach(({ order, descending }, at) => {
      const [text, start] = [texts[at], keys.length];
      keys.byte(text === undefined ? Rank.Keyless : Rank.Readable);
      if (text === undefined) return;
      if (order === "ordinal") keys.text(text);
      else if (order === "locale") keys.count(places!.get(text)!);
      else if (!writers[at]!(text, keys)) keys.bytes[start] = Rank.Unreadable;
      if (descending) keys.invertFrom(start + 1);
    });
    if (options.stable) return;
    const start = keys.length;
    criteria.forEach(({ order }, at) => order === "ordinal" || keys.text(texts[at] ?? ""));
    keys.text(value);
    if (criteria[0]?.descending) keys.invertFrom(start);
  };
  const collated = (all: readonly Fields[]): string[] => [
    ...new Set(
      all.flatMap(({ keys }) =>
        keys.filter((key, at): key is string => key !== undefined && criteria[at]!.order === "locale"),
      ),
    ),
  ];
  return {
    compare(a: string, b: string): number {
      const pair = [fieldsOf(a), fieldsOf(b)] as const;
      const places = collator && finish(placesOf(collated(pair), collator));
      return compareByKeys(pair[0], pair[1], (fields, keys) => writeKey(fields, keys, places));
    },
    *sortIndexes(texts: Texts): Work<Uint32Array> {
      if (!collator)
        return yield* sortByKeys(texts.length, (index, keys) => writeKey(fieldsOf(texts.at(index)!), keys));
      const all: Fields[] = [];
      yield* eachIndex(texts.length, (index) => all.push(fieldsOf(texts.at(index)!)));
      const places = yield* placesOf(collated(all), collator);
      return yield* sortByKeys(all.length, (index, keys) => writeKey(all[index]!, keys, places));
    },
  };
}

/** A collator gives no key, so each text gets its place among the others. Texts that it finds equal share one. */
function* placesOf(texts: readonly string[], collator: Intl.Collator): Work<Map<string, number>> {
  const order = yield* sortByComparing(indexRange(0, texts.length), (a, b) => collator.compare(texts[a]!, texts[b]!));
  const places = new Map<string, number>();
  let place = 0;
  yield* eachIndex(order.length, (at) => {
    if (at > 0 && collator.compare(texts[order[at - 1]!]!, texts[order[at]!]!) !== 0) place++;
    places.set(texts[order[at]!]!, place);
  });
  return places;
}
