import { createOrdering } from "../../core/ordering";
import type { Runner } from "../../core/work";
import { deeperSpec } from "../../document/nesting";
import type { List } from "../../list/list";
import { conventionOf, inConventionalGroups } from "../../operations/conventional";
import { RuleKeeper } from "../../operations/kept/rule-keeper";
import { sort } from "../../operations/reorder";
import type { Outcome } from "../../operations/rewrite";
import { SORT_CHECKS, type SortSpec } from "../../operations/sort-spec";
import { sorterFor, type Sorter } from "../../operations/sorter";
import { counted } from "../../text/refusal";
import { checkUnordered, defaultOrderOf, wholeTargets, type Target } from "../targets";
import type { Wording } from "../wording";
import { defineAction, type Action } from "./action";

export const SORTED: Wording = {
  done: () => "Sorted",
  doneTo: (contents, duplicates) =>
    `Sorted ${contents}${duplicates > 0 ? `, and removed ${counted(duplicates, "duplicate")}` : ""}`,
  idle: "Already sorted",
  needsSeveral: true,
};

/** `sort`, with some of its arguments given. */
export function sorter(preset: SortSpec): Action<typeof SORT_CHECKS> {
  return defineAction(SORT_CHECKS, {
    wording: SORTED,
    anyway: "Sort Anyway",
    choice: (reading) => ({ reading }),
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
  if (keeper instanceof RuleKeeper) {
    const own = { ...keeper.spec, unique: keeper.spec.unique || spec.unique };
    return { ...(await runner.run(sort(list, await sorterFor(list, own), own))), resort: own.deep ? {} : undefined };
  }
  const defaultOrder = spec.order ?? defaultOrderOf(target);
  const locale = spec.locale ?? model.settings.locale;
  const sortList = async (given: List, asked: SortSpec): Promise<Outcome> => {
    const { list: each, spec: own } = keys
      ? { list: given, spec: asked }
      : inConventionalGroups(given, asked, defaultOrder);
    const sorter: Sorter = keys
      ? { ordering: createOrdering(defaultOrder, { ...own, locale }), texts: keys }
      : await sorterFor(each, { ...own, locale }, defaultOrder);
    const sorted = await runner.run(sort(each, sorter, own));
    return {
      ...sorted,
      remark: [sorter.remark, sorted.remark].filter(Boolean).join(". ") || undefined,
      list: each,
      convention: conventionOf(each, own, defaultOrder),
    };
  };
  const {
    syntax: { items },
    remark,
  } = list.layout;
  const outcome = await sortList(list, {
    dates: target.dates,
    ...spec,
    key: spec.key ?? (target.column ? { column: target.column } : undefined),
  });
  const isHeaderGuessed = items.kind === "rows" && items.isHeaderGuessed && !list.isPart;
  const remarks = [outcome.remark, isHeaderGuessed && "The first row was taken as the header", remark];
  return {
    ...outcome,
    deeper: spec.deep ? (mapping) => sortList(mapping, deeperSpec(spec)) : undefined,
    remark: remarks.filter(Boolean).join(". ") || undefined,
  };
}

/** Whether the arguments that were given ask for nothing but the list's own order. */
function followsKeeper({ unique: _, ...asked }: SortSpec, own: SortSpec | undefined): boolean {
  const isSame = ([name, value]: [string, unknown]): boolean =>
    JSON.stringify(value ?? false) === JSON.stringify(own?.[name as keyof SortSpec] ?? false);
  return Object.entries(asked).every(isSame);
}
