import { groupBy } from "../../core/groups";
import { overlaps } from "../../core/indexes";
import { depthsOf } from "../../document/nesting";
import { reachedInData } from "../../document/reach";
import { isParsed } from "../../formats/format";
import { List } from "../../list/list";
import { KeptFile } from "../../rules/kept-file";
import { Owners } from "../owners";
import { sameLists } from "../same-lists";
import { allVersions, areAllDifferent, mapVersions, presentVersions, type Versions } from "../versions";

/** The versions of one list that no rule keeps, and how many lists hold ours. */
export interface UnruledList {
  readonly lists: Versions<List>;
  readonly depth: number;
}

const familyOf = ({ info }: List): string => `${info.kind} ${info.path?.withoutPositions ?? "\n"}`;
const textOf = ({ info }: List, { file }: KeptFile): string => file.text.slice(info.start, info.end);

/** The lists without a rule that both sides changed, each with its other versions. One in doubt is left out. */
export async function unruledChangedOnBothSides(models: Versions<KeptFile>): Promise<UnruledList[]> {
  const all = await allVersions(mapVersions(models, unruledListsOf));
  const owners = await allVersions(mapVersions(models, ({ file }) => Owners.of(file)));
  const depths = new Map(depthsOf(all.ours).map((depth, at) => [all.ours[at]!, depth]));
  const families = mapVersions(all, (lists) => groupBy(lists, familyOf));
  const isChangedOnBothSides = (lists: Versions<List>): boolean =>
    areAllDifferent(mapVersions(lists, (list, side) => textOf(list, models[side]!)));
  return [...families.ours.keys()]
    .map((name) => mapVersions(families, (own) => own.get(name) ?? []))
    .filter((family) =>
      areAllDifferent(mapVersions(family, (lists, side) => lists.map((list) => textOf(list, models[side]!)).join())),
    )
    .flatMap((family) => sameLists(family, owners))
    .filter(isChangedOnBothSides)
    .filter((lists) => presentVersions(lists).every((list) => !list.info.fault))
    .map((lists) => ({ lists, depth: depths.get(lists.ours)! }));
}

async function unruledListsOf(model: KeptFile): Promise<List[]> {
  const { file } = model;
  const { isOneList, format } = file.profile;
  const outline = await file.outline();
  const lists = [...outline.lists, ...reachedInData(file, outline)];
  const isLines = isOneList === "always" || (lists.length === 0 && !isParsed(format) && format.dialect.kind !== "code");
  const { keepers } = await model.kept();
  const kept = new Set(keepers.map(({ list: { info } }) => `${info.start} ${info.end}`));
  const others = [...keepers.flatMap(({ within }) => within ?? []), ...file.conflicts];
  return (isLines ? [await file.lines()] : lists).filter(
    ({ info }) => !kept.has(`${info.start} ${info.end}`) && !others.some((span) => overlaps(span, info)),
  );
}
