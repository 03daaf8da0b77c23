import { indexArray } from "../core/indexes";
import type { Side, Versions } from "./versions";

export interface Merged {
  readonly text: string;
  /** Whether the text has conflict markers. */
  readonly hasConflicts: boolean;
}

export type LineMerger = (base: string, ours: string, theirs: string) => Promise<Merged>;

export const USUAL_MARKER_SIZE = 7;

/** A merge of three texts by their lines, with conflicts marked as git marks them. */
export async function mergeLines(
  base: string,
  ours: string,
  theirs: string,
  markerSize = USUAL_MARKER_SIZE,
): Promise<Merged> {
  if (ours === theirs || base === theirs || base === ours)
    return { text: base === ours ? theirs : ours, hasConflicts: false };
  const { diff3Merge } = await import("node-diff3");
  const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];
  const eol = ours.includes("\r\n") ? "\r\n" : "\n";
  const side = (lines: readonly string[]): string => lines.join("").replace(/[^\n]$/, `$&${eol}`);
  const [opener, divider, closer] = [..."<=>"].map((mark) => mark.repeat(markerSize));
  const regions = diff3Merge(linesOf(ours), linesOf(base), linesOf(theirs), { excludeFalseConflicts: true });
  const text = regions
    .map(({ ok, conflict }) =>
      conflict
        ? `${opener} ours${eol}${side(conflict.a)}${divider}${eol}${side(conflict.b)}${closer} theirs${eol}`
        : ok!.join(""),
    )
    .join("");
  return { text, hasConflicts: regions.some(({ conflict }) => conflict) };
}

/** Git makes one conflict of two that have up to three lines between them. */
const DIVIDER_LINES = 4;

/** For each of several texts, whether its versions conflict. They are merged as one, since that may start a process. */
export async function conflictsAmong(texts: readonly Versions<string>[], merge: LineMerger): Promise<boolean[]> {
  if (texts.length === 0) return [];
  const divider = (at: number): string =>
    indexArray(0, DIVIDER_LINES)
      .map((line) => `\x1edivider ${at} ${line}\n`)
      .join("");
  const joined = (side: Side): string =>
    texts.map((versions, at) => (versions[side] ?? "").replace(/[^\n]$/, "$&\n") + divider(at)).join("");
  const parts = (await merge(joined("base"), joined("ours"), joined("theirs"))).text.split(/^\x1edivider \d+ 0$/m);
  return texts.map(
    ({ base }, at) =>
      base === undefined || parts.length !== texts.length + 1 || /^(?:<+|>+) |^=+\r?$/m.test(parts[at]!),
  );
}
