import type { Dialect } from "./lines/dialects";
import type { Reader } from "./outline";

/** A kind of file. Every one is listed in `registry.ts`. */
export type Format = TextFormat | ParsedFormat;

/** How files are told to be of a format, and how their lines are read where they are selected. */
export interface Recognition {
  /** VS Code's ids for the language, with spaces between them. */
  readonly languageIds: string;
  /** Matches the lower-case name of a file whose language no editor tells. */
  readonly fileNames?: RegExp;
  readonly dialect: Dialect;
}

/** A format that has only lines. */
export interface TextFormat extends Recognition {
  readonly kind: "text";
}

/** A format in which a parser finds lists. In `data` the lists are the file; in `code` they stand among statements. */
export interface ParsedFormat extends Recognition {
  readonly kind: "data" | "code";
  /** Called when a file first needs it, so a parser is imported here and costs nothing until then. */
  load(): Promise<Reader>;
}

export function isParsed(format: Format): format is ParsedFormat {
  return format.kind !== "text";
}

export function textFormat(languageIds: string, fileNames: RegExp | undefined, dialect: Dialect): TextFormat {
  return { kind: "text", languageIds, fileNames, dialect };
}
