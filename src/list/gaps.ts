import type { Span } from "../core/indexes";
import { countBreaks, lineStart, startsLine } from "../text/lines";
import { Flag, type Cells } from "./cells";

export interface Comment extends Span {
  /** A preprocessor line: like a marker, it stays put and nothing crosses it. */
  readonly isDirective?: boolean;
}

export const MARKER_START = "keep-sorted start";
export const MARKER_END = "keep-sorted end";

export function isMarker(line: string): boolean {
  return line.includes("keep-sorted ") && (line.includes(MARKER_START) || line.includes(MARKER_END));
}

export function isPinned(text: string, comment: Comment): boolean {
  const isShebang = comment.start === 0 && text.startsWith("#!");
  return comment.isDirective || isShebang || isMarker(text.slice(comment.start, comment.end));
}

/** What the text between two cells means for the later one: where its own comments start, and its flags. */
export function readGap(text: string, gap: Span, comments: readonly Comment[]): { start: number; flags: number } {
  let flags = 0;
  /** The unbroken run of comment lines that ends at the place reached. */
  let run: { start: number; afterBlank: boolean } | undefined;
  let at = gap.start;
  for (const comment of comments) {
    const breaks = countBreaks(text, at, comment.start, 2);
    if (breaks === 2) flags |= Flag.AfterBlank;
    if (isPinned(text, comment)) {
      flags |= Flag.AfterBarrier;
      run = undefined;
    } else if (breaks === 2 || !run) {
      if (breaks === 2) flags |= Flag.AfterHeading;
      const isOwnLine = startsLine(text, comment.start);
      run = isOwnLine ? { start: lineStart(text, comment.start), afterBlank: breaks === 2 } : undefined;
    }
    at = comment.end;
  }
  const breaks = countBreaks(text, at, gap.end, 2);
  if (breaks === 2) flags |= Flag.AfterBlank;
  if (!run || breaks !== 1 || run.start < gap.start) return { start: gap.end, flags };
  return { start: run.start, flags: flags | Flag.Commented | (run.afterBlank ? Flag.CommentAfterBlank : 0) };
}

/** The exception under which a list has no headings. One commented item is no pattern yet. */
export function isEveryItemCommented(cells: Cells): boolean {
  for (let index = 0; index < cells.count; index++) {
    if (!(cells.flags(index) & (Flag.Commented | Flag.Fixed))) return false;
  }
  return cells.count > 1;
}

/** Decides which comments are headings, and takes those out of the entries below them. */
export function settleHeadings(cells: Cells, topIsHeading: boolean): void {
  if (!isEveryItemCommented(cells)) return detachHeadings(cells, topIsHeading);
  for (let index = 0; index < cells.count; index++) {
    cells.set(index, { ...cells.at(index), flags: cells.flags(index) & ~Flag.AfterHeading });
  }
}

export function detachHeadings(cells: Cells, topIsHeading: boolean): void {
  if (!cells.hasFlags) return;
  const detach = (index: number): void => {
    const cell = cells.at(index);
    cells.set(index, { ...cell, start: cell.bullet });
  };
  for (let index = 0; index < cells.count; index++) {
    const flags = cells.flags(index);
    if (flags & Flag.CommentAfterBlank) detach(index);
    if (flags & Flag.AfterHeading) topIsHeading = true;
  }
  if (topIsHeading) detach(0);
}
