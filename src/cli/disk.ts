import { closeSync, constants, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { MAX_DOCUMENT_LENGTH } from "../text/limits";
import { Refusal } from "../text/refusal";
import { onDisk } from "./file-names";

const TOO_LARGE = "It is past the limit of 50 MB for a document.";

/** Refuses a file past the limit before reading it. With `isOptional`, gives nothing for one instead. */
export function readBytes(path: string, isOptional = false): Buffer {
  // Without waiting, should it be a pipe that nobody writes to.
  const descriptor = openSync(onDisk(path), constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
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
  const descriptor = openSync(onDisk(path), "r");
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
