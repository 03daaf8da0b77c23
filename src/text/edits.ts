import { firstIndexWhere, type Span } from "../core/indexes";

const BLOCK = 2048;

export interface Edit extends Span {
  readonly text: string;
}

/** `edits` must be in order and apart. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  return piecesAfter(text, edits).join("");
}

/** The text after `edits`, in pieces that share their characters with the arguments. */
export function piecesAfter(text: string, edits: readonly Edit[]): string[] {
  const pieces = edits.flatMap((edit, at) => [text.slice(edits[at - 1]?.end ?? 0, edit.start), edit.text]);
  return [...pieces, text.slice(edits.at(-1)?.end ?? 0)];
}

/** The one edit of `text` that does `first` and then `second`, which counts in the text that `first` gives. */
export function mergeEdits(text: string, first: Edit | undefined, second: Edit): Edit {
  if (!first) return second;
  const start = Math.min(first.start, second.start);
  const end = first.end + Math.max(0, second.end - (first.start + first.text.length));
  const between = text.slice(start, first.start) + first.text + text.slice(first.end, end);
  return { start, end, text: between.slice(0, second.start - start) + second.text + between.slice(second.end - start) };
}

/** Where `offset` is after `edits`. Inside or on the edge of one, it goes to the `side` of the new text. */
export function mapOffset(edits: readonly Edit[], offset: number, side: "start" | "end"): number {
  let shift = 0;
  for (const edit of edits) {
    if (edit.start > offset) break;
    const isInside = offset < edit.end || (offset === edit.start && side === "start");
    if (isInside) return edit.start + shift + (side === "end" && offset > edit.start ? edit.text.length : 0);
    shift += edit.text.length - (edit.end - edit.start);
  }
  return offset + shift;
}

/** The edits of a text that do `first` and then `second`, which counts in the text that `first` gives. `result` is the text after both. */
export function composeEdits(first: readonly Edit[], second: readonly Edit[], result: string): Edit[] {
  let shift = 0;
  // Each edit as a span of the text between the two steps, with what it adds before that text or after it.
  const spans = [
    ...first.map((edit) => {
      const [start, before] = [edit.start + shift, growthOf([edit])];
      shift += before;
      return { start, end: start + edit.text.length, before, after: 0 };
    }),
    ...second.map((edit) => ({ start: edit.start, end: edit.end, before: 0, after: growthOf([edit]) })),
  ].sort((a, b) => a.start - b.start);
  const edits: Edit[] = [];
  for (let at = 0, [before, after] = [0, 0]; at < spans.length;) {
    const { start } = spans[at]!;
    const [oldStart, newStart] = [start - before, start + after];
    let end = start;
    for (; at < spans.length && spans[at]!.start <= end; at++) {
      end = Math.max(end, spans[at]!.end);
      before += spans[at]!.before;
      after += spans[at]!.after;
    }
    edits.push({ start: oldStart, end: end - before, text: result.slice(newStart, end + after) });
  }
  return edits;
}

/** How much longer the edits make a text. */
export function growthOf(edits: readonly Edit[]): number {
  return edits.reduce((sum, edit) => sum + edit.text.length - (edit.end - edit.start), 0);
}

/** Gives where spans lie after `edits`, with all that is written at their edges. It is quick for many spans. */
export function spanMapper(edits: readonly Edit[]): (span: Span) => Span {
  const shifts = [0];
  for (const edit of edits) shifts.push(shifts.at(-1)! + growthOf([edit]));
  const map = (offset: number, side: "start" | "end"): number => {
    const first = firstIndexWhere(edits.length, (at) => edits[at]!.end >= offset);
    return shifts[first]! + mapOffset(edits.slice(first, first + 3), offset, side);
  };
  return ({ start, end }) => ({ start: map(start, "start"), end: map(end, "end") });
}

/** `edit` without what it leaves the same at either end; nothing if that is all of it. */
export function narrowEdit(text: string, edit: Edit): Edit[] {
  const { start, end, text: next } = edit;
  const most = Math.min(end - start, next.length);
  let head = 0;
  // Whole blocks compare many times faster than single units.
  while (head + BLOCK <= most && text.slice(start + head, start + head + BLOCK) === next.slice(head, head + BLOCK))
    head += BLOCK;
  while (head < most && text.charCodeAt(start + head) === next.charCodeAt(head)) head++;
  if (head === next.length && head === end - start) return [];
  if (head > 0 && joinsNext(next.charCodeAt(head - 1))) head--;
  let tail = 0;
  while (
    tail + BLOCK <= most - head &&
    text.slice(end - tail - BLOCK, end - tail) === next.slice(next.length - tail - BLOCK, next.length - tail)
  )
    tail += BLOCK;
  while (tail < most - head && text.charCodeAt(end - 1 - tail) === next.charCodeAt(next.length - 1 - tail)) tail++;
  if (tail > 0 && (joinsNext(text.charCodeAt(end - 1 - tail)) || joinsNext(next.charCodeAt(next.length - 1 - tail)))) {
    tail--;
  }
  return [{ start: start + head, end: end - tail, text: next.slice(head, next.length - tail) }];
}

/** The first half of a CRLF or of a surrogate pair: no edit may end or begin after it. */
function joinsNext(unit: number): boolean {
  return unit === 13 || (unit >= 0xd800 && unit <= 0xdbff);
}
