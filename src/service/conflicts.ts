import type { Runner } from "../core/work";
import { changeOf, compose, type Change } from "../document/change";
import { resolveConflict } from "../merge/conflict";
import { mergeLines } from "../merge/lines";
import { mergeFiles, type StoredFile } from "../merge/texts";
import type { Versions } from "../merge/versions";
import { KeptFile } from "../rules/kept-file";
import { findConflicts, withSideTaken, type Conflict } from "../text/conflicts";
import { applyEdits, mapOffset, narrowEdit } from "../text/edits";
import { lineNumber } from "../text/lines";
import { Refusal } from "../text/refusal";

export interface Resolutions {
  readonly change: Change;
  /** How many conflicts the change ends. */
  readonly count: number;
  /** The others, by their line afterwards. */
  readonly left: readonly { readonly line: number; readonly reason: string }[];
  /** Without the base, every item of both sides has stayed. */
  readonly hasBase: boolean;
}

/** Merges the conflicts of a file that lie in lists and leave no doubt. With `only`, that one and those of its list. */
export async function resolveConflicts(
  model: KeptFile,
  runner: Runner,
  baseText?: string,
  only?: Conflict,
): Promise<Resolutions> {
  const { file } = model;
  let change = changeOf(file, []);
  let hasBase = true;
  const refused: { start: number; reason: string }[] = [];
  for (const { start } of only ? [only] : file.conflicts) {
    const current = model.withFile(change.result());
    const place = mapOffset(change.edits, start, "start");
    const conflict = current.file.conflicts.find((each) => each.start === place);
    if (!conflict) continue;
    try {
      const resolution = await resolveConflict(current, conflict, runner, baseText);
      hasBase &&= resolution.hasBase;
      change = compose(file, change, changeOf(current.file, [resolution.edit]));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refused.push({ start, reason: error.reason });
    }
  }
  const { text, conflicts } = change.result();
  const left = refused.map(({ start, reason }) => ({
    line: lineNumber(text, mapOffset(change.edits, start, "start")),
    reason,
  }));
  return { change, count: file.conflicts.length - conflicts.length, left, hasBase };
}

/**
 * The merge of a whole file from git's three versions, as `resolve` makes it. Undefined if conflicts would remain, or
 * if the text has been edited since the merge. A merge editor takes the markers out, so with `isInMergeEditor` a text
 * without any counts as unedited while each of its lines is one of a version.
 */
export async function resolveFromVersions(
  model: KeptFile,
  texts: Required<Versions<string>>,
  isInMergeEditor: boolean,
): Promise<Resolutions | undefined> {
  const { file } = model;
  const { base, ours, theirs } = texts;
  const byLines = await mergeLines(base, ours, theirs);
  const hasSameSide = (side: number): boolean => withSideTaken(file.text, side) === withSideTaken(byLines.text, side);
  const knownLines = new Set([base, ours, theirs].flatMap((text) => text.split(file.eol)));
  const isUnedited =
    file.conflicts.length > 0
      ? [0, -1].every(hasSameSide)
      : isInMergeEditor && file.text.split(file.eol).every((line) => knownLines.has(line));
  if (!isUnedited) return undefined;
  const stored = (text: string): StoredFile => ({
    text,
    model: model.withFile(file.withText(text)),
    withText: stored,
    after: (edits) => applyEdits(text, edits),
  });
  const merged = await mergeFiles(
    { base: stored(base), ours: stored(ours), theirs: stored(theirs) },
    mergeLines,
    byLines,
  );
  if (merged.hasConflicts) return undefined;
  const change = changeOf(file, narrowEdit(file.text, { start: 0, end: file.text.length, text: merged.text }));
  return {
    change,
    count: file.conflicts.length || Math.max(1, findConflicts(byLines.text).length),
    left: [],
    hasBase: true,
  };
}

/** `Line 4: It is not in a list.` for each conflict that is left. */
export function reasonsFor({ left }: Resolutions): string {
  return left.map(({ line, reason }) => `Line ${line}: ${reason}`).join(" ");
}
