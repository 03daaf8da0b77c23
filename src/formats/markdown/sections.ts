import type { Span } from "../../core/indexes";
import type { Layout } from "../../list/layout";
import { startsLine, trimSpan } from "../../text/lines";
import type { Finding } from "../format";
import { matchesOutsideText, sectionsLayout } from "../sections";

/** Matches a heading: the marks before its text, or its text and the line under that. */
const HEADING =
  /^(#{1,6})[ \t]+\S|(?<=(?<![^])|\n[ \t]*\r?\n)((?:(?![-*+] |\d+[.)] )[^\s#>|<`].*\r?\n){1,3})(=+|-{2,})[ \t]*$/gm;

const levelOf = ([, marks, , underline]: RegExpExecArray): number =>
  marks?.length ?? (underline!.startsWith("=") ? 1 : 2);

/** The sections of a selection that begins with a heading, and holds another of its level and none of a higher one. */
export function markdownSectionsAt(span: Span, finding: Finding): Layout | undefined {
  const { source } = finding;
  const { text } = source;
  if (
    span.start === span.end ||
    !startsLine(text, span.start) ||
    !headingAtStart(text.slice(span.start, span.start + 1000))
  )
    return undefined;
  const headings = matchesOutsideText(finding, HEADING, { start: span.start, end: text.length });
  if (headings[0]?.index !== span.start) return undefined;
  const level = levelOf(headings[0]);
  const marks = "#".repeat(level);
  const edges = headings.filter((heading) => levelOf(heading) <= level);
  const selected = edges.filter(({ index }) => index < span.end);
  if (selected.length < 2 || selected.some((heading) => levelOf(heading) !== level)) return undefined;
  // The last section is taken whole, without the link definitions that may end the file.
  const endOfFile =
    text.length -
    (/(?:\n\[[^\]\n]+\]:[^\n]*|\s)*$/.exec(text.slice(Math.max(span.end - 1, text.length - 20_000)))?.[0].length ?? 0);
  const parts = selected.map(({ index }, at) =>
    trimSpan(text, { start: index, end: edges[at + 1]?.index ?? Math.max(endOfFile, span.end) }),
  );
  const nameOf = (section: string): string | undefined => {
    const heading = headingAtStart(section);
    if (!heading || levelOf(heading) !== level) return undefined;
    const title = heading[2]?.trim() ?? /^#+\s+(.*?)[\s#]*$/.exec(section.split("\n", 1)[0]!)![1]!;
    return title.replace(/\]\([^)]*\)|[[\]`*]/g, "");
  };
  return sectionsLayout(source, parts, [], {
    family: `markdown ${marks}`,
    nameOf,
    complete: (name) => `${marks} ${name}`,
  });
}

function headingAtStart(text: string): RegExpExecArray | null {
  return new RegExp(HEADING, "my").exec(text);
}
