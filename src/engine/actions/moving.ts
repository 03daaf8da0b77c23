import type { List } from "../../list/list";
import { moveByOne, reverse, shuffle } from "../../operations/reorder";
import type { Outcome } from "../../operations/rewrite";
import { counted, Refusal } from "../../text/refusal";
import { checkUnordered } from "../targets";
import type { Wording } from "../wording";
import { defineAction, ofPastedText, type Action } from "./action";
import { atCursor, onRows, ROWS, UNLESS_KEPT } from "./listing";

export const MOVED: Wording = { done: (count) => `Moved ${counted(count, "item")}`, idle: "Nothing moved" };

function mover(step: -1 | 1): Action {
  const [direction, next] = step < 0 ? ["up", 0] : ["down", 1];
  return defineAction(
    {},
    {
      listing: {
        title: step < 0 ? "Move Item Up" : "Move Item Down",
        icon: `arrow-${direction}`,
        editor: [`3_items@${5 + next}`, atCursor("movable")],
        row: [`1_items@${5 + next}`, onRows(ROWS.freeItems)],
        inline: [`inline@${4 + next}`, onRows(ROWS.freeItems)],
        keys: [{ key: `alt+${direction}` }],
      },
      wording: { ...MOVED, idle: step < 0 ? "Already first" : "Already last" },
      anyway: "Move Anyway",
      choice: () => ({ picksOnly: true, aim: "item" }),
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

function rearranger(rearrange: (list: List) => Outcome, verb: string, done: string, group: string): Action {
  return defineAction(
    {},
    {
      listing: { title: verb, more: [group, UNLESS_KEPT] },
      program: { summary: `print a file with a list ${done.toLowerCase()}` },
      choice: ofPastedText,
      wording: { done: () => done, idle: "The order is the same" },
      anyway: `${verb} Anyway`,
      operate(target) {
        checkUnordered(target, `${verb.toLowerCase()} it`);
        return rearrange(target.list);
      },
    },
  );
}

export const MOVING = {
  moveUp: mover(-1),
  moveDown: mover(1),
  reverse: rearranger(reverse, "Reverse", "Reversed", "1_order@6"),
  shuffle: rearranger(shuffle, "Shuffle", "Shuffled", "1_order@7"),
};
