// Sorting and deduping plain UTF-8 lines as bytes, which spares decoding them and encoding them again. A test holds this
// to the results of the engine.
import { isUtf8 } from "node:buffer";
import { sortWrittenKeys } from "../core/radix-sort";

const LINE_FEED = 10;
const SPARE_BYTES = 8;
const enum Trait {
  /** It may stand anywhere in a plain line. */
  Plain,
  NotAtAnEnd,
  Never,
  EndsLine,
}

const TRAITS = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  if (byte === LINE_FEED) return Trait.EndsLine;
  if (byte < 32 || "#;\\([{".includes(character)) return Trait.Never;
  return " !\"',-=<>|`".includes(character) ? Trait.NotAtAnEnd : Trait.Plain;
});
/** In UTF-8, the starts of the wide spaces and of the byte-order mark. */
const WIDE_SPACES = ["\xc2\xa0", "\xe1\x9a\x80", "\xe2\x80", "\xe2\x81\x9f", "\xe3\x80\x80", "\xef\xbb\xbf"].map(
  (bytes) => Buffer.from(bytes, "latin1"),
);

/** Lines that are each an item and nothing else. Every one ends in a line feed, though the last had none as it was read. */
export class PlainLines {
  private constructor(
    private readonly bytes: Buffer,
    /** Where each line begins, and where the last ends. */
    private readonly offsets: Uint32Array,
    private readonly lacksLastBreak: boolean,
  ) {}

  /** Undefined unless the engine would surely read a file of plain lines so. */
  static of(given: Buffer): PlainLines | undefined {
    if (given.length === 0 || !isUtf8(given) || given.includes("keep-sorted")) return undefined;
    const lacksLastBreak = given.at(-1) !== LINE_FEED;
    const length = given.length + Number(lacksLastBreak);
    const bytes = Buffer.allocUnsafeSlow(length + SPARE_BYTES);
    given.copy(bytes);
    bytes[length - 1] = LINE_FEED;
    const offsets = offsetsOfLines(bytes, length);
    return offsets && offsets.length > 2 ? new PlainLines(bytes, offsets, lacksLastBreak) : undefined;
  }

  head(count: number): string {
    return this.bytes.toString("utf8", 0, this.offsets[count] ?? this.offsets.at(-1));
  }

  /** A line feed is less than any other byte here, so each line is its own key, in the order of code points. */
  sorted(): Buffer {
    return this.linesAt(sortWrittenKeys(this.bytes, this.offsets));
  }

  deduped(): Buffer {
    const { bytes, offsets } = this;
    const count = offsets.length - 1;
    const mask = 2 ** Math.ceil(Math.log2(count * 1.5 + 1)) - 1;
    const holders = new Int32Array(mask + 1);
    const kept = new Uint32Array(count);
    // Random, so that no file can be written to collide.
    const seed = (Math.random() * 2 ** 32) | 0;
    // A holder has the line's number in its low bits, and a part of its hash in those that are left.
    const tagMask = ~mask;
    let keptCount = 0;
    for (let line = 0; line < count; line++) {
      const start = offsets[line]!;
      const hash = hashOf(bytes, start, offsets[line + 1]!, seed);
      let place = hash & mask;
      for (let holder = holders[place]!; holder !== 0; holder = holders[(place = (place + 1) & mask)]!)
        if (((holder ^ hash) & tagMask) === 0 && areEqualLines(bytes, offsets[(holder & mask) - 1]!, start)) break;
      if (holders[place] !== 0) continue;
      holders[place] = (hash & tagMask) | (line + 1);
      kept[keptCount++] = line;
    }
    return this.linesAt(kept.subarray(0, keptCount));
  }

  /** It uses up `lines`. */
  private linesAt(lines: Uint32Array): Buffer {
    const { bytes, offsets } = this;
    const result = Buffer.allocUnsafeSlow(bytes.length);
    const [from, to] = [new DataView(bytes.buffer), new DataView(result.buffer)];
    // In a pass of their own, these reads from all over memory overlap.
    const [starts, sizes] = [new Uint32Array(lines.length), lines];
    for (let at = 0; at < lines.length; at++) {
      const line = lines[at]!;
      starts[at] = offsets[line]!;
      sizes[at] = offsets[line + 1]! - offsets[line]!;
    }
    let length = 0;
    for (let at = 0; at < lines.length; at++) {
      const start = starts[at]!;
      const size = sizes[at]!;
      // Whole words, of which the next line overwrites the surplus.
      for (let done = 0; done < size; done += 4) to.setInt32(length + done, from.getInt32(start + done, true), true);
      length += size;
    }
    return result.subarray(0, length - Number(this.lacksLastBreak));
  }
}

function offsetsOfLines(bytes: Buffer, length: number): Uint32Array | undefined {
  let offsets = new Uint32Array(1024 + (length >> 3));
  let count = 1;
  for (let at = 0, start = 0; at < length; at++) {
    const trait = TRAITS[bytes[at]!]!;
    if (trait < Trait.Never) continue;
    if (trait === Trait.Never || at === start || !isPlainEnd(bytes, start, 1) || !isPlainEnd(bytes, at - 1, -1))
      return undefined;
    if (count === offsets.length) offsets = grown(offsets);
    offsets[count++] = start = at + 1;
  }
  return offsets.subarray(0, count);
}

function grown(offsets: Uint32Array): Uint32Array<ArrayBuffer> {
  const larger = new Uint32Array(2 * offsets.length);
  larger.set(offsets);
  return larger;
}

/** Whether the character that begins at a byte, or with a `direction` of -1 ends at it, may be a line's first or last. */
function isPlainEnd(bytes: Buffer, at: number, direction: 1 | -1): boolean {
  if (bytes[at]! < 0x80) return TRAITS[bytes[at]!] === Trait.Plain;
  let start = at;
  while (direction < 0 && (bytes[start]! & 0xc0) === 0x80) start--;
  return !WIDE_SPACES.some((space) => space.every((byte, offset) => bytes[start + offset] === byte));
}

function hashOf(bytes: Buffer, start: number, end: number, seed: number): number {
  let hash = seed;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at]!, 0x9e3779b1) ^ (hash >>> 15);
  return Math.imul(hash ^ (hash >>> 16), 0x85ebca6b) ^ (hash >>> 13);
}

function areEqualLines(bytes: Buffer, one: number, other: number): boolean {
  for (let at = 0; bytes[one + at] === bytes[other + at]; at++) if (bytes[one + at] === LINE_FEED) return true;
  return false;
}
