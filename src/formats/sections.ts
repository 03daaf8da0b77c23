import { firstIndexWhere, type Span } from "../core/indexes";
import type { Comment } from "../list/gaps";
import { refusalOfKind, valueItems } from "../list/items";
import type { Layout } from "../list/layout";
import { buildLayout } from "../list/layout-builder";
import type { Meaning } from "../list/meaning";
import { ownLinesSyntax } from "../list/syntax";
import { areSpaced, lineStart, type Source } from "../text/lines";
import type { Finding } from "./format";
import { outerFirst } from "./outline";

export interface SectionsStyle {
  readonly family: string;
  /** The name in the heading that a text begins with, if it is one whole section of this list's kind. */
  nameOf(text: string): string | undefined;
  /** The heading for a bare name, where a heading has one. */
  complete?(name: string): string;
  readonly meaning?: Meaning;
}

/** The layout of some sections. The blank lines between them stay, and `comments` directly above one go with it. */
export function sectionsLayout(
  source: Source,
  parts: readonly Span[],
  comments: readonly Comment[],
  style: SectionsStyle,
): Layout {
  const { text, eol } = source;
  const elements = parts.map((part) => ({ ...part, value: text.slice(part.start, part.end) }));
  const write = (typed: string): string => {
    const section = [typed, style.complete?.(typed) ?? typed].find((each) => style.nameOf(each) !== undefined);
    if (section === undefined) throw refusalOfKind(typed, elements.at(-1)!.value.split("\n", 1)[0]!);
    return section.trim().replace(/\r?\n/g, eol);
  };
  const rewrite = (typed: string, old: string): string | undefined =>
    style.complete && style.nameOf(typed) === undefined && !typed.includes("\n")
      ? write(old.replace(/^[^\r\n]*/, () => style.complete!(typed)))
      : undefined;
  const frame = {
    open: lineStart(text, Math.min(parts[0]!.start, comments[0]?.start ?? Infinity)),
    close: parts.at(-1)!.end,
    opensLine: true,
    closesLine: true,
  };
  const syntax = {
    ...ownLinesSyntax(style.family, { ...valueItems(write), kind: "statements", rewrite }),
    isCode: true,
    isSpaced: areSpaced(text, parts),
  };
  const constraints = { naming: { nameOf: style.nameOf }, ...style.meaning };
  return buildLayout(source, { frame, syntax, elements, comments, constraints }, { comments: "travel" });
}

/** The matches of `pattern` in `span` that lie in no code block or long string. */
export function matchesOutsideText(
  { source, found }: Pick<Finding, "source" | "found">,
  pattern: RegExp,
  span: Span,
): RegExpExecArray[] {
  const opaque = (found.opaqueSpans ?? []).toSorted(outerFirst);
  const isHidden = (at: number): boolean =>
    (opaque[firstIndexWhere(opaque.length, (index) => opaque[index]!.start > at) - 1]?.end ?? 0) > at;
  const matches = Array.from(source.text.slice(span.start, span.end).matchAll(pattern));
  return matches
    .map((match) => Object.assign(match, { index: match.index + span.start }))
    .filter(({ index }) => !isHidden(index));
}
