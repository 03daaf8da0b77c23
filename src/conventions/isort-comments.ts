import { contains, indexArray, type Span } from "../core/indexes";
import type { Layout } from "../list/layout";
import { fixed, pinningTies, type Meaning } from "../list/meaning";
import { lineEnd } from "../text/lines";
import { RUNS, type Convention } from "./convention";

/** How far from a list its line's end is looked for. */
const REACH = 300;
const SWITCH = /^[ \t]*#\s*(?:ruff:\s*)?isort:\s*(off|on|skip_file)\b/gm;
const SKIP = /#.*\bisort:\s*skip\b/;
const WHY = "A comment tells isort to leave this alone.";

/** The stretches of a file that isort leaves alone. */
function stretchesLeftAlone(text: string): Span[] {
  const stretches: Span[] = [];
  let start: number | undefined;
  for (const { 1: word, index } of text.matchAll(SWITCH)) {
    if (word === "skip_file") return [{ start: 0, end: text.length }];
    if (word === "on" && start !== undefined) stretches.push({ start, end: index });
    start = word === "off" ? (start ?? index) : undefined;
  }
  return start === undefined ? stretches : [...stretches, { start, end: text.length }];
}

function meaningOfImports({ text, cells, open, close, syntax }: Layout): Meaning | undefined {
  if (!text.includes("isort:")) return undefined;
  const stretches = stretchesLeftAlone(text);
  const isLeftAlone = ({ start, end }: Span): boolean =>
    stretches.some((stretch) => contains(stretch, { start, end: start })) ||
    SKIP.test(text.slice(start, Math.min(end + REACH, lineEnd(text, end))));
  const exemption = { verdict: { ...fixed(WHY), isExemption: true } };
  if (syntax.shape !== "lines") return isLeftAlone({ start: open, end: close }) ? exemption : undefined;
  const pinned = indexArray(0, cells.count).map((cell) =>
    isLeftAlone({ start: cells.at(cell).body, end: cells.at(cell).bodyEnd }),
  );
  if (pinned.length > 1 && pinned.every(Boolean)) return exemption;
  return pinned.includes(true) ? { ties: () => pinningTies(cells.count, (cell) => pinned[cell]!, WHY) } : undefined;
}

export const ISORT_COMMENTS: readonly Convention[] = [
  {
    example: ["a.py", "import sys  # isort: skip\nimport abc\n"],
    languages: /^python/,
    kinds: [...RUNS, "array"],
    lists: /^(?:imports|imported names)$/,
    meaning: meaningOfImports,
  },
];
