import * as vscode from "vscode";
import type { Order } from "../../core/ordering";
import type { Wording } from "../../engine/wording";
import type { SortSpec } from "../../operations/sort-spec";
import { detectOrder, soleList, sorterFor } from "../../service/actions";
import { describeSpec, ORDER_TITLES, SORT_CHECKS, sortChoicesFor } from "../../service/arguments";
import { isLinesToRules } from "../../service/files";
import { fixAll } from "../../service/fix-all";
import { Refusal } from "../../text/refusal";
import { changedRefusal, checkDecoded, checkWritable } from "../../workspace/guards";
import { showError, showStatus } from "../../workspace/messages";
import { deleteRules, saveRule, type RuledList } from "../../workspace/rule-store";
import { pick } from "../prompts/ask";
import { commit } from "../running/apply";
import { command, UNCHANGED, type Call, type Result } from "../running/call";
import { documentOf, snapshotOf, soleTargetOf, targetOf, type EditorTarget, type Snapshot } from "../running/target";

export const keepSorted = command(SORT_CHECKS, async (call, args) => {
  const { target, ruled } = await ruledListOf(call);
  const { document, version, model } = target.snapshot;
  if (!vscode.workspace.getWorkspaceFolder(document.uri))
    throw new Refusal("A rule is stored with a workspace folder, and this file is in none.");
  const { locale = model.settings.locale } = args;
  const followed = args.order ? {} : await call.task.run(detectOrder(target.list, locale));
  const chosen = {
    ...(call.isScripted ? followed : await askOrder(call, followed, sortChoicesFor(target.list).orders)),
    ...args,
  };
  const spec = chosen.order === "locale" ? { ...chosen, locale } : chosen;
  await sorterFor(target.list.readAs(spec), spec);
  const { verdict } = target.list;
  if (verdict.level === "fixed") throw new Refusal(`A rule cannot keep this list sorted. ${verdict.reason}`);
  await checkWritable(document);
  await checkDecoded(document, model.file.text);
  if (document.version !== version) throw changedRefusal(document);
  await saveRule(call.services.settings, ruled, spec);
  const status = `Kept sorted: ${describeSpec(spec)}`;
  return fix(call, snapshotOf(call, document), ruled.name ?? model.file.profile.fileName, {
    done: () => status,
    idle: status,
  });
});

export const stopKeepingSorted = command(SORT_CHECKS, async (call) => {
  const { target, ruled } = await ruledListOf(call);
  if (!target.keeper) throw new Refusal("No rule keeps this list sorted.");
  showStatus(`Removed the rule for ${(await deleteRules(call.services.settings, ruled)).join(", ")}`);
  return UNCHANGED;
});

export const fixAllCommand = command({}, async (call) =>
  fix(call, snapshotOf(call, await documentOf(call)), call.addresses[0]?.list ?? call.list),
);

async function fix(call: Call, snapshot: Snapshot, name: string | undefined, ownWording?: Wording): Promise<Result> {
  const { prepared, wording, error } = await fixAll(snapshot.model, name, call.task);
  const result = await commit(call, [{ snapshot, ...prepared }], ownWording ?? wording);
  if (error === undefined) return result;
  showError(error);
  return { ...result, error };
}

/** The whole, named list that a rule would be about. */
async function ruledListOf(call: Call): Promise<{ target: EditorTarget; ruled: RuledList }> {
  let target = await soleTargetOf(call, { picksOnly: true }).catch((refusal: unknown) => wholeFileOr(call, refusal));
  if (target.keeper?.by === "markers")
    throw new Refusal("This list is kept sorted by its keep-sorted markers. Change or delete those instead.");
  const { snapshot } = target;
  const { file } = snapshot.model;
  const { format } = file.profile;
  const isLines = target.list.info.kind === "lines" && isLinesToRules(format);
  if (isLines && (format.dialect.kind !== "code" || file.profile.isOneList !== "never"))
    target = await targetOf(snapshot, await file.lines(), []);
  const name = target.keeper ? target.keeper.name : await file.nameOf(target.list);
  if (name === undefined)
    throw new Refusal(
      "A rule needs a list with a name, or a whole file. Put keep-sorted markers around this one instead.",
    );
  const isWhole = target.list.info.kind === "lines";
  const isSole = isWhole || (await soleList(file))?.info.name === name;
  return { target, ruled: { uri: snapshot.document.uri, name: isWhole ? undefined : name, isSole } };
}

/** A rule may keep a whole file of lines in which a cursor finds no list. */
async function wholeFileOr(call: Call, refusal: unknown): Promise<EditorTarget> {
  if (!(refusal instanceof Refusal) || call.list !== undefined || call.addresses.length > 0) throw refusal;
  const snapshot = snapshotOf(call, await documentOf(call));
  const { file } = snapshot.model;
  const { format } = file.profile;
  if (format.kind !== "text" || format.dialect.kind === "code" || file.conflicts.length > 0) throw refusal;
  return targetOf(snapshot, await file.lines(), []);
}

async function askOrder(call: Call, followed: SortSpec, orders: readonly Order[]): Promise<SortSpec> {
  const others = orders
    .filter((order) => order !== followed.order || followed.descending)
    .map((order): SortSpec => ({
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
