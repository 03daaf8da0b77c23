// A comment that reads as an item of its list is sorted by its own name.

import { groupBy } from "../core/groups";
import { firstIndexWhere, type Span } from "../core/indexes";
import type { Compare } from "../core/ordering";
import { Flag } from "../list/cells";
import { disabledItemIn } from "../list/disabled-items";
import { List } from "../list/list";
import { withoutSeparator } from "../list/syntax";
import { lineEnd, lineStart } from "../text/lines";
import { orRefusal, Refusal } from "../text/refusal";
import type { Rewrite } from "./rewrite";

/** An item that was commented out, with the comments above it and the lines that close it. */
interface Disabled {
  readonly lines: string;
  readonly value: string;
}

/** The comments of a sorted list that have to change, so that each disabled item stands at its place in its section. */
export function placedDisabledItems(
  list: List,
  { order, removed }: Rewrite,
  compare: Compare,
  sections: readonly Span[],
): Rewrite["comments"] {
  const { cells, text } = list.layout;
  if (!cells.hasFlags || !order || removed?.length) return undefined;
  const comments = new Map<number, { above: string; below: string }>();
  for (const { start, end } of sections) {
    const items = Array.from(order.subarray(start, end));
    const parted = new Map(
      items.filter((item) => list.flags(item) & Flag.Commented).map((item) => [item, partedAbove(list, item)]),
    );
    const disabled = [...parted.values()].flatMap((each) => each.disabled).sort((a, b) => compare(a.value, b.value));
    const byPlace = groupBy(disabled, ({ value }) =>
      firstIndexWhere(items.length, (at) => compare(list.values.item(items[at]!), value) >= 0),
    );
    const linesAt = (place: number): string => (byPlace.get(place) ?? []).map(({ lines }) => lines).join("");
    for (const [place, item] of disabled.length > 0 ? items.entries() : []) {
      const cell = list.cell(item);
      const above = linesAt(place) + (parted.get(item)?.own ?? "");
      const below = place === items.length - 1 ? linesAt(items.length) : "";
      const old = cell.start < cell.bullet ? text.slice(cell.start, lineStart(text, cell.bullet)) : "";
      if (above !== old || below !== "") comments.set(item, { above, below });
    }
  }
  return comments.size > 0 ? comments : undefined;
}

/** The comment lines above an item: the disabled items among them, and the rest, which is about the item. */
function partedAbove(list: List, item: number): { disabled: Disabled[]; own: string } {
  const { text } = list.layout;
  const cell = list.cell(item);
  const live = text.slice(cell.bullet, Math.min(cell.separatorEnd, lineEnd(text, cell.bullet)));
  const lines = cell.start < cell.bullet ? text.slice(cell.start, lineStart(text, cell.bullet)).split(/(?<=\n)/) : [];
  const disabled: Disabled[] = [];
  let own = "";
  let depth = Infinity;
  for (const [at, line] of lines.entries()) {
    const indent = /^\s*(?:#+|\/\/+|--|;+|%+)(\s*)/.exec(line)?.[1]!.length ?? 0;
    const goesOn = own === "" && (indent > depth || (depth < Infinity && /^\s*\S+\s*[)\]}]/.test(line)));
    const written = goesOn ? undefined : disabledItemIn(line.replace(/\r?\n$/, ""), lines[at + 1] ?? "", live);
    const value = written === undefined ? undefined : valueOfWritten(list, written);
    if (goesOn) disabled.push({ ...disabled.at(-1)!, lines: disabled.pop()!.lines + line });
    else if (value === undefined) own += line;
    else {
      disabled.push({ lines: own + line, value });
      [own, depth] = ["", indent];
    }
  }
  return { disabled, own };
}

/** The value that a line would have if it were live. Undefined if its list would not take it. */
function valueOfWritten(list: List, written: string): string | undefined {
  const { items, separator } = list.layout.syntax;
  const code = withoutSeparator(written.replace(/\s+(?:#|\/\/) .*/, ""), separator.trim());
  if (items.kind === "members") return items.keyOf(code.replace(/[[{]$/, (bracket) => (bracket === "[" ? "[]" : "{}")));
  if (items.kind === "values" || items.kind === "patterns")
    return code.replace(/^[-*+] +/, "").replace(/^(["'`])(.*)\1$/, "$2");
  const token = orRefusal(() => items.write(code, undefined));
  return token instanceof Refusal ? undefined : token;
}
