import { createCollator, createOrdering, ORDERS, type Order, type Ordering } from "../core/ordering";
import { messageOf, Refusal } from "../text/refusal";
import { flag, objectOf, oneOf, someText, type Check, type Checked } from "./checks";
import { keyReader, sortKey } from "./sort-key";

const locale: Check<string> = (value, name) => {
  const tag = someText(value, name);
  try {
    createCollator(tag);
  } catch (error) {
    throw new Refusal(messageOf(error));
  }
  return tag;
};

/** The arguments of `sort`, which are also the members of a rule. */
export const SORT_CHECKS = {
  order: oneOf(ORDERS),
  descending: flag,
  unique: flag,
  locale,
  sections: flag,
  group: flag,
  key: sortKey,
};
export type SortSpec = Checked<typeof SORT_CHECKS>;
export const sortSpec = objectOf(SORT_CHECKS);

export const ORDER_TITLES: Readonly<Record<Order, string>> = {
  ordinal: "By character code",
  ignoreCase: "Ignoring case",
  natural: "Natural",
  length: "By length",
  locale: "By language rules",
  numeric: "By first number",
  semver: "By version",
  ip: "By IP address",
};

export async function orderingOf(spec: SortSpec): Promise<Ordering> {
  const { order = "ordinal" } = spec;
  if (order === "locale") locale(spec.locale ?? "en", "The locale");
  return createOrdering(order, spec, spec.key && (await keyReader(spec.key)));
}

/** `natural, descending, unique` */
export function describeSpec({ order = "ordinal", descending, unique, key }: SortSpec): string {
  return [order, descending && "descending", key && "by key", unique && "unique"].filter(Boolean).join(", ");
}
