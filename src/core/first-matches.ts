import type { Texts } from "./texts";
import { eachIndex, type Work } from "./work";

// Random, so that no file can be written to collide. Results do not depend on it.
const SEED = (Math.random() * 2 ** 32) | 0;

/** For each key, the index of the first equal key (the last with `fromEnd`): `index` for all items in linear time. */
export function* firstMatches(keys: Texts, fromEnd = false): Work<Uint32Array> {
  const count = keys.length;
  const matches = new Uint32Array(count);
  const mask = 2 ** Math.ceil(Math.log2(count * 2 + 1)) - 1;
  // Open addressing over pairs of hash and index + 1: a Map is three times slower at a million keys.
  const table = new Int32Array(2 * (mask + 1));
  yield* eachIndex(count, (step) => {
    const index = fromEnd ? count - 1 - step : step;
    const key = keys.at(index)!;
    const hash = hashOf(key);
    for (let place = hash & mask; ; place = (place + 1) & mask) {
      const holder = table[2 * place + 1]! - 1;
      if (holder < 0) {
        table[2 * place] = hash;
        table[2 * place + 1] = index + 1;
        matches[index] = index;
        return;
      }
      if (table[2 * place] === hash && keys.at(holder) === key) {
        matches[index] = holder;
        return;
      }
    }
  });
  return matches;
}

function hashOf(key: string): number {
  let hash = SEED;
  for (let at = 0; at < key.length; at++) {
    hash = Math.imul(hash ^ key.charCodeAt(at), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}
