import { contains, shiftSpan, type Span } from "../core/indexes";
import { finish, type Work } from "../core/work";
import type { Layout, Reading } from "../list/layout";
import { narrowEdit } from "../text/edits";
import type { Source } from "../text/lines";
import type { Found, FoundList, OpaqueSpan, Reader, Region } from "./found";
import { onRelease } from "./release";

/** A list without its contents. */
export type Listed = Omit<FoundList, "layout" | "fault">;

/** Where things lie in a text that has no syntax error. */
export interface Skeleton {
  readonly text: string;
  readonly lists: readonly Listed[];
  readonly opaqueSpans: readonly OpaqueSpan[];
  readonly regions: readonly Region[];
}

/** A stretch that can be read alone. What it holds has no bearing on the lists outside it but for their offsets. */
export interface Part extends Span {
  /** What lies in it once it ends at `end`, in the offsets of `source`. Undefined if it is no such part there. */
  read(source: Source, end: number): Found | undefined;
}

/** The parts whose edges `span` does not touch, innermost first. */
export type PartFinder = (skeleton: Skeleton, span: Span) => Iterable<Part>;

/** A shorter text is read whole as quickly. */
const MIN_LENGTH = 10_000;
/** A part is read without a pause, and twice. */
const MAX_PART_LENGTH = 50_000;
/** Whoever wants the contents of more lists than this is better served by one reading of all. */
const MAX_PARTS_READ = 30;
const MAX_FILES = 12;
const skeletons = new Map<string, { readonly read: Reader; readonly skeleton: Skeleton }>();

onRelease((id) => skeletons.delete(id));

/** `read`, but of a file that it has read before it reads only the part that changed, and those that are asked for. */
export function incrementally(read: Reader, partsAround: PartFinder): Reader {
  const smallParts: PartFinder = function* (skeleton, span) {
    for (const part of partsAround(skeleton, span)) {
      if (part.end - part.start > MAX_PART_LENGTH) return;
      yield part;
    }
  };
  return function* (source): Work<Found> {
    const { id, text } = source;
    if (id === undefined || text.length < MIN_LENGTH) return yield* read(source);
    const last = skeletons.get(id);
    const patched = last?.read === read ? patch(last.skeleton, source, smallParts) : undefined;
    const found = patched ? fleshOut(patched, source, read, smallParts) : yield* read(source);
    if (found.errors.length > 0) return found;
    skeletons.delete(id);
    skeletons.set(id, { read, skeleton: patched ?? skeletonOf(text, found) });
    if (skeletons.size > MAX_FILES) skeletons.delete(skeletons.keys().next().value!);
    return found;
  };
}

/** The lists around a span, innermost first. */
export function holdersOf({ lists }: Skeleton, span: Span): Listed[] {
  return lists.filter((list) => contains(list, span)).sort((a, b) => b.start - a.start || a.end - b.end);
}

function skeletonOf(text: string, { lists, opaqueSpans = [], regions = [] }: Found): Skeleton {
  return { text, lists: lists.map((list) => moved(list, (offset) => offset)), opaqueSpans: [...opaqueSpans], regions };
}

function moved(list: Listed, move: (offset: number) => number): Listed {
  const { start, end, kind, name, isShown, isNamedFirst, isOpenEnded, cursorSpan } = list;
  const movedCursorSpan = cursorSpan && { start: move(cursorSpan.start), end: move(cursorSpan.end) };
  return {
    start: move(start),
    end: move(end),
    kind,
    name,
    isShown,
    isNamedFirst,
    isOpenEnded,
    cursorSpan: movedCursorSpan,
  };
}

function patch(old: Skeleton, source: Source, partsAround: PartFinder): Skeleton | undefined {
  const { text } = source;
  const [edit] = narrowEdit(old.text, { start: 0, end: old.text.length, text });
  if (!edit) return old;
  const growth = text.length - old.text.length;
  if (growth > MAX_PART_LENGTH) return undefined;
  for (const part of partsAround(old, edit)) {
    const found = part.read(source, part.end + growth);
    if (!found || !part.read({ text: old.text, eol: source.eol }, part.end)) continue;
    const fresh = skeletonOf(text, found);
    const move = (offset: number): number => (offset < part.end ? offset : offset + growth);
    const isOutside = (span: Span): boolean => !contains(part, span);
    const isBefore = ({ end, cursorSpan }: Listed): boolean =>
      growth === 0 || Math.max(end, cursorSpan?.end ?? 0) < part.end;
    const spliced = <T extends Span>(before: readonly T[], inside: readonly T[]): T[] => [
      ...before.filter(({ start }) => start < part.start),
      ...inside,
      ...before.filter(({ start }) => start >= part.end).map((span) => shiftSpan(span, growth)),
    ];
    return {
      text,
      lists: [
        ...old.lists.filter(isOutside).map((list) => (isBefore(list) ? list : moved(list, move))),
        ...fresh.lists,
      ],
      opaqueSpans: spliced(old.opaqueSpans, fresh.opaqueSpans),
      regions: spliced(old.regions, fresh.regions),
    };
  }
  return undefined;
}

/** The skeleton's lists, each of which is read when its contents are wanted. */
function fleshOut(skeleton: Skeleton, source: Source, read: Reader, partsAround: PartFinder): Found {
  const known = new Map<string, FoundList>();
  const keyOf = ({ start, end, kind }: Listed): string => `${start} ${end} ${kind}`;
  const learn = (found: Found | undefined): void => found?.lists.forEach((list) => known.set(keyOf(list), list));
  let partsRead = 0;
  const contentsOf = (list: Listed): FoundList => {
    const key = keyOf(list);
    if (known.has(key)) return known.get(key)!;
    for (const part of partsAround(skeleton, { start: list.start + 1, end: list.end - 1 })) {
      if (known.has(key) || ++partsRead > MAX_PARTS_READ) break;
      if (contains(part, list)) learn(part.read(source, part.end));
    }
    if (!known.has(key)) learn(finish(read(source)));
    return known.get(key)!;
  };
  // Spelt out, and with one method for all, since a spread and a closure for each take several times as long.
  function layout(this: Listed, reading?: Reading): Layout {
    return contentsOf(this).layout(reading);
  }
  const lists = skeleton.lists.map(
    ({ start, end, kind, name, isShown, isNamedFirst, isOpenEnded, cursorSpan }): FoundList => ({
      start,
      end,
      kind,
      name,
      isShown,
      isNamedFirst,
      isOpenEnded,
      cursorSpan,
      layout,
    }),
  );
  return { lists, errors: [], opaqueSpans: [...skeleton.opaqueSpans], regions: [...skeleton.regions] };
}
