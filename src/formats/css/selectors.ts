import { coverOf, type Span } from "../../core/indexes";
import { isEnclosed, valueItems } from "../../list/items";
import type { Layout, Reading } from "../../list/layout";
import { buildLayout } from "../../list/layout-builder";
import { FREE } from "../../list/meaning";
import { bracketSyntax, withoutSeparator } from "../../list/syntax";
import type { Source } from "../../text/lines";
import { quoted, Refusal } from "../../text/refusal";
import { withMargins, type FoundList } from "../found";

/** A comment, a string, an interpolation, an escape, or one mark. */
const MARK = /\/\*[^]*?\*\/|\/\/.*|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[#@]\{[^}]*\}|\\.|\S/g;

/** The selectors of the rule that begins at `start`, if it has several. */
export function selectorsOf(source: Source, start: number): FoundList[] {
  const { text } = source;
  const [parts, comments]: [Span[], Span[]] = [[], []];
  let [depth, isNew] = [0, true];
  MARK.lastIndex = start;
  for (let match = MARK.exec(text); match && match[0] !== "{"; match = MARK.exec(text)) {
    const [mark] = match;
    const span = { start: match.index, end: MARK.lastIndex };
    depth += Number("([".includes(mark)) - Number(")]".includes(mark));
    if (/^\/[/*]/.test(mark)) comments.push(span);
    else if (mark === "," && depth === 0) isNew = true;
    else
      [parts[parts.length - Number(!isNew)], isNew] = [isNew ? span : { ...span, start: parts.at(-1)!.start }, false];
  }
  if (parts.length < 2) return [];
  const span = coverOf(parts);
  const layout = (reading?: Reading): Layout => {
    const elements = parts.map((part) => ({ ...part, value: text.slice(part.start, part.end) }));
    const syntax = bracketSyntax("selectors", valueItems(write), { fewest: 2, spread: () => undefined });
    const constraints = { verdict: FREE, emptyFault: "A rule needs a selector." };
    return buildLayout(
      source,
      { frame: { open: span.start, close: span.end }, syntax, elements, comments, constraints },
      reading,
    );
  };
  // Its path must not change with its order.
  const [first] = parts.map((part) => text.slice(part.start, part.end).replace(/\s+/g, " ")).sort();
  const cursorSpan = { start: withMargins(text, span).start, end: span.end };
  return [{ ...span, kind: "array", name: `selectors with ${first}`, cursorSpan, layout }];
}

function write(typed: string): string {
  const selector = withoutSeparator(typed.trim(), ",");
  if (selector === "" || /[{};]|\/[/*]/.test(selector) || !isEnclosed(`(${selector})`))
    throw new Refusal(`${quoted(typed)} is not a selector.`);
  return selector;
}
