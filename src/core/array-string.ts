import { comparator, sorterOf, type Compare } from "./ordering";
import { findOrder, isPlan, type SortPlan } from "./plans";
import { checkRange, checkString, copyStrings, NOT_FOUND, StringStore } from "./string-store";
import type { Texts } from "./texts";
import { foldCase } from "./unicode";
import { finish, type Work } from "./work";

/** A growable array of strings with the contract of `wxArrayString`. A call that throws changes nothing. */
export class ArrayString extends StringStore {
  constructor(items: Iterable<string> = []) {
    super();
    this.assign(items);
  }

  /** Takes over `items` without copying or checking them. Not part of the public API. */
  static of(items: Texts): ArrayString {
    const array = new ArrayString();
    array.adopt(items);
    return array;
  }

  add(item: string, copies = 1): number {
    const index = this.size;
    this.insertCopies(item, index, copies);
    return index;
  }

  /** Inserts before `index`; `getCount()` appends. */
  insert(item: string, index: number, copies = 1): void {
    this.insertCopies(item, index, copies);
  }

  index(item: string, caseSensitive = true, fromEnd = false): number {
    checkString(item);
    const wanted = caseSensitive ? item : foldCase(item);
    const { store, size } = this;
    for (let step = 0; step < size; step++) {
      const at = fromEnd ? size - 1 - step : step;
      if ((caseSensitive ? store[at] : foldCase(store[at]!)) === wanted) return at;
    }
    return NOT_FOUND;
  }

  setItem(index: number, item: string): void {
    checkRange("index", index, this.size - 1, this.size);
    checkString(item);
    this.store[index] = item;
  }

  trySet(index: number, item: string): boolean {
    if (!this.holds(index)) return false;
    this.setItem(index, item);
    return true;
  }

  /** A stable sort: by code point (`true` for descending), or by a compare function. */
  sort(how?: boolean | Compare): void;
  /** Gives, for each place, the index that its item had. */
  sort(plan: SortPlan): Work<Uint32Array>;
  sort(how: boolean | Compare | SortPlan = false): Work<Uint32Array> | void {
    if (isPlan<SortPlan>(how)) return this.sortInSteps(how);
    const compare = typeof how === "function" ? how : comparator("ordinal", { descending: how });
    finish(this.sortInSteps({ ordering: sorterOf(compare), stretches: [{ start: 0, end: this.size }] }));
  }

  /** Cuts the array to `count` items, or pads it with `fill`. */
  resize(count: number, fill = ""): void {
    checkRange("count", count);
    if (count < this.size) this.truncate(count);
    else this.add(fill, count - this.size);
  }

  /** A copy with `items` in place of those from `start` up to `end`. Not part of the public API. */
  spliced(start: number, end: number, items: readonly string[]): ArrayString {
    const copy = ArrayString.of(this.store.toSpliced(start, end - start, ...items));
    copy.size -= this.store.length - this.size;
    return copy;
  }

  assign(items: Iterable<string>): this {
    this.adopt(copyStrings(items));
    return this;
  }

  clone(): ArrayString {
    return this.isLazy ? ArrayString.of(this.items) : new ArrayString(this);
  }

  private *sortInSteps(plan: SortPlan): Work<Uint32Array> {
    const order = yield* findOrder(this.items, plan);
    this.pick(order);
    return order;
  }
}
