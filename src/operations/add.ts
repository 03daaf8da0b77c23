import { ArrayString } from "../core/array-string";
import type { Span } from "../core/indexes";
import type { List } from "../list/list";
import { checkResultLength } from "../text/limits";
import { entryFor, valueOf, type Addition } from "./entries";
import { checkIndex } from "./remove";
import type { Entry, Insertion, Outcome } from "./rewrite";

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
  const entries = additions.map((addition) => entryFor(addition, list, near));
  checkResultLength(list.layout.text.length + copies * entries.reduce((sum, { body }) => sum + body.length + 1, 0));

  return entries;
}

export function copiesOf(entries: readonly Entry[], copies: number): readonly Entry[] {
  return copies === 1 ? entries : entries.flatMap((entry) => Array<Entry>(copies).fill(entry));
}

export function edit(list: List, index: number, input: Addition): Outcome {
  checkIndex(list, index, list.count - 1);
  const isOwnValue =
    typeof input === "string" ? input : "type" in input && input.type === "value" ? input.text : undefined;
  if (isOwnValue === list.values.item(index)) return { index };
  const entry = entryFor(input, list, index, true);
  return { rewrite: { replaced: new Map([[index, entry]]) }, index };
}

/** A place at the end of a section is after its last item, not before the next section's heading. */
export function besidePlace(section: Span, place: number): Pick<Insertion, "beside" | "side"> {
  return place < section.end ? { beside: place, side: "before" } : { beside: place - 1, side: "after" };
}
