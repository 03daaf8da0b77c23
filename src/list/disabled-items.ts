import { lineEnd, lineStart, type Source } from "../text/lines";
import type { Cell } from "./cells";

const COMMENT = /^[ \t]*(?:#+|\/\/+|--|;+|%+|\/\*+|<!--)[ \t]*(.*?)[ \t]*(?:\*\/|-->)?\r?$/;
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
