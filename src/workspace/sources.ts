// Where the sources of lists that are kept in step lie.

import * as vscode from "vscode";
import type { Problem } from "../operations/kept/keeper";
import { Refusal } from "../text/refusal";
import { diskOf } from "./disk";
import { statOf } from "./files";

type Place = Pick<NonNullable<Problem["step"]>, "link">["link"];

/** The folder of a rule that applies to the file `uri`. */
export function homeOf(uri: vscode.Uri, { home }: Place["rule"]): vscode.Uri {
  return vscode.Uri.joinPath(vscode.workspace.getWorkspaceFolder(uri)?.uri ?? uri.with({ path: "/" }), home);
}

export function sourceUriOf(follower: vscode.Uri, { rule, source }: Place): vscode.Uri {
  return vscode.Uri.joinPath(homeOf(follower, rule), source);
}

/**
 * Refuses a source that is absent, or that a symbolic link leads out of the rules' folder. Where the host cannot tell
 * where a link leads, any link on the way counts as that.
 */
export async function checkSource(follower: vscode.Uri, link: Place): Promise<void> {
  const home = homeOf(follower, link.rule);
  const steps = link.source.split("/");
  const stats = await Promise.all(steps.map((_, at) => statOf(vscode.Uri.joinPath(home, ...steps.slice(0, at + 1)))));
  if (!stats.at(-1)) throw new Refusal("There is no such file.");
  if (!stats.some((stat) => stat && stat.type & vscode.FileType.SymbolicLink)) return;
  if (!liesInside(home, sourceUriOf(follower, link))) throw new Refusal("A link leads it out of the rules' folder.");
}

function liesInside(folder: vscode.Uri, file: vscode.Uri): boolean {
  try {
    const [outer, inner] = [folder, file].map((uri) => vscode.Uri.file(diskOf(uri)!.realpathSync(uri.fsPath)).path);
    return inner!.startsWith(outer!.replace(/\/?$/, "/"));
  } catch {
    return false;
  }
}
