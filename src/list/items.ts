import type { Span } from "../core/indexes";
import { quoted, Refusal } from "../text/refusal";

/** What fills the slots of a list, and how a new one is written. */
export type Items = ValueItems | MemberItems | RowItems;

interface Spelling {
  /** The token for `value`, in the style of the token `like`. Refuses a value that the list cannot hold. */
  write(value: string, like: string | undefined): string;
  /** The token for an edit of the token `old`, if `write` would lose something of it. */
  rewrite?(value: string, old: string): string | undefined;
}

/**
 * `values` and `patterns` are what their text spells; `patterns` are the lines of an ignore file, where a later one
 * overrides an earlier. `elements` and `statements` are their text as it is written, and are never taken apart.
 */
export interface ValueItems extends Spelling {
  readonly kind: "values" | "patterns" | "elements" | "statements";
  readonly literals: Literals;
}

/** What a format writes without quotes, besides objects and arrays. */
export interface Literals {
  readonly number: RegExp;
  /** Words such as `true` and `null`, and names where the format has them. */
  readonly word: RegExp;
  /** Matches an object that is written without braces, where a format has such. */
  readonly bareObject?: RegExp;
  /** Matches a token that is a string to the language, though we cannot tell its value. */
  readonly string?: RegExp;
  /** Whether text that begins and ends with brackets is one object or array. */
  isWhole(text: string): boolean;
}

/** Keys with values. An item's value and token are its key, and its body is the whole member. */
export interface MemberItems extends Spelling {
  readonly kind: "members";
  /** Which of two members with one key has effect. */
  readonly repeats: "the last" | "the first" | "both";
  /** Its keys are sentences, so none is taken for a member that went wrong. */
  readonly takesAnyKey?: boolean;
  /** The key of `text`, if that is one whole member as the language writes it. */
  keyOf(text: string): string | undefined;
  /** The value of the member in a cell, counted from the start of its key. Absent where a member has no single value. */
  contentAt?(cell: number): (Span & { readonly isString: boolean; readonly value: string }) | undefined;
  /** A string as a member's value, in the style of the value `like`. */
  writeContent?(value: string, like: string | undefined): string;
  /** The member that gives a key's token an empty string. */
  blank(token: string): string;
  /** Present where values are no string literals, and have a spelling of their own. */
  readonly plainText?: PlainText;
}

/** How a text gets out of a format, and into it. */
export interface PlainText {
  /** What a value says, given as it is written, or given the whole member where that has no `contentAt`. */
  read(written: string): string | undefined;
  /** A member from `blank`, with a text as its value. */
  fill(blank: string, text: string): string;
}

/** The rows of a table. An item's value is the whole row. */
export interface RowItems extends Spelling {
  readonly kind: "rows";
  /** The cells of the header; none without one. */
  readonly columns: readonly Heading[];
  /** Whether it is only a guess that the first row is a header. */
  readonly isHeaderGuessed: boolean;
  /** Its delimiter is that of places where `1,200` is less than two. */
  readonly prefersDecimalComma?: boolean;
  cellsOf(row: string): string[];
  /** Where the cells lie in a row as it is written, each with its quotes or its padding. */
  cellSpans(token: string): readonly Span[];
  /** A cell that holds some text, in the style of the cell `like`. */
  writeCell(value: string, like: string): string;
  /** What stands between two cells of a new row. */
  readonly divider: string;
  /** Whether its cells are Markdown. */
  readonly hasMarkup?: boolean;
  /** What a row as it is written shares with the rows that have the same cells, however those are quoted. */
  identityOf(token: string): string;
  /** The value that a row from `write` reads back as. */
  valueOf(token: string): string;
}

interface Heading extends Span {
  readonly name: string;
}

/** Whether the first bracket is closed by the last. The check of the result has the last word. */
export function isEnclosed(text: string): boolean {
  const brackets = text.replace(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[^()[\]{}"']/g, "");
  let depth = 0;
  return (
    !/["']/.test(brackets) &&
    [...brackets].every((each, at) => ((depth += "([{".includes(each) ? 1 : -1) === 0) === (at === brackets.length - 1))
  );
}

export const CODE_LITERALS: Literals = {
  isWhole: isEnclosed,
  string: /^[\w$@#]{0,3}(?:["`]|'(?!(?:\\.+|.)'$)|<<|\[=*\[.*\]=*\]$)/,
  number:
    /^[-+]?(?:0[xX][\da-fA-F_]+|0[oO][0-7_]+|0[bB][01_]+|(?:\d[\d_]*(?:\.[\d_]*)?|\.\d[\d_]*)(?:[eE][-+]?\d+)?)(?:[nuUlLfFdDmM]{1,3}|_?[iuf](?:8|16|32|64|128|size))?$/,
  word: /^\$?[\p{L}_][\p{L}\p{N}_$]*(?:(?:\.|::|\\)[\p{L}_][\p{L}\p{N}_$]*)*$/u,
};

export const DATA_LITERALS: Literals = {
  isWhole: isEnclosed,
  number: /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/,
  word: /^(?:true|false|null)$/,
};

export function valueItems(write: Spelling["write"], literals = CODE_LITERALS): ValueItems {
  return { kind: "values", write, literals };
}

/** The refusal of a text that is no item of its list, with a neighbour as the example. */
export function refusalOfKind(typed: string, neighbour: string): Refusal {
  return new Refusal(
    `${quoted(typed)} is not an item of this list's kind. Write one like ${quoted(neighbour.trim())}.`,
  );
}
