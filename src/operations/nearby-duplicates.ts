import type { Span } from "../core/indexes";
import type { Work } from "../core/work";
import type { List } from "../list/list";
import { originalsOf } from "./duplicates";

const SKETCH_SIZE = 1 << 16;

/** For each duplicate among the items of `range`, the first copy. Far quicker than finding all duplicates. */
export function* originalsIn(list: List, range: Span): Work<Map<number, number>> {
  const values = list.values.toArray(0, range.end);
  const wanted = new Set(values.slice(range.start));
  // Most values are ruled out by three characters, without hashing them.
  const sketches = new Uint8Array(SKETCH_SIZE);
  for (const value of wanted) sketches[sketch(value)] = 1;
  const candidates: number[] = [];
  for (let item = 0; item < values.length; item++) {
    if (sketches[sketch(values[item]!)] && wanted.has(values[item]!)) candidates.push(item);
  }
  const originals = yield* originalsOf(list.only([candidates]), {});
  const duplicates = new Map<number, number>();
  for (let at = candidates.length - (range.end - range.start); at < candidates.length; at++) {
    if (originals[at] !== at) duplicates.set(candidates[at]!, candidates[originals[at]!]!);
  }
  return duplicates;
}

function sketch(value: string): number {
  const { length } = value;
  if (length < 2) return length;
  return (
    (((length * 31 + value.charCodeAt(length >> 1)) * 31 + value.charCodeAt(length - 2)) * 31 +
      value.charCodeAt(length - 1)) %
    SKETCH_SIZE
  );
}
