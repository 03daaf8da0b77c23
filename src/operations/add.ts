import { ArrayString } from "../core/array-string";
import type { List } from "../list/list";
import { checkResultLength } from "../text/limits";
import { checkNewKeys, editedEntry, entryMaker } from "./entries";
import { checkIndex } from "./remove";
import type { Entry, Insertion, Outcome } from "./rewrite";

/** A value to be written in the list's style, or an entry that is written already. */
export type Addition = string | Entry;

export const valueOf = (entry: Entry): string => entry.value ?? entry.body;

export function add(list: List, additions: readonly Addition[], copies = 1): Outcome {
  const entries = toEntries(list, list.count, additions, copies);
  const values = ArrayString.of(list.values.view());
  const [index = list.count] = entries.map((entry) => values.add(valueOf(entry), copies));
  return opened(list, index, copiesOf(entries, copies), values);
}

/** Inserts before the item `index`; `list.count` appends. */
export function insertAt(list: List, additions: readonly Addition[], index: number, copies = 1): Outcome {
  checkIndex(list, index, list.count);
  const entries = toEntries(list, index, additions, copies);
  const values = ArrayString.of(list.values.view());
  entries.forEach((entry, at) => values.insert(valueOf(entry), index + at * copies, copies));
  return opened(list, index, copiesOf(entries, copies), values);
}

function opened(list: List, index: number, entries: readonly Entry[], values: ArrayString): Outcome {
  const insertion: Insertion = { beside: index, side: index < list.count ? "before" : "end", entries };
  return { rewrite: { inserted: entries.length > 0 ? [insertion] : [], values }, count: entries.length, index };
}

/** One entry for each addition, provided that the list can take `copies` of each. */
export function toEntries(list: List, near: number, additions: readonly Addition[], copies: number): Entry[] {
  const entries = additions.map(entryNear(list, near));
  checkResultLength(list.layout.text.length + copies * entries.reduce((sum, { body }) => sum + body.length + 1, 0));
  checkNewKeys(list, copies > 1 ? [...entries, ...entries] : entries);
  return entries;
}

/** Writes additions in the style of the item `near`. */
export function entryNear(list: List, near: number): (addition: Addition) => Entry {
  const make = entryMaker(list, near);
  return (addition) => (typeof addition === "string" ? make(addition) : addition);
}

export function copiesOf(entries: readonly Entry[], copies: number): readonly Entry[] {
  return copies === 1 ? entries : entries.flatMap((entry) => Array<Entry>(copies).fill(entry));
}

export function edit(list: List, index: number, value: string): Outcome {
  checkIndex(list, index, list.count - 1);
  if (value === list.values.item(index)) return { index };
  const entry = editedEntry(list, index, value);
  if (entry.value !== list.values.item(index)) checkNewKeys(list, [entry], index);
  return { rewrite: { replaced: new Map([[index, entry]]) }, index };
}
