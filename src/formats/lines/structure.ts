// Lines that are parts of something larger. Sorting them, or removing their repeats, tears that apart.

import { Cells } from "../../list/cells";
import type { Layout } from "../../list/layout";
import { fixed, type Objection } from "../../list/meaning";
import { indentationAt, lineNumber } from "../../text/lines";
import { balanceOf } from "./balance";
import type { Dialect } from "./dialects";

/** Matches a line that steers a template: Jinja's and Liquid's, Go's, Handlebars' or ERB's. */
export const CONTROL_LINE = /^(?:\{%|<%(?![=#])|\{\{[-~]?\s*(?:[#/]|(?:if|else|end|range|with|define|block)\b))/;
/** Matches a line that goes on with the one above. */
export const SEQUEL = /^(?:,|&&|\|\||(?:and|or|AND|OR)\s|[)\]}]|(?:from|as) ["'])/;
/** Whether the name of a file of no known format suggests a language, and not a text. */
export const soundsLikeCode = (fileName: string): boolean => /\.(?!log$|te?xt$)\w+$/i.test(fileName);

/** Matches wherever a bracket may be left open for the lines below. */
const MAY_OPEN_BLOCK = /[([{][ \t]*\r?\n|\n[ \t]+\S/;

/** A team that has a rule for such lines has seen what it does. */
const objectionTo = (text: string, offset: number, fault: string): Objection => ({
  ...fixed(`Line ${lineNumber(text, offset)} ${fault}, so these lines are not items of their own.`),
  yieldsToRules: true,
});

/** The objection to lines of which one opens a block that a later one closes. A list of lone brackets has none. */
export function objectionToBlocks({ text, cells, open, close }: Layout, dialect: Dialect): Objection | undefined {
  const own = text.slice(open, close);
  // A search for one character is many times quicker than a pattern.
  if (![..."([{"].some((bracket) => own.includes(bracket)) || !MAY_OPEN_BLOCK.test(own)) return undefined;
  let opener: number | undefined;
  for (let index = 0; index < cells.count; index++) {
    const { body: start, bodyEnd: end } = cells.at(index);
    const line = text.slice(start, end).trim();
    // A bracket after a colon is a face.
    if (!/(?<![:;]-?)[()[\]{}]/.test(line)) continue;
    const { net, dips } = balanceOf(text, { start, end }, dialect);
    if (dips && opener !== undefined) return objectionTo(text, opener, "opens a bracket that a later line closes");
    if (net > 0 && (/.[([{]$/.test(line) || isAboveDeeper(text, cells, index))) opener ??= start;
  }
  return undefined;
}

function isAboveDeeper(text: string, cells: Cells, index: number): boolean {
  const depthOf = (cell: number): number => indentationAt(text, cells.at(cell).body).length;
  return index + 1 < cells.count && depthOf(index + 1) > depthOf(index);
}

/** The objection to some selected lines. Where the file `mayBeCode`, a deeper line is a part of the one above. */
export function objectionToLines(layout: Layout, dialect: Dialect, mayBeCode: boolean): Objection | undefined {
  const { text, cells } = layout;
  const lineAt = (index: number): string => text.slice(cells.at(index).body, cells.at(index).bodyEnd).trimStart();
  const hasRules = mayBeCode || dialect.kind === "code";
  const faultAt = (index: number): string | undefined => {
    const line = lineAt(index);
    if (CONTROL_LINE.test(line)) return "steers a template";
    if (!hasRules) return undefined;
    if (dialect.describesNext?.test(line) && !dialect.describesNext.test(lineAt(Math.min(cells.count - 1, index + 1))))
      return "describes the line below it";
    if (index > 0 && SEQUEL.test(line) && !SEQUEL.test(lineAt(0))) return "goes on with the line above it";
    if (/^(?:---|\+\+\+|"{3}|`{3}\w*)$/.test(line.trimEnd())) return "begins or ends a block";
    if (dialect.kind !== "plain") return undefined;
    if (/^(?:\/\/|\/\*|--) ?/.test(line) && index + 1 < cells.count && lineAt(index + 1)[0] !== line[0])
      return "may be a comment on the line below it";
    return isAboveDeeper(text, cells, index) ? "has deeper lines below it" : undefined;
  };
  const mayHaveFault = hasRules || /\{[%{]|<%/.test(text.slice(layout.open, layout.close));
  for (let index = 0; mayHaveFault && index < cells.count; index++) {
    const fault = faultAt(index);
    if (fault) return objectionTo(text, cells.at(index).body, fault);
  }
  return dialect.kind === "ignore" ? undefined : objectionToBlocks(layout, dialect);
}
