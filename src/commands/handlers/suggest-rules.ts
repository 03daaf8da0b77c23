import * as vscode from "vscode";
import { describeSpec } from "../../operations/sort-spec";
import { mayHaveSuggestions, suggestRules, type SuggestedRule } from "../../rules/suggest";
import { counted, Refusal } from "../../text/refusal";
import { withoutIgnored } from "../../workspace/gitignore";
import { asLabel, showStatus, withoutIcons } from "../../workspace/messages";
import { displayPath } from "../../workspace/paths";
import { addRules } from "../../workspace/rule-store";
import { command, UNCHANGED, type Call } from "../running/call";

const FILES_AT_ONCE = 16;

type Entry = vscode.QuickPickItem & { readonly folder: vscode.WorkspaceFolder; readonly rule: SuggestedRule };

export const suggestRulesCommand = command({}, async (call) => {
  if (!vscode.workspace.workspaceFolders?.length)
    throw new Refusal("Rules are stored with a workspace folder. Open one first.");
  call.yieldTurn();
  const entries = await findEntries(call);
  if (entries.length === 0) {
    showStatus("No list of ten or more items is in order and without a rule");
    return UNCHANGED;
  }
  const placeHolder = "These lists are in order already. Tick those that should stay so.";
  const ticked = await call.ask(() =>
    vscode.window.showQuickPick(entries, {
      title: "Suggest Rules",
      placeHolder,
      canPickMany: true,
      matchOnDescription: true,
    }),
  );
  for (const folder of new Set(ticked.map((entry) => entry.folder)))
    await addRules(
      folder.uri,
      ticked.filter((entry) => entry.folder === folder).map(({ rule }) => rule),
    );
  showStatus(`Added ${counted(ticked.length, "rule")}`);
  return UNCHANGED;
});

async function findEntries(call: Call): Promise<Entry[]> {
  const { task, services } = call;
  const all = await task.wait(services.catalog.allFiles(task.token));
  const uris = await task.wait(withoutIgnored(all.filter((uri) => mayHaveSuggestions(services.models.profileOf(uri)))));
  uris.sort((a, b) => (a.path < b.path ? -1 : 1));
  const entries: Entry[] = [];
  for (let start = 0; start < uris.length; start += FILES_AT_ONCE) {
    task.report(`Reading file ${start + 1} of ${uris.length}`);
    const found = await task.wait(
      Promise.all(uris.slice(start, start + FILES_AT_ONCE).map((uri) => entriesOf(call, uri))),
    );
    entries.push(...found.flat());
  }
  return entries;
}

async function entriesOf({ services, task }: Call, uri: vscode.Uri): Promise<Entry[]> {
  try {
    return (await suggestRules(await services.models.read(uri), task)).map(({ rule, count }) => ({
      folder: vscode.workspace.getWorkspaceFolder(uri)!,
      rule,
      label: withoutIcons(asLabel(displayPath(uri))),
      description: withoutIcons(
        [rule.list && asLabel(rule.list), counted(count, "item"), describeSpec(rule)].filter(Boolean).join(" · "),
      ),
    }));
  } catch (error) {
    // A file that cannot be read is none that a rule could keep.
    if (error instanceof Refusal || error instanceof vscode.FileSystemError) return [];
    throw error;
  } finally {
    services.models.release(uri);
  }
}
