import { namedList } from "../../document/named-list";
import { arrayOf, objectOf, text, type Checked } from "../../operations/checks";
import { intersect, lackedBy, subtract } from "../../operations/sets";
import { Refusal } from "../../text/refusal";
import { toTarget, wholeTargets, type Target } from "../targets";
import { defineAction, required, type Action } from "./action";
import { ADDED, addTo } from "./adding";
import type { Listing } from "./listing";
import { REMOVED } from "./removing";

/** Another list of the same file, or values. An editor turns a list of another file into its values. */
export const OTHER_LIST = { list: text, values: arrayOf(text) };
const WITH = { with: objectOf(OTHER_LIST) };

export type SetAction = Action<typeof WITH>;

async function othersOf({ model }: Target, other: Checked<typeof OTHER_LIST> | undefined): Promise<readonly string[]> {
  const { values, list: name } = required(other, "with");
  if (values && name !== undefined) throw new Refusal('"with" takes a list or values, not both.');
  return (
    values ??
    (await toTarget(model, { list: await namedList(model.file, name), picked: [] }, "program")).list.values.toArray()
  );
}

const UNION = defineAction(WITH, {
  listing: { title: "Union With…", more: ["4_sets@1"] },
  wording: ADDED,
  narrow: wholeTargets,
  async operate(target, args, runner) {
    return runner.run(addTo(target, await runner.run(lackedBy(target.list, await othersOf(target, args.with)))));
  },
});

function remover(remove: typeof intersect, listing: Listing): SetAction {
  return defineAction(WITH, {
    listing,
    wording: REMOVED,
    operate: async (target, args, runner) => runner.run(remove(target.list, await othersOf(target, args.with))),
  });
}

export const SETS = {
  union: UNION,
  intersect: remover(intersect, { title: "Intersect With…", more: ["4_sets@2"] }),
  subtract: remover(subtract, { title: "Subtract…", more: ["4_sets@3"] }),
};
