import * as vscode from "vscode";
import { patientRunner, type Runner } from "../core/work";
import { problemsOf } from "../service/problems";
import { TEAM_FILE } from "../service/settings";
import { messageOf } from "../text/refusal";
import { Debouncer } from "./debounce";
import { statOf } from "./files";
import { withoutIgnored } from "./gitignore";
import { mayHaveMarker } from "./marker-glimpse";
import { Models } from "./models";
import { fileNameOf, openDocumentOf, parentOf, pathInFolder } from "./paths";
import { Problems } from "./problems";
import { Settings } from "./settings";
import { cancellingRunner, pauser } from "./task";
import { isExcluded, walk } from "./walk";

export interface SearchResult {
  readonly fileCount: number;
  /** For each file that has problems, how many. */
  readonly problemCounts: readonly number[];
}

const QUIET_MS = 300;
const FILES_AT_ONCE = 16;

/** Finds the problems that `check` would: in every file that git does not ignore, and that has a rule or a marker. */
export class ProblemSearch implements vscode.Disposable {
  private first: Promise<unknown> | undefined;
  private round = 0;
  private readonly debouncer = new Debouncer(QUIET_MS);
  private readonly listeners: vscode.Disposable[] = [this.debouncer];

  constructor(
    private readonly services: {
      readonly settings: Settings;
      readonly models: Models;

      readonly problems: Problems;
    },
  ) {}

  dispose(): void {
    this.round++;
    for (const listener of this.listeners) listener.dispose();
  }

  /** Searches once, and from then on follows the disk and the settings. Resolves when the first search has ended. */
  begin(): Promise<unknown> {
    if (this.first) return this.first;
    const again = (): void => this.debouncer.schedule("all", () => this.inBackground());
    const onFile = (uri: vscode.Uri): void => {
      if (fileNameOf(uri) === ".gitignore") again();
      else if (!/\/(?:node_modules|\.git)\//.test(uri.path))
        this.debouncer.schedule(uri.toString(), () => this.lookAgain(uri, again));
    };
    const watcher = vscode.workspace.createFileSystemWatcher("**/*", false, false, true);
    this.listeners.push(
      watcher,
      watcher.onDidCreate(onFile),
      watcher.onDidChange(onFile),
      this.services.settings.onDidChange(again),
    );
    return (this.first = this.inBackground());
  }

  /** `report` is told of the progress, and throws to end the search. */
  async searchAll(runner: Runner, report: (fileCount: number) => void): Promise<SearchResult> {
    const { settings } = this.services;

    const pause = pauser();
    const unsaved = new Set(
      vscode.workspace.textDocuments.flatMap(({ isDirty, uri }) => (isDirty ? pathInFolder(uri) : [])),
    );
    let fileCount = 0;
    // Reading a file's text waits for the window, so the walk goes on meanwhile.
    const checks: Promise<number>[] = [];
    const beginCheck = async (uri: vscode.Uri, hasRule: boolean): Promise<void> => {
      await checks.at(-FILES_AT_ONCE);
      const check = this.check(uri, hasRule, runner);
      check.catch(() => undefined);
      checks.push(check);
    };
    for (const { uri: root } of vscode.workspace.workspaceFolders ?? []) {
      for await (const { uri: folder, path, home, files } of walk(root)) {
        const teamFile = vscode.Uri.joinPath(home, TEAM_FILE);
        await runner.wait(settings.load(teamFile));
        const own = settings.of(teamFile);
        for (const name of files) {
          const hasRule = own.isRuled({ path: path + name });
          const isWanted = hasRule || unsaved.has(path + name) || mayHaveMarker(folder, name);
          if (isWanted && (await isWanted)) await beginCheck(vscode.Uri.joinPath(folder, name), hasRule);
          const paused = pause();
          if (paused) await paused;
        }
        report((fileCount += files.length));
      }
    }
    return { fileCount, problemCounts: (await Promise.all(checks)).filter((count) => count > 0) };
  }

  private async inBackground(): Promise<void> {
    const round = ++this.round;
    const isOutdated = (): boolean => round !== this.round;
    const checkpoint = (): void => {
      if (isOutdated()) throw new vscode.CancellationError();
    };
    await this.searchAll(cancellingRunner(isOutdated), checkpoint).catch((error: unknown) => {
      if (!isOutdated()) console.error(error);
    });
  }

  /** A folder that is moved in is one event, whatever it holds. */
  private async lookAgain(uri: vscode.Uri, searchAll: () => void): Promise<void> {
    const { settings } = this.services;
    const type = (await statOf(uri))?.type;
    if (type === undefined || openDocumentOf(uri) || (await withoutIgnored([uri])).length === 0) return;
    if (type === vscode.FileType.Directory) return searchAll();
    await settings.load(uri);
    const hasRule = settings.isRuled(uri);
    if (hasRule || (await mayHaveMarker(parentOf(uri), fileNameOf(uri)))) await this.check(uri, hasRule, patientRunner);
  }

  /** Shows the problems of one file, and returns how many it has. */
  async check(uri: vscode.Uri, hasRule: boolean, runner: Runner): Promise<number> {
    const { models, problems } = this.services;
    if (isExcluded(uri)) return 0;
    const version = openDocumentOf(uri)?.version;
    // The problems of a document that is being edited are found anew after each change.
    const isCurrent = (): boolean => openDocumentOf(uri)?.version === version;
    try {
      const model = await models.read(uri);
      const found = await problemsOf(model, runner);
      if (isCurrent()) problems.show(uri, model.file.text, found);
      return found.length;
    } catch (error) {
      if (error instanceof vscode.CancellationError) throw error;
      // An unreadable file is a problem only if a rule expects a list in it.
      if (!hasRule || !(await statOf(uri))) return 0;
      problems.show(uri, "", [{ start: 0, end: 0, kind: "rule", message: messageOf(error) }]);
      return 1;
    } finally {
      models.release(uri);
    }
  }
}
