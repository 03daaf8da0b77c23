import { coverOf, indexArray, type Span } from "../core/indexes";
import type { Reading } from "../list/layout";
import type { List } from "../list/list";

/** What a list holds besides its items and their own comments: headings, spreads, a table's header. */
export interface Fixtures {
  readonly text: string;
  /** For each item, how much of that text lies before it. */
  readonly before: readonly number[];
}

export const TRAVELLING: Reading = { comments: "travel" };

export function readWith(list: List, reading: Reading | undefined): List {
  return list.readAs(reading && { ...list.layout.reading, ...reading });
}

export function fixturesOf(list: List, span: Span): Fixtures {
  const { text, tally } = list.layout;
  const start = Math.max(span.start, tally?.end ?? 0);
  const gaps = indexArray(0, list.count + 1).map((item) =>
    text
      .slice(item > 0 ? list.cell(item - 1).end : start, item < list.count ? list.cell(item).start : span.end)
      .replace(/[\s,[\]{}\\]/g, ""),
  );
  const before: number[] = [];
  for (const gap of gaps) before.push((before.at(-1) ?? 0) + gap.length);
  return { text: gaps.join(""), before };
}

/** All the text that a merge of the list replaces. That takes in the space before a YAML list, which a block lacks. */
export function spanOfList(list: List): Span {
  const { text, open, close, syntax } = list.layout;
  const { start, end } = coverOf([list.info, { start: open, end: close }]);
  const spaces = syntax.shape === "brackets" ? /[ \t]*$/.exec(text.slice(Math.max(0, start - 8), start))![0] : "";
  return { start: start - spaces.length, end };
}
