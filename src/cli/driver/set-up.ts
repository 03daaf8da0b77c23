import { existsSync } from "node:fs";
import { join } from "node:path";
import { presetRulesFor } from "../../service/suggestions";
import { Refusal, someOf } from "../../text/refusal";
import { readBytes } from "../disk";
import { filesKnownToGit, runGit } from "../git";
import type { CommonFlags } from "../open";
import { inert, print } from "../output";
import { createFile, replaceBytes } from "../writing/write";
import { driverLine, installFolders } from "./command-line";
import { gainingPatterns, sampleOfPattern } from "./patterns";

const DRIVER_NAME = "string-lists";
const ATTRIBUTE = `merge=${DRIVER_NAME}`;
const COST_OF_ALL_FILES =
  'With "*", git passes -X ours, -X theirs and -X ignore-space-change on for no file, and your global attributes no longer choose a merge.';

export interface DriverFlags extends CommonFlags {
  readonly allFiles?: boolean;
}

/** Makes the program the merge driver of the repository at `root`, and says for which files. */
export async function setUpDriver(root: string, flags: DriverFlags): Promise<void> {
  configure(root, "driver", driverLine(installFolders(root)));
  // Git merges the bases of a criss-cross merge first, and only its own driver knows what to do with a binary file there.
  configure(root, "recursive", "text");
  const files = (filesKnownToGit(root) ?? []).map(({ path }) => path);
  const path = join(root, ".gitattributes");
  const before = existsSync(path) ? readBytes(path) : undefined;
  const present = patternsIn(before?.toString() ?? "");
  const isForAll = flags.allFiles === true || present.includes("*");
  const wanted = isForAll ? ["*"] : gainingPatterns(root, files, flags.config);
  const probes = [...files, ...wanted.map(sampleOfPattern)];
  const chosenByUser = pathsByDriver(root, probes).others;
  const missing = wanted.filter((pattern) => !present.includes(pattern));
  const added = isForAll ? missing : missing.filter((pattern) => !chosenByUser.has(sampleOfPattern(pattern)));
  if (added.length > 0)
    await prependLines(
      path,
      before,
      added.map((pattern) => `${pattern} ${ATTRIBUTE}`),
    );
  if (!pathsByDriver(root, probes).hasOurs)
    throw new Refusal(
      'git gives no file this driver: other attributes override it. "git check-attr merge -- FILE" shows what holds.',
    );
  print(
    `git now merges ${isForAll ? "the lists of all files" : "manifests, translations and the files of your rules"} by their items.${added.length > 0 ? " Commit .gitattributes." : ""}`,
  );
  const narrowing = flags.allFiles
    ? ""
    : " To name only the files that gain, delete that line of .gitattributes and run this again.";
  print(isForAll ? COST_OF_ALL_FILES + narrowing : 'For any other file, run "string-lists resolve" after a conflict.');
  const overridden = files.filter((file) => chosenByUser.has(file) && isPresetFile(file));
  if (overridden.length > 0) print(inert(`Your own attributes still choose the merge of ${someOf(overridden)}.`));
}

const isPresetFile = (path: string): boolean => presetRulesFor(path).length > 0;

function configure(root: string, key: string, value: string): void {
  const { status, stderr } = runGit(root, ["config", "--local", "--replace-all", `merge.${DRIVER_NAME}.${key}`, value]);
  if (status !== 0) throw new Refusal(`git could not be configured. ${stderr?.toString().trim() ?? ""}`);
}

/** The patterns that have our driver. */
function patternsIn(attributes: string): string[] {
  const lines = attributes.replace(/^\ufeff/, "").matchAll(/^[ \t]*("(?:[^"\\]|\\.)*"|[^\s#]\S*)((?:[ \t]+\S+)+)/gm);
  return Array.from(lines).flatMap(([, pattern, rest]) => (rest!.split(/\s/).includes(ATTRIBUTE) ? pattern! : []));
}

/** What git says of `paths`: whether any has our driver, and which have another or none on purpose. */
function pathsByDriver(root: string, paths: readonly string[]): { hasOurs: boolean; others: Set<string> } {
  const { status, stdout } = runGit(root, ["check-attr", "-z", "--stdin", "merge"], paths.join("\0"));
  if (status !== 0) throw new Refusal("git could not read the attributes.");
  const answers = Array.from(stdout.toString().matchAll(/([^\0]*)\0merge\0([^\0]*)\0/g));
  const others = answers.filter(([, , driver]) => driver !== DRIVER_NAME && driver !== "unspecified");
  return {
    hasOurs: answers.some(([, , driver]) => driver === DRIVER_NAME),
    others: new Set(others.map(([, path]) => path!)),
  };
}

/** A later line wins, so what the file says already stays in force. */
async function prependLines(path: string, before: Buffer | undefined, lines: readonly string[]): Promise<void> {
  const eol = before?.includes("\r\n") ? "\r\n" : "\n";
  const added = Buffer.from(lines.map((line) => line + eol).join(""));
  if (!before) return createFile(path, added);
  if (before.includes(0)) throw new Refusal(".gitattributes is not in UTF-8, so git does not read it.");
  const start = before.toString("utf8", 0, 3) === "\ufeff" ? 3 : 0;
  await replaceBytes(path, before, Buffer.concat([before.subarray(0, start), added, before.subarray(start)]));
}
