import * as vscode from "vscode";
import { patientRunner } from "../core/work";
import { fingerprintOf } from "../service/in-step";
import { unlessRefused } from "../text/refusal";
import { Debouncer } from "../workspace/debounce";
import { hasTab } from "../workspace/paths";
import type { Services } from "../workspace/services";
import { pauser } from "../workspace/task";

const QUIET_MS = 400;
/** Reading many closed followers costs several keystrokes, so that waits until the typing has ended. */
const FEW_FOLLOWERS = 5;
const LONG_QUIET_MS = 1500;

/**
 * Checks the followers of a source anew when that changes. While someone types, that happens only if the names are
 * others than before; a save also brings the lines that the problems point to up to date.
 */
export function registerFollowerUpdates({ settings, models, catalog, search }: Services): vscode.Disposable {
  const debouncer = new Debouncer(QUIET_MS);
  const slowDebouncer = new Debouncer(LONG_QUIET_MS);
  const fingerprints = new Map<string, string | undefined>();
  const update = async (source: vscode.Uri, isTyping: boolean): Promise<void> => {
    const key = source.toString();
    const file = await unlessRefused(async () => (await models.read(source)).file);
    const fingerprint = file && (await fingerprintOf(file, settings.rulesLedBy(source)));
    if (isTyping && fingerprints.has(key) && fingerprints.get(key) === fingerprint) return;
    fingerprints.set(key, fingerprint);
    const check = async (uris: readonly vscode.Uri[]): Promise<void> => {
      const pause = pauser();
      for (const uri of uris) {
        if (fingerprints.has(key) && fingerprints.get(key) !== fingerprint) return;
        await search.check(uri, true, patientRunner);
        await pause();
      }
    };
    const followers = (await catalog.followersOf(source)).map(({ uri }) => uri);
    const later = new Set(isTyping && followers.length > FEW_FOLLOWERS ? followers.filter((uri) => !hasTab(uri)) : []);
    slowDebouncer.schedule(key, () => check([...later]));
    await check(followers.filter((uri) => !later.has(uri)));
  };
  const schedule = (uri: vscode.Uri, isTyping = false): void => {
    if (settings.rulesLedBy(uri).length > 0)
      debouncer.schedule(`${isTyping} ${uri.toString()}`, () => update(uri, isTyping));
  };
  const onDisk = async (uri: vscode.Uri): Promise<void> => {
    if (/\/(?:node_modules|\.git)\//.test(uri.path)) return;
    await settings.load(uri);
    schedule(uri);
  };
  const watcher = vscode.workspace.createFileSystemWatcher("**/*");
  return vscode.Disposable.from(
    debouncer,
    slowDebouncer,
    watcher,
    watcher.onDidCreate(onDisk),
    watcher.onDidChange(onDisk),
    watcher.onDidDelete(onDisk),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) schedule(document.uri, true);
    }),
    // Unsaved changes go with the document.
    vscode.workspace.onDidCloseTextDocument(({ uri }) => fingerprints.has(uri.toString()) && schedule(uri, true)),
    settings.onDidChange(() => {
      fingerprints.clear();
      for (const { isDirty, uri } of vscode.workspace.textDocuments) if (isDirty) schedule(uri);
    }),
  );
}
