import { createOrdering, type Order } from "../../core/ordering";
import type { Runner } from "../../core/work";
import { deeperSpec } from "../../document/nesting";
import type { List } from "../../list/list";
import { isObjection } from "../../list/meaning";
import { conventionOf, inConventionalGroups } from "../../operations/conventional";
import { RuleKeeper } from "../../operations/kept/rule-keeper";
import { sort } from "../../operations/reorder";
import type { Outcome } from "../../operations/rewrite";
import { AS_RULE, ORDER_TITLES, SORT_CHECKS, type SortSpec } from "../../operations/sort-spec";
import { sorterFor, type Sorter } from "../../operations/sorter";
import { counted, quoted } from "../../text/refusal";
import { checkUnordered, defaultOrderOf, wholeTargets, type Target } from "../targets";
import type { Wording } from "../wording";
import { defineAction, ofPastedText, type Action } from "./action";
import { onRows, ROWS, UNLESS_KEPT, type Listing, type ProgramListing } from "./listing";

export const SORTED: Wording = {
  done: () => "Sorted",
  doneTo: (contents, duplicates) =>
    `Sorted ${contents}${duplicates > 0 ? `, and removed ${counted(duplicates, "duplicate")}` : ""}`,
  idle: "Already sorted",
  needsSeveral: true,
};

/** `sort`, with some of its arguments given. */
function sorter(
  preset: SortSpec,
  listing: Listing,
  program: ProgramListing = { summary: `short for sort, with ${JSON.stringify(preset)}` },
): Action<typeof SORT_CHECKS> {
  return defineAction(SORT_CHECKS, {
    listing,
    program,
    wording: SORTED,
    anyway: "Sort Anyway",
    choice: (reading) => ({ ...ofPastedText(), reading }),
    narrow: wholeTargets,
    operate: (target, args, runner) => sortTarget(target, { ...args, ...preset }, runner),
  });
}

export const SORTING = {
  sort: sorter(
    {},
    {
      title: "Sort",
      synonyms: "List, Lines or Keys; Alphabetize",
      icon: "list-ordered",
      editor: ["1_sort@1"],
      row: ["2_sort@1", onRows(ROWS.listsAndItems)],
      inline: ["inline@2", onRows("^list.* sorts")],
    },
    {
      summary: "print a file with a list sorted",
      examples: [
        "sort --write --order convention --list /dependencies package.json",
        "sort --order natural words.txt",
        "sort --key-column town --stdin-filename a.csv < people.csv",
      ],
    },
  ),
  sortDescending: sorter({ descending: true }, { title: "Sort Descending", more: ["1_order@1", UNLESS_KEPT] }),
  sortIgnoreCase: sorter({ order: "ignoreCase" }, { title: "Sort Ignoring Case", more: ["1_order@2", UNLESS_KEPT] }),
  sortNatural: sorter({ order: "natural" }, { title: "Sort Naturally", more: ["1_order@3", UNLESS_KEPT] }),
  sortByLength: sorter({ order: "length" }, { title: "Sort Shortest First", more: ["1_order@4", UNLESS_KEPT] }),
  sortUnique: sorter({ unique: true }, { title: "Sort and Remove Duplicates", more: ["1_order@5"] }),
};

/** With `keys`, the items are ordered by those texts instead of by their values. */
export async function sortTarget(target: Target, spec: SortSpec, runner: Runner, keys?: string[]): Promise<Outcome> {
  const { list, keeper, model } = target;
  if (keeper && (keys || !followsKeeper(spec, keeper instanceof RuleKeeper ? keeper.spec : undefined))) {
    checkUnordered(target, "sort it in another order");
  }
  if (keeper?.by === "markers") return { resort: {} };
  if (keeper instanceof RuleKeeper) {
    const own = { ...keeper.spec, unique: keeper.spec.unique || spec.unique };
    return {
      ...(await runner.run(sort(list, await sorterFor(list, own, AS_RULE), own))),
      orderWords: orderWordsOf(list, own.order, own),
      resort: own.deep ? {} : undefined,
    };
  }
  const defaultOrder = spec.order ?? defaultOrderOf(target);
  const locale = spec.locale ?? model.settings.locale;
  const sortList = async (given: List, asked: SortSpec): Promise<Outcome> => {
    const { list: each, spec: own } = keys
      ? { list: given, spec: asked }
      : inConventionalGroups(given, asked, defaultOrder);
    const sorter: Sorter = keys
      ? { ordering: createOrdering(defaultOrder, { ...own, locale }), texts: keys }
      : await sorterFor(each, { ...own, locale }, { asker: target.asker, defaultOrder });
    const sorted = await runner.run(sort(each, sorter, { ...own, sortsDisabledAlone: !isObjection(each.verdict) }));
    return {
      ...sorted,
      remark: [sorter.remark, sorted.remark].filter(Boolean).join(". ") || undefined,
      list: each,
      orderWords: orderWordsOf(each, sorter.order ?? defaultOrder, own),
      convention: conventionOf(each, own, defaultOrder),
    };
  };
  const {
    syntax: { items },
    remark,
  } = list.layout;
  const outcome = await sortList(list, {
    dates: target.dates,
    ...spec,
    key: spec.key ?? (target.column ? { column: target.column } : undefined),
  });
  const isHeaderGuessed = items.kind === "rows" && items.isHeaderGuessed && !list.isPart;
  const remarks = [outcome.remark, isHeaderGuessed && "The first row was taken as the header", remark];
  return {
    ...outcome,
    deeper: spec.deep ? (mapping) => sortList(mapping, deeperSpec(spec)) : undefined,
    remark: remarks.filter(Boolean).join(". ") || undefined,
  };
}

/** `by first number, descending, column "price"` */
function orderWordsOf(list: List, order: Order = "ordinal", { descending, key }: SortSpec): string {
  const { items } = list.layout.syntax;
  const column = items.kind !== "rows" ? undefined : (key?.column ?? (key ? undefined : 1));
  const name =
    typeof column === "number" && items.kind === "rows"
      ? items.columns.at(column > 0 ? column - 1 : column)?.name
      : column;
  const title = ORDER_TITLES[order];
  const part =
    column === undefined ? key?.property && quoted(key.property) : `column ${name ? quoted(String(name)) : column}`;
  return [title[0]!.toLowerCase() + title.slice(1), descending && "descending", part].filter(Boolean).join(", ");
}

/** Whether the arguments that were given ask for nothing but the list's own order. */
function followsKeeper({ unique: _, ...asked }: SortSpec, own: SortSpec | undefined): boolean {
  const isSame = ([name, value]: [string, unknown]): boolean =>
    JSON.stringify(value ?? false) === JSON.stringify(own?.[name as keyof SortSpec] ?? false);
  return Object.entries(asked).every(isSame);
}
