import type { ArrayString } from "../core/array-string";
import type { List } from "../list/list";
import type { ConventionalOrder } from "../list/meaning";
import type { Draft } from "../list/readings/draft";
import type {} from "../list/readings/reading";
import type { Edit } from "../text/edits";

/** What moves: an item's text, and the comments that go with it. */
export interface Entry extends Draft {
  /** Whole comment lines, with their line breaks. */
  readonly above?: string;
  /** The comment at the end of its line, with the space before it. */
  readonly trail?: string;
  /** The column of that comment, if it lines up with others. */
  readonly trailColumn?: number;
  /** The column that the body was written at, where later lines line up with it. */
  readonly column?: number;
}

export interface Insertion {
  /** The item beside which new slots open; ignored in an empty list. */
  readonly beside: number;
  /** `end` is after everything in the list, a last spread or preprocessor line included. */
  readonly side: "before" | "after" | "end";
  /** New entries, or the indexes of items that move here. */
  readonly entries: readonly (Entry | number)[];
}

export type GapPlace = "head" | "between" | "tail";

/** What an operation wants of a list, in item indexes. The writer turns it into text edits for any format. */
export interface Rewrite {
  /** For each slot, the item whose entry goes there. */
  readonly order?: Uint32Array;
  /** The slots that go, ascending. */
  readonly removed?: ArrayLike<number>;
  readonly inserted?: readonly Insertion[];
  /** New bodies for items, which keep their comments unless others are given. */
  readonly replaced?: ReadonlyMap<number, Entry>;
  /** New comment lines above some items, and below them. */
  readonly comments?: ReadonlyMap<number, { readonly above: string; readonly below: string }>;
  /** For an item that stays, the removed items whose comments it takes over. */
  readonly heirs?: ReadonlyMap<number, readonly number[]>;
  /** What goes does so for being repeated, which a positional list has good reason for. */
  readonly isAboutRepeats?: boolean;
  /** What goes does so for good, and leaves the commented-out items above it where they are. */
  readonly sparesDisabledItems?: boolean;
  /** Changes the text between the slots. */
  readonly regap?: (gap: string, place: GapPlace) => string;
  /** Items whose new offsets the caller wants to know. */
  readonly follow?: readonly number[];
  /** What an array class left of a copy of the list's values. The written list must read back as these. */
  readonly values?: ArrayString;
}

/** The entries that a rewrite adds, or puts in place of others. */
export function newEntriesOf({ inserted = [], replaced }: Rewrite): Entry[] {
  const added = inserted.flatMap(({ entries }) => entries).filter((entry) => typeof entry !== "number");
  return [...added, ...(replaced?.values() ?? [])];
}

export function movesItems({ order, inserted = [] }: Rewrite): boolean {
  return (
    order?.some((item, slot) => item !== slot) === true ||
    inserted.some(({ entries }) => typeof entries[0] === "number")
  );
}

export interface Outcome {
  /** The list as it was read for this, if that is another way than it was given. */
  readonly list?: List;
  /** The conventional order that it was sorted in. */
  readonly convention?: ConventionalOrder;
  /** Any other order that it was sorted in, in the words of the picker. */
  readonly orderWords?: string;
  /** Its new items are at their places in a kept-sorted list, which therefore needs no fix. */
  readonly isPlaced?: boolean;
  readonly rewrite?: Rewrite;
  /** For a change of shape that a rewrite cannot express. */
  readonly edits?: readonly Edit[];
  /** The edits replace all of a text that only its content gave a format, so the result need not be of that format. */
  readonly leavesFormat?: boolean;
  /** How many items it concerned. */
  readonly count?: number;
  /** The index of the item that was added or found. */
  readonly index?: number;
  /** A kept-sorted list has to be put in order afterwards; `index` is then that of the item `locate`. */
  readonly resort?: { readonly locate?: string };
  /** What is then done to each mapping inside the list. */
  readonly deeper?: (mapping: List) => Promise<Outcome>;
  /** Why some items were kept from the places that they would have had. */
  readonly hindrance?: string;
  /** What the user should know besides, such as a guess that was made. */
  readonly remark?: string;
}
