import type { Dirent } from "node:fs";
import { existsSync, lstatSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import type { Ignored } from "../rules/ignored";
import { ignoredBy, inFolder, isIgnored } from "../service/settings";
import { nameOfBytes, onDisk } from "./file-names";
import { filesKnownToGit, repositoryRootOf, type KnownFile } from "./git";
import { fail, reasonOf } from "./output";
import { shownPath } from "./paths";

export interface WalkedFile {
  /** Absolute. */
  readonly path: string;
  /** It was named outright, and not met in a folder. */
  readonly isNamed: boolean;
  /** Git tracks it, but a sparse checkout has left it out. */
  readonly isAbsent?: boolean;
}

const PASSED_OVER = new Set([".git", "node_modules"]);

/** The files that are named, and those in the folders that are, one at a time. A path that cannot be read is reported. */
export function* walk(paths: readonly string[]): Generator<WalkedFile> {
  for (const path of new Set((paths.length > 0 ? paths : ["."]).map((each) => resolve(each)))) {
    try {
      if (statSync(path).isDirectory()) yield* filesOfRepository(path) ?? walkFolder(path, ignoredAbove(path));
      else yield { path, isNamed: true };
    } catch (error) {
      fail(`${shownPath(path)}: ${reasonOf(error)}`);
    }
  }
}

/** In a repository, git says which files are ours. */
function filesOfRepository(folder: string): Generator<WalkedFile> | undefined {
  const files = filesKnownToGit(folder);
  return files && regularFiles(folder, files);
}

function* regularFiles(folder: string, files: readonly KnownFile[]): Generator<WalkedFile> {
  const skipped = new Set(files.filter(({ isSkipped }) => isSkipped).map(({ path }) => join(folder, path)));
  // With the least character between the parts of a path, the files of a folder sort together.
  for (const key of files.map(({ path }) => path.replaceAll("/", "\0")).sort()) {
    const parts = key.split("\0");
    if (parts.some((part) => PASSED_OVER.has(part))) continue;
    const path = join(folder, ...parts);
    try {
      if (lstatSync(onDisk(path)).isFile()) yield { path, isNamed: false };
    } catch (error) {
      const isDeleted = ["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "");
      if (!isDeleted) fail(`${shownPath(path)}: ${reasonOf(error)}`);
      else if (skipped.has(path)) yield { path, isNamed: false, isAbsent: true };
    }
  }
}

/** Outside a repository, or without git, `.gitignore` files are read here. */
function* walkFolder(folder: string, outer: readonly Ignored[]): Generator<WalkedFile> {
  let entries;
  try {
    entries = entriesOf(folder).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    return fail(`${shownPath(folder)}: ${reasonOf(error)}`);
  }
  const known = entries.some((entry) => entry.name === ".git") && filesOfRepository(folder);
  if (known) return yield* known;
  const ignored = entries.some((entry) => entry.name === ".gitignore" && entry.isFile())
    ? [...outer, ...ignoredIn(folder)]
    : outer;
  for (const entry of entries) {
    const path = folder.endsWith(sep) ? folder + entry.name : folder + sep + entry.name;
    if (PASSED_OVER.has(entry.name) || isIgnored(ignored, slashed(path, entry.isDirectory()))) continue;
    if (entry.isDirectory()) yield* walkFolder(path, inFolder(ignored, slashed(path, true)));
    else if (entry.isFile()) yield { path, isNamed: false };
  }
}

function entriesOf(folder: string): Pick<Dirent, "name" | "isFile" | "isDirectory">[] {
  const entries = readdirSync(onDisk(folder), { withFileTypes: true });
  if (!entries.some(({ name }) => name.includes("\ufffd"))) return entries;
  return readdirSync(onDisk(folder), "buffer")
    .map(nameOfBytes)
    .map((name) => Object.assign(lstatSync(onDisk(join(folder, name))), { name }));
}

function slashed(path: string, isFolder: boolean): string {
  return path.replaceAll(sep, "/") + (isFolder ? "/" : "");
}

function ignoredIn(folder: string, name = ".gitignore"): Ignored[] {
  const path = join(folder, name);
  return existsSync(onDisk(path)) ? [ignoredBy(readFileSync(onDisk(path), "utf8"), join(folder, sep).length)] : [];
}

/** What the folders above say, up to the root of the repository. A folder that is named is walked though they ignore it. */
function ignoredAbove(folder: string): Ignored[] {
  const root = repositoryRootOf(folder);
  if (root === undefined) return [];
  const above: string[] = [];
  for (let inner = folder; inner !== root; inner = dirname(inner)) above.unshift(dirname(inner));
  const ignored = [...ignoredIn(root, ".git/info/exclude"), ...above.flatMap((each) => ignoredIn(each))];
  return ignored.filter((each) => each.prefix > folder.length || !isIgnored([each], slashed(folder, true)));
}
