import type { Span } from "../core/indexes";
import { NOT_FOUND } from "../core/string-store";
import { patientRunner } from "../core/work";
import { stretchOf } from "../document/choice/as-text";
import type { ChoiceOptions } from "../document/choice/choice";
import { wholeTextAs } from "../document/choice/choose";
import type { FileFacts } from "../document/profile";
import { SourceFile } from "../document/source-file";
import type { Action, ActionReport } from "../engine/actions/action";
import { ACTIONS, type ActionId } from "../engine/actions/table";
import { settleJob } from "../engine/pipeline";
import type { Prepared } from "../engine/prepare";
import { selectionsAfter } from "../engine/selections";
import { checkUnnamed, targetsAt, toTarget, type Target } from "../engine/targets";
import { messageFor, remarksOn, type Wording } from "../engine/wording";
import { List } from "../list/list";
import { objectOf, text } from "../operations/checks";
import type { Asker } from "../operations/sort-spec";
import { KeptFile } from "../rules/kept-file";
import type { FolderSettings } from "../rules/settings";
import type { Edit } from "../text/edits";
import type { Source } from "../text/lines";
import { fixNamed } from "./fix-all";
import { planJob, reportOn } from "./plan";

export interface ListRequest {
  readonly command: ActionId | "fixAll";
  /** The command's arguments, `list` among them. They are checked here. */
  readonly args?: unknown;
  /** Cursors and selections. Without any, the request means the list that it names, or the file's only one. */
  readonly selections?: readonly Span[];
  /** A `program`, unless the selections are those of a `person` in an editor. */
  readonly asker?: Asker;
}

export interface Answer {
  /** None if nothing changes. */
  readonly edits: readonly Edit[];
  /** The file after the edits. */
  result(): KeptFile;
  /** The request's selections after the edits. */
  selections(): readonly Span[];
  readonly index?: number;
  /** What was done, for people. */
  readonly message: string;
  /** The guesses and losses that the message ends with. */
  readonly remarks: readonly string[];
  /** Of an action that changes nothing. */
  readonly report?: ActionReport;
  /** Why `fixAll` left some lists as they are, though it fixed others. */
  readonly error?: string;
}

/** The editor-free call: what a command does to a text. It throws a `Refusal` where an editor would show one. */
export function perform(
  source: Source,
  facts: FileFacts,
  settings: FolderSettings,
  request: ListRequest,
): Promise<Answer> {
  return performOn(KeptFile.open(source, facts, settings), request);
}

/** As `perform`, for a file that is open already. */
export async function performOn(model: KeptFile, request: ListRequest, runner = patientRunner): Promise<Answer> {
  const { command, selections = [], asker = "program" } = request;
  const action: Action | undefined = command === "fixAll" ? undefined : ACTIONS[command];
  const { list: name, ...args } = objectOf({ ...action?.checks, list: text })(request.args ?? {}, "The argument");
  const answer = (prepared: Prepared, wording: Wording): Answer => ({
    edits: prepared.change.edits,
    result: () => model.withFile(prepared.change.result()),
    selections: () => selectionsAfter(selections, prepared, false),
    message: messageFor([prepared], wording),
    remarks: remarksOn(prepared.outcomes),
  });
  if (!action) {
    const { prepared, wording, error } = await fixNamed(model, name, runner);
    return { ...answer(prepared, wording), error };
  }
  const findTargets = async (options: ChoiceOptions): Promise<Target[]> => {
    if (name === undefined && selections.length > 0) return targetsAt(model, selections, options, asker);
    return [await namedTarget(model, name, options, "program", "force" in args && args.force === true)];
  };
  const job = await settleJob(action, args, { findTargets });
  const report = await reportOn(action, job.targets, args, runner);
  const { changes, refusal, index } = await planJob(job, action, runner);
  if (refusal) throw refusal;
  const prepared = changes[0]!;
  const done = { ...answer(prepared, action.wording), index, report };
  if (command !== "find" || done.index === NOT_FOUND) return done;
  const { token, tokenEnd } = prepared.outcomes[0]!.list.cell(done.index!);
  return { ...done, selections: () => [{ start: token, end: tokenEnd }] };
}

/** The list called `name`, or without one the file's only list. */
export async function namedTarget(
  model: KeptFile,
  name: string | undefined,
  options: ChoiceOptions,
  asker: Asker,
  isForced = false,
): Promise<Target> {
  const { reading } = options;
  const whole = name === undefined ? await unnamedText(model.file, options) : undefined;
  if (whole) return toTarget(model, { list: whole, picked: [] }, asker);
  const target = await toTarget(model, { list: await model.listCalled(name, reading), picked: [] }, asker);
  if (name === undefined && asker === "program" && !isForced) checkUnnamed(target);
  return target;
}

/** All of a file, for an action that reads text: one that only looks, or any where the file has no list to name. */
async function unnamedText(file: SourceFile, options: ChoiceOptions): Promise<List | undefined> {
  const plain = await wholeTextAs(file, { ...options, aim: undefined });
  if (plain || !options.takesText) return plain;
  const takesAll = options.takesAllLines === true || (await file.namedLists()).length === 0;
  return takesAll ? stretchOf(file, { start: 0, end: file.text.length }) : undefined;
}
