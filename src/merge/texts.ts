import { isChangelogName } from "../conventions/changelogs";
import type { Span } from "../core/indexes";
import { hurriedRunner } from "../core/work";
import { isMarker } from "../list/gaps";
import { KeptFile } from "../rules/kept-file";
import { withSideTaken } from "../text/conflicts";
import { applyEdits, narrowEdit, type Edit } from "../text/edits";
import { lineStart, nextLineStart } from "../text/lines";
import { quoted, Refusal } from "../text/refusal";
import { mergeByItems } from "./by-items";
import { mergeChangelog } from "./changelog/merge";
import { misfiledEntries, openSectionOf } from "./changelog/misfiling";
import { spanOfKept } from "./counterparts";
import { decide } from "./decisions";
import { hasPassageTwice } from "./doubled";
import { areIndependent } from "./independence";
import { planKept } from "./kept-placement";
import type { LineMerger, Merged } from "./lines";
import { changedOnBothSides, mergeKeptLists } from "./lists";
import { namedItems } from "./named-items";
import { defectsOf, repeatedNames } from "./read-back";
import { mayTouchOneName } from "./suspicion";
import { isWrittenByTool } from "./unruled/lists";
import { areAllDifferent, mapVersions, SIDES, type Versions } from "./versions";

/** A text with its byte-order mark and its own line ends, and the model that has neither. */
export interface StoredFile {
  readonly text: string;
  readonly model: KeptFile;
  withText(text: string): StoredFile;
  /** The text after edits of the model's. */
  after(edits: readonly Edit[]): string;
}

export interface MergedText extends Merged {
  /** What the user should know of how it was merged. */
  readonly warning?: string;
}

type Files = Required<Versions<StoredFile>>;

/**
 * Merges three versions of a file. The merge of lines goes first, and is the result unless we know better: where it is
 * clean but wrong, or where it stops at changes that are independent. `given` is that merge, if the caller has it.
 */
export async function mergeFiles(files: Files, mergeLines: LineMerger, given?: Merged): Promise<MergedText> {
  const byLines = given ?? (await mergeLines(files.base.text, files.ours.text, files.theirs.text));
  try {
    const ofChangelog = await asChangelog(files, byLines, mergeLines);
    if (ofChangelog) return ofChangelog;
    return await (byLines.hasConflicts ? afterConflict : afterCleanMerge)(files, byLines, mergeLines);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { ...byLines, warning: `Only its lines are merged. ${error.message}` };
  }
}

/** A changelog is merged by its entries where its lines conflict, or would put an entry into another's release. */
async function asChangelog(files: Files, byLines: Merged, mergeLines: LineMerger): Promise<MergedText | undefined> {
  const models = mapVersions(files, ({ model }) => model);
  const texts = { base: files.base.model.file.text, ours: models.ours.file.text, theirs: models.theirs.file.text };
  if (!isChangelogName(models.ours.file.profile.fileName) || !areAllDifferent(texts)) return undefined;
  const outsideConflicts = [0, -1].map((side) => withSideTaken(byLines.text, side));
  const [misfiled] = outsideConflicts.flatMap((text) => misfiledEntries(texts, text));
  if (!byLines.hasConflicts && misfiled === undefined) return undefined;
  const text = haveOneLineEnd(models) ? mergeChangelog(texts) : undefined;
  if (text !== undefined)
    return afterCleanMerge(files, { text: storedText(files.ours, text), hasConflicts: false }, mergeLines);
  if (misfiled === undefined) return undefined;
  const warning = `${quoted(misfiled)} would be filed under a release that the other side has made.`;
  for (const span of [openSectionOf(texts.base), { start: 0, end: texts.base.length }]) {
    const marked = await mergePrepared(files, models, mergeLines, [span]);
    if (marked.hasConflicts) return { ...marked, warning };
  }
  return { ...byLines, warning };
}

/** A clean merge stands, unless it has a name twice or leaves a kept-sorted list out of order. */
async function afterCleanMerge(files: Files, byLines: Merged, mergeLines: LineMerger): Promise<MergedText> {
  const texts = textsOf(files);
  const models = mapVersions(files, ({ model }) => model);
  if (!areAllDifferent(texts) || (isWrittenByTool(models.ours.file) && models.ours.rules.length === 0)) return byLines;
  const merged = files.ours.withText(byLines.text).model;
  if (mayTouchOneName(texts) && (await defectsOf(models, merged)).length > 0)
    return withDefectsMarked(files, await withListsMerged(models, mergeLines), mergeLines);
  if (merged.rules.length === 0 && !isMarker(byLines.text)) return byLines;
  const isDisordered = (await merged.problems(hurriedRunner)).some(
    ({ kind }) => kind === "order" || kind === "duplicate",
  );
  if (!isDisordered || !haveOneLineEnd(models)) return byLines;
  const ordered = await mergePrepared(files, await mergeKeptLists(models, hurriedRunner), mergeLines);
  return ordered.hasConflicts ? byLines : ordered;
}

/** Where the lines conflict, the lists are merged by their items only if the two sides' changes are independent. */
async function afterConflict(files: Files, byLines: Merged, mergeLines: LineMerger): Promise<MergedText> {
  const models = mapVersions(files, ({ model }) => model);
  const prepared = await withListsMerged(models, mergeLines);
  if (SIDES.every((side) => prepared[side] === models[side])) return byLines;
  if (!(await areIndependent(models))) return byLines;
  const merged = await mergePrepared(files, prepared, mergeLines);
  if (!merged.hasConflicts && hasPassageTwice(textsOf(files), merged.text))
    return { ...byLines, warning: "Both sides added the same lines, at different places." };
  // Whoever settles the conflicts that remain will not look at the rest.
  const result = files.ours.withText(merged.hasConflicts ? withSideTaken(merged.text, 0) : merged.text).model;
  const [defect] = await (merged.hasConflicts ? repeatedNames : defectsOf)(models, result, prepared);
  return defect ? { ...byLines, warning: defect.reason } : merged;
}

function textsOf({ base, ours, theirs }: Files): Required<Versions<string>> {
  return { base: base.text, ours: ours.text, theirs: theirs.text };
}

function haveOneLineEnd({ base, ours, theirs }: Versions<KeptFile>): boolean {
  return theirs.file.eol === ours.file.eol && (base!.file.text === "" || base!.file.eol === ours.file.eol);
}

async function withListsMerged(models: Versions<KeptFile>, mergeLines: LineMerger): Promise<Versions<KeptFile>> {
  return haveOneLineEnd(models) ? mergeByItems(models, mergeLines, hurriedRunner) : models;
}

/**
 * Merges the lines of versions whose lists agree already. A merge of lines does not see rival changes that lie apart. It
 * is shown them by a base that lacks the lines concerned, those of `rivalries` among them: to it, both sides then added
 * those lines, and they conflict wherever they differ.
 */
async function mergePrepared(
  files: Files,
  prepared: Versions<KeptFile>,
  mergeLines: LineMerger,
  rivalries: readonly Span[] = [],
): Promise<Merged> {
  const oldText = withoutLines(prepared.base!.file.text, [...rivalries, ...(await unplacedDisputes(prepared))]);
  return mergeLines(
    storedText(files.base, oldText),
    storedText(files.ours, prepared.ours.file.text),
    storedText(files.theirs, prepared.theirs.file.text),
  );
}

/** The merge of prepared versions. If it reads back wrong, the lines concerned are marked, or else all that differ. */
async function withDefectsMarked(
  files: Files,
  prepared: Versions<KeptFile>,
  mergeLines: LineMerger,
): Promise<MergedText> {
  const merged = await mergePrepared(files, prepared, mergeLines);
  const models = mapVersions(files, ({ model }) => model);
  const defects = merged.hasConflicts ? [] : await defectsOf(models, files.ours.withText(merged.text).model, prepared);
  if (defects.length === 0) return merged;
  const warning = defects[0]!.reason;
  const spans = defects.flatMap(({ inBase }) => inBase ?? []);
  const marked = spans.length === defects.length ? await mergePrepared(files, prepared, mergeLines, spans) : undefined;
  if (marked?.hasConflicts) return { ...marked, warning };
  const all = { start: 0, end: prepared.base!.file.text.length };
  return { ...(await mergePrepared(files, prepared, mergeLines, [all])), warning };
}

/** The base's lists that have a dispute, and that could not be merged by their items. */
async function unplacedDisputes(models: Versions<KeptFile>): Promise<Span[]> {
  return (await changedOnBothSides(models)).flatMap((placed) => {
    const keepers = mapVersions(placed, ({ keeper }) => keeper);
    if (!keepers.base || planKept(keepers)) return [];
    const decisions = decide(namedItems(mapVersions(keepers, ({ list }) => list)));
    const isHidden = decisions.some(({ merged, items }) => !merged && items.base.length === 0);
    return isHidden ? spanOfKept(keepers.base) : [];
  });
}

/** The text of a model as `file` would store it, with its byte-order mark and line ends. */
function storedText(file: StoredFile, text: string): string {
  const old = file.model.file.text;
  return file.after(narrowEdit(old, { start: 0, end: old.length, text }));
}

function withoutLines(text: string, spans: readonly Span[]): string {
  const edits: Edit[] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start)) {
    const start = Math.max(lineStart(text, span.start), edits.at(-1)?.end ?? 0);
    const end = Math.min(text.length, nextLineStart(text, Math.max(span.start, span.end - 1)));
    if (end > start) edits.push({ start, end, text: "" });
  }
  return applyEdits(text, edits);
}
