import { namedList } from "../../document/named-list";
import { List } from "../../list/list";
import { arrayOf, objectOf, text, type Checked } from "../../operations/checks";
import { keysOf, otherItemsOf, SAMENESS_CHECKS } from "../../operations/item-keys";
import { intersect, lackedBy, subtract, type Comparison } from "../../operations/sets";
import { keyReader, sortKey, type SortKey } from "../../operations/sort-key";
import { columnIndex } from "../../operations/sorter";
import { Refusal } from "../../text/refusal";
import { toTarget, wholeTargets, type Target } from "../targets";
import { defineAction, required, type Action } from "./action";
import { ADDED, addTo } from "./adding";
import type { Listing, ProgramListing } from "./listing";
import { REMOVED } from "./removing";

/**
 * Another list of the same file, or values. A front end turns a list of another file into its `values`, the `keys` of
 * those, and a `name` for reports.
 */
export const OTHER_LIST = { list: text, values: arrayOf(text), key: sortKey, keys: arrayOf(text), name: text };
export const WITH_CHECKS = { with: objectOf(OTHER_LIST), ...SAMENESS_CHECKS };

export type SetAction = Action<typeof WITH_CHECKS>;

export async function comparisonOf(
  { list, model }: Target,
  { with: other, key, ignoreCase }: Checked<typeof WITH_CHECKS>,
): Promise<Comparison> {
  const { values, keys, list: name, key: ownKey } = required(other, "with");
  if (values && name !== undefined) throw new Refusal('"with" takes a list or values, not both.');
  if (keys && keys.length !== values?.length) throw new Refusal('"with" needs as many "keys" as "values".');
  const own = { list, ignoreCase, keys: key && (await keysOf(list, key)) };
  if (values) return { ...own, other: { values, keys: keys ?? (await keysOfValues(values, ownKey, list, key)) } };
  const target = await toTarget(model, { list: await namedList(model.file, name), picked: [] }, "program");
  return { ...own, other: await otherItemsOf(target.list, ownKey, key) };
}

/** Values that are whole rows of the table have its key. Any other value is a key itself. */
async function keysOfValues(
  values: readonly string[],
  own: SortKey | undefined,
  list: List,
  ofList: SortKey | undefined,
): Promise<string[] | undefined> {
  const { items } = list.layout.syntax;
  const key = own ?? ofList;
  if (items.kind === "rows" && !own && key?.column !== undefined) {
    const column = columnIndex(items, key.column);
    return values.map(
      (value) => (items.cellsOf(value).length > 1 ? items.cellsOf(value).at(column)?.trim() : undefined) ?? value,
    );
  }
  if (own?.property !== undefined) throw new Refusal('Plain values have no "property".');
  const keyOf = key && (own ?? key.regex ?? key.separator) !== undefined ? await keyReader(key) : undefined;
  return keyOf && values.map((value) => keyOf(value) ?? value);
}

const UNION = defineAction(WITH_CHECKS, {
  listing: { title: "Union With…", more: ["4_sets@1"] },
  program: {
    summary: "print a file with the items added that only another list has",
    examples: ["union --with more.txt words.txt"],
  },
  wording: ADDED,
  narrow: wholeTargets,
  operate: async (target, args, runner) =>
    runner.run(addTo(target, await runner.run(lackedBy(await comparisonOf(target, args))))),
});

function remover(remove: typeof intersect, listing: Listing, program: ProgramListing): SetAction {
  return defineAction(WITH_CHECKS, {
    listing,
    program,
    wording: REMOVED,
    isWholesale: true,
    operate: async (target, args, runner) => runner.run(remove(await comparisonOf(target, args))),
  });
}

export const SETS = {
  union: UNION,
  intersect: remover(
    intersect,
    { title: "Intersect With…", more: ["4_sets@2"] },
    { summary: "print a file with the items that another list has too" },
  ),
  subtract: remover(
    subtract,
    { title: "Subtract…", more: ["4_sets@3"] },
    {
      summary: "print a file without the items that another list has",
      examples: ["subtract --with ids.txt --key-column id people.csv"],
    },
  ),
};
