import { firstMatches } from "../core/first-matches";
import { foldCase } from "../core/unicode";
import type { Work } from "../core/work";
import { List } from "../list/list";
import { asName } from "../list/meaning";
import { distinctWhereAbsent, type Keys, type OtherItems } from "./item-keys";
import { removeWhere } from "./remove";
import type { Outcome } from "./rewrite";

/** What the items of one side are compared by. */
export function comparedTexts({ values, keys = values }: OtherItems, ignoreCase = false): readonly string[] {
  return ignoreCase ? keys.map(foldCase) : keys;
}

/** The distinct ones of `texts` by their indexes, divided by whether `others` has them too. */
export function* divideByPresence(
  texts: readonly string[],
  others: readonly string[],
): Work<{ shared: number[]; own: number[] }> {
  const matches = yield* firstMatches(others.concat(texts));
  const seen = new Uint8Array(matches.length);
  const result = { shared: [] as number[], own: [] as number[] };
  for (let at = 0; at < texts.length; at++) {
    const match = matches[others.length + at]!;
    if (!seen[match]) result[match < others.length ? "shared" : "own"].push(at);
    seen[match] = 1;
  }
  return result;
}

/** A list held against another. */
export interface Comparison {
  readonly list: List;
  /** Those of `list`, if it is not compared by its values and names. */
  readonly keys?: Keys;
  readonly other: OtherItems;
  readonly ignoreCase?: boolean;
}

export function ownTexts({ list, keys, ignoreCase }: Omit<Comparison, "other">): readonly string[] {
  return comparedTexts({ values: keys ? distinctWhereAbsent(keys) : list.values.toArray() }, ignoreCase);
}

export function intersect(comparison: Comparison): Work<Outcome> {
  return removeByPresence(comparison, false);
}

export function subtract(comparison: Comparison): Work<Outcome> {
  return removeByPresence(comparison, true);
}

/** The names of the list's items, and the name that each of the others stands for. None where a key decides. */
function namesIn({
  list,
  keys,
  other,
  ignoreCase,
}: Comparison): { own: readonly string[]; others: readonly string[] } | undefined {
  const { naming } = list.layout;
  if (!naming || keys) return undefined;
  const others = (other.keys ?? other.values).map((each) => asName(naming, each));
  return {
    own: comparedTexts({ values: list.names()! }, ignoreCase),
    others: comparedTexts({ values: others }, ignoreCase),
  };
}

function* removeByPresence(comparison: Comparison, goesIfPresent: boolean): Work<Outcome> {
  const others = comparedTexts(comparison.other, comparison.ignoreCase);
  const matches = yield* firstMatches(others.concat(ownTexts(comparison)));
  const names = namesIn(comparison);
  const wantedNames = new Set(names?.others);
  const isPresent = (item: number): boolean =>
    matches[others.length + item]! < others.length || (names !== undefined && wantedNames.has(names.own[item]!));
  return yield* removeWhere(comparison.list, (item) => isPresent(item) === goesIfPresent);
}

/** The distinct values of the other list that are neither an item of the list nor the name of one. */
export function* lackedBy(comparison: Comparison): Work<string[]> {
  const { other, ignoreCase } = comparison;
  const { own } = yield* divideByPresence(comparedTexts(other, ignoreCase), ownTexts(comparison));
  const names = namesIn(comparison);
  const known = new Set(names?.own);
  return own.filter((at) => !names || !known.has(names.others[at]!)).map((at) => other.values[at]!);
}
