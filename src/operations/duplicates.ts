import { foldCase } from "../core/unicode";
import type { Work } from "../core/work";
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

/** For each item, the copy of it that stays: itself unless it is a duplicate. The duplicates leave `values`. */
export function originalsOf(list: List, options: DuplicateOptions, values = list.values.clone()): Work<Uint32Array> {
  const { ignoreCase, keep, adjacent } = options;
  const { cells, syntax } = list.layout;
  const texts = cells.hasFlags || syntax.items.kind === "members" ? list.identities() : undefined;
  const fromEnd = winsFromEnd(list, ignoreCase) ?? keep === "last";
  return values.dedupe({ stretches: list.compartments(), texts, ignoreCase, adjacent, fromEnd });
}

/** Whether the last member of a key has to stay, or the first. Undefined where that changes no value. */
function winsFromEnd(list: List, ignoreCase = false): boolean | undefined {
  const { items } = list.layout.syntax;
  if (items.kind !== "members") return undefined;
  const bodies = new Map<string, string>();
  const differs = list.values.toArray().some((key, item) => {
    const body = list.body(item);
    return (
      (bodies.get(ignoreCase ? foldCase(key) : key) ?? body) !== body ||
      !bodies.set(ignoreCase ? foldCase(key) : key, body)
    );
  });
  return differs || list.layout.ties?.().length ? items.repeats !== "the first" : undefined;
}

export function* dedupe(list: List, options: DuplicateOptions): Work<Outcome> {
  const values = list.values.clone();
  const originals = yield* originalsOf(list, options, values);
  const { rewrite, count } = yield* removeWhere(list, (item) => originals[item] !== item);
  return handOverComments(list, originals, { rewrite: { ...rewrite, values }, count });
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
