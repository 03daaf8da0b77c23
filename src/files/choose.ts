import { contains, indexArray, overlaps, type Span } from "../core/indexes";
import { runInSlices } from "../core/work";
import { readLines } from "../formats/lines/line-reader";
import { lineRunAt } from "../formats/lines/line-run";
import { piecesLayout, scatteredLayout, splitPieces, type Pieces } from "../formats/lines/pieces";
import { syntaxRefusal } from "../formats/outline";
import { Flag } from "../list/cells";
import { List } from "../list/list";
import { hasBreak, lineEnd, lineStart, trimSpan } from "../text/lines";
import { Refusal } from "../text/refusal";
import type { SourceFile } from "./source-file";

/** A list, and the items of it that the cursors or selections are on. */
export interface Choice {
  readonly list: List;
  readonly picked: readonly number[];
}

export interface ChoiceOptions {
  /** Read lines as an indented outline. */
  readonly group?: boolean;
  /** A selection picks items of the list around it, instead of being a list itself. */
  readonly picksOnly?: boolean;
  /** The file is one kept-sorted list, so a selection is part of that list. */
  readonly isKeptWhole?: boolean;
}

/** A list that takes precedence over lines, and the text in which it does. */
interface Container extends Span {
  readonly list: List;
}

/** The lists that a command acts on, given the selections. */
export async function chooseLists(
  file: SourceFile,
  selections: readonly Span[],
  options: ChoiceOptions = {},
): Promise<Choice[]> {
  const isInOneSide = selections.every((span) => span.end > span.start && file.isInOneSide(span));
  const containers = (await containersOf(file, options)).filter(
    (container) => !isInOneSide || file.isInOneSide(container),
  );
  const chooser = new Chooser(file, containers, options);
  const ordered = selections.toSorted((a, b) => a.start - b.start);
  const ranges = ordered.filter(({ start, end }) => end > start);
  const choices =
    ranges.length > 0 && !options.picksOnly ? await chooser.selected(ranges) : await chooser.around(ordered);
  if (choices.length === 0) throw new Refusal("There is no list here. Put the cursor in a list, or select its items.");
  return choices;
}

async function containersOf(file: SourceFile, { isKeptWhole }: ChoiceOptions): Promise<Container[]> {
  const lists = [...(isKeptWhole ? [await file.lines()] : []), ...(await file.outline()).lists];
  const marked = (await file.markers()).lists.map(({ block, list }) => ({ ...block.outer, list }));
  const containers = lists.map((list) => ({ start: list.info.start, end: list.info.end, list }));
  return [...containers, ...marked].sort((a, b) => a.start - b.start || b.end - a.end);
}

class Chooser {
  constructor(
    private readonly file: SourceFile,
    private readonly containers: readonly Container[],
    private readonly options: ChoiceOptions,
  ) {}

  /** The list around each cursor. */
  async around(cursors: readonly Span[]): Promise<Choice[]> {
    const picks = new Map<List, Set<number>>();
    let lines: List | undefined;
    for (const cursor of cursors) {
      const place = cursor.end > cursor.start ? trimSpan(this.file.text, cursor) : cursor;
      let list = this.innermost(place)?.list;
      if (!list) list = lines = lines && contains(lines.info, place) ? lines : await this.linesAround(place.start);
      if (!list) continue;
      const picked = picks.get(list) ?? new Set();
      for (const item of list.itemsAt(cursor)) picked.add(item);
      picks.set(list, picked);
    }
    return Array.from(picks, ([list, picked]) => ({ list, picked: [...picked].sort((a, b) => a - b) }));
  }

  /** The list that each selection is. */
  async selected(selections: readonly Span[]): Promise<Choice[]> {
    const { file } = this;
    const { dialect } = file.profile.format;
    const lists: List[] = [];
    const parts = new Map<List, number[][]>();
    const lineSpans: Span[] = [];
    const split: Pieces[] = [];
    for (const selection of selections) {
      const span = trimSpan(file.text, selection);
      if (span.start === span.end) continue;
      const container = await this.containerOf(selection, span);
      if (container) parts.set(container, [...(parts.get(container) ?? []), container.itemsAt(span)]);
      else if (hasBreak(file.text, selection.start, selection.end)) lineSpans.push(this.wholeLines(selection));
      else split.push(splitPieces(file.text, span, dialect));
    }
    const singles = split.filter(({ pieces }) => pieces.length === 1);
    if (singles.length > 1 && singles.length === split.length) {
      lists.push(
        List.of(
          scatteredLayout(
            file,
            singles.map(({ pieces }) => pieces[0]!),
            dialect,
          ),
        ),
      );
    } else {
      for (const pieces of split) {
        const line = this.wholeLines(pieces.inside);
        const fillsLine = pieces.pieces.length === 1 && contains(pieces.inside, trimSpan(file.text, line));
        if (fillsLine) lineSpans.push(line);
        else lists.push(List.of(piecesLayout(file, pieces, dialect)));
      }
    }
    for (const span of merged(lineSpans)) lists.push(await this.readLines(span, false));
    for (const [list, groups] of parts) lists.push(partOf(list, groups));
    return lists.map((list) => ({ list, picked: indexArray(0, list.count) }));
  }

  private innermost(span: Span): Container | undefined {
    return this.containers.findLast((container) => contains(container, span));
  }

  private async linesAround(offset: number): Promise<List | undefined> {
    const { file } = this;
    const { text, profile } = file;
    if (profile.isOneList === "always") return this.readLines({ start: 0, end: text.length }, true);
    const { errors } = await file.outline();
    const broken = errors.findLast(({ unread }) => unread && contains(unread, { start: offset, end: offset }));
    if (broken) throw syntaxRefusal(text, broken);
    const run = lineRunAt(text, offset, profile.format.dialect);
    if (!run) return undefined;
    const lines = await this.readLines(run, run.followsBlank);
    // One statement is no list, but the list that begins on the cursor's line is what the user is pointing at.
    const [only, ...others] = outermost(this.containers.filter((container) => contains(run, container)));
    const isPointedAt = only && others.length === 0 && lineStart(text, only.start) === lineStart(text, offset);
    return lines.count === 1 && isPointedAt ? only.list : lines;
  }

  /** The list whose items a selection means. `span` is the selection without white space at its ends. */
  private async containerOf(selection: Span, span: Span): Promise<List | undefined> {
    const { text, profile } = this.file;
    const around = this.innermost(span);
    if (around && !this.isInsideOneItem(around.list, span)) return around.list;
    const touched = outermost(this.containers.filter((other) => overlaps(other, span) && !contains(other, span)));
    const [only] = touched;
    if (!only || touched.length > 1) return undefined;
    if (!contains(span, only)) return only.list;
    // Lines or pieces among which one happens to hold a list are still lines or pieces.
    if (!hasBreak(text, span.start, span.end)) {
      const { pieces, separator } = splitPieces(text, span, profile.format.dialect);
      return separator === "" || pieces.length === 1 ? only.list : undefined;
    }
    if (profile.format.kind === "data" && hasBreak(text, only.start, only.end)) return only.list;
    return (await this.readLines(this.wholeLines(selection), false)).count === 1 ? only.list : undefined;
  }

  /** Whether a selection holds several lines or pieces from inside one object, call or function. */
  private isInsideOneItem(list: List, span: Span): boolean {
    const { text, profile } = this.file;
    const [item, ...others] = list.itemsAt(span);
    if (item === undefined || others.length > 0) return false;
    if (list.isString(item) && !(list.flags(item) & Flag.Nested)) return false;
    const cell = list.cell(item);
    if (span.start <= cell.token || span.end > cell.end) return false;
    return hasBreak(text, span.start, span.end) || splitPieces(text, span, profile.format.dialect).separator !== "";
  }

  /** The lines of a selection, without a last line that it touches only at column 0. */
  private wholeLines({ start, end }: Span): Span {
    const { text, eol } = this.file;
    const isAtColumnZero = end > start && text[end - 1] === "\n";
    return { start: lineStart(text, start), end: isAtColumnZero ? end - eol.length : lineEnd(text, end) };
  }

  private async readLines(span: Span, topIsHeading: boolean): Promise<List> {
    const { file } = this;
    const { format, isOneList } = file.profile;
    const group = this.options.group ?? file.profile.group;
    const isWholeFile = contains(span, trimSpan(file.text, { start: 0, end: file.text.length }));
    if (isWholeFile && isOneList === "always" && !group === !file.profile.group) return file.lines();
    const options = {
      dialect: format.dialect,
      group,
      topIsHeading: topIsHeading || (isWholeFile && format.dialect.kind !== "code"),
    };
    return List.of(await runInSlices(readLines(file, span, options)));
  }
}

/** Selections of several items each stay apart; single items form one list among themselves. */
function partOf(list: List, groups: readonly number[][]): List {
  const seen = new Set<number>();
  const distinct = groups.map((group) => group.filter((item) => !seen.has(item) && seen.add(item)));
  const parts = distinct.every((group) => group.length <= 1) ? [distinct.flat()] : distinct;
  return seen.size === 0 || (seen.size === list.count && parts.length === 1) ? list : list.only(parts);
}

function outermost(containers: readonly Container[]): Container[] {
  let end = -1;
  return containers.filter((container) => container.end > end && (end = container.end) >= 0);
}

/** Two selections that touch one line make one list of lines. */
function merged(spans: readonly Span[]): Span[] {
  const result: Span[] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (last && span.start <= last.end)
      result[result.length - 1] = { start: last.start, end: Math.max(last.end, span.end) };
    else result.push(span);
  }
  return result;
}
