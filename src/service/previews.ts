// A plan in the few words that a row of a picker has room for.

import { groupBy } from "../core/groups";
import { shiftSpan } from "../core/indexes";
import { NOT_FOUND } from "../core/string-store";
import { List } from "../list/list";
import { valueOf } from "../operations/entries";
import { newEntriesOf, type Rewrite } from "../operations/rewrite";
import { applyEdits, piecesAfter, type Edit } from "../text/edits";
import { lineEnd, lineNumber, lineStart } from "../text/lines";
import { quoted } from "../text/refusal";
import type { Plan } from "./plan";

const MAX_LINE_LENGTH = 100;
/** How much of a longer line is shown before the change. */
const LEAD_LENGTH = 30;
const FIRST_ITEMS = 5;

export interface WrittenLine {
  /** Without its indentation. Several lines are joined by line breaks. */
  readonly text: string;
  /** From 1, in the result. */
  readonly line: number;
}

/** The lines that a change brings. A neighbour that only moves, is lined up anew or gains a separator is not among them. */
export function linesWritten(before: string, edits: readonly Edit[]): WrittenLine | undefined {
  if (edits.length === 0) return undefined;
  const start = lineStart(before, edits[0]!.start);
  const old = before.slice(start, lineEnd(before, edits.at(-1)!.end));
  const shifted = edits.map((edit) => ({ ...edit, ...shiftSpan(edit, -start) }));
  const [oldLines, newLines] = [old.split(/\r?\n/), applyEdits(old, shifted).split(/\r?\n/)];
  const gistOf = (line: string): string =>
    line
      .trim()
      .replace(/ +/g, " ")
      .replace(/^\d+(?=[.)] )|^,|\s*[,;\\]+(?=\s*(?:$|#|\/[/*]))/g, "");
  const unmatched = groupBy(oldLines, gistOf);
  const fresh = [...newLines.keys()].filter((at) => unmatched.get(gistOf(newLines[at]!))?.pop() === undefined);
  const written = fresh.filter((at) => newLines[at]!.trim() !== "");
  const [first = fresh[0] ?? 0] = written;
  const lines = (written.length > 0 ? written : [first]).map((at) => newLines[at]!);
  const column = first === 0 && lines[0]!.length > MAX_LINE_LENGTH ? Math.max(0, shifted[0]!.start - LEAD_LENGTH) : 0;
  const text = (column > 0 ? "…" : "") + lines.join("\n").slice(column).trim();
  return { text, line: lineNumber(before, start) + first };
}

/** What a prompt says of the plan of Add, Insert or Edit: the line, where it goes, and what is amiss with it. */
export function previewOfItem({ changes, index }: Plan): { text: string; place: string; warning?: string } | undefined {
  const { change, outcomes, target } = changes[0]!;
  const written = linesWritten(target.model.file.text, change.edits);
  if (!written) return undefined;
  const { list, rewrite = {}, remark } = outcomes[0]!;
  const [entry] = newEntriesOf(rewrite);
  const twin = entry ? list.values.index(valueOf(entry)) : NOT_FOUND;
  const isRepeat = twin !== NOT_FOUND && !rewrite.replaced?.has(twin);
  const above = rewrite.replaced || !index ? undefined : list.values.tryGet(index - 1);
  const beside = above === undefined ? (index === 0 && !rewrite.replaced ? ", first" : "") : `, after ${quoted(above)}`;
  return {
    text: written.text,
    place: `line ${written.line}${beside}`,
    warning: isRepeat ? `A duplicate of item ${twin + 1}` : remark,
  };
}

/** How a list begins, after a rewrite if there is one, and whether it has more items. */
export function firstItemsOf(
  list: List,
  { order, removed = [] }: Rewrite = {},
): { values: string[]; hasMore: boolean } {
  const values: string[] = [];
  for (let slot = 0, gone = 0; slot < list.count && values.length < FIRST_ITEMS; slot++) {
    if (removed[gone] === slot) gone++;
    else values.push(list.values.item(order?.[slot] ?? slot));
  }
  return { values, hasMore: list.count - removed.length > values.length };
}

const PREVIEW_LENGTH = 300;

/** How the result reads from its first change on. */
export function textAfter(before: string, edits: readonly Edit[]): string {
  if (edits.length === 0) return "";
  const start = Math.max(lineStart(before, edits[0]!.start), edits[0]!.start - LEAD_LENGTH);
  const end = lineEnd(before, edits.at(-1)!.end);
  const pieces = piecesAfter(before.slice(0, end), edits.slice(0, PREVIEW_LENGTH));
  return pieces
    .map((piece, at) => (at === 0 ? piece.slice(start) : piece).slice(0, PREVIEW_LENGTH))
    .join("")
    .slice(0, PREVIEW_LENGTH)
    .trim();
}
