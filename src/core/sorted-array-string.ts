import { firstIndexWhere } from "./indexes";
import { comparator, sortStrings, type Compare } from "./ordering";
import { isPlan, type DedupePlan } from "./plans";
import { checkString, copyStrings, NOT_FOUND, StringStore } from "./string-store";
import type { Texts } from "./texts";
import type { Work } from "./work";

/** An array of strings that is always in order, with the contract of `wxSortedArrayString`. */
export class SortedArrayString extends StringStore {
  constructor(
    items: Iterable<string> = [],
    private compare: Compare = comparator("ordinal"),
  ) {
    super();
    this.assign(items);
  }

  /** Takes over `items`, which the caller knows to be in order. Not part of the public API. */
  static ofSorted(items: Texts, compare: Compare): SortedArrayString {
    const array = new SortedArrayString([], compare);
    array.adopt(items);
    return array;
  }

  /** Where `add` would put `item`: after the items that compare equal. */
  placeOf(item: string): number {
    checkString(item);
    return firstIndexWhere(this.size, (at) => this.compare(this.item(at), item) > 0);
  }

  add(item: string, copies = 1): number {
    const index = this.placeOf(item);
    this.insertCopies(item, index, copies);
    return index;
  }

  /** A binary search for the first exact match. The two flags are ignored, as in wxWidgets. */
  index(item: string, _caseSensitive?: boolean, _fromEnd?: boolean): number {
    checkString(item);
    let at = firstIndexWhere(this.size, (probe) => this.compare(this.store[probe]!, item) >= 0);
    for (; at < this.size && this.compare(this.store[at]!, item) === 0; at++) {
      if (this.store[at] === item) return at;
    }
    return NOT_FOUND;
  }

  /** Keeps the first of exactly equal items. The flags are ignored, as they are by `index`. */
  override dedupe(caseSensitive?: boolean, fromEnd?: boolean): number;
  override dedupe(plan: DedupePlan): Work<Uint32Array>;
  override dedupe(how?: boolean | DedupePlan): number | Work<Uint32Array> {
    return isPlan<DedupePlan>(how) ? super.dedupe(how) : super.dedupe();
  }

  assign(items: Iterable<string>): this {
    const copy = copyStrings(items);
    this.adopt(copy.length > 1 ? sortStrings(copy, this.compare) : copy);
    return this;
  }

  /** The comparators change places with the items. */
  override swap(other: this): void {
    super.swap(other);
    [this.compare, other.compare] = [other.compare, this.compare];
  }

  clone(): SortedArrayString {
    return SortedArrayString.ofSorted(this.toArray(), this.compare);
  }
}
