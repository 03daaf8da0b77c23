import type { Span } from "../../core/indexes";
import type { Comment } from "../../list/gaps";
import type { Layout, Reading } from "../../list/layout";
import { buildLayout } from "../../list/layout-builder";
import type { Naming, Tie } from "../../list/meaning";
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
  readonly naming?: Naming;
  readonly usesOf?: (member: string) => Uses;
  /** Matches the keys that do something each time they occur. */
  readonly steps?: RegExp;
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
  const ties = style.usesOf || style.steps ? (): Tie[] => tiesAmong(text, members, style) : undefined;
  const layout = (reading?: Reading): Layout =>
    buildLayout(
      source,
      {
        frame: { open, close, opensLine: !header, closesLine: true },
        syntax: ownLinesSyntax(style.family, memberItems(text, members, style)),
        elements: members,
        comments,
        headings: header ? undefined : "usually",
        constraints: { ties, naming: style.naming },
      },
      reading,
    );
  const isLast = skipSpace(text, close, text.length) === text.length;
  const cursorSpan = { start: header ? lineStart(text, header.start) : 0, end: isLast ? text.length : close };
  const doubt = members.find((member) => member.doubt !== undefined)?.doubt;
  const fault: FoundList["fault"] = (lineOf) =>
    doubt === undefined
      ? undefined
      : `Line ${lineOf(doubt)} may be a key of its own, or go on with the value above: programs differ. Indent the keys alike, and begin a value of several lines below its key.`;
  return { start: open, end: close, kind: "mapping", name, cursorSpan, isOpenEnded: true, fault, layout };
}

/** Members of one key keep their order in any case. They are tied if the second reads the first, or each is a step. */
function tiesAmong(text: string, members: readonly Member[], { usesOf, steps }: SectionStyle): Tie[] {
  const uses = members.map(({ start, end, value }): Uses => {
    const own = steps?.test(value) ? [value] : [];
    return usesOf?.(text.slice(start, end)) ?? { writes: own, reads: own };
  });
  return dependencyTies(uses).flatMap((tie) => {
    const key = members[tie.second]!.value;
    if (members[tie.first]!.value !== key) return tie;
    return uses[tie.second]!.reads.includes(key) ? { ...tie, isKept: true } : [];
  });
}
