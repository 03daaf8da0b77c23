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
