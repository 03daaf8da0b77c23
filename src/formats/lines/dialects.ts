import { COMMON_STRINGS } from "../escapes";
import type { Quoting } from "../quoting";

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
}

export const PLAIN: Dialect = {
  kind: "plain",
  lineComments: ["#"],
  hashNeedsSpace: true,
  quotings: COMMON_STRINGS,
};

export function codeDialect(
  lineComments: string[],
  blockComment?: [string, string],
  quotings = COMMON_STRINGS,
): Dialect {
  return { kind: "code", lineComments, blockComment, quotings };
}

export const slashComments = (quotings?: Quoting[]): Dialect => codeDialect(["//"], ["/*", "*/"], quotings);
export const hashComments = (quotings?: Quoting[]): Dialect => codeDialect(["#"], undefined, quotings);
export const UNKNOWN_CODE = codeDialect([]);
/** Whether a line comment begins at `at`, on a line whose text begins at `first`. */
export function isLineComment(dialect: Dialect, text: string, at: number, first: number): boolean {
  const marker = dialect.lineComments.find((candidate) => text.startsWith(candidate, at));
  if (marker === undefined) return false;
  if (dialect.hashNeedsSpace && /\S/.test(text.charAt(at + 1))) return false;
  if (at === first) return true;
  // Inside a word a marker is something else: `C#`, `$#`, `http://`, `i--`.
  return (dialect.kind === "code" ? /[\s,;)\]}"']/ : /\s/).test(text[at - 1]!);
}
