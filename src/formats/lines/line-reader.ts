import { firstIndexWhere, type Span } from "../../core/indexes";
import type { Work } from "../../core/work";
import { Flag } from "../../list/cells";
import { isMarker } from "../../list/gaps";
import { settleHeadings, type HeadingOptions } from "../../list/headings";
import type { Layout, Reading } from "../../list/layout";
import { LayoutBuilder, type Element } from "../../list/layout-builder";
import { withMeaning } from "../../list/meaning";
import {
  hasBreak,
  isSpace,
  lineEnd,
  lineStart,
  nextLineStart,
  skipSpace,
  skipSpaceBack,
  type Source,
} from "../../text/lines";
import { dependencyTies, type Uses } from "../uses";
import { balanceOf } from "./balance";
import type { Dialect } from "./dialects";
import { isIdiom } from "./idioms";
import { withLineMeaning } from "./line-meaning";
import { bulletLength, endsInBackslash, lineSyntax, paragraphSyntax, textElement, UNDERLINE } from "./line-syntax";
import { Scanner, type ScannedLine } from "./scanner";

export interface LineOptions extends Reading {
  readonly dialect: Dialect;
  /** When a comment above the first item is a heading. */
  readonly top?: HeadingOptions["top"];
  /** Stretches that go whole with the line on which they begin, in text order. */
  readonly wholes?: readonly Span[];
  /** They are a list only because they have one shape. */
  readonly areAlike?: boolean;
}

const LINES_BETWEEN_PAUSES = 4096;
const CONTINUATION = " \\";

/** A statement whose first brace opens a block, and not a value. */
const BLOCK = /^[^{]*[^\s=:#$({]\s*\{/;

/** The list of the lines in `span`, which runs from a line's start to a line's end. */
export function* readLines(source: Source, lines: Span, options: LineOptions): Work<Layout> {
  const { dialect } = options;
  const tally = tallyOf(source.text, dialect);
  const span =
    tally && lines.start === 0 ? { start: Math.min(lines.end, nextLineStart(source.text, 0)), end: lines.end } : lines;
  let layout = yield* scanLines(source, span, options, "");
  const separator = separatorOf(layout) || (isContinuedColumn(layout) ? CONTINUATION : "");
  if (separator && dialect.kind !== "ignore") layout = yield* scanLines(source, span, options, separator);
  settleHeadings(layout, { top: options.top, isDocumented: dialect.kind === "code" }, options);
  if (options.paragraphs)
    layout = { ...layout, syntax: paragraphSyntax(layout, dialect), reading: { paragraphs: true } };
  const reread: Layout["reread"] = (next, place) => readLines(next, place, { ...options, wholes: undefined });
  layout = { ...layout, tally, reread: dialect.kind === "code" ? undefined : reread };
  if (!options.paragraphs) layout = withLineMeaning(layout, dialect, options.areAlike);
  if (!dialect.usesOf) return layout;
  const { text, cells, values } = layout;
  const usesAt = (value: string, cell: number): Uses =>
    dialect.usesOf!(value, cells.at(cell).body > lineStart(text, cells.at(cell).body));
  return withMeaning(layout, { ties: () => dependencyTies(values.toArray().map(usesAt)) });
}

export function tallyOf(text: string, { isCounted }: Dialect): Span | undefined {
  const digits = isCounted ? /^\d+(?=[ \t]*\r?\n)/.exec(text.slice(0, 100)) : undefined;
  return digits ? { start: 0, end: digits[0].length } : undefined;
}

/** As `readLines`, with the separator given and the headings not yet settled. */
export function* scanLines(source: Source, span: Span, options: LineOptions, separator: string): Work<Layout> {
  const reader = new LineReader(source, span, options, separator);
  while (reader.advance()) yield;
  return reader.builder.finish();
}

/** The `,` or `;` that all items end in, or all but the last. */
export function separatorOf({ text, cells }: Layout): string {
  const lastCharacter = (index: number): string => {
    const cell = cells.at(index);
    return text.charAt(skipSpaceBack(text, cell.body, cell.separatorEnd) - 1);
  };
  const separator = cells.count > 0 ? lastCharacter(0) : "";
  if (separator !== "," && separator !== ";") return "";
  for (let index = 1; index < cells.count - 1; index++) if (lastCharacter(index) !== separator) return "";
  const last = cells.at(cells.count - 1);
  // A block needs no `;`, so those of the lines above it end their statements, and must go with them.
  const endsInBlock =
    separator === ";" && lastCharacter(cells.count - 1) === "}" && BLOCK.test(text.slice(last.body, last.separatorEnd));
  return endsInBlock ? "" : separator;
}

/** Whether the list is one item of equally indented lines joined by backslashes, as the packages of a command. */
function isContinuedColumn({ text, cells, open, close }: Layout): boolean {
  if (cells.count !== 1 || (open === 0 && close === text.length)) return false;
  const lines = text.slice(open, close).split(/\r?\n/);
  const indent = (line: string): number => skipSpace(line, 0, line.length);
  const continues = (line: string, at: number): boolean => line.endsWith(CONTINUATION) || at === lines.length - 1;
  return lines.length > 1 && lines.every((line, at) => indent(line) === indent(lines[0]!) && continues(line, at));
}

class LineReader {
  readonly builder: LayoutBuilder;
  private readonly text: string;
  private readonly dialect: Dialect;
  private readonly scanner: Scanner;
  private readonly groups: boolean;
  private readonly hasBareWords: boolean;
  /** The start of the next line to read. */
  private at: number;
  /** Finds the next thing that makes a line more than its text, which lies at `nextSpecial`. */
  private readonly special = /[#;\\]|keep-sorted|===|---/g;
  private nextSpecial = -1;
  /** Off once a bracket was found that never closes, to keep the reading linear. */
  private followsBrackets: boolean;

  constructor(
    source: Source,
    private readonly span: Span,
    private readonly options: LineOptions,
    private readonly separator: string,
  ) {
    const frame = { open: span.start, close: span.end, opensLine: true, closesLine: true };
    this.builder = new LayoutBuilder(
      source,
      frame,
      lineSyntax(options.dialect, separator),
      "",
      options.dialect.kind === "code",
    );
    this.text = source.text;
    this.dialect = options.dialect;
    this.scanner = new Scanner(source.text, span.end, options.dialect);
    this.followsBrackets = options.dialect.kind === "code";
    this.groups = this.followsBrackets || Boolean(options.group || options.paragraphs);
    this.hasBareWords =
      !this.groups &&
      separator === "" &&
      !this.dialect.staysPut &&
      !this.dialect.hasHangingComments &&
      !this.dialect.hasLongStrings;
    this.at = span.start;
  }

  /** Reads some lines, and returns whether any are left. */
  advance(): boolean {
    for (let lines = 0; lines < LINES_BETWEEN_PAUSES && this.at < this.span.end; lines++) {
      const end = this.readFrom(this.at, lineEnd(this.text, this.at));
      this.at = end + (this.text.charCodeAt(end) === 13 ? 2 : 1);
    }
    return this.at < this.span.end;
  }

  /** Reads the item, comment or blank that begins on a line, and returns the end of its last line. */
  private readFrom(start: number, end: number): number {
    const { text, builder } = this;
    if (this.isBareWord(start, end)) {
      builder.line(start, end);
      return end;
    }
    const first = skipSpace(text, start, end);
    if (first === end) return end;
    if (this.dialect.staysPut?.test(text.slice(first, end))) {
      const last = this.dialect.continues
        ? this.lastLineOfItem(this.scanner.line(first), first, first - start).end
        : end;
      builder.comment({ start: first, end: last, role: "barrier" });
      return last;
    }
    if (this.isUnderline(start) || this.isUnderline(nextLineStart(text, end))) {
      builder.comment({ start: first, end, role: "heading" });
      return end;
    }
    if (this.dialect.kind === "ignore") {
      if (text[start] === "#") builder.comment({ start, end });
      else builder.element(patternElement(text, start, first, end));
      return end;
    }
    const line = this.scanner.line(first);
    if (line.codeEnd === first || isMarker(text.slice(first, end))) {
      builder.comment({ start: first, end: line.end });
      return line.end;
    }
    const last = this.lastLineOfItem(line, first, first - start);
    builder.element(this.element(start, first, line, last));
    if (last.commentStart >= 0) builder.comment({ start: last.commentStart, end: last.end });
    return last.end;
  }

  private isUnderline(start: number): boolean {
    const { text } = this;
    return (
      this.dialect.hasUnderlines === true &&
      start < this.span.end &&
      UNDERLINE.test(text.slice(start, lineEnd(text, start)))
    );
  }

  /** Whether the line is its own value. Nearly all lines of a big list are, and they need no scan. */
  private isBareWord(start: number, end: number): boolean {
    if (!this.hasBareWords || start === end) return false;
    if (this.nextSpecial < start) {
      this.special.lastIndex = start;
      this.nextSpecial = this.special.exec(this.text.slice(0, this.span.end))?.index ?? Infinity;
    }
    const first = this.text.charCodeAt(start);
    const isQuoteOrNegation = first === 33 || first === 34 || first === 39;
    // An underline would begin right after the line break.
    return (
      this.nextSpecial > end + 2 && !isQuoteOrNegation && !isSpace(first) && !isSpace(this.text.charCodeAt(end - 1))
    );
  }

  private lastLineOfItem(first: ScannedLine, itemStart: number, indent: number): ScannedLine {
    const { text, span } = this;
    let last = this.withWholes(first, itemStart);
    let lastStart = itemStart;
    let isAfterInnerComment = false;
    let depth = Math.max(0, last.opened);
    for (let at = nextLineStart(text, last.end); at < span.end;) {
      const content = skipSpace(text, at, span.end);
      if (content === span.end) break;
      const start = text.lastIndexOf("\n", content) + 1;
      const isInBrackets = this.followsBrackets && depth > 0;
      const isDeeper = this.groups && content - start > indent && !this.options.paragraphs;
      const isJoined: boolean =
        start === at &&
        (isAfterInnerComment ||
          this.joins({ start: lastStart, end: last.codeEnd }, last.end, content, content - start - indent));
      if (!isInBrackets && !isDeeper && !isJoined) break;
      const line = this.withWholes(this.scanner.line(content), content);
      if (!isInBrackets) lastStart = content;
      isAfterInnerComment = isJoined && this.dialect.continuesPastComments === true && line.codeEnd === content;
      // A comment on a line of its own is part of the body, not the item's trailing comment.
      last = line.codeEnd === content ? { ...line, codeEnd: line.end, commentStart: -1 } : line;
      depth = Math.max(0, depth + line.opened);
      at = nextLineStart(text, line.end);
    }
    if (!this.followsBrackets || depth === 0) return last;
    this.followsBrackets = false;
    return this.lastLineOfItem(first, itemStart, indent);
  }

  /** Whether the line whose text begins at `next` goes on with the code above, whose line ends at `end`. */
  private joins(code: Span, end: number, next: number, deeper: number): boolean {
    const { text, dialect } = this;
    if (this.options.paragraphs) return true;
    if (dialect.hasHangingComments && deeper > 0 && text[next] === "#") return true;
    const isContinued = dialect.continues
      ? endsInBackslash(text, end)
      : text[next - 1] !== "\n" && text.endsWith(CONTINUATION, end);
    if (isContinued) return this.separator !== CONTINUATION;
    if (!dialect.usesOf || dialect.kind !== "code") return false;
    return (
      isIdiom("sequel", text.slice(next, lineEnd(text, next)), dialect.idioms) ||
      isIdiom("decorator", text.slice(code.start, code.end), dialect.idioms)
    );
  }

  /** `line`, or the line on which the wholes end that begin on it. Only the brackets outside those count. */
  private withWholes(line: ScannedLine, start: number): ScannedLine {
    const { text, dialect } = this;
    const { wholes = [] } = this.options;
    let { end } = line;
    let countedTo = start;
    let opened = 0;
    const first = firstIndexWhere(wholes.length, (index) => wholes[index]!.start >= start);
    for (let at = first; at < wholes.length && wholes[at]!.start <= end; at++) {
      const whole = wholes[at]!;
      if (whole.end <= end) continue;
      opened += balanceOf(text, { start: countedTo, end: whole.start }, dialect).net;
      countedTo = whole.end;
      end = lineEnd(text, whole.end);
    }
    if (end === line.end) return line;
    opened += balanceOf(text, { start: countedTo, end }, dialect).net;
    return { codeEnd: skipSpaceBack(text, start, end), commentStart: -1, end, opened };
  }

  private element(start: number, first: number, firstLine: ScannedLine, last: ScannedLine): Element {
    const { text, dialect, separator } = this;
    const isSeparated = separator !== "" && text.endsWith(separator.trim(), last.codeEnd);
    const valueEnd = isSeparated ? skipSpaceBack(text, first, last.codeEnd - 1) : last.codeEnd;
    const body = {
      start: dialect.kind === "code" ? first : start,
      end: isSeparated || last.commentStart >= 0 ? valueEnd : last.end,
    };
    const hasNotes = dialect.hasHangingComments && text[skipSpace(text, lineStart(text, valueEnd), valueEnd)] === "#";
    const isOutline =
      dialect.kind === "plain" &&
      (this.groups || hasNotes) &&
      !this.options.paragraphs &&
      hasBreak(text, first, valueEnd);
    const tokenStart = Math.min(valueEnd, first + (dialect.hasBullets ? bulletLength(text, first) : 0));
    const token = { start: tokenStart, end: isOutline ? firstLine.codeEnd : valueEnd };
    return textElement(text, body, token, dialect, isOutline ? Flag.Nested : 0);
  }
}

/** A line of an ignore file, where leading spaces and an escaped last space are part of the pattern. */
function patternElement(text: string, start: number, first: number, end: number): Element {
  let patternEnd = skipSpaceBack(text, first, end);
  if (text[patternEnd - 1] === "\\" && patternEnd < end) patternEnd++;
  return {
    start,
    end,
    token: { start: first, end: patternEnd },
    value: text.slice(first, patternEnd).replace(/^\\#/, "#"),
    flags: text[start] === "!" ? Flag.Negated : first > start || text.startsWith("\\#", start) ? Flag.OtherType : 0,
  };
}
