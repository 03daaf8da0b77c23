import { createOrdering } from "../../core/ordering";
import { runInSlices } from "../../core/work";
import { SORTED, sortTarget } from "../../files/actions/sorting";
import { ACTIONS } from "../../files/actions/table";
import { checkUnordered, wholeTargets } from "../../files/targets";
import type { List } from "../../list/list";
import { sort } from "../../operations/reorder";
import { describeSpec, SORT_CHECKS, type SortSpec } from "../../operations/sort-spec";
import { sorterFor } from "../../operations/sorter";
import { asLabel } from "../../workspace/messages";
import { OrderPicker, type OrderChoice } from "../prompts/order-picker";
import { confirmByDiff } from "../prompts/preview";
import { askKey, keysAtCursors, stackedCursors } from "../prompts/sort-key-prompt";
import { commit, prepareDocuments, runAction } from "../running/apply";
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

export const sortBy = command(SORT_CHECKS, async (call, args) => {
  if (args.order) return runAction(call, ACTIONS.sort, args);
  const picker = new OrderPicker();
  const { targets, spec, keysOf, preview } = await askSorting(call, picker, args).finally(() => picker.dispose());
  const prepared = await prepareDocuments(call, wholeTargets(targets), (target) =>
    sortTarget(target, spec, call.task, keysOf?.(target.list)),
  );
  if (preview) await confirmByDiff(call, prepared[0]!, `Sorted: ${describeSpec(spec)}`);
  return commit(call, prepared, SORTED);
});

async function askSorting(
  call: Call,
  picker: OrderPicker,
  { key: givenKey, locale, ...given }: SortSpec,
): Promise<Sorting> {
  const { userState } = call.services;
  const choice: OrderChoice = { ...userState.get<OrderChoice>(LAST_CHOICE), ...given };
  let key: SortSpec["key"] | "cursors" = givenKey;
  let chosen = await targetsOf(call, { reading: choice });
  for (const target of chosen) checkUnordered(target, "choose another order. Sort applies its own");
  for (;;) {
    const { preview, ...switches } = choice;
    const { snapshot } = chosen[0]!;
    const stacked = stackedCursors(chosen[0]!);
    const spec = snapshot.model.settings.withDefaults({
      ...switches,
      locale,
      key: key === "cursors" ? undefined : key,
    });
    const targets = key === "cursors" && stacked ? [stacked] : chosen;
    const keysOf = targets === chosen ? undefined : (list: List): string[] => keysAtCursors(list, snapshot);
    const { list } = targets[0]!;
    const keyTitle = keysOf ? "from the cursors" : spec.key ? JSON.stringify(spec.key) : "the whole item";
    const { order, flips } = await call.ask(() =>
      picker.next(choice, keyTitle, (order, checkpoint) =>
        beginning(list, { ...spec, order }, keysOf?.(list), checkpoint),
      ),
    );
    if (order) {
      await userState.update(LAST_CHOICE, { ...choice, order });
      return { targets, spec: { ...spec, order }, keysOf, preview };
    }
    if (flips) choice[flips] = !choice[flips];
    else key = await askKey(call, stacked !== undefined);
    if (flips === "group") chosen = await targetsOf(call, { reading: choice });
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
