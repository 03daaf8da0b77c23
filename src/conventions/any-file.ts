import { Flag } from "../list/cells";
import type { Layout } from "../list/layout";
import { CELLS_OF_ROW, doubtful, type Meaning } from "../list/meaning";
import { always, SAMPLE, sampleOf, type Convention, type Place } from "./convention";

const COMMAND_LINE = doubtful("This looks like a command line, whose words are known by their places.");
const FLAG = /^--?[A-Za-z][\w-]*(?:=|$)/;

function meaningOfFlags(layout: Layout): Meaning | undefined {
  const words = sampleOf(layout).filter((_, cell) => !(layout.cells.flags(cell) & Flag.Fixed));
  const isMixed =
    /^CMD(?:-SHELL)?$/.test(words[0] ?? "") ||
    (words.some((word) => FLAG.test(word)) && words.some((word) => !word.startsWith("-")));
  return isMixed && layout.cells.count < SAMPLE ? { verdict: COMMAND_LINE } : undefined;
}

/** An array in an array is a row if it holds more than strings, or as many of them as the array beside it. */
function meaningOfRow(layout: Layout, { format, start }: Place): Meaning | undefined {
  const { text, cells, close, syntax } = layout;
  const before = text.slice(Math.max(0, start - 200), start).trimEnd();
  if (format.kind !== "data" || cells.count < 2 || cells.count >= SAMPLE || !/[[,-]$/.test(before)) return undefined;
  const isOther = (value: string, cell: number): boolean =>
    (cells.flags(cell) & Flag.OtherType) !== 0 && !/^[[{]|\n/.test(value);
  const after = syntax.shape === "brackets" ? text.slice(close, close + 2000) : "";
  const neighbours = [
    /\[([^[\]]*)\]\s*[,-]$/.exec(text.slice(Math.max(0, start - 2000), start).trimEnd()),
    /^\]\s*[,-]\s*\[([^[\]]*)\]/.exec(after),
  ];
  const isAsLong = (row: RegExpExecArray | null): boolean =>
    row?.[1]!
      .replace(/"(?:[^"\\]|\\.)*"/g, "x")
      .replace(/,\s*$/, "")
      .split(",").length === cells.count;
  return sampleOf(layout).some(isOther) || neighbours.some(isAsLong) ? { verdict: CELLS_OF_ROW } : undefined;
}

/** What holds in files of every kind. */
export const ANY_FILE: readonly Convention[] = [
  { example: ["a.json", '["serve", "--port", "80"]'], kinds: ["array", "words"], meaning: meaningOfFlags },
  {
    example: ["a.yml", "command: [serve, now]"],
    kinds: ["array"],
    lists: /(?:^|[/_.])(?:command|cmd|args|argv|entrypoint)$/i,
    meaning: always(COMMAND_LINE),
  },
  {
    example: ["a.yml", "steps: [test, build]"],
    kinds: ["array"],
    lists: /(?:^|[/_.])(?:steps|stages|script|pipeline|middlewares?|extends)$/i,
    meaning: always(doubtful("A list of this name is mostly taken in its order.")),
  },
  { example: ["a.json", '[["b", 1], ["a", 2]]'], kinds: ["array"], lists: /\/\d+$/, meaning: meaningOfRow },
  { example: ["a.json", '["lib", "!lib/*.map"]'], kinds: ["array"], negations: { mark: "!", item: /^![\w.*/{@]\S*$/ } },
];
