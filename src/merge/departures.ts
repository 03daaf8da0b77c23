import { addToGroup } from "../core/groups";
import { indexArray } from "../core/indexes";
import { List } from "../list/list";
import { KeptFile } from "../rules/kept-file";
import { Owners } from "./owners";
import { allVersions, mapVersions, type Versions } from "./versions";

/** Where the items of a file lie. An item that leaves one list may be found in another. */
class Whereabouts {
  private readonly byValue = new Map<string, { list: List; item: number }[]>();

  constructor(
    lists: readonly List[],
    private readonly owners: Owners,
  ) {
    for (const list of lists.filter(({ info }) => !info.fault)) {
      for (const [item, value] of list.values.toArray().entries()) addToGroup(this.byValue, value, { list, item });
    }
    this.addresses = new Set(lists.map((list) => this.addressOf(list)));
  }

  /** Those of all its lists. */
  readonly addresses: ReadonlySet<string>;

  /** The addresses of the lists that have an item of this value, and of this body if that is given. */
  holdersOf(value: string, body?: string): string[] {
    return (this.byValue.get(value) ?? [])
      .filter(({ list, item }) => body === undefined || list.body(item) === body)
      .map(({ list }) => this.addressOf(list));
  }

  /** What a list is known by in every version. */
  private addressOf(list: List): string {
    return `${list.info.path?.withoutPositions} ${this.owners.of(list)}`;
  }
}

/**
 * Whether items that left one of the `changed` lists for another put the two sides at odds. They do if both sides took an
 * item out and did not put it in the same place. They also do if a side split the list, since nothing tells to which
 * part the other side's changes belong.
 */
export async function haveRivalDepartures(
  models: Versions<KeptFile>,
  changed: readonly Versions<List>[],
): Promise<boolean> {
  const shrunk = changed.flatMap((lists) => {
    const gone = { ours: goneFrom(lists.base, lists.ours), theirs: goneFrom(lists.base, lists.theirs) };
    return gone.ours.size + gone.theirs.size > 0 ? { base: lists.base!, gone } : [];
  });
  if (shrunk.length === 0) return false;
  const places = await allVersions(
    mapVersions(models, async ({ file }) => new Whereabouts((await file.outline()).lists, await Owners.of(file))),
  );
  const arrivals = (side: "ours" | "theirs", value: string, body?: string): string[] => {
    const old = new Set(places.base!.holdersOf(value));
    return places[side].holdersOf(value, body).filter((address) => !old.has(address));
  };
  return shrunk.some(({ base, gone }) => {
    const goesTwoWays = (item: number): boolean =>
      gone.theirs.has(item) &&
      String(arrivals("ours", base.values.item(item))) !== String(arrivals("theirs", base.values.item(item)));
    const isSplitBy = (side: "ours" | "theirs", other: "ours" | "theirs"): boolean => {
      const destinations = [...gone[side]]
        .filter((item) => !gone[other].has(item))
        .map((item) => arrivals(side, base.values.item(item), base.body(item)))
        .filter(({ length }) => length > 0);
      const isNew = (address: string): boolean => !places.base!.addresses.has(address);
      return destinations.flat().some(isNew) || (destinations.length > 1 && 2 * destinations.length >= base.count);
    };
    return [...gone.ours].some(goesTwoWays) || isSplitBy("ours", "theirs") || isSplitBy("theirs", "ours");
  });
}

/** The items of `base` whose values `side` lacks. */
function goneFrom(base: List | undefined, side: List): Set<number> {
  const kept = new Set(side.values);
  return new Set(indexArray(0, base?.count ?? 0).filter((item) => !kept.has(base!.values.item(item))));
}
