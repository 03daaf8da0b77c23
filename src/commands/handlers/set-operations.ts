import type { Work } from "../../core/work";
import type { Outcome } from "../../operations/rewrite";
import * as sets from "../../operations/sets";
import { otherList, WITH } from "../prompts/other-list";
import { apply } from "../running/apply";
import { command, type Command } from "../running/call";
import { targetsOf, type Target } from "../running/target";
import { ADDED, addTo, wholeTargets } from "./adding";
import { REMOVED } from "./removing";

export const union = command(WITH, async (call, args) => {
  const targets = wholeTargets(await targetsOf(call));
  const { values } = await otherList(call, args.with, targets[0]!, "Union With");
  const addMissing = function* (target: Target): Work<Outcome> {
    const outcome = addTo(target, (yield* sets.divideByPresence(values, target.list.values.toArray())).own);
    return Symbol.iterator in outcome ? yield* outcome : outcome;
  };
  return apply(call, targets, addMissing, ADDED);
});

function remover(operation: "intersect" | "subtract", title: string): Command {
  return command(WITH, async (call, args) => {
    const targets = await targetsOf(call);
    const { values } = await otherList(call, args.with, targets[0]!, title);
    return apply(call, targets, ({ list }) => sets[operation](list, values), REMOVED);
  });
}

export const intersect = remover("intersect", "Intersect With");
export const subtract = remover("subtract", "Subtract");
