import * as vscode from "vscode";
import { reasonsFor, resolveConflicts, resolveFromVersions, type Resolutions } from "../../service/conflicts";
import { SIDES } from "../../service/merging";
import { findConflicts } from "../../text/conflicts";
import { counted, grouped, Refusal } from "../../text/refusal";
import { openDocument } from "../../workspace/files";
import { mergeResultOf, stagedTextOf, unmergedFiles } from "../../workspace/git";
import { showError } from "../../workspace/messages";
import { displayPath } from "../../workspace/paths";
import { commit } from "../running/apply";
import { Call, command, type Command, type Result } from "../running/call";
import { snapshotOf, type Snapshot } from "../running/target";

/** What Source Control passes for a file, and for a group of files. */
interface ScmRow {
  readonly resourceUri?: unknown;
  readonly resourceStates?: readonly ScmRow[];
}

function urisOf(row: unknown): vscode.Uri[] {
  const { resourceUri, resourceStates } = (row ?? {}) as ScmRow;
  if (resourceUri instanceof vscode.Uri) return [resourceUri];
  return Array.isArray(resourceStates) ? resourceStates.flatMap(urisOf) : [];
}

/** For the rows of Source Control, or a file that is named or shown in conflict, or else for all of the repository. */
export const resolveConflictsCommand: Command = {
  run(call, passed) {
    const rows = passed.flatMap(urisOf);
    const own = command({}, async () => {
      if (rows.length > 0) return resolveFiles(call, rows);
      const shown = vscode.window.activeTextEditor?.document;
      const inMergeEditor = mergeResultOf(vscode.window.tabGroups.activeTabGroup.activeTab);
      const named = call.addresses[0]?.uri ?? call.uri ?? (passed[0] instanceof vscode.Uri ? passed[0] : undefined);
      const file =
        named ?? inMergeEditor ?? (shown && findConflicts(shown.getText()).length > 0 ? shown.uri : undefined);
      const unmerged = named ? [] : await call.task.wait(unmergedFiles());
      if (!file && unmerged.length === 0) throw new Refusal(shown ? NO_CONFLICT : "No file is in conflict.");
      const result = await resolveFiles(call, file ? [file] : unmerged);
      if (file)
        offerOthers(
          call,
          unmerged.filter((uri) => uri.toString() !== file.toString()),
        );
      return result;
    });
    return own.run(call, rows.length > 0 ? [] : passed);
  },
};

const NO_CONFLICT = "This file has no merge conflict.";

function offerOthers(call: Call, others: readonly vscode.Uri[]): void {
  if (others.length === 0) return;
  const title = "Resolve Their Lists";
  const message = vscode.window.showInformationMessage(
    `Git has ${counted(others.length, "more file")} in conflict.`,
    title,
  );
  void call.offer(message, new Map([[title, (again) => resolveFiles(again, others)]]));
}

/** All files are changed in one undo step. Nothing is saved or staged. */
async function resolveFiles(call: Call, uris: readonly vscode.Uri[]): Promise<Result> {
  const resolved: (Resolutions & { snapshot: Snapshot })[] = [];
  const remarks: string[] = [];
  const isOne = uris.length === 1;
  for (const uri of uris) {
    try {
      const own = await resolutionsOf(call, uri);
      resolved.push(own);
      if (own.left.length > 0) remarks.push(isOne ? reasonsFor(own) : `${displayPath(uri)}: ${reasonsFor(own)}`);
    } catch (error) {
      if (isOne || !(error instanceof Refusal)) throw error;
      remarks.push(`${displayPath(uri)}: ${error.reason}`);
    }
  }
  const changed = resolved.filter(({ count }) => count > 0);
  const count = changed.reduce((sum, each) => sum + each.count, 0);
  const where = isOne ? "" : ` in ${counted(changed.length, "file")}`;
  const merged = `Merged ${counted(count, "conflict")}${where}${changed.every(({ hasBase }) => hasBase) ? "" : ", and kept every item of both sides"}`;
  const result = await commit(
    call,
    changed.map(({ snapshot, change }) => ({ snapshot, change, outcomes: [] })),
    merged,
  );
  if (remarks.length === 0) return result;
  const error = `${merged}, and left ${isOne ? grouped(resolved[0]!.left.length) : counted(remarks.length, "file")}. ${remarks.join(" ")}`;
  showError(error);
  return { ...result, error };
}

/** The whole merge where git has its versions and it leaves no conflict; else each conflict by itself, which keeps all edits. */
async function resolutionsOf(call: Call, uri: vscode.Uri): Promise<Resolutions & { snapshot: Snapshot }> {
  await call.services.settings.load(uri);
  const snapshot = snapshotOf(call, await openDocument(uri));
  const { model } = snapshot;
  const [base, ours, theirs] = await call.task.wait(
    Promise.all(SIDES.map((side) => stagedTextOf(uri, side, model.file.eol))),
  );
  const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
  const isInMergeEditor = tabs.some((tab) => mergeResultOf(tab)?.toString() === uri.toString());
  const versions = ours !== undefined && theirs !== undefined ? { base: base ?? "", ours, theirs } : undefined;
  const whole = versions && (await call.task.wait(resolveFromVersions(model, versions, isInMergeEditor)));
  if (whole) return { ...whole, snapshot };
  if (model.file.conflicts.length > 0) return { ...(await resolveConflicts(model, call.task, base)), snapshot };
  throw new Refusal(
    isInMergeEditor ? "Its result has been edited, or the sides differ in more than the items of lists." : NO_CONFLICT,
  );
}
