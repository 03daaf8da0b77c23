import { groupBy } from "../../core/groups";
import { Flag } from "../../list/cells";
import type { List } from "../../list/list";
import { spanOfList, type Fixtures } from "../fixtures";
import type { NamedItem } from "../named-items";
import type { Place, Placement, Role } from "../plan";
import type { Side } from "../versions";
import type { Placing } from "./shared-order";

/** How the items of a list without a rule are placed. A side that moved some, or laid the list out anew, has to receive. */
export function byNeighbours(placing: Placing): Placement {
  return {
    spanOf: spanOfList,
    firstReceiver: ({ base, ours, theirs }) =>
      base && leadOf(theirs) !== leadOf(base) && leadOf(ours) === leadOf(base) ? "theirs" : "ours",
    routeFor({ receiver, giver, lists, items, fixtures }) {
      const arrangementOf = (side: Side): Arrangement => ({ items: items[side], fixtures: fixtures[side] });
      const changesOnlyItems = (other: Side): boolean => keepsPlaces(arrangementOf(giver), arrangementOf(other));
      if (!changesOnlyItems("base") && !changesOnlyItems(receiver)) return undefined;
      const sideList = (side: Role): SideList => ({ list: lists[side], items: items[side] });
      const places = placesOfArrivals(sideList(receiver), sideList(giver), placing, receiver === "ours");
      return { placeOf: ({ index }) => places.get(index) };
    },
  };
}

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

/** One side's version of a list. */
interface SideList {
  readonly list: List;
  readonly items: readonly NamedItem[];
}

/**
 * Where the items that only the giver has go in the receiver's list, by their index in the giver's.
 *
 * An item follows the nearest one before it that both have. It stays in its group: for each heading or blank line
 * between the two in the giver's list, it passes one in the receiver's. Among what the receiver has put there, it goes by
 * the list's order, or else ours go first. One that stands apart does so here too. An item has no place if the receiver lacks its group.
 */
function placesOfArrivals(
  receiver: SideList,
  giver: SideList,
  { compare }: Placing,
  isOursReceiving: boolean,
): Map<number, Place> {
  const twins = twinsOf(receiver.items, giver.items);
  const shared = new Set(twins.values());
  const areSpaced = [receiver, giver].some(({ list }) => isSpaced(list));
  const [ownStarts, givenStarts] = [groupStartsOf(receiver.list, areSpaced), groupStartsOf(giver.list, areSpaced)];
  const { count, values } = receiver.list;
  const places = new Map<number, Place>();
  // The next arrival goes before the receiver's item `next`, in the group of that item or of the one before.
  let [next, isInNextGroup, isLost] = [0, true, false];
  const hasEndOfGroup = (): boolean => next === count || (!isInNextGroup && ownStarts.has(next));
  const pass = (): void => {
    next++;
    isInNextGroup = false;
  };
  for (const { index } of giver.items) {
    if (twins.has(index)) {
      [next, isInNextGroup, isLost] = [twins.get(index)! + 1, false, false];
      continue;
    }
    const goesLater = (): boolean =>
      compare ? compare(values.item(next), giver.list.values.item(index)) <= 0 : isOursReceiving;
    if (!areSpaced && next > 0 && !isInNextGroup && standsApart(giver.list, index)) {
      while (next < count && !shared.has(next) && standsApart(receiver.list, next) && goesLater()) pass();
      if (hasEndOfGroup()) {
        places.set(index, { beside: next - 1, side: "after", isApart: true });
        continue;
      }
    }
    if (givenStarts.has(index)) {
      while (!hasEndOfGroup() && !shared.has(next)) pass();
      isLost ||= next === count || !hasEndOfGroup();
      isInNextGroup = true;
    }
    while (!hasEndOfGroup() && !shared.has(next) && goesLater()) pass();
    // What the giver divides from the next item must be divided from it here too.
    const needsDivider = givenStarts.has(index + 1) && twins.get(index + 1) === next && !hasEndOfGroup();
    if (isLost || needsDivider) continue;
    if (count === 0) places.set(index, { beside: 0, side: "end" });
    else places.set(index, isInNextGroup ? { beside: next, side: "before" } : { beside: next - 1, side: "after" });
  }
  return places;
}

/** For each item of the giver, the receiver's item of that name. */
function twinsOf(own: readonly NamedItem[], given: readonly NamedItem[]): Map<number, number> {
  const byName = groupBy(own, ({ name }) => name);
  const twins = new Map<number, number>();
  for (const { name, index } of given) {
    const twin = byName.get(name)?.shift();
    if (twin) twins.set(index, twin.index);
  }
  return twins;
}

/** Whether blank lines are just the list's way of dividing its items. */
function isSpaced(list: List): boolean {
  const { syntax, convention } = list.layout;
  if (convention?.sections) return false;
  return (
    (syntax.shape === "lines" && syntax.isSpaced === true) ||
    (list.count > 2 && list.sections(true).length === list.count)
  );
}

/** Whether an item of several lines has a blank line on each side, and no heading above it. */
function standsApart(list: List, item: number): boolean {
  const dividers = list.flags(item) & (Flag.AfterBlank | Flag.AfterHeading | Flag.AfterBarrier);
  const endsGroup = item + 1 === list.count || (list.flags(item + 1) & Flag.AfterBlank) !== 0;
  return (
    dividers === Flag.AfterBlank && endsGroup && list.body(item).includes("\n") && !list.layout.convention?.sections
  );
}

function groupStartsOf(list: List, isSpaced: boolean): Set<number> {
  const laterGroups = list.sections(!isSpaced).slice(1);
  return new Set(laterGroups.map(({ start }) => start));
}
