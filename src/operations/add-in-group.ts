import { groupBy } from "../core/groups";
import { firstIndexWhere, type Span } from "../core/indexes";
import { createOrdering, type Compare } from "../core/ordering";
import { Flag } from "../list/cells";
import { List } from "../list/list";
import { add, besidePlace, copiesOf, toEntries } from "./add";
import { valueOf, type Addition } from "./entries";
import { followedOrder, orderOfValues, sortingTextOf } from "./owners-order";
import type { Outcome } from "./rewrite";
import { tiesOf } from "./ties";

/** Adds to the group of the item `near`, or else to the last: at the end, or with `followsOrder` at its place in a group that has one. */
export function addInGroup(
  list: List,
  additions: readonly Addition[],
  copies: number,
  near: number | undefined,
  followsOrder: boolean,
): Outcome {
  const groups = list.groups();
  const group = groups.find(({ end }) => (near ?? list.count - 1) < end);
  if (!group || list.isPart || list.verdict.level === "fixed" || copies === 0 || additions.length === 0)
    return add(list, additions, copies);
  const compare = followsOrder ? comparerFor(list, group) : undefined;
  if (!compare && isLastGroup(list, group, groups)) return add(list, additions, copies);
  const entries = toEntries(list, group.end - 1, additions, copies);
  const placed = entries.map((entry) => ({
    entry,
    place: compare ? placeIn(list, group, valueOf(entry), compare) : group.end,
  }));
  const sorted = compare
    ? placed.toSorted((a, b) => a.place - b.place || compare(valueOf(a.entry), valueOf(b.entry)))
    : placed;
  const inserted = Array.from(
    groupBy(sorted, ({ place }) => place),
    ([place, own]) => ({
      ...besidePlace(group, place),
      entries: copiesOf(
        own.map(({ entry }) => entry),
        copies,
      ),
    }),
  );
  return {
    rewrite: { inserted },
    count: entries.length * copies,
    index: placed[0]!.place + sorted.indexOf(placed[0]!) * copies,
  };
}

/** What only a spread or the like divides from the end is still the last group to a person. */
function isLastGroup(list: List, { end }: Span, groups: readonly Span[]): boolean {
  const { cells } = list.layout;
  const next = list.cellIndex(end - 1) + 1;
  if (next < cells.count && cells.flags(next) & (Flag.AfterBlank | Flag.AfterHeading)) return false;
  return groups.every(
    ({ start }) => start < end || !(list.flags(start) & (Flag.AfterBlank | Flag.AfterHeading | Flag.AfterBarrier)),
  );
}

function comparerFor(list: List, group: Span): Compare | undefined {
  const hasNegations =
    list.layout.cells.hasFlags && list.compartments().some(({ start }) => group.start < start && start < group.end);
  // A doubt is only about moving items, and a list in order has none that would have to move.
  if (hasNegations || tiesOf(list.layout).some(({ isKept }) => !isKept)) return undefined;
  const order = followedOrder(list, [group], orderOfValues(list, {}), false);
  if (order === undefined) return undefined;
  const [{ compare }, textOf] = [createOrdering(order), sortingTextOf(list)];
  // Several imports may be of one module.
  const isImport = list.layout.topic === "imports";
  return (a, b) => compare(textOf(a), textOf(b)) || (isImport ? compare(a, b) : 0);
}

/** A longer group is searched by halves. */
const MAX_COMPARED = 2000;

/** The place that leaves the fewest items on the wrong side, since the group may have strays. */
function placeIn({ values }: List, { start, end }: Span, value: string, compare: Compare): number {
  if (end - start > MAX_COMPARED)
    return start + firstIndexWhere(end - start, (at) => compare(values.item(start + at), value) > 0);
  let best = { place: start, score: 0 };
  for (let item = start, score = 0; item < end; item++) {
    score += compare(values.item(item), value) <= 0 ? 1 : -1;
    if (score > best.score) best = { place: item + 1, score };
  }
  return best.place;
}
