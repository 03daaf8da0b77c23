// Sameness by a part of each item.

import { indexArray } from "../core/indexes";
import { List } from "../list/list";
import { unlessRefused } from "../text/refusal";
import { flag, type Checked } from "./checks";
import { keyReader, sortKey, type SortKey } from "./sort-key";
import { columnIndex, propertyKeys } from "./sorter";

export const SAMENESS_CHECKS = { key: sortKey, ignoreCase: flag };
export type Sameness = Checked<typeof SAMENESS_CHECKS>;

/** For each item its key, if it has one. One without is the same as no other. */
export type Keys = readonly (string | undefined)[];

export async function keysOf(list: List, key: SortKey): Promise<Keys> {
  const { items } = list.layout.syntax;
  if (key.property !== undefined) return propertyKeys(list, key.property);
  if (items.kind === "rows" && key.column !== undefined) {
    const column = columnIndex(items, key.column);
    return list.values.toArray().map((row) => items.cellsOf(row).at(column)?.trim() || undefined);
  }
  const keyOf = await keyReader(key);
  return indexArray(0, list.count).map((item) =>
    keyOf(items.kind === "members" ? list.body(item) : list.values.item(item)),
  );
}

export function distinctWhereAbsent(keys: Keys): string[] {
  return keys.map((key, item) => key ?? `\uffff${item}`);
}

/** Another list, as far as it is compared: its values, and what each is known by if that is not itself. */
export interface OtherItems {
  readonly values: readonly string[];
  readonly keys?: readonly string[];
}

/** The items of another list, by its own key. Without one, by the key of the first list where the items have that. */
export async function otherItemsOf(
  other: List,
  own: SortKey | undefined,
  first: SortKey | undefined,
): Promise<OtherItems> {
  const values = other.values.toArray();
  const fitsFirst =
    first && (first.column === undefined || other.layout.syntax.items.kind === "rows" || first.separator !== undefined);
  const keys = own ? await keysOf(other, own) : fitsFirst ? await unlessRefused(() => keysOf(other, first)) : undefined;
  return { values, keys: keys?.map((key, at) => key ?? (own ? `\uffff\uffff${at}` : values[at]!)) };
}
