import * as vscode from "vscode";
import type { Input } from "../../list/readings/input";
import {
  ADD,
  EDIT,
  firstWhole,
  hasInput,
  INSERT,
  itemPointedAt,
  partAt,
  placeOfInsertion,
  spotAt,
} from "../../service/actions";
import { Refusal } from "../../text/refusal";
import { askIndex } from "../prompts/ask";
import { askItem } from "../prompts/item-prompt";
import { pickList } from "../prompts/list-picker";
import { actionCommand, runAction } from "../running/apply";
import { command } from "../running/call";
import type { EditorTarget } from "../running/target";
import { renamesOfFollowers } from "./rename-followers";

const NEW_VALUE: Input = { type: "value", text: "" };

export const addCommand = actionCommand(ADD, async (call, targets, args) => {
  if (args.values || hasInput(args)) return args;
  const spot = await spotAt(targets[0]!, itemPointedAt(targets[0]!) ?? Infinity, false);
  return { ...args, ...(await askItem(call, { action: ADD, targets, args, spot, input: NEW_VALUE })) };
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
  return runAction(call, { ...ADD, narrow: firstWhole }, { values });
});

export const insertCommand = actionCommand(INSERT, async (call, targets, given) => {
  const [target] = targets as [EditorTarget];
  const index = given.index ?? placeOfInsertion(target) ?? (await askIndex(call, "Insert Item", target.list.count + 1));
  const args = { ...given, index };
  if (hasInput(args)) return args;
  const spot = await spotAt(target, index, false);
  return { ...args, ...(await askItem(call, { action: INSERT, targets, args, spot, input: NEW_VALUE })) };
});

export const editCommand = actionCommand({ ...EDIT, accompany: renamesOfFollowers }, async (call, targets, given) => {
  const [target] = targets as [EditorTarget];
  const index = given.index ?? target.picked[0] ?? (await askIndex(call, "Edit Item", target.list.count));
  const args = { ...given, index };
  if (hasInput(args)) return args;
  const spot = await spotAt(target, index, true);
  const input = partAt(spot, target.snapshot.selections[0]?.start);
  if (/[\r\n]/.test(input.text))
    throw new Refusal("This item has line breaks, which a prompt would lose. Change it in the editor.");
  return { ...args, ...(await askItem(call, { action: EDIT, targets, args, spot, input })) };
});
