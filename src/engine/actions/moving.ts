import type { List } from "../../list/list";
import { moveByOne, reverse, shuffle } from "../../operations/reorder";
import type { Outcome } from "../../operations/rewrite";
import { counted, Refusal } from "../../text/refusal";
import { checkUnordered } from "../targets";
import type { Wording } from "../wording";
import { defineAction, type Action } from "./action";

export const MOVED: Wording = { done: (count) => `Moved ${counted(count, "item")}`, idle: "Nothing moved" };

export function mover(step: -1 | 1): Action {
  return defineAction(
    {},
    {
      wording: { ...MOVED, idle: step < 0 ? "Already first" : "Already last" },
      anyway: "Move Anyway",
      choice: () => ({ picksOnly: true }),
      narrow(targets) {
        for (const target of targets) checkUnordered(target, "move its items");
        const moving = targets.filter(({ picked }) => picked.length > 0);
        if (moving.length === 0) throw new Refusal("There is no item here to move.");
        return moving;
      },
      operate: ({ list, picked }) => moveByOne(list, picked, step),
    },
  );
}

function rearranger(rearrange: (list: List) => Outcome, verb: string, done: string): Action {
  return defineAction(
    {},
    {
      wording: { done: () => done, idle: "The order is the same" },
      anyway: `${verb} Anyway`,
      operate(target) {
        checkUnordered(target, `${verb.toLowerCase()} it`);
        return rearrange(target.list);
      },
    },
  );
}

export const REVERSE = rearranger(reverse, "Reverse", "Reversed");
export const SHUFFLE = rearranger(shuffle, "Shuffle", "Shuffled");
