import type { Runner } from "../../core/work";
import type { List } from "../../list/list";
import { RuleKeeper } from "../../operations/kept/rule-keeper";
import { sort } from "../../operations/reorder";
import type { Outcome } from "../../operations/rewrite";
import { orderingOf, SORT_CHECKS, type SortSpec } from "../../operations/sort-spec";
import { counted } from "../../text/refusal";
import { checkUnordered, wholeTargets, type Target } from "../targets";
import { defineAction, type Action, type Wording } from "./action";

export const SORTED: Wording = {
  done: (duplicates) => (duplicates > 0 ? `Sorted, and removed ${counted(duplicates, "duplicate")}` : "Sorted"),
  idle: "Already sorted",
};

/** `sort`, with some of its arguments given. */
export function sorter(preset: SortSpec): Action<typeof SORT_CHECKS> {
  return defineAction(SORT_CHECKS, {
    wording: SORTED,
    choice: ({ group }) => ({ group }),
    narrow: wholeTargets,
    operate: (target, args, runner) => sortTarget(target, { ...args, ...preset }, runner),
  });
}

/** With `keys`, the items are ordered by those texts instead of by their values. */
export async function sortTarget(target: Target, spec: SortSpec, runner: Runner, keys?: string[]): Promise<Outcome> {
  const { list, keeper, model } = target;
  if (keeper && (keys || !followsKeeper(spec, keeper instanceof RuleKeeper ? keeper.spec : undefined))) {
    checkUnordered(target, "sort it in another order");
  }
  if (keeper?.by === "markers") return { resort: {} };
  const own = keeper instanceof RuleKeeper ? { ...keeper.spec, unique: keeper.spec.unique || spec.unique } : undefined;
  const full = own ?? model.settings.withDefaults(spec);
  return runner.run(sort(list, await orderingOf(full), full, keys ?? (own ? undefined : rowsOf(list, full))));
}

/** Whether the arguments that were given ask for nothing but the list's own order. */
function followsKeeper({ unique: _, ...asked }: SortSpec, own: SortSpec | undefined): boolean {
  const isSame = ([name, value]: [string, unknown]): boolean =>
    JSON.stringify(value ?? false) === JSON.stringify(own?.[name as keyof SortSpec] ?? false);
  return Object.entries(asked).every(isSame);
}

/** A tab that begins a row closes an empty first column, though it is no part of the row's value. */
function rowsOf(list: List, { key }: SortSpec): string[] | undefined {
  if (key?.separator !== "\t" || list.layout.syntax.shape !== "lines") return undefined;
  return list.values.toArray().map((_, item) => list.layout.text.slice(list.cell(item).body, list.cell(item).bodyEnd));
}
