import * as vscode from "vscode";
import { groupBy } from "../core/groups";
import type { Ignored } from "../rules/ignored";
import { ignoredBy, inFolder, isIgnored } from "../service/settings";
import { folderPathOf } from "./paths";
import { pauser } from "./task";

/** The files that no `.gitignore` of their workspace folder leaves out, and those that `isWanted` all the same. */
export async function withoutIgnored(
  uris: readonly vscode.Uri[],
  isWanted: (uri: vscode.Uri) => boolean = () => false,
): Promise<vscode.Uri[]> {
  const known = new Map<string, Promise<Ignored[] | undefined>>();
  /** What applies inside a folder, whose path ends in a slash; undefined if it is ignored itself. */
  const inside = (path: string, root: vscode.Uri): Promise<Ignored[] | undefined> => {
    const find = async (): Promise<Ignored[] | undefined> => {
      const isTop = path.length <= root.path.length + 1;
      const outer = isTop
        ? await patternsOf(root.with({ path: `${path}.git/info/exclude` }), path)
        : await inside(path.replace(/[^/]*\/$/, ""), root);
      if (!outer || (!isTop && isIgnored(outer, path))) return undefined;
      const own = await patternsOf(root.with({ path: `${path}.gitignore` }), path);
      return [...(isTop ? outer : inFolder(outer, path)), ...own];
    };
    const key = root.toString() + path;
    if (!known.has(key)) known.set(key, find());
    return known.get(key)!;
  };
  const leftOut = new Set<vscode.Uri>();
  const pause = pauser();
  for (const own of groupBy(uris, (uri) => uri.authority + folderPathOf(uri)).values()) {
    const root = vscode.workspace.getWorkspaceFolder(own[0]!)?.uri;
    const ignored = root ? await inside(folderPathOf(own[0]!), root) : [];
    for (const uri of own) if ((!ignored || isIgnored(ignored, uri.path)) && !isWanted(uri)) leftOut.add(uri);
    await pause();
  }
  return uris.filter((uri) => !leftOut.has(uri));
}

export function patternsOf(file: vscode.Uri, folder: string): Thenable<Ignored[]> {
  return vscode.workspace.fs.readFile(file).then(
    (bytes) => [ignoredBy(new TextDecoder().decode(bytes), folder.length)],
    () => [],
  );
}
