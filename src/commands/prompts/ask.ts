import * as vscode from "vscode";
import { patientRunner } from "../../core/work";
import type { Outcome } from "../../operations/rewrite";
import { add, entryMaker, prepareChange } from "../../service/actions";
import { counted, messageOf } from "../../text/refusal";
import { withoutLinks } from "../../workspace/messages";

import type { Call } from "../running/call";
import type { EditorTarget } from "../running/target";

export interface TextPrompt {
  readonly title: string;
  readonly prompt: string;
  readonly value?: string;
  /** Throws to reject the text; a string that it returns is shown as information. */
  readonly examine?: (text: string) => unknown;
}

export function askText(call: Call, { title, prompt, value, examine }: TextPrompt): Promise<string> {
  const validateInput = async (text: string): Promise<vscode.InputBoxValidationMessage | undefined> => {
    try {
      const note = await examine?.(text);
      return typeof note === "string"
        ? { message: withoutLinks(note), severity: vscode.InputBoxValidationSeverity.Info }
        : undefined;
    } catch (error) {
      return { message: withoutLinks(messageOf(error)), severity: vscode.InputBoxValidationSeverity.Error };
    }
  };
  return call.ask(() => vscode.window.showInputBox({ title, prompt: withoutLinks(prompt), value, validateInput }));
}

/** In a longer file, trying a value at each keystroke would be felt. */
const MAX_TRIED_LENGTH = 200_000;

/** Refuses what the command would refuse: all of it in a short file, and in a long one what the list alone can tell. */
export async function tryOut({ model, list }: EditorTarget, outcome: Outcome): Promise<void> {
  if (model.file.text.length <= MAX_TRIED_LENGTH)
    await prepareChange(model.file, [{ list, ...outcome }], patientRunner);
}

/** Asks for a value that the target's list can hold. */
export function askValue(call: Call, target: EditorTarget, title: string): Promise<string> {
  const { list } = target;
  const make = entryMaker(list, list.count);
  const isTried = target.model.file.text.length <= MAX_TRIED_LENGTH && !target.keeper;
  return askText(call, {
    title,
    prompt: `The new item of ${list.info.name || "the list"}`,
    examine: (text) => (isTried ? tryOut(target, add(list, [text])) : void make(text)),
  });
}

/** Asks for a place, which people count from 1, and returns its index. */
export async function askIndex(call: Call, title: string, places: number): Promise<number> {
  const examine = (text: string): void => {
    if (!/^\s*\d+\s*$/.test(text) || Number(text) < 1 || Number(text) > places)
      throw new RangeError(`Type a number from 1 to ${places}.`);
  };
  return Number(await askText(call, { title, prompt: `The position, among ${counted(places, "place")}`, examine })) - 1;
}

export function pick<T extends vscode.QuickPickItem>(
  call: Call,
  items: readonly T[] | Promise<T[]>,
  options: vscode.QuickPickOptions,
): Promise<T> {
  return call.ask(() => vscode.window.showQuickPick(items, options));
}

/** Shows a picker until an item is accepted, which leaves it open, or until it is dismissed. */
export function untilAccepted<T extends vscode.QuickPickItem>(picker: vscode.QuickPick<T>): Promise<T | undefined> {
  const listeners: vscode.Disposable[] = [];
  return new Promise<T | undefined>((resolve) => {
    picker.onDidAccept(() => picker.selectedItems[0] && resolve(picker.selectedItems[0]), undefined, listeners);
    picker.onDidHide(() => resolve(undefined), undefined, listeners);
    picker.show();
  }).finally(() => vscode.Disposable.from(...listeners).dispose());
}
