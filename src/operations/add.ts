import type { List } from "../list/list";
import { checkResultLength } from "../text/limits";
import { editedEntry, entryMaker } from "./entries";
import { checkIndex } from "./remove";
import type { Entry, Insertion, Outcome } from "./rewrite";

/** A value to be written in the list's style, or an entry that is written already. */
export type Addition = string | Entry;

export function add(list: List, additions: readonly Addition[], copies = 1): Outcome {
  return insertAt(list, additions, list.count, copies);
}

/** Inserts before the item `index`; `list.count` appends. */
export function insertAt(list: List, additions: readonly Addition[], index: number, copies = 1): Outcome {
  checkIndex(list, index, list.count);
  const entries = toEntries(list, index, additions, copies);
  const insertion: Insertion = { beside: index, side: index < list.count ? "before" : "end", entries };
  return { rewrite: { inserted: entries.length > 0 ? [insertion] : [] }, count: entries.length, index };
}

export function toEntries(list: List, near: number, additions: readonly Addition[], copies: number): Entry[] {
  const make = entryMaker(list, near);
  const entries = additions.map((addition) => (typeof addition === "string" ? make(addition) : addition));
  checkResultLength(list.layout.text.length + copies * entries.reduce((sum, { body }) => sum + body.length + 1, 0));
  return copies === 1 ? entries : entries.flatMap((entry) => Array<Entry>(copies).fill(entry));
}

export function edit(list: List, index: number, value: string): Outcome {
  checkIndex(list, index, list.count - 1);
  if (value === list.values.item(index)) return { index };
  return { rewrite: { replaced: new Map([[index, editedEntry(list, index, value)]]) }, index };
}
