import { isDigit, type KeyBuffer } from "./key-buffer";

const [DOT, HYPHEN, UNDERSCORE, DIGIT_0] = [0x2e, 0x2d, 0x5f, 0x30];

/** What may follow the numbers of a version, in its order. */
const enum Stage {
  Development,
  Alpha,
  Beta,
  /** A word that we do not know, after a hyphen, as in `1.0.0-next.2`. */
  OtherPreview,
  Candidate,
  Release,
  /** `1.0.post1`, or the revision of `5.15.0-91`. */
  Revision,
  /** `1.1.1a` */
  Letter,
}
const STAGE_WORDS: readonly (readonly [Stage, string])[] = [
  [Stage.Development, "dev snapshot"],
  [Stage.Alpha, "a alpha"],
  [Stage.Beta, "b beta m milestone"],
  [Stage.Candidate, "c rc cr pre preview"],
  [Stage.Release, "final ga release stable"],
  [Stage.Revision, "post p r rev patch sp"],
];
const STAGES = new Map(STAGE_WORDS.flatMap(([stage, words]) => words.split(" ").map((word) => [word, stage] as const)));
const SUFFIX = /([-._~]?)(?:([a-z]+)(?:[-._]?(\d+))?|(\d+))/iy;
const EPOCH = /(?<![\p{L}\d.:])(\d+)[:!]$/u;

function firstDigit(text: string, from = 0): number {
  while (from < text.length && !isDigit(text.charCodeAt(from))) from++;
  return from;
}

function endOfDigits(text: string, from: number): number {
  while (isDigit(text.charCodeAt(from))) from++;
  return from;
}

const isDotted = (text: string, at: number): boolean => text.charCodeAt(at) === DOT && isDigit(text.charCodeAt(at + 1));

/** The first dotted version, or else the first number. `1.2` and `1.2.0` are one version. */
export function writeVersion(text: string, keys: KeyBuffer): boolean {
  const first = firstDigit(text);
  if (first === text.length) return false;
  let start = first;
  while (start < text.length && !isDotted(text, endOfDigits(text, start)))
    start = firstDigit(text, endOfDigits(text, start));
  let at = start < text.length ? start : first;
  const hasEpoch = text[at - 1] === ":" || text[at - 1] === "!";
  keys.digits((hasEpoch && EPOCH.exec(text.slice(0, at))?.[1]) || "");
  let significant = keys.length;
  for (;;) {
    keys.byte(1);
    const before = keys.length;
    at = keys.digits(text, at);
    if (keys.length > before + 1) significant = keys.length;
    if (!isDotted(text, at)) break;
    at++;
  }
  keys.length = significant;
  keys.byte(0);
  writeStages(text, at, keys);
  return true;
}

/** What follows the numbers: `rc1` comes before the release, and `post1` after it. */
function writeStages(text: string, from: number, keys: KeyBuffer): void {
  let at = from;
  while (at < text.length) {
    SUFFIX.lastIndex = at;
    const [suffix, joiner, word, number, revision] = SUFFIX.exec(text) ?? [];
    const name = word?.toLowerCase() ?? "";
    const isLetter = at === from && joiner === "" && number === undefined && /^z?[a-z]$/.test(name);
    const unknown = joiner === "-" || joiner === "~" ? Stage.OtherPreview : undefined;
    const stage = revision ? Stage.Revision : isLetter ? Stage.Letter : (STAGES.get(name) ?? unknown);
    if (suffix === undefined || stage === undefined || stage === Stage.Release) break;
    keys.byte(stage);
    if (stage === Stage.Letter || stage === Stage.OtherPreview) keys.text(name);
    keys.digits(revision ?? number ?? "");
    at += suffix.length;
  }
  keys.byte(Stage.Release);
  // A build such as `+deb12u3` only breaks ties.
  keys.foldedText(text[at] === "+" ? text.slice(at) : "", true);
}

const UNITS = "KMGTPEZY";
const UNIT = / ?([kKMGTPEZY]|[mgt](?=i?[bB]\b|\b))(?:i?[bB]|i)?(?![a-zA-Z])/y;

/** The first number with its unit. As in `sort -h`, the unit counts before the number. */
export function writeSize(text: string, keys: KeyBuffer): boolean {
  const start = firstDigit(text);
  if (start === text.length) return false;
  const point = endOfDigits(text, start);
  const isFraction = text.charCodeAt(start - 1) === DOT && !/\p{L}/u.test(text.charAt(start - 2));
  const end = !isFraction && isDotted(text, point) ? endOfDigits(text, point + 1) : point;
  const fraction = isFraction ? text.slice(start, end) : end > point ? text.slice(point + 1, end) : "";
  const isNegative = text.charCodeAt(start - 1) === HYPHEN && !/[\p{L}\d]/u.test(text.charAt(start - 2));
  UNIT.lastIndex = end;
  const unit = end < text.length ? UNIT.exec(text)?.[1] : undefined;
  const isZero = !/[1-9]/.test(text.slice(start, end));
  keys.byte(isNegative && !isZero ? 0 : 1);
  const from = keys.length;
  keys.byte(unit && !isZero ? UNITS.indexOf(unit.toUpperCase()) + 1 : 0);
  keys.digits(isFraction ? "" : text, isFraction ? 0 : start);
  keys.text(fraction === "" ? "" : fraction.replace(/(?<!0)0+$/, ""));
  if (isNegative && !isZero) keys.invertFrom(from);
  return true;
}

/** The name that a requirement begins with, in lower case and with each run of `-`, `_` and `.` as one hyphen. */
export function writePackage(text: string, keys: KeyBuffer): boolean {
  keys.reserve(text.length + 1);
  const { bytes, length: start } = keys;
  let length = start;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    const lower = unit | 0x20;
    if (lower >= 0x61 && lower <= 0x7a) bytes[length++] = lower + 1;
    else if (isDigit(unit) || unit === 0x2f || (unit === 0x40 && at === 0)) bytes[length++] = unit + 1;
    else if (unit !== HYPHEN && unit !== UNDERSCORE && unit !== DOT) break;
    else if (length === start || bytes[length - 1] !== HYPHEN + 1) bytes[length++] = HYPHEN + 1;
  }
  if (length === start) return false;
  bytes[length] = 0;
  keys.length = length + 1;
  return true;
}

/** Constants, classes, then the rest. Within each, case counts and digits compare by value, as they do for ruff. */
export function writeIdentifier(text: string, keys: KeyBuffer): boolean {
  const isConstant = text.length > 1 && !/\p{Ll}/u.test(text) && /\p{Lu}/u.test(text);
  keys.byte(isConstant ? 0 : /^\p{Lu}/u.test(text) ? 1 : 2);
  for (let at = 0; ;) {
    const digit = firstDigit(text, at);
    keys.text(text, at, digit);
    if (digit === text.length) return true;
    // The byte that ended the text gives way to one that sorts as a digit does.
    keys.bytes[keys.length - 1] = DIGIT_0 + 1;
    at = endOfDigits(text, digit);
    // A run that begins with a zero is read like a fraction, and so is less than any other.
    if (text.charCodeAt(digit) === DIGIT_0) keys.byte(0);
    if (text.charCodeAt(digit) === DIGIT_0) keys.text(text, digit, at);
    else keys.digits(text, digit);
  }
}
