import { indexArray } from "../core/indexes";
import type { Format } from "../formats/format";
import type { Layout } from "../list/layout";
import type { ListKind } from "../list/list";
import type { Meaning, Verdict } from "../list/meaning";

/** What some lists of well-known files mean, beyond what their format can tell. */
export interface Convention {
  /** A file's name and a text, with such a list. */
  readonly example: readonly [fileName: string, text: string];
  /** Matches the lower-case name of the file. Without it, any file. */
  readonly files?: RegExp;
  readonly kinds: readonly ListKind[];
  /** Matches the stem of the list's path. Without it, any list. */
  readonly lists?: RegExp;
  /** It is asked for every list that fits, so it must not cost more for a long one. */
  meaning?(layout: Layout, place: Place): Meaning | undefined;
  /** Matches an item that takes back what earlier ones did. Such items and the others never cross. */
  readonly negations?: { readonly mark: string; readonly item: RegExp };
}

/** Where a list is. */
export interface Place {
  readonly fileName: string;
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
