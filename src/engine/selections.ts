import { overlaps, type Span } from "../core/indexes";
import type { List } from "../list/list";
import { mapOffset, type Edit } from "../text/edits";
import type { Prepared } from "./prepare";

/**
 * After a change, a selection covers its list as before, a cursor keeps its place, and both go along with
 * an item that moved. A selection that only pointed at an item becomes a cursor.
 */
export function selectionsAfter(
  selections: readonly Span[],
  { change, outcomes }: Prepared,
  onlyPointed: boolean,
): Span[] {
  const { edits, followed } = change;
  const lists = outcomes.map(({ list }) => list);
  const shiftAt = (offset: number): number | undefined => {
    for (const [at, list] of lists.entries()) {
      const [item] = followed[at]?.size ? list.itemsAt({ start: offset, end: offset }) : [];
      const body = item === undefined ? undefined : followed[at]!.get(item);
      if (body !== undefined) return body - list.cell(item!).body;
    }
    return undefined;
  };
  const restore = (selection: Span): [start: number, end: number] => {
    const { start, end } = selection;
    const shift = shiftAt(start);
    if (shift !== undefined)
      return [start + shift, onlyPointed ? start + shift : end + (shiftAt(Math.max(start, end - 1)) ?? shift)];
    if (start === end || onlyPointed) return [cursorAfter(edits, start), cursorAfter(edits, start)];
    const extents = selections.length === lists.length ? lists.filter(({ count }) => count > 0).map(extentOf) : [];
    const extent = extents.find((each) => overlaps(each, selection)) ?? selection;
    return [
      mapOffset(edits, Math.min(start, extent.start), "start"),
      mapOffset(edits, Math.max(end, extent.end), "end"),
    ];
  };
  return selections.map(restore).map(([start, end]) => ({ start, end }));
}

/** Inside an edit a cursor keeps its distance from the edit's start, so that it stays in the list. */
function cursorAfter(edits: readonly Edit[], offset: number): number {
  const edit = edits.find(({ start, end }) => start <= offset && offset < end);
  return mapOffset(edits, offset, "start") + (edit ? Math.min(offset - edit.start, edit.text.length) : 0);
}

function extentOf(list: List): Span {
  return { start: list.cell(0).body, end: list.cell(list.count - 1).bodyEnd };
}
