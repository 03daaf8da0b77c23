import { arrayOf, objectOf, someText, text, type Check } from "../operations/checks";
import { SORT_CHECKS, type SortSpec } from "../operations/sort-spec";
import { messageOf, Refusal } from "../text/refusal";
import { compileGlob, type Matcher } from "./globs";

export interface Rule extends FileRule {
  readonly files: string;
  readonly matches: Matcher;
}

const names: Check<string[]> = (value, name) =>
  Array.isArray(value) ? arrayOf(text)(value, name) : [text(value, name)];

export const RULE_CHECKS = { files: someText, list: names, ...SORT_CHECKS };

/** Reads the `keepSorted` setting. A rule for several lists becomes one for each. A bad rule gives one error and leaves the others in force. */
export function parseRules(setting: unknown, defaultLocale: string): { rules: Rule[]; errors: string[] } {
  if (!Array.isArray(setting))
    return { rules: [], errors: ["The setting stringLists.keepSorted must be an array of rules."] };
  const rules: Rule[] = [];
  const errors: string[] = [];
  setting.forEach((raw: unknown, at) => {
    try {
      const { files, list, ...spec } = objectOf(RULE_CHECKS)(raw, "It");
      if (files === undefined) throw new Refusal('It needs "files", a glob.');
      const isCollated = [spec, ...(spec.thenBy ?? [])].some(({ order }) => order === "locale");
      const rule = {
        files,
        spec: { order: "ordinal" as const, ...spec, ...(isCollated && { locale: spec.locale ?? defaultLocale }) },
        matches: compileGlob(files),
      };
      rules.push(...(list ?? [undefined]).map((name) => ({ ...rule, list: name })));
    } catch (error) {
      errors.push(`Rule ${at + 1} of stringLists.keepSorted is ignored. ${messageOf(error)}`);
    }
  });
  return { rules, errors };
}

/** A rule whose glob matches the file. */
export interface FileRule {
  readonly list?: string;
  readonly spec: SortSpec;
}
