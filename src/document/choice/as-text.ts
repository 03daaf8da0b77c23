// Text as people paste it, in which we look for no list.

import type { Span } from "../../core/indexes";
import { finish, runInSlices } from "../../core/work";
import { isParsed } from "../../formats/format";
import type { Dialect } from "../../formats/lines/dialects";
import { readLines } from "../../formats/lines/line-reader";
import { piecesLayout, splitPieces } from "../../formats/lines/pieces";
import { isUnknownFormat } from "../../formats/registry";
import { List } from "../../list/list";
import { hasBreak, trimSpan } from "../../text/lines";
import { SourceFile } from "../source-file";

/** Every line is an item, whatever it holds. */
const RAW: Dialect = { kind: "plain", lineComments: [], quotings: [] };

/** Whether a file is a log or another plain text, and no list file. */
export function isPlainText({ profile }: SourceFile): boolean {
  return profile.isOneList === "never" && isUnknownFormat(profile.format);
}

export async function allLinesOf(file: SourceFile): Promise<List> {
  const layout = await runInSlices(readLines(file, { start: 0, end: file.text.length }, { dialect: RAW }));
  return List.of(layout, { name: file.profile.fileName });
}

/** A stretch of text, for an action that reads it in its own way. It has no items. */
export function stretchOf(file: SourceFile, span: Span): List {
  const layout = finish(readLines(file, { start: span.start, end: span.start }, { dialect: RAW }));
  return List.of(layout, { ...span });
}

/** The pieces of a text that is one line, if anything but white space divides them. */
export function piecesOfOnlyLine(file: SourceFile): List | undefined {
  const {
    text,
    profile: {
      format: { dialect },
    },
  } = file;
  const line = trimSpan(text, { start: 0, end: text.length });
  if (dialect.kind !== "plain" || isParsed(file.profile.format) || hasBreak(text, line.start, line.end))
    return undefined;
  const pieces = splitPieces(text, line, dialect);
  return pieces.separator !== "" && pieces.pieces.length > 1 ? List.of(piecesLayout(file, pieces, dialect)) : undefined;
}
