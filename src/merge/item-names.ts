import { indexArray } from "../core/indexes";
import type { List } from "../list/list";
import { propertiesOfItem } from "../operations/sorter";

/** What an item is about, apart from what it says of that. */
export interface ItemName {
  readonly text: string;
  /** Whether an edit of the item leaves the name as it is, and no other item has reason to share it. */
  readonly isTrusted: boolean;
}

const NAMING_PROPERTIES = ["name", "id", "key", "Include", "Update", "artifactId", "android:name"];
const REQUIREMENT = /^["']?([a-z\d][\w.-]*)\s*(?:\[[^\]]*\]\s*)?(?:(?:[<>~!=]=|[<>])=?\s*v?\d|;\s*\w|@ )/i;
const BARE_REQUIREMENT = /^["']?([a-z\d][\w.-]*)\s*(?:\[[^\]]*\])?["']?$/i;
const ASSIGNMENT = /^([^\n=(){}[\]]*?[\w"'])\s*(?::?=(?!=)|:(?:\s|$))/;
const TAG = /^<[\w:.-]+\s[^<>]*?\b(?:name|id|key|Include|Update)\s*=\s*("[^"]*"|'[^']*')/;
const UP_TO_FIRST_STRING = /^[^"'\n]*(?:"[^"]*"|'[^']*')/;
const VERSION = /(?<=\w)(?:@[v^~]?\d|[: ]+[v^~]?\d+\.\d).*/s;

/** The name of each item of a list, where it has one. */
export function itemNames(list: List, holdsRequirements: boolean): (ItemName | undefined)[] {
  const { items } = list.layout.syntax;
  const trusted = (text: string): ItemName => ({ text, isTrusted: true });
  return indexArray(0, list.count).map((item) => {
    const value = list.values.item(item);
    if (items.kind === "members") return trusted(value);
    if (items.kind === "rows") return { text: items.cellsOf(value)[0] ?? "", isTrusted: false };
    const properties = propertiesOfItem(list, item);
    const [naming] = NAMING_PROPERTIES.flatMap((name) => properties.filter((property) => property.name === name));
    if (naming) return trusted(naming.text);
    const required = holdsRequirements ? (REQUIREMENT.exec(value) ?? BARE_REQUIREMENT.exec(value)) : undefined;
    if (required) return trusted(required[1]!.toLowerCase().replace(/[-_.]+/g, "-"));
    const tagged = TAG.exec(value);
    if (tagged) return trusted(tagged[1]!.slice(1, -1));
    const head = value.slice(0, 300);
    const guess = ASSIGNMENT.exec(head)?.[1] ?? (UP_TO_FIRST_STRING.exec(head)?.[0] ?? value).replace(VERSION, "");
    return { text: guess.replace(/["']/g, ""), isTrusted: false };
  });
}

export function hasRequirement(list: List): boolean {
  return list.values.toArray().some((value) => REQUIREMENT.test(value));
}
