import * as vscode from "vscode";
import type { Work } from "../../core/work";
import * as items from "../../operations/add";
import { arrayOf, text, wholeNumber } from "../../operations/checks";
import { editedEntry } from "../../operations/entries";
import { checkIndex } from "../../operations/remove";
import type { Outcome } from "../../operations/rewrite";
import { MAX_COPIES } from "../../text/limits";
import { counted, Refusal } from "../../text/refusal";
import { askIndex, askText, askValue } from "../prompts/ask";
import { pickList } from "../prompts/list-picker";
import { applyForIndex, type Wording } from "../running/apply";
import { command } from "../running/call";
import { checkUnordered, soleTargetOf, targetsOf, widened, type Target } from "../running/target";

const copies = wholeNumber(0, MAX_COPIES);
const index = wholeNumber(0);

export const ADDED: Wording = { done: (count) => `Added ${counted(count, "item")}`, idle: "Nothing new to add" };

/** Adds at the end, or at the sorted place in a kept-sorted list. */
export function addTo(
  { list, keeper, picked }: Target,
  additions: readonly items.Addition[],
  count = 1,
): Outcome | Work<Outcome> {
  return keeper && count > 0 ? keeper.add(additions, count, picked[0]) : items.add(list, additions, count);
}

/** The targets, each kept-sorted list whole and once. */
export function wholeTargets(targets: readonly Target[]): Target[] {
  return [...new Map(targets.map(widened).map((target) => [target.list, target])).values()];
}

export const add = command({ value: text, values: arrayOf(text), copies }, async (call, args) => {
  if (args.value !== undefined && args.values) throw new Refusal('Give "value" or "values", not both.');
  // A new item belongs to the list of the tree's selected items, not among them.
  const targets = wholeTargets(await targetsOf(call, { picksOnly: call.addresses.length > 0 }));
  const values = args.values ?? [args.value ?? (await askValue(call, targets[0]!, "Add Item"))];
  return applyForIndex(call, targets, (target) => addTo(target, values, args.copies), ADDED);
});

export const addSelection = command({}, async (call) => {
  const editor = vscode.window.activeTextEditor;
  const selected = editor?.selections.map((selection) => {
    const range = selection.isEmpty ? editor.document.getWordRangeAtPosition(selection.active) : selection;
    return range ? editor.document.getText(range) : "";
  });
  const values = (selected ?? [])
    .flatMap((part) => part.split("\n"))
    .map((line) => line.trim())
    .filter(Boolean);
  if (values.length === 0) throw new Refusal("Select the text to add, or put the cursor on a word.");
  if (!call.uri && call.list === undefined && call.addresses.length === 0) {
    ({ uri: call.uri, list: call.list } = await pickList(call, "Add Selection to List"));
  }
  return applyForIndex(call, [await soleTargetOf(call)], (target) => addTo(target, values), ADDED);
});

export const insert = command({ value: text, index, copies }, async (call, args) => {
  const target = await soleTargetOf(call, { picksOnly: call.addresses.length > 0 });
  const { list, picked } = target;
  checkUnordered(target, "insert at a chosen place. Use Add Item");
  if (args.index !== undefined) checkIndex(list, args.index, list.count);
  const value = args.value ?? (await askValue(call, target, "Insert Item"));
  const place = args.index ?? picked[0] ?? (list.count === 0 ? 0 : await askIndex(call, "Insert Item", list.count + 1));
  const wording = { ...ADDED, done: (count: number): string => `Inserted ${counted(count, "item")}` };
  return applyForIndex(call, [target], () => items.insertAt(list, [value], place, args.copies), wording);
});

export const edit = command({ index, value: text }, async (call, args) => {
  const target = await soleTargetOf(call, { picksOnly: call.addresses.length > 0 });
  const { list, keeper, picked } = target;
  if (list.count === 0) throw new Refusal("The list is empty, so there is no item to edit.");
  const item = args.index ?? picked[0] ?? (await askIndex(call, "Edit Item", list.count));
  checkIndex(list, item, list.count - 1);
  const old = list.values.item(item);
  if (args.value === undefined && /[\r\n]/.test(old))
    throw new Refusal("This item has line breaks, which a prompt would lose. Change it in the editor.");
  const examine = (typed: string): void => void editedEntry(list, item, typed);
  const value =
    args.value ??
    (await askText(call, { title: "Edit Item", prompt: `Item ${item + 1} of ${list.count}`, value: old, examine }));
  const wording = { done: (): string => "Changed the item", idle: "The item is unchanged" };
  return applyForIndex(call, [target], () => keeper?.edit(item, value) ?? items.edit(list, item, value), wording);
});
