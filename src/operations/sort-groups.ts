import { List } from "../list/list";
import { sortingTextOf } from "./owners-order";
import { ALL_OTHERS } from "./sort-spec";

/** Gives the place in `groups` of the first pattern that matches an item's name. */
export async function groupFinder(list: List, groups: readonly string[]): Promise<(value: string) => number> {
  if (groups.length === 0) return () => 0;
  const { compileFinder } = await import("../text/finder");
  const finders = groups.map((pattern) => (pattern === ALL_OTHERS ? undefined : compileFinder(pattern, {})));
  const others = groups.includes(ALL_OTHERS) ? groups.indexOf(ALL_OTHERS) : groups.length;
  const nameOf = sortingTextOf(list);
  return (value) => {
    const name = nameOf(value);
    const group = finders.findIndex((finder) => finder?.test(name));
    return group < 0 ? others : group;
  };
}
