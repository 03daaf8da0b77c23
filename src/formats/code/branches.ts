import { firstIndexWhere, type Span } from "../../core/indexes";
import type { Comment } from "../../list/gaps";
import type { Layout } from "../../list/layout";

/** `layout` with what the lines of a preprocessor among its items ask of a change. */
export function withBranches(layout: Layout, directives: readonly Comment[]): Layout {
  if (directives.length === 0) return layout;
  const { cells } = layout;
  const isTangled = directives.some(({ start }) => {
    const cell = cells.at(firstIndexWhere(cells.count, (index) => cells.at(index).bodyEnd > start));
    return cell.tokenEnd <= start && start < cell.bodyEnd;
  });
  const fault = isTangled ? "A preprocessor line stands between an item and its comma." : undefined;
  const unreportedError = (): string | undefined =>
    survivesBranches(layout, directives) ? undefined : "a comma too many or too few where an #if branch is left out";
  return { ...layout, unreportedError, moveFault: fault, removalFault: fault };
}

/** Whether the commas of a list are still right when any one of its `#if` branches is left out. */
function survivesBranches({ text, cells }: Layout, directives: readonly Comment[]): boolean {
  const marks: { at: number; mark: string }[] = [];
  for (let index = 0; index < cells.count; index++) {
    const { bullet, body, token, bodyEnd, separatorEnd } = cells.at(index);
    if (bullet < body) marks.push({ at: bullet, mark: "," });
    marks.push({ at: token, mark: "x" });
    if (bodyEnd < separatorEnd) marks.push({ at: separatorEnd - 1, mark: "," });
  }
  const [branches, open]: [Span[], number[]] = [[], []];
  for (const { start, end } of directives) {
    const word = /\w+/.exec(text.slice(start, end))![0];
    if (/^(?:el|endif)/.test(word) && open.length > 0) branches.push({ start: open.pop()!, end: start });
    if (/^(?:if|el)/.test(word)) open.push(start);
  }
  // Items and commas must take turns, from an item on.
  const clashes = (before: number, after: number): boolean => (marks[before]?.mark ?? ",") === marks[after]?.mark;
  const clashesWithLast = (_: unknown, index: number): boolean => clashes(index - 1, index);
  const [firstClash, lastClash] = [marks.findIndex(clashesWithLast), marks.findLastIndex(clashesWithLast)];
  const markFrom = (offset: number): number => firstIndexWhere(marks.length, (index) => marks[index]!.at >= offset);
  return branches.every(({ start, end }) => {
    const [from, to] = [markFrom(start), markFrom(end)];
    return (firstClash < 0 || (firstClash >= from && lastClash <= to)) && !clashes(from - 1, to);
  });
}
