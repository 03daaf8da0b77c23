import { Flag } from "../list/cells";
import { List } from "../list/list";
import { draftOf, type Input } from "../list/readings/input";
import type { Spot } from "../list/readings/reading";
import { uniqueNaming } from "../list/sameness";
import { indentationAt } from "../text/lines";
import { quoted, Refusal } from "../text/refusal";
import { hasComments } from "./duplicates";
import { newEntriesOf, type Entry, type Rewrite } from "./rewrite";
import { entryOf } from "./write/slots";

/** An entry that is written already, text from elsewhere, or what a request gives together with the record beside it. */
export type Addition = Entry | string | (Input & Pick<Spot, "record">);

export const valueOf = (entry: Entry): string => entry.value ?? entry.likelyValue ?? entry.body;

/** The entry for an addition beside `item`, or with `isEdit` in its place. */
export function entryFor(addition: Addition, list: List, item: number, isEdit = false): Entry {
  if (typeof addition !== "string" && "body" in addition) return addition;
  const input =
    typeof addition === "string" ? ({ type: "text", text: addition, record: undefined } as const) : addition;
  return draftOf(input, { list, item: Math.min(item, list.count - 1), isEdit, record: input.record });
}

/** Refuses a rewrite that brings a key, a unique name or an import that its list has already. */
export function checkNewNames(list: List, rewrite: Rewrite): void {
  const unique = uniqueNaming(list.layout);
  if (!unique) return;
  const { replaced = new Map<number, Entry>() } = rewrite;
  const renamed = [...replaced].filter(([item, entry]) => valueOf(entry) !== list.values.item(item));
  const entries = newEntriesOf({ ...rewrite, replaced: new Map(renamed) });
  if (entries.length === 0) return;
  const goneCells = new Set(
    [...renamed.map(([item]) => item), ...Array.from(rewrite.removed ?? [])].map((item) => list.cellIndex(item)),
  );
  const names = new Set(
    list.layout.values
      .toArray()
      .filter((_, cell) => !goneCells.has(cell))
      .map(unique.nameOf),
  );
  for (const entry of entries) {
    const name = unique.nameOf(valueOf(entry));
    if (names.has(name) || isImportedAbove(list, entry))
      throw new Refusal(`The ${unique.noun} ${quoted(name)} is there already.`);
    names.add(name);
  }
}

/** A cursor means one group of a file's imports, and the same line may stand in another. */
function isImportedAbove({ layout: { topic, text, eol, open, syntax } }: List, { body }: Entry): boolean {
  return (
    topic === "imports" &&
    indentationAt(text, open).length < 2 &&
    (eol + text).includes(eol + indentationAt(text, open) + body + syntax.separator + eol)
  );
}

/** What to add to `target` so that it holds `item` of `source` with nothing lost. */
export function carriedValue(source: List, item: number, target: List): string | Entry {
  const value = source.values.item(item);
  if (
    source.isString(item) &&
    !hasComments(source, item) &&
    !(source.flags(item) & Flag.Nested) &&
    !hasMarkup(source, item) &&
    !["members", "statements"].includes(source.layout.syntax.items.kind)
  )
    return value;
  const entry = entryOf(source.layout, source.cell(item));
  const [from, to] = [source.layout, target.layout];
  if (from.syntax.family !== to.syntax.family) {
    throw new Refusal(
      `${quoted(value)} has a comment or more than plain text, which a list of another kind cannot hold.`,
    );
  }
  const isChecked = source !== target && (to.syntax.items.kind === "statements" || to.syntax.items.kind === "elements");
  // Making an entry of it refuses what is not of the target's kind.
  if (isChecked || (!source.isString(item) && to.syntax.items.kind === "values")) entryFor(value, target, target.count);
  const convert = (part?: string): string | undefined => part?.replaceAll(from.eol, to.eol);
  const known = source.isString(item) ? value : undefined;
  return { ...entry, body: convert(entry.body)!, above: convert(entry.above), value: known };
}

/** A Markdown link or checkbox is more than its visible text. */
function hasMarkup(list: List, item: number): boolean {
  const { body, token } = list.cell(item);
  return (
    list.layout.syntax.shape === "bullets" &&
    (token > body || list.token(item).replaceAll("\\", "") !== list.values.item(item))
  );
}
