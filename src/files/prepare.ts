import type { Runner, Work } from "../core/work";
import { isSpacedByRule } from "../list/syntax";
import type { Keeper } from "../operations/kept/keeper";
import type { Outcome } from "../operations/rewrite";
import { Refusal } from "../text/refusal";
import type { Wording } from "./actions/action";
import { compose, prepareChange, type Change } from "./change";
import { fixFile, unmatchedRefusal } from "./fix";
import type { KeptFile } from "./kept-file";
import type { Target } from "./targets";

export type Operation<T extends Target = Target> = (target: T) => Outcome | Work<Outcome> | Promise<Outcome>;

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
    const outcome = await operation(target);
    outcomes.push({ ...target, ...(Symbol.iterator in outcome ? await runner.run(outcome) : outcome) });
  }
  const change = await prepareChange(model.file, outcomes, runner);
  return resorted(model, { change, outcomes, index: outcomes[0]!.index }, runner);
}

/** What to say of the changes. */
export function messageFor(prepared: readonly Prepared[], wording: Wording): string {
  const changing = prepared.filter(({ change }) => change.edits.length > 0);
  if (changing.length === 0) return wording.idle;
  return wording.done(changing.flatMap(({ outcomes }) => outcomes).reduce((sum, { count = 0 }) => sum + count, 0));
}

/** Follows a change with the fix of the kept-sorted lists that it may have put out of order. */
async function resorted(before: KeptFile, prepared: Prepared, runner: Runner): Promise<Prepared> {
  const { change, outcomes } = prepared;
  const disturbed = outcomes.filter(
    ({ keeper, resort, list }) => keeper && (resort || isSpacedByRule(list.layout.syntax)),
  );
  if (disturbed.length === 0) return prepared;
  const model = before.withFile(change.result());
  const refusal = disturbed.some(({ keeper }) => keeper!.by === "markers") && (await unmatchedRefusal(model.file));
  if (refusal) throw refusal;
  // Keepers keep their places in the file's list of them, where an unnamed list has nothing else to go by.
  const places = (await before.kept()).keepers.map((keeper) => disturbed.some((outcome) => outcome.keeper === keeper));
  const wanted = (await model.kept()).keepers.filter((_, at) => places[at]);
  const isWanted = (keeper: Keeper): boolean =>
    keeper.by === "markers"
      ? wanted.includes(keeper)
      : wanted.some(({ list }) => list.info.name === keeper.list.info.name);
  const fix = await fixFile(model, isWanted, runner);
  if (fix.refusals.length > 0) throw new Refusal(fix.refusals[0]);
  const located = outcomes[0]!.resort?.locate;
  const keeper =
    located === undefined
      ? undefined
      : (await model.withFile(fix.change.result()).kept()).keepers[places.indexOf(true)];
  return {
    ...prepared,
    change: compose(before.file, change, fix.change),
    index: keeper?.find(located!) ?? prepared.index,
  };
}
