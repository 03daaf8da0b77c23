import type { Span } from "../../core/indexes";
import { eachIndex, type Work } from "../../core/work";
import type { Layout } from "../../formats/layout";
import type { Edit } from "../../formats/text";
import type { Rewrite } from "../rewrite";
import type { CellPlan } from "./cell-plan";

/** Whether every line is its own value, and the rewrite only reorders and removes lines. */
export function isPlainRewrite({ cells, syntax }: Layout, rewrite: Rewrite): boolean {
  const { inserted, replaced, regap, follow } = rewrite;
  return syntax.shape === "lines" && cells.isBare && !cells.hasFlags && !inserted && !replaced && !regap && !follow;
}

/**
 * What `RunWriter` gives for a plain rewrite, in less time. Undefined if no line of the run stays, or if there is
 * more than a line break between its lines, such as indentation.
 */
export function* writePlainLines(plan: CellPlan, run: Span): Work<Edit | undefined> {
  const { cells, values, eol } = plan.layout;
  const [start, end] = [cells.at(run.start).start, cells.at(run.end - 1).end];
  const lines = new Array<string>(run.end - run.start);
  let count = 0;
  let length = 0;
  yield* eachIndex(lines.length, (step) => {
    const slot = run.start + step;
    length += values.item(slot).length + eol.length;
    if (!plan.isRemoved(slot)) lines[count++] = values.item(plan.occupant(slot));
  });
  if (count === 0 || length !== end - start + eol.length) return undefined;
  lines.length = count;
  return { start, end, text: lines.join(eol) };
}
