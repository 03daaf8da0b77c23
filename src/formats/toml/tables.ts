import { groupBy } from "../../core/groups";
import { coverOf, indexArray, overlaps, type Span } from "../../core/indexes";
import type { Layout } from "../../list/layout";
import { FREE, OPEN, type Tie } from "../../list/meaning";
import { lineStart, skipSpaceBack, trimSpan, type Source } from "../../text/lines";
import type { Finding, ListFinder } from "../format";
import { pointerTo } from "../found";
import { outerFirst } from "../outline";
import { matchesOutsideText, sectionsLayout } from "../sections";

const HEADER =
  /^[ \t]*(\[\[?)[ \t]*((?:[\w-]+|"[^"\n]*"|'[^'\n]*')(?:[ \t]*\.[ \t]*(?:[\w-]+|"[^"\n]*"|'[^'\n]*'))*)[ \t]*\]\]?[ \t]*(?:#.*)?\r?$/;
const HEADERS = new RegExp(HEADER.source, "gm");

/** A table with its keys. An element of an array also has the tables inside it. */
interface Table extends Span {
  readonly key: string;
  readonly isElement: boolean;
  /** The comment lines between it and the table before. */
  readonly comments: readonly Span[];
}

function tablesOf(finding: Finding): Table[] {
  const { text } = finding.source;
  // A line of an array may look like a header.
  const arrays = finding.found.lists
    .filter(({ kind }) => kind === "array")
    .map((array) => ({ start: array.start + 1, end: array.end }));
  const opaqueSpans = outermostOf([...(finding.found.opaqueSpans ?? []), ...arrays]);
  const headers = matchesOutsideText({ ...finding, found: { ...finding.found, opaqueSpans } }, HEADERS, {
    start: 0,
    end: text.length,
  });
  const tables: Table[] = [];
  let comments = headers[0]
    ? commentsBefore(text, headers[0].index).filter(
        ({ start }, _, all) => !/\n\s*\n/.test(text.slice(start, headers[0]!.index)) && all[0]!.start > 0,
      )
    : [];
  for (const [at, { 1: brackets, 2: key = "", index }] of headers.entries()) {
    const next = headers[at + 1]?.index ?? text.length;
    // Comments directly below the last key are keys that were switched off, and go with their table.
    const below = commentsBefore(text, next).filter(
      ({ start }, _, all) =>
        /\n\s*\n/.test(text.slice(skipSpaceBack(text, index, all[0]!.start), start)) ||
        (next < text.length && !/\n\s*\n/.test(text.slice(start, next))),
    );
    const span = trimSpan(text, { start: index, end: below[0]?.start ?? next });
    const last = tables.at(-1);
    if (last?.isElement && key.startsWith(`${last.key}.`)) tables[tables.length - 1] = { ...last, end: span.end };
    else tables.push({ ...span, key, isElement: brackets === "[[", comments });
    comments = below;
  }
  return tables;
}

function outermostOf(spans: readonly Span[]): Span[] {
  const outer: Span[] = [];
  for (const span of spans.toSorted(outerFirst)) if (span.start >= (outer.at(-1)?.end ?? 0)) outer.push(span);
  return outer;
}

/** The comment lines that only blank lines divide from `offset`. */
function commentsBefore(text: string, offset: number): Span[] {
  const comments: Span[] = [];
  for (let end = skipSpaceBack(text, 0, offset); end > 0; end = skipSpaceBack(text, 0, comments.at(-1)!.start)) {
    const line = trimSpan(text, { start: lineStart(text, end), end });
    if (text[line.start] !== "#") break;
    comments.push(line);
  }
  return comments.reverse();
}

/** Elements of one array are called by their `name`, and other tables by their keys, part by part. */
function layoutOf(source: Source, tables: readonly Table[]): Layout {
  const [{ key, isElement }] = tables as [Table];
  const isOneArray = isElement && tables.every((table) => table.key === key);
  const nameOf = (table: string): string | undefined => {
    const [, brackets, own] = HEADER.exec(table.split("\n", 1)[0]!) ?? [];
    if (!isOneArray) return own?.replace(/["']/g, "").replace(/\s*\.\s*/g, " ");
    return brackets === "[[" && own === key
      ? (/^\s*(?:name|id|key)\s*=\s*["']?([^"'\r\n]*)/m.exec(table)?.[1] ?? table)
      : undefined;
  };
  const complete = isOneArray ? undefined : (name: string): string => `[${name}]`;
  const ties = (): Tie[] =>
    [...groupBy(indexArray(0, tables.length), (at) => tables[at]!.key).values()].flatMap((cells) =>
      cells.slice(1).map((second, at) => ({
        first: cells[at]!,
        second,
        why: "The elements of an array keep their order among other tables.",
        isKept: true,
      })),
    );
  const meaning = isOneArray ? { verdict: OPEN } : { verdict: FREE, ties };
  return sectionsLayout(
    source,
    tables,
    tables.flatMap(({ comments }) => comments),
    { family: "toml tables", nameOf, complete, meaning },
  );
}

/** The runs of elements of one array. */
function arraysAmong(tables: readonly Table[]): Table[][] {
  const runs: Table[][] = [];
  for (const [at, table] of tables.entries()) {
    if (table.isElement && tables[at - 1]?.key === table.key) runs.at(-1)!.push(table);
    else runs.push([table]);
  }
  return runs.filter(([first]) => first!.isElement);
}

/** Each array of tables, under its pointer. */
export const findArraysOfTables: ListFinder = (finding) =>
  (/^[ \t]*\[\[/m.test(finding.source.text) ? arraysAmong(tablesOf(finding)) : []).map((tables) => ({
    ...coverOf([...tables[0]!.comments, ...tables]),
    kind: "sections",
    name: tables[0]!.key
      .split(".")
      .map((part) => part.trim().replace(/["']/g, ""))
      .reduce(pointerTo, ""),
    cursorSpan: null,
    isNamedLast: true,
    layout: () => layoutOf(finding.source, tables),
  }));

/** The tables of a selection that begins with one and holds another. A cursor on a `[[header]]` means its array. */
export function tomlTablesAt(span: Span, finding: Finding): Layout | undefined {
  const { source } = finding;
  const line = lineStart(source.text, span.start);
  const isCursor = span.start === span.end;
  if (!(isCursor ? /^[ \t]*\[\[/ : /^[ \t]*[[#]/).test(source.text.slice(line, line + 200))) return undefined;
  const tables = tablesOf(finding);
  const beginsHere = ({ start }: Table): boolean => lineStart(source.text, start) === line;
  const chosen = isCursor
    ? (arraysAmong(tables).find((array) => array.some(beginsHere)) ?? [])
    : tables.filter((table) => overlaps(table, span));
  const isMeant =
    chosen.length > 1 &&
    (isCursor ||
      (/^(?:\s*#.*\n)*\s*$/.test(source.text.slice(span.start, chosen[0]!.start)) && span.start <= chosen[0]!.start));
  return isMeant ? layoutOf(source, chosen) : undefined;
}
