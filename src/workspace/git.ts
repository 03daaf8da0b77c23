// What the built-in git extension knows of a merge.

import * as vscode from "vscode";
import { withUniformEnds } from "../text/line-ends";

interface GitApi {
  readonly repositories: readonly {
    readonly state: { readonly mergeChanges: readonly { readonly uri: vscode.Uri }[] };
    status(): Promise<void>;
  }[];
  toGitUri(uri: vscode.Uri, ref: string): vscode.Uri;
}

const STAGES = { base: ":1", ours: ":2", theirs: ":3" };

/** Undefined where git is missing or turned off. */
async function gitApi(): Promise<GitApi | undefined> {
  try {
    return (await vscode.extensions.getExtension<{ getAPI(version: 1): GitApi }>("vscode.git")?.activate())?.getAPI(1);
  } catch {
    return undefined;
  }
}

/** One version of a file in conflict, with the line ends `eol`. Undefined where git does not hold it. */
export async function stagedTextOf(
  uri: vscode.Uri,
  side: keyof typeof STAGES,
  eol: string,
): Promise<string | undefined> {
  try {
    const git = await gitApi();
    const bytes = git && (await vscode.workspace.fs.readFile(git.toGitUri(uri, STAGES[side])));
    if (!bytes?.length) return undefined;
    const version = withUniformEnds(await vscode.workspace.decode(bytes, { uri }));
    return version.text.replaceAll(version.eol, eol);
  } catch {
    return undefined;
  }
}

/** The files that are in conflict, in all repositories of the window. */
export async function unmergedFiles(): Promise<vscode.Uri[]> {
  const repositories = (await gitApi())?.repositories ?? [];
  // The merge may have been made in a terminal a moment ago.
  await Promise.all(repositories.map((repository) => repository.status()));
  return repositories.flatMap(({ state }) => state.mergeChanges.map(({ uri }) => uri));
}

/** The file whose result the merge editor of a tab shows. The typings do not have that kind of tab. */
export function mergeResultOf(tab: Pick<vscode.Tab, "input"> | undefined): vscode.Uri | undefined {
  const { result } = (tab?.input ?? {}) as { result?: unknown };
  return result instanceof vscode.Uri ? result : undefined;
}
