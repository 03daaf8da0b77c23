import { contains, coverOf, indexArray, overlaps, type Span } from "../../core/indexes";
import { finish } from "../../core/work";
import type { Dialect } from "../../formats/lines/dialects";
import { readLines } from "../../formats/lines/line-reader";
import { piecesLayout, scatteredLayout, splitPieces, type Pieces } from "../../formats/lines/pieces";
import { Flag } from "../../list/cells";
import { List } from "../../list/list";
import { isQuoted } from "../../list/readings/contents";
import { hasBreak, lineEnd, lineStart, startsLine, trimSpan, type Source } from "../../text/lines";
import type { Choice } from "./choice";
import { outermost, yieldsToHolder, type Container, type Surroundings } from "./surroundings";

/** The list that each selection is. */
export async function listsSelected(around: Surroundings, selections: readonly Span[]): Promise<Choice[]> {
  const { file } = around;
  const { dialect } = around.formatAt(selections[0]!);
  const lists: List[] = [];
  const parts = new Map<List, number[][]>();
  const lineSpans: Span[] = [];
  const split: Pieces[] = [];
  for (const selection of selections) {
    const span = trimSpan(file.text, selection);
    if (span.start === span.end) continue;
    const sections = around.sections(span);
    if (sections) {
      lists.push(sections);
      continue;
    }
    const meant = await listsMeant(around, selection, span);
    for (const list of meant) parts.set(list, [...(parts.get(list) ?? []), list.itemsAt(span)]);
    if (meant.length > 0) continue;
    if (hasBreak(file.text, selection.start, selection.end)) lineSpans.push(wholeLines(file, selection));
    else split.push(splitPieces(file.text, span, dialect));
  }
  const singles = split.filter(({ pieces }) => pieces.length === 1).map(({ pieces }) => pieces[0]!);
  if (singles.length > 1 && singles.length === split.length) {
    lists.push(List.of(scatteredLayout(file, singles, dialect)));
  } else {
    for (const pieces of split) {
      const line = wholeLines(file, pieces.inside);
      const fillsLine = pieces.pieces.length === 1 && contains(pieces.inside, trimSpan(file.text, line));
      if (fillsLine) lineSpans.push(line);
      else lists.push(List.of(piecesLayout(file, pieces, dialect)));
    }
  }
  for (const span of merged(lineSpans)) lists.push(await statementsOrLines(around, span));
  for (const [list, groups] of parts) lists.push(partOf(list, groups));
  return lists.map((list) => ({ list, picked: indexArray(0, list.count) }));
}

async function statementsOrLines(around: Surroundings, lines: Span): Promise<List> {
  const span = trimSpan(around.file.text, lines);
  const isText =
    around.outline.opaqueSpanAt(span)?.isText || around.reading?.paragraphs || around.file.conflictIn(lines);
  return (isText ? undefined : (around.neighbours(span) ?? selectedSiblings(around, span))) ?? around.linesOf(lines);
}

/** The like siblings that a selection of lines holds, if it holds nothing else and cuts none of them. */
function selectedSiblings(around: Surroundings, span: Span): List | undefined {
  const { text } = around.file;
  const format = around.formatAt(span);
  // The lines of any other code are read with their blocks.
  if (format.kind === "text" || (format.kind === "code" && !format.isScoped)) return undefined;
  for (const list of around.reached({ start: span.start, end: span.start })) {
    const items = list.itemsAt(span);
    if (items.length < 2 || list.info.kind === "sections") continue;
    const [first, last] = [list.cell(items[0]!), list.cell(items.at(-1)!)];
    const rest = text.slice(last.end, span.end);
    const isExact =
      first.start <= span.start && span.start <= first.bullet && last.bodyEnd <= span.end && /^[,;]?$/.test(rest);
    const areOnOwnLines = items.every((item) => startsLine(text, list.cell(item).bullet));
    if (isExact && areOnOwnLines) return partOf(list, [items]);
  }
  return undefined;
}

/** The lists whose items a selection means. `span` is the selection without white space at its ends. */
async function listsMeant(around: Surroundings, selection: Span, span: Span): Promise<List[]> {
  const { file } = around;
  const { text } = file;
  const format = around.formatAt(span);
  const holder = around
    .visibleFrom(
      span,
      (container) =>
        contains(container, span) && (container.cursorSpan !== null || container.list.info.kind !== "elements"),
    )
    .at(-1);
  const touched = outermost(around.containers.filter((other) => overlaps(other, span) && !contains(other, span)));
  const [only] = touched;
  if (holder && !isInsideOneItem(holder.list, span, text, format.dialect))
    return [throughLoneMember(around, holder, span)];
  // The tables of a settings file, and the documents of a YAML file, are each sorted on their own.
  if (
    touched.length > 1 &&
    touched.every(({ list }) => list.info.kind === "mapping" && list.layout.syntax.shape !== "brackets")
  ) {
    return touched.filter(({ list }) => list.itemsAt(span).length > 0).map(({ list }) => list);
  }
  if (!only || touched.length > 1) return [];
  if (!contains(span, only))
    return yieldsToHolder(only.list) && format.kind !== "data" && (await isSeveral()) ? [] : [only.list];
  // Lines or pieces among which one happens to hold a list are still lines or pieces.
  if (!hasBreak(text, span.start, span.end)) {
    const { pieces, separator } = splitPieces(text, span, format.dialect);
    return separator === "" || pieces.length === 1 ? [only.list] : [];
  }
  const isInText =
    around.outline.opaqueSpans.some(
      (opaque) => contains(span, opaque) && opaque.start < only.start && only.end <= opaque.end,
    ) && only.list.info.isSecondary;
  const isTheData = format.kind === "data" && hasBreak(text, only.start, only.end) && !isInText;
  return isTheData || !(await isSeveral()) ? [throughLoneMember(around, only, span)] : [];

  async function isSeveral(): Promise<boolean> {
    const lines = wholeLines(file, selection);
    const statements = around.neighbours(span);
    return (statements?.count ?? finish(readLines(file, lines, { dialect: format.dialect })).cells.count) > 1;
  }
}

/** One member is nothing to sort, so a selection of all of it means the list that it holds. */
function throughLoneMember(around: Surroundings, container: Container, span: Span): List {
  const { list } = container;
  const [item, other] = list.itemsAt(span);
  if (
    !yieldsToHolder(list) ||
    item === undefined ||
    other !== undefined ||
    (list.info.kind === "rows" && list.count > 0)
  )
    return list;
  const cell = list.cell(item);
  const inner = around.containers.filter(
    (each) => each !== container && each.start > cell.body && each.end <= cell.end && contains(span, each),
  );
  const [only, more] = outermost(inner.filter((each) => each.list.info.kind !== "attributes"));
  return only && !more ? throughLoneMember(around, only, span) : list;
}

/** Whether a selection holds several lines or pieces from inside one object, call or function. */
function isInsideOneItem(list: List, span: Span, text: string, dialect: Dialect): boolean {
  const [item, ...others] = list.itemsAt(span);
  if (item === undefined || others.length > 0) return false;
  const isValue = list.layout.syntax.items.kind !== "members" && list.info.kind !== "elements";
  const cell = list.cell(item);
  const isPlainString = isValue && list.isString(item) && !(list.flags(item) & Flag.Nested);
  // Within quotes, a selection may mean the parts of the text.
  if (isPlainString && (!isQuoted(list.token(item)) || span.end >= cell.tokenEnd)) return false;
  if (span.start <= cell.token || span.end > cell.end) return false;
  if (hasBreak(text, span.start, span.end)) return true;
  const { separator, pieces } = splitPieces(text, span, dialect);
  return separator !== "" || (!isValue && pieces.length > 1);
}

/** The lines of a selection, without a last line that it touches only at column 0. */
function wholeLines({ text, eol }: Source, { start, end }: Span): Span {
  const isAtColumnZero = end > start && text[end - 1] === "\n";
  return { start: lineStart(text, start), end: isAtColumnZero ? end - eol.length : lineEnd(text, end) };
}

/** Selections of several items each stay apart; single items form one list among themselves. */
function partOf(list: List, groups: readonly number[][]): List {
  const seen = new Set<number>();
  const distinct = groups.map((group) => group.filter((item) => !seen.has(item) && seen.add(item)));
  const parts = distinct.every((group) => group.length <= 1) ? [distinct.flat()] : distinct;
  return seen.size === 0 || (seen.size === list.count && parts.length === 1) ? list : list.only(parts);
}

/** Two selections that touch one line make one list of lines. */
function merged(spans: readonly Span[]): Span[] {
  const result: Span[] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (last && span.start <= last.end) result[result.length - 1] = coverOf([last, span]);
    else result.push(span);
  }
  return result;
}
