import * as vscode from "vscode";
import type { SourceFile } from "../../document/source-file";
import type { Check } from "../../operations/checks";
import type { Mending } from "../../rules/in-step/fix";
import type { WrittenStepRule } from "../../rules/in-step/step-rules";
import type { ItemChoice } from "../../rules/in-step/steps";
import { arrayOf, flag, text } from "../../service/arguments";
import { bringInStep, nameInRule, nameTreeOf, parseStepRule, previewOfLink, STEP_CHECKS } from "../../service/in-step";
import { globOf } from "../../service/settings";
import { counted, Refusal, unlessRefused } from "../../text/refusal";
import { asLabel, showError, showStatus, withoutIcons } from "../../workspace/messages";
import { fileNameOf } from "../../workspace/paths";
import { homeForNewRules } from "../../workspace/rule-homes";
import { pick } from "../prompts/ask";
import { askStepRule } from "../prompts/step-rule-prompt";
import { commit } from "../running/apply";
import { Call, command, UNCHANGED } from "../running/call";
import { documentOf, snapshotOf, targetsOf } from "../running/target";

const itemChoice: Check<ItemChoice> = (value, name) => (value === "all" ? value : arrayOf(arrayOf(text))(value, name));

/** Without arguments, it adds all that is missing and follows the order. Only a request removes. */
export const bringInStepCommand = command({ add: itemChoice, remove: itemChoice, order: flag }, async (call, args) => {
  const snapshot = snapshotOf(call, await documentOf(call));
  const mending: Mending = Object.keys(args).length > 0 ? args : { add: "all", order: true };
  const {
    change,
    refusals: [error],
  } = await bringInStep(snapshot.model, mending, call.task);
  if (error !== undefined && change.edits.length === 0) throw new Refusal(error);
  const idle = mending.remove ? "There is nothing that can be removed" : "Nothing is missing";
  const result = await commit(
    call,
    [{ snapshot, change, outcomes: [] }],
    change.edits.length > 0 ? "Brought in step" : idle,
  );
  if (error !== undefined) showError(error);
  return error === undefined ? result : { ...result, error };
});

const { files: _files, list: _list, ...OPTION_CHECKS } = STEP_CHECKS;

export const keepInStepCommand = command({ ...OPTION_CHECKS, files: STEP_CHECKS.files }, async (call, args) => {
  const { settings, models } = call.services;
  const { document, model } = snapshotOf(call, await documentOf(call));
  const { uri } = document;
  if (!vscode.workspace.getWorkspaceFolder(uri))
    throw new Refusal("A rule is stored with a workspace folder, and this file is in none.");
  const home = await homeForNewRules(settings, uri);
  const list = call.list ?? (await listMeant(call, model.file));
  const own = { ...(list !== undefined && { list }), ...args };
  const ruleFor = (more: Pick<WrittenStepRule, "like"> & Partial<WrittenStepRule>): WrittenStepRule => ({
    files: globOf(home.pathOf(uri)),
    ...own,
    ...more,
  });
  const preview = async (written: WrittenStepRule): Promise<string> => {
    const rule = { ...parseStepRule(written), home: home.folderFrom(uri) };
    const source = rule.like.file.replaceAll("{name}", () => fileNameOf(uri));
    if (source === home.pathOf(uri) && !args.files) throw new Refusal("A file cannot follow itself.");
    return previewOfLink(model.file, { rule, source }, models.sourceReaderFor(uri));
  };
  const rule = args.like
    ? ruleFor({ like: args.like as WrittenStepRule["like"] })
    : await askStepRule(call, { uri, file: model.file, list, home, ruleFor, preview });
  const state = await preview(rule);
  await home.add([rule]);
  showStatus(`Kept in step with ${rule.like.file}: ${state}`);
  return UNCHANGED;
});

/** The list at the cursor or of the row. In a file that is one mapping, a cursor anywhere means all of it. */
async function listMeant(call: Call, file: SourceFile): Promise<string | undefined> {
  const whole = await unlessRefused(() => nameTreeOf(file, undefined));
  const isRow = call.addresses[0]?.reference !== undefined;
  if (whole && !isRow && (call.uri || call.addresses.length > 0)) return undefined;
  const [target] = (whole ? await unlessRefused(() => targetsOf(call)) : await targetsOf(call)) ?? [];
  const name =
    target && (await (whole ? unlessRefused(() => nameInRule(file, target.list)) : nameInRule(file, target.list)));
  if (name === undefined || !whole || isRow || whole.list!.isSameAs(target!.list)) return name;
  const choices = [
    { label: "The whole file", description: counted(whole.items.length, "item"), name: undefined },
    { label: withoutIcons(asLabel(name)), description: counted(target!.list.count, "item"), name },
  ];
  return (await pick(call, choices, { title: "Keep in Step With", placeHolder: "Which list is to follow another?" }))
    .name;
}
