import * as vscode from "vscode";
import type { Action } from "../../engine/actions/action";
import { prepare, type Operation, type Prepared } from "../../engine/prepare";
import { selectionsAfter } from "../../engine/selections";
import { messageFor, type Wording } from "../../engine/wording";
import { isParsed } from "../../formats/format";
import type { Checked, Checks } from "../../operations/checks";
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
  const targets = action.narrow(await targetsOf(call, action.choice(given, call.addresses.length > 0)), given);
  const args = complete ? await complete(call, targets, given) : given;
  const prepared = await prepareDocuments(call, targets, (target) => action.operate(target, args, call.task));
  const index = action.givesIndex ? prepared[0]?.index : undefined;
  return { ...(await commit(call, prepared, action.wording)), ...(index !== undefined && { index }) };
}

/** Carries out `operation` on every target, as one edit. */
export async function apply(
  call: Call,
  targets: readonly EditorTarget[],
  operation: Operation<EditorTarget>,
  wording: Wording,
): Promise<Result> {
  return commit(call, await prepareDocuments(call, targets, operation), wording);
}

export async function prepareDocuments(
  call: Call,
  targets: readonly EditorTarget[],
  operation: Operation<EditorTarget>,
): Promise<DocumentChange[]> {
  const prepared: DocumentChange[] = [];
  for (const snapshot of new Set(targets.map((target) => target.snapshot))) {
    await checkDecoded(snapshot.document, snapshot.model.file.text);
    const own = targets.filter((target) => target.snapshot === snapshot);
    prepared.push({ snapshot, ...(await prepare(own, operation, call.task)) });
  }
  return prepared;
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
    call.tree.follow(snapshot.document.uri, outcomes[0]?.list.info.name, index);
  }
}
