import * as vscode from "vscode";
import type { SourceFile } from "../../document/source-file";
import { fingerprintOf, followRename } from "../../service/in-step";
import { counted, Refusal, someOf } from "../../text/refusal";
import { openDocument } from "../../workspace/files";
import { checkWritable } from "../../workspace/guards";
import { showError, withoutIcons, withoutLinks } from "../../workspace/messages";
import { displayPath, fileNameOf } from "../../workspace/paths";
import { pick } from "../prompts/ask";
import { commit, type DocumentChange } from "../running/apply";
import { Call, type Result } from "../running/call";
import { snapshotOf } from "../running/target";

interface Renames {
  readonly changes: readonly DocumentChange[];
  /** Why some followers are left as they are. */
  readonly refusals: readonly string[];
}

/**
 * What goes with the edit of a source, if that renames an item. A person is asked first, and all is one undo step.
 * A keybinding or a program waits for no answer, so it gets a button afterwards.
 */
export async function renamesOfFollowers(
  call: Call,
  [edited]: readonly DocumentChange[],
): Promise<readonly DocumentChange[]> {
  const { document, model } = edited!.snapshot;
  if (edited!.change.edits.length === 0 || call.services.settings.rulesLedBy(document.uri).length === 0) return [];
  const find = (by: Call): Promise<Renames> => findRenames(by, document.uri, [model.file, edited!.change.result()]);
  const { changes, refusals } = await find(call);
  const followers = counted(changes.length, "follower");
  if (changes.length === 0) {
    if (refusals.length > 0) showError(`No follower can be renamed. ${refusals[0]}`);
    return [];
  }
  if (call.isScripted) {
    const title = `Rename in ${followers}`;
    const rename = async (again: Call): Promise<Result> =>
      commit(again, (await find(again)).changes, `Renamed in ${followers}`);
    const message = withoutLinks(`Other lists follow ${fileNameOf(document.uri)}, and have the old name.`);
    void call.offer(vscode.window.showInformationMessage(message, title), new Map([[title, rename]]));
    return [];
  }
  const rows = [
    {
      label: `Rename in ${followers} too`,
      description: withoutIcons(someOf(changes.map(({ snapshot }) => displayPath(snapshot.document.uri)))),
      detail: refusals.length > 0 ? withoutIcons(refusals.join(" ")) : undefined,
      changes,
    },
    { label: "Rename only here", changes: [] },
  ];
  return (await pick(call, rows, { title: "Edit Item", placeHolder: "Other lists are kept in step with this one" }))
    .changes;
}

async function findRenames(
  call: Call,
  source: vscode.Uri,
  versions: readonly [SourceFile, SourceFile],
): Promise<Renames> {
  const changes: DocumentChange[] = [];
  const refusals: string[] = [];
  for (const { uri, link } of await call.task.wait(call.services.catalog.followersOf(source))) {
    try {
      // Most edits rename nothing, and open no follower.
      const [before, after] = await Promise.all(versions.map((file) => fingerprintOf(file, [link.rule])));
      if (before === after) continue;
      const snapshot = snapshotOf(call, await openDocument(uri));
      const change = await followRename(snapshot.model, link, versions, call.task);
      if (change) await checkWritable(snapshot.document);
      if (change) changes.push({ snapshot, change, outcomes: [], isFollowing: true });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusals.push(`${displayPath(uri)}: ${error.reason}`);
    }
  }
  return { changes, refusals };
}
