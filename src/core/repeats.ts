import { firstMatches } from "./first-matches";
import type { Texts } from "./texts";
import { finish, type Work } from "./work";

const SAMPLE_SIZE = 4096;

/** What `sortIndexes` gives. Where a few values make up a long list, it sorts only one copy of each. */
export function* sortRepeatsOnce(values: Texts, sortIndexes: (values: Texts) => Work<Uint32Array>): Work<Uint32Array> {
  if (!isRepetitive(values)) return yield* sortIndexes(values);
  const firsts = yield* firstMatches(values);
  const copies = new Uint32Array(values.length);
  const distinct: number[] = [];
  for (let index = 0; index < firsts.length; index++) if (copies[firsts[index]!]!++ === 0) distinct.push(index);
  const nextSlots = new Uint32Array(values.length);
  let slot = 0;
  for (const at of yield* sortIndexes(distinct.map((index) => values.at(index)!))) {
    const first = distinct[at]!;
    nextSlots[first] = slot;
    slot += copies[first]!;
  }
  const order = new Uint32Array(values.length);
  for (let index = 0; index < firsts.length; index++) order[nextSlots[firsts[index]!]!++] = index;
  return order;
}

/** Whether a sample has the repeats that it would if each value stood four times or more. */
function isRepetitive(values: Texts): boolean {
  if (values.length < 4 * SAMPLE_SIZE) return false;
  const sample = Array.from({ length: SAMPLE_SIZE }, (_, at) =>
    values.at(Math.floor((at * values.length) / SAMPLE_SIZE))!,
  );
  const repeats = finish(firstMatches(sample)).filter((first, at) => first !== at).length;
  return repeats > (1.5 * SAMPLE_SIZE ** 2) / values.length;
}
