// A file's name is bytes, and need not be UTF-8. Such a name is held as text with a lone surrogate for each byte past
// ASCII, which no real text has, and becomes bytes again for the file system.

import { isUtf8 } from "node:buffer";

const ESCAPE = 0xdc00;
const ESCAPED = /[\udc80-\udcff]/u;

export function nameOfBytes(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return bytes.toString("latin1").replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(ESCAPE + byte.charCodeAt(0)));
}

/** The names in a listing that has a zero byte after each. */
export function namesIn(listing: Buffer): string[] {
  if (isUtf8(listing)) return listing.toString().split("\0");
  return listing
    .toString("latin1")
    .split("\0")
    .map((name) => nameOfBytes(Buffer.from(name, "latin1")));
}

/** A path as the functions of the file system need it. */
export function onDisk(path: string): string | Buffer {
  if (!ESCAPED.test(path)) return path;
  return Buffer.concat(
    Array.from(path, (each) => (ESCAPED.test(each) ? Buffer.of(each.charCodeAt(0) - ESCAPE) : Buffer.from(each))),
  );
}
