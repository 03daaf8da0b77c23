import type { Runner } from "../core/work";
import { compose } from "../document/change";
import type { Prepared } from "../engine/prepare";
import type { Wording } from "../engine/wording";
import type { Keeper } from "../operations/kept/keeper";
import { fixFile } from "../rules/fix";
import { mendingByRule, mendSteps } from "../rules/in-step/fix";
import type { KeptFile } from "../rules/kept-file";
import type { Edit } from "../text/edits";
import { Refusal, unlessRefused } from "../text/refusal";

export interface Fixed {
  readonly prepared: Prepared;
  readonly wording: Wording;
  /** Why a list was left as it is, though others were fixed. */
  readonly error?: string;
}

/** Fixes the kept list called `name`, or all of them. */
export async function fixNamed(model: KeptFile, name: string | undefined, runner: Runner): Promise<Fixed> {
  if (name !== undefined) await model.listCalled(name);
  const isSorted = name !== undefined && (await model.kept()).keepers.some((keeper) => keeper.name === name);
  const isChosen = (keeper: Keeper): boolean => name === undefined || keeper.name === name;
  return (isSorted ? fixAll : fixWithSteps)(model, runner, isChosen);
}

/** What is missing comes first, so that a rule sorts it too. */
async function fixWithSteps(model: KeptFile, runner: Runner, isChosen: (keeper: Keeper) => boolean): Promise<Fixed> {
  if (model.following.links.length === 0) return fixAll(model, runner, isChosen);
  const stepped = await mendSteps(model.file, model.following, mendingByRule, runner);
  const sorted = await fixFile(model.withFile(stepped.change.result()), (all) => all.filter(isChosen), runner);
  const change = compose(model.file, stepped.change, sorted.change);
  const [error] = [...stepped.refusals, ...sorted.refusals];
  if (error !== undefined && change.edits.length === 0) throw new Refusal(error);
  const wording = { done: () => "Brought in step", idle: "There is nothing that the rules would fix" };
  return { prepared: { change, outcomes: [] }, wording, error };
}

/** The edits for a save, which nobody sees beforehand. A list that cannot be fixed keeps its problem. */
export async function editsOnSave(model: KeptFile, fixesMarkers: boolean, runner: Runner): Promise<readonly Edit[]> {
  if (model.file.conflicts.length > 0) return [];
  const fixed = await unlessRefused(() => fixWithSteps(model, runner, ({ by }) => fixesMarkers || by === "rule"));
  return fixed?.prepared.change.edits ?? [];
}

export async function fixAll(model: KeptFile, runner: Runner, isChosen: (keeper: Keeper) => boolean): Promise<Fixed> {
  const { keepers, idleRules } = await runner.wait(model.kept());
  if (keepers.length === 0 && idleRules.length > 0) throw new Refusal(idleRules[0]);
  const idle = keepers.length > 0 ? "Every kept-sorted list is in order" : "This file has no kept-sorted list";
  const { change, refusals } = await fixFile(model, (all) => all.filter(isChosen), runner);
  const [error] = refusals;
  if (error !== undefined && change.edits.length === 0) throw new Refusal(error);
  return { prepared: { change, outcomes: [] }, wording: { done: () => "Put in order", idle }, error };
}
