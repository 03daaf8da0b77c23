import { objectOf, someText, text } from "../operations/checks";
import { SORT_CHECKS } from "../operations/sort-spec";
import { messageOf, Refusal } from "../text/refusal";
import { compileGlob, type Matcher } from "./globs";
import type { FileRule } from "./kept-file";

export interface Rule extends FileRule {
  readonly files: string;
  readonly matches: Matcher;
}

export const RULE_CHECKS = { files: someText, list: text, ...SORT_CHECKS };

/** Reads the `keepSorted` setting. A bad rule gives one error and leaves the others in force. */
export function parseRules(setting: unknown, defaultLocale: string): { rules: Rule[]; errors: string[] } {
  if (!Array.isArray(setting))
    return { rules: [], errors: ["The setting stringLists.keepSorted must be an array of rules."] };
  const rules: Rule[] = [];
  const errors: string[] = [];
  setting.forEach((raw: unknown, at) => {
    try {
      const { files, list, ...spec } = objectOf(RULE_CHECKS)(raw, "It");
      if (files === undefined) throw new Refusal('It needs "files", a glob.');
      const locale = spec.order === "locale" ? { locale: spec.locale ?? defaultLocale } : {};
      rules.push({ files, list, spec: { order: "ordinal", ...spec, ...locale }, matches: compileGlob(files) });
    } catch (error) {
      errors.push(`Rule ${at + 1} of stringLists.keepSorted is ignored. ${messageOf(error)}`);
    }
  });
  return { rules, errors };
}
