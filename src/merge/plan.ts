import { groupBy } from "../core/groups";
import { firstIndexWhere, type Span } from "../core/indexes";
import type { Reading } from "../list/layout";
import type { List } from "../list/list";
import type { Keeper } from "../operations/kept/keeper";
import type { Entry, Insertion, Rewrite } from "../operations/rewrite";
import { spanOfKept } from "./counterparts";
import { decide, entriesOf, sameEntries, type Decision } from "./decisions";
import { fixturesOf, readWith, TRAVELLING, type Fixtures } from "./fixtures";
import { namedItems, type NamedItem } from "./named-items";
import { mapVersions, type Versions } from "./versions";

/** Items on which the sides disagree. */
export interface Dispute {
  readonly entries: Required<Versions<readonly Entry[]>>;
  /** The version of them that the rewrite leaves in the list, to hold their place. */
  readonly standIns: readonly Entry[];
}

/** How one side's list takes the other's changes. New items are put in their section, and not yet in order. */
export interface MergePlan {
  readonly receiver: "ours" | "theirs";
  readonly list: List;
  readonly reading: Reading | undefined;
  readonly rewrite: Rewrite;
  readonly disputes: readonly Dispute[];
}

/** The side that changed the fixtures, if one did, takes the other's changes to the items. Undefined if both did. */
export function planMerge(keepers: Versions<Keeper>): MergePlan | undefined {
  let disputed: MergePlan | undefined;
  // What looks like a heading in one version may be an item's own comment in another. Between markers it always is.
  for (const reading of keepers.ours.by === "markers" ? [TRAVELLING] : [undefined, TRAVELLING]) {
    const lists = mapVersions(keepers, ({ list }) => readWith(list, reading));
    const fixtures = mapVersions(lists, (list, side) => fixturesOf(list, spanOfKept(keepers[side]!)));
    const { base } = keepers;
    const losesHeading =
      reading && base?.by === "rule" && fixtures.base!.text !== fixturesOf(base.list, spanOfKept(base)).text;
    if (losesHeading) break;
    const decisions = decide(namedItems(lists));
    for (const receiver of ["ours", "theirs"] as const) {
      const parts = planFor(receiver, lists, fixtures, decisions);
      const plan = parts && { receiver, list: lists[receiver], reading, ...parts };
      if (plan?.disputes.length === 0) return plan;
      disputed ??= plan;
    }
  }
  return disputed;
}

function planFor(
  receiver: MergePlan["receiver"],
  lists: Versions<List>,
  fixtures: Versions<Fixtures>,
  decisions: readonly Decision[],
): Pick<MergePlan, "rewrite" | "disputes"> | undefined {
  const giver = receiver === "ours" ? "theirs" : "ours";
  const isGiverUnchanged = fixtures[giver].text === (fixtures.base?.text ?? "");
  if (!isGiverUnchanged && fixtures[giver].text !== fixtures[receiver].text) return undefined;
  /** Whether the giver has put an item under another heading. */
  const wasMoved = ({ base: [old], [receiver]: [own], [giver]: [given] }: Decision["items"]): boolean => {
    if (!old || !own || !given) return false;
    const earlier = isGiverUnchanged ? fixtures.base!.before[old.index] : fixtures[receiver].before[own.index];
    return fixtures[giver].before[given.index] !== earlier;
  };

  const removed: number[] = [];
  const replaced = new Map<number, Entry>();
  const arrivals: Arrival[] = [];
  const disputes: Dispute[] = [];
  for (const { items, merged } of decisions) {
    const [own, given] = [items[receiver], items[giver]];
    const wanted = merged ?? entriesOf(own.length > 0 ? own : given);
    if (!merged) {
      const entries = { base: entriesOf(items.base), ours: entriesOf(items.ours), theirs: entriesOf(items.theirs) };
      disputes.push({ entries, standIns: wanted });
    }
    const isMoved = wasMoved(items);
    if (isMoved && (!isGiverUnchanged || wanted.length !== given.length)) return undefined;
    if (!isMoved && sameEntries(wanted, entriesOf(own))) continue;
    if (!isMoved && wanted.length === own.length) {
      own.forEach(({ index }, at) => replaced.set(index, { above: undefined, trail: undefined, ...wanted[at]! }));
      continue;
    }
    for (const { index } of own) removed.push(index);
    wanted.forEach((entry, at) => arrivals.push({ entry, from: given[at]! }));
  }
  const inserted = insertionsOf(lists[receiver], lists[giver], arrivals);
  return inserted && { rewrite: { removed: removed.sort((a, b) => a - b), replaced, inserted }, disputes };
}

/** An entry that comes from the other side, and the item that it is there. */
interface Arrival {
  readonly entry: Entry;
  readonly from: NamedItem;
}

/** The entries go to the end of the section that has their heading above it. */
function insertionsOf(receiver: List, giver: List, arrivals: readonly Arrival[]): Insertion[] | undefined {
  const [own, given] = [receiver.sections(), giver.sections()];
  const headingOf = (list: List, { start }: Span): string =>
    start === 0 ? "" : list.layout.text.slice(list.cell(start - 1).end, list.cell(start).start).trim();
  const byHeading = groupBy(own, (section) => headingOf(receiver, section));
  const bySection = groupBy(
    arrivals.toSorted((a, b) => a.from.index - b.from.index),
    ({ from }) => firstIndexWhere(given.length, (at) => given[at]!.end > from.index),
  );
  const inserted: Insertion[] = [];
  for (const [at, group] of bySection) {
    const twin = own.length === given.length ? own[at] : byHeading.get(headingOf(giver, given[at]!))?.[0];
    if (!twin && (receiver.count > 0 || given.length > 1)) return undefined;
    const entries = group.map(({ entry }) => entry);
    inserted.push({ beside: (twin?.end ?? 1) - 1, side: twin ? "after" : "end", entries });
  }
  return inserted;
}
