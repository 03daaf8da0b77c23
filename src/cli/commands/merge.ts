import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { mergeLines } from "../../files/merge/lines";
import { MAX_DOCUMENT_LENGTH } from "../../text/limits";
import { Refusal } from "../../text/refusal";
import { Projects, shownPath } from "../config";
import { readBytes, replaceBytes } from "../disk";
import { isBinary } from "../encodings";
import { openBytes, type CommonFlags } from "../open";
import { forFile, raiseStatus, reasonOf, Status, warn } from "../output";

type Three<T> = readonly [base: T, ours: T, theirs: T];

/** Leaves the merge in the file `ours`, as git wants of a driver. `path` is the name that gives it a format and rules. */
export async function mergeFiles(
  base: string,
  ours: string,
  theirs: string,
  path: string | undefined,
  flags: CommonFlags,
): Promise<void> {
  await forFile(path ?? ours, async () => {
    const read = [readBytes(base), readBytes(ours), readBytes(theirs)] as const;
    if (read.some((bytes) => isBinary(bytes, flags.encoding)))
      throw new Refusal("It is a binary file, and was not merged.");
    const { sides, inJavaScript } = await withListsMerged(read, resolve(path ?? ours), flags);
    const { bytes, hasConflicts } = mergeInGit(sides) ?? (await inJavaScript());
    if (!bytes.equals(read[1])) await replaceBytes(ours, read[1], bytes);
    if (hasConflicts) raiseStatus(Status.Problems);
  });
}

interface MergedBytes {
  readonly bytes: Buffer;
  readonly hasConflicts: boolean;
}

/** Whatever stops us from reading the lists, the lines are still merged, or git would be left with our side alone. */
async function withListsMerged(
  read: Three<Buffer>,
  path: string,
  flags: CommonFlags,
): Promise<{ sides: Three<Buffer>; inJavaScript(): Promise<MergedBytes> }> {
  let texts = read.map((bytes) => bytes.toString("latin1")) as unknown as Three<string>;
  let encode = (text: string): Buffer => Buffer.from(text, "latin1");
  try {
    const project = new Projects(flags.config).of(path);
    const [old, own, other] = await Promise.all(
      read.map((bytes) => openBytes(path, bytes, project.factsOf(path), project, flags)),
    );
    texts = await own!.file.withListsMerged(old!.file.text, other!.file.text);
    encode = own!.encode;
  } catch (error) {
    warn(`${shownPath(path)}: Only its lines are merged. ${reasonOf(error)}`);
  }
  const inJavaScript = async (): Promise<MergedBytes> => {
    const { text, hasConflicts } = await mergeLines(...texts);
    return { bytes: encode(text), hasConflicts };
  };
  return { sides: [encode(texts[0]), encode(texts[1]), encode(texts[2])], inJavaScript };
}

/** Git's own merge of lines, in the user's conflict style. Undefined where there is no git, or it takes the text for binary. */
function mergeInGit([base, ours, theirs]: Three<Buffer>): MergedBytes | undefined {
  const folder = mkdtempSync(join(tmpdir(), "string-lists-"));
  try {
    const sides = Object.entries({ ours, base, theirs });
    for (const [name, bytes] of sides) writeFileSync(join(folder, name), bytes);
    const args = [...sides.flatMap(([name]) => ["-L", name]), ...sides.map(([name]) => join(folder, name))];
    const { status, stdout } = spawnSync("git", ["merge-file", "--stdout", ...args], {
      maxBuffer: 4 * MAX_DOCUMENT_LENGTH,
    });
    // It exits with the number of conflicts, up to 127.
    return status === null || status > 127 ? undefined : { bytes: stdout, hasConflicts: status > 0 };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
