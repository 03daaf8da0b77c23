import * as vscode from "vscode";
import { foldCase } from "../../core/unicode";
import { runInSlices, type Work } from "../../core/work";
import type { List } from "../../list/list";
import { asLabel, withoutIcons } from "../../workspace/messages";
import { displayPath } from "../../workspace/paths";
import type { Call } from "../running/call";
import { untilAccepted } from "./ask";

export interface SearchedList {
  readonly uri: vscode.Uri;
  readonly list: List;
}

export interface ItemChoice extends vscode.QuickPickItem {
  /** Absent on the entry that widens the search. */
  readonly hit?: SearchedList & { readonly index: number };
}

/** The picker is given only this many matches, whatever the size of the lists. */
const MAX_MATCHES = 100;
const EVERYWHERE: ItemChoice = { label: "$(search) Search every list in the workspace", alwaysShow: true };

export interface ItemPrompt {
  readonly title: string;
  readonly value?: string;
  readonly offersEverywhere?: boolean;
}

/** Lets the user search `lists` by typing. Also returns what was typed. */
export async function pickItem(
  call: Call,
  lists: readonly SearchedList[],
  prompt: ItemPrompt,
): Promise<ItemChoice & { typed: string }> {
  const picker = vscode.window.createQuickPick<ItemChoice>();
  Object.assign(picker, { title: prompt.title, placeholder: "Type part of an item", value: prompt.value ?? "" });
  let typed = picker.value;
  let searches = 0;
  const search = async (query: string): Promise<void> => {
    const mine = ++searches;
    const checkpoint = (): void => {
      if (mine !== searches) throw new vscode.CancellationError();
    };
    typed = query;
    picker.busy = true;
    const items = await runInSlices(matches(lists, query), checkpoint).catch(() => undefined);
    if (!items || mine !== searches) return;
    picker.items = prompt.offersEverywhere ? [...items, EVERYWHERE] : items;
    picker.busy = false;
  };
  picker.onDidChangeValue((query) => void search(query));
  void search(typed);
  const choice = await call.ask(() =>
    untilAccepted(picker).finally(() => {
      searches++;
      picker.dispose();
    }),
  );
  return { ...choice, typed };
}

/** The items that are the query, then those that hold it, ignoring case. */
function* matches(lists: readonly SearchedList[], query: string): Work<ItemChoice[]> {
  const folded = foldCase(query);
  const exact: ItemChoice[] = [];
  const partial: ItemChoice[] = [];
  for (const searched of lists) {
    const { uri, list } = searched;
    const choiceOf = (index: number): ItemChoice => {
      const place = lists.length === 1 ? "" : `${displayPath(uri)}${list.info.isParsed ? ` ${list.info.name}` : ""} · `;
      const description = withoutIcons(`${place}item ${index + 1}`);
      return {
        label: withoutIcons(asLabel(list.values.item(index))),
        description,
        alwaysShow: true,
        hit: { ...searched, index },
      };
    };
    const first = query === "" ? -1 : list.values.index(query);
    if (first >= 0 && exact.length < MAX_MATCHES) exact.push(choiceOf(first));
    for (let index = 0; index < list.count && partial.length < MAX_MATCHES; index++) {
      if (index !== first && foldCase(list.values.item(index)).includes(folded)) partial.push(choiceOf(index));
      if (index % 4096 === 0) yield;
    }
  }
  return [...exact, ...partial];
}
