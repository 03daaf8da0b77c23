import * as vscode from "vscode";
import type { SortSpec } from "../operations/sort-spec";
import type { Rule, WrittenRule } from "../rules/rules";
import { ruleFor } from "../service/keeping";
import { globOf, ListPath, meansWholeFile, parseRule } from "../service/settings";
import { orRefusal, Refusal } from "../text/refusal";
import { fileNameOf } from "./paths";
import { homeForNewRules, homesOfRules, type RuleHome } from "./rule-homes";
import { Settings } from "./settings";

/** A list as rules name it. `isSole` says that a rule without a `list` means it too. */
export interface RuledList {
  readonly uri: vscode.Uri;
  readonly name: string | undefined;
  readonly isSole: boolean;
  /** The names of the file's other lists that rules keep. */
  readonly otherKept: readonly string[];
}

/** Writes the rule for one list, in place of one written for that list before. */
export async function saveRule(settings: Settings, list: RuledList, spec: SortSpec): Promise<void> {
  const target = await homeForNewRules(settings, list.uri);
  const dropOld = (home: RuleHome) => (rule: unknown) => {
    const { files, preset, lists } = (rule ?? {}) as WrittenRule;
    return files === globOf(home.pathOf(list.uri)) && !preset && !lists ? without(rule, list, home) : [rule];
  };
  await target.update(dropOld(target), [ruleFor(target.pathOf(list.uri), list.name, spec)]);
  // One in VS Code's settings would override the team's.
  const editor = target.isTeamFile ? homesOfRules(settings, list.uri).at(-1)! : undefined;
  await editor?.update(dropOld(editor), []);
}

/** Frees one list from every rule that keeps it, wherever that is set. With `isWhole`, those rules go altogether. */
export async function deleteRules(settings: Settings, list: RuledList, isWhole: boolean): Promise<void> {
  for (const home of homesOfRules(settings, list.uri))
    await home.update(
      (rule) => (isWhole && applyingTo(list, rule, home).length > 0 ? [] : without(rule, list, home)),
      [],
    );
}

/** The rules that keep this list and more. */
export async function widerRules(settings: Settings, list: RuledList): Promise<WrittenRule[]> {
  const wider: WrittenRule[] = [];
  for (const home of homesOfRules(settings, list.uri)) {
    await home.update((rule) => {
      const rest = without(rule, list, home);
      if (rest.length > 0 && rest[0] !== rule) wider.push(rule as WrittenRule);
      return [rule];
    }, []);
  }
  return wider;
}

function means(rule: Rule, { uri, name, isSole }: Omit<RuledList, "otherKept">): boolean {
  if (!rule.patterns) return rule.list === undefined ? isSole : rule.list === name || name === undefined;
  return name === undefined ? meansWholeFile(rule, fileNameOf(uri)) : rule.patterns.matches(ListPath.parse(name).stem);
}

function applyingTo(list: Omit<RuledList, "otherKept">, written: unknown, home: RuleHome): Rule[] {
  const rules = orRefusal(() => parseRule(written));
  return (rules instanceof Refusal ? [] : rules).filter(
    (rule) => rule.matches(home.pathOf(list.uri)) && means(rule, list),
  );
}

/**
 * The rules that keep all that one rule kept, but for `list`. A rule cannot leave out one list of one file. So it
 * leaves out the file, and a second rule names the lists of the file that stay kept.
 */
function without(written: unknown, list: RuledList, home: RuleHome): unknown[] {
  const [applying] = applyingTo(list, written, home);
  if (!applying) return [written];
  const rule = written as WrittenRule;
  const glob = globOf(home.pathOf(list.uri));
  const matched = list.otherKept.filter(
    (name) => applyingTo({ uri: list.uri, name, isSole: false }, rule, home).length > 0,
  );
  const named = list.name === undefined ? [] : [rule.list ?? []].flat().filter((name) => name !== list.name);
  const staying = [...new Set([...named, ...matched])];
  const { preset, files: _files, lists: _lists, ...own } = rule;
  const forThisFile = { files: glob, ...(preset && { order: "convention" }), ...own, list: staying };
  const isOfThisFile = [rule.files].flat().every((files) => files === glob);
  const forOtherFiles = { ...rule, files: [rule.files ?? [], `!${glob}`].flat() };
  return [...(isOfThisFile ? [] : [forOtherFiles]), ...(staying.length > 0 ? [forThisFile] : [])];
}
