import { findOriginals, isPlan, type DedupePlan } from "./plans";
import { arrayOf, picked, withMiddle, type Texts } from "./texts";
import { eachIndex, finish, type Work } from "./work";

export const NOT_FOUND = -1;

/** Beyond this, JavaScript arrays stop being contiguous. */
const MAX_COUNT = 2 ** 25;
const MIN_CAPACITY = 16;
/** Each change that a lazy array only notes makes every later look-up longer. */
const MAX_LAZY_CHANGES = 4;

/** What `ArrayString` and `SortedArrayString` share: the storage, and every member that cannot disturb an order. */
export abstract class StringStore implements Iterable<string> {
  /** The items, then empty strings up to the capacity. Only an array is ever changed. */
  private texts: Texts = [];
  private lazyChanges = 0;
  protected size = 0;

  /** Adds `copies` of `item` and returns the index of the first. */
  abstract add(item: string, copies?: number): number;
  /** The index of a match, or `NOT_FOUND`. */
  abstract index(item: string, caseSensitive?: boolean, fromEnd?: boolean): number;
  /** Replaces the items with a copy of `items`. */
  abstract assign(items: Iterable<string>): this;
  abstract clone(): StringStore;

  getCount(): number {
    return this.size;
  }

  count(): number {
    return this.size;
  }

  isEmpty(): boolean {
    return this.size === 0;
  }

  item(index: number): string {
    checkRange("index", index, this.size - 1, this.size);
    return this.texts.at(index)!;
  }

  tryGet(index: number): string | undefined {
    return this.holds(index) ? this.texts.at(index) : undefined;
  }

  first(): string {
    return this.item(0);
  }

  last(): string {
    return this.item(Math.max(0, this.size - 1));
  }

  /** Removes the last item and returns it. */
  pop(): string {
    const item = this.last();
    this.removeAt(this.size - 1);
    return item;
  }

  removeAt(index: number, count = 1): void {
    checkRange("index", index, this.size - 1, this.size);
    checkRange("count", count, this.size - index, this.size);
    if (this.changesLazily(index, index + count, [])) return;
    const store = this.store;
    for (let at = index + count; at < this.size; at++) store[at - count] = store[at]!;
    this.truncate(this.size - count);
  }

  tryRemoveAt(index: number): boolean {
    if (!this.holds(index)) return false;
    this.removeAt(index);
    return true;
  }

  /** Removes the first exact match, and throws if there is none. */
  remove(item: string): void {
    const index = this.index(item);
    if (index === NOT_FOUND) throw new RangeError(`${JSON.stringify(item)} is not among the ${this.size} items.`);
    this.removeAt(index);
  }

  /** Keeps the first (or last) of equal items, in linear time, and returns how many went. */
  dedupe(caseSensitive?: boolean, fromEnd?: boolean): number;
  /** Gives, for each former item, the former index of the copy that stayed. */
  dedupe(plan: DedupePlan): Work<Uint32Array>;
  dedupe(how: boolean | DedupePlan = true, fromEnd = false): number | Work<Uint32Array> {
    if (isPlan<DedupePlan>(how)) return this.dedupeInSteps(how);
    const stretches = [{ start: 0, end: this.size }];
    return finish(this.dedupeInSteps({ stretches, ignoreCase: !how, fromEnd })).length - this.size;
  }

  capacity(): number {
    return this.texts.length;
  }

  /** Makes room for `capacity` items. It never shrinks the store. */
  alloc(capacity: number): void {
    checkRange("capacity", capacity, MAX_COUNT);
    if (capacity > this.store.length) this.texts = this.store.concat(new Array(capacity - this.store.length).fill(""));
  }

  /** Frees the room that no item uses. */
  shrink(): void {
    this.texts = this.toArray();
  }

  /** Removes all items and keeps the room. */
  empty(): void {
    this.truncate(0);
  }

  /** Removes all items and frees the room. */
  clear(): void {
    this.adopt([]);
  }

  equals(other: StringStore): boolean {
    if (other.size !== this.size) return false;
    for (let at = 0; at < this.size; at++) if (this.store[at] !== other.store[at]) return false;
    return true;
  }

  /** Exchanges contents with an array of the same class, in constant time. */
  swap(other: this): void {
    if (other.constructor !== this.constructor) throw new TypeError("swap needs two arrays of the same class.");
    [this.texts, other.texts] = [other.texts, this.texts];
    [this.size, other.size] = [other.size, this.size];
  }

  /** A copy of the items, or of those from `start` up to `end`. */
  toArray(start = 0, end = this.size): string[] {
    const isPart = this.holds(start) && this.holds(end);
    return arrayOf(isPart ? this.texts : this.store, start, Math.min(end, this.size));
  }

  *[Symbol.iterator](): IterableIterator<string> {
    for (let at = 0; at < this.size; at++) yield this.texts.at(at)!;
  }

  /** The items from last to first. */
  *reversed(): IterableIterator<string> {
    for (let at = this.size - 1; at >= 0; at = Math.min(at, this.size) - 1) yield this.texts.at(at)!;
  }

  /** The title, then one item a line. */
  format(title: string): string {
    return [title, this.size === 0 ? "(the array is empty)" : this.toArray().join("\n")].join("\n");
  }

  /** The items without a copy, valid until this array changes. Not part of the public API. */
  view(): Texts {
    const { texts, size } = this;
    return { length: size, at: (index) => texts.at(index) };
  }

  /** The items, copied only if the store has spare room. */
  protected get items(): Texts {
    return this.size === this.texts.length ? this.texts : this.toArray();
  }

  /** Whether the items are still made when asked for. They become an array once a member needs them all. */
  protected get isLazy(): boolean {
    return !Array.isArray(this.texts);
  }

  protected get store(): string[] {
    if (this.isLazy) this.texts = arrayOf(this.texts);
    return this.texts as string[];
  }

  /** Leaves the items that `indexes` name, in that order, and keeps the room. A lazy array holds on to `indexes`. */
  protected pick(indexes: Uint32Array): void {
    if (this.isLazy) return this.adopt(picked(this.texts, indexes));
    const { store } = this;
    const next = store.slice();
    for (let at = 0; at < indexes.length; at++) next[at] = store[indexes[at]!]!;
    this.texts = next;
    this.truncate(indexes.length);
  }

  protected holds(index: number): boolean {
    return Number.isInteger(index) && index >= 0 && index < this.size;
  }

  protected adopt(items: Texts): void {
    this.texts = items;
    this.size = items.length;
  }

  protected insertCopies(item: string, index: number, copies: number): void {
    checkString(item);
    checkRange("index", index, this.size, this.size);
    checkRange("copies", copies, MAX_COUNT - this.size);
    if (this.changesLazily(index, index, { length: copies, at: () => item })) return;
    const size = this.size + copies;
    if (size > this.store.length) this.alloc(Math.min(MAX_COUNT, Math.max(size, this.store.length * 2, MIN_CAPACITY)));
    const store = this.store;
    for (let at = this.size - 1; at >= index; at--) store[at + copies] = store[at]!;
    for (let at = index; at < index + copies; at++) store[at] = item;
    this.size = size;
  }

  protected truncate(size: number): void {
    this.store.fill("", size, this.size);
    this.size = size;
  }

  /** Puts `middle` in place of some items of a lazy array, and returns whether it did. */
  private changesLazily(start: number, end: number, middle: Texts): boolean {
    if (!this.isLazy || this.lazyChanges++ >= MAX_LAZY_CHANGES) return false;
    this.adopt(withMiddle(this.texts, start, end, middle));
    return true;
  }

  private *dedupeInSteps(plan: DedupePlan): Work<Uint32Array> {
    const originals = yield* findOriginals(this.items, plan);
    const kept = new Uint32Array(originals.length);
    let count = 0;
    yield* eachIndex(originals.length, (at) => {
      if (originals[at] === at) kept[count++] = at;
    });
    this.pick(kept.subarray(0, count));
    return originals;
  }
}

export function copyStrings(items: Iterable<string>): string[] {
  if (items instanceof StringStore) return items.toArray();
  const copy = Array.isArray(items) ? (items as string[]).slice() : [...items];
  for (let at = 0; at < copy.length; at++) checkString(copy[at]);
  return copy;
}

export function checkString(item: unknown): void {
  if (typeof item !== "string") throw new TypeError(`An item must be a string, not ${typeof item}.`);
}

export function checkRange(name: string, value: number, most = MAX_COUNT, size?: number): void {
  if (Number.isInteger(value) && value >= 0 && value <= most) return;
  const allowed = most < 0 ? "the array is empty" : `it must be a whole number from 0 to ${most}`;
  throw new RangeError(`${name} ${value} is out of range: ${allowed}${size === undefined ? "" : ` (count ${size})`}.`);
}
