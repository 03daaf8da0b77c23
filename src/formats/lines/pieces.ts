import type { Span } from "../../core/indexes";
import { valueItems } from "../../list/items";
import type { Layout } from "../../list/layout";
import { buildLayout, LayoutBuilder } from "../../list/layout-builder";
import { UNSEPARATED, type Syntax } from "../../list/syntax";
import { isSpace, trimSpan, type Source } from "../../text/lines";
import { quoted, Refusal } from "../../text/refusal";
import { writeString } from "../quoting";
import { isSearchPath } from "../words/divided-value";
import type { Dialect } from "./dialects";
import { withSpreads } from "./line-meaning";
import { textElement, writeText } from "./line-syntax";
import { Scanner } from "./scanner";

export interface Pieces {
  /** The text that was split: without enclosing brackets or a closing comment. */
  readonly inside: Span;
  readonly pieces: readonly Span[];
  /** Empty for white space. */
  readonly separator: string;
}

const SEPARATORS = [",", ";", "||", "|"];
/** They outrank a comma where they divide anything, as in `Doe, A; Roe, B`. */
const STRONG_SEPARATORS = ["\t", ";"];

/** Splits part of one line on `separator`, else on the first of a tab, `;` `,` `|` and white space that it has. */
export function splitPieces(text: string, span: Span, dialect: Dialect, separator?: string): Pieces {
  const inside = unwrap(text, span, dialect);
  const outside: number[] = [];
  new Scanner(text, inside.end, withoutComments(dialect)).line(inside.start, (at, depth) => {
    if (depth <= 0) outside.push(at);
  });
  const splitOn = (mark: string): Span[] => {
    const pieces: Span[] = [];
    let start = inside.start;
    for (const at of outside) {
      const isCut = mark === "" ? isSpace(text.charCodeAt(at)) : text.startsWith(mark, at);
      if (!isCut || at < start || at + mark.length > inside.end) continue;
      pieces.push(trimSpan(text, { start, end: at }));
      start = at + Math.max(1, mark.length);
    }
    pieces.push(trimSpan(text, { start, end: inside.end }));
    // An empty piece between two separators is an item; before the first or after the last it is not.
    return pieces.filter((piece, at) => piece.end > piece.start || (mark !== "" && at > 0 && at < pieces.length - 1));
  };
  const isFound = (candidate: string): boolean => outside.some((at) => text.startsWith(candidate, at));
  const outranksComma = (candidate: string): boolean =>
    isFound(",") &&
    isFound(candidate) &&
    !text.slice(inside.start, inside.end).includes(`,${candidate}`) &&
    splitOn(candidate).length > 1;
  const mark =
    separator ??
    STRONG_SEPARATORS.find(outranksComma) ??
    SEPARATORS.find(isFound) ??
    (isSearchPath(text.slice(inside.start, inside.end)) ? ":" : "");
  return { inside, pieces: splitOn(mark), separator: mark };
}

function withoutComments(dialect: Dialect): Dialect {
  return { ...dialect, lineComments: [] };
}

function unwrap(text: string, span: Span, dialect: Dialect): Span {
  const { start, end } = trimSpan(text, span);
  const outermost: number[] = [];
  const { codeEnd } = new Scanner(text, end, dialect).line(start, (at, depth) => {
    if (depth <= 0 && outermost.length < 4) outermost.push(at);
  });
  const last = ",;".includes(text[codeEnd - 1] ?? " ") ? codeEnd - 2 : codeEnd - 1;
  const isEnclosed =
    outermost[0] === start && outermost[1] === last && /^(\(\)|\[\]|\{\})$/.test(text[start]! + text[last]!);
  return isEnclosed ? { start: start + 1, end: last } : { start, end: codeEnd };
}

export function piecesLayout(source: Source, { inside, pieces, separator }: Pieces, dialect: Dialect): Layout {
  const write = (value: string, like: string | undefined): string => {
    const token = writeText(value, like, dialect);
    const whole = { start: 0, end: token.length + 2 };
    if (splitPieces(`x${token}x`, whole, dialect, separator).pieces.length === 1) return token;
    if (separator !== "" && dialect.quotings.length > 0) return writeString(dialect.quotings, value, undefined);
    throw new Refusal(`${quoted(value)} would be read as several pieces.`);
  };
  const layout = buildLayout(source, {
    frame: { open: inside.start, close: inside.end },
    syntax: { family: "pieces", shape: "pieces", separator, lastSeparator: "never", items: valueItems(write) },
    elements: pieces.map((piece) => textElement(source.text, piece, piece, dialect)),
    comments: [],
  });
  return withSpreads(layout, dialect);
}

/** The list that single pieces, selected here and there, form among themselves. */
export function scatteredLayout(source: Source, pieces: readonly Span[], dialect: Dialect): Layout {
  const syntax: Syntax = {
    family: "pieces",
    shape: "scattered",
    ...UNSEPARATED,
    items: valueItems((value, like) => writeText(value, like, dialect)),
  };
  const builder = new LayoutBuilder(source, { open: pieces[0]!.start, close: pieces.at(-1)!.end }, syntax);
  for (const piece of pieces) builder.element(textElement(source.text, piece, piece, dialect));
  return builder.finish();
}
