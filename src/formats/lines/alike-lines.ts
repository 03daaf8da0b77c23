import { firstIndexWhere, type Span } from "../../core/indexes";
import { finish } from "../../core/work";
import type { Layout } from "../../list/layout";
import { indentationAt, lineEnd, lineStart, skipSpaceBack, type Source } from "../../text/lines";
import { guessUses, isAssignment } from "../uses";
import { balanceOf, isBalanced } from "./balance";
import { continuedWordsAt } from "./continued-words";
import { PLAIN, type Dialect } from "./dialects";
import { readLines, type LineOptions } from "./line-reader";
import { lineRunAt } from "./line-run";

/** First words that make a line a step of a program, which is never like its neighbour. */
const STEP =
  /^(?:if|else|elif|fi|then|do|done|end|begin|for|while|until|repeat|case|when|switch|default|break|continue|return|yield|throw|raise|try|catch|finally|defer|guard|await|assert|and|or|not|echo|print|puts|printf|write|read|call|goto|exit|set|unset|cd|cp|mv|rm|mkdir|sudo|git|npm|npx|yarn|pnpm|pip|make|docker|curl|apt|apt-get|brew|go|cargo|python|run|copy|add|from|workdir|user|cmd|entrypoint|select|insert|update|delete|create|drop|alter|grant|revoke|commit|join|left|inner|where|union|pause|source|include)$/i;
const WORD = /^(?:[\p{L}\p{N}_@.][^\s(){}[\],;=<>"'`]*|"[^"]*"|'[^']*')$/u;
const FIRST_WORD = /^([#@]?\p{L}[\p{L}\p{N}_-]*)[ \t]+(?=[^\s(={])/u;
/** How a line ends, or the next begins, when the two are one statement. */
const UNFINISHED = /(?:[,=+*&|(\\-]|->|=>|%>%|\|>|\b(?:and|or|to|in))$/;

/** After this many shifts like `a <<b`, each of which costs a search, the language is taken to have no heredocs. */
const MAX_UNCLOSED = 20;

/** The adjacent lines of one shape around a cursor, in a language that no grammar reads. */
export function alikeLinesAt(source: Source, offset: number, options: LineOptions): Layout | undefined {
  const { text } = source;
  // Text of no known language may be a script.
  const dialect = options.dialect === PLAIN ? { ...PLAIN, usesOf: guessUses } : options.dialect;
  const holdsCommands = dialect.continues && dialect.kind === "code";
  if (dialect.kind === "code" && isInHeredoc(text, offset)) return undefined;
  const words = holdsCommands ? continuedWordsAt(source, offset) : undefined;
  const isRecipe = holdsCommands && text[lineStart(text, offset)] === "\t";
  const run = words || isRecipe || dialect.isImperative ? undefined : lineRunAt(text, offset, dialect);
  if (!run) return words;
  const read = (span: Span): Layout => {
    const top = span.start === 0 ? "always" : span.start === run.start && run.followsBlank ? "usually" : undefined;
    return finish(readLines(source, span, { ...options, dialect, top }));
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
  return read({ start, end: lineEnd(text, cells.at(last).end) });
}

/** Whether `offset` lies between `<<END` and the line `END`, where the text is a script or the like. */
function isInHeredoc(text: string, offset: number): boolean {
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

function shapeOf(statement: string, dialect: Dialect): string | undefined {
  const { kind } = dialect;
  const [word = ""] = statement.split(/[\s(;]/, 1);
  if (kind === "code" && (UNFINISHED.test(statement.slice(-4)) || STEP.test(word))) return undefined;
  // A word in capitals among others is a keyword, as in CMake.
  if (WORD.test(statement))
    return kind === "code" && /^[A-Z_]+$/.test(statement) ? "WORD" : /[.:!?]$/.test(statement) ? undefined : "word";
  if (STEP.test(word) || isFragment(statement, dialect)) return undefined;
  if (isAssignment(statement)) return "name = value";
  const isSentence = kind !== "code" && (/[.,:!?]$/.test(statement) || statement.split(/\s+/).length > 6);
  return isSentence || statement.includes("\n") ? undefined : FIRST_WORD.exec(statement)?.[1]?.concat(" ");
}
