import { chainOrdering, type Criterion, type Fields } from "../core/chain";
import type { DateOptions } from "../core/dates";
import { indexArray, indexRange } from "../core/indexes";
import { once } from "../core/once";
import { createOrdering, type Order, type Ordering } from "../core/ordering";
import { foldCase } from "../core/unicode";
import type { RowItems } from "../list/items";
import type { Property } from "../list/layout";
import type { List } from "../list/list";
import { quoted, Refusal, someOf } from "../text/refusal";
import { areDates, dateReadingOf, mayHoldSpeltNumbers, numberReader, readingOfMixedColumn } from "./by-value";
import { conventionOf } from "./conventional";
import { ownersOrderOf } from "./owners-order";
import { groupFinder } from "./sort-groups";
import { keyReader } from "./sort-key";
import { checkLocale, type Asking, type SortSpec, type TieBreak } from "./sort-spec";

/** How one list is put in the order of a spec. */
export interface Sorter {
  readonly ordering: Ordering;
  /** What the ordering compares for each item, where the value does not say enough. */
  readonly texts?: readonly string[];
  /** The order that decides, once a default or `convention` is settled. */
  readonly order?: Order;
  /** What the user should know of how the items were read. */
  readonly remark?: string;
}

/** A criterion, and how its key is found: from an item's value, or by looking at the item. */
interface Step extends Criterion {
  readonly ofValue?: (value: string, cells: readonly string[]) => string | undefined;
  readonly ofItem?: (item: number) => string | undefined;
  readonly remark?: string;
}

/** Without an order in `spec`, numbers and dates compare by value and anything else by `defaultOrder`. */
export async function sorterFor(list: List, spec: SortSpec, asking: Asking): Promise<Sorter> {
  const { defaultOrder } = asking;
  const { first = [], last = [], groups = [], stable } = spec;
  if (["locale", "date"].includes(spec.order ?? defaultOrder)) checkLocale(spec.locale ?? "en");
  if (spec.paragraphs && list.info.isParsed)
    throw new Refusal(
      "Paragraphs are made of lines, and this list has items of its own. Select the lines.",
      'Or leave out "paragraphs".',
    );
  const convention = conventionOf(list, spec, defaultOrder);
  const locale = convention?.order === "locale" ? "en" : spec.locale;
  const steps: Step[] = [];
  for (const [at, part] of [spec, ...(spec.thenBy ?? [])].entries()) {
    const context = { ...asking, dates: spec.dates, locale, isFirst: at === 0, mayFill: at === 0 && !spec.thenBy };
    const own =
      at === 0 && convention
        ? [{ order: convention.order, descending: spec.descending, ofValue: convention.keyOf }]
        : await stepsOf(list, part, context);
    steps.push(
      ...own.map((step) => (at === 0 && spec.ignorePrefixes ? withoutPrefixes(step, spec.ignorePrefixes) : step)),
    );
  }
  const { items } = list.layout.syntax;
  const isPlain =
    steps.length === 1 &&
    !steps[0]!.ofItem &&
    items.kind !== "rows" &&
    !stable &&
    first.length + last.length + groups.length === 0;
  if (isPlain) {
    const { order, descending, dates, ofValue } = steps[0]!;
    return {
      order,
      ordering: createOrdering(order, { descending, dates, locale }, ofValue && ((value) => ofValue(value, []))),
    };
  }
  const ranks = new Map(
    [
      ...last.map((value, at) => [value, first.length + groups.length + 1 + at] as const),
      ...first.map((value, at) => [value, at] as const),
    ].reverse(),
  );
  const groupOf = await groupFinder(list, groups);
  const fieldsOf = (value: string, item = -1): Fields => {
    const cells = items.kind === "rows" ? items.cellsOf(value) : [];
    const keys = steps.map(({ ofValue, ofItem }) => (ofItem ? ofItem(item) : ofValue ? ofValue(value, cells) : value));
    return { rank: ranks.get(value) ?? ranks.get(keys[0] ?? value) ?? first.length + groupOf(value), keys, value };
  };
  const { remark, order } = steps[0]!;
  if (!steps.some(({ ofItem }) => ofItem))
    return { order, remark, ordering: chainOrdering(steps, (value) => fieldsOf(value), { stable, locale }) };
  const unpack = (text: string): Fields => {
    const fields = JSON.parse(text) as Fields;
    return { ...fields, keys: fields.keys.map((key) => key ?? undefined) };
  };
  return {
    order,
    ordering: chainOrdering(steps, unpack, { stable, locale }),
    texts: list.values.toArray().map((value, item) => JSON.stringify(fieldsOf(value, item))),
  };
}

interface StepContext extends DateOptions, Asking {
  /** It decides the order, and does not only break ties. */
  readonly isFirst: boolean;
  /** Rows without a key get a step for each column. */
  readonly mayFill: boolean;
}

async function stepsOf(list: List, part: TieBreak, context: StepContext): Promise<Step[]> {
  const { key, order, descending } = part;
  const { defaultOrder, mayFill } = context;
  const { items } = list.layout.syntax;
  const isRule = context.asker === "rule";
  const followsOwner = (order ?? defaultOrder) === "convention" && !isRule && !key && context.isFirst;
  const asked = followsOwner ? ownersOrderOf(list, { descending, locale: context.locale }) : (order ?? defaultOrder);
  const base: Step = { order: asked === "convention" ? "ordinal" : asked, descending };
  const isUnasked = (order === undefined || order === "convention") && !isRule;
  /** `step` with the spelling of the numbers or dates that its keys are. Only keys that `mayBeValues` are so unasked. */
  const byValue = (
    step: Step,
    keysOf: () => (string | undefined)[],
    mayBeValues: boolean,
    decides = context.isFirst,
  ): Step => {
    const keys = once(keysOf);
    const wantsNumbers = (isUnasked && mayBeValues) || (step.order === "numeric" && mayHoldSpeltNumbers(list));
    const read = wantsNumbers ? numberReader(list, keys()) : undefined;
    if (read) return { ...mapKey(step, read), order: "numeric" };
    const isDate =
      step.order === "date" || (isUnasked && items.kind === "rows" && mayBeValues && areDates(keys(), context));
    if (isDate) return { ...step, order: "date", dates: context.dates ?? dateReadingOf(list, keys(), decides) };
    const mixed = isUnasked && items.kind === "rows" && decides ? readingOfMixedColumn(list, keys()) : {};
    return { ...(mixed.read ? { ...mapKey(step, mixed.read), order: "numeric" } : step), remark: mixed.remark };
  };

  if (key?.property !== undefined) {
    const keys = propertyKeys(list, key.property);
    return [byValue({ ...base, ofItem: (item) => keys[item] }, () => keys, true)];
  }
  if (items.kind === "rows" && (!key || key.column !== undefined)) {
    const rows = once(() => list.values.toArray().map(items.cellsOf));
    const width = items.columns.length || (list.count > 0 ? items.cellsOf(list.values.item(0)).length : 1);
    const columns = key ? [columnIndex(items, key.column!)] : indexArray(0, mayFill ? width : 1);
    return columns.map((column, at) => {
      const ofValue = (_: string, cells: readonly string[]): string | undefined => cells.at(column)?.trim();
      // The order that the owner follows in the first column says nothing of the others.
      const own = followsOwner && at > 0 ? { order: "ordinal" as const } : {};
      return byValue(
        { ...base, ...own, ofValue },
        () => rows().map((cells) => ofValue("", cells)),
        true,
        context.isFirst && at === 0,
      );
    });
  }
  const keyOf = key && (await keyReader(key));
  const readsWhole = !followsOwner && ["length", "numeric", "date"].includes(base.order);
  // A tab that begins a line closes an empty first column, though it is no part of the line's value.
  const isTabbed = key?.separator === "\t" && list.layout.syntax.shape === "lines" && !isRule;
  if (isTabbed || (items.kind === "members" && (key || readsWhole))) {
    const bodyOf = (item: number): string =>
      isTabbed ? list.layout.text.slice(list.cell(item).body, list.cell(item).bodyEnd) : list.body(item);
    const ofItem = (item: number): string | undefined => (keyOf ? keyOf(bodyOf(item)) : bodyOf(item));
    return [byValue({ ...base, ofItem }, () => indexArray(0, list.count).map(ofItem), false)];
  }
  const isNumber = (item: number): boolean =>
    items.kind === "members" ? list.token(item) === list.values.item(item) : !list.isString(item);
  const mayBeNumbers = !key && list.info.isParsed === true && indexRange(0, list.count).every(isNumber);
  const { naming } = list.layout;
  const comparesNames = naming && !key && !readsWhole && !(naming.isIgnoredByRules && isRule);
  const ofValue = comparesNames
    ? (value: string): string => naming.nameOf(value) ?? value
    : keyOf && ((value: string): string | undefined => keyOf(value));
  const keys = (): (string | undefined)[] =>
    ofValue ? list.values.toArray().map((value) => ofValue(value)) : list.values.toArray();
  return [byValue({ ...base, ofValue }, keys, mayBeNumbers)];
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

export function columnIndex({ columns }: RowItems, column: number | string): number {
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

export function propertyKeys(list: List, path: string): (string | undefined)[] {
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
