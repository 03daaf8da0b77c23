import type { List } from "../list/list";
import type { Naming } from "../list/meaning";

/** What an item is about, apart from what it says of that. */
export interface ItemName {
  readonly text: string;
  /** Whether an edit of the item leaves the name as it is, and no other item has reason to share it. */
  readonly isTrusted: boolean;
}

/** What names a record, be it an object or an element with children. */
const NAMING_PROPERTIES = ["name", "id", "key", "artifactId"];
const ASSIGNMENT = /^([^\n=(){}[\]]*?[\w"'])\s*(?::?=(?!=)|:(?:\s|$))/;
const UP_TO_FIRST_STRING = /^[^"'\n]*(?:"[^"]*"|'[^']*')/;
const VERSION = /(?<=\w)(?:@[v^~]?\d|[: ]+[v^~]?\d+\.\d).*/s;

/**
 * What each item of a list is known by from one version to the next. Where neither `naming` nor a property of the item
 * tells, it is the start of its text, which is not trusted.
 */
export function itemNames(list: List, naming: Naming | undefined): ItemName[] {
  const {
    syntax: { items },
    propertiesOf,
  } = list.layout;
  const trusted = (text: string): ItemName => ({ text, isTrusted: true });
  return list.values.toArray().map((value, item) => {
    if (items.kind === "members") return trusted(value);
    if (items.kind === "rows") return { text: items.cellsOf(value)[0] ?? "", isTrusted: false };
    const declared = naming?.nameOf(value);
    if (declared !== undefined && (naming!.isIdentity?.(value) ?? naming!.isUnique)) return trusted(declared);
    const properties = propertiesOf?.(list.cellIndex(item)) ?? [];
    const [named] = NAMING_PROPERTIES.flatMap((name) => properties.filter((property) => property.name === name));
    if (named) return trusted(named.text);
    const isStatement = items.kind === "statements" && declared !== undefined;
    return { text: isStatement ? declared : startOf(value), isTrusted: false };
  });
}

/** An item without what it is set to, and without its version. */
function startOf(value: string): string {
  const head = value.slice(0, 300);
  const start = ASSIGNMENT.exec(head)?.[1] ?? (UP_TO_FIRST_STRING.exec(head)?.[0] ?? value).replace(VERSION, "");
  return start.replace(/["']/g, "");
}
