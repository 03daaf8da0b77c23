import * as vscode from "vscode";
import type { TeamFile } from "../rules/settings";
import { readTeamFile, TEAM_FILE } from "../service/settings";
import { messageOf, Refusal } from "../text/refusal";
import { statOf } from "./files";
import { displayPath, parentOf } from "./paths";

export interface FoundTeamFile extends TeamFile {
  readonly uri: vscode.Uri;
  readonly text?: string;
  /** Why it could not be read. It then has no settings. */
  readonly error?: string;
}

const MAX_LENGTH = 1_000_000;

/** The `string-lists.json` of each folder. A folder is looked into when a file of it is first asked about. */
export class TeamFiles implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  /** Fires when one was found, changed or lost. */
  readonly onDidChange = this.changed.event;
  private readonly looks = new Map<string, Promise<void>>();
  private readonly found = new Map<string, FoundTeamFile>();
  private readonly listeners: vscode.Disposable[];

  constructor() {
    const watcher = vscode.workspace.createFileSystemWatcher("**/*");
    this.listeners = [
      this.changed,
      this.watching(watcher),
      vscode.workspace.onDidSaveTextDocument(({ uri }) => void this.reload(uri)),
    ];
  }

  dispose(): void {
    for (const listener of this.listeners) listener.dispose();
  }

  /** The nearest one at or above `folder`, of those that are known. It starts a search for the others. */
  nearest(folder: vscode.Uri): FoundTeamFile | undefined {
    void this.search(folder);
    if (this.found.size === 0) return undefined;
    for (let inner = folder; ; inner = parentOf(inner)) {
      const found = this.found.get(inner.toString());
      if (found || inner.path === parentOf(inner).path) return found;
    }
  }

  /** Resolves once `nearest` knows the truth about `folder`. */
  search(folder: vscode.Uri): Promise<void> {
    const key = folder.toString();
    if (!this.looks.has(key)) {
      const outer = parentOf(folder);
      const above = outer.path === folder.path ? undefined : this.search(outer);
      this.looks.set(key, Promise.all([this.load(folder), above]).then());
    }
    return this.looks.get(key)!;
  }

  /** Takes note that something has happened to a file or a folder. */
  async reload(uri: vscode.Uri): Promise<void> {
    if (uri.path.endsWith(`/${TEAM_FILE}`)) return this.load(parentOf(uri));
    const key = uri.toString();
    if (!this.looks.has(key)) return;
    // Of a folder that comes or goes, no event names the files.
    const folders = [...this.looks.keys()].filter((each) => each === key || each.startsWith(`${key}/`));
    await Promise.all(folders.map((each) => this.load(vscode.Uri.parse(each))));
  }

  private watching(watcher: vscode.FileSystemWatcher): vscode.Disposable {
    const reload = (uri: vscode.Uri): void => void this.reload(uri);
    const onChange = (uri: vscode.Uri): void => (uri.path.endsWith(TEAM_FILE) ? reload(uri) : undefined);
    return vscode.Disposable.from(
      watcher,
      watcher.onDidCreate(reload),
      watcher.onDidChange(onChange),
      watcher.onDidDelete(reload),
    );
  }

  private async load(folder: vscode.Uri): Promise<void> {
    const file = await read(vscode.Uri.joinPath(folder, TEAM_FILE));
    const key = folder.toString();
    const known = this.found.get(key);
    if (known?.text === file?.text && known?.error === file?.error) return;
    if (file) this.found.set(key, file);
    else this.found.delete(key);
    if (!known && !vscode.workspace.getWorkspaceFolder(folder)) {
      const pattern = new vscode.RelativePattern(folder, TEAM_FILE);
      this.listeners.push(this.watching(vscode.workspace.createFileSystemWatcher(pattern)));
    }
    this.changed.fire();
  }
}

/** Its text as it is stored, with any byte-order mark. */
export async function textOfTeamFile(uri: vscode.Uri): Promise<string> {
  const bytes = await vscode.workspace.fs.readFile(uri);
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw new Refusal(`${displayPath(uri)} is not in UTF-8.`);
  }
}

async function read(uri: vscode.Uri): Promise<FoundTeamFile | undefined> {
  const stat = await statOf(uri);
  if (!stat) return undefined;
  try {
    if (stat.size > MAX_LENGTH) throw new Refusal(`${displayPath(uri)} is past the limit of 1 MB for settings.`);
    const text = await textOfTeamFile(uri);

    return { ...readTeamFile(text, displayPath(uri)), uri, text };
  } catch (error) {
    if (error instanceof vscode.FileSystemError && error.code === "FileNotFound") return undefined;
    return { uri, raw: {}, warnings: [], placeOfRule: () => "", error: messageOf(error) };
  }
}
