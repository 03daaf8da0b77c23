import { indexRange } from "../../core/indexes";
import { NOT_FOUND } from "../../core/string-store";
import { arrayOf, flag, oneOf, text, wholeNumber } from "../../operations/checks";
import { dedupe, keepDuplicates, keepUnique } from "../../operations/duplicates";
import { compileFilter, filter, removeAt, removeItems, removePicked } from "../../operations/remove";
import { quoted, Refusal } from "../../text/refusal";
import type { Wording } from "../wording";
import { defineAction, firstWhole, removedWording, required } from "./action";
import { findIn } from "./adding";
import { atCursor, onRows, ROWS } from "./listing";

export const REMOVED: Wording = { ...removedWording("item", "Nothing to remove"), namesRemoved: true };

const REMOVE_AT = defineAction(
  { index: wholeNumber(0), count: wholeNumber(0) },
  {
    listing: {
      title: "Remove Item",
      synonyms: "Delete Item",
      icon: "close",
      editor: ["3_items@4", atCursor("list")],
      row: ["1_items@4", onRows(ROWS.items)],
      inline: ["inline@8", onRows(ROWS.items)],
      keys: [{ key: "delete", mac: "cmd+backspace" }],
    },
    wording: REMOVED,
    choice: ({ index }) => ({ aim: index === undefined ? "item" : "list" }),
    narrow(targets, { index }) {
      const pointed = targets.filter(({ picked }) => index !== undefined || picked.length > 0);
      if (pointed.length === 0)
        throw new Refusal("There is no item here. Put the cursor on one.", 'Or give an "index".');
      return pointed;
    },
    operate: ({ list, picked }, { index, count }) =>
      (index ?? count) === undefined ? removePicked(list, picked) : removeAt(list, index ?? picked[0]!, count ?? 1),
  },
);

export const REMOVE = defineAction(
  { value: text, values: arrayOf(text) },
  {
    listing: { title: "Remove Item by Value…", more: ["2_remove@4"] },
    program: {
      summary: "remove items from a list of a file",
      takesValues: true,
      examples: ["remove cspell.json --list /words nginx"],
    },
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

const CLEAR = defineAction(
  {},
  {
    listing: { title: "Clear List", more: ["2_remove@5"] },
    wording: removedWording("item", "Already empty"),
    operate: ({ list }) => removeItems(indexRange(0, list.count)),
  },
);

export const DEDUPE = defineAction(
  { ignoreCase: flag, keep: oneOf(["first", "last"]), adjacent: flag },
  {
    listing: {
      title: "Remove Duplicates",
      synonyms: "Dedupe, Unique",
      icon: "combine",
      editor: ["1_sort@3", atCursor("dedupes")],
      row: ["2_sort@3", onRows(ROWS.listsAndItems)],
      inline: ["inline@3", onRows("^list.* dedupes")],
    },
    program: {
      summary: "print a file without a list's duplicates",
      examples: ["dedupe --ignore-case --write words.txt"],
    },
    wording: removedWording("duplicate", "No duplicates"),
    anyway: "Remove Anyway",
    operate: ({ list }, args) => dedupe(list, args),
  },
);

const KEEP_DUPLICATES = defineAction(
  { ignoreCase: flag },
  {
    listing: { title: "Keep Only Repeated Items", more: ["2_remove@2"] },
    wording: REMOVED,
    anyway: "Remove Anyway",
    operate: ({ list }, args) => keepDuplicates(list, args),
  },
);

const KEEP_UNIQUE = defineAction(
  { ignoreCase: flag },
  {
    listing: { title: "Keep Only Items That Occur Once", more: ["2_remove@3"] },
    wording: removedWording("item", "No duplicates"),
    anyway: "Remove Anyway",
    operate: ({ list }, args) => keepUnique(list, args),
  },
);

export const FILTER = defineAction(
  { text, regex: text, invert: flag, ignoreCase: flag },
  {
    listing: { title: "Filter…", more: ["2_remove@1"] },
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

export const REMOVING = {
  removeAt: REMOVE_AT,
  remove: REMOVE,
  clear: CLEAR,
  dedupe: DEDUPE,
  keepDuplicates: KEEP_DUPLICATES,
  keepUnique: KEEP_UNIQUE,
  filter: FILTER,
};
