import * as vscode from "vscode";
import { counted, messageOf } from "../../text/refusal";
import { withoutIcons, withoutLinks } from "../../workspace/messages";

import type { Call } from "../running/call";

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

/** Fills in the descriptions of some of a picker's rows as they become known, until it `isOver`. */
export async function describeInTurn<T extends vscode.QuickPickItem>(
  picker: vscode.QuickPick<T>,
  rows: readonly T[],
  describe: (row: T) => Promise<string>,
  isOver: () => boolean,
): Promise<void> {
  const { items } = picker;
  picker.busy = true;
  for (const row of rows) {
    row.description = withoutIcons(await describe(row).catch(messageOf));
    if (isOver()) return;
    const active = picker.activeItems.filter((each) => items.includes(each));
    picker.items = items;
    if (active.length > 0) picker.activeItems = active;
  }
  picker.busy = false;
}
