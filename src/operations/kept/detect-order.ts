import { createOrdering, type Order } from "../../core/ordering";
import type { Runner, Work } from "../../core/work";
import type { List } from "../../list/list";
import { AS_RULE, type SortSpec } from "../sort-spec";
import { sorterFor } from "../sorter";
import { RuleKeeper } from "./rule-keeper";

/** The plainest first, since the first of equally good orders is proposed. */
const CANDIDATES: readonly Order[] = [
  "ordinal",
  "ignoreCase",
  "natural",
  "locale",
  "package",
  "isort",
  "semver",
  "version",
  "ip",
  "numeric",
  "size",
  "length",
];
const SAMPLED_PAIRS = 5000;
/** The share of neighbours that must be in order for a list to count as following one. */
const MOSTLY = 0.75;

/** The order that a list follows, or nearly follows; `ordinal` if there is none. */
export function* detectOrder(list: List, locale: string): Work<SortSpec> {
  const step = Math.ceil(list.count / SAMPLED_PAIRS);
  const pairs: [string, string][] = [];
  const { items } = list.layout.syntax;
  const valueAt = (item: number): string =>
    items.kind === "rows" ? (items.cellsOf(list.values.item(item))[0] ?? "") : list.values.item(item);
  for (const { start, end } of list.sections()) {
    for (let item = start + 1; item < end; item += step) pairs.push([valueAt(item - 1), valueAt(item)]);
  }
  let best: { spec: SortSpec; inOrder: number } = { spec: { order: "ordinal" }, inOrder: 0 };
  for (const descending of [false, true]) {
    // These two compare more of a member than its key.
    for (const order of CANDIDATES.filter(
      (each) => items.kind !== "members" || (each !== "numeric" && each !== "length"),
    )) {
      const { compare } = createOrdering(order, { descending, locale });
      const inOrder = pairs.filter(([a, b]) => compare(a, b) <= 0).length;
      // A short list fits some order by chance, so the unusual ones have to fit it wholly.
      const needed =
        descending || CANDIDATES.indexOf(order) > 3
          ? pairs.length < 8
            ? pairs.length
            : pairs.length * 0.9
          : pairs.length * MOSTLY;
      if (inOrder > best.inOrder && inOrder >= needed && (!descending || pairs.length > 1)) {
        best = { spec: { order, ...(descending && { descending }), ...(order === "locale" && { locale }) }, inOrder };
      }
      yield;
    }
  }
  return best.spec;
}

/** The orders in which people keep names and addresses. The others come of how a list grew, or of chance. */
export const ALPHABETICAL: readonly Order[] = ["ordinal", "ignoreCase", "natural", "locale", "package", "isort", "ip"];

/** The alphabetical orders that a list is wholly in, as a rule would compare it. */
export async function ordersFollowed(list: List, runner: Runner): Promise<Order[]> {
  const followed: Order[] = [];
  for (const order of ALPHABETICAL) {
    const spec = { order, locale: "en" };
    const keeper = await runner.run(RuleKeeper.create(list, undefined, spec, await sorterFor(list, spec, AS_RULE)));
    if (keeper.isInOrder) followed.push(order);
  }
  return followed;
}
