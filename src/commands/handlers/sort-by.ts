import { type Runner } from "../../core/work";
import type { Job } from "../../engine/pipeline";
import type { List } from "../../list/list";
import type { SortSpec } from "../../operations/sort-spec";
import { ACTIONS, checkUnordered, forced, sortTarget, wholeTargets } from "../../service/actions";
import { describeSpec, flag, SORT_CHECKS, sortChoicesFor } from "../../service/arguments";
import { planJob } from "../../service/plan";
import { firstItemsOf } from "../../service/previews";
import { changedRefusal } from "../../workspace/guards";
import { labelOfItems } from "../../workspace/messages";
import { askMoreOptions } from "../prompts/more-options";
import { OrderPicker, type OrderChoice, type OrderRow } from "../prompts/order-picker";
import { confirmByDiff } from "../prompts/preview";
import { askKey, keysAtCursors, stackedCursors } from "../prompts/sort-key-prompt";
import { runAction, runJob } from "../running/apply";
import { command, type Call } from "../running/call";
import { targetsOf, type EditorTarget } from "../running/target";

/** Stored with the user, as an `OrderChoice`. */
const LAST_CHOICE = "lastSort";

/** In a longer file, parsing the result of each order would keep the picker busy. */
const MAX_READ_BACK_LENGTH = 50_000;

interface Sorting {
  readonly targets: readonly EditorTarget[];
  readonly spec: SortSpec;
  readonly keysOf?: (list: List) => string[];
  readonly preview?: boolean;
}

export const sortBy = command({ ...SORT_CHECKS, force: flag }, async (call, given) => {
  if (given.order) return runAction(call, ACTIONS.sort, given);
  const { force, ...args } = given;
  const picker = new OrderPicker();
  const sorting = await askSorting(call, picker, args).finally(() => picker.dispose());
  const { spec, preview } = sorting;
  const job = jobOf(sorting);
  return runJob(call, force ? forced(job) : job, {
    ...ACTIONS.sort,
    confirm: preview ? (asking, [first]) => confirmByDiff(asking, first!, `Sorted: ${describeSpec(spec)}`) : undefined,
  });
});

function jobOf({ targets, spec, keysOf }: Sorting): Job<EditorTarget> {
  return {
    targets: wholeTargets(targets),
    operation: (target, runner) => sortTarget(target, spec, runner, keysOf?.(target.list)),
  };
}

async function askSorting(call: Call, picker: OrderPicker, args: SortSpec): Promise<Sorting> {
  const { userState } = call.services;
  const { key: givenKey, locale, descending, unique, stable, sections, group, paragraphs, deep, ...rest } = args;
  const given = Object.entries({ descending, unique, stable, sections, group, paragraphs, deep }).filter(
    ([, isOn]) => isOn !== undefined,
  );
  const choice: OrderChoice = { ...userState.get<OrderChoice>(LAST_CHOICE), ...Object.fromEntries(given) };
  let more: SortSpec = rest;
  const [plain] = (await targetsOf(call, { reading: more, aim: "list" })) as [EditorTarget];
  let key: SortSpec["key"] | "cursors" = givenKey ?? (plain.column ? { column: plain.column } : undefined);
  const offered = sortChoicesFor(plain.list);

  for (;;) {
    // A remembered switch that is not offered is not applied.
    const switches: SortSpec = Object.fromEntries([...given, ...offered.switches.map((name) => [name, choice[name]])]);
    const chosen = await targetsOf(call, { reading: { ...more, ...switches }, aim: "list" });
    for (const target of chosen) checkUnordered(target, "choose another order. Sort applies its own");
    const { snapshot } = chosen[0]!;
    if (snapshot.document !== plain.snapshot.document || snapshot.version !== plain.snapshot.version)
      throw changedRefusal(plain.snapshot.document);
    const stacked = stackedCursors(chosen[0]!);
    const spec: SortSpec = {
      ...more,
      ...switches,
      locale: locale ?? snapshot.model.settings.locale,
      key: key === "cursors" ? undefined : key,
    };
    const targets = key === "cursors" && stacked ? [stacked] : chosen;
    const keysOf = targets === chosen ? undefined : (list: List): string[] => keysAtCursors(list, snapshot);

    const named = offered.keys.find((each) => JSON.stringify(each.key) === JSON.stringify(spec.key))?.title;
    const notes = {
      key: keysOf ? "from the cursors" : (named ?? (spec.key ? JSON.stringify(spec.key) : "the whole item")),
      more: Object.entries(more)
        .flatMap(([name, value]) => (value === undefined ? [] : name))
        .join(", "),
    };
    const sortingOf = (row: OrderRow): Sorting => ({
      targets,
      keysOf,
      preview: choice.preview,
      spec: { ...spec, order: row.order, key: row.key ?? spec.key },
    });
    const row = await call.ask(() =>
      picker.next(choice, offered, notes, (each, runner) => beginningOf(sortingOf(each), runner)),
    );
    const { order, flips, asks } = row;
    if (order) await userState.update(LAST_CHOICE, { ...choice, order });
    if (order || row.key) return sortingOf(row);
    if (flips) choice[flips] = !choice[flips];
    if (asks === "key") key = await askKey(call, offered, stacked !== undefined);
    if (asks === "more") more = await askMoreOptions(call, offered, more);
  }
}

/** How the list would begin, or why it would not be sorted. */
async function beginningOf(sorting: Sorting, runner: Runner): Promise<string> {
  const job = jobOf(sorting);
  const isEstimate = job.targets[0]!.model.file.text.length > MAX_READ_BACK_LENGTH;
  const plan = await planJob(
    { ...job, targets: job.targets.map((target) => ({ ...target, isEstimate })) },
    ACTIONS.sort,
    runner,
  );
  const outcome = plan.changes[0]?.outcomes[0];
  return outcome ? labelOfItems(firstItemsOf(outcome.list, outcome.rewrite)) : plan.message;
}
