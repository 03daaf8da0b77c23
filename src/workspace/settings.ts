import * as vscode from "vscode";
import type { Rule } from "../rules/rules";
import { FolderSettings, SECTION } from "../rules/settings";
import { showError } from "./messages";
import { pathInFolder } from "./paths";

/** The `stringLists.*` settings, compiled once for each workspace folder. */
export class Settings implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly byFolder = new Map<string, FolderSettings>();
  private readonly reported = new Set<string>();
  private readonly listeners = vscode.Disposable.from(
    this.changed,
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

  fixOnSave(uri: vscode.Uri): unknown {
    return vscode.workspace.getConfiguration(SECTION, uri).get("fixOnSave");
  }

  private reset(): void {
    this.byFolder.clear();
    this.changed.fire();
  }

  of(uri: vscode.Uri): FolderSettings {
    const folder = vscode.workspace.getWorkspaceFolder(uri)?.uri;
    const key = folder?.toString() ?? "";
    if (!this.byFolder.has(key)) this.byFolder.set(key, this.read(folder));
    return this.byFolder.get(key)!;
  }

  private read(folder: vscode.Uri | undefined): FolderSettings {
    const settings = vscode.workspace.getConfiguration(SECTION, folder ?? null);
    // A workspace's rules are about its own files.
    const keepSorted = folder ? settings.get("keepSorted") : settings.inspect("keepSorted")?.globalValue;
    // Its default holds only for what a person does, so it is left out here.
    const order = settings.inspect("defaultOrder");
    const compiled = new FolderSettings({
      keepSorted,
      files: settings.get("files"),
      defaultOrder: order?.workspaceFolderValue ?? order?.workspaceValue ?? order?.globalValue,
      locale: settings.get("locale"),
    });
    for (const error of compiled.errors) if (this.reported.size < this.reported.add(error).size) showError(error);
    return compiled;
  }
}
