import type { Span } from "../core/indexes";
import type { Runner } from "../core/work";
import { changeOf, compose, type Change } from "../document/change";
import { depthsOf, mappingsInside } from "../document/nesting";
import { prepareChange, type ListOutcome } from "../document/prepare-change";
import { List } from "../list/list";
import type { Outcome } from "../operations/rewrite";
import { KeptFile } from "../rules/kept-file";

/** The change that does `deeper` to the mappings inside a list of `model`, the innermost first. Kept lists stay as they are. */
export async function changeInside(
  model: KeptFile,
  list: List,
  deeper: NonNullable<Outcome["deeper"]>,
  within: Span,
  runner: Runner,
): Promise<Change> {
  let change = changeOf(model.file, []);
  for (let depth = Infinity; depth > 0;) {
    const current = model.withFile(change.result());
    const growth = current.file.text.length - model.file.text.length;
    const same = (await current.file.outline(within)).lists.find(
      ({ info }) => info.kind === list.info.kind && info.start === list.info.start,
    );
    const mappings = await mappingsInside(current.file, list.isPart || !same ? list : same, {
      start: within.start,
      end: within.end + growth,
    });
    const depths = depthsOf(mappings);
    depth = Math.min(
      depth - 1,
      depths.reduce((a, b) => Math.max(a, b), 0),
    );
    const outcomes: ListOutcome[] = [];
    for (const inner of mappings.filter((_, at) => depths[at] === depth)) {
      if (!(await current.keeperOf(inner))) outcomes.push({ list: inner, ...(await deeper(inner)) });
    }
    change = compose(model.file, change, await prepareChange(current.file, outcomes, runner));
  }
  return change;
}
