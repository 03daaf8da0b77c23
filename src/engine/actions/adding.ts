import { ArrayString } from "../../core/array-string";
import { indexArray } from "../../core/indexes";
import { NOT_FOUND } from "../../core/string-store";
import type { Work } from "../../core/work";
import type { ChoiceOptions } from "../../document/choice/choice";
import { withoutSeparator } from "../../formats/lines/line-meaning";
import { asName } from "../../list/meaning";
import { add, edit, insertAt, type Addition } from "../../operations/add";
import { arrayOf, flag, text, wholeNumber } from "../../operations/checks";
import { addByConvention } from "../../operations/kept/add-by-convention";
import { checkIndex } from "../../operations/remove";
import type { Outcome } from "../../operations/rewrite";
import { MAX_COPIES } from "../../text/limits";
import { counted, Refusal } from "../../text/refusal";
import { checkUnordered, defaultOrderOf, wholeTargets, widened, type Target } from "../targets";
import type { Wording } from "../wording";
import { defineAction, firstWhole, required } from "./action";

const copies = wholeNumber(0, MAX_COPIES);
const index = wholeNumber(0);

export const ADDED: Wording = { done: (count) => `Added ${counted(count, "item")}`, idle: "Nothing new to add" };

/** A new item belongs to the list of the tree's selected items, not among them. */
const choice = (_: unknown, isAddressed: boolean): ChoiceOptions => ({ picksOnly: isAddressed });

/** Adds at the end, or at the sorted place in a kept-sorted list. */
export function* addTo({ list, keeper, picked }: Target, additions: readonly Addition[], count = 1): Work<Outcome> {
  return keeper && count > 0 ? yield* keeper.add(additions, count, picked[0]) : add(list, additions, count);
}

export const ADD = defineAction(
  { value: text, values: arrayOf(text), copies },
  {
    wording: ADDED,
    givesIndex: true,
    choice,
    narrow(targets, { value, values }) {
      if (value !== undefined && values) throw new Refusal('Give "value" or "values", not both.');
      return wholeTargets(targets);
    },
    async operate(target, args, runner) {
      const { values = [required(args.value, "value")], copies = 1 } = args;
      const mayPlace = !target.keeper && defaultOrderOf(target) === "convention";
      const placed = mayPlace
        ? await addByConvention(target.list, values, copies, target.picked[0], runner)
        : undefined;
      return placed ?? runner.run(addTo(target, values, copies));
    },
  },
);

export const INSERT = defineAction(
  { value: text, index, copies },
  {
    wording: { ...ADDED, done: (count) => `Inserted ${counted(count, "item")}` },
    givesIndex: true,
    choice,
    narrow(targets, args) {
      const target = widened(targets[0]!);
      checkUnordered(target, "insert at a chosen place. Use Add Item");
      if (args.index !== undefined) checkIndex(target.list, args.index, target.list.count);
      return [target];
    },
    operate({ list, picked }, args) {
      const place = args.index ?? picked[0] ?? (list.count === 0 ? 0 : undefined);
      return insertAt(list, [required(args.value, "value")], required(place, "index"), args.copies);
    },
  },
);

export const EDIT = defineAction(
  { index, value: text },
  {
    wording: { done: () => "Changed the item", idle: "The item is unchanged" },
    givesIndex: true,
    choice,
    narrow(targets, args) {
      const target = widened(targets[0]!);
      if (target.list.count === 0) throw new Refusal("The list is empty, so there is no item to edit.");
      if (args.index !== undefined) checkIndex(target.list, args.index, target.list.count - 1);
      return [target];
    },
    operate({ list, keeper, picked }, args) {
      const [item, value] = [required(args.index ?? picked[0], "index"), required(args.value, "value")];
      return keeper?.edit(item, value) ?? edit(list, item, value);
    },
  },
);

export const FIND = defineAction(
  { value: text, caseSensitive: flag, fromEnd: flag },
  {
    wording: { done: () => "", idle: "Searched" },
    givesIndex: true,
    narrow: firstWhole,
    operate: (target, args) => ({ index: findIn(target, required(args.value, "value"), args) }),
  },
);

export function findIn(
  { list, keeper }: Target,
  value: string,
  { caseSensitive = true, fromEnd = false } = {},
): number {
  const index =
    keeper && caseSensitive && !fromEnd ? keeper.find(value) : list.values.index(value, caseSensitive, fromEnd);
  if (index !== NOT_FOUND) return index;
  const { naming, syntax } = list.layout;
  const indexAmong = (texts: string[], wanted: string): number =>
    new ArrayString(texts).index(wanted, caseSensitive, fromEnd);
  // A member may be given whole, and a statement with its separator.
  if (syntax.items.kind === "members")
    return indexAmong(
      indexArray(0, list.count).map((item) => list.body(item)),
      value,
    );
  const whole =
    syntax.items.kind === "statements"
      ? indexAmong(list.values.toArray(), withoutSeparator(value, syntax.separator))
      : NOT_FOUND;
  return whole === NOT_FOUND && naming ? indexAmong(list.names()!, asName(naming, value)) : whole;
}
