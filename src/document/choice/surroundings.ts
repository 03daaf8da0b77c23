import { contains, coverOf, firstIndexWhere, overlaps, type Span } from "../../core/indexes";
import { runInSlices } from "../../core/work";
import { selectedBlocks } from "../../formats/blocks/reach";
import { isParsed, type Format } from "../../formats/format";
import { readLanguageSpan } from "../../formats/language-spans";
import { balanceOf, isBalanced } from "../../formats/lines/balance";
import { MARKUP, UNKNOWN_CODE } from "../../formats/lines/dialects";
import { readLines } from "../../formats/lines/line-reader";
import { objectionToLines, soundsLikeCode } from "../../formats/lines/structure";
import { outerFirst, Outline } from "../../formats/outline";
import { asListFile } from "../../formats/registry";
import { readingOf, type Layout, type Reading } from "../../list/layout";
import { List, type ListInfo } from "../../list/list";
import { fixed, isObjection, withMeaning } from "../../list/meaning";
import { MAX_PARSED_LENGTH } from "../../text/limits";
import { lineEnd, lineNumber, lineStart, trimSpan } from "../../text/lines";
import { Refusal } from "../../text/refusal";
import { reachedAt } from "../reach";
import type { SourceFile } from "../source-file";
import type { ChoiceOptions } from "./choice";

/** A list that takes precedence over lines, and the text in which it does. */
export interface Container extends Span {
  readonly list: List;
  /** Where a cursor means it. */
  readonly cursorSpan: Span | null;
}

/**
 * A mapping, a tag's attributes or the like is often just one item of a longer list, and then the user means that list.
 * So on one line it yields to its holder, and a selection means it less readily than an array.
 */
export const yieldsToHolder = ({ info }: List): boolean =>
  !["array", "lines", "words", "statements", "sections"].includes(info.kind);

export function containerOf(list: List): Container {
  const { start, end, cursorSpan = { start, end } } = list.info;
  return { start, end, cursorSpan, list };
}

/** The lists and opaque spans around some cursors and selections. */
export class Surroundings {
  private constructor(
    readonly file: SourceFile,
    readonly outline: Outline,
    /** Outer ones first. */
    readonly containers: readonly Container[],
    readonly reading: Reading | undefined,
  ) {}

  static async of(file: SourceFile, selections: readonly Span[], options: ChoiceOptions): Promise<Surroundings> {
    const { text, profile } = file;
    const cover = coverOf(selections);
    const hasRange = selections.some(({ start, end }) => end > start);
    // The list that a name introduces may begin on a later line.
    const last = options.aim && !hasRange ? nextCodeAfter(text, lineEnd(text, cover.end)) : cover.end;
    const scope = { start: lineStart(text, cover.start), end: lineEnd(text, last) };
    // Selected lines need no parser, so a file that is lines at heart may be larger than one takes.
    const isTooLarge =
      hasRange &&
      text.length > MAX_PARSED_LENGTH &&
      isParsed(profile.format) &&
      profile.format.meansLines !== undefined;
    const outline = isTooLarge
      ? file.outlineOf([await readLanguageSpan(file, asListFile(profile.format))])
      : await file.outline(scope);
    const marked = (await file.markers()).lists.map(({ block, list }) => ({
      ...block.outer,
      list,
      cursorSpan: block.outer,
    }));
    const isNear = (span: Span): boolean => span.start <= scope.end && scope.start <= span.end;
    const isMarked = (list: List): boolean =>
      yieldsToHolder(list) &&
      marked.some(
        (block) =>
          selections.some((span) => contains(block, span)) &&
          overlaps(block, list.info) &&
          !isInOneItem(block.list, list.info),
      );
    const found = [
      ...(options.isKeptWhole ? [await file.lines()] : []),
      ...(hasRange && options.reading?.paragraphs ? [] : [...outline.lists, ...declaredAt(file, outline, selections)]),
    ]
      // Such a list has a name for rules. A cursor or a selection finds its items in another way.
      .filter(({ info }) => info.cursorSpan !== null || info.kind === "elements")
      .filter((list) => (isNear(list.info) || isNear(list.info.cursorSpan ?? list.info)) && !isMarked(list))
      .map((list) => containerOf(list.readAs(options.reading)));
    const isInOneSide = selections.every((span) => span.end > span.start && file.isInOneSide(span));
    const containers = [...found, ...marked].filter((container) => !isInOneSide || file.isInOneSide(container));
    return new Surroundings(file, outline, containers.sort(outerFirst), readingOf(options.reading));
  }

  formatAt(span: Span): Format {
    return this.outline.languageAt(span).format;
  }

  /** The containers that pass `holds` and that no opaque span around `span` hides, outer ones first. */
  visibleFrom(span: Span, holds: (container: Container) => boolean): Container[] {
    const opaque = this.outline.opaqueSpanAt(span);
    // A list that is just what its opaque span covers lies inside it, as the declarations of a nested rule do.
    return this.containers.filter(
      (container) =>
        holds(container) &&
        (!opaque ||
          (opaque.start < container.start && container.end <= opaque.end + 1) ||
          container.list.info.isInText ||
          container.list.info.kind === "lines"),
    );
  }

  /** The lists of the general mechanisms that hold `span` and that no opaque span hides, the innermost first. */
  *reached(span: Span): Iterable<List> {
    const opaque = this.outline.opaqueSpanAt(span);
    if (opaque?.isText || this.file.conflictIn(span)) return;
    for (const list of this.outline.reachedAt(span)) {
      if (opaque && list.info.start < opaque.start) return;
      if (!list.info.fault) yield list.readAs(this.reading);
    }
  }

  /** The list of what the file's format finds around a cursor or under a selection, outside any other list. */
  neighbours(span: Span): List | undefined {
    const { found } = this.outline.languageAt(span);
    const layout = found.neighbours?.(span, this.reading);
    return layout && this.listOf(layout, (reading) => found.neighbours!(span, reading)!);
  }

  /** The sections, each with its body, that a cursor or a selection means. */
  sections(span: Span): List | undefined {
    const { format } = this.outline.whole;
    if (!format.sectionsAt) return undefined;
    const { found } = this.outline.whole;
    const whole = { start: 0, end: this.file.text.length };
    const isOwn =
      this.outline.languageAt(span) === this.outline.whole && !this.reading?.paragraphs && !this.file.conflictIn(span);
    const layout = isOwn
      ? format.sectionsAt?.(span, { source: this.file, dialect: format.dialect, found, span: whole })
      : undefined;
    return layout && List.of(layout, { kind: "sections" });
  }

  /** A list that no parser found. `readAs` gives its layout with other options. */
  listOf(layout: Layout, readAs?: (reading: Reading) => Layout): List {
    const info: ListInfo = { start: layout.open, end: layout.close, kind: "lines" };
    return new List(info, (reading) =>
      this.file.interpret(reading && readAs ? readAs(reading) : layout, info, this.formatAt(info)),
    );
  }

  /** The lines of `span`, each with all that must not be torn from it. */
  async linesOf(span: Span): Promise<List> {
    const { file, reading } = this;
    const { text, profile } = file;
    const isWholeFile = contains(span, trimSpan(text, { start: 0, end: text.length }));
    if (isWholeFile && profile.isOneList === "always") return (await file.lines()).readAs(reading);
    const { dialect } = this.formatAt(span);
    const wholes = [
      ...this.outline.opaqueSpans,
      ...this.containers.filter(({ list }) => list.info.kind === "attributes"),
    ]
      .map((whole) => trimSpan(text, { start: Math.max(0, whole.start), end: Math.min(text.length, whole.end) }))
      .filter((whole) => overlaps(whole, span) && !contains(whole, trimSpan(text, span)))
      .sort(outerFirst);
    const cut = wholes.find((whole) => !contains(span, whole));
    if (cut)
      throw new Refusal(
        `The selection holds only a part of what begins on line ${lineNumber(text, cut.start)}. Select all of it, or only lines inside it.`,
      );
    const top = span.start === 0 && dialect.kind === "code" ? "always" : isWholeFile ? "usually" : undefined;
    const layout = await runInSlices(readLines(file, span, { ...reading, dialect, top, wholes }));
    const isTorn =
      dialect.kind === "code" &&
      dialect !== UNKNOWN_CODE &&
      dialect !== MARKUP &&
      !dialect.hasBullets &&
      !isBalanced(balanceOf(text, span, dialect));
    const moveFault = isTorn
      ? "The selected lines open or close a bracket without its partner. Select both, or neither."
      : undefined;
    if (moveFault && !isParsed(this.formatAt(span))) {
      // No parser would notice what a guess at their items tears, so whoever insists gets them one by one.
      const lines = await runInSlices(
        readLines(file, span, { dialect: { ...dialect, kind: "plain", usesOf: undefined } }),
      );
      return this.listOf({ ...lines, verdict: fixed(moveFault) });
    }
    const mayBeCode = profile.isUnknown && profile.isOneList === "never" && soundsLikeCode(profile.fileName);
    const verdict =
      this.outline.languageAt(span).found.verdictAt?.(trimSpan(text, span)) ??
      (reading?.paragraphs ? undefined : objectionToLines(layout, dialect, mayBeCode));
    const isUnread = !isParsed(this.formatAt(span)) && (mayBeCode || dialect.kind === "code");
    const hasParts = isObjection(verdict) && verdict.yieldsToRules && !file.conflictIn(span);
    const blocksOf = (own?: Reading): Layout | undefined => selectedBlocks(file, span, dialect, own);
    const blocks =
      isUnread && (hasParts || (dialect.blockKinds && !reading?.paragraphs)) ? blocksOf(reading) : undefined;
    if (blocks) return this.listOf(blocks, (own) => blocksOf(own)!);
    return this.listOf(withMeaning({ ...layout, moveFault }, { verdict }));
  }
}

/** The declared lists of the general mechanisms that a cursor or a selection is in, each once. */
function declaredAt(file: SourceFile, outline: Outline, selections: readonly Span[]): List[] {
  const byPlace = new Map<string, List>();
  for (const selection of selections) {
    const span = selection.end > selection.start ? trimSpan(file.text, selection) : selection;
    for (const list of reachedAt(file, outline, span, true)) {
      const place = `${list.info.start} ${list.info.end}`;
      // Each place has its own head of an item, which a cursor has to be on.
      const isMeant = span.end > span.start ? holdsItems(list, span) : isOnHead(list, span.start);
      if (!list.info.isGuess && isMeant && !byPlace.has(place)) byPlace.set(place, list);
    }
  }
  return [...byPlace.values()];
}

/** A selection inside one statement means the lines that it has. */
function holdsItems(list: List, span: Span): boolean {
  const [item, other] = list.itemsAt(span);
  if (list.info.kind !== "statements") return true;
  const beginsOnItem = item !== undefined && span.start <= lineEnd(list.layout.text, list.cell(item).token);
  return beginsOnItem && (other !== undefined || list.cell(item).bodyEnd <= span.end);
}

/** Among statements, a cursor on a later line of one is inside it, and does not point at it. */
export function isOnHead(list: List, cursor: number): boolean {
  if (list.info.kind !== "statements" && list.info.kind !== "sections") return true;
  const { text, cells, headEndOf } = list.layout;
  const at = firstIndexWhere(cells.count, (cell) => lineEnd(text, cells.at(cell).end) >= cursor);
  return at === cells.count || cursor <= lineEnd(text, headEndOf?.(at) ?? cells.at(at).token);
}

const BLANKS_AND_COMMENTS = /(?:\s+|(?:#|\/\/).*){0,40}/y;

function nextCodeAfter(text: string, offset: number): number {
  BLANKS_AND_COMMENTS.lastIndex = offset;
  return offset + BLANKS_AND_COMMENTS.exec(text)![0].length;
}

function isInOneItem(list: List, span: Span): boolean {
  const [item, other] = list.itemsAt(span);
  return (
    item !== undefined && other === undefined && list.cell(item).token < span.start && span.end <= list.cell(item).end
  );
}

/** Those of `containers`, which has outer ones first, that no other holds. */
export function outermost(containers: readonly Container[]): Container[] {
  const outer: Container[] = [];
  for (const container of containers) if (container.end > (outer.at(-1)?.end ?? -1)) outer.push(container);
  return outer;
}
