import * as vscode from "vscode";
import type { Span } from "../../core/indexes";
import type { ChoiceOptions } from "../../document/choice/choice";
import type { Target } from "../../engine/targets";
import type { List } from "../../list/list";
import type { KeptFile } from "../../rules/kept-file";
import { targetsAt, toTarget, widened } from "../../service/actions";
import { quoted, Refusal } from "../../text/refusal";
import { openDocument } from "../../workspace/files";
import { spansOf } from "../../workspace/positions";
import type { Address } from "./address";
import type { Call } from "./call";
import { isRevealed } from "./reveal";

/** One version of a document, and its model. */
export interface Snapshot {
  readonly document: vscode.TextDocument;
  readonly version: number;
  readonly model: KeptFile;
  /** Present if its selections chose the lists. */
  readonly editor?: vscode.TextEditor;
  readonly selections: readonly Span[];
}

export interface EditorTarget extends Target {
  readonly snapshot: Snapshot;
}

/** The lists of the tree nodes, the `uri` and `list` arguments, or else the editor's selections. */
export function targetsOf(call: Call, options: ChoiceOptions = {}): Promise<EditorTarget[]> {
  const find = async (): Promise<EditorTarget[]> => {
    if (call.hasLostRow) throw new Refusal("The list has changed since that row was shown. Choose it again.");
    if (call.addresses.length > 0) return addressedTargets(call, call.addresses, options);
    if (!call.uri && call.list === undefined) return selectedTargets(call, options);
    const snapshot = snapshotOf(call, await documentOf(call));
    return [await targetOf(snapshot, await snapshot.model.listCalled(call.list, options.reading), [])];
  };
  const isInteractive = call.addresses.length > 0 || (!call.uri && call.list === undefined) || !call.isScripted;
  return call.task.wait(find().then((targets) => targets.map((target) => ({ ...target, isInteractive }))));
}

/** The first target, for commands that act on one list. A part of a kept-sorted list stands for all of it. */
export async function soleTargetOf(call: Call, options?: ChoiceOptions): Promise<EditorTarget> {
  return widened((await targetsOf(call, options))[0]!);
}

/** The document of the tree node, the `uri` argument or the active editor. */
export async function documentOf(call: Call): Promise<vscode.TextDocument> {
  const tab = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  // A file past VS Code's size limit has a tab but no editor, and opening it gives the reason.
  const active =
    vscode.window.activeTextEditor?.document.uri ?? (tab instanceof vscode.TabInputText ? tab.uri : undefined);
  const uri = call.addresses[0]?.uri ?? call.uri ?? active;
  if (!uri) throw new Refusal("Open a file with a list first.");
  return openWithSettings(call, uri);
}

async function openWithSettings({ services }: Call, uri: vscode.Uri): Promise<vscode.TextDocument> {
  await services.settings.load(uri);
  return openDocument(uri);
}

export function snapshotOf({ services }: Call, document: vscode.TextDocument): Snapshot {
  return { document, version: document.version, model: services.models.of(document), selections: [] };
}

export async function targetOf(snapshot: Snapshot, list: List, picked: readonly number[]): Promise<EditorTarget> {
  return { snapshot, ...(await toTarget(snapshot.model, list, picked)) };
}

/** One target for each list among `addresses`. Several of its items are a list of their own, as in a selection. */
export async function addressedTargets(
  call: Call,
  addresses: readonly Address[],
  options: ChoiceOptions,
): Promise<EditorTarget[]> {
  const snapshots = new Map<string, Snapshot>();
  const picks = new Map<List, { snapshot: Snapshot; items: Set<number> }>();
  for (const { uri, list: name, item } of addresses) {
    const snapshot = snapshots.get(uri.toString()) ?? snapshotOf(call, await openWithSettings(call, uri));
    snapshots.set(uri.toString(), snapshot);
    const list = await snapshot.model.listCalled(name, item ? undefined : options.reading);
    if (item && list.values.tryGet(item.index) !== item.value) {
      throw new Refusal(
        `The list has changed, and ${quoted(item.value)} is no longer item ${item.index + 1}. Choose it again.`,
      );
    }
    if (!picks.has(list)) picks.set(list, { snapshot, items: new Set() });
    if (item) picks.get(list)!.items.add(item.index);
  }
  const targets = Array.from(picks, ([list, { snapshot, items }]) => {
    const picked = [...items].sort((a, b) => a - b);
    const isPart = picked.length > 1 && !options.picksOnly;
    return isPart ? targetOf(snapshot, list.only([picked]), [...picked.keys()]) : targetOf(snapshot, list, picked);
  });
  return Promise.all(targets);
}

async function selectedTargets(call: Call, options: ChoiceOptions): Promise<EditorTarget[]> {
  const editor = vscode.window.activeTextEditor;
  if (!editor) throw new Refusal(`${(await documentOf(call)).fileName} has no text editor.`);
  const { document } = editor;
  await call.services.settings.load(document.uri);
  const plain = snapshotOf(call, document);
  const selections = spansOf(plain.model.file.text, editor.selections);
  const snapshot = { ...plain, editor, selections };
  const picksOnly = options.picksOnly || isRevealed(editor);
  const targets = await targetsAt(snapshot.model, selections, { ...options, picksOnly });
  return targets.map((target) => ({ snapshot, ...target }));
}
