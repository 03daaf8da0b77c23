// Where the usual tools differ, a list is sorted in the variant that its file follows.

import { Flag } from "../list/cells";
import type { Layout } from "../list/layout";
import { lineEnd } from "../text/lines";

export type KeyOf = (value: string) => string;

export interface Variant {
  readonly keyOf: KeyOf;
  /** It differs from the first only in details, so that even a short list may be in it on purpose. */
  readonly isClose: boolean;
}

/** A shorter list may be in any variant by chance. */
const MIN_WITNESS = 4;
/** How many items are heard. */
const MAX_HEARD = 300;

/**
 * The variant that the `others` of a file break least. Among those it is the one that the list itself breaks least, and
 * else the first. Sorting by it leaves a list for which the choice is the same, or as good.
 */
export function variantFollowed(
  variants: () => readonly Variant[],
  own: readonly (readonly string[])[],
  others: readonly (readonly string[])[],
): KeyOf {
  const breaksOf = (groups: readonly (readonly string[])[], { keyOf }: Variant): number =>
    groups.reduce((sum, group) => {
      const keys = group.slice(0, MAX_HEARD).map(keyOf);
      return sum + keys.filter((key, at) => at > 0 && keys[at - 1]! > key).length;
    }, 0);
  const size = own.reduce((sum, group) => sum + group.length, 0);
  let best: { variant: Variant; score: number } | undefined;
  for (const variant of variants()) {
    const broken = breaksOf(own, variant);
    // Only a list that is all but in a variant speaks for it.
    const speaks = variant.isClose
      ? broken === 0 || 5 * broken < size
      : size >= MIN_WITNESS && (broken === 0 || 8 * broken < size);
    const score =
      breaksOf(others.slice(0, 20), variant) * (MAX_HEARD + 1) + (speaks ? Math.min(broken, MAX_HEARD - 1) : MAX_HEARD);
    if (!best || score < best.score) best = { variant, score };
    if (score === 0) break;
  }
  return best!.variant.keyOf;
}

/** The values of a list, in its groups between blank lines. */
export function groupsOf({ cells, values }: Layout): string[][] {
  const groups: string[][] = [];
  for (let cell = 0; cell < Math.min(cells.count, MAX_HEARD); cell++) {
    if (cell === 0 || cells.flags(cell) & (Flag.AfterBlank | Flag.AfterBarrier)) groups.push([]);
    groups.at(-1)!.push(values.item(cell));
  }
  return groups;
}

/** The other groups of statements near the top of a file. `statement` matches one, from the start of its line. */
export function otherGroupsOf({ text, open, close }: Layout, statement: RegExp): string[][] {
  const groups: string[][] = [];
  let end = -Infinity;
  for (const { 0: written, index } of text.slice(0, 20_000).matchAll(statement)) {
    if (open <= index && index <= close) continue;
    if (!/^\r?\n$/.test(text.slice(Math.max(0, end), index)) || groups.length === 0) groups.push([]);
    groups.at(-1)!.push(written);
    end = lineEnd(text, index + written.length);
  }
  return groups;
}

/** Digits count by their value. */
export const withPaddedNumbers = (text: string): string => text.replace(/\d+/g, (digits) => digits.padStart(12, "0"));

/** Each capital comes directly before its small letter, as Biome has it. */
export const byLetter = (text: string): string =>
  text.replace(/[A-Za-z]/g, (letter) => letter.toLowerCase() + Number(letter >= "a"));
