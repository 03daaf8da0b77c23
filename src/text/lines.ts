import type { Span } from "../core/indexes";

/** A document's text. VS Code gives every line of it the same ending. */
export interface Source {
  readonly text: string;
  readonly eol: string;
  /** The file's path, which all its versions share. */
  readonly id?: string;
  /** The comments that tools of its language obey. */
  readonly directives?: readonly Directive[];
}

/** A kind of comment that a tool obeys, and whose place therefore matters. */
export interface Directive {
  readonly example: string;
  /** Matches the comment from its first word on. */
  readonly words: RegExp;
  /** One for the `next line` travels with that line. One for a `stretch` stays, and nothing crosses it. */
  readonly governs: "next line" | "stretch";
  /** Its words may as well begin a sentence. It is a directive only if this text follows somewhere below it. */
  readonly closedBy?: string;
}

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

/** Where the line of `offset` ends, before its line break. */
export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  if (end < 0) return text.length;
  return text.charCodeAt(end - 1) === 13 ? end - 1 : end;
}

/** Where the line after that of `offset` starts; past the text's end if there is none. */
export function nextLineStart(text: string, offset: number): number {
  return text.indexOf("\n", offset) + 1 || text.length + 1;
}

/** Counted from 1, for messages. */
export function lineNumber(text: string, offset: number): number {
  return countBreaks(text, 0, offset) + 1;
}

/** The line breaks from `start` up to `end`, counted no further than `most`. */
export function countBreaks(text: string, start: number, end: number, most = Infinity): number {
  let breaks = 0;
  for (let at = start; at < end && breaks < most; at++) if (text.charCodeAt(at) === 10) breaks++;
  return breaks;
}

export function hasBreak(text: string, start: number, end: number): boolean {
  return countBreaks(text, start, end, 1) > 0;
}

/** Whether the unit is white space, as for `trim`. */
export function isSpace(unit: number): boolean {
  return unit <= 32 ? unit === 32 || (unit >= 9 && unit <= 13) : unit >= 0xa0 && isWideSpace(unit);
}

function isWideSpace(unit: number): boolean {
  if (unit >= 0x2000 && unit <= 0x205f) return unit <= 0x200a || [0x2028, 0x2029, 0x202f, 0x205f].includes(unit);
  return unit === 0xa0 || unit === 0x1680 || unit === 0x3000 || unit === 0xfeff;
}

export function skipSpace(text: string, start: number, end: number): number {
  while (start < end && isSpace(text.charCodeAt(start))) start++;
  return start;
}

export function skipSpaceBack(text: string, start: number, end: number): number {
  while (end > start && isSpace(text.charCodeAt(end - 1))) end--;
  return end;
}

export function trimSpan(text: string, span: Span): Span {
  const start = skipSpace(text, span.start, span.end);
  return { start, end: skipSpaceBack(text, start, span.end) };
}

/** Whether only white space stands before `offset` on its line. */
export function startsLine(text: string, offset: number): boolean {
  while (offset > 0 && text[offset - 1] !== "\n" && isSpace(text.charCodeAt(offset - 1))) offset--;
  return offset === 0 || text[offset - 1] === "\n";
}

/** The white space that the line of `offset` begins with. */
export function indentationAt(text: string, offset: number): string {
  const start = lineStart(text, offset);
  return text.slice(start, skipSpace(text, start, lineEnd(text, start)));
}

/** `text` with spaces in place of a span, and every offset as it was. */
export function blankOut(text: string, { start, end }: Span): string {
  return text.slice(0, start) + text.slice(start, end).replace(/[^\r\n]/g, " ") + text.slice(end);
}

/** Whether a blank line stands between every two of some spans. */
export function areSpaced(text: string, spans: readonly Span[]): boolean {
  return spans.slice(1).every(({ start }, at) => /\n[ \t\r]*\n/.test(text.slice(spans[at]!.end, start)));
}
