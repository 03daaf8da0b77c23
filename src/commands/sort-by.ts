import * as vscode from "vscode";
import { ORDERS, type Order } from "../core/ordering";
import { runInSlices } from "../core/work";
import type { List } from "../formats/list";
import { messageOf } from "../formats/refusal";
import { sort } from "../operations/reorder";
import { describeSpec, ORDER_TITLES, orderingOf, SORT_CHECKS, type SortSpec } from "../operations/sort-spec";
import { asLabel, withoutIcons } from "../workspace/messages";
import { commit } from "./apply";
import { command, type Call } from "./call";
import { confirmByDiff } from "./preview";
import { untilPicked } from "./prompts";
import { askKey, keysAtCursors, stackedCursors } from "./sort-key-prompt";
import { prepareSort, SORTED, sortWith } from "./sorting";
import { checkUnordered, targetsOf } from "./target";

/** Stored with the user as an object with these members, all optional. */
const LAST_CHOICE = "lastSort";
const SWITCHES = {
  descending: "Descending",
  unique: "Remove duplicates",
  sections: "Sort between blank lines",
  group: "Keep indented lines with their parent",
  preview: "Preview the changes first",
} as const;
type Switch = keyof typeof SWITCHES;
type Choice = { order?: Order } & { [Name in Switch]?: boolean };

interface Entry extends vscode.QuickPickItem {
  readonly order?: Order;
  readonly flips?: Switch;
}

const PREVIEWED_ITEMS = 5;

export const sortBy = command(SORT_CHECKS, async (call, args) => {
  if (args.order) return sortWith(call, args);
  const { userState, settings } = call.services;
  const { key: givenKey, locale, ...givenSwitches } = args;
  const choice: Choice = { ...userState.get<Choice>(LAST_CHOICE), ...givenSwitches };
  let key: SortSpec["key"] | "cursors" = givenKey;
  let targets = await targetsOf(call, { group: choice.group });
  for (const target of targets) checkUnordered(target, "choose another order. Sort applies its own");
  for (;;) {
    const { preview, ...switches } = choice;
    const { uri } = targets[0]!.snapshot.document;
    const spec = settings.withDefaults({ ...switches, locale, key: key === "cursors" ? undefined : key }, uri);
    const sorted = key === "cursors" ? [stackedCursors(targets[0]!)!] : targets;
    const keysOf = key === "cursors" ? (list: List): string[] => keysAtCursors(list, targets[0]!.snapshot) : undefined;
    const entry = await pickOrder(call, choice, key, (order, checkpoint) =>
      beginning(sorted[0]!.list, { ...spec, order }, keysOf?.(sorted[0]!.list), checkpoint),
    );
    if (entry.order) {
      await userState.update(LAST_CHOICE, { ...choice, order: entry.order });
      const prepared = await prepareSort(call, sorted, { ...spec, order: entry.order }, keysOf);
      if (preview) await confirmByDiff(call, prepared[0]!, `Sorted: ${describeSpec({ ...spec, order: entry.order })}`);
      return commit(call, prepared, SORTED);
    }
    if (entry.flips) choice[entry.flips] = !choice[entry.flips];
    else key = await askKey(call, stackedCursors(targets[0]!) !== undefined);
    if (entry.flips === "group") targets = await targetsOf(call, { group: choice.group });
  }
});

type Beginning = (order: Order, checkpoint: () => void) => Promise<string>;

/** The first items of `list` once it is sorted. */
async function beginning(
  list: List,
  spec: SortSpec,
  keys: string[] | undefined,
  checkpoint: () => void,
): Promise<string> {
  const { order, removed = [] } = (await runInSlices(sort(list, await orderingOf(spec), spec, keys), checkpoint))
    .rewrite!;
  const first: string[] = [];
  for (let slot = 0, gone = 0; slot < list.count && first.length < PREVIEWED_ITEMS; slot++) {
    if (removed[gone] === slot) gone++;
    else first.push(asLabel(list.values.item(order![slot]!)));
  }
  return first.join(", ") + (list.count - removed.length > first.length ? ", …" : "");
}

/** The last order comes first. What the list would begin with is filled in as it becomes known. */
function pickOrder(
  call: Call,
  choice: Choice,
  key: SortSpec["key"] | "cursors",
  beginningOf: Beginning,
): Promise<Entry> {
  const picker = vscode.window.createQuickPick<Entry>();
  const orders = ORDERS.toSorted((a, b) => Number(b === choice.order) - Number(a === choice.order));
  const entries: Entry[] = [
    ...orders.map((order) => ({ order, label: ORDER_TITLES[order] })),
    { label: "options", kind: vscode.QuickPickItemKind.Separator },
    ...(Object.keys(SWITCHES) as Switch[]).map((flips) => ({
      flips,
      label: `$(${choice[flips] ? "pass-filled" : "circle-large-outline"}) ${SWITCHES[flips]}`,
    })),
    {
      label: "$(key) Sort key…",
      description: withoutIcons(
        key === undefined ? "the whole item" : key === "cursors" ? "from the cursors" : JSON.stringify(key),
      ),
    },
  ];
  Object.assign(picker, {
    title: "Sort By",
    placeholder: "Choose an order, or change an option",
    items: entries,
    busy: true,
  });
  let isClosed = false;
  const checkpoint = (): void => {
    if (isClosed) throw new vscode.CancellationError();
  };
  const describeAll = async (): Promise<void> => {
    for (const entry of entries.filter(({ order }) => order)) {
      entry.description = withoutIcons(await beginningOf(entry.order!, checkpoint).catch(messageOf));
      checkpoint();
      const active = picker.activeItems;
      picker.items = entries;
      if (active.length > 0) picker.activeItems = active;
    }
    picker.busy = false;
  };
  describeAll().catch(() => undefined);
  return call.ask(() => untilPicked(picker).finally(() => (isClosed = true)));
}
