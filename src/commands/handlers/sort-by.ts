import { createOrdering } from "../../core/ordering";
import { runInSlices } from "../../core/work";
import type { Job } from "../../engine/pipeline";
import type { List } from "../../list/list";
import type { SortSpec } from "../../operations/sort-spec";
import { ACTIONS, checkUnordered, forced, sort, sorterFor, sortTarget, wholeTargets } from "../../service/actions";
import { describeSpec, flag, SORT_CHECKS, sortChoicesFor } from "../../service/arguments";
import { changedRefusal } from "../../workspace/guards";
import { asLabel } from "../../workspace/messages";
import { askMoreOptions } from "../prompts/more-options";
import { OrderPicker, type OrderChoice } from "../prompts/order-picker";
import { confirmByDiff } from "../prompts/preview";
import { askKey, keysAtCursors, stackedCursors } from "../prompts/sort-key-prompt";
import { runAction, runJob } from "../running/apply";
import { command, type Call } from "../running/call";
import { targetsOf, type EditorTarget } from "../running/target";

/** Stored with the user, as an `OrderChoice`. */
const LAST_CHOICE = "lastSort";
const PREVIEWED_ITEMS = 5;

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
  const { targets, spec, keysOf, preview } = await askSorting(call, picker, args).finally(() => picker.dispose());
  const job: Job<EditorTarget> = {
    targets: wholeTargets(targets),
    operation: (target, runner) => sortTarget(target, spec, runner, keysOf?.(target.list)),
  };
  return runJob(call, force ? forced(job) : job, {
    ...ACTIONS.sort,
    confirm: preview ? (asking, [first]) => confirmByDiff(asking, first!, `Sorted: ${describeSpec(spec)}`) : undefined,
  });
});

async function askSorting(call: Call, picker: OrderPicker, args: SortSpec): Promise<Sorting> {
  const { userState } = call.services;
  const { key: givenKey, locale, descending, unique, stable, sections, group, paragraphs, deep, ...rest } = args;
  const given = Object.entries({ descending, unique, stable, sections, group, paragraphs, deep }).filter(
    ([, isOn]) => isOn !== undefined,
  );
  const choice: OrderChoice = { ...userState.get<OrderChoice>(LAST_CHOICE), ...Object.fromEntries(given) };
  let more: SortSpec = rest;
  const [plain] = (await targetsOf(call, { reading: more })) as [EditorTarget];
  let key: SortSpec["key"] | "cursors" = givenKey ?? (plain.column ? { column: plain.column } : undefined);
  const offered = sortChoicesFor(plain.list);

  for (;;) {
    // A remembered switch that is not offered is not applied.
    const switches: SortSpec = Object.fromEntries([...given, ...offered.switches.map((name) => [name, choice[name]])]);
    const chosen = await targetsOf(call, { reading: { ...more, ...switches } });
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
    const { list } = targets[0]!;
    const named = offered.keys.find((each) => JSON.stringify(each.key) === JSON.stringify(spec.key))?.title;
    const notes = {
      key: keysOf ? "from the cursors" : (named ?? (spec.key ? JSON.stringify(spec.key) : "the whole item")),
      more: Object.entries(more)
        .flatMap(([name, value]) => (value === undefined ? [] : name))
        .join(", "),
    };
    const { order, flips, asks } = await call.ask(() =>
      picker.next(choice, offered, notes, (order, checkpoint) =>
        beginning(list, { ...spec, order }, keysOf?.(list), checkpoint),
      ),
    );
    if (order) {
      await userState.update(LAST_CHOICE, { ...choice, order });
      return { targets, spec: { ...spec, order }, keysOf, preview: choice.preview };
    }
    if (flips) choice[flips] = !choice[flips];
    if (asks === "key") key = await askKey(call, offered, stacked !== undefined);
    if (asks === "more") more = await askMoreOptions(call, offered, more);
  }
}

/** The first items of `list` once it is sorted. */
async function beginning(
  list: List,
  spec: SortSpec,
  keys: string[] | undefined,
  checkpoint: () => void,
): Promise<string> {
  const { order, removed = [] } = (
    await runInSlices(
      sort(
        list,
        keys ? { ordering: createOrdering(spec.order!, spec), texts: keys } : await sorterFor(list, spec),
        spec,
      ),
      checkpoint,
    )
  ).rewrite!;
  const first: string[] = [];
  for (let slot = 0, gone = 0; slot < list.count && first.length < PREVIEWED_ITEMS; slot++) {
    if (removed[gone] === slot) gone++;
    else first.push(asLabel(list.values.item(order![slot]!)));
  }
  return first.join(", ") + (list.count - removed.length > first.length ? ", …" : "");
}
