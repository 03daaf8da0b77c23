import { fstatSync, writeFileSync } from "node:fs";
import { once } from "../core/once";
import { fourDigitEscape } from "../service/files";
import { counted, messageOf } from "../text/refusal";

export const enum Status {
  Problems = 1,
  Failed = 2,
}

const COLOURS = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 };
const CONTROLS = /[\0-\x08\n-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\p{Surrogate}]/gu;
const QUIET_MS = 500;
const PROGRESS_MS = 100;

/** The exit status only ever gets worse. */
export function raiseStatus(status: Status | number): void {
  if (status > Number(process.exitCode ?? 0)) process.exitCode = status;
}

/** Text that neither a terminal nor a CI runner takes for a command. */
export function inert(text: string): string {
  const escaped = text.replace(CONTROLS, (unit) => fourDigitEscape(unit.charCodeAt(0)));
  return escaped.replace(/^(\s*):(?=:)/, "$1\\u003a").replace(/##(?=(?:vso)?\[)/g, "#\\u0023");
}

export function paint(colour: keyof typeof COLOURS, text: string, stream: NodeJS.WriteStream = process.stdout): string {
  const isColoured = stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  return isColoured ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text;
}

let progressAt = performance.now() + QUIET_MS;
let showsProgress = false;

/** On a terminal, once the run has taken a while. */
export function showProgress(count: number): void {
  if (!process.stderr.isTTY || performance.now() < progressAt) return;
  progressAt = performance.now() + PROGRESS_MS;
  showsProgress = true;
  process.stderr.write(`\r${counted(count, "file")}…\x1b[K`);
}

export function hideProgress(): void {
  if (showsProgress) process.stderr.write("\r\x1b[K");
  showsProgress = false;
}

export function print(line: string, stream: NodeJS.WriteStream = process.stdout): void {
  hideProgress();
  if (stream === process.stdout) write(`${line}\n`);
  else stream.write(`${line}\n`);
}

const STANDARD_OUTPUT = 1;
const isOutputAFile = once(() => fstatSync(STANDARD_OUTPUT).isFile());
let hasOutputFailed = false;

/** Writes to standard output. Node's own stream would take a write that a full disk cuts short for a whole one. */
export function write(data: string | Uint8Array): void {
  if (!isOutputAFile()) return void process.stdout.write(data);
  try {
    if (!hasOutputFailed) writeFileSync(STANDARD_OUTPUT, data);
  } catch (error) {
    failOutput(error);
  }
}

export function failOutput(error: unknown): void {
  if (!hasOutputFailed) fail(`The output cannot be written: ${reasonOf(error)}`);
  hasOutputFailed = true;
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, undefined, 2).split("\n").map(inert).join("\n"));
}

let warningsFail = false;

export function failOnWarnings(): void {
  warningsFail = true;
}

/** A remark that is no part of a command's result. */
export function note(message: string): void {
  print(paint("dim", inert(message), process.stderr), process.stderr);
}

export function warn(message: string): void {
  if (warningsFail) raiseStatus(Status.Problems);
  print(`${paint("yellow", "warning:", process.stderr)} ${inert(message)}`, process.stderr);
}

export function fail(message: string): void {
  print(`${paint("red", "error:", process.stderr)} ${inert(message)}`, process.stderr);
  raiseStatus(Status.Failed);
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "There is no such file or folder.",
  EISDIR: "It is a folder.",
  ELOOP: "Its symbolic links form a loop.",
  EACCES: "Permission is denied.",
  EPERM: "Permission is denied.",
  EROFS: "The file system is read-only.",
  ENOSPC: "The disk is full.",
  EDQUOT: "The disk quota is used up.",
  EFBIG: "It would be larger than the system allows.",
};

export function reasonOf(error: unknown): string {
  return REASONS[(error as NodeJS.ErrnoException | undefined)?.code ?? ""] ?? messageOf(error);
}

/** Does `action` for one file. A failure is reported with the file's path, and stops no other file. */
export async function forFile(path: string, action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    fail(`${path}: ${reasonOf(error)}`);
  }
}
