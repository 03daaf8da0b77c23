import {
  accessSync,
  closeSync,
  constants,
  fstatSync,
  openSync,
  readFileSync,
  readSync,
  realpathSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { MAX_DOCUMENT_LENGTH } from "../text/limits";
import { Refusal } from "../text/refusal";
import { reasonOf } from "./output";

const TOO_LARGE = "It is past the limit of 50 MB for a document.";

/** Refuses a file past the limit before reading it. With `isOptional`, gives nothing for one instead. */
export function readBytes(path: string, isOptional = false): Buffer {
  // Without waiting, should it be a pipe that nobody writes to.
  const descriptor = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
  try {
    const stats = fstatSync(descriptor);
    if (!stats.isFile())
      throw new Refusal(
        stats.isDirectory() ? "It is a folder." : "It is not a regular file. Pipe it to standard input.",
      );
    if (stats.size <= MAX_DOCUMENT_LENGTH) return readFileSync(descriptor);
    if (isOptional) return Buffer.alloc(0);
    throw new Refusal(TOO_LARGE);
  } finally {
    closeSync(descriptor);
  }
}

const glimpsed = Buffer.allocUnsafe(2 ** 18);

/** As `readBytes` for an optional, regular file, in fewer calls to the system. The bytes last until the next call. */
export function glimpse(path: string): Buffer {
  const descriptor = openSync(path, "r");
  try {
    const length = readSync(descriptor, glimpsed, 0, glimpsed.length, null);
    const isWhole = length < glimpsed.length && readSync(descriptor, glimpsed, length, 1, null) === 0;
    return isWhole ? glimpsed.subarray(0, length) : readBytes(path, true);
  } finally {
    closeSync(descriptor);
  }
}

export async function readStandardInput(): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    if ((length += chunk.length) > MAX_DOCUMENT_LENGTH) throw new Refusal(TOO_LARGE);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Replaces the bytes `before` of a file by `after`, in one step. The file keeps its mode, and a link to it stays one. */
export async function replaceBytes(path: string, before: Buffer, after: Buffer): Promise<void> {
  const { default: writeAtomically } = await import("write-file-atomic");
  try {
    const target = realpathSync(path);
    // A rename needs no right to the file itself, and the superuser has every right.
    if ((statSync(target).mode & 0o222) === 0) throw new Refusal("It is read-only.");
    accessSync(target, constants.W_OK);
    // The library would take a short write to a full disk for a whole one, so the bytes are written here.
    const tmpfileCreated = (temporary: string): void => {
      writeFileSync(temporary, after);
      if (!readFileSync(target).equals(before))
        throw new Refusal("It changed after it was read. Run the command again.");
    };
    writeAtomically.sync(target, Buffer.alloc(0), { tmpfileCreated });
  } catch (error) {
    throw new Refusal(`It was left as it is. ${reasonOf(error)}`);
  }
}
