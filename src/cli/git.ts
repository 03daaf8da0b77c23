import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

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
