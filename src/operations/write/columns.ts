// Values that were lined up are lined up afterwards.

import { indexArray, type Span } from "../../core/indexes";
import { AFTER_COLON, AT_OPERATOR, type Columns } from "../../list/columns";
import type { Layout } from "../../list/layout";
import { narrowEdit, type Edit } from "../../text/edits";
import { lineEnd, skipSpace, startsLine } from "../../text/lines";

/** A longer list is not lined up by hand, and a formatter will see to it. */
const MAX_ITEMS = 5000;
const BY_HAND = [AFTER_COLON, AT_OPERATOR];
/** gofmt takes keys up to this length as alike, and longer ones if they are within this ratio of the mean above. */
const [SHORT_KEY, KEY_RATIO] = [40, 2.5];

/** An item that has one line to itself. */
interface Row extends Span {
  readonly parts: readonly string[];
  /** What stands between its code and its comment. */
  readonly padding?: Span;
}

/** How a list is lined up, if it is. */
export function columnsOf(layout: Layout): Columns | undefined {
  const { text, cells, syntax, columns, open, close } = layout;
  const hasValues = syntax.items.kind === "members" || syntax.items.kind === "statements";
  if (!hasValues || cells.count === 0 || cells.count > MAX_ITEMS) return undefined;
  if (!columns && !/\S {2,}[^\s#/]/.test(text.slice(open, close))) return undefined;
  const items = indexArray(0, cells.count).map((cell) => ({
    start: cells.at(cell).body,
    end: cells.at(cell).separatorEnd,
  }));
  const fits = (candidate: Columns): boolean => linedUp(text, items, candidate).length === 0;
  if (columns) return fits(columns) ? columns : undefined;
  const isPadded = (candidate: Columns): boolean =>
    sectionsOf(text, items, candidate).some(
      (rows) => rows.length > 1 && rows.some(({ start, end, parts }) => end - start > parts.join(" ").length),
    );
  return BY_HAND.flatMap((each) => [each, { ...each, endAtComments: true }, { ...each, spansBlankLines: true }]).find(
    (each) => isPadded(each) && fits(each),
  );
}

/** The edits that line up the items of a text. Each span is an item with its separator. */
export function linedUp(text: string, items: readonly Span[], columns: Columns): Edit[] {
  return sectionsOf(text, items, columns).flatMap((rows) => {
    const table = rows.map(({ parts, padding }) => (columns.hasCommentColumn && padding ? [...parts, ""] : parts));
    const count = Math.max(0, ...table.map(({ length }) => length));
    const widths = widthsOf(
      columns.areUnbroken ? table.map((row) => indexArray(0, count).map((at) => row[at] ?? "")) : table,
    );
    return rows.flatMap(({ start, end, parts, padding }, row) => {
      const padded = table[row]!.map(
        (part, column) => part + " ".repeat(Math.max(0, (widths[row]![column] ?? 0) - widthOf(part))),
      ).join("");
      const code = padded.trimEnd();
      // A comment that was set apart keeps its column.
      const kept = padding && padding.end - padding.start > 1 ? Math.max(1, padding.end - start - code.length) : 1;
      const written =
        table[row]!.length > parts.length
          ? padded
          : !padding
            ? code
            : code + " ".repeat(code.length === end - start ? padding.end - end : kept);
      return narrowEdit(text, { start, end: padding?.end ?? end, text: written });
    });
  });
}

const widthOf = (text: string): number => [...text].length;

/** A column runs over the neighbouring rows that have a part after it. One that is empty in all takes no room. */
function widthsOf(table: readonly (readonly string[])[]): number[][] {
  const widths = table.map((): number[] => []);
  for (let column = 0; table.some((row) => row.length > column + 1); column++) {
    for (let start = 0, end = 0; start < table.length; start = ++end) {
      while (end < table.length && table[end]!.length > column + 1) end++;
      const widest = Math.max(0, ...table.slice(start, end).map((row) => widthOf(row[column]!)));
      for (let row = start; row < end; row++) widths[row]![column] = widest === 0 ? 0 : widest + 1;
    }
  }
  return widths;
}

/** The runs of rows that are lined up with one another. */
function sectionsOf(text: string, items: readonly Span[], columns: Columns): Row[][] {
  const sections: Row[][] = [[]];
  for (const [at, item] of items.entries()) {
    const gap =
      at === 0
        ? ""
        : text.slice(lineEnd(text, items[at - 1]!.end), Math.max(item.start, lineEnd(text, items[at - 1]!.end)));
    const row = rowOf(text, item, columns);
    const hasBlank = /\n[ \t\r]*\n/.test(gap) && !columns.spansBlankLines;
    const ends =
      !row ||
      hasBlank ||
      (columns.endAtComments && /\S/.test(gap)) ||
      (columns.endAtOutliers && isOutlier(row, sections.at(-1)!));
    if (ends && (row || !columns.spansBlankLines)) sections.push([]);
    if (row) sections.at(-1)!.push(row);
  }
  return sections;
}

function rowOf(text: string, { start, end }: Span, columns: Columns): Row | undefined {
  const last = lineEnd(text, start);
  const match = end <= last && startsLine(text, start) ? columns.parts.exec(text.slice(start, end)) : null;
  const comment = skipSpace(text, end, last);
  if (!match || (comment < last && !/^(?:#|\/[/*]|--)/.test(text.slice(comment, comment + 2)))) return undefined;
  const parts = match.slice(1, match.findLastIndex((part) => part !== undefined) + 1).map((part) => part ?? "");
  return { start, end, parts, padding: comment < last ? { start: end, end: comment } : undefined };
}

function isOutlier(row: Row, above: readonly Row[]): boolean {
  const sizeOf = ({ parts }: Row): number => parts[0]!.length - 1;
  if (above.length === 0 || Math.max(sizeOf(row), sizeOf(above.at(-1)!)) <= SHORT_KEY) return false;
  const ratio = sizeOf(row) / Math.exp(above.reduce((sum, each) => sum + Math.log(sizeOf(each)), 0) / above.length);
  return ratio * KEY_RATIO <= 1 || ratio >= KEY_RATIO;
}
