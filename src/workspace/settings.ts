import * as vscode from "vscode";
import type { Link, StepRule } from "../rules/in-step/step-rules";
import type { Rule } from "../rules/rules";
import type { RawSettings } from "../rules/settings";
import { FolderSettings, rulesLedBy, SECTION, SETTING_NAMES, TEAM_FILE } from "../service/settings";
import { showError } from "./messages";
import { parentOf, pathInFolder } from "./paths";
import { TeamFiles, type FoundTeamFile } from "./team-files";

/** The settings, compiled once for each workspace folder and team file. */
export class Settings implements vscode.Disposable {
  readonly teamFiles = new TeamFiles();
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly byFolder = new Map<string, FolderSettings>();
  private readonly reported = new Set<string>();
  private readonly listeners = vscode.Disposable.from(
    this.changed,
    this.teamFiles,
    this.teamFiles.onDidChange(() => this.reset()),
    vscode.workspace.onDidChangeWorkspaceFolders(() => this.reset()),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if ([SECTION, "files.exclude", "files.associations"].some((name) => event.affectsConfiguration(name)))
        this.reset();
    }),
  );

  dispose(): void {
    this.listeners.dispose();
  }

  isListFile(uri: vscode.Uri): boolean {
    return this.of(uri).isListFile(pathInFolder(uri));
  }

  rulesFor(uri: vscode.Uri): Rule[] {
    return this.of(uri).rulesFor({ path: pathInFolder(uri), isUntitled: uri.scheme === "untitled" });
  }

  /** The sources that a file follows. */
  linksOf(uri: vscode.Uri): Link[] {
    return this.of(uri).linksOf({ path: pathInFolder(uri), isUntitled: !hasFolder(uri) });
  }

  /** Whether a rule of either kind has something to say about a file. */
  isRuled(uri: vscode.Uri): boolean {
    return this.rulesFor(uri).length > 0 || this.linksOf(uri).length > 0;
  }

  /** The rules under which some file could follow this one. They may be of a team file above its own. */
  rulesLedBy(uri: vscode.Uri): StepRule[] {
    const places = hasFolder(uri) ? [uri] : [];
    for (let team = this.teamFileOf(uri); team && team.uri.path !== `/${TEAM_FILE}`;) {
      team = this.teamFiles.nearest(parentOf(parentOf(team.uri)));
      if (team && vscode.workspace.getWorkspaceFolder(team.uri)) places.push(team.uri);
    }
    return places.flatMap((place) => rulesLedBy(this.of(place).stepRules, pathInFolder(uri)));
  }

  fixOnSave(uri: vscode.Uri): unknown {
    return this.of(uri).fixOnSave;
  }

  private reset(): void {
    this.byFolder.clear();
    this.changed.fire();
  }

  /** Until this resolves, the settings of a file may lack those of its team file. */
  async load(uri: vscode.Uri): Promise<void> {
    if (hasFolder(uri)) await this.teamFiles.search(parentOf(uri));
  }

  teamFileOf(uri: vscode.Uri): FoundTeamFile | undefined {
    return hasFolder(uri) ? this.teamFiles.nearest(parentOf(uri)) : undefined;
  }

  of(uri: vscode.Uri): FolderSettings {
    const folder = vscode.workspace.getWorkspaceFolder(uri)?.uri;
    const team = this.teamFileOf(uri);
    const key = `${folder?.toString()} ${team?.uri.toString()}`;
    if (!this.byFolder.has(key)) this.byFolder.set(key, this.read(folder, team));
    return this.byFolder.get(key)!;
  }

  private read(folder: vscode.Uri | undefined, team: FoundTeamFile | undefined): FolderSettings {
    const settings = vscode.workspace.getConfiguration(SECTION, folder ?? null);
    // A workspace's rules are about its own files.
    const keepSorted = folder ? settings.get("keepSorted") : settings.inspect("keepSorted")?.globalValue;
    const keepInStep = folder && settings.get("keepInStep");
    // The team's word comes before the user's. Defaults are left to the engine, where that of the order depends on who asks.
    const valueOf = (name: keyof RawSettings): unknown => {
      const { workspaceFolderValue, workspaceValue, globalValue } = settings.inspect(name) ?? {};
      return workspaceFolderValue ?? workspaceValue ?? (team?.raw[name] === undefined ? globalValue : undefined);
    };
    const asFolder = (path: string): string => path.replace(/\/?$/, "/");
    const compiled = new FolderSettings(
      { ...Object.fromEntries(SETTING_NAMES.map((name) => [name, valueOf(name)])), keepSorted, keepInStep },
      team && { ...team, folder: asFolder(parentOf(team.uri).path), root: asFolder(folder?.path ?? "") },
    );
    for (const error of [...(team?.error ? [team.error] : []), ...(team?.warnings ?? []), ...compiled.errors]) {
      if (!this.reported.has(error)) showError(error);
      this.reported.add(error);
    }
    return compiled;
  }
}

const hasFolder = ({ scheme, path }: vscode.Uri): boolean =>
  path.startsWith("/") && vscode.workspace.fs.isWritableFileSystem(scheme) !== undefined;
