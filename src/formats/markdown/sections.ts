import type { Span } from "../../core/indexes";
import type { Layout } from "../../list/layout";
import { startsLine, trimSpan } from "../../text/lines";
import type { Finding } from "../format";
import { matchesOutsideText, sectionsLayout } from "../sections";

const HEADING = /^(#{1,6})[ \t]+\S/gm;

/** The sections of a selection that begins with a heading, and holds another of its level and none of a higher one. */
export function markdownSectionsAt(span: Span, finding: Finding): Layout | undefined {
  const { source } = finding;
  const { text } = source;
  if (span.start === span.end || text[span.start] !== "#" || !startsLine(text, span.start)) return undefined;
  const headings = matchesOutsideText(finding, HEADING, { start: span.start, end: text.length });
  if (headings[0]?.index !== span.start) return undefined;
  const marks = headings[0][1]!;
  const edges = headings.filter((heading) => heading[1]!.length <= marks.length);
  const selected = edges.filter(({ index }) => index < span.end);
  if (selected.length < 2 || selected.some((heading) => heading[1] !== marks)) return undefined;
  // The last section is taken whole, without the link definitions that may end the file.
  const endOfFile =
    text.length -
    (/(?:\n\[[^\]\n]+\]:[^\n]*|\s)*$/.exec(text.slice(Math.max(span.end - 1, text.length - 20_000)))?.[0].length ?? 0);
  const parts = selected.map(({ index }, at) =>
    trimSpan(text, { start: index, end: edges[at + 1]?.index ?? Math.max(endOfFile, span.end) }),
  );
  const nameOf = (section: string): string | undefined =>
    section.startsWith(`${marks} `) || section.startsWith(`${marks}\t`)
      ? /^#+\s+(.*?)[\s#]*$/.exec(section.split("\n", 1)[0]!)![1]!.replace(/\]\([^)]*\)|[[\]`*]/g, "")
      : undefined;
  return sectionsLayout(source, parts, [], {
    family: `markdown ${marks}`,
    nameOf,
    complete: (name) => `${marks} ${name}`,
  });
}
