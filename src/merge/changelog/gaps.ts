// The blank lines between the parts of a merged changelog.

import { SIDES, type Side, type Versions } from "../versions";
import { allParts, keyOf, type Part } from "./outline";

const kindsOf = (before: Part | undefined, part: Part): string => `${before?.kind} ${part.kind}`;

/** The first of the file's gaps between each two kinds. That of a later version wins. */
export function usualGapsOf(roots: readonly Part[]): Map<string, string> {
  const pairs = roots.flatMap((root) =>
    Array.from(allParts(root), ({ part }) =>
      part.parts.map((each, at) => [kindsOf(part.parts[at - 1], each), each.gap] as const),
    )
      .flat()
      .reverse(),
  );
  return new Map(pairs.filter(([kinds]) => !kinds.startsWith("undefined")));
}

/** A part has the blank lines that a side gave it below the same part, or else those of its like in this section. */
export function withGaps(
  merged: readonly Part[],
  parts: Required<Versions<readonly Part[]>>,
  usualGaps: ReadonlyMap<string, string>,
): Part[] {
  const gapsBy = (side: Side, nameOf: typeof kindsOf): Map<string, string> =>
    new Map(parts[side].map((part, at) => [nameOf(parts[side][at - 1], part), part.gap] as const).reverse());
  const pairOf = (before: Part | undefined, part: Part): string => `${before && keyOf(before)}\n${keyOf(part)}`;
  const [old, own, other] = SIDES.map((side) => gapsBy(side, pairOf));
  const alike = new Map([...usualGaps, ...gapsBy("theirs", kindsOf), ...gapsBy("ours", kindsOf)]);
  return merged.map((part, at) => {
    const [pair, kinds] = [pairOf(merged[at - 1], part), kindsOf(merged[at - 1], part)];
    const exact = own!.get(pair) === old!.get(pair) ? (other!.get(pair) ?? own!.get(pair)) : own!.get(pair);
    const isInRow = part.kind !== "prose" && part.kind !== "heading" && merged[at - 1]?.kind === part.kind;
    return { ...part, gap: exact ?? other!.get(pair) ?? alike.get(kinds) ?? (isInRow ? "" : part.gap) };
  });
}
