import { ArrayString } from "../core/array-string";
import { indexArray } from "../core/indexes";
import { NOT_FOUND } from "../core/string-store";
import { Flag } from "./cells";
import type { Layout } from "./layout";
import type { List } from "./list";
import { asName, type Naming } from "./meaning";
import { withoutSeparator } from "./syntax";

/** What an item is about, apart from what it says of that. */
export interface ItemName {
  readonly text: string;
  /** Whether an edit of the item leaves the name as it is, and no other item has reason to share it. */
  readonly isTrusted: boolean;
}

/** What names a record, be it an object or an element with children. */
export const NAMING_PROPERTIES = ["name", "id", "key", "artifactId"];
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

/** For each item a key that it shares with its duplicates and with nothing else. */
export function identitiesOf(list: List): string[] {
  const keys = list.values.toArray();
  const {
    cells,
    syntax: { items },
  } = list.layout;
  if (items.kind === "rows") return keys.map((_, item) => items.identityOf(list.token(item)));
  if (items.kind === "members" && items.repeats === "both") return keys.map((_, item) => list.body(item));
  for (let item = 0; items.kind === "members" && item < keys.length; item++) {
    const compared = list.layout.comparedKeyOf?.(list.cellIndex(item));
    if (compared !== undefined) keys[item] += `\uffff${compared}`;
  }
  if (!cells.hasFlags) return keys;
  for (let item = 0; item < keys.length; item++) {
    const flags = list.flags(item);
    if (flags & Flag.Nested) keys[item] = `\uffff+${list.body(item)}`;
    else if (flags & Flag.OtherType) keys[item] = `\uffff-${keys[item]}`;
  }
  return keys;
}

/** Whether the values alone tell the duplicates of a list, which spares a long one its identities. */
export function areValuesIdentities({ cells, syntax }: Layout): boolean {
  return !cells.hasFlags && syntax.items.kind !== "members" && syntax.items.kind !== "rows";
}

/** What no two items of a list may share, and the word for that. Undefined if they may share anything. */
export function uniqueNaming({
  syntax,
  naming,
  topic,
}: Layout): { noun: string; nameOf(value: string): string } | undefined {
  if (syntax.items.kind === "members") return { noun: "key", nameOf: (key) => key };
  if (naming?.isUnique) return { noun: "name", nameOf: (value) => naming.nameOf(value) ?? value };
  const isImport = topic === "imports" || topic === "imported names";
  return isImport ? { noun: "import", nameOf: (value) => value.replace(/\s+/g, " ").replaceAll("'", '"') } : undefined;
}

/** The item that a text means, where it is no item's value: a whole member, a statement with its separator, or a name. */
export function indexOfNamed(list: List, typed: string, caseSensitive: boolean, fromEnd: boolean): number {
  const { naming, syntax } = list.layout;
  const indexAmong = (texts: string[], wanted: string): number =>
    new ArrayString(texts).index(wanted, caseSensitive, fromEnd);
  if (syntax.items.kind === "members")
    return indexAmong(
      indexArray(0, list.count).map((item) => list.body(item)),
      typed,
    );
  const whole =
    syntax.items.kind === "statements"
      ? indexAmong(list.values.toArray(), withoutSeparator(typed, syntax.separator))
      : NOT_FOUND;
  return whole === NOT_FOUND && naming ? indexAmong(list.names()!, asName(naming, typed)) : whole;
}
