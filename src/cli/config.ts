import { parse, printParseErrorCode, type ParseError } from "jsonc-parser";
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import type { FileFacts } from "../document/profile";
import { formatOf, languageIdsOf } from "../formats/registry";
import { isAssociated } from "../rules/globs";
import { FolderSettings, ownSettings, SECTION } from "../rules/settings";
import { lineNumber } from "../text/lines";
import { Refusal } from "../text/refusal";
import { fail } from "./output";

type Json = Readonly<Record<string, unknown>>;

/** The settings that apply in one folder and below it. */
export class Project {
  readonly settings: FolderSettings;
  private readonly encoding: unknown;
  /** The encodings of `"[language]"` sections, by language id. */
  private readonly languageEncodings = new Map<string, unknown>();
  private readonly associations: [string, string][];

  constructor(
    readonly root: string,
    values: Json,
    /** The file that they come from, for messages. */
    readonly origin = "",
  ) {
    this.settings = new FolderSettings(ownSettings(values));
    this.encoding = values["files.encoding"];
    // A section for one language overrides a section for several.
    for (const [key, section] of Object.entries(values).sort(([a], [b]) => b.split("[").length - a.split("[").length)) {
      const encoding = key.startsWith("[") ? (section as Json | null)?.["files.encoding"] : undefined;
      if (encoding !== undefined)
        for (const id of key.slice(1, -1).split("][")) this.languageEncodings.set(id, encoding);
    }
    this.associations = Object.entries(values["files.associations"] ?? {});
  }

  /** What `files.encoding` says for a file. */
  encodingOf({ path, languageId }: FileFacts): string | undefined {
    const ids =
      this.languageEncodings.size === 0 ? [] : languageId ? [languageId] : languageIdsOf(formatOf(basename(path)));
    const encoding = ids.map((id) => this.languageEncodings.get(id)).find(Boolean) ?? this.encoding;
    return typeof encoding === "string" ? encoding : undefined;
  }

  /** `path` is absolute. */
  factsOf(path: string): FileFacts {
    const inside = path.startsWith(this.root + sep) ? path.slice(this.root.length + 1) : relative(this.root, path);
    const own = inside.replaceAll(sep, "/");
    return {
      path: own,
      languageId: this.associations.findLast(([glob]) => [own, path].some((each) => isAssociated(glob, each)))?.[1],
    };
  }
}

/** Finds the settings of each file: the nearest `.vscode/settings.json` that has ours, or those of `--config`. */
export class Projects {
  private readonly byFolder = new Map<string, Project | Refusal>();
  private readonly given: Project[] | undefined;
  private bare: Project | undefined;

  /** With `reportsErrors`, what is wrong in a settings file is printed once, and makes the run fail. */
  constructor(
    config: string | undefined,
    private readonly options = { reportsErrors: true },
  ) {
    this.given =
      config === undefined ? undefined : projectsOfConfig(resolve(config)).map((each) => this.reported(each));
  }

  /** `path` is absolute. */
  of(path: string): Project {
    if (this.given) return this.given.find(({ root }) => isInside(root, path)) ?? this.given.at(-1)!;
    const project = this.nearest(dirname(path));
    if (project instanceof Refusal) throw project;
    return project;
  }

  private reported(project: Project): Project {
    for (const error of this.options.reportsErrors ? project.settings.errors : [])
      fail(`${shownPath(project.origin)}: ${error}`);
    return project;
  }

  private nearest(folder: string): Project | Refusal {
    if (!this.byFolder.has(folder)) this.byFolder.set(folder, this.find(folder));
    return this.byFolder.get(folder)!;
  }

  private find(folder: string): Project | Refusal {
    const path = join(folder, ".vscode", "settings.json");
    const text = existsSync(path) ? readFileSync(path, "utf8") : "";
    try {
      const values = text.includes(`"${SECTION}.`) || text.includes('"files.') ? parseSettings(text, path) : {};
      if (Object.keys(ownSettings(values)).length > 0) return this.reported(new Project(folder, values, path));
      const outer =
        dirname(folder) === folder ? (this.bare ??= new Project(process.cwd(), {})) : this.nearest(dirname(folder));
      // Where no folder has settings of ours, an encoding and languages still count.
      return outer === this.bare && Object.keys(values).length > 0 ? new Project(folder, values, path) : outer;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return text.includes(`"${SECTION}.`)
        ? error
        : dirname(folder) === folder
          ? new Project(folder, {})
          : this.nearest(dirname(folder));
    }
  }
}

/** The innermost first. The last is for files in no folder of the others, and counts from the current one. */
function projectsOfConfig(path: string): Project[] {
  if (!existsSync(path)) throw new Refusal(`${shownPath(path)}: There is no such file.`);
  const values = parseSettings(readFileSync(path, "utf8"), path);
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
  const errors: ParseError[] = [];
  const values: unknown =
    parse(text.replace(/^\ufeff/, " "), errors, { allowTrailingComma: true, allowEmptyContent: true }) ?? {};
  const [error] = errors;
  if (error)
    throw new Refusal(
      `${shownPath(path)} has a syntax error on line ${lineNumber(text, error.offset)} (${printParseErrorCode(error.error)}).`,
    );
  if (typeof values !== "object" || Array.isArray(values))
    throw new Refusal(`${shownPath(path)} does not hold an object of settings.`);
  return values as Json;
}

function isInside(folder: string, path: string): boolean {
  const inside = relative(folder, path);
  return inside.split(sep)[0] !== ".." && !isAbsolute(inside);
}

/** From the current folder, with `/` between its parts. */
export function shownPath(path: string): string {
  return relative(".", path).replaceAll(sep, "/") || ".";
}
