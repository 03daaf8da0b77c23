import type { Runner } from "../core/work";
import type { Action } from "../engine/actions/action";
import { ACTIONS } from "../engine/actions/table";
import { toTarget, type Target } from "../engine/targets";
import type { List } from "../list/list";
import { isObjection } from "../list/meaning";
import { isEvidentlyNoList } from "../list/prose";
import type { Checks } from "../operations/checks";
import type { Keeper } from "../operations/kept/keeper";
import { RuleKeeper } from "../operations/kept/rule-keeper";
import type { KeptFile } from "../rules/kept-file";
import { Refusal } from "../text/refusal";
import { stepStateOf, type StepState } from "./in-step";
import { planAction, type Plan } from "./plan";

/** What a person wants to know of a list at a glance. */
export interface ListState {
  readonly count: number;
  readonly keeper?: Keeper;
  readonly step?: StepState;
  /** Why it cannot be changed. */
  readonly fault?: string;
  /** Why its order may matter. */
  readonly objection?: string;
  /** Whether Sort would move something, and how many items Remove Duplicates would take. Undefined if not known. */
  readonly isUnsorted?: boolean;
  readonly duplicates?: number;
  /** Whether Sort would do something, or may. */
  readonly sorts?: boolean;
  /** It cannot be read, has duplicates, is out of step, or is not in the order of its rule or its tool. */
  readonly needsAttention: boolean;
}

/** A state is worked out at every change, so not for longer lists. */
const MAX_DEDUPED = 200_000;
const MAX_SORTED = 20_000;

export async function stateOf(model: KeptFile, list: List, runner: Runner): Promise<ListState> {
  const own = await ownStateOf(model, list, runner);
  const step = await stepStateOf(model, list);
  if (!step) return own;
  const isOutOfStep = step.missing + step.extra > 0 || step.isOutOfOrder || step.isUnknown;
  // A follower that nothing sorts is not expected to be in any other order than its source's.
  const isFlagged = own.keeper || own.duplicates || own.fault !== undefined ? own.needsAttention : false;
  return { ...own, step, needsAttention: isOutOfStep || isFlagged };
}

async function ownStateOf(model: KeptFile, given: List, runner: Runner): Promise<ListState> {
  try {
    const target = await toTarget(model, { list: given, picked: [] }, "person");
    const { list, keeper } = target;
    const { count, verdict } = list;
    if (isObjection(verdict) && !keeper) return { count, objection: verdict.reason, needsAttention: false };
    const findsDisorder = async (): Promise<boolean | undefined> => {
      if (keeper instanceof RuleKeeper && keeper.isInOrder) return false;
      if (count > MAX_SORTED) return keeper instanceof RuleKeeper ? true : undefined;
      if (keeper) return (await runner.run(keeper.problems())).some(({ kind }) => kind === "order" || kind === "rule");
      const plan = await planUnread(ACTIONS.sort, target, runner);
      // Sort may have a question first, as it does about dates that can be read two ways.
      return plan.refusal ? undefined : plan.isChanging;
    };
    const isUnsorted = await findsDisorder();
    const deduping = count <= MAX_DEDUPED ? await planUnread(ACTIONS.dedupe, target, runner) : undefined;
    const duplicates = deduping && (deduping.changes[0]?.outcomes[0]!.count ?? 0);
    const isFlagged = keeper !== undefined || !isEvidentlyNoList(list);
    const hasOwnOrder = keeper !== undefined || list.layout.convention !== undefined;
    return {
      count,
      keeper,
      isUnsorted,
      duplicates,
      sorts: isUnsorted ?? count > MAX_SORTED,
      needsAttention: (Boolean(duplicates) && isFlagged) || (hasOwnOrder && isUnsorted === true),
    };
  } catch (error) {
    if (error instanceof Refusal) return { count: 0, fault: error.message, needsAttention: true };
    throw error;
  }
}

/** A file may have a thousand lists, and parsing the result of each would take as long as a thousand commands. */
const MAX_READ_BACK_LENGTH = 10_000;

function planUnread<Shape extends Checks>(action: Action<Shape>, target: Target, runner: Runner): Promise<Plan> {
  const isEstimate = target.model.file.text.length > MAX_READ_BACK_LENGTH;
  return planAction<Shape, Target>(action, [{ ...target, isEstimate }], {}, runner);
}
