import { groupBy } from "../core/groups";
import { firstIndexWhere, type Span } from "../core/indexes";
import { List } from "../list/list";
import type { Keeper } from "../operations/kept/keeper";
import { spanOfKept } from "./counterparts";
import { planMerge, type MergePlan, type Roles, type Route } from "./plan";
import { mapVersions, type Versions } from "./versions";

/** The plan for a kept-sorted list. New items are put at the end of their section, and not yet in order. */
export function planKept(keepers: Versions<Keeper>): MergePlan | undefined {
  return planMerge(
    mapVersions(keepers, ({ list }) => list),
    {
      spanOf: (_, side) => spanOfKept(keepers[side]!),
      hasNoHeadings: keepers.ours.by === "markers",
      routeFor: bySections,
    },
  );
}

function bySections({ receiver, giver, lists, fixtures }: Roles): Route | undefined {
  const isGiverUnchanged = fixtures[giver].text === (fixtures.base?.text ?? "");
  if (!isGiverUnchanged && fixtures[giver].text !== fixtures[receiver].text) return undefined;
  const [own, given] = [lists[receiver].sections(), lists[giver].sections()];
  const headingOf = (list: List, { start }: Span): string =>
    start === 0 ? "" : list.layout.text.slice(list.cell(start - 1).end, list.cell(start).start).trim();
  const byHeading = groupBy(own, (section) => headingOf(lists[receiver], section));
  return {
    placeOf({ index }) {
      const at = firstIndexWhere(given.length, (section) => given[section]!.end > index);
      const twin = own.length === given.length ? own[at] : byHeading.get(headingOf(lists[giver], given[at]!))?.[0];
      if (twin) return { beside: twin.end - 1, side: "after" };
      return lists[receiver].count > 0 || given.length > 1 ? undefined : { beside: 0, side: "end" };
    },
    /** The giver may have put an item under another heading. */
    isMoved({ items, merged }) {
      const [[old], [kept], [handed]] = [items.base, items[receiver], items[giver]];
      if (!old || !kept || !handed) return false;
      const earlier = isGiverUnchanged ? fixtures.base!.before[old.index] : fixtures[receiver].before[kept.index];
      if (fixtures[giver].before[handed.index] === earlier) return false;
      return isGiverUnchanged && (merged ?? items[receiver]).length === items[giver].length ? true : undefined;
    },
  };
}
