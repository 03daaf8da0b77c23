import * as vscode from "vscode";
import type { Runner } from "../../core/work";
import { messageOf } from "../../text/refusal";
import { asLabel, withoutIcons } from "../../workspace/messages";
import { cancellingRunner } from "../../workspace/task";
import { Call } from "../running/call";

/** One thing that the typed text may come to. */
export interface LiveRow<T> extends vscode.QuickPickItem {
  /** What accepting it gives. Without one it only tells why not, and Enter leaves the prompt open. */
  readonly answer?: T;
}

export interface LivePrompt<T> {
  readonly title: string;
  readonly placeholder: string;
  readonly value?: string;
  /** Under this name the last texts that were accepted are stored, and an empty box offers them again. */
  readonly memory?: { readonly name: string; textOf?(answer: T): string | undefined };
  /** The rows for a text, the likeliest first. With none, Enter ends the prompt and nothing is done. `showFirst` shows some of them ahead. */
  rowsFor(
    typed: string,
    runner: Runner,
    showFirst?: (rows: readonly LiveRow<T>[]) => Promise<void>,
  ): Promise<LiveRow<T>[]>;
}

/** Stored with the user: for each prompt, its last texts. */
const RECENT_KEY = "recentInputs";
const MAX_RECENT = 5;

/** A box whose rows show, as the user types, what Enter would do. Enter waits for the rows of the text as it then is. */
export async function askLive<T>(call: Call, prompt: LivePrompt<T>): Promise<T> {
  const { memory, rowsFor } = prompt;
  if (!memory) return (await converseLive(call, prompt)).answer;
  const { userState } = call.services;
  const all = userState.get<Record<string, string[]>>(RECENT_KEY, {});
  const recent = all[memory.name] ?? [];
  const recalled = new Map<T | undefined, string>();
  const withRecent: typeof rowsFor = async (typed, runner) => {
    const rows = await rowsFor(typed, runner);
    for (const text of typed === "" ? recent : []) {
      const [row] = await rowsFor(text, runner).catch(() => []);
      if (row?.answer === undefined) continue;
      recalled.set(row.answer, text);
      rows.push({
        ...row,
        label: `$(history) ${withoutIcons(asLabel(text))}`,
        detail: row.detail ?? row.label,
      });
    }
    return rows;
  };
  const { answer, typed } = await converseLive(call, { ...prompt, rowsFor: withRecent });
  const text = memory.textOf ? memory.textOf(answer) : (recalled.get(answer) ?? typed);
  if (text)
    await userState.update(RECENT_KEY, { ...all, [memory.name]: [...new Set([text, ...recent])].slice(0, MAX_RECENT) });
  return answer;
}

function converseLive<T>(
  call: Call,
  { title, placeholder, value = "", rowsFor }: LivePrompt<T>,
): Promise<{ answer: T; typed: string }> {
  const picker = vscode.window.createQuickPick<LiveRow<T>>();
  // `sortByLabel` would put the row that looks most like the text first. A click elsewhere must not lose the text.
  Object.assign(picker, { title, placeholder, value, sortByLabel: false, ignoreFocusOut: true });
  let latest: { readonly typed: string; readonly rows: Promise<readonly LiveRow<T>[]> };
  let shownFor: string | undefined;

  const update = (typed: string): void => {
    const isOutdated = (): boolean => latest.typed !== typed;
    const work = async (): Promise<LiveRow<T>[]> => {
      const showFirst = async (first: readonly LiveRow<T>[]): Promise<void> => {
        if (!isOutdated()) picker.items = first.map((row) => ({ ...row, alwaysShow: true }));
        await new Promise((resolve) => setTimeout(resolve));
      };
      const found = await rowsFor(typed, cancellingRunner(isOutdated), showFirst).catch((error: unknown) => [
        refusalRow<T>(messageOf(error)),
      ]);
      const rows = found.map((row) => ({ ...row, alwaysShow: true }));
      if (isOutdated()) return rows;
      shownFor = typed;
      Object.assign(picker, { items: rows, busy: false });
      return rows;
    };
    picker.busy = true;
    latest = { typed, rows: Promise.resolve().then(work) };
  };

  const converse = (resolve: (result: { answer: T; typed: string } | undefined) => void): void => {
    picker.onDidChangeValue(update);
    picker.onDidHide(() => resolve(undefined));
    picker.onDidAccept(async () => {
      const asked = latest;
      const pointedAt = shownFor === asked.typed ? picker.selectedItems[0] : undefined;
      const rows = await asked.rows;
      const row = rows.find((each) => each === pointedAt) ?? rows[0];
      if (asked === latest && (!row || row.answer !== undefined))
        resolve(row && { answer: row.answer!, typed: asked.typed });
    });
    update(value);
    picker.show();
  };
  return call.ask(() => new Promise(converse).finally(() => picker.dispose()));
}

export function refusalRow<T>(reason: string, description?: string): LiveRow<T> {
  // A label is cut off at the picker's edge, and the detail has another line.
  const [first, ...rest] = reason.split(/(?<=\.) (?=[A-Z])/);
  return {
    label: `$(error) ${withoutIcons(asLabel(first!))}`,
    description,
    detail: rest.length > 0 ? withoutIcons(rest.join(" ")) : undefined,
  };
}
