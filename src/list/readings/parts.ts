import { shiftSpan, type Span } from "../../core/indexes";
import { orRefusal, Refusal } from "../../text/refusal";
import { contentOf } from "./contents";
import { draftOf, type Input } from "./input";
import type { Spot } from "./reading";
import { nameSpanOf } from "./wholes";

/**
 * What Edit begins with: the input that would leave an item as it is. That is the part of it at `cursor`, or else its
 * name, its value if that is plain text, and its source if it is not.
 */
export function partAt(spot: Spot, cursor: number | undefined): Input {
  const { list, item } = spot;
  const [cell, value] = [list.cell(item), list.values.item(item)];
  const source: Input = { type: "source", text: list.token(item) };
  const content = contentOf(list, item);
  const isAt = (span: Span): boolean => cursor !== undefined && span.start <= cursor && cursor <= span.end;
  const name = nameSpanOf(list, item);
  const candidates: Input[] = [];
  if (content && isAt({ start: content.start, end: cell.end }) && !content.text.includes("\n"))
    candidates.push({ type: "content", text: content.value });
  if (list.layout.syntax.items.kind === "members") candidates.push({ type: "name", text: value });
  else if (
    name &&
    list.layout.syntax.items.kind !== "values" &&
    (isAt(shiftSpan(name, cell.token)) || /\n/.test(source.text))
  )
    candidates.push({ type: "name", text: source.text.slice(name.start, name.end) });
  const hasMarkup = list.layout.syntax.shape === "bullets" && source.text !== value;
  if (!hasMarkup) candidates.push({ type: "value", text: value });
  return candidates.find((input) => leavesAsItIs(input, spot)) ?? source;
}

function leavesAsItIs(input: Input, spot: Spot): boolean {
  const draft = orRefusal(() => draftOf(input, spot));
  if (draft instanceof Refusal) return false;
  // A name or a content may be spelt anew, with other quotes.
  return draft.body === spot.list.body(spot.item) || input.type !== "value";
}
