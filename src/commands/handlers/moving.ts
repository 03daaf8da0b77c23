import { indexRange } from "../../core/indexes";
import { insertAt } from "../../operations/add";
import { carriedValue } from "../../operations/entries";
import { removeItems } from "../../operations/remove";
import * as reorder from "../../operations/reorder";
import { counted, Refusal } from "../../text/refusal";
import { changedRefusal } from "../../workspace/guards";
import { Address } from "../running/address";
import { apply, type Operation, type Wording } from "../running/apply";
import { command, type Call, type Command, type Result } from "../running/call";
import { addressedTargets, checkUnordered, targetsOf } from "../running/target";
import { addTo } from "./adding";

const MOVED: Wording = { done: (count) => `Moved ${counted(count, "item")}`, idle: "Nothing moved" };

function mover(step: -1 | 1): Command {
  return command({}, async (call) => {
    const targets = await targetsOf(call, { picksOnly: true });
    for (const target of targets) checkUnordered(target, "move its items");
    const moving = targets.filter(({ picked }) => picked.length > 0);
    if (moving.length === 0) throw new Refusal("There is no item here to move.");
    const idle = step < 0 ? "Already first" : "Already last";
    return apply(call, moving, ({ list, picked }) => reorder.moveByOne(list, picked, step), { ...MOVED, idle });
  });
}

export const moveUp = mover(-1);
export const moveDown = mover(1);

function rearranger(action: "reverse" | "shuffle", done: string): Command {
  return command({}, async (call) => {
    const targets = await targetsOf(call);
    for (const target of targets) checkUnordered(target, `${action} it`);
    return apply(call, targets, ({ list }) => reorder[action](list), {
      done: () => done,
      idle: "The order is the same",
    });
  });
}

export const reverse = rearranger("reverse", "Reversed");
export const shuffle = rearranger("shuffle", "Shuffled");

/**
 * Moves dragged items to an item or list, as one edit. A drop has no before or after: items that come from above
 * land below the item, all others above it, and a drop on a list goes to its end.
 */
export async function drop(call: Call, dragged: readonly Address[], onto: Address): Promise<Result> {
  const [landing] = await addressedTargets(call, [onto], {});
  const all = await addressedTargets(call, [...dragged, new Address(onto.uri, onto.list)], { picksOnly: true });
  const destination = all.find(({ list }) => list === landing!.list);
  if (!destination) throw changedRefusal(landing!.snapshot.document);
  const { list, picked: own } = destination;
  const [beside] = landing!.picked;
  const sources = all.filter((target) => target !== destination);
  if (sources.length === 0) {
    checkUnordered(destination, "move its items");
    const side = beside === undefined || own[0]! < beside ? "after" : "before";
    const anchor = beside ?? indexRange(0, list.count).findLast((item) => !own.includes(item));
    return apply(
      call,
      [destination],
      () => (anchor === undefined ? {} : reorder.moveBeside(list, own, anchor, side)),
      MOVED,
    );
  }
  const additions = sources.flatMap((source) => source.picked.map((item) => carriedValue(source.list, item, list)));
  const move: Operation = (target) => {
    if (target !== destination) return { ...removeItems(target.picked), count: 0 };
    return target.keeper || beside === undefined
      ? addTo({ ...target, picked: landing!.picked }, additions)
      : insertAt(list, additions, beside);
  };
  return apply(call, [destination, ...sources], move, { ...MOVED, done: () => MOVED.done(additions.length) });
}
