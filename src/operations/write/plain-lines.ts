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

/** What `RunWriter` gives for a plain rewrite, in a third of the time. Undefined if no line of the run stays. */
export function* writePlainLines(plan: CellPlan, run: Span): Work<Edit | undefined> {
  const { cells, values, eol } = plan.layout;
  const lines = new Array<string>(run.end - run.start);
  let count = 0;
  yield* eachIndex(lines.length, (step) => {
    if (!plan.isRemoved(run.start + step)) lines[count++] = values.item(plan.occupant(run.start + step));
  });
  if (count === 0) return undefined;
  lines.length = count;
  return { start: cells.at(run.start).start, end: cells.at(run.end - 1).end, text: lines.join(eol) };
}
