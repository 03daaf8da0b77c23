// Kinds of lines that several languages share.
import { indexArray } from "../../core/indexes";
import { fixed, FREE, OPEN, pinningTies, type Tie, type Verdict } from "../../list/meaning";
import type { LineKind } from "./dialects";

/** Lines that bring in a module, which the group `name` of `pattern` matches. */
export function importLines(example: string, pattern: RegExp, complete?: LineKind["complete"]): LineKind {
  return { example, pattern, verdict: FREE, complete };
}

/** The packages that no wildcard brings. */
const TOP_PACKAGE = /^(?:_root_|java|javax|scala|org|com|net|io)$/;
/** Past this many imports, each is tied to the next. */
const MAX_COMPARED = 500;

/** For languages in which the path of an import may begin with a name that an import above it has brought. */
export function tiesOfRelativeImports(imports: readonly string[]): Tie[] {
  const parts = imports.map((statement) => {
    const path = statement.replace(/^\w+\s+/, "");
    const names: string[] = /\{[^]*|\w+\s*$/.exec(path)?.[0].match(/\w+/g) ?? [];
    return { root: /^\w*/.exec(path)![0], names, isWildcard: /[.,{]\s*[_*]\s*\}?$/.test(path) };
  });
  const mayLean = (user: number, source: number): boolean => {
    const [{ root }, { names, isWildcard, root: sourceRoot }] = [parts[user]!, parts[source]!];
    return root !== sourceRoot && (names.includes(root) || (isWildcard && user > source && !TOP_PACKAGE.test(root)));
  };
  const why = "An import may begin with a name that the one above it brings.";
  if (imports.length > MAX_COMPARED) return pinningTies(imports.length, () => true, why);
  return parts.flatMap((_, second) =>
    indexArray(0, second)
      .filter((first) => mayLean(second, first) || mayLean(first, second))
      .map((first) => ({ first, second, why, isKept: true })),
  );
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
    pattern: /^case\s+["']?(?<name>[\w.-]*)(?![\w.-])(?:[^:"'\s]|::)*(?:["'](?:.*["'])?(?:[^:"'\s]|::)*)?:$/,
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
