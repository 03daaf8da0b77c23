import { foldCase, foldUnit, NOT_SIMPLE } from "./unicode";

const DIGIT_0 = 0x30;
const DIGIT_9 = 0x39;
const CAPITAL_A = 0x41;
const CAPITAL_Z = 0x5a;
const LOWER_CASE_BIT = 0x20;
const LONG_COUNT = 0xff;
/** Spare bytes at the end, so that the sort may always read a whole word. */
const SLACK = 8;

/**
 * Sort keys as bytes, one after another. Every field is self-delimiting, so no key is a prefix of another,
 * and inverting the bytes of a key reverses its order.
 */
export class KeyBuffer {
  bytes: Uint8Array;
  length = 0;

  constructor(capacity = 256) {
    this.bytes = new Uint8Array(capacity + SLACK);
  }

  byte(value: number): void {
    this.reserve(1);
    this.bytes[this.length++] = value;
  }

  /** A whole number below 2^32. */
  count(value: number): void {
    if (value < LONG_COUNT) return this.byte(value);
    this.byte(LONG_COUNT);
    for (let shift = 24; shift >= 0; shift -= 8) this.byte(value >>> shift);
  }

  /** Text in code point order: UTF-8 with each byte one higher, which frees 0 to end it. */
  text(text: string, start = 0, end = text.length): void {
    this.reserve((end - start) * 3 + 1);
    const bytes = this.bytes;
    let length = this.length;
    for (let at = start; at < end; at++) {
      const unit = text.charCodeAt(at);
      if (unit < 0x80) {
        bytes[length++] = unit + 1;
      } else {
        const point = text.codePointAt(at)!;
        if (point > 0xffff) at++;
        length = writeWide(bytes, length, point);
      }
    }
    bytes[length] = 0;
    this.length = length + 1;
  }

  /** As `text` of `foldCase(text)`. With `isNatural`, each run of digits orders by its value. */
  foldedText(text: string, isNatural: boolean, isFolded = false): void {
    const start = this.length;
    // The costliest case is a lone digit, which takes three bytes.
    this.reserve(text.length * 3 + 1);
    let { bytes, length } = this;
    for (let at = 0; at < text.length;) {
      const unit = text.charCodeAt(at);
      if (isNatural && isDigit(unit)) {
        bytes[length] = DIGIT_0 + 1;
        this.length = length + 1;
        at = this.digits(text, at);
        ({ bytes, length } = this);
      } else if (unit < 0x80) {
        bytes[length++] = (unit >= CAPITAL_A && unit <= CAPITAL_Z ? unit | LOWER_CASE_BIT : unit) + 1;
        at++;
      } else {
        const point = isFolded ? text.codePointAt(at)! : foldUnit(unit);
        if (point === NOT_SIMPLE) {
          this.length = start;
          return this.foldedText(foldCase(text), isNatural, true);
        }
        length = writeWide(bytes, length, point);
        at += point > 0xffff ? 2 : 1;
      }
    }
    bytes[length] = 0;
    this.length = length + 1;
  }

  /** The run of digits at `start`, as an integer of any size. Returns where the run ends. */
  digits(text: string, start = 0): number {
    while (text.charCodeAt(start) === DIGIT_0) start++;
    let end = start;
    while (end < text.length && isDigit(text.charCodeAt(end))) end++;
    this.count(end - start);
    this.reserve(end - start);
    for (let at = start; at < end; at++) this.bytes[this.length++] = text.charCodeAt(at);
    return end;
  }

  /** Reverses the order of what was written since `start`. */
  invertFrom(start: number): void {
    const bytes = this.bytes;
    for (let at = start; at < this.length; at++) bytes[at] = ~bytes[at]!;
  }

  /** Compares the keys that begin at two offsets; `length` is that of either key. */
  compare(a: number, b: number, length: number): number {
    const bytes = this.bytes;
    for (let at = 0; at < length; at++) {
      const difference = bytes[a + at]! - bytes[b + at]!;
      if (difference !== 0) return difference;
    }
    return 0;
  }

  /** Makes room for `extra` more bytes. */
  reserve(extra: number): void {
    if (this.length + extra + SLACK <= this.bytes.length) return;
    const grown = new Uint8Array(Math.max(this.bytes.length * 2, this.length + extra + SLACK));
    grown.set(this.bytes.subarray(0, this.length));
    this.bytes = grown;
  }
}

/** All comparisons share it, since none pauses and no key is written by comparing. */
const scratch = new KeyBuffer();

/** Compares two values by the keys that `writeKey` writes for them. */
export function compareByKeys<T>(a: T, b: T, writeKey: (value: T, keys: KeyBuffer) => void): number {
  scratch.length = 0;
  writeKey(a, scratch);
  const second = scratch.length;
  writeKey(b, scratch);
  return scratch.compare(0, second, second);
}

export function isDigit(unit: number): boolean {
  return unit >= DIGIT_0 && unit <= DIGIT_9;
}

function writeWide(bytes: Uint8Array, at: number, point: number): number {
  if (point < 0x800) {
    bytes[at++] = 0xc1 + (point >> 6);
  } else {
    if (point < 0x10000) {
      bytes[at++] = 0xe1 + (point >> 12);
    } else {
      bytes[at++] = 0xf1 + (point >> 18);
      bytes[at++] = 0x81 + ((point >> 12) & 0x3f);
    }
    bytes[at++] = 0x81 + ((point >> 6) & 0x3f);
  }
  bytes[at++] = 0x81 + (point & 0x3f);
  return at;
}
