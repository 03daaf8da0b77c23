import { firstMatches } from "../core/first-matches";
import type { Work } from "../core/work";
import type { List } from "../list/list";
import { asName } from "../list/meaning";
import { removeWhere } from "./remove";
import type { Outcome } from "./rewrite";

/** The distinct values of `values`, in their order, divided by whether `others` has them too. */
export function* divideByPresence(
  values: readonly string[],
  others: readonly string[],
): Work<{ shared: string[]; own: string[] }> {
  const matches = yield* firstMatches(others.concat(values));
  const isShared = (at: number): boolean => matches[others.length + at]! < others.length;
  const seen = new Uint8Array(matches.length);
  const result = { shared: [] as string[], own: [] as string[] };
  values.forEach((value, at) => {
    const match = matches[others.length + at]!;
    if (!seen[match]) result[isShared(at) ? "shared" : "own"].push(value);
    seen[match] = 1;
  });
  return result;
}

export function intersect(list: List, others: readonly string[]): Work<Outcome> {
  return removeByPresence(list, others, false);
}

export function subtract(list: List, others: readonly string[]): Work<Outcome> {
  return removeByPresence(list, others, true);
}

function* removeByPresence(list: List, others: readonly string[], goesIfPresent: boolean): Work<Outcome> {
  const matches = yield* firstMatches(others.concat(list.values.toArray()));
  const { naming } = list.layout;
  const names = list.names();
  const wantedNames = new Set(naming ? others.map((other) => asName(naming, other)) : []);
  const isPresent = (item: number): boolean =>
    matches[others.length + item]! < others.length || (names !== undefined && wantedNames.has(names[item]!));
  return yield* removeWhere(list, (item) => isPresent(item) === goesIfPresent);
}

/** The distinct values of `others` that are neither an item of the list nor the name of one. */
export function* lackedBy(list: List, others: readonly string[]): Work<string[]> {
  const { own } = yield* divideByPresence(others, list.values.toArray());
  const { naming } = list.layout;
  const names = new Set(list.names());
  return naming ? own.filter((other) => !names.has(asName(naming, other))) : own;
}
