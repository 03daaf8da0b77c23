import { isAscii, isUtf8 } from "node:buffer";
import { lineNumber } from "../text/lines";
import { quoted, Refusal } from "../text/refusal";

/** A file's text, and the way back to bytes. A byte-order mark stays at the start of the text. */
export interface Decoded {
  readonly text: string;
  encode(text: string): Buffer;
}

/** How far to look for a zero byte, as git does. */
const SNIFFED = 8000;
/** VS Code's names that the library spells otherwise. */
const ALIASES: Readonly<Record<string, string>> = { utf8bom: "utf8", macroman: "macintosh" };

export function markedEncoding(bytes: Buffer): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return bytes[2] === 0 && bytes[3] === 0 ? "utf32le" : "utf16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf16be";
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? "utf8" : undefined;
}

const isWide = (bytes: Buffer, named = ""): boolean => /^(?:utf-?(?:16|32)|ucs)/i.test(markedEncoding(bytes) ?? named);

export function isBinary(bytes: Buffer, named?: string): boolean {
  return bytes.subarray(0, SNIFFED).includes(0) && !isWide(bytes, named);
}

/** Whether the text may have a keep-sorted marker, told without decoding it where that is possible. */
export function mayHaveMarker(bytes: Buffer, named?: string): boolean {
  return (
    bytes.includes("keep-sorted ") ||
    (isWide(bytes, named) && bytes.toString("latin1").replaceAll("\0", "").includes("keep-sorted "))
  );
}

/** Decodes by the byte-order mark, else as `named`, else as UTF-8. Refuses bytes that would not be written back as they are. */
export async function decode(bytes: Buffer, named = "utf8"): Promise<Decoded> {
  if (isBinary(bytes, named))
    throw new Refusal(
      "It is a binary file. If it is UTF-16 without a byte-order mark, give --encoding utf16le or utf16be.",
    );
  const encoding = markedEncoding(bytes) ?? (Object.hasOwn(ALIASES, named) ? ALIASES[named]! : named);
  const refuse = (text: string): never => {
    const line = text.includes("\ufffd") ? ` (line ${lineNumber(text, text.indexOf("\ufffd"))})` : "";
    throw new Refusal(
      `It is not valid ${encoding}${line}. Name its encoding with --encoding or the setting files.encoding.`,
    );
  };
  if (/^utf-?8$/i.test(encoding)) {
    if (!isUtf8(bytes)) refuse(bytes.toString());
    return { text: bytes.toString(isAscii(bytes) ? "latin1" : "utf8"), encode: (text) => Buffer.from(text) };
  }
  const { default: iconv } = await import("iconv-lite");
  if (!iconv.encodingExists(encoding)) throw new Refusal(`There is no encoding ${quoted(encoding)}.`);
  const read = (some: Buffer): string => iconv.decode(some, encoding, { stripBOM: false });
  const write = (text: string): Buffer => iconv.encode(text, encoding, { addBOM: false });
  const text = read(bytes);
  if (!write(text).equals(bytes) || (text.includes("\ufffd") && !isWide(bytes, named))) refuse(text);
  const encode = (next: string): Buffer => {
    const encoded = write(next);
    if (read(encoded) === next) return encoded;
    const lost = [...new Set(next)].find((character) => read(write(character)) !== character);
    throw new Refusal(`${quoted(lost ?? "")} cannot be written in this file's encoding, ${encoding}.`);
  };
  return { text, encode };
}
