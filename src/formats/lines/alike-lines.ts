import { firstIndexWhere, type Span } from "../../core/indexes";
import { finish } from "../../core/work";
import type { Layout } from "../../list/layout";
import { doubtful, OPEN, withMeaning, type Verdict } from "../../list/meaning";
import { indentationAt, lineEnd, lineStart, skipSpaceBack, type Source } from "../../text/lines";
import { guessUses, isStep } from "../uses";
import { balanceOf, isBalanced } from "./balance";
import { continuedWordsAt } from "./continued-words";
import { declaredLinesAt } from "./declared-lines";
import { PLAIN, type Dialect } from "./dialects";
import { readLines, type LineOptions } from "./line-reader";
import { lineRunAt } from "./line-run";
import { ASSIGNMENT_SHAPE, shapeOfLine, WORD_SHAPE } from "./line-shapes";

/** How a line ends, or the next begins, when the two are one statement. */
const UNFINISHED = /(?:[,=+*&|(\\-]|->|=>|%>%|\|>|\b(?:and|or|to|in))$/;

/** After this many shifts like `a <<b`, each of which costs a search, the language is taken to have no heredocs. */
const MAX_UNCLOSED = 20;

const MAY_BE_STEPS = doubtful("These lines may be the steps of a program.");

/** The list around a cursor where no grammar reads the lines: words of a command, lines of a declared kind, or alike ones. */
export function alikeLinesAt(source: Source, offset: number, options: LineOptions): Layout | undefined {
  const { text } = source;
  // Text of no known language may be a script.
  const dialect = options.dialect === PLAIN ? { ...PLAIN, usesOf: guessUses } : options.dialect;
  if (dialect.kind === "code" && isInHeredoc(text, offset)) return undefined;
  const declared = continuedWordsAt(source, offset, dialect) ?? declaredLinesAt(source, offset, dialect, options);
  const run = declared ? undefined : lineRunAt(text, offset, dialect);
  if (!run) return declared;
  const read = (span: Span): Layout => {
    const top = span.start === 0 ? "always" : span.start === run.start && run.followsBlank ? "usually" : undefined;
    return finish(readLines(source, span, { ...options, dialect, top, areAlike: true }));
  };
  const { cells } = read(run);
  const statementAt = (index: number): string => text.slice(cells.at(index).body, cells.at(index).separatorEnd).trim();
  const indent = indentationAt(text, run.start).length;
  const shapes = Array.from({ length: cells.count }, (_, index) => {
    const above = skipSpaceBack(text, 0, cells.at(index).start);
    const isSequel =
      UNFINISHED.test(text.slice(Math.max(0, above - 4), above)) && dialect.kind === "code" && text[above - 1] !== "(";
    const isNested = dialect.kind !== "code" && indentationAt(text, cells.at(index).body).length !== indent;
    return isSequel || isNested ? undefined : shapeOf(statementAt(index), dialect);
  });
  const here = firstIndexWhere(cells.count, (index) => lineEnd(text, cells.at(index).end) >= offset);
  const shape = shapes[here];
  // A cursor on a later line of a statement is inside that statement.
  if (shape === undefined || offset > lineEnd(text, cells.at(here).body)) return undefined;
  let [first, last] = [here, here];
  while (shapes[first - 1] === shape) first--;
  while (shapes[last + 1] === shape) last++;
  // In prose, two lines may begin alike by chance.
  if (dialect.kind !== "code" && last - first + 1 < cells.count) return undefined;
  const start = first === 0 ? run.start : lineStart(text, cells.at(first).start);
  const layout = read({ start, end: lineEnd(text, cells.at(last).end) });
  return withMeaning(layout, { verdict: verdictOnShape(shape, layout.values.toArray(), dialect) });
}

/** Likeness is weak evidence. It is enough for the words of a text, and for assignments that call nothing. */
function verdictOnShape(shape: string, lines: readonly string[], { kind }: Dialect): Verdict {
  if (shape === ASSIGNMENT_SHAPE) return lines.filter(isStep).length > 1 ? MAY_BE_STEPS : OPEN;
  return shape === WORD_SHAPE && kind !== "code" ? OPEN : MAY_BE_STEPS;
}

/** Whether `offset` lies between `<<END` and the line `END`, where the text is a script or the like. */
export function isInHeredoc(text: string, offset: number): boolean {
  const opener = /<<[-~]?(["']?)([A-Za-z_]\w*)\1/g;
  const unclosed = new Set<string>();
  for (let match; (match = opener.exec(text)) && lineEnd(text, match.index) < offset && unclosed.size < MAX_UNCLOSED;) {
    const closer = new RegExp(`^[ \\t]*${match[2]}[ \\t]*\\r?$`, "gm");
    closer.lastIndex = opener.lastIndex;
    if (unclosed.has(match[2]!) || !closer.test(text)) unclosed.add(match[2]!);
    else if (closer.lastIndex >= offset) return true;
    else opener.lastIndex = closer.lastIndex;
  }
  return false;
}

/** Whether a line begins or ends something that other lines are part of: brackets, a string or a tag. */
function isFragment(line: string, dialect: Dialect): boolean {
  if (line.endsWith(">") && !line.includes("<")) return true;
  // In code, an item already runs until its brackets and strings close.
  if (dialect.kind === "code") return false;
  const quotes = line.replaceAll(/\\./g, "").split('"').length - 1;
  return quotes % 2 === 1 || !isBalanced(balanceOf(line, { start: 0, end: line.length }, dialect));
}

/** In code, only a word and an assignment are plain enough. In prose, a sentence is like no other. */
function shapeOf(statement: string, dialect: Dialect): string | undefined {
  const shape = isFragment(statement, dialect) ? undefined : shapeOfLine(statement);
  if (dialect.kind === "code")
    return !UNFINISHED.test(statement.slice(-4)) && (shape === WORD_SHAPE || shape === ASSIGNMENT_SHAPE)
      ? shape
      : undefined;
  if (shape === ASSIGNMENT_SHAPE) return shape;
  const isSentence = /[.,:!?]$/.test(statement) || statement.split(/\s+/).length > 6;
  return isSentence || statement.includes("\n") ? undefined : shape;
}
