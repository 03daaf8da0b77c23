import { firstMatches } from "../core/first-matches";
import { indexRange } from "../core/indexes";
import { foldCase } from "../core/unicode";
import type { Work } from "../core/work";
import { counted } from "../text/refusal";
import { countCopies } from "./duplicates";
import { divideByPresence } from "./sets";

/** A value on one line: as it is, or in JSON quotes if it would not show otherwise. */
function shown(value: string): string {
  return /^$|[\r\n]|^\s|\s$/.test(value) ? JSON.stringify(value) : value;
}

/** Each distinct item after its number of occurrences, the most frequent first. */
export function* countReport(
  name: string,
  values: readonly string[],
  identities: readonly string[],
  ignoreCase = false,
): Work<string> {
  const copies = countCopies(yield* firstMatches(ignoreCase ? identities.map(foldCase) : identities));
  const distinct = indexRange(0, values.length).filter((item) => copies[item]! > 0);
  distinct.sort((a, b) => copies[b]! - copies[a]! || a - b);
  const rows = Array.from(distinct, (item) => `${copies[item]}\t${shown(values[item]!)}\n`);
  return `# ${shown(name)}: ${counted(values.length, "item")}, ${distinct.length} distinct\n${rows.join("")}`;
}

export interface NamedValues {
  readonly name: string;
  readonly values: readonly string[];
}

export function* compareReport(a: NamedValues, b: NamedValues): Work<string> {
  const { own: onlyA, shared } = yield* divideByPresence(a.values, b.values);
  const { own: onlyB } = yield* divideByPresence(b.values, a.values);
  const section = (title: string, values: readonly string[]): string =>
    `# ${title} (${values.length})\n${values.map((value) => `${shown(value)}\n`).join("")}`;
  return [
    section(`Only in A: ${shown(a.name)}`, onlyA),
    section(`Only in B: ${shown(b.name)}`, onlyB),
    section("In both", shared),
  ].join("\n");
}
