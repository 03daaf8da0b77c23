import { indexArray } from "../core/indexes";
import type { Outcome } from "../operations/rewrite";
import { NAMES_IN_MESSAGE, someOf } from "../text/refusal";
import { contentsOf, placeOf } from "./naming";
import type { Prepared } from "./prepare";

/** What is said of a command afterwards. */
export interface Wording {
  readonly done: (count: number) => string;
  readonly idle: string;
  /** Said in place of `done`, which is otherwise followed by the list's name. `contents` is like "12 keys of /a". */
  readonly doneTo?: (contents: string, count: number) => string;
  /** For a list of one item or none, that is said in place of `idle`. */
  readonly needsSeveral?: boolean;
  /** `done` is followed by the first items that went. */
  readonly namesRemoved?: boolean;
}

/** What to say of the changes. */
export function messageFor(prepared: readonly Prepared[], wording: Wording): string {
  const changing = prepared.filter(({ change }) => change.edits.length > 0);
  const outcomes = (changing.length > 0 ? changing : prepared).flatMap((each) => each.outcomes);
  const remarks = remarksOn(outcomes);
  const isHindered = outcomes.some(({ hindrance }) => hindrance);
  const lists = outcomes.map(({ list }) => list);
  const count = outcomes.reduce((sum, outcome) => sum + (outcome.count ?? 0), 0);
  const isTrivial = wording.needsSeveral && lists.length > 0 && lists.every((list) => list.count < 2);
  const idle = isTrivial
    ? lists[0]!.count === 0
      ? "The list is empty"
      : "The list has only one item"
    : isHindered
      ? "Not in order, but nothing can move"
      : wording.idle;
  const removed = wording.namesRemoved ? outcomes.flatMap(firstRemoved) : [];
  const done = wording.done(count) + (removed.length > 0 ? `: ${someOf(removed)}` : "");
  const plain = changing.length > 0 ? done : idle;
  const convention = outcomes.length === 1 ? outcomes[0]!.convention : undefined;
  const named =
    changing.length > 0 && wording.doneTo
      ? wording.doneTo(
          convention
            ? `${lists[0]!.count} ${convention.items} ${convention.manner} (${placeOf(lists)})`
            : [contentsOf(lists), outcomes[0]?.orderWords].filter(Boolean).join(", "),
          count,
        )
      : `${plain} (${placeOf(lists)})`;
  return [lists.length > 0 ? named : plain, ...remarks].join(". ");
}

/** The guesses, losses and hindrances of some outcomes, each a sentence without its full stop. */
export function remarksOn(outcomes: readonly Outcome[]): string[] {
  const all = outcomes.flatMap(({ hindrance, remark }) => [hindrance?.replace(/\.$/, ""), remark]);
  return [...new Set(all.filter((remark) => remark !== undefined))];
}

/** One more than a message shows, so that it can tell that there are more. */
function firstRemoved({ list, rewrite }: Prepared["outcomes"][number]): string[] {
  const removed = rewrite?.removed ?? [];
  return indexArray(0, Math.min(removed.length, NAMES_IN_MESSAGE + 1)).map((at) => list.values.item(removed[at]!));
}
