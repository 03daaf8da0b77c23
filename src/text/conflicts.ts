import type { Span } from "../core/indexes";
import { lineNumber, nextLineStart } from "./lines";
import { Refusal } from "./refusal";

/** A merge conflict, from the start of its first marker to the end of its last. */
export interface Conflict extends Span {
  /** The lines between its markers: ours, the base if it is shown, and theirs. None for a marker left on its own. */
  readonly sides: readonly Span[];
}

const CONFLICT_MARKER = /^(?:(?:<{7}|\|{7}|>{7})(?: .*)?|={7})$/gm;

export function findConflicts(text: string): Conflict[] {
  const conflicts: Conflict[] = [];
  if (!text.includes("<<<<<<<") && !text.includes(">>>>>>> ")) return conflicts;
  let open: Span[] = [];
  const close = (): void => {
    const sides = open.slice(1).map(({ start }, at) => ({ start: nextLineStart(text, open[at]!.end), end: start }));
    if (open.length > 0) conflicts.push({ start: open[0]!.start, end: open.at(-1)!.end, sides });
    open = [];
  };
  for (const { 0: marker, index } of text.matchAll(CONFLICT_MARKER)) {
    if (marker[0] === "<") close();
    // Outside a conflict, a row of `=` underlines a heading.
    if (open.length > 0 || marker[0] === "<" || marker.startsWith(">>>>>>> "))
      open.push({ start: index, end: index + marker.length });
    if (marker[0] === ">") close();
  }
  close();
  return conflicts;
}

export function conflictRefusal(text: string, { start }: Conflict): Refusal {
  return new Refusal(
    `There is a merge conflict on line ${lineNumber(text, start)}. Resolve it first, or select lines within one side.`,
  );
}
