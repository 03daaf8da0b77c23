import type { Columns } from "../../list/columns";
import type { Property } from "../../list/layout";
import type { Tie, Verdict } from "../../list/meaning";
import type { Directive } from "../../text/lines";
import { COMMON_STRINGS } from "../escapes";
import type { Quoting } from "../quoting";
import { guessUses, type Uses } from "../uses";
import { COMMON_DIRECTIVES } from "./directives";
import type { Idiom } from "./idioms";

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
  /** Matches a line that belongs to the one below it, though it is no comment. */
  readonly describesNext?: RegExp;
  /** Its lines hold sentences: there are no quotes, a comment takes a whole line, and only these brackets pair up. */
  readonly proseBrackets?: string;
  /** The kinds of blocks that make lists of which more is known than that. */
  readonly blockKinds?: readonly BlockKind[];
  /** The kinds of lines that make lists, apart from those that a parser finds. */
  readonly lineKinds?: readonly LineKind[];
  /** For a command that backslashes continue: the verdict on the words after `start`, which is the text before them. */
  commandVerdict?(start: string): Verdict;
  /** Whether a word on a line of its own in such a command is no argument like the others, given the line above. */
  isPartOfCommand?(word: string, lineAbove: string): boolean;
  /** Matches an item that stands for the rest, as `...others` does. Nothing crosses it. */
  readonly spread?: RegExp;
  /** Without them, those that many languages have are guessed. */
  readonly idioms?: readonly Idiom[];
  /** Its own, besides the common ones. */
  readonly directives?: readonly Directive[];
  /** What a line sets and reads. `isIndented` suggests that it is in a function. */
  readonly usesOf?: (line: string, isIndented: boolean) => Uses;
}

/** A block is a line with its deeper lines. Those of one kind that follow one another are a list. */
export interface BlockKind extends Pick<LineKind, "example" | "complete"> {
  /** Matches the first line. The group `name` is its name, and the group `bullet` is no part of its value. */
  readonly pattern: RegExp;
  readonly verdict: Verdict;
  /** Matches a line that is a part of it, though it is no deeper. */
  readonly holds?: RegExp;
  readonly columns?: Columns;
}

/** Adjacent lines of one kind are a list. */
export interface LineKind {
  readonly example: string;
  /** Matches a whole line of the kind, without its indentation and comment. The group `name` is its name. */
  readonly pattern: RegExp;
  /** Given the lines, each with any deeper lines below it. */
  readonly verdict: Verdict | ((lines: readonly string[]) => Verdict);
  ties?(lines: readonly string[]): Tie[];
  propertiesOf?(line: string): readonly Property[];
  /** Whether a line that matches is sound, where a pattern cannot tell. */
  isSound?(line: string): boolean;
  /** Makes a line of a bare name. */
  complete?(name: string): string;
  /** Deeper lines below the last of them are not part of it, but of them all, as below stacked `case` labels. */
  readonly sharesBody?: boolean;
  /** A cursor does not mean them, since a line alone does not tell that it is one. */
  readonly needsSelection?: boolean;
}

const directivesByDialect = new WeakMap<Dialect, readonly Directive[]>();

export function directivesOf(dialect: Dialect): readonly Directive[] {
  if (!directivesByDialect.has(dialect))
    directivesByDialect.set(dialect, [...COMMON_DIRECTIVES, ...(dialect.directives ?? [])]);
  return directivesByDialect.get(dialect)!;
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
