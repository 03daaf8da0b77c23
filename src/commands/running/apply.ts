import * as vscode from "vscode";
import type { Action } from "../../engine/actions/action";
import type { Job } from "../../engine/pipeline";
import type { Prepared } from "../../engine/prepare";
import type { Target } from "../../engine/targets";
import type { Checked, Checks } from "../../operations/checks";
import { afterEdits, placeOf, selectionsAfter, settleJob } from "../../service/actions";
import { isParsed } from "../../service/files";
import { nearChoiceOf, planJob, type Plan, type Presentation } from "../../service/plan";
import { counted } from "../../text/refusal";
import { checkDecoded } from "../../workspace/guards";
import { showStatus, withoutLinks } from "../../workspace/messages";
import { rangesOf } from "../../workspace/positions";
import { write } from "../../workspace/writer";
import { Address, type TreeChange } from "./address";
import { command, type Answers, type Call, type Command, type Result } from "./call";
import { highlight } from "./highlight";
import { bringToFront, isRevealed } from "./reveal";
import { targetsOf, type EditorTarget, type Snapshot } from "./target";

/** The checked edits of one document. */
export interface DocumentChange extends Prepared {
  readonly snapshot: Snapshot;
  readonly isFollowing?: boolean;
}

/** Asks for the arguments that an action lacks. It may also tell the targets how typed text is to be read. */
export type Completion<Shape extends Checks> = (
  call: Call,
  targets: readonly EditorTarget[],
  args: Checked<Shape>,
) => Promise<Checked<Shape> & Pick<Target, "reading">>;

/** The command that runs `action` in the editor. */
export function actionCommand<Shape extends Checks>(
  action: Action<Shape> & EditorPresentation,
  complete?: Completion<Shape>,
): Command {
  return command(action.checks, (call, args) => runAction(call, action, args, complete));
}

export async function runAction<Shape extends Checks>(
  call: Call,
  action: Action<Shape>,
  given: Checked<Shape>,
  complete?: Completion<Shape>,
): Promise<Result> {
  const isForced = "force" in given && given.force === true;
  const job = await settleJob<Shape, EditorTarget>(action, given, {
    isAddressed: call.addresses.length > 0,
    findTargets: (options) => targetsOf(call, { ...options, isForced }),
    completeArguments: complete && ((targets, args) => complete(call, targets, args)),
  });
  const plan = await acceptedPlan(call, job, action);
  const result = await writePlan(call, plan, action);
  if (!result.changed && action.wording.needsSeveral) await offerNearChoice(call, job, action, plan.message);
  return result;
}

interface EditorPresentation extends Presentation {
  /** Shows the changes before they are written, and throws to call them off. */
  confirm?(call: Call, changes: readonly DocumentChange[]): Promise<void>;
  /** The changes of other files that are written with them. */
  accompany?(call: Call, changes: readonly DocumentChange[]): Promise<readonly DocumentChange[]>;
}

/** Plans a job and writes it, as one edit. */
export async function runJob(call: Call, job: Job<EditorTarget>, presentation: EditorPresentation): Promise<Result> {
  return writePlan(call, await acceptedPlan(call, job, presentation), presentation);
}

/** The plan of a job. A refusal is thrown, and gets a button for each way to go on. */
async function acceptedPlan(
  call: Call,
  job: Job<EditorTarget>,
  presentation: EditorPresentation,
): Promise<Plan<EditorTarget>> {
  for (const { document, model } of new Set(job.targets.map(({ snapshot }) => snapshot)))
    await checkDecoded(document, model.file.text);
  const plan = await planJob(job, presentation, call.task);
  throwIfRefused(call, plan, (again, next) => runJob(again, next, presentation));
  return plan;
}

async function writePlan(call: Call, plan: Plan<EditorTarget>, presentation: EditorPresentation): Promise<Result> {
  const changes = plan.changes.map((change) => ({ ...change, snapshot: change.target.snapshot }));
  await presentation.confirm?.(call, changes);
  const others = (await presentation.accompany?.(call, changes)) ?? [];
  const message = others.length > 0 ? `${plan.message}, and ${counted(others.length, "other file")}` : plan.message;
  return {
    ...(await commit(call, [...changes, ...others], message)),
    ...(plan.index !== undefined && { index: plan.index }),
  };
}

/** `goOn` is what a button on the refusal does with the job that it stands for. */
export function throwIfRefused(
  call: Call,
  { refusal, answers }: Plan<EditorTarget>,
  goOn: (again: Call, job: Job<EditorTarget>) => Promise<Result>,
): void {
  if (!refusal) return;
  call.answers = new Map(Array.from(answers, ([title, job]) => [title, (again) => goOn(again, job)]));
  throw refusal;
}

/** Where there was nothing to do, a button offers the other list at the cursor, if there is something to do in that. */
async function offerNearChoice(
  call: Call,
  job: Job<EditorTarget>,
  action: Presentation,
  message: string,
): Promise<void> {
  const near = job.targets.length === 1 ? await nearChoiceOf(job.targets[0]!) : undefined;
  const instead = near && { ...job, targets: [near] };
  if (!instead || !(await planJob(instead, action, call.task)).isChanging) return;
  const title = `Sort ${placeOf([near.list])}`;
  const answers: Answers = new Map([[title, (again) => runJob(again, instead, action)]]);
  void call.offer(vscode.window.showInformationMessage(withoutLinks(`${message}.`), title), answers);
}

export async function commit(call: Call, prepared: readonly DocumentChange[], message: string): Promise<Result> {
  const changing = prepared.filter(({ change }) => change.edits.length > 0);
  call.task.checkpoint();
  call.task.rest();
  if (changing.length > 0) await writeAndFollow(call, changing);
  showStatus(message);
  return { changed: changing.length > 0 };
}

async function writeAndFollow(call: Call, changing: readonly DocumentChange[]): Promise<void> {
  const wasRevealed = changing.map(({ snapshot }) => snapshot.editor && isRevealed(snapshot.editor));
  if (isFromTree(call)) await bringToFront(changing.findLast(({ isFollowing }) => !isFollowing)!.snapshot.document);
  await write(
    changing.map(({ snapshot, change, isFollowing }) => ({
      ...snapshot,
      isFollowing,
      text: snapshot.model.file.text,
      edits: change.edits,
    })),
  );
  changing.forEach((each, at) => {
    const { document, model, version, editor, selections } = each.snapshot;
    if (document.version !== version + 1) return;
    if (isParsed(model.file.profile.format)) call.services.models.adopt(document, model.withFile(each.change.result()));
    if (!editor) return;
    const spans = selectionsAfter(selections, each, wasRevealed[at] ?? false);
    editor.selections = rangesOf(model.file.text, spans, each.change.edits).map(
      ({ start, end }) => new vscode.Selection(start, end),
    );
    highlight(editor, model.file.text, each.change.edits);
  });
  if (isFromTree(call)) call.tree.follow(call.addresses, treeChangeOf(call.addresses[0]!, changing[0]!));
}

const isFromTree = ({ addresses }: Call): boolean => addresses[0] !== undefined && "section" in addresses[0];

function treeChangeOf({ reference }: Address, { snapshot, change, outcomes, index }: DocumentChange): TreeChange {
  const { list, rewrite = {} } = outcomes[0] ?? {};
  const { removed = [], follow, order } = rewrite;
  const wasOnItems = outcomes[0]?.picked.length;
  // Several rows are a part of their list, and count from the first of them.
  const offset = list?.isPart ? list.cellIndex(0) : 0;
  const next = list && wasOnItems && removed.length > 0 && !order ? offset + removed[0]! : undefined;
  return {
    uri: snapshot.document.uri,
    reference: reference && afterEdits(reference, change.edits),
    index: next ?? (list?.isPart ? undefined : index),
    keepsRows: follow !== undefined && outcomes.length === 1,
  };
}
