import type { Versions } from "./versions";

/** Matches the last word of each phrase. Any name ends in one, and a keyword is none. */
const LAST_WORD = /[\w$\x80-\uffff]+(?![\w$\x80-\uffff]| +(?!from\b|as\b)[a-z_${*])/g;

/** What one side did to the lines of the base. */
interface LineChanges {
  /** By how much the count of each word has changed. */
  readonly words: ReadonlyMap<string, number>;
  readonly removedLines: ReadonlySet<string>;
  readonly hasMoves: boolean;
}

/**
 * Whether changes that merge as lines could still be about one name, told without a parser. Most clean merges cannot,
 * and are spared the reading of three versions. It errs towards yes.
 */
export function mayTouchOneName(texts: Required<Versions<string>>): boolean {
  const base = countLines(texts.base);
  const [ours, theirs] = [changesOf(base, countLines(texts.ours)), changesOf(base, countLines(texts.theirs))];
  if (ours.hasMoves || theirs.hasMoves) return true;
  if ([...ours.removedLines].some((line) => theirs.removedLines.has(line))) return true;
  return [...ours.words].some(([word, own]) => {
    const other = theirs.words.get(word) ?? 0;
    return own !== 0 && other !== 0 && Math.max(own, other) > 0;
  });
}

/** In the order of their first occurrences. */
function countLines(text: string): Map<string, number> {
  const counts = new Map<string, number>();
  for (const line of text.split("\n")) counts.set(line, (counts.get(line) ?? 0) + 1);
  return counts;
}

function changesOf(base: ReadonlyMap<string, number>, side: ReadonlyMap<string, number>): LineChanges {
  const words = new Map<string, number>();
  const removedLines = new Set<string>();
  const note = (line: string, growth: number): void => {
    if (growth < 0) removedLines.add(line);
    for (const word of line.toLowerCase().match(LAST_WORD) ?? []) words.set(word, (words.get(word) ?? 0) + growth);
  };
  const [before, after]: [string[], string[]] = [[], []];
  base.forEach((count, line) => {
    const own = side.get(line) ?? 0;
    if (own !== count) note(line, own - count);
    else if (count === 1) before.push(line);
  });
  side.forEach((count, line) => {
    const old = base.get(line);
    if (old === undefined) note(line, count);
    else if (old === 1 && count === 1) after.push(line);
  });

  return { words, removedLines, hasMoves: before.some((line, at) => line !== after[at]) };
}
