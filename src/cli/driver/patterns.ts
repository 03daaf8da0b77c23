// The files that gain from the merge driver, as patterns of `.gitattributes`.

import { basename, dirname, join, posix, relative, resolve, sep } from "node:path";
import { globOf, PRESETS, TEAM_FILE } from "../../service/settings";
import { Projects } from "../config";
import { isInside } from "../paths";

const MORE_GLOBS = [
  "**/*.{xlf,xliff,ftl}",
  "**/{locales,i18n}/**/*.{json,yml,yaml}",
  "**/{CHANGELOG,CHANGES}.md",
  "**/{CHANGELOG,CHANGES,HISTORY,NEWS}.rst",
  "**/{Changelog,changelog,HISTORY,History,NEWS}.md",
];

/** Those of manifests, translations and changelogs, and of the rules for `files`, which count from `root`. */
export function gainingPatterns(root: string, files: readonly string[], config: string | undefined): string[] {
  const ofPresets = [...PRESETS.values()].flatMap(({ isCode, files: globs }) => (isCode ? [] : globs));
  const globs = [...ofPresets, ...MORE_GLOBS, ...globsOfRules(root, files, config)];
  return [...new Set(globs.flatMap(withoutBraces).map(asPattern))];
}

function globsOfRules(root: string, files: readonly string[], config: string | undefined): string[] {
  const projects = new Projects(config);
  const settingsFiles = files.filter((path) => basename(path) === TEAM_FILE || path.endsWith(".vscode/settings.json"));
  const places = [resolve(TEAM_FILE), ...[TEAM_FILE, ...settingsFiles].map((path) => join(root, path))];
  return [...new Set(places.map((path) => projects.of(path)))].flatMap(({ settings, team, root: folder }) =>
    [...settings.rules, ...settings.stepRules].flatMap((rule) => {
      const home =
        "home" in rule ? resolve(folder, rule.home) : settings.teamRules.includes(rule) ? dirname(team!.path) : folder;
      const prefix = isInside(root, home) ? globOf(relative(root, home).replaceAll(sep, "/")) : "";
      return rule.globs.map(({ written }) => posix.join(prefix, written).replace(/^\//, ""));
    }),
  );
}

/** Git's patterns have no alternatives. */
function withoutBraces(glob: string): string[] {
  const braces = /(?<!\\)\{([^{}]*)\}/.exec(glob);
  if (!braces) return [glob];
  const [before, after] = [glob.slice(0, braces.index), glob.slice(braces.index + braces[0].length)];
  return braces[1]!.split(",").flatMap((alternative) => withoutBraces(before + alternative + after));
}

/** To git, a pattern without a slash means a name in any folder. */
function asPattern(glob: string): string {
  const name = /^\*\*\/([^/!#]+)$/.exec(glob)?.[1];
  const pattern = name ?? (glob.startsWith("**/") ? glob : `/${glob}`);
  return /[\s"]/.test(pattern) ? JSON.stringify(pattern) : pattern;
}

/** A path that a pattern matches, to ask git about where the repository has none. */
export function sampleOfPattern(pattern: string): string {
  return pattern.replace(/^\//, "").replaceAll("**/", "").replaceAll("*", "a");
}
