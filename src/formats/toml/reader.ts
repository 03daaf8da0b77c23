import { ParseError, parseTOML, type AST } from "toml-eslint-parser";
import type { Span } from "../../core/indexes";
import type { Work } from "../../core/work";
import { buildLayout } from "../../list/layout-builder";
import { bracketSyntax, valueItems } from "../../list/syntax";
import { checkDepth } from "../../text/limits";
import { blankOut, lineStart, skipSpaceBack, type Source } from "../../text/lines";
import { isMostlyStrings, literalElement, pointerTo, type Found, type SyntaxFault } from "../outline";
import { JSON_STRING, verbatim, writeString } from "../quoting";

const QUOTINGS = [JSON_STRING, verbatim("'")];
const SYNTAX = bracketSyntax(
  "toml",
  valueItems((value, like) => writeString(QUOTINGS, value, like)),
);

/** A line that looks like `key =` or `[table]`. */
const STATEMENT = /^[ \t]*(?:(?:[\w.-]|"[^"\n]*"|'[^'\n]*')+[ \t]*=|\[\[?[A-Za-z_][^\n,\]]*\]\]?[ \t]*(?:#.*)?\r?$)/gm;
/** After this many errors the rest of the file is left unread, since each costs a parse. */
const MAX_RECOVERIES = 10;

const spanOf = ({ range }: { range: [number, number] }): Span => ({ start: range[0], end: range[1] });

export function* readToml(source: Source): Work<Found> {
  const { program, errors } = yield* parseLeniently(source.text);
  const found: Found = { lists: [], errors };
  const comments = program.comments.map(spanOf);
  const visitPairs = (pairs: readonly AST.TOMLKeyValue[], pointer: string, depth: number): void => {
    for (const { key, value } of pairs) {
      const keys = key.keys.map((part) => (part.type === "TOMLBare" ? part.name : part.value));
      visitValue(value, keys.reduce(pointerTo, pointer), depth + 1);
    }
  };
  const visitValue = (node: AST.TOMLContentNode, pointer: string, depth: number): void => {
    if (node.type === "TOMLValue") return;
    checkDepth(depth);
    if (node.type === "TOMLInlineTable") return visitPairs(node.body, pointer, depth);
    const elements = node.elements.map((element, index) => {
      visitValue(element, pointerTo(pointer, index), depth + 1);
      const isString = element.type === "TOMLValue" && element.kind === "string";
      return literalElement(source.text, spanOf(element), isString ? element.value : undefined);
    });
    const span = spanOf(node);
    const frame = { open: span.start + 1, close: span.end - 1 };
    found.lists.push({
      ...span,
      name: pointer,
      isShown: isMostlyStrings(elements),
      layout: () => buildLayout(source, { frame, syntax: SYNTAX, elements, comments }),
    });
  };
  for (const node of program.body[0].body) {
    if (node.type === "TOMLKeyValue") visitPairs([node], "", 0);
    else visitPairs(node.body, node.resolvedKey.reduce(pointerTo, ""), 0);
  }
  return found;
}

/** The parser stops at the first error, so each broken statement is blanked out and the text parsed again. */
function* parseLeniently(text: string): Work<{ program: AST.TOMLProgram; errors: SyntaxFault[] }> {
  const errors: SyntaxFault[] = [];
  for (;;) {
    yield;
    const parsed = parse(text);
    if (typeof parsed !== "number") return { program: parsed, errors };
    const starts = Array.from(text.matchAll(STATEMENT), (match) => match.index);
    let blamed = starts.findLastIndex((start) => start <= parsed);
    // An array that is never closed shows as an error in the statement after it.
    if (blamed > 0 && typeof parse(text.slice(0, starts[blamed])) === "number") blamed--;
    const start = Math.min(starts[blamed] ?? 0, lineStart(text, parsed));
    const end = errors.length < MAX_RECOVERIES ? (starts[blamed + 1] ?? text.length) : text.length;
    const unread = errors.length < 2 * MAX_RECOVERIES ? { start, end } : { start: 0, end };
    errors.push({ at: Math.min(parsed, skipSpaceBack(text, start, end)), unread });
    text = blankOut(text, unread);
  }
}

/** The program, or the offset of its first error. */
function parse(text: string): AST.TOMLProgram | number {
  try {
    return parseTOML(text, { tomlVersion: "1.1" });
  } catch (error) {
    if (error instanceof ParseError) return error.index;
    if (error instanceof RangeError) checkDepth(Infinity);
    throw error;
  }
}
