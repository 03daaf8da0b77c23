import { getNodeValue } from "jsonc-parser";
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { ownSettings, parseSettingsText, readTeamFile, SECTION, TEAM_FILE } from "../service/settings";
import { orRefusal, Refusal } from "../text/refusal";
import { readBytes } from "./disk";
import { fail, reasonOf, warn } from "./output";
import { isInside, shownPath } from "./paths";
import { Project, type FoundTeamFile, type Json } from "./project";

/**
 * Finds the settings of each file: those of the nearest `string-lists.json` and of the nearest `.vscode/settings.json`
 * that has ours, or else those of `--config`.
 */
export class Projects {
  private readonly byFolder = new Map<string, Project | Refusal>();
  private readonly ofEditor = new Map<string, Project | Refusal>();
  private readonly outer = new Map<string, Project | undefined>();
  private readonly given: Project[] | undefined;
  private readonly reported = new Set<string>();
  private readonly bare = new Project(process.cwd(), {});

  /** With `reportsErrors`, what is wrong in a settings file is printed once, and an error makes the run fail. */
  constructor(
    config: string | undefined,
    private readonly options = { reportsErrors: true },
  ) {
    this.given = config === undefined ? undefined : projectsOfConfig(resolve(config));
    for (const project of this.given ?? []) this.report(project);
  }

  /** `path` is absolute. */
  of(path: string): Project {
    if (this.given) return this.given.find(({ root }) => isInside(root, path)) ?? this.given.at(-1)!;
    const project = this.nearest(dirname(path));
    if (project instanceof Refusal) throw project;
    return project;
  }

  /** The settings that the team file of a project hides, if there are any that can be read. */
  outerOf({ team }: Project): Project | undefined {
    const folder = team && !this.given ? dirname(team.path) : undefined;
    if (folder === undefined || dirname(folder) === folder) return undefined;
    if (!this.outer.has(folder)) {
      const found = nearestTeamFile(dirname(folder));
      const project = found && orRefusal(() => new Projects(undefined, { reportsErrors: false }).of(found));
      this.outer.set(folder, project instanceof Project ? project : undefined);
    }
    return this.outer.get(folder);
  }

  private report(project: Project): void {
    if (!this.options.reportsErrors) return;
    const once = (say: (message: string) => void, message: string): void => {
      if (!this.reported.has(message)) say(message);
      this.reported.add(message);
    };
    for (const error of project.settings.errors)
      once(fail, error.includes(TEAM_FILE) ? error : `${shownPath(project.origin || project.team!.path)}: ${error}`);
    for (const warning of project.warnings) once(warn, warning);
  }

  private nearest(folder: string): Project | Refusal {
    if (!this.byFolder.has(folder))
      this.byFolder.set(
        folder,
        orRefusal(() => this.find(folder)),
      );
    return this.byFolder.get(folder)!;
  }

  private find(folder: string): Project | Refusal {
    const editor = this.nearestOfEditor(folder);
    if (editor instanceof Refusal) return editor;
    const path = join(folder, TEAM_FILE);
    if (existsSync(path)) return this.checked(editor.withTeamFile(teamFileAt(path)));
    const isOwn = editor.root === folder && editor !== this.bare;
    const outer = dirname(folder) === folder ? this.bare : this.nearest(dirname(folder));
    if (!isOwn) return outer;
    // The broken settings of an outer folder do not hold here, but its team file does.
    const team = nearestTeamFile(folder);
    if (team === undefined) return this.checked(editor);
    return outer instanceof Refusal && outer.message.includes(TEAM_FILE)
      ? outer
      : this.checked(editor.withTeamFile(teamFileAt(team)));
  }

  private checked(project: Project): Project {
    this.report(project);
    return project;
  }

  private nearestOfEditor(folder: string): Project | Refusal {
    if (!this.ofEditor.has(folder)) this.ofEditor.set(folder, this.findOfEditor(folder));
    return this.ofEditor.get(folder)!;
  }

  private findOfEditor(folder: string): Project | Refusal {
    const path = join(folder, ".vscode", "settings.json");
    const text = existsSync(path) ? readFileSync(path, "utf8") : "";
    const values = orRefusal(() =>
      /"(?:stringLists|files\.|keepSorted")/i.test(text) ? parseSettings(text, path) : {},
    );
    if (values instanceof Refusal && text.includes(`"${SECTION}.`)) return values;
    const own =
      values instanceof Refusal || Object.keys(values).length === 0 ? undefined : new Project(folder, values, path);
    if (own && Object.keys(ownSettings(values as Json)).length > 0) return own;
    if (own) this.report(own);
    const outer = dirname(folder) === folder ? this.bare : this.nearestOfEditor(dirname(folder));
    // Where no folder has settings of ours, an encoding and languages still count.
    return outer === this.bare && own ? own : outer;
  }
}

/** The path of the `string-lists.json` in `folder` or above it. */
export function nearestTeamFile(folder: string): string | undefined {
  const path = join(folder, TEAM_FILE);
  if (existsSync(path)) return path;
  return dirname(folder) === folder ? undefined : nearestTeamFile(dirname(folder));
}

function teamFileAt(path: string): FoundTeamFile {
  let text: string;
  try {
    text = readBytes(path).toString();
  } catch (error) {
    throw new Refusal(`${shownPath(path)} cannot be read. ${reasonOf(error)}`);
  }
  return { ...readTeamFile(text, shownPath(path)), path };
}

/** The innermost first. The last is for files in no folder of the others, and counts from the current one. */
function projectsOfConfig(path: string): Project[] {
  if (!existsSync(path)) throw new Refusal(`${shownPath(path)}: There is no such file.`);
  const values = parseSettings(readFileSync(path, "utf8"), path);
  if (basename(path) === TEAM_FILE && Object.keys(ownSettings(values)).length === 0)
    return [new Project(dirname(path), {}, "", teamFileAt(path))];
  const folder = dirname(path);
  const isWorkspace = path.endsWith(".code-workspace");
  const shared = isWorkspace ? ((values.settings ?? {}) as Json) : values;
  const listed = isWorkspace && Array.isArray(values.folders) ? (values.folders as { path?: unknown }[]) : [];
  const roots = listed.flatMap((each) => (typeof each?.path === "string" ? resolve(folder, each.path) : []));
  const projects = roots
    .sort((a, b) => b.length - a.length)
    .map((root) => {
      const own = join(root, ".vscode", "settings.json");
      return new Project(
        root,
        { ...shared, ...(existsSync(own) && parseSettings(readFileSync(own, "utf8"), own)) },
        path,
      );
    });
  const home = basename(folder) === ".vscode" ? dirname(folder) : folder;
  // Settings that lie somewhere inside the current folder are about that folder.
  const root = basename(folder) !== ".vscode" && isInside(process.cwd(), path) ? process.cwd() : home;
  return [...projects, ...[...new Set([root, process.cwd()])].map((each) => new Project(each, shared, path))];
}

function parseSettings(text: string, path: string): Json {
  const root = parseSettingsText(text, shownPath(path));
  const values: unknown = (root && getNodeValue(root)) ?? {};
  if (typeof values !== "object" || Array.isArray(values))
    throw new Refusal(`${shownPath(path)} does not hold an object of settings.`);
  return values as Json;
}
