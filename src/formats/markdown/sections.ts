import { contains, coverOf, type Span } from "../../core/indexes";
import { once } from "../../core/once";
import type { Layout } from "../../list/layout";
import { doubtful } from "../../list/meaning";
import { lineStart, skipSpaceBack, startsLine, trimSpan, type Source } from "../../text/lines";
import type { Finding } from "../format";
import type { FoundList, Reach } from "../found";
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
  const edges = headings.filter((heading) => levelOf(heading) <= level);
  const selected = edges.filter(({ index }) => index < span.end);
  if (selected.length < 2 || selected.some((heading) => levelOf(heading) !== level)) return undefined;
  return layoutOf(source, partsOf(text, selected, edges[selected.length]?.index, span.end), level);
}

const READ_IN_ORDER = doubtful("Sections may be written to be read in their order.");

/** The sections of one level below one heading are a list, which a cursor means on their headings. */
export function sectionsReach(finding: Pick<Finding, "source" | "found">): Reach {
  const { source } = finding;
  const { text } = source;
  const lists = once(() => {
    const headings = matchesOutsideText(finding, HEADING, { start: frontMatterEnd(text), end: text.length });
    const runs: { headings: RegExpExecArray[]; parent?: RegExpExecArray; end?: number }[] = [];
    const open: typeof runs = [];
    for (const heading of headings) {
      while (open.length > 0 && levelOf(open.at(-1)!.headings[0]!) > levelOf(heading)) open.pop()!.end = heading.index;
      const innermost = open.at(-1);
      if (innermost && levelOf(innermost.headings[0]!) === levelOf(heading)) innermost.headings.push(heading);
      else open.push(runs[runs.push({ headings: [heading], parent: innermost?.headings.at(-1) }) - 1]!);
    }
    return runs
      .filter((run) => run.headings.length > 1)
      .map(({ headings: own, parent, end }): FoundList => {
        const parts = partsOf(text, own, end, own.at(-1)!.index + own.at(-1)![0].length);
        const name = `sections in ${parent ? titleOf(text.slice(parent.index, parent.index + 1000)) : "(top)"}`;
        const layout = (): Layout => ({ ...layoutOf(source, parts, levelOf(own[0]!)), verdict: READ_IN_ORDER });
        return { ...coverOf(parts), kind: "sections", name, isGuess: true, layout };
      });
  });
  return {
    at: (span, declaredOnly) =>
      declaredOnly
        ? []
        : lists()
            .filter((list) => contains(list, span))
            .reverse(),
    named: (stem) => (stem.startsWith("sections in ") ? lists().filter(({ name }) => name === stem) : []),
  };
}

const frontMatterEnd = (text: string): number => /^---\r?\n(?:[^]*?\n)?---/.exec(text)?.[0].length ?? 0;

/** The last section runs to `end`, or else to the link definitions that may end the file, and at least to `least`. */
function partsOf(text: string, headings: readonly RegExpExecArray[], end: number | undefined, least: number): Span[] {
  let lastEnd = end ?? skipSpaceBack(text, 0, text.length);
  while (end === undefined && lastEnd > least && /^\[[^\]\n]+\]:/.test(text.slice(lineStart(text, lastEnd), lastEnd)))
    lastEnd = skipSpaceBack(text, 0, lineStart(text, lastEnd));
  return headings.map(({ index }, at) =>
    trimSpan(text, { start: index, end: headings[at + 1]?.index ?? Math.max(lastEnd, least) }),
  );
}

function titleOf(section: string): string {
  const title = headingAtStart(section)![2]?.trim() ?? /^#+\s+(.*?)[\s#]*$/.exec(section.split("\n", 1)[0]!)![1]!;
  return title.replace(/\]\([^)]*\)|[[\]`*]/g, "");
}

function layoutOf(source: Source, parts: readonly Span[], level: number): Layout {
  const marks = "#".repeat(level);
  const nameOf = (section: string): string | undefined => {
    const heading = headingAtStart(section);
    return heading && levelOf(heading) === level ? titleOf(section) : undefined;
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
