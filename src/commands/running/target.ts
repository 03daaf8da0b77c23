import * as vscode from "vscode";
import { indexArray, type Span } from "../../core/indexes";
import type { ChoiceOptions } from "../../document/choice/choice";
import type { Target } from "../../engine/targets";
import type { List } from "../../list/list";
import type { KeptFile } from "../../rules/kept-file";
import { keyOfReference, targetsAt, toTarget, widened } from "../../service/actions";
import { namedTarget } from "../../service/perform";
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
export function targetsOf(
  call: Call,
  options: ChoiceOptions & { readonly isForced?: boolean } = { aim: "list" },
): Promise<EditorTarget[]> {
  const find = async (): Promise<EditorTarget[]> => {
    if (call.hasLostRow) throw new Refusal("The list has changed since that row was shown. Choose it again.");
    if (call.addresses.length > 0) return addressedTargets(call, call.addresses, options);
    if (!call.uri && call.list === undefined) return selectedTargets(call, options);
    const snapshot = snapshotOf(call, await documentOf(call));
    return [{ snapshot, ...(await namedTarget(snapshot.model, call.list, options, call.asker, options.isForced)) }];
  };
  return call.task.wait(find());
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
  return { snapshot, ...(await toTarget(snapshot.model, { list, picked }, "person")) };
}

/** One target for each list among `addresses`. Several of its items are a list of their own, as in a selection. */
export async function addressedTargets(
  call: Call,
  addresses: readonly Address[],
  options: ChoiceOptions,
): Promise<EditorTarget[]> {
  const snapshots = new Map<string, Snapshot>();
  const picks = new Map<List, { snapshot: Snapshot; items: Set<number> }>();
  const lists = new Map<string, List>();
  for (const { uri, reference, item } of addresses) {
    const snapshot = snapshots.get(uri.toString()) ?? snapshotOf(call, await openWithSettings(call, uri));
    snapshots.set(uri.toString(), snapshot);
    const key = `${uri.toString()} ${reference && keyOfReference(reference)}`;
    const list = lists.get(key) ?? (await snapshot.model.listAt(reference, item ? undefined : options.reading));
    lists.set(key, list);
    const index = item && indexNow(list, item, call.isFromKey, picks.get(list)?.items);
    if (item && index === undefined) {
      throw new Refusal(
        `The list has changed, and ${quoted(item.value)} is no longer item ${item.index + 1}. Choose it again.`,
      );
    }
    if (!picks.has(list)) picks.set(list, { snapshot, items: new Set() });
    if (index !== undefined) picks.get(list)!.items.add(index);
  }
  const targets = Array.from(picks, ([list, { snapshot, items }]) => {
    const picked = [...items].sort((a, b) => a - b);
    const isPart = picked.length > 1 && !options.picksOnly;
    return isPart ? targetOf(snapshot, list.only([picked]), [...picked.keys()]) : targetOf(snapshot, list, picked);
  });
  return Promise.all(targets);
}

/** How far quick keys may have moved an item before its row was replaced. */
const MAX_DRIFT = 20;

/** Where the item of a row is: at its index, or with `mayHaveMoved` near it. Undefined if it is not there. */
function indexNow(
  list: List,
  { index, value }: NonNullable<Address["item"]>,
  mayHaveMoved: boolean,
  taken?: ReadonlySet<number>,
): number | undefined {
  const reach = mayHaveMoved ? MAX_DRIFT : 0;
  const nearby = indexArray(Math.max(0, index - reach), index + reach + 1).sort(
    (a, b) => Math.abs(a - index) - Math.abs(b - index),
  );
  return nearby.find((at) => list.values.tryGet(at) === value && !(mayHaveMoved && taken?.has(at)));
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
  const targets = await targetsAt(snapshot.model, selections, { ...options, picksOnly }, "person");
  return targets.map((target) => ({ snapshot, ...target }));
}
