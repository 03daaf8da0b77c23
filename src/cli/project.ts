import { dirname, join, relative, sep } from "node:path";
import type { FileFacts } from "../document/profile";
import type { TeamFile } from "../rules/settings";
import { FolderSettings, isAssociated, ownSettings, SECTION, SETTING_NAMES } from "../service/settings";
import { quoted } from "../text/refusal";
import { shownPath } from "./paths";

export type Json = Readonly<Record<string, unknown>>;

/** A `string-lists.json`, and its absolute path. */
export type FoundTeamFile = TeamFile & { readonly path: string };

/** The settings that apply in one folder and below it. */
export class Project {
  readonly settings: FolderSettings;
  private readonly encoding: unknown;
  /** The encodings of `"[language]"` sections, by language id. */
  private readonly languageEncodings = new Map<string, unknown>();
  private readonly associations: [string, string][];

  constructor(
    readonly root: string,
    private readonly values: Json,
    /** The file that they come from, for messages. */
    readonly origin = "",
    readonly team?: FoundTeamFile,
  ) {
    const placed = team && { ...team, folder: asFolder(dirname(team.path)), root: asFolder(root) };
    this.settings = new FolderSettings(ownSettings(values), placed);
    this.encoding = values["files.encoding"];
    // A section for one language overrides a section for several.
    for (const [key, section] of Object.entries(values).sort(([a], [b]) => b.split("[").length - a.split("[").length)) {
      const encoding = key.startsWith("[") ? (section as Json | null)?.["files.encoding"] : undefined;
      if (encoding !== undefined)
        for (const id of key.slice(1, -1).split("][")) this.languageEncodings.set(id, encoding);
    }
    this.associations = Object.entries(values["files.associations"] ?? {});
  }

  /** What has the wrong shape in its settings files. */
  get warnings(): string[] {
    const isSetting = (key: string): boolean => SETTING_NAMES.some((name) => key === `${SECTION}.${name}`);
    const strays = Object.keys(this.values).filter(
      (key) => /^(?:stringLists|keepSorted$)/i.test(key) && !isSetting(key),
    );
    return [
      ...(this.team?.warnings ?? []),
      ...strays.map(
        (key) => `${shownPath(this.origin)}: ${quoted(key)} is no setting. Rules go in "${SECTION}.keepSorted".`,
      ),
    ];
  }

  withTeamFile(team: FoundTeamFile): Project {
    return new Project(this.origin ? this.root : dirname(team.path), this.values, this.origin, team);
  }

  /** What `files.encoding` says for a file that may have these language ids. */
  encodingOf(languageIds: () => readonly string[]): string | undefined {
    const ids = this.languageEncodings.size === 0 ? [] : languageIds();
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

const asFolder = (path: string): string => join(path, sep).replaceAll(sep, "/");
