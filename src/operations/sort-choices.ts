import { indexArray } from "../core/indexes";
import { ORDERS, type Order } from "../core/ordering";
import { Flag } from "../list/cells";
import type { Property } from "../list/layout";
import type { List } from "../list/list";
import type { SortKey } from "./sort-key";
import { propertiesOfItem } from "./sorter";

/** What Sort By can turn on for a list. */
export type Switch = "descending" | "unique" | "stable" | "sections" | "group" | "paragraphs" | "deep";

/** What makes sense to offer for sorting one list. */
export interface SortChoices {
  readonly orders: readonly Order[];
  readonly switches: readonly Switch[];
  /** The columns and properties that its items have. */
  readonly keys: readonly { readonly title: string; readonly key: SortKey }[];
  readonly hasComments: boolean;
  /** Whether the user may say if its first row is a header. */
  readonly hasHeaderChoice: boolean;
}

const SAMPLE = 200;
const MAX_KEYS = 50;

/** The orders that apply only to items of some form. */
const FORMS: Partial<Record<Order, RegExp>> = {
  numeric: /\d/,
  date: /\d{4}[-/.]\d\d?[-/.]\d|\d[-/.]\d\d?[-/.]\d{4}|\d\/\d\d?\/\d\d|\p{L}{3}\.?,? (?:\d\d?, )?(?:19|20)\d\d/u,
  semver: /^v?\d+\.\d+\.\d/i,
  ip: /^(?:\d{1,3}\.){3}\d|^[\da-f]{0,4}:[\da-f]{0,4}:/i,
  version: /\d\.\d/,
  size: /\d ?[kmgtp](?:i?b)?\b/i,
  package: /^[\w.-]+\s*(?:[=<>~!]=|[<>[@;])/,
  isort: /^[A-Z][A-Za-z\d]*[A-Z_]\w*$/,
};

export function sortChoicesFor(list: List): SortChoices {
  const { text, syntax, reading } = list.layout;
  const sample = indexArray(0, Math.min(list.count, SAMPLE));
  const properties = sample.flatMap((item) => propertiesOfItem(list, item));
  const parts = [
    ...sample.flatMap((item) =>
      syntax.items.kind === "rows"
        ? syntax.items.cellsOf(list.values.item(item))
        : [list.values.item(item), list.body(item)],
    ),
    ...properties.map((property) => property.text),
  ].map((part) => part.slice(0, 200));
  const hasFlag = (flag: Flag): boolean => sample.some((item) => list.flags(item) & flag);
  const stretch = text.slice(list.layout.open, Math.min(list.layout.close, list.layout.open + 100_000));
  const isText = !list.info.isParsed && syntax.shape === "lines";
  const applies: Record<Switch, boolean> = {
    descending: true,
    unique: true,
    stable: true,
    sections: hasFlag(Flag.AfterBlank),
    group: isText && /\n[ \t]+\S/.test(stretch),
    paragraphs: isText && /\n[ \t]*\r?\n/.test(stretch.trim()),
    deep: properties.length > 0 && list.info.kind !== "elements" && syntax.shape !== "bullets",
  };
  return {
    orders: [
      ...(list.layout.convention ? (["convention"] as const) : []),
      ...ORDERS.filter(
        (order) => order !== "convention" && (!FORMS[order] || parts.some((part) => FORMS[order]!.test(part))),
      ),
    ],
    switches: (Object.keys(applies) as Switch[]).filter((name) => applies[name]),
    keys: [
      ...columnKeys(list),
      ...[...new Set(pathsOf(properties, 2))].map((property) => ({ title: property, key: { property } })),
    ].slice(0, MAX_KEYS),
    hasComments: hasFlag(Flag.Commented),
    hasHeaderChoice: syntax.items.kind === "rows" && reading?.header !== undefined,
  };
}

function columnKeys(list: List): SortChoices["keys"] {
  const { items } = list.layout.syntax;
  if (items.kind !== "rows" || list.count === 0) return [];
  return items
    .cellsOf(list.values.item(0))
    .map((_, at) => ({ title: items.columns[at]?.name || `Column ${at + 1}`, key: { column: at + 1 } }));
}

/** The paths to the properties that hold values, `depth` levels down at most. */
function pathsOf(properties: readonly Property[], depth: number): string[] {
  return properties.flatMap((property) => {
    const inner = depth > 1 ? pathsOf(property.properties(), depth - 1) : [];
    return inner.length > 0 ? inner.map((path) => `${property.name}.${path}`) : [property.name];
  });
}
