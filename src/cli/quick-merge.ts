// A rebase starts the driver once for each file of each commit, and most of those merges are clean. This is a bundle of
// its own, without the engine, that settles them. It leaves all others, untouched, to the program.

import { lstatSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { parseArgs } from "node:util";
import { isChangelogName, isMarker, mayTouchOneName, misfiledEntries } from "../service/clues";
import { Projects } from "./config";
import { mergeFilesInGit } from "./git";
const OPTIONS = {
  "marker-size": { type: "string" },
  "conflict-status": { type: "string" },
  "diff-algorithm": { type: "string" },
  label: { type: "string", short: "L", multiple: true },
} as const;

/** Whether git's merge was clean, needs no reading back, and has been written. `args` follow the word `merge`. */
export function mergedQuickly(args: string[]): boolean {
  let result: { path: string; bytes: Buffer } | undefined;
  try {
    result = cleanMerge(args);
  } catch {
    // The program meets the same fault, and has the words for it.
  }
  if (!result) return false;
  const copy = `${result.path}.${process.pid}`;
  try {
    writeFileSync(copy, result.bytes, { flag: "wx", mode: lstatSync(result.path).mode });
    renameSync(copy, result.path);
    return true;
  } catch {
    rmSync(copy, { force: true });
    return false;
  }
}

function cleanMerge(args: string[]): { path: string; bytes: Buffer } | undefined {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const [base, ours, theirs, name, ...rest] = positionals as [string, string, string, string?];
  const numbers = [values["marker-size"], values["conflict-status"]];
  if (name === undefined || rest.length > 0 || !numbers.every((each = "1") => /^(?:[1-9]\d?|100)$/.test(each)))
    return undefined;
  const stats = lstatSync(ours);
  if (!stats.isFile() || stats.nlink > 1 || (stats.mode & 0o200) === 0) return undefined;
  const project = new Projects(undefined, { reportsErrors: false }).of(resolve(name));
  if (project.settings.errors.length > 0 || project.settings.rulesFor(project.factsOf(resolve(name))).length > 0)
    return undefined;
  const texts = {
    base: readFileSync(base, "utf8"),
    ours: readFileSync(ours, "utf8"),
    theirs: readFileSync(theirs, "utf8"),
  };
  if (isMarker(texts.ours) || isMarker(texts.theirs) || mayTouchOneName(texts)) return undefined;
  const merged = mergeFilesInGit([ours, base, theirs], { markerSize: 7, diffAlgorithm: values["diff-algorithm"] });
  if (merged?.hasConflicts !== false) return undefined;
  const isMisfiled = isChangelogName(basename(name)) && misfiledEntries(texts, merged.bytes.toString()).length > 0;
  return isMisfiled ? undefined : { path: ours, bytes: merged.bytes };
}
