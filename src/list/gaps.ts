import type { Span } from "../core/indexes";
import { countBreaks, lineStart, startsLine } from "../text/lines";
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

/** Comments that switch a tool off and on again. */
const PAIRED_DIRECTIVE =
  /^\W{1,6}(?:eslint-(?:disable|enable)(?![-\w])|(?:fmt|isort|yapf|autopep8|ruff): ?(?:off|on|disable|enable)\b|clang-format (?:off|on)|(?:(?<=#)|(?<=# |\/\/ |\/\/))(?:end)?region\b(?! [a-z])|(?:prettier|biome|deno-fmt)-ignore-(?:start|end)|(?:stylelint|markdownlint)-(?:disable|enable)(?![-\w])|@formatter:o(?:ff|n)|(?:rubocop|swiftlint|tslint|c[sS]pell|spell-checker): ?(?:disable|enable)(?![-:\w])|NOLINT(?:BEGIN|END)|<\/?editor-fold)|^\W{0,4}#(?:end)?region\b|^\W{1,6}endregion\b/;
/** Comments that govern the line below them. */
const LINE_DIRECTIVE =
  /^[^\n\w]{1,80}(?:[\w:-]+[-:](?:next-line|next)\b|@ts-(?:expect-error|ignore)|(?:prettier|biome|deno-lint|deno-fmt|dprint)-ignore(?![-\w])|renovate:|NOLINTNEXTLINE|noinspection |(?:istanbul|c8|v8) ignore |shellcheck disable|\$FlowFixMe|@phpstan-ignore)/m;
const DOC_COMMENT = /^[ \t]*(?:\/\*\*(?![*/])|\/\/\/(?!\/| *<reference)|#: )/m;
const ABOUT_THE_FILE = /copyright|licen[cs]e|spdx|@(?:file|fileoverview|module|packageDocumentation)\b/i;

export function isPinned(text: string, comment: Comment): boolean {
  const written = text.slice(comment.start, comment.end);
  const isShebang = comment.start === 0 && text.startsWith("#!");
  return comment.role === "barrier" || isShebang || isMarker(written) || PAIRED_DIRECTIVE.test(written);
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
export function ownCommentsFrom(above: string, isDocumented: boolean): number {
  const doc = isDocumented && !ABOUT_THE_FILE.test(above) ? above.search(DOC_COMMENT) : -1;
  const directive = above.search(LINE_DIRECTIVE);
  return doc < 0 || directive < 0 ? Math.max(doc, directive) : Math.min(doc, directive);
}

/** What the text between two cells means for the later one: where its own comments start, and its flags. */
export function readGap(
  text: string,
  gap: Span,
  comments: readonly Comment[],
  isDocumented: boolean,
): { start: number; flags: number } {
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
    if (comment.role === "heading" || isPinned(text, comment)) {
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
  if (ownCommentsFrom(text.slice(run.start, gap.end), isDocumented) === 0) flags |= Flag.OwnComment;
  else if (run.afterBlank) flags |= Flag.CommentAfterBlank | Flag.AfterHeading;
  return { start: run.start, flags: flags | Flag.Commented };
}
