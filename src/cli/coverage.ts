import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { FileRule, Rule } from "../rules/rules";
import { SECTION, TEAM_FILE } from "../service/settings";
import { counted, quoted } from "../text/refusal";
import { note, warn } from "./output";
import { isInside } from "./paths";
import type { Project } from "./project";

/** What a check has reached, so that one which checked nothing does not pass in silence. */
export class Coverage {
  private lists = 0;
  private files = 0;
  private absentFiles = 0;
  private readonly projects = new Set<Project>();
  private readonly matchedGlobs = new Set<Rule["globs"][number]>();
  private readonly matchedRules = new Set<FileRule>();
  private readonly appliedRules = new Set<FileRule>();
  private readonly folders: readonly string[];

  constructor(paths: readonly string[]) {
    const isFolder = (path: string): boolean => {
      try {
        return statSync(path).isDirectory();
      } catch {
        return false;
      }
    };
    this.folders = (paths.length > 0 ? paths : ["."]).map((path) => resolve(path)).filter(isFolder);
  }

  /** Notes a file of the walk, and the rules that match it. */
  met(project: Project, path: string, rules: readonly Rule[]): void {
    this.projects.add(project);
    for (const { globs } of [...rules, ...project.settings.stepRules]) {
      for (const glob of globs) if (!this.matchedGlobs.has(glob) && glob.matches(path)) this.matchedGlobs.add(glob);
    }
  }

  /** Notes a file that a sparse checkout has left out. It may well have the lists of its rules. */
  missed(rules: readonly Rule[]): void {
    this.absentFiles++;
    for (const rule of rules) this.appliedRules.add(rule);
  }

  /** Notes a file that was read. `lacking` are those of its rules that mean no list of it. */
  checked(lists: number, rules: readonly FileRule[], lacking: readonly FileRule[]): void {
    this.lists += lists;
    if (lists > 0) this.files++;
    for (const rule of rules) {
      this.matchedRules.add(rule);
      if (!lacking.includes(rule)) this.appliedRules.add(rule);
    }
  }

  /** Warns of what keeps nothing, and says how much was checked. */
  end(hasFailed: boolean): void {
    for (const warning of this.warnings()) warn(warning);
    const hasRules = [...this.projects].some(({ settings }) => settings.rules.length + settings.stepRules.length > 0);
    if (!hasRules && this.lists + this.absentFiles === 0 && !hasFailed)
      warn(`There is no rule and no keep-sorted marker. "string-lists init" proposes rules for a ${TEAM_FILE}.`);
    const rest = this.absentFiles > 0 ? ` The sparse checkout leaves out ${counted(this.absentFiles, "file")}.` : "";
    note(`Checked ${counted(this.lists, "list")} in ${counted(this.files, "file")}.${rest}`);
  }

  /** Several projects may share a settings file. A warning holds only if it does in each of them. */
  private warnings(): string[] {
    const verdicts = new Map<string, { warning: string; holds: boolean }>();
    for (const project of this.projects) {
      const { rules, teamRules, stepRules } = project.settings;
      const isWalked = (home: string): boolean => this.folders.some((folder) => isInside(folder, home));
      const note = (place: string, doubts: readonly [string, boolean][]): void => {
        for (const [warning, holds] of doubts) {
          const key = `${place} ${warning}`;
          verdicts.set(key, { warning, holds: holds && (verdicts.get(key)?.holds ?? true) });
        }
      };
      for (const rule of rules) {
        const isOfTeam = teamRules.includes(rule);
        const home = isOfTeam ? dirname(project.team!.path) : project.root;
        note(`${isOfTeam ? TEAM_FILE : SECTION} ${home}`, this.doubtsAbout(rule, isWalked(home)));
      }
      for (const rule of stepRules) {
        const home = resolve(project.root, rule.home);
        if (isWalked(home)) note(home, this.doubtsAboutGlobs(rule.globs));
      }
    }
    return [...verdicts.values()].filter(({ holds }) => holds).map(({ warning }) => warning);
  }

  private doubtsAbout(rule: Rule, isWalkedWhole: boolean): [warning: string, holds: boolean][] {
    const { globs, preset, list, patterns, hasPresetGlobs } = rule;
    const name = preset ? `The preset ${quoted(preset)}` : `The rule for ${quoted(globs[0]!.written)}`;
    const wanted = patterns?.written ?? (list === undefined ? [] : [list]);
    const lack = preset ? " of its kind" : wanted.length > 0 ? ` named ${wanted.map(quoted).join(" or ")}` : "";
    const isUnmatched = (glob: Rule["globs"][number]): boolean => !this.matchedGlobs.has(glob);
    const doubts: [string, boolean][] = [];
    // Of a pattern, a few named files need not have a list.
    if (this.matchedRules.has(rule) && (isWalkedWhole || !patterns))
      doubts.push([`${name} keeps nothing: its files have no list${lack}.`, !this.appliedRules.has(rule)]);
    if (!isWalkedWhole) return doubts;
    if (hasPresetGlobs) return [...doubts, [`${name} matches no file.`, globs.every(isUnmatched)]];
    return [...doubts, ...this.doubtsAboutGlobs(globs)];
  }

  private doubtsAboutGlobs(globs: Rule["globs"]): [warning: string, holds: boolean][] {
    return globs.map((glob) => [`The glob ${quoted(glob.written)} matches no file.`, !this.matchedGlobs.has(glob)]);
  }
}
