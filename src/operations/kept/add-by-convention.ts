import type { Runner } from "../../core/work";
import { List } from "../../list/list";
import { isObjection, verdictOnAdding } from "../../list/meaning";
import type {} from "../add";
import { inConventionalGroups } from "../conventional";
import type { Addition } from "../entries";
import type { Outcome } from "../rewrite";
import { AS_RULE } from "../sort-spec";
import { sorterFor } from "../sorter";
import { RuleKeeper } from "./rule-keeper";

/** Adds at the sorted place, if the list has a convention and follows it. `near` is an item of the group to add to. */
export async function addByConvention(
  given: List,
  additions: readonly Addition[],
  copies: number,
  near: number | undefined,
  runner: Runner,
): Promise<Outcome | undefined> {
  if (!given.layout.convention || given.isPart || given.count === 0 || copies === 0) return undefined;
  if (given.verdict.level === "fixed" || isObjection(verdictOnAdding(given.verdict))) return undefined;
  const { list, spec } = inConventionalGroups(given, { order: "convention" });
  const keeper = await runner.run(
    RuleKeeper.create(list, undefined, spec, await sorterFor(list, spec, AS_RULE), "ignoring ties"),
  );
  return keeper.isInOrder ? { ...(await runner.run(keeper.add(additions, copies, near))), list } : undefined;
}
