import type { Runner } from "../core/work";
import { sortTarget } from "../engine/actions/sorting";
import { toTarget } from "../engine/targets";
import type { List } from "../list/list";
import { isObjection } from "../list/meaning";
import { dedupe } from "../operations/duplicates";
import type { Keeper } from "../operations/kept/keeper";
import { RuleKeeper } from "../operations/kept/rule-keeper";
import { movesItems } from "../operations/rewrite";
import type { KeptFile } from "../rules/kept-file";
import { Refusal } from "../text/refusal";

/** What a person wants to know of a list at a glance. */
export interface ListState {
  readonly count: number;
  readonly keeper?: Keeper;
  /** Why it cannot be changed. */
  readonly fault?: string;
  /** Why its order may matter. */
  readonly objection?: string;
  /** Whether Sort would move something, and how many items Remove Duplicates would take. Undefined if not known. */
  readonly isUnsorted?: boolean;
  readonly duplicates?: number;
  /** It cannot be read, has duplicates, or is not in the order of its rule or its tool. */
  readonly needsAttention: boolean;
}

/** A state is worked out at every change, so not for longer lists. */
const MAX_DEDUPED = 200_000;
const MAX_SORTED = 20_000;

export async function stateOf(model: KeptFile, given: List, runner: Runner): Promise<ListState> {
  try {
    const target = { ...(await toTarget(model, given, [])), isInteractive: true };
    const { list, keeper } = target;
    const { count, verdict } = list;
    if (isObjection(verdict) && !keeper) return { count, objection: verdict.reason, needsAttention: false };
    const findsDisorder = async (): Promise<boolean | undefined> => {
      if (keeper instanceof RuleKeeper && keeper.isInOrder) return false;
      if (count > MAX_SORTED) return keeper instanceof RuleKeeper ? true : undefined;
      if (keeper) return (await runner.run(keeper.problems())).some(({ kind }) => kind === "order" || kind === "rule");
      return movesItems((await sortTarget(target, {}, runner)).rewrite ?? {});
    };
    // Sort may have a question first, as it does about dates that can be read two ways.
    const isUnsorted = await findsDisorder().catch((error: unknown) =>
      error instanceof Refusal ? undefined : Promise.reject(error),
    );
    const duplicates = count <= MAX_DEDUPED ? ((await runner.run(dedupe(list, {}))).count ?? 0) : undefined;
    const hasOwnOrder = keeper !== undefined || list.layout.convention !== undefined;
    return {
      count,
      keeper,
      isUnsorted,
      duplicates,
      needsAttention: Boolean(duplicates) || (hasOwnOrder && isUnsorted === true),
    };
  } catch (error) {
    if (error instanceof Refusal) return { count: 0, fault: error.message, needsAttention: true };
    throw error;
  }
}
