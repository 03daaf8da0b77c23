import { groupBy } from "../../core/groups";
import { indexArray } from "../../core/indexes";
import type { List } from "../../list/list";
import { entryOf } from "../../operations/write/slots";
import { spanOfList } from "../fixtures";
import { mapVersions, presentVersions, type Versions } from "../versions";

const linesOf = (text: string): string[] => text.match(/\S.*/g) ?? [];

/**
 * Whether each comment of the base is in the merged list as often as the two sides' changes make it. An item that one
 * side puts below a comment takes that comment over, and would then double it, or undo its removal by the other side.
 */
export function keepsComments(lists: Versions<List>, merged: Versions<string>): boolean {
  if (!lists.base) return true;
  const counter = (text: string): ((line: string) => number) => {
    const lines = groupBy(linesOf(text), (line) => line);
    return (line) => lines.get(line)?.length ?? 0;
  };
  const before = mapVersions(lists, ({ layout }) => counter(layout.text));
  const after = mapVersions(merged, counter);
  const { start, end } = spanOfList(lists.ours);
  const { text } = lists.ours.layout;
  const outside = counter(text.slice(0, start) + text.slice(end));
  const comments = presentVersions(lists).flatMap((list) =>
    indexArray(0, list.count).flatMap((item) => linesOf(entryOf(list.layout, list.cell(item)).above ?? "")),
  );
  return comments.every((line) => {
    const old = before.base!(line);
    const [own, other, held] = [
      before.ours(line) - old,
      before.theirs(line) - old,
      outside(line) + after.ours(line) - old,
    ];
    const isDisputed = after.ours(line) !== after.theirs(line);
    return old === 0 || isDisputed || held === own + other || (held === own && own === other);
  });
}
