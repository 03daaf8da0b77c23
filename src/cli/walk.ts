import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { ignoredBy, isIgnored, type Ignored } from "../files/ignored";
import { shownPath } from "./config";
import { fail, reasonOf } from "./output";

export interface WalkedFile {
  /** Absolute. */
  readonly path: string;
  /** It was named outright, and not met in a folder. */
  readonly isNamed: boolean;
}

const PASSED_OVER = new Set([".git", "node_modules"]);

/** The files that are named, and those in the folders that are, one at a time. A path that cannot be read is reported. */
export function* walk(paths: readonly string[]): Generator<WalkedFile> {
  for (const path of new Set((paths.length > 0 ? paths : ["."]).map((each) => resolve(each)))) {
    try {
      if (statSync(path).isDirectory()) yield* walkFolder(path, ignoredAbove(path));
      else yield { path, isNamed: true };
    } catch (error) {
      fail(`${shownPath(path)}: ${reasonOf(error)}`);
    }
  }
}

function* walkFolder(folder: string, outer: readonly Ignored[]): Generator<WalkedFile> {
  let entries;
  try {
    entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    return fail(`${shownPath(folder)}: ${reasonOf(error)}`);
  }
  const ignored = entries.some((entry) => entry.name === ".gitignore" && entry.isFile())
    ? [...outer, ...ignoredIn(folder)]
    : outer;
  for (const entry of entries) {
    const path = folder.endsWith(sep) ? folder + entry.name : folder + sep + entry.name;
    if (PASSED_OVER.has(entry.name) || isIgnored(ignored, slashed(path, entry.isDirectory()))) continue;
    if (entry.isDirectory()) yield* walkFolder(path, ignored);
    else if (entry.isFile()) yield { path, isNamed: false };
  }
}

function slashed(path: string, isFolder: boolean): string {
  return path.replaceAll(sep, "/") + (isFolder ? "/" : "");
}

function ignoredIn(folder: string, name = ".gitignore"): Ignored[] {
  const path = join(folder, name);
  return existsSync(path) ? [ignoredBy(readFileSync(path, "utf8"), join(folder, sep).length)] : [];
}

/** What the folders above say, up to the root of the repository. A folder that is named is walked though they ignore it. */
function ignoredAbove(folder: string): Ignored[] {
  const above: string[] = [];
  let root = folder;
  for (; !existsSync(join(root, ".git")); above.unshift((root = dirname(root)))) if (dirname(root) === root) return [];
  const ignored = [...ignoredIn(root, ".git/info/exclude"), ...above.flatMap((each) => ignoredIn(each))];
  return ignored.filter((each) => each.prefix > folder.length || !isIgnored([each], slashed(folder, true)));
}
