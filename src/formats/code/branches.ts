import type { Span } from "../../core/indexes";
import type { Comment } from "../../list/gaps";
import type { Layout } from "../../list/layout";

/** Past this many branches in one list, the others are not tried. */
const MAX_BRANCHES = 200;

/** Whether the commas of a list are still right when any one of its `#if` branches is left out. */
export function survivesBranches({ text, cells }: Layout, directives: readonly Comment[]): boolean {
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
  return branches.slice(0, MAX_BRANCHES).every(({ start, end }) => {
    const left = marks.filter(({ at }) => at < start || at >= end).map(({ mark }) => mark);
    return !/^,|,,|xx/.test(left.join(""));
  });
}
