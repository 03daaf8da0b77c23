import { NOT_FOUND } from "../../core/string-store";
import type { Runner, Work } from "../../core/work";
import type { ChoiceOptions } from "../../document/choice/choice";
import { valuesIn } from "../../formats/forms/reading";
import type { Dialect } from "../../formats/lines/dialects";
import { List } from "../../list/list";
import type { Input } from "../../list/readings/input";
import type { Spot } from "../../list/readings/reading";
import { indexOfNamed } from "../../list/sameness";
import { add, edit, insertAt } from "../../operations/add";
import { addInGroup } from "../../operations/add-in-group";
import { arrayOf, flag, text, wholeNumber } from "../../operations/checks";
import { entryFor, valueOf, type Addition } from "../../operations/entries";
import { addByConvention } from "../../operations/kept/add-by-convention";
import { checkIndex } from "../../operations/remove";
import type { Outcome } from "../../operations/rewrite";
import { fieldsOf } from "../../operations/sort-key";
import { MAX_COPIES } from "../../text/limits";
import { counted, Refusal } from "../../text/refusal";
import { checkUnordered, defaultOrderOf, wholeTargets, widened, type Target } from "../targets";
import type { Wording } from "../wording";
import { defineAction, firstWhole, required } from "./action";
import { atCursor, onRows, ROWS } from "./listing";

const copies = wholeNumber(0, MAX_COPIES);
const index = wholeNumber(0);

export const ADDED: Wording = { done: (count) => `Added ${counted(count, "item")}`, idle: "Nothing new to add" };

/** For the commands on one item. With an index, the cursor only has to tell the list. */
const itemChoice = ({ index }: { index?: number }, isAddressed: boolean): ChoiceOptions => ({
  // A new item belongs to the list of the tree's selected items, not among them.
  picksOnly: isAddressed,
  aim: index === undefined ? "item" : "list",
});

/** Adds at the end, or at the sorted place in a kept-sorted list. */
export function* addTo({ list, keeper, picked }: Target, additions: readonly Addition[], count = 1): Work<Outcome> {
  return keeper && count > 0 ? yield* keeper.add(additions, count, picked[0]) : add(list, additions, count);
}

/** Adds where the list's owner would: in its order if it has one, and for a person in the group at the cursor. */
export async function addWhereMeant(
  target: Target,
  additions: readonly Addition[],
  copies: number,
  runner: Runner,
): Promise<Outcome> {
  const { list, keeper, asker } = target;
  const near = itemPointedAt(target);
  const { mustLead } = list.layout;
  if (mustLead && additions.some((addition) => mustLead(valueOf(entryFor(addition, list, 0)))))
    return { ...insertAt(list, additions, 0, copies), isPlaced: true };
  if (keeper) return runner.run(addTo(target, additions, copies));
  const followsOrder = defaultOrderOf(target) === "convention";
  const placed = followsOrder ? await addByConvention(list, additions, copies, near, runner) : undefined;
  return (
    placed ??
    (asker === "person" ? addInGroup(list, additions, copies, near, followsOrder) : add(list, additions, copies))
  );
}

/** The item under the cursor, or else the one above it. */
export function itemPointedAt({ list, picked, place }: Target): number | undefined {
  return picked[0] ?? (place === undefined || list.count === 0 ? undefined : Math.max(0, place - 1));
}

/** Where typed text goes, given the item that it replaces or stands beside. */
export async function spotAt({ list, model }: Target, index: number, isEdit: boolean): Promise<Spot> {
  const item = Math.min(index, list.count - 1);
  const mayBeRecord = item >= 0 && list.info.kind === "array" && !list.isString(item);
  const cell = mayBeRecord ? { start: list.cell(item).token, end: list.cell(item).tokenEnd } : undefined;
  const record =
    cell &&
    (await model.file.outline(cell)).lists.find(
      ({ info }) => cell.start <= info.start && info.start < cell.end && info.end >= cell.end,
    );
  return { list, item, isEdit, record: record?.layout.syntax.items.kind === "members" ? record : undefined };
}

const INPUT_TYPES = ["value", "source", "name", "content"] as const;
type InputArguments = Partial<Record<(typeof INPUT_TYPES)[number], string>>;

/** The one of `value`, `source`, `name` and `content` that a request gives. */
function inputOf(args: InputArguments, { reading }: Target): Input {
  const [type = "value", other] = INPUT_TYPES.filter((each) => args[each] !== undefined);
  if (other) throw new Refusal(`Give "${type}" or "${other}", not both.`);
  return { type, text: required(args[type], type), reading };
}

export const hasInput = (args: InputArguments): boolean => INPUT_TYPES.some((type) => args[type] !== undefined);

export const ADD = defineAction(
  { value: text, values: arrayOf(text), source: text, copies },
  {
    listing: {
      title: "Add Item…",
      icon: "add",
      editor: ["3_items@1", atCursor("list")],
      row: ["1_items@1", onRows(ROWS.listsAndItems)],
      inline: ["inline@1", onRows(ROWS.lists)],
    },
    program: {
      summary: "add items to a list of a file",
      takesValues: true,
      examples: ["add cspell.json --list /words kubectl nginx", "add .gitignore -- -odd-name"],
    },
    wording: ADDED,
    givesIndex: true,
    choice: (_, isAddressed) => ({ picksOnly: isAddressed, aim: "add" }),
    narrow(targets, args) {
      if (hasInput(args) && args.values)
        throw new Refusal(`Give "${args.source === undefined ? "value" : "source"}" or "values", not both.`);
      return wholeTargets(targets);
    },
    async operate(target, args, runner) {
      const inputs = args.values?.map((value) => inputOf({ value }, target)) ?? [inputOf(args, target)];
      const { record } = await spotAt(target, itemPointedAt(target) ?? Infinity, false);
      return addWhereMeant(
        target,
        inputs.map((input) => ({ ...input, record })),
        args.copies ?? 1,
        runner,
      );
    },
  },
);

/** The index that Insert takes from a cursor, if it has one. */
export function placeOfInsertion({ list, picked, place }: Target): number | undefined {
  return picked[0] ?? (list.count === 0 ? 0 : place);
}

export const INSERT = defineAction(
  { value: text, source: text, index, copies },
  {
    listing: {
      title: "Insert Item…",
      icon: "insert",
      editor: ["3_items@2", atCursor("movable")],
      row: ["1_items@2", onRows(ROWS.freeListsAndItems)],
      inline: ["inline@6", onRows(ROWS.freeItems)],
    },
    program: { summary: "print a file with an item inserted", examples: ["insert --index 0 --value first words.txt"] },
    wording: { ...ADDED, done: (count) => `Inserted ${counted(count, "item")}` },
    anyway: "Insert Anyway",
    givesIndex: true,
    choice: itemChoice,
    narrow(targets, args) {
      const target = widened(targets[0]!);
      checkUnordered(target, "insert at a chosen place. Use Add Item");
      if (args.index !== undefined) checkIndex(target.list, args.index, target.list.count);
      return [target];
    },
    async operate(target, args) {
      const input = inputOf(args, target);
      const place = required(args.index ?? placeOfInsertion(target), "index");
      const { record } = await spotAt(target, place, false);
      return insertAt(target.list, [{ ...input, record }], place, args.copies);
    },
  },
);

export const EDIT = defineAction(
  { index, value: text, source: text, name: text, content: text },
  {
    listing: {
      title: "Edit Item…",
      icon: "edit",
      editor: ["3_items@3", atCursor("list")],
      row: ["1_items@3", onRows(ROWS.items)],
      inline: ["inline@7", onRows(ROWS.items)],
      keys: [{ key: "f2" }],
    },
    program: {
      summary: "print a file with an item changed",
      examples: ["edit --list /scripts --index 0 --content tsc package.json"],
    },
    wording: { done: () => "Changed the item", idle: "The item is unchanged" },
    givesIndex: true,
    choice: itemChoice,
    narrow(targets, args) {
      const target = widened(targets[0]!);
      if (target.list.count === 0) throw new Refusal("The list is empty, so there is no item to edit.");
      if (args.index !== undefined) checkIndex(target.list, args.index, target.list.count - 1);
      return [target];
    },
    async operate(target, args) {
      const item = required(args.index ?? target.picked[0], "index");
      const input = { ...inputOf(args, target), record: (await spotAt(target, item, true)).record };
      return target.keeper?.edit(item, input) ?? edit(target.list, item, input);
    },
  },
);

export const FIND = defineAction(
  { value: text, caseSensitive: flag, fromEnd: flag },
  {
    listing: {
      title: "Find Item…",
      icon: "search",
      palette: true,
      editor: ["3_items@7"],
      row: ["1_items@7", onRows(ROWS.lists)],
      viewTitle: ["navigation@2", "view == stringLists.lists"],
    },
    program: { summary: "print the index of an item", examples: ["find --value pear words.txt"] },
    async report([target], args) {
      const index = findIn(target!, required(args.value, "value"), args);
      return { text: `${index}\n`, isNegative: index === NOT_FOUND };
    },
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
  return index === NOT_FOUND ? indexOfNamed(list, value, caseSensitive, fromEnd) : index;
}

export const PASTE_ITEMS = defineAction(
  { text },
  {
    listing: {
      title: "Paste as Items",
      editor: ["3_items@9", atCursor("list")],
      row: ["1_items@8", onRows(ROWS.listsAndItems)],
    },
    program: {
      summary: "print a file with the values of a text added",
      examples: ["paste-items --text 'a, b' --list /words cspell.json"],
    },
    wording: ADDED,
    givesIndex: true,
    choice: (_, isAddressed) => ADD.choice({}, isAddressed),
    narrow: wholeTargets,
    operate: (target, args, runner) =>
      addWhereMeant(
        target,
        additionsIn(required(args.text, "text"), target.list, target.model.file.profile.format.dialect),
        1,
        runner,
      ),
  },
);

/** The items for a list in some pasted text. A line of a spreadsheet is one row to a table. */
function additionsIn(
  pasted: string,
  {
    layout: {
      syntax: { items },
    },
  }: List,
  dialect: Dialect,
): Addition[] {
  const lines = pasted.split(/\r\n?|\n/).filter((line) => line.trim() !== "");
  if (lines.length === 0) throw new Refusal("There is no text to paste.");
  if (items.kind === "rows" && items.columns.length !== 1)
    return lines.map((line) =>
      line.includes("\t")
        ? fieldsOf(line, "\t")
            .map((cell) => items.writeCell(cell, ""))
            .join(items.divider)
        : line,
    );
  if (items.kind !== "values" && items.kind !== "patterns" && lines.length > 1)
    return lines.map((line) => ({ type: "value", text: line.trim() }));
  return valuesIn(pasted, dialect, false).map(({ value }) => value);
}

export const ADDING = { add: ADD, pasteItems: PASTE_ITEMS, insert: INSERT, edit: EDIT, find: FIND };
