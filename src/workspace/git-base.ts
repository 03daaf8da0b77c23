import * as vscode from "vscode";
import { withUniformEnds } from "../text/line-ends";

/** What we use of the built-in git extension. */
interface GitExtension {
  getAPI(version: 1): { toGitUri(uri: vscode.Uri, ref: string): vscode.Uri };
}

/** The text that both sides of a file in conflict began with. Undefined where git does not hold one. */
export async function baseTextOf(uri: vscode.Uri, eol: string): Promise<string | undefined> {
  try {
    const git = await vscode.extensions.getExtension<GitExtension>("vscode.git")?.activate();
    const bytes = git && (await vscode.workspace.fs.readFile(git.getAPI(1).toGitUri(uri, ":1")));
    if (!bytes?.length) return undefined;
    const base = withUniformEnds(await vscode.workspace.decode(bytes, { uri }));
    return base.text.replaceAll(base.eol, eol);
  } catch {
    return undefined;
  }
}
