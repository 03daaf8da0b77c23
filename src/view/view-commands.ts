import * as vscode from "vscode";
import type { ViewCommandId } from "../commands/listings";
import { askText } from "../commands/prompts/ask";
import { Address, type TreeSelection } from "../commands/running/address";
import { Call, lacksRow, UNCHANGED, uri as uriCheck } from "../commands/running/call";
import { reveal } from "../commands/running/reveal";
import { addressedTargets, documentOf } from "../commands/running/target";
import { fullId } from "../service/actions";
import { perform } from "../service/perform";
import { Refusal, unlessRefused } from "../text/refusal";
import { openDocument, statOf } from "../workspace/files";
import { fileNameOf } from "../workspace/paths";
import { rangesOf, viewColumnOf } from "../workspace/positions";
import type { Services } from "../workspace/services";
import { showUntitled } from "../workspace/untitled";
import { TreeNode } from "./nodes";
import type { ViewOptions } from "./view-options";

type Action = (call: Call, first: unknown, second: unknown) => Promise<unknown>;

interface ViewTree extends TreeSelection {
  travel(command: "undo" | "redo", from: Address | undefined): Promise<void>;
  expand(node: TreeNode): Promise<void>;
}

export function registerViewCommands(
  services: Services,
  tree: ViewTree,
  options: ViewOptions,
  refresh: () => void,
): vscode.Disposable {
  const actions: Record<ViewCommandId, Action> = {
    addToView,
    removeFromView,
    undoInView: (_, focused) => tree.travel("undo", [focused].flat()[0] as Address | undefined),
    redoInView: (_, focused) => tree.travel("redo", [focused].flat()[0] as Address | undefined),
    createList: (call) => createList(call, options),
    refresh: async () => refresh(),
    followCursor: () => options.set("followsCursor", true),
    stopFollowingCursor: () => options.set("followsCursor", false),
    showAttention: () => options.set("isFiltered", true),
    showAll: () => options.set("isFiltered", false),
    reveal: (call, node) => revealRow(call, tree, node),
  };
  const register = (id: ViewCommandId): vscode.Disposable =>
    vscode.commands.registerCommand(fullId(id), (...passed: unknown[]) => {
      const [first, second] = passed;
      const call = new Call(services, tree);
      call.hasLostRow = lacksRow(passed);
      return call.run(() => actions[id](call, first, second).then(() => UNCHANGED));
    });
  return vscode.Disposable.from(...(Object.keys(actions) as ViewCommandId[]).map(register));
}

/** The files selected in the Explorer or the tree, the `uri` argument, or the active editor's file. */
async function filesOf(call: Call, first: unknown, second: unknown): Promise<vscode.Uri[]> {
  if (first === undefined || first === null) return [(await documentOf(call)).uri];
  const given: unknown[] = Array.isArray(second) && second.length > 0 ? second : [first];
  const withinFolders = (each: unknown): unknown[] =>
    (each instanceof TreeNode && each.details.children?.flatMap(withinFolders)) || [each];
  return given
    .flatMap(withinFolders)
    .map((each) =>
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

/** A file that the view would find by itself has to be hidden. */
async function removeFromView(call: Call, first: unknown, second: unknown): Promise<void> {
  if (call.hasLostRow) throw new Refusal("The view has changed since that row was shown. Choose it again.");
  const { added, catalog } = call.services;
  await added.remove(await filesOf(call, first, second), (uri) => catalog.isFoundUnasked(uri));
}

/** What a new file holds so that it is a list, and Add works in it. */
async function emptyListFor({ services: { models, settings } }: Call, uri: vscode.Uri): Promise<string> {
  for (const text of ["", "[]\n"]) {
    const facts = { ...models.factsOf(uri), isAdded: true };
    const request = { command: "add", args: { value: "a" } } as const;
    if (await unlessRefused(() => perform({ text, eol: "\n" }, facts, settings.of(uri), request))) return text;
  }
  throw new Refusal("An empty file of this kind is no list. End the name in .txt, .json or .yaml.");
}

async function createList(call: Call, options: ViewOptions): Promise<void> {
  const folders = vscode.workspace.workspaceFolders ?? [];
  if (folders.length === 0) return showUntitled("");
  const folder = folders.length === 1 ? folders[0]! : await call.ask(() => vscode.window.showWorkspaceFolderPick());
  const examine = async (name: string): Promise<void> => {
    if (name.trim() === "" || name.split(/[/\\]/).some((part) => ["", ".", ".."].includes(part)))
      throw new Refusal("Type a file name inside the folder.");
    if (await statOf(vscode.Uri.joinPath(folder.uri, name))) throw new Refusal(`${name} exists already.`);
    await emptyListFor(call, vscode.Uri.joinPath(folder.uri, name));
  };
  const name = await askText(call, { title: "New List", prompt: "The file's name", value: "list.txt", examine });
  const uri = vscode.Uri.joinPath(folder.uri, name);
  const creation = new vscode.WorkspaceEdit();
  creation.createFile(uri, { contents: new TextEncoder().encode(await emptyListFor(call, uri)) });
  if (!(await vscode.workspace.applyEdit(creation))) throw new Refusal(`${name} could not be created.`);
  // Git may ignore it, and the filter would not let it through.
  await call.services.added.add([uri]);
  await options.set("isFiltered", false);
  await vscode.window.showTextDocument(uri);
}

async function revealRow(call: Call, tree: ViewTree, node: unknown): Promise<void> {
  if (!(node instanceof TreeNode)) throw new Refusal("Choose a row in the String Lists view.");
  const {
    uri,
    reference,
    item,
    details: { place, range },
  } = node;
  if (item) {
    const [target] = await addressedTargets(call, [node], {});
    return reveal(target!.snapshot.document, target!.list, item.index, true);
  }
  await tree.expand(node);
  const document = await openDocument(uri);
  const model = call.services.models.of(document);
  const list = reference || range ? await unlessRefused(() => model.listAt(reference)) : undefined;
  const start = list && (list.count > (range?.start ?? 0) ? list.cell(range?.start ?? 0).token : list.layout.open);
  const selection = start === undefined ? place : rangesOf(model.file.text, [{ start, end: start }])[0];
  const viewColumn = viewColumnOf(document);
  await vscode.window.showTextDocument(document, { preserveFocus: true, viewColumn, selection });
}
