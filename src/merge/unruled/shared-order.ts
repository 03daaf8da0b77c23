import { isPatternKey, overlappingKeys } from "../../conventions/first-match";
import { indexArray } from "../../core/indexes";
import type { Compare, Order } from "../../core/ordering";
import type { List } from "../../list/list";
import { isObjection, verdictOnAdding } from "../../list/meaning";
import { inConventionalGroups } from "../../operations/conventional";
import { ALPHABETICAL } from "../../operations/kept/detect-order";
import { sorterFor } from "../../operations/sorter";
import { presentVersions, type Versions } from "../versions";

/** How the additions to a list are placed. */
export interface Placing {
  /** Compares two values, if every version is wholly in that order. Without it, each follows what it followed. */
  readonly compare?: Compare;
}

/** A shorter list may be in order by chance. */
const MIN_OPEN_ITEMS = 5;
const NEARLY = 0.9;

/**
 * Undefined if the list may not be merged by its items. That is safe where its order is `free`. In an `open` one the
 * place of an item may matter, unless its owners evidently keep it sorted.
 */
export async function placingFor(versions: Versions<List>): Promise<Placing | undefined> {
  const lists = presentVersions(versions);
  const verdicts = lists.map(({ verdict }) => verdictOnAdding(verdict));
  if (verdicts.some(isObjection)) return undefined;
  const isFree =
    verdicts.every(({ level }) => level === "free") || lists.every(isSetOfPatterns) || lists.every(declaresModules);
  if (!isFree && (versions.base ?? versions.ours).count < MIN_OPEN_ITEMS) return undefined;
  const orders: Order[] = [...(versions.ours.layout.convention ? ["convention" as const] : []), ...ALPHABETICAL];
  let isNearlySorted = false;
  for (const order of orders) {
    // A key may depend on the other items, as that of a script `pretest` does, and the other side has more of those.
    const { ordering, texts } = await sorterFor(versions.ours, { order }, { asker: "program", defaultOrder: order });
    if (texts) continue;
    const share = Math.min(...lists.map((list) => shareInOrder(list, order, ordering.compare)));
    if (share === 1) return { compare: ordering.compare };
    isNearlySorted ||= share >= NEARLY;
  }
  return isFree || isNearlySorted ? {} : undefined;
}

/** Whether a list is merged only under a rule, however its items were changed. */
export function needsRule(versions: Versions<List>): boolean {
  const lists = presentVersions(versions);
  return lists.every(holdsNumbers) || hasPatternKeys(lists);
}

/** In an ignore file, only a line with `!` makes the order matter. */
function isSetOfPatterns(list: List): boolean {
  return list.layout.syntax.items.kind === "patterns" && !list.values.toArray().some((line) => line.startsWith("!"));
}

/** Re-exports, and the `mod` lines of Rust. */
function declaresModules({ info }: List): boolean {
  return info.kind === "statements" && (info.path?.stem === "exports" || info.path?.stem === "modules");
}

/** Numbers may ascend by chance, and belong by their places to those of another array. */
function holdsNumbers(list: List): boolean {
  return (
    list.info.kind === "array" &&
    list.values.toArray().every((value, item) => !list.isString(item) && /^[-+\s[({]*\.?\d[^"'a-z]*$|^0x/i.test(value))
  );
}

/** The first key that matches may win, also where only the keys of both sides together overlap. */
function hasPatternKeys(lists: readonly List[]): boolean {
  if (lists.some(({ info, layout }) => info.kind !== "mapping" || layout.convention)) return false;
  const keys = [...new Set(lists.flatMap(({ values }) => values.toArray()))];
  return keys.some(isPatternKey) || overlappingKeys(keys).length > 0;
}

/** Of the neighbours within its groups. A list that is all headings or blank lines shows no order. */
function shareInOrder(given: List, order: Order, compare: Compare): number {
  const { list } = inConventionalGroups(given, { order });
  const groups = list.sections(true);
  const seconds = (2 * groups.length > list.count ? list.sections() : groups).flatMap(({ start, end }) =>
    indexArray(start + 1, end),
  );
  if (verdictOnAdding(list.verdict).level !== "free" && 2 * seconds.length < list.count) return 0;
  const inOrder = seconds.filter((item) => compare(list.values.item(item - 1), list.values.item(item)) <= 0);
  return seconds.length === 0 ? 1 : inOrder.length / seconds.length;
}
