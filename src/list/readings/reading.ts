import { indexArray } from "../../core/indexes";
import { lineStart } from "../../text/lines";
import { List } from "../list";
import { leadOf } from "../syntax";
import type { ReadingAt } from "./draft";

/** Where typed text is to go. */
export interface Spot {
  readonly list: List;
  /** The item that it replaces if `isEdit`, and else the one whose style it takes. -1 in an empty list. */
  readonly item: number;
  readonly isEdit: boolean;
  /** The members of the item that the user pointed at, if that is a record. */
  readonly record?: List;
}

export type TextReading = ReadingAt<Spot>;

/** The body of an item that has `token`: in place of the old one, or after what leads its neighbours. */
export function bodyWith(token: string, { list, item, isEdit }: Spot): string {
  const { text, syntax } = list.layout;
  const cell = item < 0 ? undefined : list.cell(item);
  const lead = cell ? text.slice(cell.body, cell.token) : "";
  if (!cell || !isEdit) return leadOf(syntax, lead) + token;
  // An empty YAML item has no space after its dash yet.
  const space = syntax.shape === "block" && lead.endsWith("-") ? " " : "";
  return lead + space + token + text.slice(cell.tokenEnd, cell.bodyEnd);
}

/** How many items on each side count as neighbours. */
const REACH = 100;

/** The items around a spot, the nearest first. */
export function neighboursOf({ list, item }: Spot): number[] {
  const around = indexArray(Math.max(0, item - REACH), Math.min(list.count, item + REACH));
  return around.sort((a, b) => Math.abs(a - item) - Math.abs(b - item));
}

/** Text of several lines, with the list's line ends, and with its indentation where that makes the list. */
export function asLinesOf({ layout }: List, text: string): string {
  const first = layout.syntax.shape === "block" && layout.cells.count > 0 ? layout.cells.at(0).body : 0;
  return text.replace(/\r?\n/g, layout.eol + " ".repeat(first - lineStart(layout.text, first)));
}
