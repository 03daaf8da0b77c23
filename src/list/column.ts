const NOTHING = new Uint8Array(0);
const MAX_IDLE_ROOM = 64;

/** Whole numbers by index, 0 until set. Zeros at the end cost nothing, and small numbers one byte. */
export class Column {
  private data: Uint8Array | Uint32Array = NOTHING;
  private used = 0;

  /** Whether no number was ever set. */
  get isZero(): boolean {
    return this.used === 0;
  }

  get(index: number): number {
    return index < this.used ? this.data[index]! : 0;
  }

  /** Puts the numbers at `indexes` into `into`. With nothing else in the loop, many are fetched from memory at once. */
  gather(indexes: Uint32Array, into: Uint32Array): void {
    const { data, used } = this;
    for (let at = 0; at < indexes.length; at++) into[at] = indexes[at]! < used ? data[indexes[at]!]! : 0;
  }

  set(index: number, value: number): void {
    if (value === 0 && index >= this.used) return;
    const isWide = value > 0xff || this.data.BYTES_PER_ELEMENT > 1;
    if (index >= this.data.length || (isWide && this.data.BYTES_PER_ELEMENT === 1)) {
      const old = this.data;
      this.data = allocate(Math.max(old.length, 2 * index + 8), isWide);
      this.data.set(old);
    }
    this.data[index] = value;
    if (index >= this.used) this.used = index + 1;
  }

  /** Frees the spare room, where that is worth a copy. */
  shrink(): void {
    if (this.data.length > this.used + MAX_IDLE_ROOM) this.data = this.data.slice(0, this.used);
  }

  /** A new column of the given stretches, one after another, each with its `shift` added. */
  static join(parts: readonly { column: Column; start: number; end: number; shift?: number }[]): Column {
    const joined = new Column();
    if (parts.every(({ column, shift }) => column.isZero && !shift)) return joined;
    const isWide = parts.some(({ column, shift }) => shift || column.data.BYTES_PER_ELEMENT > 1);
    const data = allocate(
      parts.reduce((sum, { start, end }) => sum + end - start, 0),
      isWide,
    );
    for (const { column, start, end, shift } of parts) {
      const base = joined.used;
      data.set(column.data.subarray(start, end), base);
      joined.used += end - start;
      if (shift) for (let at = base; at < joined.used; at++) data[at]! += shift;
    }
    joined.data = data;
    return joined;
  }
}

function allocate(length: number, isWide: boolean): Uint8Array | Uint32Array {
  return isWide ? new Uint32Array(length) : new Uint8Array(length);
}
