import { groupBy } from "../../core/groups";
import { indexArray, type Span } from "../../core/indexes";
import { foldCase } from "../../core/unicode";
import { refusalOfKind, valueItems } from "../../list/items";
import type { Constraints, Layout, Reading } from "../../list/layout";
import { buildLayout } from "../../list/layout-builder";
import { FREE, type Tie } from "../../list/meaning";
import { ownLinesSyntax } from "../../list/syntax";
import { lineStart, nextLineStart } from "../../text/lines";
import type { ListFinder } from "../format";
import { matchesOutsideText } from "../sections";

const DEFINITION = /^\[(?!\^)(?<name>(?:[^\]\\\n]|\\.)+)\]:[ \t]*\S+(?:[ \t]+["'(].*["')])?[ \t]*(?=\r?$)/;
const DEFINITIONS = new RegExp(`(?<=^ {0,3})${DEFINITION.source.slice(1)}`, "gm");

const labelOf = (line: string): string | undefined => DEFINITION.exec(line)?.groups!.name;
const folded = (line: string): string => foldCase(labelOf(line) ?? line);

function write(line: string): string {
  if (labelOf(line) === undefined || line.includes("\n")) throw refusalOfKind(line, "[label]: https://example.org");
  return line;
}

function rewrite(typed: string, old: string): string | undefined {
  return labelOf(typed) === undefined ? write(`[${typed}]${old.slice(labelOf(old)!.length + 2)}`) : undefined;
}

function tiesOf(lines: readonly string[]): Tie[] {
  const namesakes = groupBy(indexArray(0, lines.length), (at) => folded(lines[at]!));
  return [...namesakes.values()].flatMap((cells) =>
    cells.slice(1).map((second, at) => ({
      first: cells[at]!,
      second,
      why: "The first definition of a label wins.",
      isKept: true,
      isOverride: true,
    })),
  );
}

/** Each run of link definitions, named `links`. One cannot begin inside a paragraph. */
export const findLinkDefinitions: ListFinder = (finding) => {
  const { source } = finding;
  const { text } = source;
  const runs: Span[][] = [];
  for (const { 0: line, index } of text.includes("]:") ? matchesOutsideText(finding, DEFINITIONS, finding.span) : []) {
    const span = { start: index, end: index + line.length };
    const start = lineStart(text, index);
    const above = start === 0 ? "" : text.slice(lineStart(text, start - 1), start);
    if (runs.length > 0 && nextLineStart(text, runs.at(-1)!.at(-1)!.end) === start) runs.at(-1)!.push(span);
    else if (/^(?:\s*$|#|<!--)/.test(above)) runs.push([span]);
  }
  return runs.map((lines) => {
    const span = { start: lineStart(text, lines[0]!.start), end: lines.at(-1)!.end };
    const layout = (reading?: Reading): Layout => {
      const elements = lines.map((line) => ({ ...line, value: text.slice(line.start, line.end) }));
      const constraints: Constraints = {
        verdict: FREE,
        naming: { nameOf: labelOf, isUnique: true },
        convention: { items: "links", manner: "by label", order: "ordinal", keyOf: folded },
        ties: () => tiesOf(elements.map(({ value }) => value)),
      };
      const syntax = {
        ...ownLinesSyntax("links", { ...valueItems(write), kind: "statements", rewrite }),
        isCode: true,
      };
      const frame = { open: span.start, close: span.end, opensLine: true, closesLine: true };
      return buildLayout(source, { frame, syntax, elements, comments: [], constraints }, reading);
    };
    return { ...span, kind: "statements", name: "links", isNamedLast: true, layout };
  });
};
