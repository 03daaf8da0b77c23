import { chainOrdering, type Criterion, type Fields } from "../core/chain";
import { indexArray, indexRange } from "../core/indexes";
import { createOrdering, type Order, type Ordering } from "../core/ordering";
import { foldCase } from "../core/unicode";
import { CODE_LITERALS, type RowItems } from "../list/items";
import type { Property } from "../list/layout";
import type { List } from "../list/list";
import { quoted, Refusal, someOf } from "../text/refusal";
import { keyReader } from "./sort-key";
import { checkLocale, type SortSpec, type TieBreak } from "./sort-spec";

/** How one list is put in the order of a spec. */
export interface Sorter {
  readonly ordering: Ordering;
  /** What the ordering compares for each item, where the value does not say enough. */
  readonly texts?: readonly string[];
}

/** A criterion, and how its key is found: from an item's value, or by looking at the item. */
interface Step extends Criterion {
  readonly ofValue?: (value: string, cells: readonly string[]) => string | undefined;
  readonly ofItem?: (item: number) => string | undefined;
}

/** Without an order in `spec`, numbers compare by value and anything else by `defaultOrder`. */
export async function sorterFor(list: List, spec: SortSpec, defaultOrder?: Order): Promise<Sorter> {
  const { first = [], last = [], stable } = spec;
  if (spec.order === "locale" || defaultOrder === "locale") checkLocale(spec.locale ?? "en");
  if (spec.paragraphs && list.info.isParsed)
    throw new Refusal('"paragraphs" is for lines, and this list has items of its own. Select the lines.');
  const steps: Step[] = [];
  for (const [at, part] of [spec, ...(spec.thenBy ?? [])].entries()) {
    const own = await stepsOf(list, part, defaultOrder, at === 0 && spec.thenBy === undefined);
    steps.push(
      ...own.map((step) => (at === 0 && spec.ignorePrefixes ? withoutPrefixes(step, spec.ignorePrefixes) : step)),
    );
  }
  const { items } = list.layout.syntax;
  const isPlain =
    steps.length === 1 && !steps[0]!.ofItem && items.kind !== "rows" && !stable && first.length + last.length === 0;
  if (isPlain) {
    const { order, descending, ofValue } = steps[0]!;
    return {
      ordering: createOrdering(order, { descending, locale: spec.locale }, ofValue && ((value) => ofValue(value, []))),
    };
  }
  const ranks = new Map(
    [
      ...last.map((value, at) => [value, first.length + 1 + at] as const),
      ...first.map((value, at) => [value, at] as const),
    ].reverse(),
  );
  const fieldsOf = (value: string, item = -1): Fields => {
    const cells = items.kind === "rows" ? items.cellsOf(value) : [];
    const keys = steps.map(({ ofValue, ofItem }) => (ofItem ? ofItem(item) : ofValue ? ofValue(value, cells) : value));
    return { rank: ranks.get(value) ?? ranks.get(keys[0] ?? value) ?? first.length, keys, value };
  };
  if (!steps.some(({ ofItem }) => ofItem)) return { ordering: chainOrdering(steps, (value) => fieldsOf(value), spec) };
  const unpack = (text: string): Fields => {
    const fields = JSON.parse(text) as Fields;
    return { ...fields, keys: fields.keys.map((key) => key ?? undefined) };
  };
  return {
    ordering: chainOrdering(steps, unpack, spec),
    texts: list.values.toArray().map((value, item) => JSON.stringify(fieldsOf(value, item))),
  };
}

/** One step; or for rows without a key, one for each column if `mayFill`. */
async function stepsOf(
  list: List,
  { key, order, descending }: TieBreak,
  defaultOrder: Order | undefined,
  mayFill: boolean,
): Promise<Step[]> {
  const { items } = list.layout.syntax;
  const base = { order: order ?? defaultOrder ?? "ordinal", descending };
  const byValue = (step: Step, keys: () => (string | undefined)[]): Step => {
    const normal = order === undefined && defaultOrder !== undefined ? numberReader(keys()) : undefined;
    return normal ? { ...mapKey(step, normal), order: "numeric" } : step;
  };
  if (key?.property !== undefined) {
    const keys = propertyKeys(list, key.property);
    return [byValue({ ...base, ofItem: (item) => keys[item] }, () => keys)];
  }
  if (items.kind === "rows" && (!key || key.column !== undefined)) {
    let rows: string[][] | undefined;
    const width = items.columns.length || (list.count > 0 ? items.cellsOf(list.values.item(0)).length : 1);
    const columns = key ? [columnIndex(items, key.column!)] : indexArray(0, mayFill ? width : 1);
    return columns.map((column) => {
      const ofValue = (_: string, cells: readonly string[]): string | undefined => cells.at(column)?.trim();
      return byValue({ ...base, ofValue }, () =>
        (rows ??= list.values.toArray().map(items.cellsOf)).map((cells) => ofValue("", cells)),
      );
    });
  }
  const keyOf = key && (await keyReader(key));
  // A tab that begins a line closes an empty first column, though it is no part of the line's value.
  const isTabbed = key?.separator === "\t" && list.layout.syntax.shape === "lines" && defaultOrder !== undefined;
  if (isTabbed || (items.kind === "members" && (key || base.order === "length" || base.order === "numeric"))) {
    const bodyOf = (item: number): string =>
      isTabbed ? list.layout.text.slice(list.cell(item).body, list.cell(item).bodyEnd) : list.body(item);
    return [{ ...base, ofItem: (item) => (keyOf ? keyOf(bodyOf(item)) : bodyOf(item)) }];
  }
  const isNumber = (item: number): boolean =>
    items.kind === "members" ? list.token(item) === list.values.item(item) : !list.isString(item);
  const areNumbers = !key && list.info.isParsed && indexRange(0, list.count).every(isNumber);
  const { naming } = list.layout;
  // A rule has no default order.
  const isByName = !key && base.order !== "length" && base.order !== "numeric";
  const comparesNames = naming && isByName && !(naming.isIgnoredByRules && defaultOrder === undefined);
  const nameOf = comparesNames ? (value: string): string => naming.nameOf(value) ?? value : undefined;
  const step = { ...base, ofValue: nameOf ?? (keyOf && ((value: string) => keyOf(value))) };
  return [areNumbers ? byValue(step, () => list.values.toArray()) : step];
}

function mapKey(step: Step, change: (key: string) => string | undefined): Step {
  const { ofItem, ofValue = (value: string): string => value } = step;
  const changed = (key: string | undefined): string | undefined => (key === undefined ? key : change(key));
  return ofItem
    ? { ...step, ofItem: (item) => changed(ofItem(item)) }
    : { ...step, ofValue: (value, cells) => changed(ofValue(value, cells)) };
}

function withoutPrefixes(step: Step, prefixes: readonly string[]): Step {
  const longestFirst = prefixes.toSorted((a, b) => b.length - a.length);
  return mapKey(step, (key) => key.slice(longestFirst.find((prefix) => key.startsWith(prefix))?.length ?? 0));
}

/** The ways in which a column may write its numbers, each with what makes a plain number of it. */
const NUMBER_FORMS: readonly (readonly [RegExp, (number: string) => string])[] = [
  [
    CODE_LITERALS.number,
    (number) =>
      number
        .replaceAll("_", "")
        .replace(/0[ob]\d+/i, (digits) => (Number.isNaN(Number(digits)) ? digits : String(BigInt(digits)))),
  ],
  [/^[-+]?(?:\d+|\d{1,3}(?:,\d{3})+)(?:\.\d+)?$/, (number) => number.replaceAll(",", "")],
  [/^[-+]?(?:\d+|\d{1,3}(?:\.\d{3})+)(?:,\d+)?$/, (number) => number.replaceAll(".", "").replace(",", ".")],
];

/** If the keys that are not empty are all numbers of one form, what makes plain numbers of them. */
function numberReader(keys: readonly (string | undefined)[]): ((key: string) => string | undefined) | undefined {
  const [, normal] =
    NUMBER_FORMS.find(([form]) => keys.some(Boolean) && keys.every((key) => !key || form.test(key))) ?? [];
  return normal && ((key) => (key === "" ? undefined : normal(key)));
}

function columnIndex({ columns }: RowItems, column: number | string): number {
  if (typeof column === "number") {
    if (columns.length > 0 && Math.abs(column) > columns.length)
      throw new Refusal(`There is no column ${column}: the table has ${columns.length}.`);
    return column > 0 ? column - 1 : column;
  }
  const names = columns.map(({ name }) => name);
  const index = names.includes(column) ? names.indexOf(column) : names.map(foldCase).indexOf(foldCase(column));
  if (index >= 0) return index;
  throw new Refusal(
    `There is no column ${quoted(column)}. ${names.length > 0 ? `The table has ${someOf(names)}.` : "The table has no header."}`,
  );
}

/** The properties of an item, by name. */
export function propertiesOfItem(list: List, item: number): readonly Property[] {
  return list.layout.propertiesOf?.(list.cellIndex(item)) ?? [];
}

function propertyKeys(list: List, path: string): (string | undefined)[] {
  // A name may hold dots of its own.
  const lookUp = (properties: readonly Property[], rest: string): string | undefined => {
    const whole = properties.findLast(({ name }) => name === rest);
    const owner = properties.findLast(({ name }) => rest.startsWith(`${name}.`));
    return whole ? whole.text : owner && lookUp(owner.properties(), rest.slice(owner.name.length + 1));
  };
  const all = indexArray(0, list.count).map((item) => propertiesOfItem(list, item));
  const keys = all.map((properties) => lookUp(properties, path));
  if (list.count === 0 || keys.some((key) => key !== undefined)) return keys;
  const names = [...new Set(all.flat().map(({ name }) => name))];
  throw new Refusal(
    `No item has the property ${quoted(path)}.${names.length > 0 ? ` They have ${someOf(names)}.` : ""}`,
  );
}
