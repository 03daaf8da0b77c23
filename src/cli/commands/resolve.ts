import { join, resolve } from "node:path";
import { groupBy } from "../../core/groups";
import { USUAL_MARKER_SIZE } from "../../service/merging";
import { findConflicts, withSideTaken } from "../../text/conflicts";
import { counted, Refusal } from "../../text/refusal";
import { readBytes } from "../disk";
import { isBinary } from "../encodings";
import { namesIn } from "../file-names";
import { mergeInGit, repositoryRootOf, runGit } from "../git";
import { mergeBytes } from "../merge-bytes";
import type { CommonFlags } from "../open";
import { forFile, inert, note, paint, print, raiseStatus, Status, warn } from "../output";
import { isInside, shownPath } from "../paths";
import { replaceBytes } from "../writing/write";

/** What git holds of a file in conflict: the ids of the base's, our and their version. */
type Stages = readonly (string | undefined)[];

/** Merges the files that are in conflict again, from git's three stages. It stages nothing. */
export async function resolveFiles(given: readonly string[], flags: CommonFlags): Promise<void> {
  const root = repositoryRootOf(process.cwd());
  if (root === undefined) throw new Refusal("This folder is in no git repository.");
  const unmerged = unmergedFiles(root);
  const paths = given.map((path) => resolve(path));
  const chosen = [...unmerged].filter(
    ([file]) => paths.length === 0 || paths.some((path) => isInside(path, join(root, file))),
  );
  for (const path of paths) {
    if (!chosen.some(([file]) => isInside(path, join(root, file)))) warn(`${shownPath(path)} is not in conflict.`);
  }
  if (paths.length === 0 && chosen.length === 0) note("No file is in conflict.");
  for (const [file, stages] of chosen) {
    const name = shownPath(join(root, file));
    await forFile(name, async () => {
      const remains = await resolveFile(root, file, stages, flags);
      if (remains === undefined) return print(`${paint("green", "Resolved")} ${inert(name)}`);
      print(`${paint("bold", inert(name))}: ${remains}`);
      raiseStatus(Status.Problems);
    });
  }
}

function unmergedFiles(root: string): Map<string, Stages> {
  const { status, stdout } = runGit(root, ["ls-files", "--unmerged", "-z"]);
  if (status !== 0) throw new Refusal("git could not list the files that are in conflict.");
  const entries = Array.from(
    namesIn(stdout)
      .join("\0")
      .matchAll(/(\d+) (\w+) ([123])\t([^\0]*)\0/g),
  );
  const stagesOf = (own: readonly RegExpExecArray[]): Stages =>
    // A link or a submodule has no text to merge.
    ["1", "2", "3"].map((stage) => own.find((entry) => entry[3] === stage && entry[1]!.startsWith("100"))?.[2]);
  return new Map(
    Array.from(
      groupBy(entries, (entry) => entry[4]!),
      ([file, own]) => [file, stagesOf(own)],
    ),
  );
}

/** Gives what remains to be done, if anything. */
async function resolveFile(
  root: string,
  file: string,
  stages: Stages,
  flags: CommonFlags,
): Promise<string | undefined> {
  if (!stages[1] || !stages[2]) return "One side has no such file, which is for you to settle.";
  const [base, ours, theirs] = stages.map((id) => {
    // As it would be checked out, with the line ends of the working tree.
    const shown = id === undefined ? undefined : runGit(root, ["cat-file", "--filters", `--path=${file}`, id]);
    if (shown && shown.status !== 0) throw new Refusal("git could not give its versions.");
    return shown?.stdout ?? Buffer.alloc(0);
  }) as [Buffer, Buffer, Buffer];
  const path = join(root, file);
  const current = readBytes(path);
  const markerSize = /^<{7,}(?= )/m.exec(current.toString("latin1"))?.[0].length ?? USUAL_MARKER_SIZE;
  const style = { markerSize, labels: labelsIn(current.toString()) };
  const byGit = mergeInGit(base, ours, theirs, style);
  const byLines = byGit?.bytes ?? ours;
  if (!byGit && [base, ours, theirs].some((version) => isBinary(version)))
    return "It is a binary file, which is for you to settle.";
  const { bytes, hasConflicts } = await mergeBytes(
    { stored: { base, ours, theirs }, name: shownPath(path), style, byGit },
    flags,
  );
  if (!haveSameSides(current, bytes)) {
    if (!haveSameSides(current, byLines)) return "It was edited since the merge, and was left as it is.";
    if (!hasConflicts || !bytes.equals(byLines)) await replaceBytes(path, current, bytes);
  }
  const count = Math.max(1, findConflicts(bytes.toString("latin1")).length);
  return hasConflicts ? `${counted(count, "conflict")} left.` : undefined;
}

/** The labels that git gave our side, the base and theirs. */
function labelsIn(text: string): string[] {
  return [
    /^<{7,} (.+)/m.exec(text)?.[1] ?? "ours",
    /^\|{7,} (.+)/m.exec(text)?.[1] ?? "base",
    /^>{7,} (.+)/m.exec(text)?.[1] ?? "theirs",
  ];
}

/** Whether two merges hold the same lines for each side, whatever the labels and the extent of their markers. */
function haveSameSides(some: Buffer, other: Buffer): boolean {
  const [own, others] = [some, other].map((bytes) => bytes.toString("latin1"));
  return [0, -1].every((side) => withSideTaken(own!, side) === withSideTaken(others!, side));
}
