import type { Span } from "../../core/indexes";
import type { Comment } from "../../list/gaps";
import type { Layout, Reading, Tie } from "../../list/layout";
import { buildLayout } from "../../list/layout-builder";
import { ownLinesSyntax } from "../../list/syntax";
import { lineEnd, lineStart, skipSpace, type Source } from "../../text/lines";
import type { FoundList } from "../found";
import { memberItems, type Member, type MemberStyle } from "../members";
import { dependencyTies, type Uses } from "../uses";

/** The members of one section of a settings file, each on lines of its own. */
export interface Section {
  readonly name: string;
  /** The line that names it; absent at the top of the file. */
  readonly header?: Span;
  readonly members: readonly Member[];
}

export interface SectionStyle extends MemberStyle {
  readonly family: string;
  readonly usesOf?: (member: string) => Uses;
}

export function sectionList(
  source: Source,
  { name, header, members }: Section,
  comments: readonly Comment[],
  style: SectionStyle,
): FoundList {
  const { text } = source;
  const open = header ? lineEnd(text, header.end) : 0;
  const last = members.at(-1);
  const close = last ? lineEnd(text, last.end) : header ? open : text.length;
  const { usesOf } = style;
  const ties =
    usesOf &&
    ((): Tie[] => dependencyTies(members.map(({ start, end }) => usesOf(text.slice(start, end)))).filter(isNoRepeat));
  const isNoRepeat = ({ first, second }: Tie): boolean => members[first]!.value !== members[second]!.value;
  const layout = (reading?: Reading): Layout =>
    buildLayout(
      source,
      {
        frame: { open, close, opensLine: !header, closesLine: true },
        syntax: ownLinesSyntax(style.family, memberItems(text, members, style)),
        elements: members,
        comments,
        headings: header ? undefined : "usually",
        constraints: { ties },
      },
      reading,
    );
  const isLast = skipSpace(text, close, text.length) === text.length;
  const claim = { start: header ? lineStart(text, header.start) : 0, end: isLast ? text.length : close };
  return { start: open, end: close, kind: "mapping", name, claim, isOpenEnded: true, layout };
}
