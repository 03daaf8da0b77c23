import { isAscii, isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { TextFile } from "../../engine/text-file";
import { mergeLines, USUAL_MARKER_SIZE, type LineMerger } from "../../merge/lines";
import { mergeFiles } from "../../merge/texts";
import { allVersions, mapVersions, presentVersions, type Versions } from "../../merge/versions";
import { wholeNumber } from "../../operations/checks";
import { Refusal } from "../../text/refusal";
import { Projects } from "../config";
import { replaceBytes } from "../disk";
import { decode, isBinary, markedEncoding } from "../encodings";
import { mergeInGit, type MergedBytes } from "../git";
import { encodingFor, type CommonFlags } from "../open";
import { forFile, raiseStatus, reasonOf, Status, warn } from "../output";

export interface MergeFlags extends CommonFlags {
  readonly markerSize?: unknown;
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
    const stored = mapVersions({ base, ours, theirs }, (each) => readFileSync(each));
    const { bytes, hasConflicts } = await mergeVersions(stored, name, markerSize, flags);
    if (!bytes.equals(stored.ours)) await replaceBytes(ours, stored.ours, bytes);
    if (hasConflicts) raiseStatus(Status.Problems);
  });
}

/** Whatever stops us from reading the lists, the lines are still merged, or git would be left with our side alone. */
export function mergeVersions(
  stored: Versions<Buffer>,
  name: string,
  markerSize: number,
  flags: CommonFlags,
): Promise<MergedBytes> {
  return mergeLists(stored, name, markerSize, flags).catch((error: unknown) => {
    warn(`${name}: Only its lines are merged. ${reasonOf(error)}`);
    return mergeBytes(stored, markerSize);
  });
}

async function mergeLists(
  stored: Versions<Buffer>,
  name: string,
  markerSize: number,
  flags: CommonFlags,
): Promise<MergedBytes> {
  const path = resolve(name);
  const project = new Projects(flags.config, { reportsErrors: false }).of(path);
  const [error] = project.settings.errors;
  if (error !== undefined) throw new Refusal(error);
  const facts = project.factsOf(path);
  const encodingOf = (bytes: Buffer): string | undefined => encodingFor(bytes, facts, project, flags);
  if (!isOneEncoding(presentVersions(stored), encodingOf))
    throw new Refusal("Its versions are in different encodings.");
  const decoded = await allVersions(mapVersions(stored, (bytes) => decode(bytes, encodingOf(bytes))));
  const { base, ours, theirs } = mapVersions(decoded, ({ text }) => new TextFile(text, facts, project.settings));
  const { text, hasConflicts, warning } = await mergeFiles({ base: base!, ours, theirs }, textMerger(markerSize));
  const bytes = decoded.ours.encode(text);
  if (warning !== undefined) warn(`${name}: ${warning}`);
  return { bytes, hasConflicts };
}

/** UTF-8 without a byte-order mark decodes in many a code page too, so the bytes themselves have a say. */
function isOneEncoding(versions: readonly Buffer[], encodingOf: (bytes: Buffer) => string | undefined): boolean {
  const filled = versions.filter(({ length }) => length > 0);
  const names = new Set(filled.map((bytes) => markedEncoding(bytes) ?? encodingOf(bytes) ?? "utf8"));
  const kinds = new Set(filled.filter((bytes) => !isAscii(bytes)).map((bytes) => isUtf8(bytes)));
  return names.size <= 1 && kinds.size <= 1;
}

/** Git's own merge of lines, in the user's conflict style, or ours where there is no git. */
function textMerger(markerSize: number): LineMerger {
  return async (base, ours, theirs) => {
    const merged = mergeInGit(Buffer.from(base), Buffer.from(ours), Buffer.from(theirs), markerSize);
    return merged
      ? { text: merged.bytes.toString(), hasConflicts: merged.hasConflicts }
      : mergeLines(base, ours, theirs, markerSize);
  };
}

/** What `git merge-file` gives. It turns UTF-16 down, and then the lines in which the sides differ are marked. */
async function mergeBytes(stored: Versions<Buffer>, markerSize: number): Promise<MergedBytes> {
  const merged = mergeInGit(stored.base!, stored.ours, stored.theirs, markerSize);
  if (merged) return merged;
  if (presentVersions(stored).some((bytes) => isBinary(bytes)))
    throw new Refusal("It is a binary file, and was not merged.");
  if (presentVersions(stored).some((bytes) => bytes.includes(0))) {
    const { ours, theirs } = await allVersions(mapVersions(stored, (bytes) => decode(bytes)));
    const mark = ours.text.startsWith("\ufeff") ? "\ufeff" : "";
    const { text, hasConflicts } = await textMerger(markerSize)(
      "",
      ours.text.slice(mark.length),
      theirs.text.replace(/^\ufeff/, ""),
    );
    return { bytes: ours.encode(mark + text), hasConflicts };
  }
  const { base, ours, theirs } = mapVersions(stored, (bytes) => bytes.toString("latin1"));
  const { text, hasConflicts } = await mergeLines(base!, ours, theirs, markerSize);
  return { bytes: Buffer.from(text, "latin1"), hasConflicts };
}

/**
 * Git puts the file's path last, and it may begin with a dash. A driver's line that has no `--` before the four operands
 * gets one.
 */
export function withPathAsOperand(args: readonly string[]): string[] {
  const operands = args.slice(-4);
  const [before = "-", path = ""] = [args.at(-5), args.at(-1)];
  const isOwnFlag = /^--(?:config|encoding|marker-size)=/.test(path);
  const endsInPath =
    args[0] === "merge" &&
    !args.includes("--") &&
    (!before.startsWith("-") || before.includes("=")) &&
    operands.slice(0, 3).every((operand) => !operand.startsWith("-"));
  return endsInPath && !isOwnFlag ? [...args.slice(0, -4), "--", ...operands] : [...args];
}
