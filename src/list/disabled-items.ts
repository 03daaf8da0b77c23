import { lineEnd, lineStart, nextLineStart, type Source } from "../text/lines";
import type { Cell } from "./cells";

/** Matches a comment line, unless it is documentation, which may well show code. */
const COMMENT = /^[ \t]*(?!\/\/[/!]\s|\/\*\*)(?:#+|\/\/+|--|;+|%+|\/\*+|<!--)[ \t]*(.*?)[ \t]*(?:\*\/|-->)?\r?$/;
/** The starts of lines that only an item has. Two lines are of one kind if the same one matches both. */
const SHAPES: readonly RegExp[] = [
  /^[-*+] \S/,
  /^<\w[^]*>$/,
  /^\w{0,2}(["'`]).*\1(?:\s*(?:[,;]|$|#|\/\/)|\s*(?::|=>?)\s)/,
  /^(?!TODO|FIXME|NOTE|Note|XXX|noqa|type:|pylint:|see:)[\w$@./-]+\s*(?::(?:\s|$)|[=<>~!:+]?=|=>)/,
  /^(?:import|from|use|using|require\w*|include|export|gem|#\s*include)\b(?: [\w.]+(?: as \w+)?$|.*(?:["'>;]\)?$|\bimport [\w*(]))/,
  /^[^\s]+(?:\(.*\))?[,;]$|^[[({].*[\])}],?$/,
  /^[!*/]*[\w@*-]*[./*][\w@./*-]*[\w/*]$/,
];

/** Whether a comment line is an item that was commented out, judged beside the first line of a live one. */
export function isDisabledItem(comment: string, liveLine: string): boolean {
  const written = COMMENT.exec(comment)?.[1];
  if (!written) return false;
  const live = liveLine.trim();
  const isBareWord = /^[\w@./-]+,?$/.test(live);
  return SHAPES.some((shape, at) => shape.test(written) && (shape.test(live) || (isBareWord && at > 2)));
}

/** Matches `Label: some words`, and a word that may be a heading, as `Node.js` is. */
const MAY_BE_PROSE = /^\w+:\s+\p{L}+ \p{L}+|^\p{Lu}[\p{L} ]*:|^\.?\p{Lu}[\w.]*$|^[-*+] \p{L}+ \p{L}+ /u;

/** Whether a word with a colon only introduces what follows. A key would have its value on a deeper line, or after a dash. */
function isLabel(comment: string, lineBelow: string): boolean {
  const [own = "", below = ""] = [comment, lineBelow].map((line) => COMMENT.exec(line.trimEnd())?.[1]);
  return /^[\w-]+:$/.test(own) && !below.startsWith("- ") && lineBelow.indexOf(below) <= comment.indexOf(own);
}

/** What a comment line holds, if that is so like the live line that it is no heading and says nothing of it. */
export function disabledItemIn(comment: string, lineBelow: string, liveLine: string): string | undefined {
  const isItem = isDisabledItem(comment, liveLine) && !isLabel(comment, lineBelow);
  const written = isItem ? COMMENT.exec(comment)![1]! : undefined;
  return written !== undefined && (!MAY_BE_PROSE.test(written) || MAY_BE_PROSE.test(liveLine.trim()))
    ? written
    : undefined;
}

/** Whether the comment lines above a cell begin with such an item. */
export function beginsWithDisabledItem(text: string, cell: Cell): boolean {
  const lineAt = (start: number): string => text.slice(start, lineEnd(text, start));
  return (
    cell.start < cell.bullet &&
    disabledItemIn(
      lineAt(cell.start),
      lineAt(nextLineStart(text, cell.start)),
      text.slice(cell.bullet, Math.min(cell.separatorEnd, lineEnd(text, cell.bullet))),
    ) !== undefined
  );
}

/** Of the comment lines above a cell, those down to the last that is a disabled item. They are not about the cell. */
export function disabledItemsAbove({ text }: Source, cell: Cell): string {
  if (cell.start >= cell.bullet) return "";
  const lines = text.slice(cell.start, lineStart(text, cell.bullet)).split(/(?<=\n)/);
  const live = text.slice(cell.bullet, Math.min(cell.separatorEnd, lineEnd(text, cell.bullet)));
  const last = lines.findLastIndex((line) => isDisabledItem(line.replace(/\n$/, ""), live));
  // What closes an item of several lines stays with it.
  const rest = lines.slice(last + 1).findIndex((line) => !/^\s*\S+(?:\s{2,}\S|\s*[)\]}])/.test(line));
  return last < 0 ? "" : lines.slice(0, rest < 0 ? lines.length : last + 1 + rest).join("");
}
