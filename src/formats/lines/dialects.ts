import { COMMON_STRINGS } from "../escapes";
import type { Quoting } from "../quoting";
import { guessUses, type Uses } from "../uses";

/** What it takes to read a language line by line. */
export interface Dialect {
  /** In `code`, an item runs until its brackets close; in `ignore` files a line is a pattern and nothing else. */
  readonly kind: "plain" | "ignore" | "code";
  readonly lineComments: readonly string[];
  readonly blockComment?: readonly [open: string, close: string];
  readonly quotings: readonly Quoting[];
  /** `#` begins a comment only before a space or the line's end. */
  readonly hashNeedsSpace?: boolean;
  /** A line may begin with `- ` or `1. `, which is no part of its value. */
  readonly hasBullets?: boolean;
  /** A line above `===` or `---` is a heading. */
  readonly hasUnderlines?: boolean;
  /** A line that ends in `\` continues, however the next is indented. */
  readonly continues?: boolean;
  /** A comment line does not end what a backslash continues. */
  readonly continuesPastComments?: boolean;
  /** A quoted value after `=` may run over several lines. */
  readonly hasLongStrings?: boolean;
  /** An indented comment belongs to the item above it. */
  readonly hasHangingComments?: boolean;
  /** A first line of digits counts the items. */
  readonly isCounted?: boolean;
  /** Matches the lines that are no items, and that nothing crosses. */
  readonly staysPut?: RegExp;
  /** The order of its lines carries meaning, however alike they look, so a cursor alone sorts none. */
  readonly isImperative?: boolean;
  /** What a line sets and reads. `isIndented` suggests that it is in a function. */
  readonly usesOf?: (line: string, isIndented: boolean) => Uses;
}

export const PLAIN: Dialect = {
  kind: "plain",
  lineComments: ["#"],
  hashNeedsSpace: true,
  hasUnderlines: true,
  quotings: COMMON_STRINGS,
};

export function codeDialect(
  lineComments: string[],
  blockComment?: [string, string],
  quotings = COMMON_STRINGS,
): Dialect {
  return { kind: "code", lineComments, blockComment, quotings, usesOf: guessUses };
}

export const slashComments = (quotings?: Quoting[]): Dialect => codeDialect(["//"], ["/*", "*/"], quotings);
export const hashComments = (quotings?: Quoting[]): Dialect => codeDialect(["#"], undefined, quotings);
export const UNKNOWN_CODE = codeDialect([]);

/** The dialect of a language in which no line runs before another. */
export const declarative = (dialect: Dialect): Dialect => ({ ...dialect, usesOf: undefined });
export const MARKUP = declarative(codeDialect([], ["<!--", "-->"]));
/** Whether a line comment begins at `at`, on a line whose text begins at `first`. */
export function isLineComment(dialect: Dialect, text: string, at: number, first: number): boolean {
  const marker = dialect.lineComments.find((candidate) => text.startsWith(candidate, at));
  if (marker === undefined) return false;
  if (dialect.hashNeedsSpace && /\S/.test(text.charAt(at + 1))) return false;
  if (at === first) return true;
  // Inside a word a marker is something else: `C#`, `$#`, `http://`, `i--`.
  return (dialect.kind === "code" ? /[\s,;)\]}"']/ : /\s/).test(text[at - 1]!);
}
