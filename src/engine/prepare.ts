import { NOT_FOUND } from "../core/string-store";
import type { Runner, Work } from "../core/work";
import { compose, type Change } from "../document/change";
import { counterpart } from "../document/check";
import { prepareChange } from "../document/prepare-change";
import { afterEdits, keyOfReference, type ListReference } from "../document/reference";
import { isSpacedByRule } from "../list/syntax";
import { checkNewNames } from "../operations/entries";
import type { Keeper } from "../operations/kept/keeper";
import { newEntriesOf, type Outcome } from "../operations/rewrite";
import { fixFile, unmatchedRefusal } from "../rules/fix";
import type { KeptFile } from "../rules/kept-file";
import { spanMapper } from "../text/edits";
import { Refusal } from "../text/refusal";
import { changeInside } from "./deep";
import type { Target } from "./targets";

export type Operation<T extends Target = Target> = (
  target: T,
  runner: Runner,
) => Outcome | Work<Outcome> | Promise<Outcome>;

/** The checked edits of one file. */
export interface Prepared {
  readonly change: Change;
  readonly outcomes: readonly (Outcome & Target)[];
  readonly index?: number;
}

/** Carries out `operation` on lists of one file, as one change. */
export async function prepare<T extends Target>(
  targets: readonly T[],
  operation: Operation<T>,
  runner: Runner,
): Promise<Prepared> {
  const { model } = targets[0]!;
  const outcomes: (Outcome & Target)[] = [];
  for (const target of targets) {
    const outcome = await operation(target, runner);
    outcomes.push({ ...target, ...(Symbol.iterator in outcome ? await runner.run(outcome) : outcome) });
  }
  for (const { list, rewrite } of outcomes) if (rewrite) checkNewNames(list, rewrite);
  const change = await prepareChange(model.file, outcomes, runner);
  const prepared = await resorted(model, { change, outcomes, index: outcomes[0]!.index }, runner);
  return { ...prepared, change: await deepened(model, prepared.change, outcomes, runner) };
}

/** Follows a change with what its outcomes ask for inside their lists, from the last list to the first. */
async function deepened(
  before: KeptFile,
  first: Change,
  outcomes: Prepared["outcomes"],
  runner: Runner,
): Promise<Change> {
  const map = spanMapper(first.edits);
  let change = first;
  for (const { list, deeper } of outcomes.toSorted((a, b) => b.list.info.start - a.list.info.start)) {
    if (!deeper || list.count === 0) continue;
    const model = before.withFile(change.result());
    const after = counterpart(list, map, model.file, await model.file.outline(map(list.info)));
    if (!after) continue;
    const part = list.isPart
      ? after.only([after.itemsAt(map({ start: list.cell(0).body, end: list.cell(list.count - 1).bodyEnd }))])
      : after;
    const within = part.isPart ? { start: part.cell(0).body, end: part.cell(part.count - 1).end } : part.info;
    change = compose(before.file, change, await changeInside(model, part, deeper, within, runner));
  }
  return change;
}

/** Follows a change with the fix of the kept-sorted lists that it may have put out of order. */
async function resorted(before: KeptFile, prepared: Prepared, runner: Runner): Promise<Prepared> {
  const { change, outcomes } = prepared;
  const bringsText = ({ rewrite, edits }: Outcome): boolean =>
    Boolean(edits?.length) || newEntriesOf(rewrite ?? {}).length > 0;
  const disturbed = outcomes.filter(
    (outcome) =>
      outcome.keeper &&
      (outcome.resort || (!outcome.isPlaced && bringsText(outcome)) || isSpacedByRule(outcome.list.layout.syntax)),
  );
  if (disturbed.length === 0) return prepared;
  const model = before.withFile(change.result());
  const refusal = disturbed.some(({ keeper }) => keeper!.by === "markers") && (await unmatchedRefusal(model.file));
  if (refusal) throw refusal;
  const references = disturbed.map(({ keeper }) => afterEdits(referenceOf(keeper!), change.edits));
  const fix = await fixFile(
    model,
    (all) => all.filter((keeper) => references.some((each) => isKeeperOf(each, keeper))),
    runner,
  );
  if (fix.refusals.length > 0) throw new Refusal(fix.refusals[0]);
  const located = outcomes[0]!.resort?.locate;
  const fixed = located === undefined ? [] : (await model.withFile(fix.change.result()).kept()).keepers;
  const index =
    fixed.find((keeper) => isKeeperOf(afterEdits(references[0]!, fix.change.edits), keeper))?.find(located!) ??
    NOT_FOUND;
  return {
    ...prepared,
    change: compose(before.file, change, fix.change),
    index: index === NOT_FOUND ? prepared.index : index,
  };
}

/** A block between markers has no name of its own to go by. */
function referenceOf({ name, within, list }: Keeper): ListReference {
  return within ? { start: within.start } : { name, start: list.info.start };
}

function isKeeperOf(reference: ListReference, keeper: Keeper): boolean {
  return keyOfReference(referenceOf(keeper)) === keyOfReference(reference);
}
