import type { Span } from "../../core/indexes";
import { finish } from "../../core/work";
import { lineEnd } from "../../text/lines";
import { shiftFound } from "../found";
import type { Part, Skeleton } from "../incremental";
import { readMarkdown } from "./reader";

const HEADING = /#{1,6} /y;

/** The text from one heading up to the next, which ends every block but those that are opaque spans. */
export function* markdownParts({ text, opaqueSpans }: Skeleton, span: Span): Iterable<Part> {
  // A later line could yet close what begins like front matter.
  if (/^(?:---|\+\+\+)/.test(text) && !opaqueSpans.some(({ start }) => start === 0)) return;
  const isHeading = (within: string, at: number): boolean => ((HEADING.lastIndex = at), HEADING.test(within));
  const isEdge = (at: number): boolean =>
    isHeading(text, at) && !opaqueSpans.some(({ start, end }) => start < at && at < end);
  let start = span.start;
  do start = start < 2 ? 0 : text.lastIndexOf("\n#", start - 2) + 1;
  while (start > 0 && !isEdge(start));
  let end = span.end;
  do end = text.indexOf("\n#", end) + 1;
  while (end > 0 && !isEdge(end));
  if (!isEdge(start) || span.start === start) return;
  const read: Part["read"] = (source, newEnd) => {
    const isLast = end === 0;
    const section = {
      text: source.text.slice(start, isLast ? newEnd : lineEnd(source.text, newEnd)),
      eol: source.eol,
      directives: source.directives,
    };
    const found = shiftFound(finish(readMarkdown(section)), source, start);
    return isHeading(source.text, start) && (isLast || found.opaqueSpans!.every((opaque) => opaque.end < newEnd))
      ? found
      : undefined;
  };
  yield { start, end: end || text.length, read };
}
