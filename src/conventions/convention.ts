import { indexArray } from "../core/indexes";
import type { Order } from "../core/ordering";
import type { Format } from "../formats/format";
import type { Division } from "../formats/words/divided-value";
import type { Layout } from "../list/layout";
import type { ListKind } from "../list/list";
import { FREE, type ConventionalOrder, type Meaning, type Verdict } from "../list/meaning";

/** What some lists of well-known files mean, beyond what their format can tell. */
export interface Convention {
  /** A file's name and a text, with such a list. */
  readonly example: readonly [fileName: string, text: string];
  /** Matches the lower-case name of the file. Without it, any file. */
  readonly files?: RegExp;
  /** Matches its lower-case path, where the name does not say enough. */
  readonly paths?: RegExp;
  /** Matches the language ids of its format. */
  readonly languages?: RegExp;
  readonly kinds: readonly ListKind[];
  /** Matches the stem of the list's path. Without it, any list. */
  readonly lists?: RegExp;
  /** It is asked for every list that fits, so it must not cost more for a long one. */
  meaning?(layout: Layout, place: Place): Meaning | undefined;
  /** Such a list lies inside one value, and `lists` matches the path of that value. */
  readonly division?: Division;
  /** The presets that keep such lists sorted, by their names. */
  readonly presets?: Readonly<Record<string, Preset>>;
  /** Matches an item that takes back what earlier ones did. Such items and the others never cross. */
  readonly negations?: { readonly mark: string; readonly item: RegExp };
}

/** The files of an ecosystem, and those of their lists that its tool sorts. A rule names it to keep them so. */
export interface Preset {
  readonly description: string;
  readonly files: readonly string[];
  /** Patterns, as in a rule's `lists`. A list without a convention is passed over. */
  readonly lists: readonly string[];
  /** The order of such a list instead, for files that only a rule's own globs can tell. */
  readonly otherwise?: Order;
  /** Its order can change what the project builds, so only a team that asks for it gets it. */
  readonly isNeverProposed?: boolean;
  /** Its files are code more than they are lists, so they gain too little from the merge driver. */
  readonly isCode?: boolean;
}

/** Where a list is. */
export interface Place {
  readonly fileName: string;
  /** That of the file, or of the script or code block that the list is in. */
  readonly format: Format;
  readonly kind: ListKind;
  readonly start: number;
  /** The stem of its path; empty if it has none. */
  stem(): string;
}

/** How many items tell what a list holds. */
export const SAMPLE = 100;

export function sampleOf({ values }: Layout): string[] {
  return indexArray(0, Math.min(SAMPLE, values.getCount())).map((cell) => values.item(cell));
}

export const always = (verdict: Verdict) => (): Meaning => ({ verdict });

/** Joins the parts of a key, of which each breaks the ties of those before it. */
export const inTurn = (...parts: readonly (string | number)[]): string => parts.join("\0");

/** The place of `value` among `known`, as text that sorts. Any other comes after them. */
export function rankAmong(known: readonly string[], value: string): string {
  const rank = known.indexOf(value);
  return String(rank < 0 ? known.length : rank).padStart(3, "0");
}

/** A list's order by the names of its items, but for what `own` says. */
export function sortedAs(
  items: string,
  manner: string,
  own: Partial<ConventionalOrder> = {},
): (layout: Layout) => Meaning {
  return ({ naming }) => ({
    convention: { items, manner, order: "ordinal", keyOf: (value) => naming?.nameOf(value) ?? value, ...own },
  });
}

/** The same for a list of dependencies, whose order is free. */
export function dependenciesSortedAs(...order: Parameters<typeof sortedAs>): (layout: Layout) => Meaning {
  return (layout) => ({ ...sortedAs(...order)(layout), verdict: FREE });
}

/** The lists that statements or lines make, at a cursor or by their name. */
export const RUNS: readonly ListKind[] = ["lines", "statements"];
