// What a cursor means among lists that nobody has declared.

import { contains, firstIndexWhere } from "../../core/indexes";
import { List } from "../../list/list";
import { indentationAt, lineEnd, lineStart, skipSpace } from "../../text/lines";
import type { Aim } from "./choice";
import { containerOf, isOnHead, Surroundings } from "./surroundings";

/** The innermost like siblings at a cursor. A command on an item needs the cursor on one, and not somewhere inside it. */
export function siblingsAt(around: Surroundings, offset: number, aim: Aim | undefined): List | undefined {
  const isBlank =
    indentationAt(around.file.text, offset).length ===
    lineEnd(around.file.text, offset) - lineStart(around.file.text, offset);
  for (const list of around.reached({ start: offset, end: offset })) {
    const { cursorSpan } = containerOf(list);
    const isMeant =
      cursorSpan && contains(cursorSpan, { start: offset, end: offset }) && (!isBlank || list.info.kind === "array");
    // The text of a section is no list, though the section is an item of one.
    const isAnywhere = (aim === "list" || aim === undefined) && list.info.kind !== "sections";
    if (isMeant && (isAnywhere || isOnHead(list, offset))) return list;
  }
  return undefined;
}

/**
 * A declared list goes ahead of the siblings inside its items. But whoever edits an item, and stands on one that has its
 * line to itself deep inside another, means the one on that line.
 */
export function siblingsOnLine(around: Surroundings, declared: List, offset: number): List | undefined {
  const { text, cells } = declared.layout;
  const outer = firstIndexWhere(cells.count, (cell) => cells.at(cell).bodyEnd >= offset);
  if (outer === cells.count || lineStart(text, offset) <= cells.at(outer).body) return undefined;
  const first = skipSpace(text, lineStart(text, offset), lineEnd(text, offset));
  for (const list of around.reached({ start: first, end: first })) {
    // The attributes of an item are its own, though each may hold a list.
    const { body, token } = cells.at(outer);
    if (list.info.start < body || (first <= token && list.info.kind !== "array")) return undefined;
    const [item] = list.itemsAt({ start: first, end: first });
    if (item !== undefined && list.cell(item).bullet === first) return list;
  }
  return undefined;
}
