/** A half-open stretch of offsets or indexes. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** The numbers from `start` up to, but without, `end`. */
export function indexRange(start: number, end: number): Uint32Array {
  const indexes = new Uint32Array(end - start);
  for (let i = 0; i < indexes.length; i++) indexes[i] = start + i;
  return indexes;
}

/** As `indexRange`, in a plain array. */
export function indexArray(start: number, end: number): number[] {
  const indexes = new Array<number>(end - start);
  for (let i = 0; i < indexes.length; i++) indexes[i] = start + i;
  return indexes;
}

/** The first index below `count` that passes `test`, else `count`. Once `test` passes it must keep passing. */
export function firstIndexWhere(count: number, test: (index: number) => boolean): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function overlaps(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}

const PARTS_AT_ONCE = 10_000;

/** As `parts.flat()`, which is many times slower. */
export function joinAll<T>(parts: readonly (readonly T[])[]): T[] {
  let joined: T[] = [];
  for (let at = 0; at < parts.length; at += PARTS_AT_ONCE)
    joined = joined.concat(...parts.slice(at, at + PARTS_AT_ONCE));
  return joined;
}

/** The smallest span that holds all of `spans`. */
export function coverOf(spans: readonly Span[]): Span {
  return spans.reduce((a, b) => ({ start: Math.min(a.start, b.start), end: Math.max(a.end, b.end) }));
}

export function shiftSpan<T extends Span>(span: T, offset: number): T {
  return { ...span, start: span.start + offset, end: span.end + offset };
}
