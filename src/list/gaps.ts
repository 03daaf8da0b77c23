import type { Span } from "../core/indexes";
import { countBreaks, lineStart, startsLine, type Directive, type Source } from "../text/lines";
import { Flag } from "./cells";

export interface Comment extends Span {
  /** For what is no comment, but is no item either. It stays; nothing crosses a `barrier`, such as a preprocessor line. */
  readonly role?: "barrier" | "heading";
}

export const MARKER_START = "keep-sorted start";
export const MARKER_END = "keep-sorted end";

export function isMarker(line: string): boolean {
  return line.includes("keep-sorted ") && (line.includes(MARKER_START) || line.includes(MARKER_END));
}

/** Matches what a comment has before its first word. */
const COMMENT_MARK = /^[^\p{L}@$]{1,80}/u;
const DOC_COMMENT = /^[ \t]*(?:\/\*\*(?![*/])|\/\/\/(?!\/| *<reference)|#: )/m;
const ABOUT_THE_FILE = /copyright|licen[cs]e|spdx|@(?:file|fileoverview|module|packageDocumentation)\b/i;

/** `end` is where the comment ends in the text. */
function isDirective(
  comment: string,
  end: number,
  governs: Directive["governs"],
  { text, directives = [] }: Source,
): boolean {
  const words = comment.replace(COMMENT_MARK, "");
  const fits = (directive: Directive): boolean =>
    directive.governs === governs &&
    directive.words.test(words) &&
    (directive.closedBy === undefined || text.includes(directive.closedBy, end));
  return words !== comment && directives.some(fits);
}

/** Whether a comment stays where it is, so that nothing crosses it. */
export function isPinned(source: Source, comment: Comment): boolean {
  const written = source.text.slice(comment.start, comment.end);
  const isShebang = comment.start === 0 && written.startsWith("#!");
  return (
    comment.role === "barrier" || isShebang || isMarker(written) || isDirective(written, comment.end, "stretch", source)
  );
}

/** Whether `next` goes on with a comment at the end of an item's line: it stands alone, right below it. */
export function continuesComment(text: string, comment: Comment, next: Comment): boolean {
  if (next.role || countBreaks(text, comment.end, next.start, 2) !== 1 || !startsLine(text, next.start)) return false;
  const columnOf = ({ start }: Span): number =>
    text
      .slice(lineStart(text, start), start)
      .split("\t")
      .reduce((column, part) => column - (column % 8) + 8 + part.length, -8);
  return columnOf(next) === columnOf(comment);
}

/** Where the lines begin, among those above an item, that belong to it for certain; -1 if none do. */
export function ownCommentsFrom(source: Source, { start, end }: Span, isDocumented: boolean): number {
  const above = source.text.slice(start, end);
  const doc = isDocumented && !ABOUT_THE_FILE.test(above) ? above.search(DOC_COMMENT) : -1;
  const directive =
    [...above.matchAll(/.+/g)].find(([line]) => isDirective(line, end, "next line", source))?.index ?? -1;
  return doc < 0 || directive < 0 ? Math.max(doc, directive) : Math.min(doc, directive);
}

/** What the text between two cells means for the later one: where its own comments start, and its flags. */
export function readGap(
  source: Source,
  gap: Span,
  comments: readonly Comment[],
  isDocumented: boolean,
): { start: number; flags: number } {
  const { text } = source;
  let flags = 0;
  /** The unbroken run of comment lines that ends at the place reached. */
  let run: { start: number; afterBlank: boolean } | undefined;
  const endRun = (): void => {
    if (run?.afterBlank) flags |= Flag.AfterHeading | Flag.AfterLooseHeading;
    run = undefined;
  };
  let at = gap.start;
  for (const comment of comments) {
    const afterBlank = countBreaks(text, at, comment.start, 2) === 2;
    if (afterBlank) flags |= Flag.AfterBlank;
    if (comment.role === "heading" || isPinned(source, comment)) {
      endRun();
      flags |= comment.role === "heading" ? Flag.AfterHeading | Flag.AfterLooseHeading : Flag.AfterBarrier;
    } else if (afterBlank || !run) {
      endRun();
      if (startsLine(text, comment.start)) run = { start: lineStart(text, comment.start), afterBlank };
    }
    at = comment.end;
  }
  const breaks = countBreaks(text, at, gap.end, 2);
  if (breaks === 2) flags |= Flag.AfterBlank;
  if (breaks !== 1 || (run && run.start < gap.start)) endRun();
  if (!run) return { start: gap.end, flags };
  if (ownCommentsFrom(source, { start: run.start, end: gap.end }, isDocumented) === 0) flags |= Flag.OwnComment;
  else if (run.afterBlank) flags |= Flag.CommentAfterBlank | Flag.AfterHeading;
  return { start: run.start, flags: flags | Flag.Commented };
}
