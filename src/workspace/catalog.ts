import * as vscode from "vscode";
import { comparator } from "../core/ordering";
import type { Link } from "../rules/in-step/step-rules";
import { TEAM_FILE } from "../service/settings";
import type { AddedFiles } from "./added-files";
import { statOf } from "./files";
import { withoutIgnored } from "./gitignore";
import { displayPath } from "./paths";
import { Problems } from "./problems";
import type { Settings } from "./settings";
import { homeOf, sourceUriOf } from "./sources";

const DEPENDENCIES = "**/{node_modules,.git}/**";

/** Finds the workspace's files. `files.exclude` applies to every search. */
export class Catalog {
  constructor(
    private readonly settings: Settings,
    private readonly added: AddedFiles,
    private readonly problems: Problems,
  ) {}

  /** The list files that git does not ignore, the files with a rule or a problem and those added to the view, by path. */
  async listFiles(): Promise<vscode.Uri[]> {
    const searches = (vscode.workspace.workspaceFolders ?? []).map(async (folder) => {
      const places = [vscode.Uri.joinPath(folder.uri, TEAM_FILE), ...(await findFiles(folder, `**/${TEAM_FILE}`))];
      await Promise.all(places.map((uri) => this.settings.load(uri)));
      const globs = searchGlobs(places.flatMap((uri) => this.settings.of(uri).globs));
      return (await Promise.all(globs.map((glob) => findFiles(folder, glob)))).flat();
    });
    const faulty = this.problems.uris.filter(
      (uri) => vscode.workspace.getWorkspaceFolder(uri) && uri.scheme !== "vscode-notebook-cell",
    );
    const listed = [...(await Promise.all(searches)).flat().filter((uri) => this.isListed(uri)), ...faulty];
    // A preset matches what a build has left, too.
    const found = await withoutIgnored(
      listed,
      (uri) => this.settings.rulesFor(uri).some(({ preset }) => !preset) || this.settings.linksOf(uri).length > 0,
    );
    for (const uri of this.added.uris) if (await statOf(uri)) found.push(uri);
    const compare = comparator("natural");
    const entries = [...new Map(found.map((uri) => [uri.toString(), { uri, path: displayPath(uri) }])).values()];
    return entries.sort((a, b) => compare(a.path, b.path)).map(({ uri }) => uri);
  }

  /** Whether `listFiles` would give this file, `files.exclude` and `.gitignore` aside. */
  isListed(uri: vscode.Uri): boolean {
    return this.added.has(uri) || (this.isFoundUnasked(uri) && !this.added.isHidden(uri));
  }

  isFoundUnasked(uri: vscode.Uri): boolean {
    return this.settings.isListFile(uri) || this.settings.isRuled(uri) || this.problems.of(uri).length > 0;
  }

  /** The files that follow a source, each with its link. */
  async followersOf(source: vscode.Uri): Promise<{ uri: vscode.Uri; link: Link }[]> {
    await this.settings.load(source);
    const searches = this.settings
      .rulesLedBy(source)
      .flatMap((rule) =>
        searchGlobs(rule.globs.map(({ written }) => written.replace(/^\.?\//, ""))).map((glob) =>
          findFiles(homeOf(source, rule), glob),
        ),
      );
    const found = [...new Map((await Promise.all(searches)).flat().map((uri) => [uri.toString(), uri])).values()];
    await Promise.all(found.map((uri) => this.settings.load(uri)));
    const isNamedOutright = (uri: vscode.Uri): boolean =>
      this.settings.linksOf(uri).some(({ rule }) => rule.globs.some(({ written }) => !/[*?[{]/.test(written)));
    return (await withoutIgnored(found, isNamedOutright))
      .sort((a, b) => (a.path < b.path ? -1 : 1))
      .flatMap((uri) => {
        const link = this.settings.linksOf(uri).find((each) => sourceUriOf(uri, each).path === source.path);
        return link ? { uri, link } : [];
      });
  }

  allFiles(token?: vscode.CancellationToken): Thenable<vscode.Uri[]> {
    return vscode.workspace.findFiles("**/*", DEPENDENCIES, undefined, token);
  }
}

/** A glob that the search rejects finds nothing, and leaves the others their files. */
function findFiles(folder: vscode.WorkspaceFolder | vscode.Uri, glob: string): Thenable<vscode.Uri[]> {
  return vscode.workspace.findFiles(new vscode.RelativePattern(folder, glob), DEPENDENCIES).then(undefined, () => []);
}

/** As few searches as will do. They may find too much, since escapes and braces cannot be nested in one. */
function searchGlobs(globs: readonly string[]): string[] {
  const distinct = [
    ...new Set(
      globs.map((glob) =>
        glob
          .replace(/\\.|\[(?![a-z][A-Z]\])[!^]?\]?[^\]]*\]/g, "?")
          .replace(/\{.*\{.*\}.*\}/, "**")
          .replace(/(?<=[^/])\*\*|\*\*(?=[^/])/g, "*"),
      ),
    ),
  ];
  const simple = distinct.filter((glob) => !/[{},]/.test(glob));
  const joined = simple.length > 1 ? [`{${simple.join(",")}}`] : simple;
  return [...joined, ...distinct.filter((glob) => !simple.includes(glob))];
}
