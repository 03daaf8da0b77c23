import { once } from "../core/once";
import { ORDERS, type Order } from "../core/ordering";
import type { FileFacts } from "../document/profile";
import { arrayOf, oneOf, someText } from "../operations/checks";
import { messageOf } from "../text/refusal";
import { compileGlob, globOf, inAnyCase, inAnyFolder, type Matcher } from "./globs";
import { linksOf, parseStepRule, type Link, type StepRule } from "./in-step/step-rules";
import { parseRule, type Rule } from "./rules";

export const SECTION = "stringLists";
export const TEAM_FILE = "string-lists.json";
export const SETTING_NAMES = ["defaultOrder", "files", "fixOnSave", "keepInStep", "keepSorted", "locale"] as const;

/** The settings that are arrays of rules. */
export const RULE_SETTINGS = ["keepSorted", "keepInStep"] as const;
export type RuleSetting = (typeof RULE_SETTINGS)[number];

/** The settings as the user wrote them. */
export interface RawSettings {
  readonly defaultOrder?: unknown;
  readonly locale?: unknown;
  readonly files?: unknown;
  readonly keepSorted?: unknown;
  readonly keepInStep?: unknown;
  readonly fixOnSave?: unknown;
}

/** What a `string-lists.json` holds. */
export interface TeamFile {
  readonly raw: RawSettings;
  /** What has the wrong shape in it. */
  readonly warnings: readonly string[];
  /** The file and the line of a rule, for a message. */
  placeOfRule(setting: RuleSetting, at: number): string;
}

/** A team file, and where it lies. Both paths are absolute, and end in `/`. */
export interface PlacedTeamFile extends TeamFile {
  readonly folder: string;
  /** The folder that the paths of files count from. It is at, above or below `folder`. */
  readonly root: string;
}

/** The `stringLists.*` members of a settings object, without that prefix. */
export function ownSettings(all: Readonly<Record<string, unknown>>): RawSettings {
  const own = Object.entries(all).flatMap(([name, value]) =>
    name.startsWith(`${SECTION}.`) ? [[name.slice(SECTION.length + 1), value]] : [],
  );
  return Object.fromEntries(own) as RawSettings;
}

export const DEFAULT_LIST_FILES = [
  "*.txt",
  "*.list",
  "*.lst",
  "*.dic",
  ".*ignore",
  "AUTHORS",
  "CONTRIBUTORS",
  "!CMakeLists.txt",
  "!{LICENSE,LICENCE,UNLICENSE,COPYING,NOTICE}{,-*,_*,.*}.txt",
  "!*[-_.]{LICENSE,LICENCE}.txt",
  "!ThirdPartyNotices.txt",
  "!**/LICENSES/*",
];

interface ListFiles {
  readonly globs: readonly string[];
  readonly matches: Matcher;
}

/**
 * The settings of one folder, compiled: those of VS Code, and those of a team file. The rules of both apply, the team's
 * first. Of any other setting, VS Code's wins. What is wrong in them is in `errors`, and the rest applies.
 */
export class FolderSettings {
  readonly rules: readonly Rule[];
  /** The first of `rules`. */
  readonly teamRules: readonly Rule[];
  readonly stepRules: readonly StepRule[];
  readonly errors: string[] = [];
  private readonly raw: RawSettings;
  private readonly listFiles: ListFiles;
  /** The globs for a search from the root. They may find too much. */
  readonly globs: readonly string[];

  constructor(own: RawSettings = {}, team?: PlacedTeamFile) {
    const given = Object.entries(own).filter(([, value]) => value !== undefined);
    this.raw = { ...team?.raw, ...Object.fromEntries(given) };
    const [teamRules, ownRules] = this.parse("keepSorted", own, team, (written) => parseRule(written, this.locale));
    this.teamRules = teamRules.map((rule) => ruleFromRoot(rule, team!));
    this.rules = [...this.teamRules, ...ownRules];
    const [teamSteps, ownSteps] = this.parse("keepInStep", own, team, parseStepRule);
    this.stepRules = [...teamSteps.map((rule) => stepRuleFromRoot(rule, team!)), ...ownSteps];

    const listFiles = this.compileFiles();
    const areTeamFiles = team?.raw.files !== undefined && own.files === undefined;
    this.listFiles = areTeamFiles ? fromRoot(listFiles, team) : listFiles;
    const globsOf = (rules: readonly Pick<Rule, "globs">[]): string[] =>
      rules.flatMap(({ globs }) => globs.map(({ written }) => written.replace(/^\.?\//, "")));
    const teamGlobs = [...(areTeamFiles ? listFiles.globs : []), ...globsOf([...teamRules, ...teamSteps])];
    this.globs = [
      ...(areTeamFiles ? [] : listFiles.globs),
      ...teamGlobs.map((glob) => searchGlobFromRoot(glob, team!)),
      ...globsOf([...ownRules, ...ownSteps]),
    ];
  }

  isListFile(path: string): boolean {
    return this.listFiles.matches(path);
  }

  /** The rules whose glob matches the file; a later one overrides an earlier. */
  rulesFor({ path, isUntitled }: FileFacts): Rule[] {
    return isUntitled ? [] : this.rules.filter(({ matches }) => matches(path));
  }

  /** The sources that the file follows. */
  linksOf({ path, isUntitled }: FileFacts): Link[] {
    // A glob such as `*.json` does not mean the rules themselves.
    const mayFollow = !isUntitled && this.stepRules.length > 0 && !`/${path}`.endsWith(`/${TEAM_FILE}`);
    return mayFollow ? linksOf(this.stepRules, path) : [];
  }

  /** Whether a rule of either kind has something to say about the file. */
  isRuled(facts: FileFacts): boolean {
    return this.rulesFor(facts).length > 0 || this.linksOf(facts).length > 0;
  }

  /** Undefined unless a setting names one. */
  get defaultOrder(): Order | undefined {
    const { defaultOrder } = this.raw;
    return defaultOrder === undefined ? undefined : oneOf(ORDERS)(defaultOrder, `The setting ${SECTION}.defaultOrder`);
  }

  /** Checked where it is used, so that a bad one does not stop the other orders. */
  get locale(): string {
    return (this.raw.locale ?? "en") as string;
  }

  get fixOnSave(): unknown {
    return this.raw.fixOnSave ?? "rules";
  }

  /** The team's rules of one setting, and those of VS Code. A bad rule gives one error and leaves the others in force. */
  private parse<T>(
    name: RuleSetting,
    own: RawSettings,
    team: PlacedTeamFile | undefined,
    parseOne: (written: unknown) => T | T[],
  ): [ofTeam: T[], own: T[]] {
    const parseAll = (setting: unknown, nameOf: (at: number) => string): T[] => {
      if (Array.isArray(setting ?? [])) return parseEach((setting ?? []) as unknown[], nameOf);
      this.errors.push(`The setting ${SECTION}.${name} must be an array of rules.`);
      return [];
    };
    const parseEach = (all: unknown[], nameOf: (at: number) => string): T[] =>
      all.flatMap((written, at) => {
        try {
          return parseOne(written);
        } catch (error) {
          this.errors.push(`${nameOf(at)} is ignored. ${messageOf(error)}`);
          return [];
        }
      });
    return [
      parseAll(team?.raw[name], (at) => `${team!.placeOfRule(name, at)}: The rule`),
      parseAll(own[name], (at) => `Rule ${at + 1} of ${SECTION}.${name}`),
    ];
  }

  private compileFiles(): ListFiles {
    try {
      return compileListGlobs(this.raw.files ?? DEFAULT_LIST_FILES, this.errors);
    } catch (error) {
      this.errors.push(`${messageOf(error)} The default of ${SECTION}.files is used.`);
      return compileListGlobs(DEFAULT_LIST_FILES, this.errors);
    }
  }
}

/** A path from the root as the globs of a team file want it. The file lies at or below the folder of both. */
export function pathForTeam(path: string, { folder, root }: PlacedTeamFile): string {
  return (root + path).slice(folder.length);
}

/** Something of a team file that matches paths, made to take them from the root. */
function fromRoot<T extends { readonly matches: Matcher }>(own: T, team: PlacedTeamFile): T {
  return team.folder === team.root ? own : { ...own, matches: (path: string) => own.matches(pathForTeam(path, team)) };
}

function ruleFromRoot<T extends Pick<Rule, "globs" | "matches">>(rule: T, team: PlacedTeamFile): T {
  return { ...fromRoot(rule, team), globs: rule.globs.map((glob) => fromRoot(glob, team)) };
}

/** The folder of a team file as a path from the root: empty, or with a slash at its end. */
export function folderFromRoot({ folder, root }: Pick<PlacedTeamFile, "folder" | "root">): string {
  return folder.startsWith(root) ? folder.slice(root.length) : root.slice(folder.length).replace(/[^/]+/g, "..");
}

function stepRuleFromRoot(rule: StepRule, team: PlacedTeamFile): StepRule {
  const home = folderFromRoot(team);
  return { ...ruleFromRoot(rule, team), home, fromHome: (path) => pathForTeam(path, team) };
}

function searchGlobFromRoot(glob: string, { folder, root }: PlacedTeamFile): string {
  if (folder.startsWith(root)) return globOf(folder.slice(root.length)) + glob;
  return /\{[^}]*\//.test(glob) ? "**/*" : `**/${glob.slice(glob.lastIndexOf("/") + 1)}`;
}

function compileListGlobs(setting: unknown, errors: string[]): ListFiles {
  const isSound = (glob: string): boolean => {
    try {
      return Boolean(compileGlob(inAnyFolder(glob.replace(/^!/, ""))));
    } catch (error) {
      errors.push(`A glob of ${SECTION}.files is ignored. ${messageOf(error)}`);
      return false;
    }
  };
  const globs = arrayOf(someText)(setting, `${SECTION}.files`).filter(
    (glob) => DEFAULT_LIST_FILES.includes(glob) || isSound(glob),
  );
  const included = globs.filter((glob) => !glob.startsWith("!")).map(inAnyFolder);
  const excluded = globs.filter((glob) => glob.startsWith("!")).map((glob) => inAnyFolder(glob.slice(1)));
  const anyOf = (some: readonly string[]): Matcher => {
    // Many a run of the program never asks.
    const tests = once(() => some.map((glob) => compileGlob(glob, { ignoreCase: true })));
    return (path) => tests().some((test) => test(path));
  };
  const [isIncluded, isExcluded] = [anyOf(included), anyOf(excluded)];
  return { globs: included.map(inAnyCase), matches: (path) => isIncluded(path) && !isExcluded(path) };
}
