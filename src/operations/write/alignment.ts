import type { Layout } from "../../list/layout";
import { lineStart, skipSpace } from "../../text/lines";
import type { Entry } from "../rewrite";

/** How many items away a comment may stand and still count as lined up with another. */
const REACH = 8;

/** The column of a cell's trailing comment and the spaces before it, if the cell has its line to itself. */
function trailOf({ text, cells }: Layout, index: number): { column: number; padding: number } | undefined {
  const { separatorEnd, end } = cells.at(index);
  const comment = skipSpace(text, separatorEnd, end);
  if (comment === end || text.slice(separatorEnd, comment).includes("\t")) return undefined;
  return { column: comment - lineStart(text, comment), padding: comment - separatorEnd };
}

/** The column of a cell's trailing comment, if it was padded to line up with another, or another with it. */
export function alignedColumn(layout: Layout, index: number): number | undefined {
  const own = trailOf(layout, index);
  for (
    let other = Math.max(0, index - REACH);
    own && other < Math.min(layout.cells.count, index + REACH + 1);
    other++
  ) {
    const trail = other === index ? undefined : trailOf(layout, other);
    if (trail?.column === own.column && (trail.padding !== own.padding || own.padding > 2)) return own.column;
  }
  return undefined;
}

/** An entry's trailing comment, for a line whose code ends at `column`. */
export function alignedTrail({ trail = "", trailColumn }: Entry, column: number): string {
  return trailColumn === undefined ? trail : " ".repeat(Math.max(1, trailColumn - column)) + trail.trimStart();
}
