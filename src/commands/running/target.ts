import * as vscode from "vscode";
import type { Span } from "../../core/indexes";
import { chooseLists, type Choice, type ChoiceOptions } from "../../files/choose";
import { soleList, type KeptFile } from "../../files/kept-file";
import { SourceFile } from "../../files/source-file";
import { syntaxRefusal } from "../../formats/outline";
import type { List } from "../../list/list";
import type { Keeper } from "../../operations/kept/keeper";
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

/** A list that a command acts on. */
export interface Target extends Choice {
  readonly snapshot: Snapshot;
  readonly keeper?: Keeper;
}

const NAMES_IN_MESSAGE = 6;

/** The lists of the tree nodes, the `uri` and `list` arguments, or else the editor's selections. */
export function targetsOf(call: Call, options: ChoiceOptions = {}): Promise<Target[]> {
  const find = async (): Promise<Target[]> => {
    if (call.hasLostRow) throw new Refusal("The list has changed since that row was shown. Choose it again.");
    if (call.addresses.length > 0) return addressedTargets(call, call.addresses, options);
    if (!call.uri && call.list === undefined) return selectedTargets(call, options);
    const snapshot = snapshotOf(call, await documentOf(call));
    return [await targetOf(snapshot, await namedList(snapshot.model.file, call.list, options.group), [])];
  };
  return call.task.wait(find());
}

/** The first target, for commands that act on one list. A part of a kept-sorted list stands for all of it. */
export async function soleTargetOf(call: Call, options?: ChoiceOptions): Promise<Target> {
  return widened((await targetsOf(call, options))[0]!);
}

export function widened(target: Target): Target {
  const { list, keeper, picked } = target;
  if (!keeper || keeper.list === list) return target;
  return { ...target, list: keeper.list, picked: picked.map((item) => keeper.list.itemFrom(list.cell(item).tokenEnd)) };
}

/** The document of the tree node, the `uri` argument or the active editor. */
export async function documentOf(call: Call): Promise<vscode.TextDocument> {
  const tab = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  // A file past VS Code's size limit has a tab but no editor, and opening it gives the reason.
  const active =
    vscode.window.activeTextEditor?.document.uri ?? (tab instanceof vscode.TabInputText ? tab.uri : undefined);
  const uri = call.addresses[0]?.uri ?? call.uri ?? active;
  if (!uri) throw new Refusal("Open a file with a list first.");
  return openDocument(uri);
}

export function snapshotOf({ services }: Call, document: vscode.TextDocument): Snapshot {
  return { document, version: document.version, model: services.models.of(document), selections: [] };
}

export async function targetOf(snapshot: Snapshot, list: List, picked: readonly number[]): Promise<Target> {
  if (list.info.fault) throw new Refusal(list.info.fault);
  return { snapshot, list, picked, keeper: await snapshot.model.keeperOf(list) };
}

/** The list called `name`, or without a name the file's only one. */
export async function namedList(file: SourceFile, name: string | undefined, group?: boolean): Promise<List> {
  const { fileName, language, isOneList } = file.profile;
  const isText = isOneList !== "never" || (!language.loadReader && language.dialect.kind !== "code");
  if (isText && group && !file.profile.group && (name ?? fileName) === fileName) {
    return new SourceFile(file.text, file.eol, { ...file.profile, group }).lines();
  }
  const lists = await file.namedLists();
  const list = name === undefined ? soleList(file, lists) : lists.find(({ info }) => info.name === name);
  if (list) return list;
  if (isText && lists.length === 0 && (name ?? fileName) === fileName) return file.lines();
  const [error] = (await file.outline()).errors.filter(({ unread }) => unread);
  if (error) throw syntaxRefusal(file.text, error);
  const names = lists.filter(({ info }) => info.isShown).map(({ info }) => quoted(info.name!));
  const known = names.slice(0, NAMES_IN_MESSAGE).join(", ") + (names.length > NAMES_IN_MESSAGE ? ", …" : "");
  if (name !== undefined)
    throw new Refusal(`${fileName} has no list named ${quoted(name)}.${known && ` It has ${known}.`}`);
  throw new Refusal(
    known ? `${fileName} has several lists. Name one with "list": ${known}.` : `${fileName} has no list with a name.`,
  );
}

/** One target for each list among `addresses`. Several of its items are a list of their own, as in a selection. */
export async function addressedTargets(
  call: Call,
  addresses: readonly Address[],
  options: ChoiceOptions,
): Promise<Target[]> {
  const snapshots = new Map<string, Snapshot>();
  const picks = new Map<List, { snapshot: Snapshot; items: Set<number> }>();
  for (const { uri, list: name, item } of addresses) {
    const snapshot = snapshots.get(uri.toString()) ?? snapshotOf(call, await openDocument(uri));
    snapshots.set(uri.toString(), snapshot);
    const list = await namedList(snapshot.model.file, name, item ? undefined : options.group);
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

async function selectedTargets(call: Call, options: ChoiceOptions): Promise<Target[]> {
  const editor = vscode.window.activeTextEditor;
  if (!editor) throw new Refusal(`${(await documentOf(call)).fileName} has no text editor.`);
  const { document } = editor;
  const plain = snapshotOf(call, document);
  const selections = spansOf(plain.model.file.text, editor.selections);
  const snapshot = { ...plain, editor, selections };
  const { model } = snapshot;
  const isKeptWhole =
    model.file.profile.isOneList === "always" && (await model.kept()).keepers.some(({ by }) => by === "rule");
  const picksOnly = options.picksOnly || isRevealed(editor);
  const choices = await chooseLists(model.file, selections, { ...options, picksOnly, isKeptWhole });
  return Promise.all(choices.map(({ list, picked }) => targetOf(snapshot, list, picked)));
}

/** Refuses what would take a kept-sorted list out of its order. */
export function checkUnordered({ keeper }: Target, action: string): void {
  if (!keeper) return;
  const by = keeper.by === "rule" ? `a rule (${keeper.description})` : "keep-sorted markers";
  throw new Refusal(`This list is kept sorted by ${by}, so you cannot ${action}.`);
}
