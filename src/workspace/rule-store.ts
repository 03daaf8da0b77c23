import * as vscode from "vscode";
import type { SortSpec } from "../operations/sort-spec";
import type { Rule, WrittenRule } from "../rules/rules";
import { globOf, ListPath, meansWholeFile, parseRules } from "../service/settings";
import { fileNameOf } from "./paths";
import { homeForNewRules, homesOfRules, type RuleHome } from "./rule-homes";
import type { Settings } from "./settings";

/** A list as rules name it. `isSole` says that a rule without a `list` means it too. */
export interface RuledList {
  readonly uri: vscode.Uri;
  readonly name: string | undefined;
  readonly isSole: boolean;
}

/** Writes the rule for one list, in place of one written for that list before. */
export async function saveRule(settings: Settings, list: RuledList, spec: SortSpec): Promise<void> {
  const target = await homeForNewRules(settings, list.uri);
  const dropOld = (home: RuleHome) => (rule: unknown) =>
    (rule as WrittenRule | null)?.files === globOf(home.pathOf(list.uri)) &&
    !(rule as WrittenRule).preset &&
    !(rule as WrittenRule).lists
      ? without(rule, list, home)
      : rule;
  const rule = { files: globOf(target.pathOf(list.uri)), ...(list.name !== undefined && { list: list.name }), ...spec };
  await target.update(dropOld(target), [rule]);
  // One in VS Code's settings would override the team's.
  const editor = target.isTeamFile ? homesOfRules(settings, list.uri).at(-1)! : undefined;
  await editor?.update(dropOld(editor), []);
}

/** Removes every rule that keeps the list sorted, from wherever it is set, and returns their globs. */
export async function deleteRules(settings: Settings, list: RuledList): Promise<string[]> {
  const globs: string[] = [];
  for (const home of homesOfRules(settings, list.uri)) {
    await home.update((rule) => {
      const rest = without(rule, list, home);
      const { files, preset, lists } = (rule ?? {}) as WrittenRule;
      if (rest !== rule) globs.push(...(preset || lists ? [home.pathOf(list.uri)] : [files!].flat()));
      return rest;
    }, []);
  }
  return globs;
}

function means(rule: Rule, { uri, name, isSole }: RuledList): boolean {
  if (!rule.patterns) return rule.list === undefined ? isSole : rule.list === name || name === undefined;
  return name === undefined ? meansWholeFile(rule, fileNameOf(uri)) : rule.patterns.matches(ListPath.parse(name).stem);
}

/**
 * What is left of a rule once it no longer means `list`: itself, nothing, or the rule for its other lists. A preset or
 * a pattern cannot leave out one list, so it leaves out the file.
 */
function without(written: unknown, list: RuledList, home: RuleHome): unknown {
  const path = home.pathOf(list.uri);
  const applying = parseRules([written], "en").rules.filter((rule) => rule.matches(path) && means(rule, list));
  if (applying.length === 0) return written;
  const rule = written as WrittenRule;
  if (applying.some(({ patterns }) => patterns))
    return rule.files === globOf(path) ? undefined : { ...rule, files: [rule.files ?? [], `!${globOf(path)}`].flat() };
  const others = list.name === undefined ? [] : [rule.list ?? []].flat().filter((name) => name !== list.name);
  return others.length > 0 || rule.lists ? { ...rule, list: others } : undefined;
}
