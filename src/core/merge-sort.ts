import { firstIndexWhere } from "./indexes";
import { eachIndex, type Work } from "./work";

const RUN = 2048;

/** `indexes`, stably ordered by `compare`, and quickly if they nearly are. Unlike the built-in sort, it can be paused. */
export function* sortByComparing(indexes: Uint32Array, compare: (a: number, b: number) => number): Work<Uint32Array> {
  const count = indexes.length;
  let order = indexes.slice();
  for (let start = 0; start < count; start += RUN) {
    order.set(Array.from(order.subarray(start, start + RUN)).sort(compare), start);
    yield;
  }
  for (let width = RUN; width < count; width *= 2) {
    const runs = order;
    const merged = new Uint32Array(count);
    for (let start = 0; start < count; start += 2 * width) {
      const middle = Math.min(count, start + width);
      const end = Math.min(count, middle + width);
      const firstToMove =
        start + firstIndexWhere(middle - start, (at) => middle < end && compare(runs[start + at]!, runs[middle]!) > 0);
      merged.set(runs.subarray(start, firstToMove), start);
      let left = firstToMove;
      let right = middle;
      yield* eachIndex(end - firstToMove, (offset) => {
        const takeRight = left === middle || (right < end && compare(runs[left]!, runs[right]!) > 0);
        merged[firstToMove + offset] = runs[takeRight ? right++ : left++]!;
      });
    }
    order = merged;
  }
  return order;
}
