import { itemNames } from "../../conventions/item-names";
import { groupBy } from "../../core/groups";
import { indexArray, overlaps } from "../../core/indexes";
import { depthsOf } from "../../document/nesting";
import { isParsed } from "../../formats/format";
import type { List } from "../../list/list";
import { isObjection } from "../../list/meaning";
import type { KeptFile } from "../../rules/kept-file";
import { allVersions, mapVersions, presentVersions, type Versions } from "../versions";

/** The versions of one list that no rule keeps, and how many lists hold ours. */
export interface UnruledList {
  readonly lists: Versions<List>;
  readonly depth: number;
}

/** Past this many changed lists of one family, comparing them takes too long. */
const MAX_CHANGED = 500;

const textOf = ({ info }: List, { file }: KeptFile): string => file.text.slice(info.start, info.end);
const familyOf = ({ info }: List): string => `${info.kind} ${info.path?.withoutPositions ?? "\n"}`;
const bodiesOf = (list: List): string[] => indexArray(0, list.count).map((item) => list.body(item));

/**
 * The lists without a rule that both sides changed, each with its other versions. A wrong match would put the items of
 * one list into another. So a list is matched only by a name that is its alone in every version, or by most of its
 * items, where no other changed list has those.
 */
export async function unruledChangedOnBothSides(models: Versions<KeptFile>): Promise<UnruledList[]> {
  const all = await allVersions(mapVersions(models, unruledListsOf));
  const depths = new Map(depthsOf(all.ours).map((depth, at) => [all.ours[at]!, depth]));
  const families = mapVersions(all, (lists) => groupBy(lists, familyOf));
  return [...families.ours.keys()]
    .flatMap((name) =>
      matched(
        mapVersions(families, (own) => own.get(name) ?? []),
        models,
      ),
    )
    .filter((lists) => presentVersions(lists).every((list) => !list.info.fault && !isObjection(list.verdict)))
    .map((lists) => ({ lists, depth: depths.get(lists.ours)! }));
}

async function unruledListsOf(model: KeptFile): Promise<List[]> {
  const { file } = model;
  const { isOneList, format } = file.profile;
  const { lists } = await file.outline();
  const isLines = isOneList === "always" || (lists.length === 0 && !isParsed(format) && format.dialect.kind !== "code");
  const { keepers } = await model.kept();
  const kept = new Set(keepers.map(({ list: { info } }) => `${info.start} ${info.end}`));
  const others = [...keepers.flatMap(({ within }) => within ?? []), ...file.conflicts];
  return (isLines ? [await file.lines()] : lists).filter(
    ({ info }) => !kept.has(`${info.start} ${info.end}`) && !others.some((span) => overlaps(span, info)),
  );
}

function matched(family: Versions<readonly List[]>, models: Versions<KeptFile>): Versions<List>[] {
  const texts = mapVersions(family, (lists, side) => new Set(lists.map((list) => textOf(list, models[side]!))));
  const isNew = (side: "ours" | "theirs") => (list: List) =>
    [texts.base, texts[side === "ours" ? "theirs" : "ours"]].every(
      (others) => !others?.has(textOf(list, models[side])),
    );
  const isGone = (list: List): boolean =>
    [texts.ours, texts.theirs].every((others) => !others.has(textOf(list, models.base!)));
  const [ours, theirs] = [family.ours.filter(isNew("ours")), family.theirs.filter(isNew("theirs"))];
  const base = family.base?.filter(isGone);
  if (ours.length === 0 || theirs.length === 0 || ours.length + theirs.length > MAX_CHANGED) return [];

  const { path } = ours[0]!.info;
  const isInArray = path !== undefined && path.withoutPositions !== path.stem;
  const counts = new Set(presentVersions(family).map(({ length }) => length));
  // Where records have come or gone, a side may have moved an item from one to another.
  if (isInArray && counts.size > 1) return [];
  // A list that both sides brought is one item of the list around it, on which they have to agree.
  if (base?.length === 0) return [];
  if (path && !isInArray && Math.max(...counts) === 1) return [{ base: base?.[0], ours: ours[0]!, theirs: theirs[0]! }];
  if (!base) return [...successors(ours, theirs)].map(([own, other]) => ({ ours: own, theirs: other }));
  const [inOurs, inTheirs] = [successors(base, ours), successors(base, theirs)];
  return base
    .filter((old) => inOurs.has(old) && inTheirs.has(old))
    .map((old) => ({ base: old, ours: inOurs.get(old)!, theirs: inTheirs.get(old)! }));
}

/** For each old list, the one new list that has most of its items, and most of no other's. */
function successors(olds: readonly List[], news: readonly List[]): Map<List, List> {
  const namesOf = (list: List): string[] => itemNames(list, list.layout.naming).map(({ text }) => text);
  const held = news.map((list) => ({ list, names: new Set(namesOf(list)), bodies: new Set(bodiesOf(list)) }));
  const claims = olds.map((old) => {
    // The records of an array all have the same keys, so only their values tell them apart.
    const by = old.layout.syntax.items.kind === "members" ? "bodies" : "names";
    const own = by === "names" ? namesOf(old) : bodiesOf(old);
    const candidates = held.filter((each) => 2 * own.filter((item) => each[by].has(item)).length > own.length);
    return { old, candidates: candidates.map(({ list }) => list) };
  });
  const claimed = groupBy(
    claims.flatMap(({ candidates }) => candidates),
    (list) => list,
  );
  const sure = claims.filter(({ candidates }) => candidates.length === 1 && claimed.get(candidates[0]!)!.length === 1);
  return new Map(sure.map(({ old, candidates }) => [old, candidates[0]!]));
}
