import { firstMatches } from "../core/first-matches";
import { indexRange } from "../core/indexes";
import { foldCase } from "../core/unicode";
import type { Work } from "../core/work";
import { isSpace } from "../text/lines";
import { counted } from "../text/refusal";
import { countCopies } from "./duplicates";
import type { OtherItems } from "./item-keys";
import { comparedTexts, divideByPresence } from "./sets";

/** A value on one line: as it is, or in JSON quotes if it would not show otherwise. */
function shown(value: string): string {
  return showsAsItIs(value) ? value : JSON.stringify(value);
}

function showsAsItIs(value: string): boolean {
  return (
    value !== "" &&
    !isSpace(value.charCodeAt(0)) &&
    !isSpace(value.charCodeAt(value.length - 1)) &&
    !value.includes("\n") &&
    !value.includes("\r")
  );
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

export interface Difference {
  readonly onlyInA: readonly string[];
  readonly onlyInB: readonly string[];
  readonly inBoth: readonly string[];
}

export function* differenceOf(a: OtherItems, b: OtherItems, ignoreCase?: boolean): Work<Difference> {
  const [textsOfA, textsOfB] = [comparedTexts(a, ignoreCase), comparedTexts(b, ignoreCase)];
  const { own, shared } = yield* divideByPresence(textsOfA, textsOfB);
  const { own: others } = yield* divideByPresence(textsOfB, textsOfA);
  return {
    onlyInA: own.map((at) => a.values[at]!),
    onlyInB: others.map((at) => b.values[at]!),
    inBoth: shared.map((at) => a.values[at]!),
  };
}

export function compareReport({ onlyInA, onlyInB, inBoth }: Difference, nameOfA: string, nameOfB: string): string {
  const section = (title: string, values: readonly string[]): string =>
    `# ${title} (${values.length})\n${asReportLines(values)}`;
  return [
    section(`Only in A: ${shown(nameOfA)}`, onlyInA),
    section(`Only in B: ${shown(nameOfB)}`, onlyInB),
    section("In both", inBoth),
  ].join("\n");
}

export function asReportLines(values: readonly string[]): string {
  return values.length === 0 ? "" : `${(values.every(showsAsItIs) ? values : values.map(shown)).join("\n")}\n`;
}
