import * as vscode from "vscode";
import { ADD, EDIT, edit, firstWhole, INSERT } from "../../service/actions";
import { Refusal } from "../../text/refusal";
import { askIndex, askText, askValue, tryOut } from "../prompts/ask";
import { pickList } from "../prompts/list-picker";
import { actionCommand, runAction } from "../running/apply";
import { command } from "../running/call";

export const addCommand = actionCommand(ADD, async (call, [target], args) =>
  args.values || args.value !== undefined ? args : { ...args, value: await askValue(call, target!, "Add Item") },
);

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
  return runAction(call, { ...ADD, narrow: firstWhole }, { values });
});

export const insertCommand = actionCommand(INSERT, async (call, [target], args) => {
  const { list, picked } = target!;
  const value = args.value ?? (await askValue(call, target!, "Insert Item"));
  const index = args.index ?? picked[0] ?? (list.count === 0 ? 0 : await askIndex(call, "Insert Item", list.count + 1));
  return { ...args, value, index };
});

export const editCommand = actionCommand(EDIT, async (call, [target], args) => {
  const { list, picked } = target!;
  const index = args.index ?? picked[0] ?? (await askIndex(call, "Edit Item", list.count));
  if (args.value !== undefined) return { ...args, index };
  const old = list.values.item(index);
  if (/[\r\n]/.test(old))
    throw new Refusal("This item has line breaks, which a prompt would lose. Change it in the editor.");
  const examine = (typed: string): Promise<void> => tryOut(target!, edit(list, index, typed));
  const prompt = `Item ${index + 1} of ${list.count}`;
  return { index, value: await askText(call, { title: "Edit Item", prompt, value: old, examine }) };
});
