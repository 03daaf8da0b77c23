import type { Span } from "../../core/indexes";
import { finish } from "../../core/work";
import { lineStart } from "../../text/lines";
import { shiftFound } from "../found";
import { holdersOf, type Part, type Skeleton } from "../incremental";
import { readToml } from "./reader";

/** An array that is the value of a table's key. It is read with that key, as a file of one pair. */
export function* tomlParts(skeleton: Skeleton, span: Span): Iterable<Part> {
  const { text } = skeleton;
  const [array, table] = holdersOf(skeleton, { start: span.start - 1, end: span.end + 1 }).slice(-2);
  if (array?.kind !== "array" || !table) return;
  const line = lineStart(text, array.start);
  const read: Part["read"] = (source, end) => {
    const pair = finish(
      readToml({ text: source.text.slice(line, end), eol: source.eol, directives: source.directives }),
    );
    const { lists, errors, opaqueSpans } = shiftFound(pair, source, line);
    const root = lists.find(({ start }) => start === array.start);
    if (errors.length > 0 || root?.end !== end) return undefined;
    const inside = lists.filter(({ start }) => start >= array.start);
    return {
      errors,
      opaqueSpans,
      lists: inside.map((list) => ({ ...list, name: array.name! + list.name!.slice(root.name!.length) })),
    };
  };
  yield { start: array.start, end: array.end, read };
}
