import * as vscode from "vscode";
import { fullId, VIEW_COMMAND_IDS, type ViewCommandId } from "../commands/ids";
import { askText } from "../commands/prompts/ask";
import { Address, type TreeSelection } from "../commands/running/address";
import { Call, UNCHANGED, uri as uriCheck } from "../commands/running/call";
import { reveal } from "../commands/running/reveal";
import { addressedTargets, documentOf } from "../commands/running/target";
import { Refusal } from "../text/refusal";
import { statOf } from "../workspace/files";
import { fileNameOf } from "../workspace/paths";
import type { Services } from "../workspace/services";
import { showUntitled } from "../workspace/untitled";
import type { ViewOptions } from "./view-options";

type Action = (call: Call, first: unknown, second: unknown) => Promise<unknown>;

export function registerViewCommands(
  services: Services,
  tree: TreeSelection,
  options: ViewOptions,
  refresh: () => void,
): vscode.Disposable {
  const actions: Record<ViewCommandId, Action> = {
    addToView,
    removeFromView: async (call, first, second) => services.added.remove(await filesOf(call, first, second)),
    createList,
    refresh: async () => refresh(),
    followCursor: () => options.set("followsCursor", true),
    stopFollowingCursor: () => options.set("followsCursor", false),
    showAttention: () => options.set("isFiltered", true),
    showAll: () => options.set("isFiltered", false),
    reveal: revealItem,
  };
  const register = (id: ViewCommandId): vscode.Disposable =>
    vscode.commands.registerCommand(fullId(id), (first: unknown, second: unknown) => {
      const call = new Call(services, tree);
      return call.run(() => actions[id](call, first, second).then(() => UNCHANGED));
    });
  return vscode.Disposable.from(...VIEW_COMMAND_IDS.map(register));
}

/** The files selected in the Explorer or the tree, the `uri` argument, or the active editor's file. */
async function filesOf(call: Call, first: unknown, second: unknown): Promise<vscode.Uri[]> {
  if (first === undefined || first === null) return [(await documentOf(call)).uri];
  const given: unknown[] = Array.isArray(second) && second.length > 0 ? second : [first];
  return given.map((each) =>
    uriCheck(each instanceof vscode.Uri || typeof each === "string" ? each : (each as Address | null)?.uri, '"uri"'),
  );
}

async function addToView(call: Call, first: unknown, second: unknown): Promise<void> {
  const uris = await filesOf(call, first, second);
  for (const uri of uris) {
    const type = (await statOf(uri))?.type ?? vscode.FileType.Unknown;
    if (!(type & vscode.FileType.File))
      throw new Refusal(`${fileNameOf(uri)} is not a saved file, so it cannot be added to the view.`);
  }
  await call.services.added.add(uris);
  await vscode.commands.executeCommand("stringLists.lists.focus");
}

async function createList(call: Call): Promise<void> {
  const folders = vscode.workspace.workspaceFolders ?? [];
  if (folders.length === 0) return showUntitled("");
  const folder = folders.length === 1 ? folders[0]! : await call.ask(() => vscode.window.showWorkspaceFolderPick());
  const examine = async (name: string): Promise<void> => {
    if (name.trim() === "" || name.split(/[/\\]/).some((part) => ["", ".", ".."].includes(part)))
      throw new Refusal("Type a file name inside the folder.");
    if (await statOf(vscode.Uri.joinPath(folder.uri, name))) throw new Refusal(`${name} exists already.`);
  };
  const name = await askText(call, { title: "New List", prompt: "The file's name", value: "list.txt", examine });
  const uri = vscode.Uri.joinPath(folder.uri, name);
  const creation = new vscode.WorkspaceEdit();
  creation.createFile(uri);
  if (!(await vscode.workspace.applyEdit(creation))) throw new Refusal(`${name} could not be created.`);
  if (!call.services.catalog.isListed(uri)) await call.services.added.add([uri]);
  await vscode.window.showTextDocument(uri);
}

async function revealItem(call: Call, node: unknown): Promise<void> {
  if (!(node instanceof Address) || !node.item) throw new Refusal("Choose an item in the String Lists view.");
  const [target] = await addressedTargets(call, [node], {});
  await reveal(target!.snapshot.document, target!.list, node.item.index, true);
}
