import { readFileSync } from "node:fs";
import { wholeNumber } from "../../service/arguments";
import { USUAL_MARKER_SIZE } from "../../service/merging";
import { mergeFilesInGit } from "../git";
import { mergeBytes } from "../merge-bytes";
import { type CommonFlags } from "../open";
import { forFile, raiseStatus, Status } from "../output";
import { replaceBytes } from "../writing/write";

export interface MergeFlags extends CommonFlags {
  readonly markerSize?: unknown;
  readonly label?: readonly string[];
  readonly diffAlgorithm?: string;
  /** Node itself ends with 1 when it cannot run us, so a driver's line asks for a status that only a conflict has. */
  readonly conflictStatus?: unknown;
}

/**
 * Leaves the merge in the file `ours`, as git wants of a driver. `path` is the name that gives it a format and rules.
 * Status 1 means that the file has conflict markers, and 2 that it was not touched.
 */
export async function runMergeDriver(
  base: string,
  ours: string,
  theirs: string,
  path: string | undefined,
  flags: MergeFlags,
): Promise<void> {
  const name = path ?? ours;
  await forFile(name, async () => {
    const markerSize = wholeNumber(1, 1000)(flags.markerSize ?? USUAL_MARKER_SIZE, "--marker-size");
    const conflictStatus = wholeNumber(1, 125)(flags.conflictStatus ?? Status.Problems, "--conflict-status");
    const style = { markerSize, labels: flags.label, diffAlgorithm: flags.diffAlgorithm };
    const stored = { base: readFileSync(base), ours: readFileSync(ours), theirs: readFileSync(theirs) };
    const byGit = mergeFilesInGit([ours, base, theirs], style);
    const { bytes, hasConflicts } = await mergeBytes({ stored, name, style, byGit }, flags);

    if (!bytes.equals(stored.ours)) await replaceBytes(ours, stored.ours, bytes);
    if (hasConflicts) raiseStatus(conflictStatus);
  });
}

/**
 * Git puts the file's path last, and it may begin with a dash. A driver's line that has no `--` before the four operands
 * gets one.
 */
export function withPathAsOperand(args: readonly string[]): string[] {
  const operands = args.slice(-4);
  const [before = "-", path = ""] = [args.at(-5), args.at(-1)];
  const isOwnFlag = /^--(?:config|encoding|marker-size|label|diff-algorithm|conflict-status)=/.test(path);
  const endsInPath =
    args[0] === "merge" &&
    !args.includes("--") &&
    (!before.startsWith("-") || before.includes("=")) &&
    operands.slice(0, 3).every((operand) => !operand.startsWith("-"));
  return endsInPath && !isOwnFlag ? [...args.slice(0, -4), "--", ...operands] : [...args];
}
