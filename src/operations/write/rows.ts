import { indexArray, shiftSpan, type Span } from "../../core/indexes";
import { Flag } from "../../list/cells";
import { CODE_LITERALS } from "../../list/items";
import type { Layout } from "../../list/layout";
import type { Edit } from "../../text/edits";
import { hasBreak, indentationAt, lineEnd, lineStart } from "../../text/lines";

/** No row is filled again for being this wide. */
const USUAL_WIDTH = 80;

/** A list that has several items in a row, and rows of its own. */
export interface Wrapping {
  /** How wide a row may be. */
  readonly width: number;
  /** What ends a row and indents the next. */
  readonly rowBreak: string;
  /** How many items each row has, in a grid of numbers. */
  readonly gridCount?: number;
}

const isSoft = (gap: string): boolean => /^[ \t]*(?:\\?\r?\n[ \t]*)?$/.test(gap);

export function wrappingOf(layout: Layout): Wrapping | undefined {
  const { text, eol, cells, syntax, values } = layout;
  if (syntax.shape !== "brackets" || cells.count < 2) return undefined;
  const counts: number[] = [];
  let [width, rowBreak] = [USUAL_WIDTH, ""];
  for (let index = 0, before = layout.open; index < cells.count; index++) {
    const cell = cells.at(index);
    if (cell.bullet < cell.body || hasBreak(text, cell.body, cell.bodyEnd)) return undefined;
    const startsRow = hasBreak(text, before, cell.body);
    if (startsRow || index === 0) {
      counts.push(0);
      width = Math.max(width, lineEnd(text, cell.body) - lineStart(text, cell.body));
    }
    const gap = text.slice(before, cell.body);
    if (startsRow && (index > 0 || rowBreak === ""))
      rowBreak = isSoft(gap) ? gap : eol + indentationAt(text, cell.body);
    counts[counts.length - 1]!++;
    before = cell.end;
  }
  if (rowBreak === "" || counts.length === cells.count) return undefined;
  const isRegular =
    counts.length > 1 &&
    counts.every((count, at) => count === counts[0] || (at === counts.length - 1 && count < counts[0]!));
  const isGrid =
    isRegular &&
    values.toArray().every((value, cell) => cells.flags(cell) & Flag.OtherType && CODE_LITERALS.number.test(value));
  return { width, rowBreak, gridCount: isGrid ? counts[0] : undefined };
}

/**
 * The edits that fill the rows of a newly written list again; none if they are as they should be. `edit` writes all of
 * the list, and `items` are the places in its text, each with its separator and comment. A gap that holds a comment or
 * a blank line stays. With `isAddition`, so do the rows before the first that is too full.
 */
export function refill(
  { text }: Layout,
  { width, rowBreak, gridCount }: Wrapping,
  edit: Edit,
  items: readonly (Span & { hasTrail: boolean })[],
  isAddition: boolean,
): Edit[] {
  if (gridCount !== undefined && !isAddition) return [];
  const head = text.slice(lineStart(text, edit.start), edit.start);
  const whole = head + edit.text + text.slice(edit.end, lineEnd(text, edit.end));
  const places = items.map((item) => shiftSpan(item, head.length));
  const gapBefore = (at: number): string => whole.slice(places[at - 1]!.end, places[at]!.start);
  const rowStarts = indexArray(0, places.length).filter((at) => at === 0 || gapBefore(at).includes("\n"));
  const first = rowStarts.find((at, row) => {
    const count = (rowStarts[row + 1] ?? places.length) - at;
    const { start } = places[at]!;
    return (
      count > (gridCount ?? 1) && (gridCount !== undefined || lineEnd(whole, start) - lineStart(whole, start) > width)
    );
  });
  if (first === undefined) return [];

  const edits: Edit[] = [];
  const isFixed = (at: number): boolean => at === places.length || !isSoft(gapBefore(at)) || places[at - 1]!.hasTrail;
  const space =
    indexArray(1, places.length)
      .map(gapBefore)
      .find((gap) => /^[ \t]*$/.test(gap)) ?? " ";
  const [breakEnd = "", indent = ""] = rowBreak.split(/\r?\n/);
  const from = isAddition ? first : 0;
  for (let at = from, column = 0, count = 0; at < places.length; at++) {
    const { start, end } = places[at]!;
    // What follows on the last line of a stretch, such as a bracket or a comment, has to fit too.
    const rest = isFixed(at + 1) ? lineEnd(whole, end) - end : breakEnd.length;
    if (at === from || isFixed(at)) {
      [column, count] = [start - lineStart(whole, start), 0];
    } else {
      const fits = gridCount === undefined ? column + space.length + end - start + rest <= width : count < gridCount;
      const old = gapBefore(at);
      const gap = !fits ? rowBreak : gridCount !== undefined && !old.includes("\n") ? old : space;
      if (gap !== old) edits.push({ start: places[at - 1]!.end - head.length, end: start - head.length, text: gap });
      [column, count] = fits ? [column + gap.length, count] : [indent.length, 0];
    }
    column += end - start;
    count++;
  }
  return edits;
}
