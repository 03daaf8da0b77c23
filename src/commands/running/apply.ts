import * as vscode from "vscode";
import type { Action } from "../../engine/actions/action";
import type { Job } from "../../engine/pipeline";
import type { Prepared } from "../../engine/prepare";
import type { Wording } from "../../engine/wording";
import type { Checked, Checks } from "../../operations/checks";
import { answersTo, messageFor, prepareJob, selectionsAfter, settleJob } from "../../service/actions";
import { isParsed } from "../../service/files";
import { checkDecoded } from "../../workspace/guards";
import { showStatus } from "../../workspace/messages";
import { rangesOf } from "../../workspace/positions";
import { write } from "../../workspace/writer";
import { command, type Call, type Command, type Result } from "./call";
import { isRevealed } from "./reveal";
import { targetsOf, type EditorTarget, type Snapshot } from "./target";

/** The checked edits of one document. */
export interface DocumentChange extends Prepared {
  readonly snapshot: Snapshot;
}

/** Asks for the arguments that an action lacks. */
export type Completion<Shape extends Checks> = (
  call: Call,
  targets: readonly EditorTarget[],
  args: Checked<Shape>,
) => Promise<Checked<Shape>>;

/** The command that runs `action` in the editor. */
export function actionCommand<Shape extends Checks>(action: Action<Shape>, complete?: Completion<Shape>): Command {
  return command(action.checks, (call, args) => runAction(call, action, args, complete));
}

export async function runAction<Shape extends Checks>(
  call: Call,
  action: Action<Shape>,
  given: Checked<Shape>,
  complete?: Completion<Shape>,
): Promise<Result> {
  const job = await settleJob<Shape, EditorTarget>(action, given, {
    isAddressed: call.addresses.length > 0,
    findTargets: (options) => targetsOf(call, options),
    completeArguments: complete && ((targets, args) => complete(call, targets, args)),
  });
  return runJob(call, job, action);
}

/** Prepares a job and writes it, as one edit. Where a verdict refuses it, the message gets a button that insists. */
export async function runJob(
  call: Call,
  job: Job<EditorTarget>,
  presentation: Pick<Action, "wording" | "anyway"> & {
    readonly givesIndex?: boolean;
    /** Shows the changes before they are written, and throws to call them off. */
    confirm?(call: Call, changes: readonly DocumentChange[]): Promise<void>;
  },
): Promise<Result> {
  const { wording, anyway, givesIndex, confirm } = presentation;
  call.answersTo = (refusal) =>
    new Map(
      Array.from(answersTo(refusal, job, anyway), ([title, next]) => [
        title,
        (again) => runJob(again, next, presentation),
      ]),
    );
  for (const { document, model } of new Set(job.targets.map(({ snapshot }) => snapshot)))
    await checkDecoded(document, model.file.text);
  const changes = (await prepareJob(job, call.task)).map((change) => ({ ...change, snapshot: change.target.snapshot }));
  await confirm?.(call, changes);
  const index = givesIndex ? changes[0]?.index : undefined;
  return { ...(await commit(call, changes, wording)), ...(index !== undefined && { index }) };
}

export async function commit(call: Call, prepared: readonly DocumentChange[], wording: Wording): Promise<Result> {
  const changing = prepared.filter(({ change }) => change.edits.length > 0);
  call.task.checkpoint();
  call.task.rest();
  if (changing.length > 0) await writeAndFollow(call, changing);
  showStatus(messageFor(prepared, wording));
  return { changed: changing.length > 0 };
}

async function writeAndFollow(call: Call, changing: readonly DocumentChange[]): Promise<void> {
  const wasRevealed = changing.map(({ snapshot }) => snapshot.editor && isRevealed(snapshot.editor));
  await write(
    changing.map(({ snapshot, change }) => ({ ...snapshot, text: snapshot.model.file.text, edits: change.edits })),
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
  });
  const [{ snapshot, outcomes, index }] = changing as [DocumentChange];
  if (call.addresses.length > 0 && index !== undefined && !outcomes[0]?.list.isPart) {
    call.tree.follow(call.addresses[0]!, snapshot.document.uri, outcomes[0]?.list.info.name, index);
  }
}
