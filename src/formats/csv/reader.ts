import Papa from "papaparse";
import type { Span } from "../../core/indexes";
import type { Work } from "../../core/work";
import type { RowItems } from "../../list/items";
import type { Layout, Reading } from "../../list/layout";
import { buildLayout } from "../../list/layout-builder";
import { ownLinesSyntax } from "../../list/syntax";
import { countBreaks, type Source } from "../../text/lines";
import { counted, quoted, Refusal } from "../../text/refusal";
import type { Found, Reader, SyntaxFault } from "../found";
import { continuesHeader, looksLikeHeader, standsOut } from "./header";

interface Row extends Span {
  /** How many fields it has, and how many of them hold anything. */
  readonly width: number;
  readonly filled: number;
}

interface Table {
  readonly source: Source;
  readonly delimiter: string;
  /** From the header, or the first row of data, to the last. Empty rows are left out. */
  readonly rows: readonly Row[];
  /** The short rows directly above those: a title if a header follows, and else data. */
  readonly leadingRows: readonly Row[];
  readonly width: number;
}

/** How many rows the delimiter, the width and the header are told from. */
const SAMPLE = 200;
const SEP_LINE = /^"?sep=(.)"?\r?\n/;

/** Reads a table whose fields are divided by one of `delimiters`. */
export function csvReader(delimiters: readonly string[]): Reader {
  return function* readCsv(source: Source): Work<Found> {
    const { text } = source;
    const [sepLine = "", declared] = SEP_LINE.exec(text.slice(0, 10)) ?? [];
    const candidates = (declared ? [declared] : delimiters).map((delimiter) => {
      const { rows } = readRows(source, sepLine.length, delimiter, SAMPLE);
      return { delimiter, ...usualWidth(rows) };
    });
    const { delimiter, width } = candidates.reduce((best, next) => (next.score > best.score ? next : best));
    yield;
    const { rows: all, errors } = readRows(source, sepLine.length, delimiter, 0);
    const isNote = (row: Row): boolean => isTitle(text, row, width);
    const firstFull = all.findIndex((row) => !isNote(row));
    const first = firstFull === 1 && isHeaderWithGaps(source, all.slice(0, SAMPLE), delimiter, width) ? 0 : firstFull;
    // Notes below the table stand apart from it, where a short last row does not.
    let end = all.findLastIndex((row) => !isNote(row)) + 1;
    while (first >= 0 && end < all.length && countBreaks(text, all[end - 1]!.end, all[end]!.start, 2) === 1) end++;
    let top = Math.max(0, first);
    while (
      top > 0 &&
      text[all[top - 1]!.start] !== "#" &&
      countBreaks(text, all[top - 1]!.end, all[top]!.start, 2) === 1
    )
      top--;
    const leadingRows = all.slice(top, Math.max(0, first));
    const table = { source, delimiter, width, leadingRows, rows: first < 0 ? all : all.slice(first, end) };
    const name = source.id?.slice(source.id.lastIndexOf("/") + 1) ?? "table";
    const whole = { start: 0, end: text.length };
    return {
      lists: [
        {
          ...whole,
          kind: "rows",
          name,
          isShown: true,
          isOpenEnded: true,
          layout: (reading) => tableLayout(table, reading),
        },
      ],
      errors,
    };
  };
}

function readRows(
  { text, eol }: Source,
  from: number,
  delimiter: string,
  most: number,
): { rows: Row[]; errors: SyntaxFault[] } {
  const [rows, errors]: [Row[], SyntaxFault[]] = [[], []];
  let start = from;
  Papa.parse<string[]>(text.slice(from), {
    delimiter,
    newline: eol as "\n",
    preview: most,
    fastMode: false,
    step({ data, meta, errors: own }) {
      const next = from + meta.cursor;
      const filled = data.filter((cell) => cell.trim() !== "").length;
      if (own.length > 0) errors.push({ at: start + 1 });
      if (filled > 0)
        rows.push({ start, end: text.endsWith(eol, next) ? next - eol.length : next, width: data.length, filled });
      start = next;
    },
  });
  return { rows, errors };
}

/** The commonest number of fields. `score` is higher for a delimiter that gives more rows one width. */
function usualWidth(rows: readonly Row[]): { width: number; score: number } {
  const counts = new Map<number, number>();
  for (const { width } of rows) counts.set(width, (counts.get(width) ?? 0) + 1);
  const [width = 1, count = 0] =
    [...counts].filter(([each]) => each > 1).sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [];
  return 3 * count > rows.length ? { width, score: count + 1 - 1 / width } : { width: 1, score: 0 };
}

/** A comment, a row with at most half the fields, or one cell that a spreadsheet has padded. */
function isTitle(text: string, { start, width: own, filled }: Row, width: number): boolean {
  if (width === 1) return false;
  return 2 * own <= width || (own < width && text[start] === "#") || (filled === 1 && !",;\t".includes(text[start]!));
}

/** Whether the first of `rows` is a header in which only one column has a name, though it looks like a padded title. */
function isHeaderWithGaps({ text, eol }: Source, rows: readonly Row[], delimiter: string, width: number): boolean {
  const [first, second] = rows;
  if (
    !first ||
    !second ||
    first.width !== width ||
    !isTitle(text, first, width) ||
    countBreaks(text, first.end, second.start, 2) !== 1
  )
    return false;
  const [[name = ""] = [], next = [], ...below] = rows.map(
    ({ start, end }) => Papa.parse<string[]>(text.slice(start, end), { delimiter, newline: eol as "\n" }).data[0] ?? [],
  );
  return /^[\p{L}_][\p{L}\p{N}_.-]*$/u.test(name.trim()) && below.length > 0 && !standsOut(next, below);
}

function tableLayout({ source, delimiter, rows, leadingRows, width }: Table, reading: Reading = {}): Layout {
  const { text } = source;
  const split = (row: string): string[] =>
    row.includes('"')
      ? (Papa.parse<string[]>(row, { delimiter, newline: source.eol as "\n" }).data[0] ?? [])
      : row.split(delimiter);
  const fieldsOf = ({ start, end }: Span): string[] => split(text.slice(start, end));
  const [first, second] = rows;
  const sample = rows.slice(0, SAMPLE).map(fieldsOf);
  const hasHeader = first !== undefined && (reading.header ?? looksLikeHeader(sample[0]!, sample.slice(1)));
  const header = rows.slice(
    0,
    !hasHeader ? 0 : second && continuesHeader(sample[0]!, sample[1]!, sample.slice(2)) ? 2 : 1,
  );
  const [names] = header.toSorted((a, b) => b.filled - a.filled);
  // A table of one column is a list of values, and any other a list of rows.
  const valueOf = (row: string): string => {
    const cells = width === 1 && first ? split(row) : [];
    return cells.length === 1 ? cells[0]! : row;
  };
  const identityOf = (row: string): string => {
    if (!row.includes('"')) return row;
    const needsQuotes = (cell: string): boolean => cell.includes(delimiter) || cell.includes('"');
    return split(row)
      .map((cell) => (needsQuotes(cell) ? JSON.stringify(cell) : cell))
      .join(delimiter);
  };
  const items: RowItems = {
    kind: "rows",
    columns: names ? columnsOf(text, names, fieldsOf(names), delimiter) : [],
    isHeaderGuessed: hasHeader && reading.header === undefined,
    prefersDecimalComma: delimiter === ";" && width > 1,
    cellsOf: (value) => (width === 1 ? [value] : split(value)),
    cellSpans: (token) => columnsOf(token, { start: 0, end: token.length }, split(token), delimiter),
    writeCell: (value, like) =>
      Papa.unparse([[value]], { delimiter, quotes: like.startsWith('"'), escapeFormulae: false }),
    divider: delimiter,
    valueOf,
    identityOf,
    write: (value, like) =>
      (width === 1 && first ? writeField(value, delimiter, like) : writeRow(value, delimiter, first && width)).replace(
        /\r?\n/g,
        source.eol,
      ),
  };
  const data = hasHeader ? rows.slice(header.length) : [...leadingRows, ...rows];
  const elements = data.map(({ start, end }) => ({ start, end, value: valueOf(text.slice(start, end)) }));
  const frame = {
    open: header.at(-1)?.end ?? data[0]?.start ?? 0,
    close: rows.at(-1)?.end ?? text.length,
    opensLine: !hasHeader,
    closesLine: true,
  };
  const syntax = ownLinesSyntax(`rows ${delimiter}`, items);
  return buildLayout(source, { frame, syntax, elements, comments: [] }, { ...reading, header: hasHeader });
}

function columnsOf(text: string, header: Span, names: readonly string[], delimiter: string): RowItems["columns"] {
  let start = header.start;
  return names.map((name) => {
    const inside = text[start] === '"' ? name.length + name.split('"').length : name.length;
    const next = text.indexOf(delimiter, start + inside);
    const column = { name: name.trim(), start, end: next < 0 || next > header.end ? header.end : next };
    start = column.end + 1;
    return column;
  });
}

function writeField(value: string, delimiter: string, like: string | undefined): string {
  if (value.trim() === "") throw new Refusal("A row cannot be blank.");
  // Any of the delimiters would make a second column of it.
  return Papa.unparse([[value]], { delimiter, quotes: like?.startsWith('"') || /[,;\t]/.test(value) });
}

/** A row is kept as it is typed, but for a quote in a field that has none around it. */
function writeRow(row: string, delimiter: string, width: number | undefined): string {
  const { data, errors } = Papa.parse<string[]>(row, { delimiter, fastMode: false });
  const [fields = []] = data;
  if (errors.length > 0 || data.length !== 1 || fields.join("").trim() === "")
    throw new Refusal(`${quoted(row)} is not one row.`);
  if (width !== undefined && fields.length !== width) {
    throw new Refusal(
      `A row of this table has ${counted(width, "field")} divided by ${quoted(delimiter)}, and ${quoted(row)} has ${fields.length}.`,
    );
  }
  const hasStrayQuote = fields.some(
    (field) => field.includes('"') && !row.includes(`"${field.replaceAll('"', '""')}"`),
  );
  return hasStrayQuote ? Papa.unparse([fields], { delimiter }) : row;
}
