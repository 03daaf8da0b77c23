import type { List } from "../../list/list";
import { RuleKeeper } from "../../operations/kept/rule-keeper";
import * as reorder from "../../operations/reorder";
import type { Outcome } from "../../operations/rewrite";
import { orderingOf, SORT_CHECKS, type SortSpec } from "../../operations/sort-spec";
import { counted } from "../../text/refusal";
import { commit, prepare, type Prepared, type Wording } from "../running/apply";
import { command, type Call, type Command, type Result } from "../running/call";
import { checkUnordered, targetsOf, type Target } from "../running/target";
import { wholeTargets } from "./adding";

export const SORTED: Wording = {
  done: (duplicates) => (duplicates > 0 ? `Sorted, and removed ${counted(duplicates, "duplicate")}` : "Sorted"),
  idle: "Already sorted",
};

/** `sort`, with some of its arguments given. */
export function sorter(preset: SortSpec): Command {
  return command(SORT_CHECKS, (call, args) => sortWith(call, { ...args, ...preset }));
}

export async function sortWith(call: Call, spec: SortSpec): Promise<Result> {
  return commit(call, await prepareSort(call, await targetsOf(call, { group: spec.group }), spec), SORTED);
}

/** With `keysOf`, the items are ordered by the texts that it gives instead of by their values. */
export function prepareSort(
  call: Call,
  targets: readonly Target[],
  spec: SortSpec,
  keysOf?: (list: List) => string[],
): Promise<Prepared[]> {
  return prepare(call, wholeTargets(targets), async (target): Promise<Outcome> => {
    const { list, keeper, snapshot } = target;
    if (keeper && (keysOf || !followsKeeper(spec, keeper instanceof RuleKeeper ? keeper.spec : undefined))) {
      checkUnordered(target, "sort it in another order");
    }
    if (keeper?.by === "markers") return { resort: {} };
    const own =
      keeper instanceof RuleKeeper ? { ...keeper.spec, unique: keeper.spec.unique || spec.unique } : undefined;
    const full = own ?? call.services.settings.withDefaults(spec, snapshot.document.uri);
    return call.task.run(
      reorder.sort(list, await orderingOf(full), full, keysOf?.(list) ?? (own ? undefined : rowsOf(list, full))),
    );
  });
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
