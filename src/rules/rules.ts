import { arrayOf, objectOf, oneOf, someText, text, type Check } from "../operations/checks";
import { SORT_CHECKS, type SortSpec } from "../operations/sort-spec";
import { Refusal } from "../text/refusal";
import { compileGlob, type Matcher } from "./globs";
import { compileListPattern, type StemMatcher } from "./list-patterns";
import { PRESET_NAMES, PRESETS, type PresetName } from "./presets";

/** A rule as it is written in the settings. */
export interface WrittenRule extends SortSpec {
  readonly preset?: PresetName;
  readonly files?: string | readonly string[];
  readonly list?: string | readonly string[];
  readonly lists?: string | readonly string[];
}

/** A rule whose globs match the file. With neither `list` nor `patterns`, it means the file's only list. */
export interface FileRule {
  readonly list?: string;
  readonly patterns?: { readonly written: readonly string[]; readonly matches: StemMatcher };
  readonly preset?: PresetName;
  readonly spec: SortSpec;
}

export interface Rule extends FileRule {
  /** The globs that take files in. */
  readonly globs: readonly { readonly written: string; readonly matches: Matcher }[];
  /** Whether they are those of its preset, of which no project needs all. */
  readonly hasPresetGlobs: boolean;
  readonly matches: Matcher;
}

export const oneOrMore =
  (member: Check<string>): Check<string[]> =>
  (value, name) =>
    Array.isArray(value) ? arrayOf(member)(value, name) : [member(value, name)];

export const RULE_CHECKS = {
  preset: oneOf(PRESET_NAMES),
  files: oneOrMore(someText),
  list: oneOrMore(text),
  lists: oneOrMore(text),
  ...SORT_CHECKS,
};

/** A rule that names several lists becomes one for each. */
export function parseRule(written: unknown, defaultLocale = "en"): Rule[] {
  const { preset, files, list, lists, ...own } = objectOf(RULE_CHECKS)(written, "It");
  if (preset && (list || lists))
    throw new Refusal('A "preset" has its own lists. Give the others a rule of their own.');
  const isCollated = [own, ...(own.thenBy ?? [])].some(({ order }) => order === "locale");
  const spec: SortSpec = {
    order: preset ? "convention" : "ordinal",
    ...own,
    ...(isCollated && { locale: own.locale ?? defaultLocale }),
  };
  const rule = { ...compileFiles(files, Array.isArray((written as WrittenRule).files), preset), spec };
  const patterns = preset ? PRESETS.get(preset)!.lists : lists;
  if (!patterns) return (list ?? [undefined]).map((name) => ({ ...rule, list: name }));
  const tests = patterns.map(compileListPattern);
  const matches: StemMatcher = (stem) => tests.some((test) => test(stem));
  return [
    { ...rule, preset, patterns: { written: patterns, matches } },
    ...(list ?? []).map((name) => ({ ...rule, list: name })),
  ];
}

/** Only in an array does `!` leave files out. A preset keeps its own globs unless the rule names files to take in. */
export function compileFiles(
  files: readonly string[] = [],
  isArray: boolean,
  preset: PresetName | undefined,
): Pick<Rule, "globs" | "hasPresetGlobs" | "matches"> {
  const isExclusion = (glob: string): boolean => isArray && glob.startsWith("!");
  const own = files.filter((glob) => !isExclusion(glob));
  const hasPresetGlobs = preset !== undefined && own.length === 0;
  if (own.length === 0 && !hasPresetGlobs) throw new Refusal('It needs "files", a glob.');
  const globs = (hasPresetGlobs ? PRESETS.get(preset)!.files : own).map((glob) => ({
    written: glob,
    matches: compileGlob(glob),
  }));
  const exclusions = [
    ...files.filter(isExclusion).map((glob) => glob.slice(1)),
    ...(preset ? ["**/node_modules/**"] : []),
  ].map((glob) => compileGlob(glob));
  const matches: Matcher = (path) =>
    globs.some((glob) => glob.matches(path)) && !exclusions.some((isExcluded) => isExcluded(path));
  return { globs, hasPresetGlobs, matches };
}

/** Whether a rule means all the lines of a file called `fileName`, if that is a file of lines. */
export function meansWholeFile({ list, patterns, preset }: FileRule, fileName: string): boolean {
  if (!patterns) return (list ?? fileName) === fileName;
  return preset !== undefined && PRESETS.get(preset)!.otherwise !== undefined && patterns.matches(fileName);
}
