import * as vscode from "vscode";
import type { List } from "../../list/list";
import { counted } from "../../text/refusal";
import { asLabel, withoutIcons } from "../../workspace/messages";
import { displayPath, fileNameOf, hasTab, isUserDocument } from "../../workspace/paths";
import type { Services } from "../../workspace/services";
import type { Call } from "../running/call";
import { pick } from "./ask";

export interface ListChoice extends vscode.QuickPickItem {
  /** Absent on the caller's own entries. */
  readonly uri?: vscode.Uri;
  readonly list?: string;
}

/** The files in the view and those that are open. */
export async function filesWithLists({ catalog }: Services): Promise<vscode.Uri[]> {
  const open = vscode.workspace.textDocuments.filter((document) => isUserDocument(document) && hasTab(document.uri));
  const uris = [...(await catalog.listFiles()), ...open.map(({ uri }) => uri)];
  return [...new Map(uris.map((uri) => [uri.toString(), uri])).values()];
}

/** The lists of strings and the kept-sorted lists of a file; none if it cannot be read. */
export async function shownLists({ models }: Services, uri: vscode.Uri): Promise<List[]> {
  try {
    return await (await models.read(uri)).listedLists();
  } catch {
    return [];
  }
}

/** Asks for a list of the workspace, or for one of `extras`. */
export function pickList(call: Call, title: string, extras: readonly ListChoice[] = []): Promise<ListChoice> {
  const { services } = call;
  const find = async (): Promise<ListChoice[]> => {
    const choices = [...extras];
    for (const uri of await filesWithLists(services)) {
      const description = withoutIcons(displayPath(uri));
      // A list file is offered unread, since there may be thousands.
      if (services.models.profileOf(uri).isOneList !== "never") {
        choices.push({ uri, label: withoutIcons(fileNameOf(uri)), description });
        continue;
      }
      for (const { info, count } of await shownLists(services, uri)) {
        const label = withoutIcons(asLabel(info.name || fileNameOf(uri)));
        choices.push({ uri, list: info.name, label, description: `${description} · ${counted(count, "item")}` });
      }
    }
    return choices;
  };
  return pick(call, find(), { title, placeHolder: "Choose a list", matchOnDescription: true });
}
