import type { Span } from "../core/indexes";
import { hurriedRunner } from "../core/work";
import type { KeptFile } from "../rules/kept-file";
import { applyEdits, narrowEdit, type Edit } from "../text/edits";
import { lineStart, nextLineStart } from "../text/lines";
import { Refusal } from "../text/refusal";
import { spanOfKept } from "./counterparts";
import { decide } from "./decisions";
import type { LineMerger, Merged } from "./lines";
import { changedOnBothSides, mergeKeptLists } from "./lists";
import { namedItems } from "./named-items";
import { planMerge } from "./plan";
import { defectsOf } from "./read-back";
import { mergeUnruledLists } from "./unruled/lists";
import { mapVersions, type Versions } from "./versions";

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

/**
 * Merges lists by their items and the rest by its lines, and reads the result back. A merge of lines does
 * not see rival changes that lie apart. It is shown them by a base that lacks the lines concerned: to it, both sides
 * then added those lines, and they conflict wherever they differ.
 */
export async function mergeFiles(files: Required<Versions<StoredFile>>, mergeLines: LineMerger): Promise<MergedText> {
  try {
    return await mergeByItems(files, mergeLines);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const merged = await mergeLines(files.base.text, files.ours.text, files.theirs.text);
    return { ...merged, warning: `Only its lines are merged. ${error.message}` };
  }
}

async function mergeByItems(files: Required<Versions<StoredFile>>, mergeLines: LineMerger): Promise<MergedText> {
  const models = mapVersions(files, ({ model }) => model);
  const { eol } = models.ours.file;
  const isComparable = models.theirs.file.eol === eol && (files.base.text === "" || models.base!.file.eol === eol);
  const prepared = isComparable
    ? await mergeUnruledLists(await mergeKeptLists(models, hurriedRunner), mergeLines, hurriedRunner)
    : models;
  const [ours, theirs] = [
    storedText(files.ours, prepared.ours.file.text),
    storedText(files.theirs, prepared.theirs.file.text),
  ];
  const oldText = withoutLines(prepared.base!.file.text, await unplacedDisputes(prepared));
  const merged = await mergeLines(storedText(files.base, oldText), ours, theirs);
  if (merged.hasConflicts) return merged;
  const defects = await defectsOf(prepared, files.ours.withText(merged.text).model);
  if (defects.length === 0) return merged;

  const warning = defects[0]!.reason;
  const spans = defects.flatMap(({ inBase }) => inBase ?? []);
  if (spans.length === defects.length) {
    const marked = await mergeLines(
      storedText(files.base, withoutLines(prepared.base!.file.text, spans)),
      ours,
      theirs,
    );
    if (marked.hasConflicts) return { ...marked, warning };
  }
  return { ...(await mergeLines("", ours, theirs)), warning };
}

/** The base's lists that have a dispute, and that could not be merged by their items. */
async function unplacedDisputes(models: Versions<KeptFile>): Promise<Span[]> {
  return (await changedOnBothSides(models)).flatMap((placed) => {
    const keepers = mapVersions(placed, ({ keeper }) => keeper);
    if (!keepers.base || planMerge(keepers)) return [];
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
