import { contains, shiftSpan, type Span } from "../core/indexes";
import type { Work } from "../core/work";
import { Flag } from "../list/cells";
import type { Layout, Reading } from "../list/layout";
import type { Element } from "../list/layout-builder";
import type { ListInfo, ListKind } from "../list/list";
import type { Verdict } from "../list/meaning";
import { mayHaveStem } from "../list/path";
import { shiftLayout } from "../list/shift";
import { hasBreak, lineEnd, lineStart, skipSpace, startsLine, type Source } from "../text/lines";

/** Finds the lists of a text. With a scope it may leave out those that are not asked for. */
export type Reader = (source: Source, scope?: Scope) => Work<Found>;

/** The lists that touch a span, or those whose paths have one stem. */
export type Scope = Span | { readonly listsNamed: string };

/** A list as a parser finds it. */
export interface FoundList extends Span {
  readonly kind: ListKind;
  /** The stem of its path. */
  readonly name?: string;
  /** Whether it is a list of strings, for the tree and `getLists`. */
  readonly isShown?: boolean;
  /** It is numbered ahead of other lists of its stem, as arrays are by default, so that stored names keep their meaning. */
  readonly isNamedFirst?: boolean;
  /** It is numbered after all others of its stem, for the same reason, and is never the only list of its file. */
  readonly isNamedLast?: boolean;
  /** Though no array, it may be the only list of its file. */
  readonly isPrimary?: boolean;
  /** Of a list in `Reach`: nobody has declared it, so a cursor means it only where it means no other. */
  readonly isGuess?: boolean;
  /** It lies in a string, which hides every other list. */
  readonly isInText?: boolean;
  /** It has no closing bracket, so an error at its very end is its own. */
  readonly isOpenEnded?: boolean;
  readonly cursorSpan?: ListInfo["cursorSpan"];
  /** Why it cannot be changed. `lineOf` gives the line of an offset, for the message. */
  fault?(lineOf: (offset: number) => number): string | undefined;
  layout(reading?: Reading): Layout;
}

export interface SyntaxFault {
  readonly at: number;
  /** Text that the parser gave up on, and which may hold a list. */
  readonly unread?: Span;
}

/**
 * A function body, a string of several lines or the like. It may lie inside an item of a list, but a cursor in it does
 * not mean that list: the user is looking at the body. A list of selected lines never cuts one in two.
 */
export interface OpaqueSpan extends Span {
  /** It holds text, in which a cursor means no list at all. */
  readonly isText?: boolean;
}

/** Text in another language. */
export interface Region extends Span {
  /** A language id or a file extension. */
  readonly language: string;
  /** Whether its lists count as the file's own, as those of a component's script do. */
  readonly isPrimary: boolean;
}

/**
 * The lists that a general mechanism makes: of like siblings, of blocks, or of the parts of a value. A file has far too
 * many of them to be listed, and a pattern of a rule is not to meet one by chance. So they are in no outline, and are
 * found only by their place or by their exact name.
 */
export interface Reach {
  /** Those that hold a span, the innermost first. With `declaredOnly` it may leave out the guesses. */
  at(span: Span, declaredOnly?: boolean): Iterable<FoundList>;
  /** Those whose paths have this stem, in text order. */
  named(stem: string): FoundList[];
}

export interface Found {
  readonly reach?: Reach;
  readonly lists: FoundList[];
  readonly errors: SyntaxFault[];
  readonly opaqueSpans?: OpaqueSpan[];
  readonly regions?: Region[];
  /** What the syntax around some selected lines says of their order. */
  verdictAt?(span: Span): Verdict | undefined;
  /** Outside any list: the statements that are alike around a cursor, or those that a selection touches. */
  neighbours?(span: Span, reading?: Reading): Layout | undefined;
}

/** The reach of some lists that are known already, and of which none holds another. */
export function reachAmong(lists: readonly FoundList[]): Reach {
  return {
    at: (span) => lists.filter((list) => contains(list.cursorSpan ?? list, span)),
    named: (stem) => lists.filter(({ name }) => name === stem),
  };
}

/** `found` with only the lists that `scope` asks for. */
export function foundIn(found: Found, scope: Scope): Found {
  if ("listsNamed" in scope) {
    return { ...found, lists: found.lists.filter(({ name = "" }) => mayHaveStem(name, scope.listsNamed)) };
  }
  const touches = ({ start, end }: Span): boolean => start <= scope.end && scope.start <= end;
  return { ...found, lists: found.lists.filter((list) => touches(list) || touches(list.cursorSpan ?? list)) };
}

export const syntaxErrorOn = (line: number): string => `There is a syntax error on line ${line}. Mend it first.`;

/** `list`, which no command may change, since its opening bracket has no partner. */
export function asUnclosed(list: FoundList, bracket: number): FoundList {
  return { ...list, fault: (lineOf) => `The bracket on line ${lineOf(bracket)} is never closed. Mend it first.` };
}

/** Whether at least half of the items are strings. */
export function isMostlyStrings(elements: readonly Element[]): boolean {
  const items = elements.filter(({ flags = 0 }) => !(flags & Flag.Fixed));
  return 2 * items.filter(({ flags = 0 }) => flags & Flag.OtherType).length <= items.length;
}

/** The JSON Pointer of the member `key` of what `parent` points at. */
export function pointerTo(parent: string, key: string | number): string {
  const name = String(key);
  return `${parent}/${/[~/]/.test(name) ? name.replaceAll("~", "~0").replaceAll("/", "~1") : name}`;
}

/** The element for `span`: a string with the value `decoded`, or else something that compares by its text. */
export function literalElement(text: string, { start, end }: Span, decoded: string | undefined): Element {
  if (decoded !== undefined) return { start, end, value: decoded };
  return { start, end, value: text.slice(start, end), flags: Flag.OtherType };
}

/** The opaque span of a string, if it has several lines. */
export function opaqueText(text: string, { start, end }: Span): OpaqueSpan[] {
  return hasBreak(text, start, end) ? [{ start, end, isText: true }] : [];
}

/** `span` with the white space around it on its first and last line. */
export function withMargins(text: string, { start, end }: Span): Span {
  const last = lineEnd(text, end);
  return {
    start: startsLine(text, start) ? lineStart(text, start) : start,
    end: skipSpace(text, end, last) === last ? last : end,
  };
}

/** What was found in a part of `source` that begins at `offset`, in the offsets of `source`. */
export function shiftFound(found: Found, source: Source, offset: number): Found {
  const shift = <T extends Span>(span: T): T => shiftSpan(span, offset);
  const shiftList = (list: FoundList): FoundList => ({
    start: list.start + offset,
    end: list.end + offset,
    kind: list.kind,
    isOpenEnded: list.isOpenEnded,
    isNamedLast: list.isNamedLast,
    isGuess: list.isGuess,
    isInText: list.isInText,
    get name() {
      return list.name;
    },
    get isShown() {
      return list.isShown;
    },
    cursorSpan: list.cursorSpan && shift(list.cursorSpan),
    fault: (lineOf) => list.fault?.((at) => lineOf(at + offset)),
    layout: (reading) => shiftLayout(list.layout(reading), source, offset),
  });
  const { reach } = found;
  return {
    lists: found.lists.map(shiftList),
    reach: reach && {
      *at(span, declaredOnly) {
        for (const list of reach.at(shiftSpan(span, -offset), declaredOnly)) yield shiftList(list);
      },
      named: (stem) => reach.named(stem).map(shiftList),
    },
    errors: found.errors.map(({ at, unread }) => ({ at: at + offset, unread: unread && shift(unread) })),
    opaqueSpans: found.opaqueSpans?.map(shift),
    regions: found.regions?.map(shift),
    verdictAt: (span) => found.verdictAt?.(shiftSpan(span, -offset)),
    neighbours(span: Span, reading?: Reading): Layout | undefined {
      const layout = found.neighbours?.(shiftSpan(span, -offset), reading);
      return layout && shiftLayout(layout, source, offset);
    },
  };
}
