import { spawnSync, type SpawnSyncReturns } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { namesIn } from "./file-names";

export interface MergedBytes {
  readonly bytes: Buffer;
  readonly hasConflicts: boolean;
}

/** What `git merge-file` is told besides its files. */
export interface MergeStyle {
  readonly markerSize: number;
  /** Of our side, the base and theirs. */
  readonly labels?: readonly string[];
  readonly diffAlgorithm?: string;
}

/** Git's own merge of lines, in the user's conflict style. Undefined where there is no git, or it takes the text for binary. */
export function mergeInGit(base: Buffer, ours: Buffer, theirs: Buffer, style: MergeStyle): MergedBytes | undefined {
  const folder = mkdtempSync(join(tmpdir(), "string-lists-"));
  try {
    const sides = Object.entries({ ours, base, theirs });
    for (const [name, bytes] of sides) writeFileSync(join(folder, name), bytes);
    return mergeFilesInGit(
      sides.map(([name]) => join(folder, name)),
      style,
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The same for the files of our side, the base and theirs, which it leaves as they are. */
export function mergeFilesInGit(
  paths: readonly string[],
  { markerSize, labels = [], diffAlgorithm }: MergeStyle,
): MergedBytes | undefined {
  const flags = [
    `--marker-size=${markerSize}`,
    ...(diffAlgorithm ? [`--diff-algorithm=${diffAlgorithm}`] : []),
    ...["ours", "base", "theirs"].flatMap((usual, at) => ["-L", labels[at] ?? usual]),
  ];
  const { status, stdout } = spawnSync("git", ["merge-file", "--stdout", ...flags, "--", ...paths], {
    maxBuffer: Infinity,
  });
  // It exits with the number of conflicts, up to 127.
  return status === null || status > 127 ? undefined : { bytes: stdout, hasConflicts: status > 0 };
}

export function runGit(folder: string, args: readonly string[], input?: string): SpawnSyncReturns<Buffer> {
  // A hook sets these for the folder that it runs in.
  const { GIT_DIR: _dir, GIT_WORK_TREE: _tree, GIT_INDEX_FILE: _index, ...env } = process.env;
  // A repository may name a program as its file monitor, which is not ours to run.
  return spawnSync("git", ["-c", "core.fsmonitor=false", ...args], { cwd: folder, env, input, maxBuffer: Infinity });
}

/** The folder at or above `folder` that has a `.git`. */
export function repositoryRootOf(folder: string): string | undefined {
  if (existsSync(join(folder, ".git"))) return folder;
  return dirname(folder) === folder ? undefined : repositoryRootOf(dirname(folder));
}

export interface KnownFile {
  /** From the folder that was asked about. */
  readonly path: string;
  /** A sparse checkout has left it out. */
  readonly isSkipped: boolean;
}

/**
 * What git tracks in `folder`, and what it does not ignore. A submodule is one path. Undefined where git cannot tell, or
 * ignores the folder itself.
 */
export function filesKnownToGit(folder: string): KnownFile[] | undefined {
  const root = repositoryRootOf(folder);
  if (root === undefined) return undefined;
  const git = (...args: string[]): SpawnSyncReturns<Buffer> => runGit(folder, args);
  const { status, stdout } = git("ls-files", "-z", "-t", "--cached", "--others", "--exclude-standard");
  if (status !== 0 || (root !== folder && git("check-ignore", "--quiet", "--no-index", ".").status === 0))
    return undefined;
  // A file in conflict is listed once for each stage.
  const entries = [...new Set(namesIn(stdout))].filter((entry) => entry !== "");
  return entries.map((entry) => ({ path: entry.slice("S ".length), isSkipped: entry.startsWith("S ") }));
}
