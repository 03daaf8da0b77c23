import { indexRange } from "../../core/indexes";
import type { Operation } from "../../engine/prepare";
import { addTo, carriedValue, checkUnordered, insertAt, moveBeside, MOVED } from "../../service/actions";
import { changedRefusal } from "../../workspace/guards";
import { Address } from "../running/address";
import { runJob } from "../running/apply";
import type { Call, Result } from "../running/call";
import { addressedTargets } from "../running/target";

/**
 * Moves dragged items to an item or list, as one edit. A drop has no before or after: items that come from above
 * land below the item, all others above it, and a drop on a list goes to its end.
 */
export async function drop(call: Call, dragged: readonly Address[], onto: Address): Promise<Result> {
  const [landing] = await addressedTargets(call, [onto], {});
  const all = await addressedTargets(call, [...dragged, new Address(onto.uri, onto.reference)], { picksOnly: true });
  const destination = all.find(({ list }) => list === landing!.list);
  if (!destination) throw changedRefusal(landing!.snapshot.document);
  const { list, picked: own } = destination;
  const [beside] = landing!.picked;
  const sources = all.filter((target) => target !== destination);
  if (sources.length === 0) {
    checkUnordered(destination, "move its items");
    const side = beside === undefined || own[0]! < beside ? "after" : "before";
    const anchor = beside ?? indexRange(0, list.count).findLast((item) => !own.includes(item));
    const operation: Operation = () => (anchor === undefined ? {} : moveBeside(list, own, anchor, side));
    return runJob(call, { targets: [destination], operation }, { wording: MOVED, anyway: "Move Anyway" });
  }
  const additions = sources.flatMap((source) => source.picked.map((item) => carriedValue(source.list, item, list)));
  const move: Operation = (target) => {
    if (target !== destination) return { rewrite: { removed: target.picked }, count: 0 };
    return target.keeper || beside === undefined
      ? addTo({ ...target, picked: landing!.picked }, additions)
      : insertAt(list, additions, beside);
  };
  const wording = { ...MOVED, done: () => MOVED.done(additions.length) };
  return runJob(call, { targets: [destination, ...sources], operation: move }, { wording });
}
