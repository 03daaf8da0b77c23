import type { Span } from "../../core/indexes";
import { finish } from "../../core/work";
import { lineStart } from "../../text/lines";
import type { FoundList } from "../found";
import { holdersOf, type Listed, type Part, type Skeleton } from "../incremental";
import { readYamlLines } from "./reader";

/** What ties lines to the rest of the file: an anchor, or the end of a document. */
const TIE = /&\S|^(?:---|\.\.\.|%)/m;

/** The entries of a block mapping, or one item of a block sequence, if another follows: its end is then no list's. */
export function* yamlParts(skeleton: Skeleton, span: Span): Iterable<Part> {
  const { text } = skeleton;
  if (text.startsWith("%") || text.includes("\n%")) return;
  const holders = holdersOf(skeleton, span);
  for (const [at, holder] of holders.entries()) {
    if (holder.cursorSpan === undefined) continue;
    const isSequence = holder.kind === "array";
    const column = holder.start - lineStart(text, holder.start);
    const opening = isSequence ? /- /y : /[\w"']/y;
    const entry = new RegExp(`\\n {${column}}(?=${isSequence ? "-\\s" : "[\\w\"']"})`, "g");
    const begins = (line: number): boolean => {
      opening.lastIndex = line + column;
      return opening.test(text) && /^ *$/.test(text.slice(line, line + column));
    };
    let start = lineStart(text, span.start);
    while (start > holder.start && !(begins(start) && start + column + Number(isSequence) < span.start))
      start = lineStart(text, start - 1);
    entry.lastIndex = span.end;
    const end = (entry.exec(text)?.index ?? Infinity) + 1;
    if (end >= holder.end || !begins(start) || start + column + Number(isSequence) >= span.start) continue;
    const countIn = (within: string, from: number, to: number): number =>
      within.slice(from, to).match(entry)?.length ?? 0;
    const read: Part["read"] = (source, newEnd) => {
      if (TIE.test(source.text.slice(start, newEnd)) || (isSequence && countIn(source.text, start, newEnd) > 0))
        return undefined;
      const found = finish(readYamlLines(source, { start, end: newEnd }, holders.length - at));
      const root = found.lists.pop();
      // An item that is a string would count toward its sequence being one of strings.
      if (found.errors.length > 0 || root?.start !== start + column || root.kind !== holder.kind || root.isShown)
        return undefined;
      const index = isSequence ? countIn(text, holder.start, start + column + 2) : undefined;
      return { ...found, lists: found.lists.map((list) => renamed(list, holder, index)) };
    };
    yield { start, end, read };
  }
}

function renamed(list: FoundList, holder: Listed, index: number | undefined): FoundList {
  return {
    ...list,
    name: holder.name! + (index === undefined ? list.name! : `/${index}${list.name!.slice("/0".length)}`),
  };
}
