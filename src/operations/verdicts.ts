import type { List } from "../list/list";
import { forbidsRules, isObjection, type Tie } from "../list/meaning";
import { OrderRefusal } from "../text/refusal";
import { movesItems, type Rewrite } from "./rewrite";
import { tiesOf } from "./ties";
import { CellPlan } from "./write/cell-plan";

/**
 * How surely the user means a list. A `cursor` may have landed in it by chance. A selection or a name has
 * `chosen` it, and a rule or markers have `ruled` it. With `forced` the user has heard the objection, and insists.
 */
export type Mandate = "cursor" | "chosen" | "ruled" | "forced";

/** Refuses a rewrite that the verdict on its list, or one of its ties, does not allow. */
export function checkMeaning(list: List, rewrite: Rewrite, mandate: Mandate): void {
  const { verdict, layout } = list;
  if (mandate === "forced" || (!isObjection(verdict) && !layout.ties && layout.syntax.items.kind !== "members")) return;
  const moves =
    movesItems(rewrite) || (isObjection(verdict) && verdict.numbersByPlace === true && renumbers(list, rewrite));
  const removesRepeats = rewrite.isAboutRepeats === true && Boolean(rewrite.removed?.length);
  // Moving some items by hand is the user's plain wish.
  const isByHand = rewrite.follow !== undefined;
  const isFixed = mandate === "ruled" ? forbidsRules(verdict) : verdict.level === "fixed";
  const isRefused = isObjection(verdict) && (isFixed || (mandate === "cursor" && !isByHand));
  const objection = isRefused && (moves || removesRepeats) ? verdict : undefined;
  // A tie says more than a doubt does.
  const reason =
    objection?.level === "fixed"
      ? objection.reason
      : ((moves ? brokenTie(list, rewrite)?.why : undefined) ?? objection?.reason);
  if (reason !== undefined) throw new OrderRefusal(reason);
}

/** Whether a new item goes above one that has no number of its own. */
function renumbers(list: List, { inserted = [] }: Rewrite): boolean {
  return inserted.some(({ beside, side }) => {
    const next = side === "before" ? beside : beside + 1;
    return side !== "end" && next < list.count && !/=(?!.*\b(?:iota|auto)\b)/s.test(list.body(next));
  });
}

export function brokenTie(list: List, rewrite: Rewrite): Tie | undefined {
  const ties = tiesOf(list.layout);
  if (ties.length === 0) return undefined;
  const places = new Map(new CellPlan(list, rewrite).occupants().map((occupant, place) => [occupant, place]));
  return ties.find(
    ({ first, second, isPreference }) => !isPreference && (places.get(first) ?? -1) > (places.get(second) ?? Infinity),
  );
}
