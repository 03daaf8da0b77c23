import type { Span } from "../../core/indexes";
import { MARKER_END, MARKER_START } from "../../list/gaps";
import { checkDepth } from "../../text/limits";
import { lineEnd, lineStart, nextLineStart, skipSpaceBack, trimSpan } from "../../text/lines";
import { parseOptions, type MarkerOptions } from "./options";

const COMMENT_MARKERS = ["//", "#", "/*", "--", ";", "<!--"];

/** A keep-sorted block. Its span holds the lines to sort, each with its line break. */
export interface Block extends Span {
  /** From the start of the start marker's line to the end of the end marker's. */
  readonly outer: Span;
  readonly options: MarkerOptions;
  /** What the start line begins with; empty if that is no comment. */
  readonly commentMarker: string;
  readonly nested: readonly Block[];
}

export interface MarkerProblem extends Span {
  readonly message: string;
}

export interface Markers {
  /** The outermost blocks. */
  readonly blocks: readonly Block[];
  readonly unmatched: readonly MarkerProblem[];
  readonly warnings: readonly MarkerProblem[];
}

export function findMarkers(text: string): Markers {
  const unmatched: MarkerProblem[] = [];
  const warnings: MarkerProblem[] = [];
  const outermost: Block[] = [];
  const open: { line: Span; nested: Block[] }[] = [];
  const marker = new RegExp(`${MARKER_START}|${MARKER_END}`, "g");
  for (let match = marker.exec(text); match; match = marker.exec(text)) {
    const line = { start: lineStart(text, match.index), end: lineEnd(text, match.index) };
    marker.lastIndex = line.end;
    if (text.slice(line.start, line.end).includes(MARKER_START)) {
      checkDepth(open.push({ line, nested: [] }));
      continue;
    }
    const opener = open.pop();
    if (!opener) {
      unmatched.push({ ...trimSpan(text, line), message: `This "${MARKER_END}" has no start marker.` });
      continue;
    }
    const warn = (message: string): number => warnings.push({ ...trimSpan(text, opener.line), message });
    const block = readBlock(text, opener.line, line, opener.nested, warn);
    const siblings = open.at(-1)?.nested ?? outermost;
    for (const found of block ? [block] : opener.nested) siblings.push(found);
  }
  for (const { line } of open)
    unmatched.push({ ...trimSpan(text, line), message: `This "${MARKER_START}" has no end marker.` });
  return { blocks: outermost, unmatched: unmatched.sort((a, b) => a.start - b.start), warnings };
}

function readBlock(
  text: string,
  first: Span,
  last: Span,
  nested: Block[],
  warn: (message: string) => void,
): Block | undefined {
  const line = text.slice(first.start, first.end);
  const { options, warnings } = parseOptions(line.slice(line.indexOf(MARKER_START) + MARKER_START.length));
  warnings.forEach((warning) => warn(warning));
  let start = nextLineStart(text, first.end);
  // Blank lines before the end marker stay out of it.
  let end = nextLineStart(text, skipSpaceBack(text, first.start, last.start));
  for (const skip of options.skip_lines) {
    for (let left = Math.abs(skip); left > 0; left--) {
      if (start === end) return void warn(`"skip_lines" skips more lines than the block has, so it is left as it is.`);
      if (skip > 0) start = nextLineStart(text, start);
      else end = lineStart(text, end - 1);
    }
  }
  const commentMarker = COMMENT_MARKERS.find((candidate) => line.trimStart().startsWith(candidate)) ?? "";
  return { start, end, outer: { start: first.start, end: last.end }, options, commentMarker, nested };
}

/** Every block, outer ones before the ones that they hold. */
export function allBlocks(blocks: readonly Block[]): Block[] {
  return blocks.flatMap((block) => [block, ...allBlocks(block.nested)]);
}

export function linesOf(text: string, { start, end }: Span, eol: string): string[] {
  return start === end ? [] : text.slice(start, end - eol.length).split(eol);
}
