import { indexRange } from "./indexes";
import { eachIndex, type Work } from "./work";

const RUN = 2048;

/** The indexes 0 to `count` - 1, stably ordered by `compare`. Unlike the built-in sort, it can be paused. */
export function* sortByComparing(count: number, compare: (a: number, b: number) => number): Work<Uint32Array> {
  let order = indexRange(0, count);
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
      let left = start;
      let right = middle;
      yield* eachIndex(end - start, (offset) => {
        const takeRight = left === middle || (right < end && compare(runs[left]!, runs[right]!) > 0);
        merged[start + offset] = runs[takeRight ? right++ : left++]!;
      });
    }
    order = merged;
  }
  return order;
}
