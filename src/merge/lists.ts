import { groupBy } from "../core/groups";
import { indexArray, shiftSpan } from "../core/indexes";
import { finish, type Runner } from "../core/work";
import { prepareChange } from "../document/prepare-change";
import { sift } from "../document/sift";
import type { Keeper } from "../operations/kept/keeper";
import type { Insertion } from "../operations/rewrite";
import { writeList } from "../operations/write/write";
import { fixFile } from "../rules/fix";
import type { KeptFile } from "../rules/kept-file";
import { applyEdits, type Edit } from "../text/edits";
import { Refusal } from "../text/refusal";
import { counterpartsIn, placedLists, spanOfKept, textOfList, type PlacedList } from "./counterparts";
import { readWith } from "./fixtures";
import { planKept } from "./kept-placement";
import { type MergePlan } from "./plan";
import { areAllDifferent, editedVersions, mapVersions, SIDES, type Side, type Versions } from "./versions";

interface ListMerge {
  readonly lists: Versions<PlacedList>;
  readonly plan: MergePlan;
}

/**
 * The three files, with each kept-sorted list that both sides changed replaced in all of them by its merge. A merge of
 * lines then has nothing to do in that list. Only disputed items keep their three versions, all at one place, so that
 * it finds a conflict there and nowhere else.
 *
 * The lists of one depth are merged together, so a file is read a few times for each depth and not for each list. Inner
 * lists go first, since they are part of the items of outer ones.
 */
export async function mergeKeptLists(start: Versions<KeptFile>, runner: Runner): Promise<Versions<KeptFile>> {
  let models = start;
  const depths = new Set((await changedOnBothSides(start)).map(({ ours }) => ours.depth));
  for (const depth of [...depths].sort((a, b) => b - a)) {
    const merges: ListMerge[] = [];
    for (const lists of await changedOnBothSides(models)) {
      const plan = lists.ours.depth === depth && planKept(mapVersions(lists, ({ keeper }) => keeper));
      if (plan) merges.push({ lists, plan });
    }
    const edits: Record<Side, Edit[]> = { base: [], ours: [], theirs: [] };
    for (const [receiver, own] of groupBy(merges, ({ plan }) => plan.receiver)) {
      const { accepted, result } = await sift(own, (some) => mergedTexts(models[receiver], some, runner));
      for (const [at, { lists }] of accepted.entries()) {
        for (const side of SIDES) {
          if (lists[side]) edits[side].push({ ...spanOfKept(lists[side].keeper), text: result[at]![side]! });
        }
      }
    }
    models = editedVersions(models, edits);
  }
  return models;
}

export async function changedOnBothSides(models: Versions<KeptFile>): Promise<Versions<PlacedList>[]> {
  return (await counterpartsIn(models)).filter((lists) =>
    areAllDifferent(mapVersions(lists, ({ keeper }) => textOfList(keeper))),
  );
}

/** For each of `merges`, whose plans are for `model`, the text that its list gets in each version. */
async function mergedTexts(model: KeptFile, merges: readonly ListMerge[], runner: Runner): Promise<Versions<string>[]> {
  const outcomes = merges.map(({ plan: { list, rewrite } }) => ({ list, rewrite }));
  const unordered = model.withFile((await prepareChange(model.file, outcomes, runner)).result());
  const places = merges.map(({ lists, plan }) => lists[plan.receiver].place);
  const keepersAtPlaces = (all: readonly Keeper[]): Keeper[] => {
    const byPlace = new Map(placedLists(all).map(({ place, keeper }) => [place, keeper]));
    return places.flatMap((place) => byPlace.get(place) ?? []);
  };
  const { change, refusals } = await fixFile(unordered, keepersAtPlaces, runner);
  if (refusals.length > 0) throw new Refusal(refusals[0]);
  const countAtDepth = async (each: KeptFile): Promise<number> =>
    placedLists((await each.kept()).keepers).filter(({ depth }) => depth === merges[0]?.lists.ours.depth).length;
  const merged = unordered.withFile(change.result());
  if ((await countAtDepth(merged)) !== (await countAtDepth(model))) throw new Refusal("A list is no longer one.");
  return keepersAtPlaces((await merged.kept()).keepers).map((keeper, at) => {
    const { plan } = merges[at]!;
    const textFor = (side: Side): string =>
      plan.disputes.length > 0 ? textWithDisputes(keeper, plan, side) : textOfList(keeper);
    return { base: textFor("base"), ours: textFor("ours"), theirs: textFor("theirs") };
  });
}

/** The text of a merged list, with one side's version of each dispute in place of the items that stand in for it. */
function textWithDisputes(keeper: Keeper, { disputes, reading }: MergePlan, side: Side): string {
  const list = readWith(keeper.list, reading);
  const byBody = groupBy(indexArray(0, list.count), (item) => list.body(item));
  const removed: number[] = [];
  const inserted: Insertion[] = [];
  for (const { entries, standIns } of disputes) {
    const items = standIns.flatMap(({ body }) => byBody.get(body.trim())?.shift() ?? []);
    if (items.length < standIns.length) throw new Refusal("A disputed item is no longer in its list.");
    for (const item of items) removed.push(item);
    if (entries[side].length > 0) inserted.push({ beside: items[0]!, side: "before", entries: entries[side] });
  }
  const { edits } = finish(writeList(list, { removed: removed.sort((a, b) => a - b), inserted }));
  const span = spanOfKept(keeper);
  if (edits.some(({ start, end }) => start < span.start || end > span.end))
    throw new Refusal("The dispute reaches past its list.");
  return applyEdits(
    textOfList(keeper),
    edits.map((edit) => shiftSpan(edit, -span.start)),
  );
}
