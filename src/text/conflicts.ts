import type { Span } from "../core/indexes";
import { applyEdits, type Edit } from "./edits";
import { lineNumber, nextLineStart } from "./lines";
import { Refusal } from "./refusal";

/** A merge conflict, from the start of its first marker to the end of its last. */
export interface Conflict extends Span {
  /** The lines between its markers: ours, the base if it is shown, and theirs. None for a marker left on its own. */
  readonly sides: readonly Span[];
}

const CONFLICT_MARKER = /^(?:(<{7,}|\|{7,}|>{7,})(?: .*)?|={7,})$/gm;
const USUAL_SIZE = 7;

/** Git makes the markers longer on request. A longer row alone may be an ornament, so it counts only with a divider. */
export function findConflicts(text: string): Conflict[] {
  const conflicts: Conflict[] = [];
  if (!text.includes("<<<<<<<") && !text.includes(">>>>>>> ")) return conflicts;
  let open: Span[] = [];
  let size = USUAL_SIZE;
  const close = (): void => {
    const sides = open.slice(1).map(({ start }, at) => ({ start: nextLineStart(text, open[at]!.end), end: start }));
    if (open.length > (size === USUAL_SIZE ? 0 : 1))
      conflicts.push({ start: open[0]!.start, end: open.at(-1)!.end, sides });
    open = [];
    size = USUAL_SIZE;
  };
  for (const { 0: line, 1: marker = line, index } of text.matchAll(CONFLICT_MARKER)) {
    const isOrnament = open.length === 1 && size > USUAL_SIZE;
    if (marker[0] === "<" && (open.length === 0 || isOrnament || marker.length === size)) {
      close();
      size = marker.length;
    }
    // Outside a conflict, a row of `=` underlines a heading.
    const counts = open.length > 0 || marker[0] === "<" || line.startsWith(">>>>>>> ");
    if (!counts || marker.length !== size) continue;
    if (marker[0] !== ">" || open.length !== 1 || size === USUAL_SIZE)
      open.push({ start: index, end: index + line.length });
    if (marker[0] === ">") close();
  }
  close();
  return conflicts;
}

/** The edit that puts one side in place of a conflict: 0 is ours, and -1 theirs. */
export function takingSide(text: string, { start, end, sides }: Conflict, side: number): Edit {
  const taken = sides.at(side) ?? { start, end };
  return { start, end: Math.min(text.length, nextLineStart(text, end)), text: text.slice(taken.start, taken.end) };
}

export function withSideTaken(text: string, side: number): string {
  return applyEdits(
    text,
    findConflicts(text).map((conflict) => takingSide(text, conflict, side)),
  );
}

export function conflictRefusal(text: string, { start }: Conflict): Refusal {
  return new Refusal(
    `There is a merge conflict on line ${lineNumber(text, start)}. Resolve it first, or select lines within one side.`,
  );
}
