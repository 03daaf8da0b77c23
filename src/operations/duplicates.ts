import { firstMatches } from "../core/first-matches";
import { indexRange } from "../core/indexes";
import { foldCase } from "../core/unicode";
import { eachIndex, type Work } from "../core/work";
import { Flag } from "../list/cells";
import type { List } from "../list/list";
import { removeWhere } from "./remove";
import type { Outcome } from "./rewrite";

export interface DuplicateOptions {
  readonly ignoreCase?: boolean;
  readonly keep?: "first" | "last";
  /** Only equal items that follow one another are duplicates. */
  readonly adjacent?: boolean;
}

/** For each item, the copy of it that stays: itself unless it is a duplicate. */
export function* originalsOf(list: List, { ignoreCase, keep, adjacent }: DuplicateOptions): Work<Uint32Array> {
  const keys = list.identities();
  if (ignoreCase) yield* eachIndex(keys.length, (item) => (keys[item] = foldCase(keys[item]!)));
  const compartments = list.compartments();
  if (compartments.length === 1 && !adjacent) return yield* firstMatches(keys, keep === "last");
  const originals = indexRange(0, keys.length);
  for (const { start, end } of compartments) {
    if (!adjacent) {
      const matches = yield* firstMatches(keys.slice(start, end), keep === "last");
      matches.forEach((match, at) => (originals[start + at] = start + match));
      continue;
    }
    yield* eachIndex(end - start - 1, (step) => {
      const [item, neighbour] = keep === "last" ? [end - 2 - step, end - 1 - step] : [start + step + 1, start + step];
      if (keys[item] === keys[neighbour]) originals[item] = originals[neighbour]!;
    });
  }
  return originals;
}

export function* dedupe(list: List, options: DuplicateOptions): Work<Outcome> {
  const originals = yield* originalsOf(list, options);
  return handOverComments(list, originals, yield* removeWhere(list, (item) => originals[item] !== item));
}

/** Keeps one copy of each item that is repeated. */
export function* keepDuplicates(list: List, options: DuplicateOptions): Work<Outcome> {
  const originals = yield* originalsOf(list, options);
  const copies = countCopies(originals);
  return handOverComments(list, originals, yield* removeWhere(list, (item) => copies[item]! < 2));
}

/** Keeps the items that occur once. */
export function* keepUnique(list: List, options: DuplicateOptions): Work<Outcome> {
  const copies = countCopies(yield* originalsOf(list, options));
  return yield* removeWhere(list, (item) => copies[item] !== 1);
}

/** How often each original occurs; 0 for its duplicates. */
export function countCopies(originals: Uint32Array): Uint32Array {
  const copies = new Uint32Array(originals.length);
  for (let item = 0; item < originals.length; item++) copies[originals[item]!]!++;
  return copies;
}

function handOverComments(list: List, originals: Uint32Array, outcome: Outcome): Outcome {
  const heirs = new Map<number, number[]>();
  for (let item = 0; item < originals.length; item++) {
    const original = originals[item]!;
    if (original === item || !hasComments(list, item)) continue;
    if (!heirs.get(original)?.push(item)) heirs.set(original, [item]);
  }
  return { ...outcome, rewrite: { ...outcome.rewrite, heirs } };
}

export function hasComments(list: List, item: number): boolean {
  const { start, bullet, separatorEnd, end, flags } = list.cell(item);
  return start < bullet || separatorEnd < end || (flags & Flag.InlineComments) !== 0;
}
