import { ArrayString } from "../core/array-string";
import { indexArray } from "../core/indexes";
import { foldCase } from "../core/unicode";
import type { Work } from "../core/work";
import { Flag } from "../list/cells";
import type { List } from "../list/list";
import { areValuesIdentities, identitiesOf } from "../list/sameness";
import { counted, quoted } from "../text/refusal";
import { distinctWhereAbsent, type Keys } from "./item-keys";
import { removeWhere } from "./remove";
import type { Outcome } from "./rewrite";

export interface DuplicateOptions {
  readonly ignoreCase?: boolean;
  /** What the items are compared by, in place of their values. */
  readonly keys?: Keys;
  readonly keep?: "first" | "last";
  /** Only equal items that follow one another are duplicates. */
  readonly adjacent?: boolean;
}

/** For each item, the copy of it that stays: itself unless it is a duplicate that can go. */
export function* originalsOf(list: List, options: DuplicateOptions): Work<Uint32Array> {
  const originals = yield* copiesIn(list, options, list.values.clone());
  for (const item of tiedDuplicates(list, originals)) originals[item] = item;
  return originals;
}

/** For each item, the first of its copies, or the last. The others leave `values`. */
function copiesIn(
  list: List,
  { ignoreCase, keep, adjacent, keys }: DuplicateOptions,
  values: ArrayString,
): Work<Uint32Array> {
  const texts = keys ? distinctWhereAbsent(keys) : areValuesIdentities(list.layout) ? undefined : identitiesOf(list);
  const fromEnd = winsFromEnd(list, ignoreCase) ?? keep === "last";
  return values.dedupe({ stretches: list.compartments(), texts, ignoreCase, adjacent, fromEnd });
}

/** The duplicates that have to stay, since a tie holds them: `P=/a` before `P=${P}:/b`, or a step that is done twice. */
function tiedDuplicates(list: List, originals: Uint32Array): Set<number> {
  const tied = new Set<number>();
  const ties = list.layout.ties?.() ?? [];
  if (ties.length === 0) return tied;
  const itemOf = new Map(indexArray(0, list.count).map((item) => [list.cellIndex(item), item]));
  for (const { first, second, isOverride } of ties) {
    const pair = [itemOf.get(first), itemOf.get(second)].filter((item) => item !== undefined);
    const areCopies = pair.length === 2 && originals[pair[0]!] === originals[pair[1]!];
    for (const item of pair) {
      const mayGo = isOverride && (areCopies || originals[item]! > item);
      if (originals[item] !== item && !mayGo) tied.add(item);
    }
  }
  return tied;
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
  const originals = yield* copiesIn(list, options, values);
  const tied = tiedDuplicates(list, originals);
  for (const item of tied) originals[item] = item;
  const { rewrite, count } = yield* removeWhere(list, (item) => originals[item] !== item);
  if (tied.size === 0) return handOverComments(list, originals, { rewrite: { ...rewrite, values }, count });
  const [first] = tied;
  const remark = `Left ${counted(tied.size, "repeat")} that the items around may need, such as ${quoted(list.values.item(first!))}`;
  return handOverComments(list, originals, { rewrite, count, remark });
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
  const { rewrite, count } = yield* removeWhere(list, (item) => copies[item] !== 1);
  return { rewrite: { ...rewrite, isAboutRepeats: true }, count };
}

/** How often each original occurs; 0 for its duplicates. */
export function countCopies(originals: Uint32Array): Uint32Array {
  const copies = new Uint32Array(originals.length);
  for (let item = 0; item < originals.length; item++) copies[originals[item]!]!++;
  return copies;
}

function handOverComments(list: List, originals: Uint32Array, outcome: Outcome): Outcome {
  const heirs = new Map<number, number[]>();
  const mayHaveComments = !list.layout.cells.isBare || list.layout.cells.hasFlags;
  for (let item = 0; mayHaveComments && item < originals.length; item++) {
    const original = originals[item]!;
    if (original === item || !hasComments(list, item)) continue;
    if (!heirs.get(original)?.push(item)) heirs.set(original, [item]);
  }
  return {
    ...outcome,
    rewrite: { ...outcome.rewrite, heirs, isAboutRepeats: true, sparesDisabledItems: heirs.size === 0 },
  };
}

export function hasComments(list: List, item: number): boolean {
  const { start, bullet, separatorEnd, end, flags } = list.cell(item);
  return start < bullet || separatorEnd < end || (flags & Flag.InlineComments) !== 0;
}
