import * as vscode from "vscode";
import type { SortSpec } from "../operations/sort-spec";
import { globOf } from "../rules/globs";
import { parseRules } from "../rules/rules";
import { SECTION } from "../rules/settings";
import { messageOf, Refusal } from "../text/refusal";
import { pathInFolder } from "./paths";

/** A list as rules name it. `isSole` says that a rule without a `list` means it too. */
export interface RuledList {
  readonly uri: vscode.Uri;
  readonly name: string | undefined;
  readonly isSole: boolean;
}

/** Writes the rule for one list to its folder's settings, in place of one written for that list before. */
export async function saveRule(list: RuledList, spec: SortSpec): Promise<void> {
  const files = globOf(pathInFolder(list.uri));
  const others = rulesIn(settingsOf(list).get("keepSorted")).flatMap((raw) =>
    (raw as { files?: string } | null)?.files === files ? without(raw, list) : [raw],
  );
  const rule = { files, ...(list.name !== undefined && { list: list.name }), ...spec };
  await update(list, [...others, rule], vscode.ConfigurationTarget.WorkspaceFolder);
}

/** Writes rules to a folder's settings, after those that it has. */
export async function addRules(uri: vscode.Uri, rules: readonly object[]): Promise<void> {
  const known = rulesIn(settingsOf({ uri }).get("keepSorted"));
  await update({ uri }, [...known, ...rules], vscode.ConfigurationTarget.WorkspaceFolder);
}

/** Removes every rule that keeps the list sorted, from wherever it is set, and returns their globs. */
export async function deleteRules(list: RuledList): Promise<string[]> {
  const { workspaceFolderValue, workspaceValue, globalValue } = settingsOf(list).inspect("keepSorted")!;
  const [rules, target] =
    workspaceFolderValue !== undefined
      ? [rulesIn(workspaceFolderValue), vscode.ConfigurationTarget.WorkspaceFolder]
      : workspaceValue !== undefined
        ? [rulesIn(workspaceValue), vscode.ConfigurationTarget.Workspace]
        : [rulesIn(globalValue), vscode.ConfigurationTarget.Global];
  // An empty array stays, or rules that it hides would come into force.
  await update(
    list,
    rules.flatMap((raw) => without(raw, list)),
    target,
  );
  return rules.filter((raw) => applies(raw, list)).map((raw) => (raw as { files: string }).files);
}

function settingsOf({ uri }: Pick<RuledList, "uri">): vscode.WorkspaceConfiguration {
  return vscode.workspace.getConfiguration(SECTION, uri);
}

function rulesIn(setting: unknown): unknown[] {
  if (Array.isArray(setting)) return setting;
  throw new Refusal(`The setting ${SECTION}.keepSorted is not an array. Mend it first.`);
}

function applies(raw: unknown, { uri, name, isSole }: RuledList): boolean {
  return parseRules([raw], "en").rules.some(
    (rule) =>
      rule.matches(pathInFolder(uri)) && (rule.list === undefined ? isSole : rule.list === name || name === undefined),
  );
}

/** What is left of a rule once it no longer means `list`: itself, nothing, or the rule for its other lists. */
function without(raw: unknown, list: RuledList): unknown[] {
  if (!applies(raw, list)) return [raw];
  const rule = raw as { list?: unknown };
  const others =
    Array.isArray(rule.list) && list.name !== undefined ? rule.list.filter((name) => name !== list.name) : [];
  return others.length > 0 ? [{ ...rule, list: others }] : [];
}

async function update(
  list: Pick<RuledList, "uri">,
  rules: unknown[],
  target: vscode.ConfigurationTarget,
): Promise<void> {
  try {
    await settingsOf(list).update("keepSorted", rules, target);
  } catch (error) {
    throw new Refusal(`The rule could not be saved. ${messageOf(error)}`);
  }
}
