import type { ArrayString } from "../core/array-string";
import type { List } from "../list/list";
import { checkResultLength } from "../text/limits";
import { editedEntry, entryMaker } from "./entries";
import { checkIndex } from "./remove";
import type { Entry, Insertion, Outcome } from "./rewrite";

/** A value to be written in the list's style, or an entry that is written already. */
export type Addition = string | Entry;

export function valueOf(addition: Addition): string {
  return typeof addition === "string" ? addition : (addition.value ?? addition.body);
}

export function add(list: List, additions: readonly Addition[], copies = 1): Outcome {
  const entries = toEntries(list, list.count, additions, copies);
  const values = roomyCopy(list, entries.length);
  const [index = list.count] = additions.map((addition) => values.add(valueOf(addition), copies));
  return opened(list, index, entries, values);
}

/** Inserts before the item `index`; `list.count` appends. */
export function insertAt(list: List, additions: readonly Addition[], index: number, copies = 1): Outcome {
  checkIndex(list, index, list.count);
  const entries = toEntries(list, index, additions, copies);
  const values = roomyCopy(list, entries.length);
  additions.forEach((addition, at) => values.insert(valueOf(addition), index + at * copies, copies));
  return opened(list, index, entries, values);
}

/** With just the room that is needed, where growing would double it. */
function roomyCopy(list: List, extra: number): ArrayString {
  const values = list.values.clone();
  values.alloc(list.count + extra);
  return values;
}

function opened(list: List, index: number, entries: readonly Entry[], values: ArrayString): Outcome {
  const insertion: Insertion = { beside: index, side: index < list.count ? "before" : "end", entries };
  return { rewrite: { inserted: entries.length > 0 ? [insertion] : [], values }, count: entries.length, index };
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
