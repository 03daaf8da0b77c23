import type { Span } from "../../core/indexes";
import { nextLineStart, skipSpace } from "../../text/lines";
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
