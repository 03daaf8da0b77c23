import { contains, coverOf, firstIndexWhere, type Span } from "../core/indexes";
import { runInSlices } from "../core/work";
import { isParsed } from "../formats/format";
import { balanceOf, isBalanced } from "../formats/lines/balance";
import { UNKNOWN_CODE } from "../formats/lines/dialects";
import { tallyOf } from "../formats/lines/line-reader";
import type { Outline } from "../formats/outline";
import type { Layout } from "../list/layout";
import type { List } from "../list/list";
import { fewestCells, type Syntax } from "../list/syntax";
import { newEntriesOf } from "../operations/rewrite";
import type { CellPlan } from "../operations/write/cell-plan";
import type { Written } from "../operations/write/write";
import { spanMapper, type Edit } from "../text/edits";
import { MAX_PARSED_LENGTH } from "../text/limits";
import { lineEnd, lineNumber, lineStart, nextLineStart, skipSpace, skipSpaceBack } from "../text/lines";
import { Refusal } from "../text/refusal";
import type { Change } from "./change";
import { reachedAt } from "./reach";
import type { SourceFile } from "./source-file";

/** The edits of one list, and the plan that they come from if they do. */
export interface Writing extends Partial<Written> {
  readonly list: List;
  readonly edits: Edit[];
}

const MISREAD = "The result would not read back as the intended items, so nothing was changed.";

/** Refuses a change unless the file reads afterwards as was intended. */
export async function checkResult(file: SourceFile, change: Change, writings: readonly Writing[]): Promise<void> {
  const { format, isOneList } = file.profile;
  if (writings.length === 0) return;
  await checkLines(file, change, writings);
  if (isOneList === "always") return;
  const isReadable = isParsed(format) && file.text.length <= MAX_PARSED_LENGTH;
  if (!isReadable && format.dialect.kind === "code" && format.dialect !== UNKNOWN_CODE) checkBalance(file, change);
  if (!isReadable && !writings.some(({ list }) => list.info.isParsed)) return;
  const after = await checkStillParses(
    file,
    change,
    coverOf([...writings.map(({ list }) => list.info), ...change.edits]),
  );
  const added = writings
    .flatMap(({ plan }) => (plan ? newEntriesOf(plan.rewrite) : []))
    .map(({ body }) => body)
    .join("\n");
  const fault =
    isParsed(format) &&
    added !== "" &&
    format.strictFault?.({ path: file.profile.path, before: file.text, after: change.result().text, added });
  if (fault) throw new Refusal(`That would leave ${fault}, so nothing was changed.`);
  const map = spanMapper(change.edits);
  for (const { list, plan } of writings) {
    if (!list.info.isParsed) continue;

    const { syntax, values: old, reading } = list.layout;
    const expected = plan?.expectedValues() ?? old.toArray().map(() => undefined);
    if (expected.length < fewestCells(syntax) || (!plan && syntax.shape === "bullets")) continue;
    const layout = counterpart(list, map, change.result(), after)?.readAs(reading).layout;
    // One item is no longer among siblings.
    if ((list.info.isReached && expected.length < 2) || bringsStranger(plan)) continue;
    // A table without a header goes with its last row, and so do the keys above a file's first section.
    if (!layout && expected.length === 0 && syntax.shape === "lines") continue;
    const isAsExpected =
      layout?.values.getCount() === expected.length &&
      expected.every((value, at) => value === undefined || isSameValue(value, layout.values.item(at), syntax));
    if (!isAsExpected) throw new Refusal(MISREAD);
    const unreportedError = layout.unreportedError?.();
    if (unreportedError && !list.layout.unreportedError?.())
      throw new Refusal(`That would leave ${unreportedError}, so nothing was changed.`);
    if (plan && !keepsFragileValues(plan, layout))
      throw new Refusal("That would change the line breaks at the end of a block of text, so nothing was changed.");
  }
}

/** A longer list file is read back only at its top, unless its lines can continue: nowhere else does a place matter. */
const MAX_REREAD_LENGTH = 256 * 1024;

/** Refuses a change after which a list of lines has other items than intended, as when a word becomes a file's count. */
async function checkLines(file: SourceFile, change: Change, writings: readonly Writing[]): Promise<void> {
  const { dialect } = file.profile.format;
  const map = spanMapper(change.edits);
  for (const { list, plan } of writings) {
    const { reread, tally, open, close } = list.layout;
    if (!reread || !plan) continue;
    if (dialect.isCounted && !tallyOf(file.text, dialect) && tallyOf(change.result().text, dialect))
      throw new Refusal(
        "That would put a number on the first line, where it is the count of the words, so nothing was changed.",
      );
    if (close - open > MAX_REREAD_LENGTH && !dialect.continues) continue;
    const blanks = plan.occupants().filter((occupant) => typeof occupant !== "number" && occupant.body.trim() === "");
    const emptied = [...(plan.rewrite.replaced?.values() ?? [])].filter(({ body }) => body.trim() === "");
    const count = plan.count - blanks.length - emptied.length;
    const span = map({ start: tally && open <= nextLineStart(file.text, 0) ? 0 : open, end: close });
    if (count > 0 && (await runInSlices(reread(change.result(), span))).cells.count !== count)
      throw new Refusal(MISREAD);
  }
}

/** A statement's value is its text, which may have been lined up with the others. */
function isSameValue(expected: string, read: string, { items }: Syntax): boolean {
  return (
    expected === read || (items.kind === "statements" && expected.replace(/ +/g, " ") === read.replace(/ +/g, " "))
  );
}

function bringsStranger(plan: CellPlan | undefined): boolean {
  const isStranger = plan?.layout.isStranger;
  return isStranger !== undefined && newEntriesOf(plan!.rewrite).some(({ body }) => isStranger(body));
}

function keepsFragileValues({ layout: before, rewrite }: CellPlan, after: Layout): boolean {
  const [old, next] = [new Set(before.fragileValues?.()), new Set(after.fragileValues?.())];
  const isWithin = (some: Set<string>, others: Set<string>): boolean => [...some].every((value) => others.has(value));
  if (rewrite.replaced?.size) return true;
  return rewrite.removed?.length ? isWithin(next, old) : isWithin(old, next);
}

/** The outline of `scope` after a change, unless there are more syntax errors than before. */
export async function checkStillParses(
  before: SourceFile,
  change: Change,
  scope = coverOf(change.edits),
): Promise<Outline> {
  const after = change.result();
  const [old, next] = [await before.outline(scope), await after.outline(spanMapper(change.edits)(scope))];
  if (next.errors.length <= old.errors.length) return next;
  const fresh = next.errors.find(({ at }, index) => at !== old.errors[index]?.at)!;
  const isAlias =
    after.text[fresh.at] === "*" && next.languageAt({ start: fresh.at, end: fresh.at }).format.kind === "data";
  const what = isAlias ? "an alias without an anchor before it" : "a syntax error";
  throw new Refusal(`That would leave ${what} on line ${lineNumber(after.text, fresh.at)}, so nothing was changed.`);
}

/** For text that no parser reads: refuses a change that unbalances the brackets of a file in which they balance. */
export function checkBalance({ text, profile }: SourceFile, change: Change): void {
  const { dialect } = profile.format;
  const whole = (all: string): boolean => isBalanced(balanceOf(all, { start: 0, end: all.length }, dialect));
  const cover = coverOf(change.edits);
  const lines = { start: lineStart(text, cover.start), end: lineEnd(text, cover.end) };
  const after = change.result().text;
  const [old, next] = [balanceOf(text, lines, dialect), balanceOf(after, spanMapper(change.edits)(lines), dialect)];
  if (old.net === next.net && old.dips === next.dips) return;
  if (isBalanced(old) || (whole(text) && !whole(after))) {
    throw new Refusal(
      `That would leave a bracket without its partner, near line ${lineNumber(text, cover.start)}, so nothing was changed.`,
    );
  }
}

/** The list that stands after a change where `list` stood. `map` gives where a span lies then. */
export function counterpart(
  { info, layout, isPart }: List,
  map: (span: Span) => Span,
  file: SourceFile,
  after: Outline,
): List | undefined {
  const frame = map({ start: layout.open, end: layout.close });
  if (info.isReached) {
    const { cells } = layout;
    // The end of the last item is the list's own, whatever has come or gone.
    const end = skipSpaceBack(file.text, frame.start, frame.end);
    const places = cells.count > 0 ? [end, map({ start: cells.at(0).body, end: cells.at(0).body }).start] : [end];
    const isSame = (other: List): boolean =>
      other.info.kind === info.kind &&
      skipSpace(file.text, other.layout.open, end) === skipSpace(file.text, frame.start, end) &&
      skipSpaceBack(file.text, frame.start, other.layout.close) === end;
    for (const place of places) {
      for (const other of reachedAt(file, after, { start: place, end: place })) if (isSame(other)) return other;
    }
    return undefined;
  }
  const span = isPart ? frame : coverOf([frame, map(info)]);
  // Without its keys, a keyed literal is an array.
  const isAlike = (other: List): boolean =>
    other.info.kind === info.kind || (info.kind === "mapping" && other.info.kind === "array" && other.count === 0);
  const { lists } = after;
  const first = firstIndexWhere(lists.length, (at) => lists[at]!.info.start >= span.start);
  if (isPart) {
    const holder = lists.findLast(
      (other) =>
        contains(other.info, span) && isAlike(other) && (other.layout.open === span.start || info.kind === "rows"),
    );
    if (holder) return holder;
  }
  for (let at = first; at < lists.length && lists[at]!.info.start <= span.end; at++) {
    if (contains(span, lists[at]!.info) && isAlike(lists[at]!)) return lists[at];
  }
  return undefined;
}
