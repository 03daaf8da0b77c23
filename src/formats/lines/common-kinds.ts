// Kinds of lines that several languages share.
import { fixed, FREE, OPEN, type Verdict } from "../../list/meaning";
import type { LineKind } from "./dialects";

/** Lines that bring in a module, which the group `name` of `pattern` matches. */
export function importLines(example: string, pattern: RegExp, complete?: LineKind["complete"]): LineKind {
  return { example, pattern, verdict: FREE, complete };
}

const JUMP = /\b(?:break|continue|return|throw|goto|yield)\b[^\n]*[\s}]*$/;

function verdictOnCases(cases: readonly string[]): Verdict {
  if (cases.every((each) => each.endsWith(":"))) return FREE;
  return cases.every((each) => JUMP.test(each)) ? OPEN : fixed("One of these cases falls through to the next.");
}

/** The cases of a `switch` in which one falls through to the next. */
export const FALLING_CASES: readonly LineKind[] = [
  {
    example: 'case "yes":',
    pattern: /^case\s+["']?(?<name>[\w.-]*)(?:[^:"'\s]|["'].*["']|["']|::)*:$/,
    verdict: verdictOnCases,
    sharesBody: true,
  },
  {
    example: "default: return 0;",
    pattern: /^(?:case\b.*|default\s*):/,
    verdict: verdictOnCases,
    needsSelection: true,
  },
];

/** Strings with nothing between them, which the language joins. */
export const ADJACENT_STRINGS = fixed("These strings are the parts of one text.");
