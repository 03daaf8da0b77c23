import { shiftSpan } from "../core/indexes";
import { applyEdits, type Edit } from "./edits";
import { lineStart, nextLineStart, type Source } from "./lines";

/** A text as an editor holds it, with one kind of line end, and the way back to the line ends that it had. */
export interface UniformText extends Source {
  /** The original text after edits of the uniform one. A line keeps its own ending, also when it moves. */
  restore(edits: readonly Edit[]): string;
}

const LINE_END = /\r\n?|\n/g;

export function withUniformEnds(original: string): UniformText {
  const isUniform = !original.includes("\r") || !/\r(?!\n)|(?<!\r)\n/.test(original);
  if (isUniform)
    return {
      text: original,
      eol: original.includes("\r") ? "\r\n" : "\n",
      restore: (edits) => applyEdits(original, edits),
    };
  const endings = original.match(LINE_END)!;
  const countOf = (wanted: string): number => endings.reduce((sum, ending) => sum + Number(ending === wanted), 0);
  const eol = 2 * countOf("\n") < endings.length ? "\r\n" : "\n";
  const usual = eol === "\r\n" && countOf("\r") > countOf("\r\n") ? "\r" : eol;
  const text = original.replace(LINE_END, eol);
  const restore = (edits: readonly Edit[]): string => {
    const pieces: string[] = [];
    let [at, line] = [0, 0];
    const keepUpTo = (end: number): unknown => pieces.push(text.slice(at, end).replaceAll(eol, () => endings[line++]!));
    for (const edit of asWholeLines(text, edits)) {
      keepUpTo(edit.start);
      const own = new Map<string, string[]>();
      const old = text.slice(edit.start, edit.end).split(eol).slice(0, -1);
      for (const [index, each] of [...old.entries()].reverse())
        if (!own.get(each)?.push(endings[line + index]!)) own.set(each, [endings[line + index]!]);
      const lines = edit.text.split(eol);
      pieces.push(
        lines
          .map((each, index) => (index === lines.length - 1 ? each : each + (own.get(each)?.pop() ?? usual)))
          .join(""),
      );
      [at, line] = [edit.end, line + old.length];
    }
    keepUpTo(text.length);
    return pieces.join("");
  };
  return { text, eol, restore };
}

/** The same change, in edits that each begin and end with a line. */
function asWholeLines(text: string, edits: readonly Edit[]): Edit[] {
  const whole: Edit[] = [];
  for (let at = 0; at < edits.length;) {
    const start = lineStart(text, edits[at]!.start);
    const first = at;
    let end: number;
    do end = Math.min(text.length, nextLineStart(text, edits[at++]!.end));
    while (at < edits.length && (edits[at]!.start < end || end === text.length));
    whole.push({
      start,
      end,
      text: applyEdits(
        text.slice(start, end),
        edits.slice(first, at).map((edit) => shiftSpan(edit, -start)),
      ),
    });
  }
  return whole;
}

/** Lines and columns from 1, for offsets that ascend. */
export function placeFinder(text: string): (offset: number) => { line: number; column: number } {
  let [line, start] = [1, 0];
  return (offset) => {
    for (let next = text.indexOf("\n", start); next >= 0 && next < offset; next = text.indexOf("\n", start))
      [line, start] = [line + 1, next + 1];
    return { line, column: offset - start + 1 };
  };
}
