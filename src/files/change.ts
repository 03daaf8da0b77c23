import { contains } from "../core/indexes";
import type { Runner } from "../core/work";
import { isParsed } from "../formats/format";
import type { Outline } from "../formats/outline";
import type { List } from "../list/list";
import { fewestCells } from "../list/syntax";
import type { Outcome } from "../operations/rewrite";
import { writeList, type Written } from "../operations/write/write";
import { applyEdits, mapOffset, narrowEdit, type Edit } from "../text/edits";
import { checkResultLength } from "../text/limits";
import { lineNumber } from "../text/lines";
import { Refusal } from "../text/refusal";
import type { SourceFile } from "./source-file";

/** Edits to one file that have passed every check. */
export interface Change {
  readonly edits: readonly Edit[];
  /** For each outcome, the new offsets of the items that it follows. */
  readonly followed: readonly ReadonlyMap<number, number>[];
  /** The file afterwards. */
  result(): SourceFile;
}

export interface ListOutcome extends Outcome {
  readonly list: List;
}

/** Writes the outcomes for lists of one file, and refuses unless the file's parser reads the result as intended. */
export async function prepareChange(
  file: SourceFile,
  outcomes: readonly ListOutcome[],
  runner: Runner,
): Promise<Change> {
  const writings: (Partial<Written> & { list: List; edits: readonly Edit[] })[] = [];
  for (const { list, rewrite, edits = [] } of outcomes) {
    if (list.info.fault) throw new Refusal(list.info.fault);
    writings.push({ list, ...(rewrite ? await runner.run(writeList(list, rewrite)) : { edits: [...edits] }) });
  }
  const edits = combine(writings.flatMap((writing) => writing.edits));
  const growth = (some: readonly Edit[]): number =>
    some.reduce((sum, edit) => sum + edit.text.length - (edit.end - edit.start), 0);
  checkResultLength(file.text.length + growth(edits));
  const followed = writings.map((writing) => {
    const shift = growth(edits.filter((edit) => edit.end <= writing.list.layout.open && !writing.edits.includes(edit)));
    return new Map(Array.from(writing.followed ?? [], ([item, offset]) => [item, offset + shift]));
  });
  const change = { ...changeOf(file, edits), followed };
  if (edits.length === 0 || !isParsed(file.profile.format)) return change;

  const after = await runner.wait(checkStillParses(file, change.result()));
  for (const { list, plan, edits: own } of writings) {
    if (!list.info.isParsed || own.length === 0) continue;
    const expected = plan?.expectedValues() ?? list.layout.values.toArray().map(() => undefined);
    if (expected.length < fewestCells(list.layout.syntax) || (!plan && list.layout.syntax.shape === "bullets"))
      continue;
    const values = counterpart(list, edits, after)?.layout.values;
    const isAsExpected =
      values?.getCount() === expected.length &&
      expected.every((value, at) => value === undefined || value === values.item(at));
    if (!isAsExpected)
      throw new Refusal("The result would not read back as the intended items, so nothing was changed.");
  }
  return change;
}

export function changeOf(file: SourceFile, edits: readonly Edit[]): Change {
  let result: SourceFile | undefined = edits.length === 0 ? file : undefined;
  return { edits, followed: [], result: () => (result ??= file.withText(applyEdits(file.text, edits))) };
}

/** One change that does `first` and then `second`. */
export function compose(file: SourceFile, first: Change, second: Change): Change {
  if (second.edits.length === 0) return first;
  if (first.edits.length === 0) return second;
  const result = second.result();
  const edits = narrowEdit(file.text, { start: 0, end: file.text.length, text: result.text });
  return { edits, followed: [], result: () => result };
}

/** The outline of `after`, unless it has more syntax errors than `before`. */
export async function checkStillParses(before: SourceFile, after: SourceFile): Promise<Outline> {
  const [old, next] = [await before.outline(), await after.outline()];
  if (next.errors.length <= old.errors.length) return next;
  const fresh = next.errors.find(({ at }, index) => at !== old.errors[index]?.at)!;
  const isAlias = after.text[fresh.at] === "*" && before.profile.format.kind === "data";
  const what = isAlias ? "an alias without an anchor before it" : "a syntax error";
  throw new Refusal(`That would leave ${what} on line ${lineNumber(after.text, fresh.at)}, so nothing was changed.`);
}

/** The list that stands after the edits where `list` stood. */
function counterpart({ info, layout, isPart }: List, edits: readonly Edit[], after: Outline): List | undefined {
  const span = {
    start: mapOffset(edits, isPart ? layout.open : Math.min(info.start, layout.open), "start"),
    end: mapOffset(edits, isPart ? layout.close : Math.max(info.end, layout.close), "end"),
  };
  const hasBrackets = (other: List): boolean => contains(other.info, span) && other.layout.open === span.start;
  return (
    (isPart ? after.lists.findLast(hasBrackets) : undefined) ?? after.lists.find((other) => contains(span, other.info))
  );
}

/** In text order. Two removals may share a line break; any other overlap means that one list holds another. */
function combine(edits: readonly Edit[]): Edit[] {
  const combined: Edit[] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    const last = combined.at(-1);
    if (!last || edit.start >= last.end) combined.push(edit);
    else if (last.text + edit.text === "")
      combined[combined.length - 1] = { ...last, end: Math.max(last.end, edit.end) };
    else throw new Refusal("One of the chosen lists lies inside another. Choose one at a time.");
  }
  return combined;
}
