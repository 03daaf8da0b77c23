import type { Runner } from "../../core/work";
import { changeOf, compose } from "../../document/change";
import { prepareChange, type ListOutcome } from "../../document/prepare-change";
import { sift } from "../../document/sift";
import { SourceFile } from "../../document/source-file";
import type { Edit } from "../../text/edits";
import { Refusal } from "../../text/refusal";
import type { Fix } from "../fix";
import { soundSource, type Following } from "./following";
import { compareNames, lacking, type Comparison } from "./levels";
import { opening, seedingFile, seedingLocale, seedingMember } from "./seeding";
import type { StepRule } from "./step-rules";
import { adding, addingTables, ordering, removing, removingTables, type ItemChoice, type Step } from "./steps";

/** What to do to a follower. Whatever is absent is left as it is. */
export interface Mending {
  readonly add?: ItemChoice;
  readonly remove?: ItemChoice;
  readonly order?: boolean;
}

/** What `fix` and saving do unasked. */
export const mendingByRule = ({ fill, sameOrder }: StepRule): Mending => ({ add: fill && "all", order: sameOrder });

/** Brings a file in step with its sources. A list that cannot be changed does not stop the others. */
export async function mendSteps(
  start: SourceFile,
  { links, read }: Following,
  mendingOf: (rule: StepRule) => Mending,
  runner: Runner,
): Promise<Fix> {
  const refusals = new Set<string>();
  let change = changeOf(start, []);
  for (const link of links) {
    const { add, remove, order } = mendingOf(link.rule);
    if (!add && !remove && !order) continue;
    try {
      const source = await runner.wait(soundSource(link, read));
      const fill = link.rule.fill ?? "empty";
      const phases = [
        remove && [removing(remove), removingTables(remove)],
        order && [ordering],
        add && [
          seedingLocale(add),
          seedingFile(add, fill),
          seedingMember(add, fill),
          opening(add),
          adding(add, fill),
          addingTables(add, fill),
        ],
      ];
      for (const phase of phases.filter(Array.isArray)) {
        const fix = await doAtEachDepth(
          change.result(),
          (file) => compareNames(file, source, link.rule),
          phase,
          runner,
        );
        for (const refusal of fix.refusals) refusals.add(refusal);
        change = compose(start, change, fix.change);
      }
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusals.add(error.message);
    }
  }
  return { change, refusals: [...refusals] };
}

/** From the outside in, since a new mapping may come empty. The lists of one depth are changed, and read back, together. */
async function doAtEachDepth(
  start: SourceFile,
  compare: (file: SourceFile) => Promise<Comparison>,
  steps: readonly Step[],
  runner: Runner,
): Promise<Fix> {
  const refusals: string[] = [];
  let change = changeOf(start, []);
  let comparison = await runner.wait(compare(start));
  for (let depth = 0; comparison.levels.some(({ path }) => path.length >= depth); depth++) {
    for (const step of steps) {
      const file = change.result();
      const levels = comparison.levels.filter(({ path }) => path.length === depth);
      const sifted = await sift(levels, async (some) => {
        const outcomes = some.flatMap<ListOutcome | Edit>((level) => step(level, comparison) ?? []);
        const own = outcomes.every((outcome) => "list" in outcome)
          ? await prepareChange(file, outcomes, runner)
          : changeOf(
              file,
              (outcomes as Edit[]).sort((a, b) => a.start - b.start),
            );
        if (own.edits.length === 0) return { own, after: comparison };
        const after = await runner.wait(compare(own.result()));
        // A new item that reads back under another name would be added again at every fix.
        if (countOfExtra(after) > countOfExtra(comparison) && step !== ordering)
          throw new Refusal("A new item would not read back under its name.");
        return { own, after };
      });
      refusals.push(...sifted.refusals);
      change = compose(start, change, sifted.result.own);
      comparison = sifted.result.after;
    }
  }
  return { change, refusals };
}

const countOfExtra = ({ levels }: Comparison): number =>
  levels.reduce((sum, { own, source }) => sum + lacking(own, source).length, 0);
