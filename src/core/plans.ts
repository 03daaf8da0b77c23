// How the list commands call `sort` and `dedupe`: a list has sections, and its work must be able to pause.
// Plans are not part of the public API.
import { firstMatches } from "./first-matches";
import { indexRange, type Span } from "./indexes";
import type { Compare, Ordering } from "./ordering";
import { arrayOf, type Texts } from "./texts";
import { foldCase } from "./unicode";
import { eachIndex, type Work } from "./work";

export interface SortPlan {
  readonly ordering: Pick<Ordering, "sortIndexes">;
  /** The stretches that are each sorted on their own. */
  readonly stretches: readonly Span[];
  /** What is compared in place of each item. */
  readonly texts?: Texts;
}

export interface DedupePlan {
  /** The stretches within which duplicates count. */
  readonly stretches: readonly Span[];
  /** What is compared in place of each item. */
  readonly texts?: Texts;
  readonly ignoreCase?: boolean;
  readonly fromEnd?: boolean;
  /** Only equal items that follow one another are duplicates. */
  readonly adjacent?: boolean;
}

export function isPlan<Plan extends object>(argument: Plan | boolean | Compare | undefined): argument is Plan {
  return typeof argument === "object" && argument !== null;
}

/** For each place, the index of the item that goes there. */
export function* findOrder(items: Texts, { ordering, stretches, texts = items }: SortPlan): Work<Uint32Array> {
  if (isWhole(stretches, texts)) return yield* ordering.sortIndexes(texts);
  const order = indexRange(0, texts.length);
  for (const { start, end } of stretches) {
    if (end - start < 2) continue;
    const sorted = yield* ordering.sortIndexes(arrayOf(texts, start, end));
    for (let at = 0; at < sorted.length; at++) order[start + at] = start + sorted[at]!;
  }
  return order;
}

/** For each item, the copy of it that stays: itself unless it is a duplicate. */
export function* findOriginals(items: Texts, plan: DedupePlan): Work<Uint32Array> {
  const { stretches, texts = items, fromEnd, adjacent } = plan;
  const folded: string[] = [];
  if (plan.ignoreCase) yield* eachIndex(texts.length, (index) => folded.push(foldCase(texts.at(index)!)));
  const keys = plan.ignoreCase ? folded : texts;
  if (isWhole(stretches, keys) && !adjacent) return yield* firstMatches(keys, fromEnd);
  const originals = indexRange(0, keys.length);
  for (const { start, end } of stretches) {
    if (!adjacent) {
      const matches = yield* firstMatches(arrayOf(keys, start, end), fromEnd);
      matches.forEach((match, at) => (originals[start + at] = start + match));
      continue;
    }
    yield* eachIndex(end - start - 1, (step) => {
      const [item, neighbour] = fromEnd ? [end - 2 - step, end - 1 - step] : [start + step + 1, start + step];
      if (keys.at(item) === keys.at(neighbour)) originals[item] = originals[neighbour]!;
    });
  }
  return originals;
}

function isWhole([first]: readonly Span[], items: Texts): boolean {
  return first?.start === 0 && first.end === items.length;
}
