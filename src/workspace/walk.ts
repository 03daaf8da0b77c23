import * as vscode from "vscode";
import { inFolder, isIgnored, matchesSetting, TEAM_FILE } from "../service/settings";
import { namesIn } from "./disk";
import { patternsOf } from "./gitignore";
import { pathInFolder } from "./paths";

export interface WalkedFolder {
  readonly uri: vscode.Uri;
  /** From the workspace folder: empty, or with a slash at its end. */
  readonly path: string;
  /** The nearest folder at or above it that has a team file, or else the workspace folder. */
  readonly home: vscode.Uri;
  readonly files: readonly string[];
}

const PASSED_OVER = new Set([".git", "node_modules"]);

/** The folders of a workspace folder, without what git ignores. */
export async function* walk(root: vscode.Uri): AsyncGenerator<WalkedFolder> {
  const ignored = await patternsOf(vscode.Uri.joinPath(root, ".git/info/exclude"), "");
  const pending = [{ uri: root, path: "", home: root, ignored }];
  for (let folder = pending.pop(); folder; folder = pending.pop()) {
    const { uri, path } = folder;
    const { files, folders } = await namesIn(uri);
    const own = files.includes(".gitignore") ? await patternsOf(vscode.Uri.joinPath(uri, ".gitignore"), path) : [];
    const all = [...folder.ignored, ...own];
    const home = files.includes(TEAM_FILE) ? uri : folder.home;
    yield { uri, path, home, files: files.filter((name) => !isIgnored(all, path + name)) };
    for (const name of folders) {
      const inner = { uri: vscode.Uri.joinPath(uri, name), path: `${path}${name}/`, home };
      // A workspace folder inside this one has a walk of its own.
      const isOwn = !vscode.workspace.workspaceFolders?.some((each) => each.uri.path === inner.uri.path);
      if (isOwn && !PASSED_OVER.has(name) && !isIgnored(all, inner.path))
        pending.push({ ...inner, ignored: inFolder(all, inner.path) });
    }
  }
}

/** Whether `files.exclude` covers a file, or a folder above it. */
export function isExcluded(uri: vscode.Uri): boolean {
  const globs = Object.entries(
    vscode.workspace.getConfiguration("files", uri).get<Record<string, unknown>>("exclude", {}),
  );
  const steps = pathInFolder(uri).split("/");
  const paths = steps.map((_, at) => steps.slice(0, at + 1).join("/"));
  return globs.some(([glob, isOn]) => isOn === true && paths.some((path) => matchesSetting(glob, path)));
}
