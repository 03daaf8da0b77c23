import * as vscode from "vscode";
import { overlaps, type Span } from "../../core/indexes";
import type { Change } from "../../files/change";
import type { List } from "../../list/list";
import { mapOffset, type Edit } from "../../text/lines";
import { rangesOf } from "../../workspace/positions";
import type { Snapshot } from "./target";

/**
 * After `change` to `lists`, a selection covers its list as before, a cursor keeps its place, and both go along with
 * an item that moved. A selection that only pointed at an item becomes a cursor.
 */
export function restoreSelections(
  snapshot: Snapshot,
  change: Change,
  lists: readonly List[],
  onlyPointed: boolean,
): void {
  const { editor, selections } = snapshot;
  if (!editor) return;
  const { edits, followed } = change;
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
  const spans = selections.map(restore).map(([start, end]) => ({ start, end }));
  editor.selections = rangesOf(snapshot.model.file.text, spans, edits).map(
    ({ start, end }) => new vscode.Selection(start, end),
  );
}

/** Inside an edit a cursor keeps its distance from the edit's start, so that it stays in the list. */
function cursorAfter(edits: readonly Edit[], offset: number): number {
  const edit = edits.find(({ start, end }) => start <= offset && offset < end);
  return mapOffset(edits, offset, "start") + (edit ? Math.min(offset - edit.start, edit.text.length) : 0);
}

function extentOf(list: List): Span {
  return { start: list.cell(0).body, end: list.cell(list.count - 1).bodyEnd };
}
