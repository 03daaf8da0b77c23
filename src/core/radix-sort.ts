import { indexRange } from "./indexes";
import { KeyBuffer } from "./key-buffer";
import { eachIndex, type Work } from "./work";

const INSERTION_LIMIT = 40;
const ITEMS_BETWEEN_PAUSES = 100_000;
/** For each byte of a word, a count of each of its values. All sorts share them, since none pauses while it counts. */
const BUCKETS = [0, 1, 2, 3].map(() => new Uint32Array(256));

/** Once this many keys are written, the room for the rest is taken in one piece. */
const KEYS_BEFORE_ESTIMATE = 10_000;
const MAX_ESTIMATE = 2 ** 27;

type WriteKey = (index: number, keys: KeyBuffer) => void;

/**
 * The indexes 0 to `count` - 1, stably ordered by the keys that `writeKey` writes, once for each.
 * `writeTieBreak` writes a second key, and is called only for the items whose first keys are equal.
 */
export function* sortByKeys(count: number, writeKey: WriteKey, writeTieBreak?: WriteKey): Work<Uint32Array> {
  const keys = new KeyBuffer();
  const offsets = new Uint32Array(count + 1);
  yield* eachIndex(count, (index) => {
    if (index === KEYS_BEFORE_ESTIMATE)
      keys.reserve(Math.min(MAX_ESTIMATE, Math.ceil((1.2 * count * keys.length) / index)));
    writeKey(index, keys);
    offsets[index + 1] = keys.length;
  });
  const sorter = new RadixSorter(keys.bytes, offsets);
  while (sorter.advance()) yield;
  if (writeTieBreak) yield* breakTies(sorter.order, sorter.ties, writeTieBreak);
  return sorter.order;
}

/**
 * The order of keys that are written already. Each runs from its offset to the next, none is a prefix of another, and
 * four spare bytes follow the last.
 */
export function sortWrittenKeys(bytes: Uint8Array, offsets: Uint32Array): Uint32Array {
  const sorter = new RadixSorter(bytes, offsets);
  while (sorter.advance());
  return sorter.order;
}

function* breakTies(order: Uint32Array, ties: readonly number[], writeTieBreak: WriteKey): Work<void> {
  const slots: number[] = [];
  const groups: number[] = [];
  for (let at = 0; at < ties.length; at += 2) {
    for (let slot = ties[at]!; slot < ties[at + 1]!; slot++) {
      slots.push(slot);
      groups.push(at);
    }
  }
  const items = slots.map((slot) => order[slot]!);
  const sorted = yield* sortByKeys(items.length, (at, keys) => {
    keys.count(groups[at]!);
    writeTieBreak(items[at]!, keys);
  });
  for (let at = 0; at < slots.length; at++) order[slots[at]!] = items[sorted[at]!]!;
}

/**
 * A most-significant-first radix sort. It fetches four bytes of each key at a time into `words`, so the passes
 * over them run through memory in order.
 */
class RadixSorter {
  readonly order: Uint32Array;
  /** Pairs of start and end: the stretches of `order` whose keys are equal. */
  readonly ties: number[] = [];
  private readonly view: DataView;
  private readonly words: Int32Array;
  private readonly spareOrder: Uint32Array;
  private readonly spareWords: Int32Array;
  /** Triples of start, end and depth: stretches of `order` whose keys agree up to that depth. */
  private readonly pending: number[];

  constructor(
    bytes: Uint8Array,
    private readonly offsets: Uint32Array,
  ) {
    const count = offsets.length - 1;
    this.view = new DataView(bytes.buffer, bytes.byteOffset);
    this.order = indexRange(0, count);
    this.words = new Int32Array(count);
    this.spareOrder = new Uint32Array(count);
    this.spareWords = new Int32Array(count);
    this.pending = count > 1 ? [0, count, 0] : [];
  }

  /** Does a share of the work, and returns whether any is left. */
  advance(): boolean {
    const pending = this.pending;
    for (let done = 0; pending.length > 0 && done < ITEMS_BETWEEN_PAUSES;) {
      const depth = pending.pop()!;
      const end = pending.pop()!;
      const start = pending.pop()!;
      this.sortStretch(start, end, depth);
      done += end - start;
    }
    return pending.length > 0;
  }

  private sortStretch(start: number, end: number, knownDepth: number): void {
    const { order, offsets, words, view } = this;
    const depth = this.sharedDepth(start, end, knownDepth);
    if (depth < 0) return void this.ties.push(start, end);
    for (let i = start; i < end; i++) {
      const item = order[i]!;
      const at = offsets[item]! + depth;
      const left = offsets[item + 1]! - at;
      const word = view.getInt32(at);
      words[i] = left >= 4 ? word : word & ~(-1 >>> (left * 8));
    }
    this.sortWords(start, end, 3);
    for (let runStart = start, i = start + 1; i <= end; i++) {
      if (i < end && words[i] === words[runStart]) continue;
      if (i - runStart > 1) this.pending.push(runStart, i, depth + 4);
      runStart = i;
    }
  }

  /** How far all keys of the stretch agree, to a whole word; -1 when they are equal. */
  private sharedDepth(start: number, end: number, depth: number): number {
    const { order, offsets, view } = this;
    const first = offsets[order[start]!]!;
    const length = offsets[order[start]! + 1]! - first;
    if (depth >= length) return -1;
    let shared = length;
    for (let i = start + 1; i < end && shared > depth; i++) {
      const other = offsets[order[i]!]!;
      let at = depth;
      while (at + 4 <= shared && view.getInt32(first + at) === view.getInt32(other + at)) at += 4;
      while (at < shared && view.getUint8(first + at) === view.getUint8(other + at)) at++;
      shared = at;
    }
    return shared === length ? -1 : shared;
  }

  private sortWords(start: number, end: number, byte: number): void {
    if (end - start <= INSERTION_LIMIT) return this.insertWords(start, end);
    const { order, words, spareOrder, spareWords } = this;
    const shift = byte * 8;
    const buckets = BUCKETS[byte]!.fill(0);
    for (let i = start; i < end; i++) buckets[(words[i]! >>> shift) & 0xff]!++;
    if (buckets[(words[start]! >>> shift) & 0xff] === end - start) {
      if (byte > 0) this.sortWords(start, end, byte - 1);
      return;
    }
    for (let value = 0, next = start; value < 256; value++) {
      const size = buckets[value]!;
      buckets[value] = next;
      next += size;
    }
    for (let i = start; i < end; i++) {
      const word = words[i]!;
      const place = buckets[(word >>> shift) & 0xff]!++;
      spareWords[place] = word;
      spareOrder[place] = order[i]!;
    }
    for (let i = start; i < end; i++) {
      words[i] = spareWords[i]!;
      order[i] = spareOrder[i]!;
    }
    if (byte === 0) return;
    for (let value = 0, from = start; from < end; from = buckets[value++]!) {
      if (buckets[value]! - from > 1) this.sortWords(from, buckets[value]!, byte - 1);
    }
  }

  private insertWords(start: number, end: number): void {
    const { order, words } = this;
    for (let i = start + 1; i < end; i++) {
      const word = words[i]!;
      const item = order[i]!;
      let place = i;
      for (; place > start && words[place - 1]! >>> 0 > word >>> 0; place--) {
        words[place] = words[place - 1]!;
        order[place] = order[place - 1]!;
      }
      words[place] = word;
      order[place] = item;
    }
  }
}
