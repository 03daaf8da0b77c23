// The planner of every merge by items. A `Placement` is all that differs between a kept-sorted list and another.

import { groupBy } from "../core/groups";
import type { Span } from "../core/indexes";
import type { Reading } from "../list/layout";
import { List } from "../list/list";
import type { Entry, Insertion, Rewrite } from "../operations/rewrite";
import { decide, entriesOf, sameEntries, type Decision } from "./decisions";
import { fixturesOf, readWith, TRAVELLING, type Fixtures } from "./fixtures";
import { namedItems, type NamedItem } from "./named-items";
import { mapVersions, SIDES, type Side, type Versions } from "./versions";

export type Role = "ours" | "theirs";
export interface Place extends Pick<Insertion, "beside" | "side"> {
  /** A blank line comes with the item, above it. */
  readonly isApart?: boolean;
}

/** The versions of a list in one reading, with one side as the receiver of the other's changes. */
export interface Roles {
  readonly receiver: Role;
  readonly giver: Role;
  readonly lists: Versions<List>;
  readonly items: Versions<readonly NamedItem[]>;
  readonly fixtures: Versions<Fixtures>;
}

/** How the giver's items get into the receiver's list. */
export interface Route {
  /** Where an item of the giver goes. Undefined if it has no place there. */
  placeOf(given: NamedItem): Place | undefined;
  /** Whether an item that both have is to leave the receiver's place for the giver's. Undefined if that is in doubt. */
  isMoved?(decision: Decision): boolean | undefined;
}

export interface Placement {
  /** All that the merge replaces of a version. */
  spanOf(list: List, side: Side): Span;
  /** Every comment belongs to the item below it, and none is a heading. */
  readonly hasNoHeadings?: boolean;
  /** The side to try first as the receiver. */
  firstReceiver?(lists: Versions<List>): Role;
  /** Undefined if the giver has changed more than can be handed over. */
  routeFor(roles: Roles): Route | undefined;
}

/** Items on which the sides disagree. */
export interface Dispute {
  readonly entries: Required<Versions<readonly Entry[]>>;
  /** The version of them that `MergePlan.rewrite` leaves in the list, to hold their place. */
  readonly standIns: readonly Entry[];
}

/** How one side's list takes the other's changes. */
export interface MergePlan {
  readonly receiver: Role;
  readonly list: List;
  readonly reading: Reading | undefined;
  /** Every change that is agreed, and a stand-in for each dispute. */
  readonly rewrite: Rewrite;
  /** The same with the disputed items as each version has them. Undefined where one of those has no place. */
  readonly rewrites: Readonly<Record<Side, Rewrite>> | undefined;
  readonly disputes: readonly Dispute[];
}

/**
 * Only items pass from one side to the other. So the side that changed more than its items receives: the one that
 * added a heading, say. A plan without disputes goes before one with. Undefined if both sides changed more.
 */
export function planMerge(given: Versions<List>, placement: Placement): MergePlan | undefined {
  let disputed: MergePlan | undefined;
  const fixturesIn = (list: List, side: Side): Fixtures => fixturesOf(list, placement.spanOf(list, side));
  // What looks like a heading in one version may be an item's own comment in another.
  for (const reading of placement.hasNoHeadings ? [TRAVELLING] : [undefined, TRAVELLING]) {
    const lists = mapVersions(given, (list) => readWith(list, reading));
    const fixtures = mapVersions(lists, fixturesIn);
    const mayLoseHeading = reading && !placement.hasNoHeadings && given.base;
    if (mayLoseHeading && fixtures.base!.text !== fixturesIn(given.base, "base").text) break;
    const items = namedItems(lists);
    const decisions = decide(items);
    const first = placement.firstReceiver?.(lists) ?? "ours";
    for (const receiver of [first, otherThan(first)]) {
      const roles = { receiver, giver: otherThan(receiver), lists, items, fixtures };
      const route = placement.routeFor(roles);
      const parts = route && planFor(roles, route, decisions);
      const plan = parts && { receiver, list: lists[receiver], reading, ...parts };
      if (plan?.disputes.length === 0) return plan;
      disputed ??= plan;
    }
  }
  return disputed;
}

const otherThan = (role: Role): Role => (role === "ours" ? "theirs" : "ours");

function planFor(
  roles: Roles,
  route: Route,
  decisions: readonly Decision[],
): Pick<MergePlan, "rewrite" | "rewrites" | "disputes"> | undefined {
  const standInsOf = (items: Decision["items"]): readonly NamedItem[] =>
    items[roles.receiver].length > 0 ? items[roles.receiver] : items[roles.giver];
  const rewrite = rewriteFor(roles, route, decisions, standInsOf);
  if (!rewrite) return undefined;
  const disputes = decisions
    .filter(({ merged }) => !merged)
    .map(({ items }) => ({
      entries: { base: entriesOf(items.base), ours: entriesOf(items.ours), theirs: entriesOf(items.theirs) },
      standIns: entriesOf(standInsOf(items)),
    }));
  const [base, ours, theirs] = SIDES.map((side) =>
    disputes.length > 0 ? rewriteFor(roles, route, decisions, (items) => items[side]) : rewrite,
  );
  return { rewrite, disputes, rewrites: base && ours && theirs && { base, ours, theirs } };
}

/** The receiver's list with every change that is agreed, and with the disputed items that `choose` gives. */
function rewriteFor(
  { receiver, giver, lists }: Roles,
  route: Route,
  decisions: readonly Decision[],
  choose: (items: Decision["items"]) => readonly NamedItem[],
): Rewrite | undefined {
  const removed: number[] = [];
  const replaced = new Map<number, Entry>();
  const arrivals: { entry: Entry; place: Place; rank: number }[] = [];
  for (const decision of decisions) {
    const { items, merged } = decision;
    const [own, given] = [items[receiver], items[giver]];
    const wanted = merged ?? entriesOf(choose(items));
    const isMoved = route.isMoved ? route.isMoved(decision) : false;
    if (isMoved === undefined) return undefined;
    if (!isMoved && sameEntries(wanted, entriesOf(own))) continue;
    const staying = isMoved ? 0 : Math.min(own.length, wanted.length);
    for (const [at, { index }] of own.entries()) {
      if (at < staying) replaced.set(index, { above: undefined, trail: undefined, ...wanted[at]! });
      else removed.push(index);
    }
    for (let at = staying; at < wanted.length; at++) {
      // Rivals stand at one place, so that a merge of lines sees them.
      const isBesideOwn = !merged && own.length > 0 && !isMoved;
      const source = given[merged ? at : 0];
      const place: Place | undefined = isBesideOwn
        ? { beside: own.at(-1)!.index, side: "after" }
        : source && route.placeOf(source);
      if (!place) return undefined;
      const entry = wanted[at]!;
      const spaced = place.isApart ? { ...entry, above: lists[receiver].layout.eol + (entry.above ?? "") } : entry;
      arrivals.push({ entry: spaced, place, rank: isBesideOwn ? -1 : source!.index });
    }
  }
  arrivals.sort((a, b) => a.rank - b.rank);
  const inserted = Array.from(groupBy(arrivals, ({ place }) => `${place.side} ${place.beside}`).values(), (group) => ({
    beside: group[0]!.place.beside,
    side: group[0]!.place.side,
    entries: group.map(({ entry }) => entry),
  }));
  return { removed: removed.sort((a, b) => a - b), replaced, inserted };
}
