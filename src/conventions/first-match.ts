// Mappings whose keys are tried in turn, so that of two which match the same thing the first wins.

import { indexArray } from "../core/indexes";
import type { Layout } from "../list/layout";
import { doubtful, type Meaning, type Tie } from "../list/meaning";
import { quoted } from "../text/refusal";
import { always, sampleOf, type Convention, type Place } from "./convention";

const REGULAR_EXPRESSION = /^\^|\$$|\.[*+]|\\[.dw]|\(\?/;
/** Past this many pairs, patterns are not compared, and all count as overlapping. */
const MAX_COMPARISONS = 1_000_000;

/** A sentence that has a star or ends in a dollar is no pattern. */
export function isPatternKey(key: string): boolean {
  return (key.includes("*") || (key.length > 1 && REGULAR_EXPRESSION.test(key))) && !/\s/.test(key);
}

/** The text that all which a key matches begins with, and ends in. */
function certainParts(key: string): { start: string; ending: string } {
  if (!isPatternKey(key)) return { start: key, ending: key };
  if (!REGULAR_EXPRESSION.test(key) || /^[^\\^$(]*$/.test(key))
    return { start: /^[^*?[{.]*/.exec(key)![0], ending: /[^*?\]}/]*$/.exec(key)![0] };
  const isOneBranch = !key.replace(/\([^()]*\)/g, "").includes("|");
  return { start: (isOneBranch && /^\^((?:[\w@#~/-](?![*?{]))*)/.exec(key)?.[1]) || "", ending: "" };
}

/** The pairs of keys that can match the same thing, by their indexes, the earlier first. */
export function overlappingKeys(keys: readonly string[]): [number, number][] {
  const pairs = [...overlappingPatterns(keys), ...nestedPaths(keys)];
  return pairs.map(([one, other]) => [Math.min(one, other), Math.max(one, other)]);
}

function overlappingPatterns(keys: readonly string[]): [number, number][] {
  const all = indexArray(0, keys.length);
  const patterns = new Set(all.filter((at) => isPatternKey(keys[at]!)));
  if (patterns.size * keys.length > MAX_COMPARISONS) return all.slice(1).map((at) => [at - 1, at]);
  const parts = patterns.size > 0 ? keys.map(certainParts) : [];
  const mayOverlap = (pattern: number, other: number): boolean => {
    const [own, its] = [parts[pattern]!, parts[other]!];
    const isOpen = patterns.has(other);
    return (
      (its.start.startsWith(own.start) || (isOpen && own.start.startsWith(its.start))) &&
      (its.ending.endsWith(own.ending) || (isOpen && own.ending.endsWith(its.ending)))
    );
  };
  return [...patterns].flatMap((pattern) =>
    all
      .filter((other) => (!patterns.has(other) || other < pattern) && mayOverlap(pattern, other))
      .map((other): [number, number] => [pattern, other]),
  );
}

/** `@` and `@/components`, or `/api/` and `/api/v2`. */
function nestedPaths(keys: readonly string[]): [number, number][] {
  const places = new Map(keys.map((key, at) => [key, at]));
  return keys.flatMap((key, at) => {
    if (!key.includes("/") || /\s/.test(key)) return [];
    const starts = Array.from(key.matchAll(/\//g), ({ index }) => [
      key.slice(0, index),
      key.slice(0, index + 1),
    ]).flat();
    return starts
      .filter((start) => start !== "" && start !== key && places.has(start))
      .map((start): [number, number] => [places.get(start)!, at]);
  });
}

function tiesOfKeys({ values }: Layout): Tie[] {
  const keys = values.toArray();
  return overlappingKeys(keys).map(([first, second]) => ({
    first,
    second,
    why: `${quoted(keys[first]!)} and ${quoted(keys[second]!)} can match the same thing, and the order may decide which wins.`,
    isKept: true,
  }));
}

/** Their readers take the most specific key, or every key that matches. */
const ORDERLESS = /(?:^|\/)(?:paths|exports|imports|lint-staged|(?:files|search)\.(?:exclude|watcherExclude))$/;

export const FIRST_MATCH: readonly Convention[] = [
  {
    example: ["composer.json", '{"preferred-install": {"acme/*": "source", "*": "dist"}}'],
    kinds: ["mapping"],
    meaning(layout: Layout, { stem }: Place): Meaning | undefined {
      const mayOverlap =
        (!layout.convention || layout.convention.items === "keys") &&
        sampleOf(layout).some((key) => key.includes("/") || isPatternKey(key));
      return mayOverlap && !ORDERLESS.test(stem()) ? { ties: () => tiesOfKeys(layout) } : undefined;
    },
  },
  {
    example: ["jest.config.json", '{"moduleNameMapper": {"lodash-es": "lodash", "lodash": "a.js"}}'],
    kinds: ["mapping"],
    lists: /(?:^|\/)moduleNameMapper$|^\/jest\/transform$/,
    meaning: always(doubtful("Each key is a regular expression, and the first that matches wins.")),
  },
];
