import { extended } from "../core/extended";
import type { Order } from "../core/ordering";
import type { ReadingAt } from "./readings/draft";

/**
 * What a list means, beyond its syntax. Its format declares this, and a convention may add to it. Commands, rules,
 * suggestions and merges all read it here, and have no guesses of their own. The third declaration, what a valid item
 * is, is the `write` of the list's `Items`.
 */
export interface Meaning {
  /** Without one, the keys of a mapping are `free` and any other list is `open`. */
  readonly verdict?: Verdict;
  /** Without one, an item is named by its value. */
  readonly naming?: Naming;
  ties?(): readonly Tie[];
  /** What the order `convention` is for this list. */
  readonly convention?: ConventionalOrder;
  /** What typed text may mean here, ahead of what it means in any list of the kind. */
  readonly readings?: readonly ReadingAt<{ readonly item: number }>[];
  /** Whether a new item has to be the first. */
  mustLead?(value: string): boolean;
  /** What to tell the user after a sort, such as that a row was left in its place. */
  readonly remark?: string;
}

/** The order in which a list's own tool would write it. */
export interface ConventionalOrder {
  /** What its items are, and how they are sorted: "dependencies", "as npm does". */
  readonly items: string;
  readonly manner: string;
  /** What is compared of a value, and how. `locale` is always English. */
  keyOf(value: string): string;
  readonly order: Order;
  /** Blank lines divide groups that are sorted on their own. */
  readonly sections?: boolean;
  /** So does each comment on a line of its own, if those are `headings`. */ readonly comments?: "headings" | "travel";
}

/**
 * Whether the order of a list matters.
 *
 * - `free`: it is known not to.
 * - `open`: nothing is known against another order.
 * - `doubtful`: it looks positional. The user has to select or name the list, or insist.
 * - `fixed`: a move is known to change the meaning. The user has to insist.
 */
export type Verdict = { readonly level: "free" | "open" } | Objection;

export interface Objection {
  readonly level: "doubtful" | "fixed";
  /** A sentence for the user. */
  readonly reason: string;

  /** A comment of the file's owner asks for it, which exempts the list from rules. */
  readonly isExemption?: boolean;
  /** What holds for the place of a new item, if it is only against moving those that are there. */
  readonly forNewItems?: Verdict;
  /** An item without a value of its own gets one from its place, so an insertion above it is as bad as a move. */
  readonly numbersByPlace?: boolean;
  /** A team that writes a rule has weighed it. */
  readonly yieldsToRules?: boolean;
}

export const FREE: Verdict = { level: "free" };
export const OPEN: Verdict = { level: "open" };
export const doubtful = (reason: string): Objection => ({ level: "doubtful", reason });
export const fixed = (reason: string): Objection => ({ level: "fixed", reason });

export const CELLS_OF_ROW = doubtful("These look like the cells of a row, which are known by their places.");

export function isObjection(verdict: Verdict | undefined): verdict is Objection {
  return verdict?.level === "doubtful" || verdict?.level === "fixed";
}

/** Whether a rule or markers cannot keep a list with this verdict sorted. */
export function forbidsRules(verdict: Verdict): verdict is Objection {
  return verdict.level === "fixed" && !verdict.yieldsToRules;
}

/** The verdict on where a new item goes. */
export function verdictOnAdding(verdict: Verdict): Verdict {
  return (isObjection(verdict) && verdict.forNewItems) || verdict;
}

const LEVELS = ["free", "open", "doubtful", "fixed"];

/** The more cautious of two verdicts; the first if they are level. */
export function stricter(first: Verdict | undefined, second: Verdict | undefined): Verdict | undefined {
  return !first || (second && LEVELS.indexOf(second.level) > LEVELS.indexOf(first.level)) ? second : first;
}

/** What items are called. Orders compare the name, `find` and `remove` match it, and a merge knows an item by it. */
export interface Naming {
  /** Undefined for an item without a name, which then goes by its value. */
  nameOf(value: string): string | undefined;
  /** A name that a user typed, as `nameOf` would spell it. */
  respell?(typed: string): string;
  /** A list is wrong if it has a name twice. */
  readonly isUnique?: boolean;
  /** Whether an edit of this item leaves its name as it is, and no other item has reason to share that. */
  isIdentity?(value: string): boolean;
  /** Rules were stored before these names were known, and go on comparing whole values. */
  readonly isIgnoredByRules?: boolean;
}

export const asName = (naming: Naming, typed: string): string => naming.respell?.(typed) ?? typed;

/** Two cells that keep their order in a list that otherwise sorts, and of which dedupe removes neither. */
export interface Tie {
  readonly first: number;
  readonly second: number;
  /** Why they cannot change places. */
  readonly why: string;
  /** A sort works around it, where otherwise it is refused. */
  readonly isKept: boolean;
  /** It only settles what an order leaves open, so a person may part the two, and need not be told of it. */
  readonly isPreference?: boolean;
  /** The second only overrides the first, which may therefore go if a later copy of it stays. */
  readonly isOverride?: boolean;
}

/** The ties that let no cell cross one that is pinned. A sort works around them. */
export function pinningTies(count: number, isPinned: (cell: number) => boolean, why: string): Tie[] {
  const ties: Tie[] = [];
  let lastPinned = -1;
  for (let second = 0; second < count; second++) {
    const from = Math.max(0, lastPinned);
    const to = isPinned(second) ? second : lastPinned + 1;
    for (let first = from; first < to; first++) ties.push({ first, second, why, isKept: true });
    if (isPinned(second)) lastPinned = second;
  }
  return ties;
}

/** `meaning` with what `more` adds to it. The stricter verdict holds, and the ties of both. */
export function withMeaning<T extends Meaning>(meaning: T, more: Meaning | undefined): T {
  if (!more) return meaning;
  const [own, added] = [meaning.ties, more.ties];
  return extended(meaning, {
    verdict: stricter(meaning.verdict, more.verdict),
    naming: more.naming ?? meaning.naming,
    convention: more.convention ?? meaning.convention,
    remark: more.remark ?? meaning.remark,
    readings: more.readings ? [...more.readings, ...(meaning.readings ?? [])] : meaning.readings,
    mustLead: more.mustLead ?? meaning.mustLead,
    ties: own && added ? () => [...own(), ...added()] : (own ?? added),
  });
}
