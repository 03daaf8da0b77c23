import { closeSync, lstatSync, mkdirSync, openSync, readdirSync, rmdirSync, unlinkSync } from "node:fs";
import { hostname } from "node:os";
import { basename, dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { Refusal } from "../../text/refusal";
import { onDisk } from "../file-names";
import { shownPath } from "../paths";
import { withCleanUp } from "./interruption";

const PATIENCE_MS = 60_000;
const MAX_PAUSE_MS = 40;
/** The files whose locks this process holds. */
const held = new Set<string>();

/**
 * Does `action` while no other run of the program changes the file at `path`, which has no symbolic link in it.
 *
 * The lock is a folder beside the file. Each run that wants it puts a claim there, named for its process, and has the lock
 * if it then finds no other. Else it withdraws and tries again. So the claim of a run that was killed can be taken away by
 * anyone, without any risk to a live one.
 */
export async function withLock<T>(path: string, action: () => Promise<T>): Promise<T> {
  if (held.has(path)) return action();
  const folder = besideFile(path, "lock");
  const claim = `${process.pid}@${hostname()}`;
  const withdraw = (): void => {
    held.delete(path);
    ignoringErrors(() => unlinkSync(onDisk(join(folder, claim))));
    ignoringErrors(() => rmdirSync(onDisk(folder)));
  };
  return withCleanUp(withdraw, async () => {
    const deadline = Date.now() + PATIENCE_MS;
    while (!tryToLock(folder, claim)) {
      withdraw();
      if (Date.now() > deadline)
        throw new Refusal(`Another run has it locked. If none does, delete ${shownPath(folder)}.`);
      await setTimeout(Math.random() * MAX_PAUSE_MS);
    }
    held.add(path);
    return action();
  });
}

/** The path of a hidden file of ours that belongs to the file at `path`. Its name is short, however long that one's is. */
export function besideFile(path: string, ending: string): string {
  const digest = Array.from(basename(path)).reduce((sum, each) => (31 * sum + each.codePointAt(0)!) >>> 0, 0);
  return join(dirname(path), `.string-lists-${digest.toString(36)}.${ending}`);
}

export function ignoringErrors(action: () => void): void {
  try {
    action();
  } catch {
    // What was to be removed or set is gone already, or not ours.
  }
}

function tryToLock(folder: string, claim: string): boolean {
  try {
    mkdirSync(onDisk(folder), { recursive: true });
    closeSync(openSync(onDisk(join(folder, claim)), "w"));
    const others = readdirSync(onDisk(folder)).filter((name) => name !== claim);
    for (const name of others.filter((other) => isAbandoned(folder, other))) unlinkSync(onDisk(join(folder, name)));
    return others.length === 0;
  } catch (error) {
    // Where no lock can be made, no file can be either, and the write will say why.
    return (error as NodeJS.ErrnoException).code !== "ENOENT";
  }
}

function isAbandoned(folder: string, claim: string): boolean {
  const [pid, host] = claim.split("@");
  if (host !== hostname()) return Date.now() - lstatSync(onDisk(join(folder, claim))).mtimeMs > PATIENCE_MS / 2;
  try {
    process.kill(Number(pid), 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "EPERM";
  }
}
