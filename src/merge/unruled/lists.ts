import { isChangelogName } from "../../conventions/changelogs";
import { groupBy } from "../../core/groups";
import { coverOf, overlaps, shiftSpan, type Span } from "../../core/indexes";
import { finish, type Runner } from "../../core/work";
import { prepareChange } from "../../document/prepare-change";
import { sift } from "../../document/sift";
import { SourceFile } from "../../document/source-file";
import type { List } from "../../list/list";
import { writeList } from "../../operations/write/write";
import type { KeptFile } from "../../rules/kept-file";
import { isGeneratedName } from "../../rules/suggest/passed-over";
import { applyEdits, type Edit } from "../../text/edits";
import { lineStart, nextLineStart } from "../../text/lines";
import { Refusal } from "../../text/refusal";
import { decide } from "../decisions";
import { spanOfList } from "../fixtures";
import { conflictsAmong, type LineMerger } from "../lines";
import { namedItems, type NamedItem } from "../named-items";
import { planMerge, type MergePlan } from "../plan";
import { editedVersions, mapVersions, presentVersions, SIDES, type Side, type Versions } from "../versions";
import { keepsComments } from "./comments";
import { mergeDeclarations } from "./declarations";
import { changesInPlace } from "./in-place";
import { unruledChangedOnBothSides } from "./pairs";
import { byNeighbours } from "./placement";
import { needsRule, placingFor, type Placing } from "./shared-order";

interface UnruledMerge {
  readonly lists: Versions<List>;
  readonly plan: MergePlan;
  readonly rewrites: NonNullable<MergePlan["rewrites"]>;
}

/** Ordinary edits may replace every item of a shorter list. */
const MIN_ITEMS_OF_REWRITE = 5;

/**
 * As `mergeKeptLists`, for the lists that no rule keeps. Nobody has asked us to look after these. So a list is touched
 * only where a merge of lines would fail at it, and never in a file that a tool writes.
 */
export async function mergeUnruledLists(
  start: Versions<KeptFile>,
  mergeLines: LineMerger,
  runner: Runner,
): Promise<Versions<KeptFile>> {
  if (isWrittenByTool(start.ours.file)) return start;
  // A list knows nothing of the release that it stands under.
  if (isChangelogName(start.ours.file.profile.fileName)) return start;
  if (await isBrokenData(start)) return start;
  let models = start;
  const depths = new Set((await unruledChangedOnBothSides(start)).map(({ depth }) => depth));
  for (const depth of [...depths].sort((a, b) => b - a)) {
    const merges: UnruledMerge[] = [];
    const candidates: { lists: Versions<List>; placing?: Placing; isHidden: boolean }[] = [];
    for (const { lists } of (await unruledChangedOnBothSides(models)).filter((each) => each.depth === depth)) {
      if (needsRule(lists)) continue;
      const placing = await placingFor(lists);
      const items = placing && namedItems(lists);
      if (items && !isWrittenAnew(items)) candidates.push({ lists, placing, isHidden: hidesRivals(items) });
      else if (changesInPlace(lists)) candidates.push({ lists, isHidden: false });
    }
    const conflicts = await conflictsAmong(
      candidates.map(({ lists }) => mapVersions(lists, linesOfList)),
      mergeLines,
    );
    const edits: Record<Side, Edit[]> = { base: [], ours: [], theirs: [] };
    const taken: Versions<List>[] = [];
    for (const { lists, placing, isHidden } of candidates.filter(({ isHidden }, at) => isHidden || conflicts[at])) {
      if (taken.some((other) => touch(other, lists))) continue;
      const plan = placing && planMerge(lists, byNeighbours(placing));
      const inPlace = plan?.disputes.length === 0 || isHidden ? undefined : changesInPlace(lists);
      if (inPlace) for (const side of SIDES) edits[side] = edits[side].concat(inPlace[side]);
      else if (plan?.rewrites) merges.push({ lists, plan, rewrites: plan.rewrites });
      if (inPlace || plan?.rewrites) taken.push(lists);
    }
    for (const [receiver, own] of groupBy(merges, ({ plan }) => plan.receiver)) {
      const { file } = models[receiver];
      const { result } = await sift(own, async (some) => {
        for (const side of some.some(({ plan }) => plan.disputes.length > 0)
          ? (["ours", "theirs"] as const)
          : [receiver]) {
          // It reads the lists back, and refuses unless they hold the intended items.
          await prepareChange(
            file,
            some.map(({ plan, rewrites }) => ({ list: plan.list, rewrite: rewrites[side] })),
            runner,
          );
        }
        return some.map(editsOf);
      });
      for (const each of result) for (const side of SIDES) edits[side].push(...(each[side] ? [each[side]] : []));
    }
    models = editedVersions(models, edits);
  }
  return mergeDeclarations(models);
}

/** In data with a syntax error, any list may have been misread. A grammar of code fails on some sound text, and recovers. */
async function isBrokenData(models: Versions<KeptFile>): Promise<boolean> {
  if (models.ours.file.profile.format.kind !== "data") return false;
  const outlines = await Promise.all(presentVersions(models).map(({ file }) => file.outline()));
  return outlines.some(({ whole }) => whole.found.errors.length > 0);
}

/** Whether a side kept no item of the base. Its list may then have another purpose, which the other's items do not fit. */
function isWrittenAnew({ base = [], ours, theirs }: Versions<NamedItem[]>): boolean {
  const oldNames = new Set(base.map(({ name }) => name));
  const keepsNone = (items: readonly NamedItem[]): boolean => !items.some(({ name }) => oldNames.has(name));
  return base.length >= MIN_ITEMS_OF_REWRITE && [ours, theirs].some(keepsNone);
}

export function isWrittenByTool({ profile }: SourceFile): boolean {
  return isGeneratedName(profile.fileName);
}

/** Whether a merge of lines could hide that both sides added or changed one name. */
function hidesRivals(named: Versions<NamedItem[]>): boolean {
  return decide(named).some(({ items: { base, ours, theirs }, merged }) => {
    const areAllThere = [ours, theirs].every(({ length }) => length === base.length);
    return (!merged && !areAllThere) || (base.length === 0 && ours.length > 0 && theirs.length > 0);
  });
}

function linesOfList(list: List): string {
  const { text } = list.layout;
  const { start, end } = spanOfList(list);
  return text.slice(lineStart(text, start), nextLineStart(text, end));
}

function touch(some: Versions<List>, others: Versions<List>): boolean {
  return SIDES.some((side) => some[side] && others[side] && overlaps(spanOfList(some[side]), spanOfList(others[side])));
}

/** For each version, the edit that puts the merged list in place of its own. */
function editsOf({ lists, plan, rewrites }: UnruledMerge): Versions<Edit> {
  const written = mapVersions(lists, (_, side) => finish(writeList(plan.list, rewrites[side])).edits);
  const { text } = plan.list.layout;
  const own = spanOfList(plan.list);
  // Removing a first or last line takes a line break that is not the list's.
  const reach = coverOf([own, ...presentVersions(written).flat()]);
  const [before, after] = [text.slice(reach.start, own.start), text.slice(own.end, reach.end)];
  const edits = mapVersions(lists, (list, side) => {
    const { start, end } = spanOfList(list);
    const span: Span = { start: start - before.length, end: end + after.length };
    if (!list.layout.text.startsWith(before, span.start) || !list.layout.text.startsWith(after, end))
      throw new Refusal("The merge reaches past its list.");
    const inner = written[side]!.map((edit) => shiftSpan(edit, -reach.start));
    return { ...span, text: applyEdits(text.slice(reach.start, reach.end), inner) };
  });
  if (
    !keepsComments(
      lists,
      mapVersions(edits, (edit) => edit.text),
    )
  )
    throw new Refusal("A comment would come or go.");
  return edits;
}
