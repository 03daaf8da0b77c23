import { firstIndexWhere, type Span } from "../core/indexes";
import type { Work } from "../core/work";
import { Flag } from "../list/cells";
import type { Layout } from "../list/layout";
import type { Element } from "../list/layout-builder";
import { List } from "../list/list";
import { lineNumber, type Source } from "../text/lines";
import { Refusal } from "../text/refusal";

/** A list as a parser finds it. */
export interface FoundList extends Span {
  readonly name?: string;
  readonly isShown: boolean;
  readonly fault?: string;
  /** It has no closing bracket, so an error at its very end is its own. */
  readonly isOpenEnded?: boolean;
  layout(): Layout;
}

export interface SyntaxFault {
  readonly at: number;
  /** Text that the parser gave up on, and which may hold a list. */
  readonly unread?: Span;
}

export interface Found {
  readonly lists: FoundList[];
  readonly errors: SyntaxFault[];
}

export type Reader = (source: Source) => Work<Found>;

/** The lists of a file, outer ones before inner ones, and its syntax errors, both in text order. */
export interface Outline {
  readonly lists: readonly List[];
  readonly errors: readonly SyntaxFault[];
}

export function toOutline({ text }: Source, found: Found): Outline {
  const errors = found.errors.toSorted((a, b) => a.at - b.at);
  const nameOf = uniqueNamer();
  const lists = found.lists
    .toSorted((a, b) => a.start - b.start || b.end - a.end)
    .map((list) => {
      const { start, end, isShown } = list;
      const error = errors[firstIndexWhere(errors.length, (index) => errors[index]!.at > start)];
      const isBroken = error && (error.at < end || (error.at === end && list.isOpenEnded));
      const info = {
        start,
        end,
        name: list.name === undefined ? undefined : nameOf(list.name),
        isShown: isShown && list.name !== undefined,
        isParsed: true,
        // Counting lines for every broken list of a file would take quadratic time.
        get fault(): string | undefined {
          return isBroken ? syntaxRefusal(text, error).message : list.fault;
        },
      };
      return new List(info, list.layout);
    });
  return { lists, errors };
}

export function syntaxRefusal(text: string, error: SyntaxFault): Refusal {
  return new Refusal(`There is a syntax error on line ${lineNumber(text, error.at)}. Mend it first.`);
}

/** Gives a name back as it is the first time, then with `#2`, `#3`. */
export function uniqueNamer(): (name: string) => string {
  const uses = new Map<string, number>();
  return (name) => {
    let use = uses.get(name) ?? 0;
    let unique = name;
    while (uses.has(unique)) unique = `${name}#${++use}`;
    uses.set(unique, 1).set(name, Math.max(1, use));
    return unique;
  };
}

/** Whether at least half of the items are strings. */
export function isMostlyStrings(elements: readonly Element[]): boolean {
  const items = elements.filter(({ flags = 0 }) => !(flags & Flag.Fixed));
  return 2 * items.filter(({ flags = 0 }) => flags & Flag.OtherType).length <= items.length;
}

/** The JSON Pointer of the member `key` of what `parent` points at. */
export function pointerTo(parent: string, key: string | number): string {
  return `${parent}/${String(key).replaceAll("~", "~0").replaceAll("/", "~1")}`;
}

/** The element for `span`: a string with the value `decoded`, or else something that compares by its text. */
export function literalElement(text: string, { start, end }: Span, decoded: string | undefined): Element {
  if (decoded !== undefined) return { start, end, value: decoded };
  return { start, end, value: text.slice(start, end), flags: Flag.OtherType };
}
