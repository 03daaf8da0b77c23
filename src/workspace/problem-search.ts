import * as vscode from "vscode";
import { groupBy } from "../core/groups";
import { patientRunner, type Runner } from "../core/work";
import { problemsOf } from "../service/problems";
import { TEAM_FILE } from "../service/settings";
import { messageOf } from "../text/refusal";
import { Catalog } from "./catalog";
import { Debouncer } from "./debounce";
import { statOf } from "./files";
import { withoutIgnored } from "./gitignore";
import { mayHaveMarker } from "./marker-glimpse";
import { Models } from "./models";
import { fileNameOf, folderPathOf, openDocumentOf } from "./paths";
import { Problems } from "./problems";
import { Settings } from "./settings";
import { cancellingRunner, pauser } from "./task";

export interface SearchResult {
  readonly fileCount: number;
  /** For each file that has problems, how many. */
  readonly problemCounts: readonly number[];
}

const QUIET_MS = 300;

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
      readonly catalog: Catalog;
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
  async searchAll(runner: Runner, report: (done: number, total: number) => void): Promise<SearchResult> {
    const { catalog, settings } = this.services;
    const all = await runner.wait(Promise.resolve(catalog.allFiles()));
    const uris = await runner.wait(withoutIgnored(all, undefined, true));
    const homes = new Set(all.filter((uri) => uri.path.endsWith(`/${TEAM_FILE}`)).map(folderPathOf));
    const problemCounts: number[] = [];
    const pause = pauser();
    let done = 0;
    for (const own of groupBy(uris, (uri) => uri.authority + folderPathOf(uri)).values()) {
      const root = vscode.workspace.getWorkspaceFolder(own[0]!)!.uri;
      const teamFile = root.with({ path: nearestHome(folderPathOf(own[0]!), homes, root) + TEAM_FILE });
      await settings.load(teamFile);
      const folderSettings = settings.of(teamFile);
      const rootLength = root.path.replace(/\/?$/, "/").length;
      const unsaved = new Set(vscode.workspace.textDocuments.flatMap(({ isDirty, uri }) => (isDirty ? uri.path : [])));
      for (const uri of own) {
        const hasRule = folderSettings.rulesFor({ path: uri.path.slice(rootLength) }).length > 0;
        const isWanted = hasRule || unsaved.has(uri.path) || mayHaveMarker(uri);
        const count = isWanted && (await isWanted) ? await this.check(uri, hasRule, runner) : 0;
        if (count > 0) problemCounts.push(count);
        const paused = pause();
        if (paused) await paused;
      }
      report((done += own.length), uris.length);
    }
    return { fileCount: uris.length, problemCounts };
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
    const hasRule = settings.rulesFor(uri).length > 0;
    if (hasRule || (await mayHaveMarker(uri))) await this.check(uri, hasRule, patientRunner);
  }

  /** Shows the problems of one file, and returns how many it has. */
  private async check(uri: vscode.Uri, hasRule: boolean, runner: Runner): Promise<number> {
    const { models, problems } = this.services;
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

/** The nearest of `homes` at or above a folder, or else the workspace folder. */
function nearestHome(folder: string, homes: ReadonlySet<string>, root: vscode.Uri): string {
  let inner = folder;
  while (!homes.has(inner) && inner.length > root.path.length + 1) inner = inner.replace(/[^/]*\/$/, "");
  return inner;
}
