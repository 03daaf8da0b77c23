import * as vscode from "vscode";

const STATUS_MS = 5000;
const MAX_LABEL_LENGTH = 200;

/** For notifications and prompts, which turn `[x](command:…)` into a link. An invisible joiner prevents that. */
export function withoutLinks(text: string): string {
  return text.replaceAll("](", "]\u2060(");
}

/** For pickers and the status bar, which turn `$(name)` into an icon. */
export function withoutIcons(text: string): string {
  return text.replace(/\$\([\w~-]+\)/g, "\\$&");
}

/** A value on one short line. */
export function asLabel(value: string): string {
  const cut = value.length > MAX_LABEL_LENGTH ? `${value.slice(0, MAX_LABEL_LENGTH)}…` : value;
  return cut.trim() === "" ? `"${cut.replace(/\r?\n/g, "↵")}"` : cut.replace(/\r?\n\s*/g, " ↵ ").replace("\x04", " › ");
}

let status: vscode.Disposable | undefined;

export function showStatus(text: string): void {
  status?.dispose();
  status = vscode.window.setStatusBarMessage(withoutIcons(text), STATUS_MS);
}

/** Does not wait for the notification to be dismissed. */
export function showError(text: string): void {
  void vscode.window.showErrorMessage(withoutLinks(text));
}

/** Resolves to the button that was pressed, if any. */
export async function showErrorWithButtons(text: string, buttons: readonly string[]): Promise<string | undefined> {
  return vscode.window.showErrorMessage(withoutLinks(text), ...buttons);
}

/** `apple, fig, …` */
export function labelOfItems({ values, hasMore }: { values: readonly string[]; hasMore: boolean }): string {
  return [...values.map(asLabel), ...(hasMore ? ["…"] : [])].join(", ");
}
