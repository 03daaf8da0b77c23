import { spawnSync, type SpawnSyncReturns } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

export interface MergedBytes {
  readonly bytes: Buffer;
  readonly hasConflicts: boolean;
}

/** Git's own merge of lines, in the user's conflict style. Undefined where there is no git, or it takes the text for binary. */
export function mergeInGit(base: Buffer, ours: Buffer, theirs: Buffer, markerSize: number): MergedBytes | undefined {
  const folder = mkdtempSync(join(tmpdir(), "string-lists-"));
  try {
    const sides = Object.entries({ ours, base, theirs });
    for (const [name, bytes] of sides) writeFileSync(join(folder, name), bytes);
    const labels = sides.flatMap(([name]) => ["-L", name]);
    const paths = sides.map(([name]) => join(folder, name));
    const args = ["merge-file", "--stdout", `--marker-size=${markerSize}`, ...labels, ...paths];
    const { status, stdout } = spawnSync("git", args, { maxBuffer: Infinity });
    // It exits with the number of conflicts, up to 127.
    return status === null || status > 127 ? undefined : { bytes: stdout, hasConflicts: status > 0 };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function runGit(folder: string, args: readonly string[]): SpawnSyncReturns<Buffer> {
  // A hook sets these for the folder that it runs in.
  const { GIT_DIR: _dir, GIT_WORK_TREE: _tree, GIT_INDEX_FILE: _index, ...env } = process.env;
  // A repository may name a program as its file monitor, which is not ours to run.
  return spawnSync("git", ["-c", "core.fsmonitor=false", ...args], { cwd: folder, env, maxBuffer: Infinity });
}

/** The folder at or above `folder` that has a `.git`. */
export function repositoryRootOf(folder: string): string | undefined {
  if (existsSync(join(folder, ".git"))) return folder;
  return dirname(folder) === folder ? undefined : repositoryRootOf(dirname(folder));
}

/**
 * The paths, from `folder`, of what git tracks there and what it does not ignore. A submodule is one path. Undefined
 * where git cannot tell, or ignores the folder itself.
 */
export function filesKnownToGit(folder: string): string[] | undefined {
  const root = repositoryRootOf(folder);
  if (root === undefined) return undefined;
  const git = (...args: string[]): SpawnSyncReturns<Buffer> => runGit(folder, args);
  const { status, stdout } = git("ls-files", "-z", "--cached", "--others", "--exclude-standard");
  if (status !== 0 || (root !== folder && git("check-ignore", "--quiet", "--no-index", ".").status === 0))
    return undefined;
  // A file in conflict is listed once for each stage.
  return [...new Set(stdout.toString().split("\0"))].filter((path) => path !== "");
}
