import type { Span } from "../../core/indexes";
import type { Work } from "../../core/work";
import type { Layout } from "../../list/layout";
import type { Edit } from "../../text/edits";
import type { Rewrite } from "../rewrite";
import type { CellPlan } from "./cell-plan";

/** Joining visits each line several times, so it takes as many at once as stay in the processor's cache. */
const BATCH = 512;

/** Whether every line is its own value, and the rewrite only reorders and removes lines. */
export function isPlainRewrite({ cells, syntax }: Layout, rewrite: Rewrite): boolean {
  const { inserted, replaced, regap, follow } = rewrite;
  return (
    syntax.shape === "lines" &&
    syntax.items.kind !== "members" &&
    syntax.items.kind !== "rows" &&
    cells.isBare &&
    !cells.hasFlags &&
    !inserted &&
    !replaced &&
    !regap &&
    !follow
  );
}

/**
 * What `RunWriter` gives for a plain rewrite, in less time. Undefined if no line of the run stays, or if there is
 * more than a line break between its lines, such as indentation.
 */
export function* writePlainLines(plan: CellPlan, run: Span): Work<Edit | undefined> {
  const { cells, values, eol } = plan.layout;
  const [start, end] = [cells.at(run.start).start, cells.at(run.end - 1).end];
  const batches: string[] = [];
  let length = 0;
  const writeBatch = (from: number, to: number): void => {
    const lines: string[] = [];
    for (let slot = from; slot < to; slot++) {
      length += values.item(slot).length + eol.length;
      if (!plan.isRemoved(slot)) lines.push(values.item(plan.occupant(slot)));
    }
    if (lines.length > 0) batches.push(lines.join(eol));
  };
  for (let from = run.start; from < run.end; from += BATCH) {
    writeBatch(from, Math.min(run.end, from + BATCH));
    yield;
  }
  if (batches.length === 0 || length !== end - start + eol.length) return undefined;
  return { start, end, text: batches.join(eol) };
}
