// The lines of a file that no parser reads, as far as they show where its blocks begin and end.

import type { Span } from "../../core/indexes";
import { countBreaks, lineEnd, lineStart, skipSpace } from "../../text/lines";
import { codeDialect, declarative, type Dialect } from "../lines/dialects";
import { isIdiom } from "../lines/idioms";
import { Scanner, type ScannedLine } from "../lines/scanner";
import { CONTROL_LINE } from "../lines/structure";

export interface BlockLine extends Span {
  /** A `control` line steers a template, and a `description` belongs to the line below it. */
  readonly role: "code" | "comment" | "control" | "description";
  /** Its text, without its indentation and its comment. It has line breaks where a string does. */
  readonly code: string;
  readonly commentStart: number;
  readonly depth: number;
  readonly opened: number;
  readonly followsBlank: boolean;
}

/** For a language of which we know nothing: the comments that most have. */
export const GUESSED = declarative(codeDialect(["#", "//", "-- ", ";"], ["/*", "*/"]));

/** The lines of `span` that are not blank. */
export function blockLinesIn(text: string, span: Span, dialect: Dialect): BlockLine[] {
  const scanner = new Scanner(text, span.end, dialect);
  const lines: BlockLine[] = [];
  for (let start = skipSpace(text, span.start, span.end); start < span.end;) {
    const whole = text.slice(start, Math.min(span.end, lineEnd(text, start)));
    const depth = start - lineStart(text, start);
    const isControl = CONTROL_LINE.test(whole) || dialect.staysPut?.test(whole) === true;
    const { codeEnd, commentStart, end, opened } =
      isControl || dialect.proseBrackets !== undefined ? proseLine(whole, start, depth, dialect) : scanner.line(start);
    const code = text.slice(start, codeEnd);
    const describes =
      dialect.describesNext?.test(code) === true ||
      (dialect.usesOf !== undefined && isIdiom("decorator", code, dialect.idioms));
    const role = isControl ? "control" : code === "" ? "comment" : describes ? "description" : "code";
    const followsBlank = countBreaks(text, lines.at(-1)?.end ?? start, start, 2) === 2;
    lines.push({ start, end, role, code, commentStart, depth, opened: isControl ? 0 : opened, followsBlank });
    start = skipSpace(text, end, span.end);
  }
  return lines;
}

function proseLine(
  line: string,
  start: number,
  depth: number,
  { proseBrackets = "", lineComments }: Dialect,
): ScannedLine {
  const end = start + line.length;
  if (depth === 0 && lineComments.some((mark) => line.startsWith(mark)))
    return { codeEnd: start, commentStart: start, end, opened: 0 };
  const marks = line.replace(/\\.|\{\s*"[^"]*"\s*\}/g, "");
  const countOf = (mark: string | undefined): number => (mark === undefined ? 0 : marks.split(mark).length - 1);
  const opened = countOf(proseBrackets[0]) - countOf(proseBrackets[1]);
  return { codeEnd: start + line.trimEnd().length, commentStart: -1, end, opened };
}

const OPENS = /(?:\{\{|\{%|<%)[-~]?\s*(?:#|(?:if|unless|range|with|define|block|for|macro|call|filter|case)\b)/g;
const CLOSES = /(?:\{\{|\{%|<%)[-~]?\s*(?:\/\w|end\w*\b)/g;

/** How many conditions and loops of a template a line opens, less those that it closes. */
export function controlsOpenedBy({ code }: BlockLine): number {
  return (code.match(OPENS)?.length ?? 0) - (code.match(CLOSES)?.length ?? 0);
}
