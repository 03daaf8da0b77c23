import { indexRange } from "../../core/indexes";
import { NOT_FOUND } from "../../core/string-store";
import type { Runner, Work } from "../../core/work";
import type { ChoiceOptions } from "../../document/choice/choice";
import { List } from "../../list/list";
import { arrayOf, flag, oneOf, text, wholeNumber } from "../../operations/checks";
import { dedupe, keepDuplicates, keepUnique, type DuplicateOptions } from "../../operations/duplicates";
import { keysOf, SAMENESS_CHECKS, type Sameness } from "../../operations/item-keys";
import { compileFilter, filter, removeAt, removeItems, removePicked } from "../../operations/remove";
import type { Outcome } from "../../operations/rewrite";
import { quoted, Refusal } from "../../text/refusal";
import type { Target } from "../targets";
import type { Wording } from "../wording";
import { defineAction, firstWhole, ofPastedText, removedWording, required } from "./action";
import { findIn } from "./adding";
import { atCursor, onRows, ROWS } from "./listing";

export const REMOVED: Wording = { ...removedWording("item", "Nothing to remove"), namesRemoved: true };

const isInBody = (only: List, cursor: number): boolean => only.cell(0).body <= cursor && cursor <= only.cell(0).bodyEnd;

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
    program: {
      summary: "print a file without the items at an index",
      examples: ["remove-at --index 0 --count 2 words.txt"],
    },
    wording: REMOVED,
    choice: ({ index }) => ({ aim: index === undefined ? "item" : "list" }),
    narrow(targets, { index }) {
      const pointed = targets.flatMap((target) => {
        const { list, picked, cursor } = target;
        if (index !== undefined) return target;
        // What no sort may move can still be taken out. A cursor inside it does not mean the item beside it.
        const fixed = cursor === undefined ? undefined : list.fixedCellAt(cursor);
        const isMeant = fixed && (picked.length === 0 || isInBody(fixed, cursor!));
        if (isMeant) return { ...target, list: fixed, picked: [0] };
        return picked.length > 0 ? target : [];
      });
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
    program: { summary: "print a file with a list emptied" },
    wording: removedWording("item", "Already empty"),
    isWholesale: true,
    operate: ({ list }) => removeItems(indexRange(0, list.count)),
  },
);

/** The parts of an action on the repeats of a list. */
function byKeys<More = unknown>(
  operation: (list: List, options: DuplicateOptions) => Work<Outcome>,
): {
  choice(): ChoiceOptions;
  operate(target: Target, args: Sameness & More, runner: Runner): Promise<Outcome>;
} {
  return {
    choice: ofPastedText,
    operate: async ({ list }, args, runner) =>
      runner.run(operation(list, { ...args, keys: args.key && (await keysOf(list, args.key)) })),
  };
}

export const DEDUPE = defineAction(
  { ...SAMENESS_CHECKS, keep: oneOf(["first", "last"]), adjacent: flag },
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
    ...byKeys<Pick<DuplicateOptions, "keep" | "adjacent">>(dedupe),
  },
);

const KEEP_DUPLICATES = defineAction(SAMENESS_CHECKS, {
  listing: { title: "Keep Only Repeated Items", more: ["2_remove@2"] },
  program: { summary: "print a file with one copy of each repeated item of a list" },
  wording: REMOVED,
  anyway: "Remove Anyway",
  ...byKeys(keepDuplicates),
});

const KEEP_UNIQUE = defineAction(SAMENESS_CHECKS, {
  listing: { title: "Keep Only Items That Occur Once", more: ["2_remove@3"] },
  program: { summary: "print a file with the items of a list that occur once" },
  wording: removedWording("item", "No duplicates"),
  anyway: "Remove Anyway",
  ...byKeys(keepUnique),
});

export const FILTER = defineAction(
  { text, regex: text, invert: flag, ...SAMENESS_CHECKS },
  {
    listing: { title: "Filter…", more: ["2_remove@1"] },
    program: {
      summary: "print a file with the items of a list that match",
      examples: ["filter --text ERROR app.log", "filter --regex '^a' --key-column name people.csv"],
    },
    choice: () => ({ ...ofPastedText(), takesAllLines: true }),
    wording: removedWording("item", "Every item matches"),
    isWholesale: true,
    narrow(targets, args) {
      if (args.text !== undefined && args.regex !== undefined) throw new Refusal('Give "text" or "regex", not both.');
      return targets;
    },
    async operate({ list }, args, runner) {
      required(args.text ?? args.regex, "text");
      return runner.run(filter(list, await compileFilter(args), args.key && (await keysOf(list, args.key))));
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
