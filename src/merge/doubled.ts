import type { Versions } from "./versions";

/** Two people do not write this many lines alike by chance. */
const MIN_LINES = 6;

/**
 * Whether both sides added one passage, as after a cherry-pick, and the merge has it from each. A merge of lines does that
 * in silence where the two put it at different places. A conflict elsewhere would have had a person look at the file.
 */
export function hasPassageTwice({ base, ours, theirs }: Required<Versions<string>>, merged: string): boolean {
  const oldLines = new Set(linesOf(base));
  const passagesIn = (text: string): Map<string, number> => {
    const lines = linesOf(text);
    const counts = new Map<string, number>();
    for (let at = 0; at + MIN_LINES <= lines.length; at++) {
      const passage = lines.slice(at, at + MIN_LINES);
      if (2 * passage.filter((line) => !oldLines.has(line)).length < MIN_LINES) continue;
      const key = passage.join("\n");
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    return counts;
  };
  const [own, other] = [passagesIn(ours), passagesIn(theirs)];
  return [...passagesIn(merged)].some(([key, count]) => count > 1 && own.get(key) === 1 && other.get(key) === 1);
}

const linesOf = (text: string): string[] => text.match(/\S(?:.*\S)?/g) ?? [];
