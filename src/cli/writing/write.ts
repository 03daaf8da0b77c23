import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  lstatSync,
  readFileSync,
  realpathSync,
  renameSync,
  statSync,
  truncateSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { Refusal } from "../../text/refusal";
import { nameOfBytes, onDisk } from "../file-names";
import { reasonOf } from "../output";
import { shownPath } from "../paths";
import { heedSignals, withCleanUp } from "./interruption";
import { besideFile, ignoringErrors, withLock } from "./lock";

/** Does `action`, which reads a file and writes it, while no other run of the program does. */
export function exclusively<T>(path: string, action: () => Promise<T>): Promise<T> {
  return withLock(realPathOf(path), action);
}

const realPathOf = (path: string): string => nameOfBytes(realpathSync.native(onDisk(path), "buffer"));

/** Replaces the bytes `before` of a file by `after`. The file keeps its mode, its owner and its links. */
export async function replaceBytes(path: string, before: Buffer, after: Buffer): Promise<void> {
  try {
    const target = realPathOf(path);
    await withLock(target, () => replaceFile(target, before, after));
  } catch (error) {
    throw error instanceof DamageError ? error : new Refusal(`It was left as it is. ${reasonOf(error)}`);
  }
}

/** Makes a new file, whole or not at all. */
export async function createFile(path: string, bytes: Buffer): Promise<void> {
  try {
    await withLock(path, () =>
      withCopy(path, bytes, undefined, (copy) => {
        if (lstatSync(path, { throwIfNoEntry: false })) throw new Refusal("It is there already.");
        renameSync(copy, path);
      }),
    );
  } catch (error) {
    throw new Refusal(`${shownPath(path)} was not written. ${reasonOf(error)}`);
  }
}

class DamageError extends Error {}

async function replaceFile(target: string, before: Buffer, after: Buffer): Promise<void> {
  const file = onDisk(target);
  const { mode, uid, gid, nlink } = statSync(file);
  // A rename needs no right to the file itself, and the superuser has every right.
  if ((mode & 0o222) === 0) throw new Refusal("It is read-only.");
  accessSync(file, constants.W_OK);
  await withCopy(target, after, mode, (copy) => {
    if (!readFileSync(file).equals(before)) throw new Refusal("It changed after it was read. Run the command again.");
    if (nlink > 1) return overwrite(file, before, after);
    ignoringErrors(() => chownSync(copy, uid, gid));
    ignoringErrors(() => chmodSync(copy, mode));
    renameSync(copy, file);
  });
}

/** Writes `bytes` to a file beside `path`, and lets `commit` use it unless a signal has come. */
function withCopy(
  path: string,
  bytes: Buffer,
  mode: number | undefined,
  commit: (copy: string | Buffer) => void,
): Promise<void> {
  const copy = onDisk(besideFile(path, `${process.pid}.tmp`));
  const remove = (): void => ignoringErrors(() => unlinkSync(copy));
  return withCleanUp(remove, async () => {
    remove();
    writeFileSync(copy, bytes, { mode, flag: "wx", flush: true });
    await heedSignals();
    commit(copy);
  });
}

/** A rename would part a file from its hard links. So it is written in place, while a whole copy lies beside it. */
function overwrite(file: string | Buffer, before: Buffer, after: Buffer): void {
  const put = (bytes: Buffer): void => {
    writeFileSync(file, bytes, { flag: "r+", flush: true });
    truncateSync(file, bytes.length);
  };
  try {
    put(after);
  } catch (error) {
    try {
      put(before);
    } catch {
      throw new DamageError(`It was written only in part, and could not be put back. ${reasonOf(error)}`);
    }
    throw error;
  }
}
