import ignore, { type Ignore } from "ignore";

/** The patterns of one `.gitignore`, and the length of its folder's path with a separator. */
export interface Ignored {
  readonly patterns: Ignore;
  readonly prefix: number;
}

export function ignoredBy(text: string, prefix: number): Ignored {
  return { patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(text), prefix };
}

/** `ignored` has the outermost file first, and the innermost that says anything decides. A folder's path ends in `/`. */
export function isIgnored(ignored: readonly Ignored[], path: string): boolean {
  for (let at = ignored.length - 1; at >= 0; at--) {
    const { patterns, prefix } = ignored[at]!;
    const verdict = patterns.test(path.slice(prefix));
    if (verdict.ignored || verdict.unignored) return verdict.ignored;
  }
  return false;
}

/**
 * What applies inside a folder that is not ignored. The library takes all of a folder for ignored if its own patterns
 * ignore the folder, so it has to be told where a deeper file has taken the folder back.
 */
export function inFolder(ignored: readonly Ignored[], folder: string): Ignored[] {
  return ignored.map((each) => {
    const path = folder.slice(each.prefix);
    if (!each.patterns.ignores(path)) return each;
    const takenBack = ignoredBy("", each.prefix);
    takenBack.patterns.add(each.patterns).add(`!/${path.replace(/[\\*?[]/g, "\\$&")}`);
    return takenBack;
  });
}
