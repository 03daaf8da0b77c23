import { groupBy } from "../../core/groups";
import type { List } from "../../list/list";
import type { Entry, Rewrite } from "../../operations/rewrite";
import { decide, entriesOf, sameEntries, type Decision } from "../decisions";
import { fixturesOf, readWith, spanOfList, TRAVELLING, type Fixtures } from "../fixtures";
import { namedItems, type NamedItem } from "../named-items";
import { mapVersions, SIDES, type Side, type Versions } from "../versions";
import { placesOfArrivals, type Place } from "./places";
import type { Placing } from "./shared-order";

/** How one side's list takes the other's changes. */
export interface UnruledPlan {
  readonly receiver: "ours" | "theirs";
  readonly list: List;
  /** What the list becomes in each version. They differ only in the disputed items. */
  readonly rewrites: Readonly<Record<Side, Rewrite>>;
  readonly hasDisputes: boolean;
}

/**
 * Only items pass from one side to the other. So the side that changed more than its items receives: the one that moved
 * some, added a heading or laid the list out anew. Undefined if both did.
 */
export function planUnruled(given: Versions<List>, placing: Placing): UnruledPlan | undefined {
  let disputed: UnruledPlan | undefined;
  const fixturesIn = (list: List): Fixtures => fixturesOf(list, spanOfList(list));
  // What looks like a heading in one version may be an item's own comment in another.
  for (const reading of [undefined, TRAVELLING]) {
    const lists = mapVersions(given, (list) => readWith(list, reading));
    const fixtures = mapVersions(lists, fixturesIn);
    if (reading && given.base && fixtures.base!.text !== fixturesIn(given.base).text) break;
    const items = namedItems(lists);
    const decisions = decide(items);
    const isLaidOutAnew =
      lists.base && leadOf(lists.theirs) !== leadOf(lists.base) && leadOf(lists.ours) === leadOf(lists.base);
    for (const [receiver, giver] of isLaidOutAnew ? ROLES.toReversed() : ROLES) {
      const changesOnlyItems = (other: Side): boolean =>
        keepsPlaces(
          { items: items[giver], fixtures: fixtures[giver] },
          { items: items[other], fixtures: fixtures[other] },
        );
      if (!changesOnlyItems("base") && !changesOnlyItems(receiver)) continue;
      const sideList = (side: typeof giver): { list: List; items: NamedItem[] } => ({
        list: lists[side],
        items: items[side],
      });
      const places = placesOfArrivals(sideList(receiver), sideList(giver), placing, receiver === "ours");
      const [base, ours, theirs] = SIDES.map((side) => rewriteFor(side, decisions, receiver, giver, places));
      if (!base || !ours || !theirs) continue;
      const hasDisputes = decisions.some(({ merged }) => !merged);
      const plan = { receiver, list: lists[receiver], rewrites: { base, ours, theirs }, hasDisputes };
      if (!hasDisputes) return plan;
      disputed ??= plan;
    }
  }
  return disputed;
}

const ROLES = [
  ["ours", "theirs"],
  ["theirs", "ours"],
] as const;

/** The white space before a list's first item, which shows its layout. */
function leadOf(list: List): string {
  return list.count > 0 ? /^\s*/.exec(list.layout.text.slice(list.layout.open, list.cell(0).bullet))![0] : "";
}

interface Arrangement {
  readonly items?: readonly NamedItem[];
  readonly fixtures?: Fixtures;
}

/** Whether two versions have the same fixtures, and the items that they share in one order and under the same headings. */
function keepsPlaces(own: Arrangement, other: Arrangement): boolean {
  if (!other.items) return own.fixtures!.text === "";
  const placesIn = ({ items, fixtures }: Arrangement, { items: others }: Arrangement): string => {
    const unmatched = groupBy(others!, ({ name }) => name);
    const shared = items!.filter(({ name }) => unmatched.get(name)?.pop());
    return JSON.stringify([fixtures!.text, shared.map(({ name, index }) => [name, fixtures!.before[index]])]);
  };
  return placesIn(own, other) === placesIn(other, own);
}

/** The receiver's list with every change that is agreed, and with the disputed items as `side` has them. */
function rewriteFor(
  side: Side,
  decisions: readonly Decision[],
  receiver: Side,
  giver: Side,
  places: ReadonlyMap<number, Place>,
): Rewrite | undefined {
  const removed: number[] = [];
  const replaced = new Map<number, Entry>();
  const arrivals: { entry: Entry; place: Place; rank: number }[] = [];
  for (const { items, merged } of decisions) {
    const [own, given] = [items[receiver], items[giver]];
    const wanted = merged ?? entriesOf(items[side]);
    if (sameEntries(wanted, entriesOf(own))) continue;
    for (const [at, { index }] of own.entries()) {
      if (at < wanted.length) replaced.set(index, { above: undefined, trail: undefined, ...wanted[at]! });
      else removed.push(index);
    }
    for (let at = own.length; at < wanted.length; at++) {
      // Rivals stand at one place, so that a merge of lines sees them.
      const source = given[merged ? at : 0];
      const besideOwn = !merged && own.length > 0;
      const place = besideOwn ? ({ beside: own.at(-1)!.index, side: "after" } as const) : places.get(source!.index);
      if (!place) return undefined;
      arrivals.push({ entry: wanted[at]!, place, rank: besideOwn ? -1 : source!.index });
    }
  }
  arrivals.sort((a, b) => a.rank - b.rank);
  const inserted = Array.from(groupBy(arrivals, ({ place }) => `${place.side} ${place.beside}`).values(), (group) => ({
    ...group[0]!.place,
    entries: group.map(({ entry }) => entry),
  }));
  return { removed: removed.sort((a, b) => a - b), replaced, inserted };
}
