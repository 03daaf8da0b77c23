import { indexRange } from "../../core/indexes";
import { NOT_FOUND } from "../../core/string-store";
import { arrayOf, flag, oneOf, text, wholeNumber } from "../../operations/checks";
import { dedupe, keepDuplicates, keepUnique } from "../../operations/duplicates";
import { compileFilter, filter, removeAt, removeItems, removePicked } from "../../operations/remove";
import { quoted, Refusal } from "../../text/refusal";
import type { Wording } from "../wording";
import { defineAction, firstWhole, removedWording, required } from "./action";
import { findIn } from "./adding";

export const REMOVED: Wording = { ...removedWording("item", "Nothing to remove"), namesRemoved: true };

export const REMOVE_AT = defineAction(
  { index: wholeNumber(0), count: wholeNumber(0) },
  {
    wording: REMOVED,
    narrow(targets, { index }) {
      const pointed = targets.filter(({ picked }) => index !== undefined || picked.length > 0);
      if (pointed.length === 0) throw new Refusal('There is no item here. Put the cursor on one, or give an "index".');
      return pointed;
    },
    operate: ({ list, picked }, { index, count }) =>
      (index ?? count) === undefined ? removePicked(list, picked) : removeAt(list, index ?? picked[0]!, count ?? 1),
  },
);

export const REMOVE = defineAction(
  { value: text, values: arrayOf(text) },
  {
    wording: REMOVED,
    narrow: firstWhole,
    operate(target, { value, values }) {
      if (value !== undefined && values) throw new Refusal('Give "value" or "values", not both.');
      const indexes = (values ?? [required(value, "value")]).map((each) => {
        const index = findIn(target, each);
        if (index === NOT_FOUND) throw new Refusal(`${quoted(each)} is not in the list.`);
        return index;
      });
      return removePicked(
        target.list,
        [...new Set(indexes)].sort((a, b) => a - b),
      );
    },
  },
);

export const CLEAR = defineAction(
  {},
  { wording: removedWording("item", "Already empty"), operate: ({ list }) => removeItems(indexRange(0, list.count)) },
);

export const DEDUPE = defineAction(
  { ignoreCase: flag, keep: oneOf(["first", "last"]), adjacent: flag },
  {
    wording: removedWording("duplicate", "No duplicates"),
    anyway: "Remove Anyway",
    operate: ({ list }, args) => dedupe(list, args),
  },
);

export const KEEP_DUPLICATES = defineAction(
  { ignoreCase: flag },
  { wording: REMOVED, anyway: "Remove Anyway", operate: ({ list }, args) => keepDuplicates(list, args) },
);

export const KEEP_UNIQUE = defineAction(
  { ignoreCase: flag },
  {
    wording: removedWording("item", "No duplicates"),
    anyway: "Remove Anyway",
    operate: ({ list }, args) => keepUnique(list, args),
  },
);

export const FILTER = defineAction(
  { text, regex: text, invert: flag, ignoreCase: flag },
  {
    wording: removedWording("item", "Every item matches"),
    narrow(targets, args) {
      if (args.text !== undefined && args.regex !== undefined) throw new Refusal('Give "text" or "regex", not both.');
      return targets;
    },
    async operate({ list }, args, runner) {
      required(args.text ?? args.regex, "text");
      return runner.run(filter(list, await compileFilter(args)));
    },
  },
);
