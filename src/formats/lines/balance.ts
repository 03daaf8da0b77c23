import type { Span } from "../../core/indexes";
import type { Layout } from "../../list/layout";
import { lineNumber, nextLineStart, skipSpace } from "../../text/lines";
import type { Dialect } from "./dialects";
import { Scanner } from "./scanner";

/** How the brackets of some lines add up, outside strings and comments. */
export interface Balance {
  /** Brackets opened, less brackets closed. */
  readonly net: number;
  /** Whether one closes that was not opened. */
  readonly dips: boolean;
}

export function balanceOf(text: string, { start, end }: Span, dialect: Dialect): Balance {
  const scanner = new Scanner(text, end, dialect);
  let [net, dips] = [0, false];
  for (let at = start; at < end;) {
    const line = scanner.line(skipSpace(text, at, end), (_, depth) => (dips ||= net + depth < 0));
    net += line.opened;
    at = nextLineStart(text, line.end);
  }
  return { net, dips };
}

export function isBalanced({ net, dips }: Balance): boolean {
  return net === 0 && !dips;
}

/** Why the items of a list of lines are not independent, if a bracket that one opens is closed by a later one. */
export function tornBracketFault({ text, cells }: Layout, dialect: Dialect): string | undefined {
  // A search for one character is many times quicker than a pattern.
  if (![..."([{"].some((bracket) => text.includes(bracket))) return undefined;
  let opener: number | undefined;
  for (let index = 0; index < cells.count; index++) {
    const { body: start, bodyEnd: end } = cells.at(index);
    const line = text.slice(start, end);
    // A bracket after a colon is a face.
    if (!/(?<![:;]-?)[()[\]{}]|: [([{]/.test(line)) continue;
    const { net } = balanceOf(text, { start, end }, dialect);
    if (net > 0) opener ??= start;
    if (net >= 0 || opener === undefined) continue;
    return `The bracket on line ${lineNumber(text, opener)} is closed on another line, so the lines of this file are no list. Select the lines that you mean, or give the file a language in files.associations.`;
  }
  return undefined;
}
