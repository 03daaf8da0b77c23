import { indexArray } from "../core/indexes";
import type { Layout } from "../list/layout";
import type { List } from "../list/list";
import type { Tie } from "../list/meaning";
import { quoted } from "../text/refusal";

const knownTies = new WeakMap<Layout, readonly Tie[]>();

/** An entry in the map makes a layout outlast the collection of young garbage. Below this, looking again is cheaper. */
const MIN_CELLS_REMEMBERED = 100;

/** Every tie of a list: those that its format knows, and those between members of one key. */
export function tiesOf(layout: Layout): readonly Tie[] {
  const ties = knownTies.get(layout) ?? findTies(layout);
  if (layout.ties || layout.cells.count >= MIN_CELLS_REMEMBERED) knownTies.set(layout, ties);
  return ties;
}

function findTies(layout: Layout): Tie[] {
  const ties = [...(layout.ties?.() ?? [])];
  if (layout.syntax.items.kind !== "members") return ties;
  const last = new Map<string, number>();
  for (const [second, key] of layout.values.toArray().entries()) {
    const compared = layout.comparedKeyOf?.(second) ?? key;
    for (const spelling of compared === key ? [key] : [key, compared]) {
      const first = last.get(spelling);
      if (first !== undefined)
        ties.push({
          first,
          second,
          isKept: true,
          why: `Members of one key, as ${quoted(key)} here, keep their order.`,
        });
      last.set(spelling, second);
    }
  }
  return ties;
}

/**
 * `order`, with each item held back until those that it is tied to have their places. Undefined if none has to be.
 * Slots that `order` leaves alone stay so.
 */
export function keepingTies(list: List, order: Uint32Array): Uint32Array | undefined {
  const ties = tiesOf(list.layout).filter(({ isKept }) => isKept);
  if (ties.length === 0) return undefined;
  const itemOf = new Map(indexArray(0, list.count).map((item) => [list.cellIndex(item), item]));
  const awaited = new Uint32Array(list.count);
  const followers = new Map<number, number[]>();
  for (const tie of ties) {
    const [first, second] = [itemOf.get(tie.first), itemOf.get(tie.second)];
    if (first === undefined || second === undefined) continue;
    awaited[second]!++;
    if (!followers.get(first)?.push(second)) followers.set(first, [second]);
  }
  const wished = new Uint32Array(list.count);
  order.forEach((item, slot) => (wished[item] = slot));
  const result: number[] = [];
  order.forEach((next, slot) => {
    // Those that were held back and are now free, the one that was wished first at the end.
    for (const ready = awaited[next] === 0 ? [next] : []; ready.length > 0;) {
      const item = ready.pop()!;
      result.push(item);
      for (const follower of followers.get(item) ?? [])
        if (--awaited[follower]! === 0 && wished[follower]! < slot) ready.push(follower);
      ready.sort((a, b) => wished[b]! - wished[a]!);
    }
  });
  return result.some((item, slot) => item !== order[slot]) ? Uint32Array.from(result) : undefined;
}
