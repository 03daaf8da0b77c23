import { dateWriter, type DateOptions } from "./dates";
import type { KeyBuffer } from "./key-buffer";
import { ipaddr, semverParser } from "./libraries";
import { writeIdentifier, writePackage, writeSize, writeVersion } from "./name-keys";
import { countGraphemes } from "./unicode";

/** Writes the key of `text`, or writes nothing and returns false when the order cannot read it. */
export type KeyWriter = (text: string, keys: KeyBuffer) => boolean;

const writeNothing = (): boolean => true;

/** The orders that sort by a key. The caller breaks ties by the text itself. */
export const KEY_WRITERS = {
  ordinal: writeNothing,
  // Only a list can have a convention, and strings alone have none.
  convention: writeNothing,
  ignoreCase(text: string, keys: KeyBuffer): boolean {
    keys.foldedText(text, false);
    return true;
  },
  natural(text: string, keys: KeyBuffer): boolean {
    keys.foldedText(text, true);
    return true;
  },
  length(text: string, keys: KeyBuffer): boolean {
    keys.count(countGraphemes(text));
    return true;
  },
  numeric: writeNumber,
  semver: writeSemver,
  ip: writeAddress,
  version: writeVersion,
  size: writeSize,
  package: writePackage,
  isort: writeIdentifier,
} satisfies Record<string, KeyWriter>;

export function keyWriterOf(order: keyof typeof KEY_WRITERS | "date", options: DateOptions): KeyWriter {
  return order === "date" ? dateWriter(options) : KEY_WRITERS[order];
}

// A hyphen or dot that follows a letter, as in `file-2` or `no.5`, is punctuation.
const NUMBER =
  /((?<![\p{L}\d])[-\u2212])?(?:0x([\da-f]{1,256})|(?:(?:(\d{1,3}(?:_\d{3})+(?!\d))|(\d+))\.?(\d*)|(?<![\p{L}.])\.(\d+))(?:e([-+]?\d+))?)/iu;
const EXPONENT_LIMIT = 2 ** 30;

/** Sign, magnitude and significant digits, so numbers compare exactly at any length. */
function writeNumber(text: string, keys: KeyBuffer): boolean {
  const match = NUMBER.exec(text);
  if (!match) return false;
  const [, minus, hex, grouped, plain, fraction, loneFraction, exponent = 0] = match;
  const whole = plain ?? grouped?.replaceAll("_", "") ?? (hex ? BigInt(`0x${hex}`).toString() : "");
  const digits = whole + (fraction ?? loneFraction ?? "");
  let first = 0;
  while (digits[first] === "0") first++;
  const isZero = first === digits.length;
  keys.byte(isZero ? 1 : minus ? 0 : 2);
  if (isZero) return true;
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  const start = keys.length;
  const magnitude = whole.length - first + Number(exponent);
  keys.count(EXPONENT_LIMIT + Math.max(-EXPONENT_LIMIT, Math.min(EXPONENT_LIMIT, magnitude)));
  keys.text(digits, first, end);
  if (minus) keys.invertFrom(start);
  return true;
}

const enum VersionPart {
  End,
  Number,
  Word,
  Release,
}

function writeSemver(text: string, keys: KeyBuffer): boolean {
  // The parser rejects by throwing, which is slow on a long list of other things.
  const version = /^v?\d+\.\d+\.\d/i.test(text) ? semverParser()(text.replace(/^V/, "v")) : null;
  if (!version) return false;
  for (const part of [version.major, version.minor, version.patch]) keys.digits(String(part));
  for (const part of version.prerelease.map(String)) {
    const isNumber = /^\d+$/.test(part);
    keys.byte(isNumber ? VersionPart.Number : VersionPart.Word);
    if (isNumber) keys.digits(part);
    else keys.text(part);
  }
  keys.byte(version.prerelease.length > 0 ? VersionPart.End : VersionPart.Release);
  return true;
}

const ADDRESS = /^(?:(\d{1,3}(?:\.\d{1,3}){3})|([\da-f]{0,4}:[\da-f:.]{1,44}(?:%\w+)?))(?:\/(\d{1,3}))?$/i;

function writeAddress(text: string, keys: KeyBuffer): boolean {
  const [, v4, v6, prefix] = ADDRESS.exec(text) ?? [];
  // Without their padding, or `010` would be read as octal.
  const address = v4?.replace(/\b0+(?=\d)/g, "") ?? v6;
  const family = v4 ? ipaddr().IPv4 : ipaddr().IPv6;
  if (!address || !family.isValid(address)) return false;
  const bytes = family.parse(address).toByteArray();
  const bits = Number(prefix ?? bytes.length * 8);
  if (bits > bytes.length * 8) return false;
  for (const byte of [bytes.length, ...bytes, bits]) keys.byte(byte);
  return true;
}
