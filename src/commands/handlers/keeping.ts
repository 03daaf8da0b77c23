import * as vscode from "vscode";
import { ORDERS } from "../../core/ordering";
import { fixFile } from "../../files/fix";
import { soleList } from "../../files/kept-file";
import { detectOrder } from "../../operations/kept/detect-order";
import type { Keeper } from "../../operations/kept/keeper";
import { describeSpec, ORDER_TITLES, orderingOf, SORT_CHECKS, type SortSpec } from "../../operations/sort-spec";
import { Refusal } from "../../text/refusal";
import { changedRefusal, checkDecoded, checkWritable } from "../../workspace/guards";
import { showError, showStatus } from "../../workspace/messages";
import { deleteRules, saveRule, type RuledList } from "../../workspace/rule-store";
import { pick } from "../prompts/ask";
import { commit, type Wording } from "../running/apply";
import { command, UNCHANGED, type Call, type Result } from "../running/call";
import {
  documentOf,
  namedList,
  snapshotOf,
  soleTargetOf,
  targetOf,
  type Snapshot,
  type Target,
} from "../running/target";

/** Files in which a later line overrides an earlier one. */
const LAST_MATCH_WINS = /^(?:CODEOWNERS|\.gitattributes)$/;

export const keepSorted = command(SORT_CHECKS, async (call, args) => {
  const { target, ruled } = await ruledListOf(call);
  const { document, version, model } = target.snapshot;
  if (!vscode.workspace.getWorkspaceFolder(document.uri))
    throw new Refusal("A rule is stored with a workspace folder, and this file is in none.");
  const { locale = "en" } = call.services.settings.withDefaults({ order: "ordinal", ...args }, document.uri);
  const followed = args.order ? {} : await call.task.run(detectOrder(target.list, locale));
  const chosen = { ...(call.isScripted ? followed : await askOrder(call, followed)), ...args };
  const spec = chosen.order === "locale" ? { ...chosen, locale } : chosen;
  await orderingOf(spec);
  if (LAST_MATCH_WINS.test(model.file.profile.fileName)) await confirmLastMatchWins(call, model.file.profile.fileName);
  await checkWritable(document);
  await checkDecoded(document, model.file.text);
  if (document.version !== version) throw changedRefusal(document);
  await saveRule(ruled, spec);
  const status = `Kept sorted: ${describeSpec(spec)}`;
  const isIt = ({ list }: Keeper): boolean => list.info.name === target.list.info.name;
  return fix(call, snapshotOf(call, document), isIt, { done: () => status, idle: status });
});

export const stopKeepingSorted = command(SORT_CHECKS, async (call) => {
  const { target, ruled } = await ruledListOf(call);
  if (!target.keeper) throw new Refusal("No rule keeps this list sorted.");
  showStatus(`Removed the rule for ${(await deleteRules(ruled)).join(", ")}`);
  return UNCHANGED;
});

export const fixAll = command({}, async (call) => {
  const snapshot = snapshotOf(call, await documentOf(call));
  const name = call.addresses[0]?.list ?? call.list;
  if (name !== undefined) await namedList(snapshot.model.file, name);
  const { keepers, idleRules } = await call.task.wait(snapshot.model.kept());
  if (keepers.length === 0 && idleRules.length > 0) throw new Refusal(idleRules[0]);
  const idle = keepers.length > 0 ? "Every kept-sorted list is in order" : "This file has no kept-sorted list";
  return fix(call, snapshot, ({ list }) => name === undefined || list.info.name === name, {
    done: () => "Put in order",
    idle,
  });
});

async function fix(
  call: Call,
  snapshot: Snapshot,
  isWanted: (keeper: Keeper) => boolean,
  wording: Wording,
): Promise<Result> {
  const { change, refusals } = await fixFile(snapshot.model, isWanted, call.task);
  const [error] = refusals;
  if (error !== undefined && change.edits.length === 0) throw new Refusal(error);
  const result = await commit(call, [{ snapshot, change, outcomes: [] }], wording);
  if (error === undefined) return result;
  showError(error);
  return { ...result, error };
}

/** The whole, named list that a rule would be about. */
async function ruledListOf(call: Call): Promise<{ target: Target; ruled: RuledList }> {
  let target = await soleTargetOf(call, { picksOnly: true });
  if (target.keeper?.by === "markers")
    throw new Refusal("This list is kept sorted by its keep-sorted markers. Change or delete those instead.");
  const { snapshot } = target;
  const { file } = snapshot.model;
  const { loadReader, dialect } = file.profile.language;
  if (!loadReader && (dialect.kind !== "code" || file.profile.isOneList !== "never"))
    target = await targetOf(snapshot, await file.lines(), []);
  const { name } = target.list.info;
  if (name === undefined)
    throw new Refusal(
      "A rule needs a list with a name, or a whole file. Put keep-sorted markers around this one instead.",
    );
  const isSole = !loadReader || soleList(file, await file.namedLists()) === target.list;
  return { target, ruled: { uri: snapshot.document.uri, name: loadReader ? name : undefined, isSole } };
}

async function askOrder(call: Call, followed: SortSpec): Promise<SortSpec> {
  const others = ORDERS.filter((order) => order !== followed.order || followed.descending).map((order): SortSpec => ({
    order,
  }));
  const entry = (spec: SortSpec, description?: string): vscode.QuickPickItem & { spec?: SortSpec } => {
    const label =
      ORDER_TITLES[spec.order!] + (spec.descending ? ", descending" : "") + (spec.unique ? ", without duplicates" : "");
    return { spec, label, description };
  };
  const entries = [
    entry(followed, "closest to the list's order now"),
    entry({ ...followed, unique: true }),
    { label: "other orders", kind: vscode.QuickPickItemKind.Separator },
    ...others.map((spec) => entry(spec)),
  ];
  return (await pick(call, entries, { title: "Keep Sorted", placeHolder: "The order to keep" })).spec!;
}

async function confirmLastMatchWins(call: Call, fileName: string): Promise<void> {
  const placeHolder = `In ${fileName} the last matching line wins, so sorting can change its meaning.`;
  const answer = await pick(call, [{ label: "Cancel" }, { label: "Sort it anyway" }], {
    title: "Keep Sorted",
    placeHolder,
  });
  if (answer.label === "Cancel") throw new vscode.CancellationError();
}
