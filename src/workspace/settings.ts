import * as vscode from "vscode";
import { ORDERS } from "../core/ordering";
import { compileGlob, inAnyCase, inAnyFolder, type Matcher } from "../files/globs";
import { parseRules, type Rule } from "../files/rules";
import { arrayOf, oneOf, someText } from "../operations/checks";
import type { SortSpec } from "../operations/sort-spec";
import { messageOf } from "../text/refusal";
import { showError } from "./messages";
import { pathInFolder } from "./paths";

export const SECTION = "stringLists";

interface FolderSettings {
  readonly listGlobs: readonly string[];
  readonly isListFile: Matcher;
  readonly rules: readonly Rule[];
}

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

  /** The rules whose glob matches the file; a later one overrides an earlier. */
  rulesFor(uri: vscode.Uri): Rule[] {
    const { rules } = this.of(uri);
    return uri.scheme === "untitled" ? [] : rules.filter(({ matches }) => matches(pathInFolder(uri)));
  }

  /** The globs that the list files and the files with rules of a folder match. */
  globsOf(folder: vscode.Uri): string[] {
    const { listGlobs, rules } = this.of(folder);
    return [...listGlobs, ...rules.map(({ files }) => files.replace(/^\.?\//, ""))];
  }

  /** `spec` with the user's default order and locale filled in. */
  withDefaults(spec: SortSpec, uri: vscode.Uri): SortSpec {
    const settings = vscode.workspace.getConfiguration(SECTION, uri);
    return {
      ...spec,
      order: spec.order ?? oneOf(ORDERS)(settings.get("defaultOrder"), `The setting ${SECTION}.defaultOrder`),
      locale: spec.locale ?? settings.get("locale", "en"),
    };
  }

  fixOnSave(uri: vscode.Uri): unknown {
    return vscode.workspace.getConfiguration(SECTION, uri).get("fixOnSave");
  }

  private reset(): void {
    this.byFolder.clear();
    this.changed.fire();
  }

  private of(uri: vscode.Uri): FolderSettings {
    const folder = vscode.workspace.getWorkspaceFolder(uri)?.uri;
    const key = folder?.toString() ?? "";
    if (!this.byFolder.has(key)) this.byFolder.set(key, this.read(folder));
    return this.byFolder.get(key)!;
  }

  private read(folder: vscode.Uri | undefined): FolderSettings {
    const settings = vscode.workspace.getConfiguration(SECTION, folder ?? null);
    // A workspace's rules are about its own files.
    const rawRules = folder ? settings.get("keepSorted") : settings.inspect("keepSorted")?.globalValue;
    const { rules, errors } = parseRules(rawRules ?? [], settings.get("locale", "en"));
    let files: Omit<FolderSettings, "rules">;
    try {
      files = compileListGlobs(settings.get("files"));
    } catch (error) {
      errors.push(`${messageOf(error)} The default of ${SECTION}.files is used.`);
      files = compileListGlobs(settings.inspect("files")?.defaultValue);
    }
    for (const error of errors) if (this.reported.size < this.reported.add(error).size) showError(error);
    return { ...files, rules };
  }
}

function compileListGlobs(setting: unknown): Omit<FolderSettings, "rules"> {
  const globs = arrayOf(someText)(setting, `${SECTION}.files`);
  const included = globs.filter((glob) => !glob.startsWith("!")).map(inAnyFolder);
  const excluded = globs.filter((glob) => glob.startsWith("!")).map((glob) => inAnyFolder(glob.slice(1)));
  const anyOf = (some: readonly string[]): Matcher => {
    const tests = some.map((glob) => compileGlob(glob, { ignoreCase: true }));
    return (path) => tests.some((test) => test(path));
  };
  const [isIncluded, isExcluded] = [anyOf(included), anyOf(excluded)];
  return { listGlobs: included.map(inAnyCase), isListFile: (path) => isIncluded(path) && !isExcluded(path) };
}
