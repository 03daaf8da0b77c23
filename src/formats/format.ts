import type { Span } from "../core/indexes";
import type { Layout } from "../list/layout";
import type { Source } from "../text/lines";
import type { Found, FoundList, Reach, Reader } from "./found";
import type { Dialect } from "./lines/dialects";

/** A kind of file. Every one is listed in `registry.ts`. */
export type Format = TextFormat | ParsedFormat;

/** How files are told to be of a format, and how their lines are read where they are selected. */
export interface Recognition {
  /** VS Code's ids for the language, with spaces between them. */
  readonly languageIds: string;
  /** Ids under which editors open its files too, though they stand for another format. */
  readonly borrowedIds?: string;
  /** Whether a file of no known name is of this format. */
  isContent?(text: string): boolean;
  /** Matches the start of a file that names its own encoding, which is the first group. */
  readonly declaredEncoding?: RegExp;
  /** Matches the lower-case name of a file whose language no editor tells. */
  readonly fileNames?: RegExp;
  readonly dialect: Dialect;
  /** How the language writes a list of strings, if that is not as JSON does. */
  readonly arrayLiteral?: ArrayLiteral;
  /**
   * What becomes of lists that are no arrays. `secondary`, the default: they are reached only by a cursor or a name.
   * `primary`: one of them may be the file's only list.
   */
  readonly listsBesideArrays?: "primary" | "secondary";
  /** They find the lists that are no nodes to its parser, or all of them where it has none. */
  readonly finders?: readonly ListFinder[];
  /** Its general mechanism, where that needs no more than the text and what the parser has found. */
  reach?(finding: Finding): Reach | undefined;
  /** A value that commas or continued lines divide is a list. */
  readonly dividesValues?: boolean;
  /** The parts under headings that a cursor or a selection means, each with its body. */
  sectionsAt?(span: Span, surroundings: Finding): Layout | undefined;
}

export interface ArrayLiteral {
  readonly open: string;
  readonly close: string;
  /** By default a comma and a space. */
  readonly separator?: string;
  /** In place of `open`, where that names the type of the items. */
  openNumbers?(areWhole: boolean): string;
}

export const SQUARE_BRACKETS: ArrayLiteral = { open: "[", close: "]" };

/** What a finder has to go by. */
export interface Finding {
  readonly source: Source;
  readonly dialect: Dialect;
  /** What the parser has found. */
  readonly found: Found;
  /** Lists that do not touch these lines may be left out. */
  readonly span: Span;
}

export type ListFinder = (finding: Finding) => FoundList[];

/** A format that has only lines. */
export interface TextFormat extends Recognition {
  readonly kind: "text";
}

/** A format in which a parser finds lists. In `data` the lists are the file; in `code` they stand among statements. */
export interface ParsedFormat extends Recognition {
  readonly kind: "data" | "code";
  /** Called when a file first needs it, so a parser is imported here and costs nothing until then. */
  load(): Promise<Reader>;
  /** However its items are ordered, the text reads back as them. A check then need not try the fix. */
  readonly survivesAnyOrder?: boolean;
  /** What the file's own readers would reject in a change, though ours is lenient and takes it. */
  strictFault?(change: { path: string; before: string; after: string; added: string }): string | undefined;
  /** Whether its reader heeds a scope, so that asking for less is quicker. */
  readonly isScoped?: boolean;
  /**
   * When a rule or a request that names no list means the file's lines. `always` is for a file that is a list of
   * lines too, and `failing a list` for one without a named list. By default, never.
   */
  readonly meansLines?: "always" | "failing a list";
}

export function isParsed(format: Format): format is ParsedFormat {
  return format.kind !== "text";
}

/** Whether a file of this format is a list of lines to a rule that names no list. */
export function isLinesToRules(format: Format): boolean {
  return !isParsed(format) || format.meansLines === "always";
}

export function textFormat(languageIds: string, fileNames: RegExp | undefined, dialect: Dialect): TextFormat {
  return { kind: "text", languageIds, fileNames, dialect };
}
