import * as vscode from "vscode";
import type { Ignored } from "../rules/ignored";
import { ignoredBy, inFolder, isIgnored } from "../service/settings";
import { parentOf } from "./paths";

/** The files that no `.gitignore` of their workspace folder leaves out, and those that `isWanted` all the same. */
export async function withoutIgnored(
  uris: readonly vscode.Uri[],
  isWanted: (uri: vscode.Uri) => boolean = () => false,
): Promise<vscode.Uri[]> {
  const known = new Map<string, Promise<Ignored[] | undefined>>();
  /** What applies inside a folder; undefined if it is ignored itself. */
  const inside = (folder: vscode.Uri, root: vscode.Uri): Promise<Ignored[] | undefined> => {
    const find = async (): Promise<Ignored[] | undefined> => {
      const outer = folder.path.length > root.path.length ? await inside(parentOf(folder), root) : [];
      const path = folder.path.replace(/\/?$/, "/");
      if (!outer || isIgnored(outer, path)) return undefined;
      return vscode.workspace.fs.readFile(vscode.Uri.joinPath(folder, ".gitignore")).then(
        (bytes) => [...inFolder(outer, path), ignoredBy(new TextDecoder().decode(bytes), path.length)],
        () => inFolder(outer, path),
      );
    };
    const key = folder.toString();
    if (!known.has(key)) known.set(key, find());
    return known.get(key)!;
  };
  const stays = async (uri: vscode.Uri): Promise<boolean> => {
    const root = vscode.workspace.getWorkspaceFolder(uri)?.uri;
    if (!root || isWanted(uri)) return true;
    const ignored = await inside(parentOf(uri), root);
    return ignored !== undefined && !isIgnored(ignored, uri.path);
  };
  const verdicts = await Promise.all(uris.map(stays));
  return uris.filter((_, at) => verdicts[at]);
}
