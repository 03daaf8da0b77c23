import * as vscode from "vscode";
import type { SortSpec } from "../../operations/sort-spec";
import { ACTIONS, detectOrder, messageFor, placeOf, soleList, widened } from "../../service/actions";
import { describeSpec, flag, SORT_CHECKS } from "../../service/arguments";
import { fixNamed } from "../../service/fix-all";
import { checkNotMarked, keepingOf, planKeeping, specMeant, type Keeping } from "../../service/keeping";
import { planAction } from "../../service/plan";
import { ruleText } from "../../service/suggestions";
import { Refusal } from "../../text/refusal";
import { changedRefusal, checkDecoded, checkWritable } from "../../workspace/guards";
import { showError, showStatus, withoutIcons } from "../../workspace/messages";
import { displayPath } from "../../workspace/paths";
import { deleteRules, saveRule, widerRules, type RuledList } from "../../workspace/rule-store";
import { pick } from "../prompts/ask";
import { askKeptOrder } from "../prompts/kept-order-picker";
import { commit, throwIfRefused } from "../running/apply";
import { Call, command, UNCHANGED, type Result } from "../running/call";
import { documentOf, snapshotOf, targetOf, targetsOf, type EditorTarget } from "../running/target";

export const keepSorted = command({ ...SORT_CHECKS, force: flag }, async (call, { force, ...args }) => {
  const target = await meantTargetOf(call, args);
  const keeping = await keepingOf(target);
  if (keeping.by === "rule" && !vscode.workspace.getWorkspaceFolder(target.snapshot.document.uri))
    throw new Refusal("A rule is stored with a workspace folder, and this file is in none.");
  return keep(call, force ? { ...target, mandate: "forced" } : target, keeping, args);
});

async function keep(call: Call, target: EditorTarget, keeping: Keeping, args: SortSpec): Promise<Result> {
  const { snapshot } = target;
  const { document, version, model } = snapshot;
  if (!target.keeper) {
    const sorting = await planAction<typeof SORT_CHECKS, EditorTarget>(
      ACTIONS.sort,
      [{ ...target, isEstimate: true }],
      args,
      call.task,
    );
    if (sorting.answers.size > 0)
      throwIfRefused(call, sorting, (again, { targets }) => keep(again, targets[0]!, keeping, args));
  }
  const { locale = model.settings.locale } = args;
  const complete = (spec: SortSpec): SortSpec => {
    const all = { ...spec, ...(target.dates && { dates: target.dates }), ...args };
    return all.order === "locale" ? { ...all, locale } : all;
  };
  const followed = args.order ? {} : await call.task.run(detectOrder(target.list, locale));
  const meant = call.asker === "person" ? await specMeant(target, keeping) : followed;
  const isPlain = meant.order === "ordinal" && !meant.key && keeping.by === "rule";
  const spec = call.isScripted
    ? complete(isPlain ? followed : meant)
    : await askKeptOrder(call, target, keeping, [meant, { ...followed, key: meant.key }].map(complete));
  const { change } = await planKeeping(model, keeping, spec, call.task);
  await checkWritable(document);
  await checkDecoded(document, model.file.text);
  if (document.version !== version) throw changedRefusal(document);
  if (keeping.by === "rule") await saveRule(call.services.settings, await ruledListOf(target, keeping.name), spec);
  // Its model has the new rule.
  const ruled = { ...snapshot, model: call.services.models.of(document) };
  return commit(
    call,
    [{ snapshot: ruled, change, outcomes: [] }],
    `Kept sorted: ${describeSpec(spec)} (${placeOf([keeping.list])})`,
  );
}

export const stopKeepingSorted = command(SORT_CHECKS, async (call) => {
  const target = widened(await meantTargetOf(call, {}));
  const { keeper, list } = target;
  if (!keeper) throw new Refusal("No rule keeps this list sorted.");
  checkNotMarked(keeper);
  const { settings } = call.services;
  const ruled = await ruledListOf(target, list.info.kind === "lines" ? undefined : keeper.name);
  const wider = call.isScripted ? [] : await widerRules(settings, ruled);
  const choices = [
    {
      label: `Free only ${withoutIcons(placeOf([list]))}`,
      description: withoutIcons(displayPath(ruled.uri)),
      isWhole: false,
    },
    { label: "Remove the whole rule", detail: withoutIcons(wider.map(ruleText).join(" ")), isWhole: true },
  ];
  const { isWhole } =
    wider.length > 0
      ? await pick(call, choices, { title: "Stop Keeping Sorted", placeHolder: "Its rule keeps other lists too" })
      : choices[0]!;
  await deleteRules(settings, ruled, isWhole);
  showStatus(isWhole ? "Removed the rule" : `No longer kept sorted: ${placeOf([list])}`);
  return UNCHANGED;
});

export const fixAllCommand = command({}, async (call) => {
  const snapshot = snapshotOf(call, await documentOf(call));
  const { prepared, wording, error } = await fixNamed(snapshot.model, call.addresses[0]?.list ?? call.list, call.task);
  const result = await commit(call, [{ snapshot, ...prepared }], messageFor([prepared], wording));
  if (error === undefined) return result;
  showError(error);
  return { ...result, error };
});

async function ruledListOf({ snapshot, model }: EditorTarget, name: string | undefined): Promise<RuledList> {
  const isSole = name === undefined || (await soleList(model.file))?.info.name === name;
  const kept = (await model.kept()).keepers.flatMap((keeper) =>
    keeper.by === "rule" && keeper.name !== name ? (keeper.name ?? []) : [],
  );
  return { uri: snapshot.document.uri, name, isSole, otherKept: name === undefined ? [] : [...new Set(kept)] };
}

/** The list that Sort means. A rule may also keep a whole file of lines in which a cursor finds no list. */
async function meantTargetOf(call: Call, reading: SortSpec): Promise<EditorTarget> {
  try {
    return (await targetsOf(call, { aim: "list", reading, isForced: true, picksOnly: call.addresses.length > 0 }))[0]!;
  } catch (refusal) {
    if (!(refusal instanceof Refusal) || call.list !== undefined || call.addresses.length > 0) throw refusal;
    const snapshot = snapshotOf(call, await documentOf(call));
    const { file } = snapshot.model;
    const { format } = file.profile;
    if (format.kind !== "text" || format.dialect.kind === "code" || file.conflicts.length > 0) throw refusal;
    return { ...(await targetOf(snapshot, await file.lines(), [])), asker: call.asker };
  }
}
