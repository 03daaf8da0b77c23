// The two places that hold rules: a `string-lists.json`, and VS Code's settings.
import * as vscode from "vscode";
import { groupBy } from "../core/groups";
import type { WrittenRule } from "../rules/rules";
import type { RuleSetting } from "../rules/settings";
import type { AnyRule } from "../rules/team-file-edits";
import { folderFromRoot, SECTION, TEAM_FILE } from "../service/settings";
import { settingOf, withRulesAdded, withRulesChanged } from "../service/suggestions";
import { messageOf, Refusal } from "../text/refusal";
import { statOf } from "./files";
import { withoutIgnored } from "./gitignore";
import { displayPath, openDocumentOf, parentOf, pathInFolder } from "./paths";
import type { Settings } from "./settings";
import { textOfTeamFile } from "./team-files";

export interface RuleHome {
  readonly isTeamFile: boolean;
  /** The path of a file as the globs of this place see it. */
  pathOf(uri: vscode.Uri): string;
  /** Its folder, from the workspace folder of a file. */
  folderFrom(uri: vscode.Uri): string;
  /** Adds rules of either kind. */
  add(rules: readonly AnyRule[]): Promise<void>;
  /** Replaces each rule of `keepSorted` by those that `change` gives, and adds more. No change writes nothing. */
  update(change: (rule: unknown) => readonly unknown[], added: readonly WrittenRule[]): Promise<void>;
}

/** The places whose rules apply to a file, in that order. */
export function homesOfRules(settings: Settings, uri: vscode.Uri): RuleHome[] {
  const { workspaceFolderValue, workspaceValue } = vscode.workspace
    .getConfiguration(SECTION, uri)
    .inspect("keepSorted")!;
  const { WorkspaceFolder, Workspace, Global } = vscode.ConfigurationTarget;
  const target =
    workspaceFolderValue !== undefined ? WorkspaceFolder : workspaceValue !== undefined ? Workspace : Global;
  const team = settings.teamFileOf(uri);
  return [...(team ? [teamHome(settings, team.uri)] : []), editorHome(uri, target)];
}

/** The team file if there is one, or if git ignores the settings of the file's workspace folder. Else those settings. */
export async function homeForNewRules(settings: Settings, uri: vscode.Uri): Promise<RuleHome> {
  await settings.load(uri);
  const team = settings.teamFileOf(uri);
  if (team) return teamHome(settings, team.uri);
  const folder = vscode.workspace.getWorkspaceFolder(uri)!.uri;
  const isShared = (await withoutIgnored([vscode.Uri.joinPath(folder, ".vscode", "settings.json")])).length > 0;
  return isShared
    ? editorHome(folder, vscode.ConfigurationTarget.WorkspaceFolder)
    : teamHome(settings, vscode.Uri.joinPath(folder, TEAM_FILE));
}

function editorHome(scope: vscode.Uri, target: vscode.ConfigurationTarget): RuleHome {
  const update = async (
    setting: RuleSetting,
    change: (rule: unknown) => readonly unknown[],
    added: readonly AnyRule[],
  ): Promise<void> => {
    const configuration = vscode.workspace.getConfiguration(SECTION, scope);
    const rules = configuration.get(setting);
    if (!Array.isArray(rules)) throw new Refusal(`The setting ${SECTION}.${setting} is not an array. Mend it first.`);
    const known = JSON.parse(JSON.stringify(rules)) as unknown[];
    const changed = known.flatMap(change);
    if (added.length === 0 && changed.length === known.length && changed.every((rule, at) => rule === known[at]))
      return;
    // An empty array stays, or rules that it hides would come into force.
    await saving(configuration.update(setting, [...changed, ...added], target));
  };
  return {
    isTeamFile: false,
    pathOf: pathInFolder,
    folderFrom: () => "",
    update: (change, added) => update("keepSorted", change, added),
    async add(rules): Promise<void> {
      for (const [setting, own] of groupBy(rules, settingOf)) await update(setting, (rule) => [rule], own);
    },
  };
}

function teamHome(settings: Settings, file: vscode.Uri): RuleHome {
  const folder = parentOf(file).path.replace(/\/?$/, "/");
  const update = async (change: (rule: unknown) => readonly unknown[], added: readonly AnyRule[]): Promise<void> => {
    const text = (await statOf(file)) ? await textOfTeamFile(file) : "";
    const changed = withRulesChanged(text, change);
    const result = added.length > 0 ? withRulesAdded(changed, added) : changed;
    if (result === text) return;
    if (openDocumentOf(file)?.isDirty) throw new Refusal(`${displayPath(file)} has unsaved changes. Save it first.`);
    await saving(vscode.workspace.fs.writeFile(file, new TextEncoder().encode(result)));
    await settings.teamFiles.reload(file);
  };
  return {
    isTeamFile: true,
    pathOf: ({ path }) => path.slice(folder.length),
    folderFrom: (uri) => folderFromRoot({ folder, root: uri.path.slice(0, -pathInFolder(uri).length) }),
    update,
    add: (rules) => update((rule) => [rule], rules),
  };
}

async function saving(write: Thenable<void>): Promise<void> {
  try {
    await write;
  } catch (error) {
    throw new Refusal(`The rule could not be saved. ${messageOf(error)}`);
  }
}
