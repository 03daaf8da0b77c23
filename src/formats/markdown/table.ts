import type { SyntaxNode } from "@lezer/common";
import { shiftSpan, type Span } from "../../core/indexes";
import type { RowItems } from "../../list/items";
import type { Layout, Reading } from "../../list/layout";
import { buildLayout } from "../../list/layout-builder";
import { ownLinesSyntax } from "../../list/syntax";
import { lineEnd, skipSpaceBack, type Source } from "../../text/lines";
import { counted, quoted, Refusal } from "../../text/refusal";
import { withMargins, type FoundList } from "../found";
import { markdownParser, visibleText, writeMarkdown } from "./inline-text";

/** The rows of a table, below its header. */
export function tableList(source: Source, table: SyntaxNode, name: string): FoundList {
  const { text } = source;
  const spanOf = (node: SyntaxNode): Span => ({ start: node.from, end: lineEnd(text, node.from) });
  const header = spanOf(table.getChild("TableHeader")!);
  const rule = spanOf(table.getChild("TableDelimiter")!);
  const rows = table.getChildren("TableRow").map(spanOf);
  // Text that follows without a blank line is a row to the parser, but not to its writer.
  const prose = rows.findIndex(({ start, end }) => !text.slice(start, end).includes("|"));
  if (prose >= 0) rows.length = prose;
  const frame = { open: rule.end, close: rows.at(-1)?.end ?? rule.end, closesLine: true };
  const layout = (reading?: Reading): Layout => {
    const headerRow = text.slice(header.start, header.end);
    const columns = cellSpans(headerRow).map((cell) => ({
      ...shiftSpan(cell, header.start),
      name: cellText(headerRow, cell),
    }));
    const isAsWide = ({ start, end }: Span): boolean => end - start === headerRow.length;
    const isPadded =
      /^\|.*\|$/.test(headerRow) &&
      rows.length > 0 &&
      [rule, ...rows].every(isAsWide) &&
      / {2}\||\| {2}/.test(text.slice(header.start, frame.close));
    const items: RowItems = {
      kind: "rows",
      columns,
      isHeaderGuessed: false,
      cellsOf: (row) => cellSpans(row).map((cell) => cellText(row, cell)),
      cellSpans,
      writeCell: (value) => (value === "" ? "" : writeMarkdown(value).replace(/(?<!\\)((?:\\\\)*)\|/g, "$1\\|")),
      divider: " | ",
      hasMarkup: true,
      valueOf: (row) => row,
      identityOf: (row) =>
        cellSpans(row.trim())
          .map(({ start, end }) => row.trim().slice(start, end).trim())
          .join("|"),
      write: (row) =>
        writeRow(
          isPadded && !row.trim().startsWith("|") ? paddedLike(headerRow, row.trim()) : row.trim(),
          headerRow.trim(),
          columns.length,
        ),
    };
    const elements = rows.map((row) => ({ ...row, value: text.slice(row.start, row.end).trim() }));
    return buildLayout(
      source,
      { frame, syntax: ownLinesSyntax("markdown rows", items), elements, comments: [] },
      reading,
    );
  };
  const span = { start: header.start, end: frame.close };
  return { ...span, kind: "rows", name, cursorSpan: withMargins(text, span), layout };
}

function cellSpans(row: string): Span[] {
  const cells: Span[] = [];
  const end = skipSpaceBack(row, 0, row.length);
  let start = row.startsWith("|") ? 1 : 0;
  for (let at = start; at < end; at++) {
    if (row[at] === "\\") at++;
    else if (row[at] === "|") start = cells.push({ start, end: at }) && at + 1;
  }
  return start < end ? [...cells, { start, end }] : cells;
}

function cellText(row: string, { start, end }: Span): string {
  const written = row.slice(start, end).trim();
  if (!/[\\`*_~[<&]/.test(written)) return written;
  // After a word, nothing in the cell can begin a block.
  const line = `x ${written}`;
  return visibleText(line, markdownParser.parse(line).topNode.firstChild!).slice(1).trim();
}

/** A row whose cells are as wide as those of the header, where they fit. */
function paddedLike(header: string, row: string): string {
  const widths = cellSpans(header).map(({ start, end }) => end - start - 2);
  const cells = cellSpans(row).map(({ start, end }, at) =>
    row
      .slice(start, end)
      .trim()
      .padEnd(widths[at] ?? 0),
  );
  return cells.length === widths.length ? `| ${cells.join(" | ")} |` : row;
}

/** The row, with the outer bars that the header has. */
function writeRow(row: string, header: string, width: number): string {
  const count = cellSpans(row).length;
  if (/[\r\n]/.test(row) || count !== width) {
    throw new Refusal(
      `A row of this table is one line of ${counted(width, "cell")} divided by "|", and ${quoted(row)} is not.`,
    );
  }
  const before = header.startsWith("|") && !row.startsWith("|") ? "| " : "";
  return before + row + (header.endsWith("|") && !/(?<!\\)\|$/.test(row) ? " |" : "");
}
