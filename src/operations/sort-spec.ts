import { createCollator, ORDERS, type Order } from "../core/ordering";
import { messageOf, Refusal } from "../text/refusal";
import { arrayOf, flag, objectOf, oneOf, someText, text, withForm, type Checked } from "./checks";
import { sortKey } from "./sort-key";

export function checkLocale(value: unknown, name = "The locale"): string {
  const tag = someText(value, name);
  try {
    createCollator(tag);
  } catch (error) {
    throw new Refusal(messageOf(error));
  }
  return tag;
}

/** The group of the items that no pattern of `groups` matches. */
export const ALL_OTHERS = "...";

const groupPatterns = withForm({ type: "array", member: someText }, (value, name) => {
  const patterns = arrayOf(someText)(value, name);
  if (patterns.indexOf(ALL_OTHERS) !== patterns.lastIndexOf(ALL_OTHERS))
    throw new Refusal(`${name} may have "${ALL_OTHERS}" only once.`);
  return patterns;
});

const TIE_BREAK = { key: sortKey, order: oneOf(ORDERS), descending: flag };
export type TieBreak = Checked<typeof TIE_BREAK>;

/** The arguments of `sort`, which are also the members of a rule. */
export const SORT_CHECKS = {
  order: oneOf(ORDERS),
  descending: flag,
  unique: flag,
  locale: (value: unknown, name: string) => checkLocale(value, name),
  dates: oneOf(["dayFirst", "monthFirst"]),
  sections: flag,
  group: flag,
  key: sortKey,
  deep: flag,
  header: flag,
  stable: flag,
  first: arrayOf(text),
  last: arrayOf(text),
  groups: groupPatterns,
  ignorePrefixes: arrayOf(someText),
  paragraphs: flag,
  comments: oneOf(["headings", "travel"]),
  thenBy: arrayOf(objectOf(TIE_BREAK)),
};
export type SortSpec = Checked<typeof SORT_CHECKS>;
export const sortSpec = objectOf(SORT_CHECKS);

/** Who asks. A stored rule compares what it always has, and a person gets more help than a program. */
export type Asker = "person" | "program" | "rule";

/** Who wants a list sorted, and the order that they get if they name none. */
export interface Asking {
  readonly asker: Asker;
  readonly defaultOrder: Order;
}

export const AS_RULE: Asking = { asker: "rule", defaultOrder: "ordinal" };

export const ORDER_TITLES: Readonly<Record<Order, string>> = {
  ordinal: "By character code",
  ignoreCase: "Ignoring case",
  natural: "Natural",
  length: "By length",
  locale: "By language rules",
  numeric: "By first number",
  semver: "By SemVer",
  ip: "By IP address",
  version: "By version",
  size: "By size",
  package: "By package name",
  isort: "Constants, classes, the rest",
  date: "By date",
  convention: "By convention",
};

/** `natural, descending, unique` */
export function describeSpec({ order = "ordinal", descending, unique, key, groups }: SortSpec): string {
  return [order, descending && "descending", key && "by key", groups && "in groups", unique && "unique"]
    .filter(Boolean)
    .join(", ");
}
