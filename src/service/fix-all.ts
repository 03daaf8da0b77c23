import type { Runner } from "../core/work";
import type { Prepared } from "../engine/prepare";
import type { Wording } from "../engine/wording";
import { fixFile } from "../rules/fix";
import type { KeptFile } from "../rules/kept-file";
import { Refusal } from "../text/refusal";

export interface Fixed {
  readonly prepared: Prepared;
  readonly wording: Wording;
  /** Why a list was left as it is, though others were fixed. */
  readonly error?: string;
}

/** Puts the kept-sorted list called `name` in order, or all of them. */
export async function fixAll(model: KeptFile, name: string | undefined, runner: Runner): Promise<Fixed> {
  if (name !== undefined) await model.listCalled(name);
  const { keepers, idleRules } = await runner.wait(model.kept());
  if (keepers.length === 0 && idleRules.length > 0) throw new Refusal(idleRules[0]);
  const idle = keepers.length > 0 ? "Every kept-sorted list is in order" : "This file has no kept-sorted list";
  const { change, refusals } = await fixFile(
    model,
    (all) => all.filter((keeper) => name === undefined || keeper.name === name),
    runner,
  );
  const [error] = refusals;
  if (error !== undefined && change.edits.length === 0) throw new Refusal(error);
  return { prepared: { change, outcomes: [] }, wording: { done: () => "Put in order", idle }, error };
}
