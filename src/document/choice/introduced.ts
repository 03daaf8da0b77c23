import { indexArray } from "../../core/indexes";
import { List, type ListKind } from "../../list/list";
import { contentOf } from "../../list/readings/contents";
import { lineEnd, lineStart } from "../../text/lines";
import { Surroundings, type Container } from "./surroundings";

/** The kinds of lists that stand behind a name. */
const NAMED_KINDS: readonly ListKind[] = ["array", "mapping", "members", "declarations", "words", "rows"];

export interface Introduced {
  readonly list: List;
  /** Whether the cursor is inside or behind the name, and not ahead of it. */
  readonly isPointedAt: boolean;
}

/** The next list after a cursor, if its name stands on the cursor's line with no other item between the two. */
export function introducedAt(around: Surroundings, cursor: number): Introduced | undefined {
  const { text } = around.file;
  const next = around.containers.find(({ start, list }) => start >= cursor && list.info.isParsed);
  const stem = next && NAMED_KINDS.includes(next.list.info.kind) ? next.list.info.path?.stem : undefined;
  if (!next || !stem || isMereContent(next, around)) return undefined;
  const name = stem.startsWith("/")
    ? stem
        .slice(stem.lastIndexOf("/") + 1)
        .replaceAll("~1", "/")
        .replaceAll("~0", "~")
    : stem;
  const end = Math.min(next.start, lineEnd(text, cursor));
  const between = text.slice(cursor, end).replace(/\[[^\]]*\]|<[^>]*>|\s(?:#|\/\/).*/g, "");
  const below = text.slice(end, next.start).replace(/(?:#|\/\/).*/g, "");
  if (name === "" || /[,;]/.test(between) || /[^\s>]/.test(below)) return undefined;
  const starts = wordsAt(text, name, Math.max(lineStart(text, cursor), cursor - REACH), end);
  if (starts.length === 0) return undefined;
  const isPointedAt = starts.some(
    (start) => start < cursor && !/[,;]/.test(text.slice(start, cursor).replace(/\[[^\]]*\]?|<[^>]*>?/g, "")),
  );
  return { list: next.list, isPointedAt };
}

/** Empty brackets that the neighbours have too, as in a Go set, are a value and wait for no items. */
function isMereContent({ list, start, end }: Container, { containers, file: { text } }: Surroundings): boolean {
  if (list.count > 0) return false;
  const holder = containers.findLast((each) => each.start < start && end < each.end)?.list;
  const sample = holder ? indexArray(0, Math.min(holder.count, 20)) : [];
  return sample.length > 1 && sample.every((item) => contentOf(holder!, item)?.text === text.slice(start, end));
}

/** How far before a cursor a name is looked for, on a long line. */
const REACH = 300;

/** Where `word` stands whole between two offsets, with the quote or sigil before it. */
function wordsAt(text: string, word: string, from: number, to: number): number[] {
  const starts: number[] = [];
  const line = text.slice(from, to);
  for (let at = line.indexOf(word); at >= 0; at = line.indexOf(word, at + 1)) {
    const isWhole = !/\w/.test(line.charAt(at - 1)) && !/\w/.test(line.charAt(at + word.length));
    if (isWhole) starts.push(from + at - Number(/["'$]/.test(line.charAt(at - 1))));
  }
  return starts;
}
