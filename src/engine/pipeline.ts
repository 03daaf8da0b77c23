import { groupBy } from "../core/groups";
import type { Runner } from "../core/work";
import type { ChoiceOptions } from "../document/choice/choice";
import type { Checked, Checks } from "../operations/checks";
import { Refusal } from "../text/refusal";
import type { Action } from "./actions/action";
import { prepare, type Operation, type Prepared } from "./prepare";
import type { Target } from "./targets";

/** What the editor, the program and the library each do in their own way when they run an action. */
export interface FrontEnd<Shape extends Checks, T extends Target> {
  /** The request came from rows of a tree. */
  readonly isAddressed?: boolean;
  /** The lists that the request means. */
  findTargets(options: ChoiceOptions): Promise<readonly T[]>;
  /** Asks for the arguments that were not given. */
  completeArguments?(targets: readonly T[], given: Checked<Shape>): Promise<Checked<Shape> & Pick<Target, "reading">>;
}

/** The checked edits of one file, and its first target. */
export interface FileChange<T extends Target> extends Prepared {
  readonly target: T;
}

/** An action with its lists and arguments settled. It can be prepared again after a refusal, if the user insists. */
export interface Job<T extends Target> {
  readonly targets: readonly T[];
  readonly operation: Operation<T>;
}

/** The first half of every request: finds the lists, lets the action refuse or narrow them, and completes the arguments. */
export async function settleJob<Shape extends Checks, T extends Target>(
  action: Action<Shape>,
  given: Checked<Shape>,
  frontEnd: FrontEnd<Shape, T>,
): Promise<Job<T>> {
  const { force, ...own } = given as Checked<Shape> & { readonly force?: boolean };
  const chosen = await frontEnd.findTargets(action.choice(given, frontEnd.isAddressed ?? false));
  const targets = action.narrow(chosen, given);
  if (action.isWholesale && targets.some(({ list, mandate }) => list.info.isGuess && mandate === "cursor"))
    throw new Refusal("It is only a guess that these are a list. Select the items that you mean.");
  const completed = await frontEnd.completeArguments?.(targets, own as Checked<Shape>);
  const args = completed ?? (own as Checked<Shape>);
  const job: Job<T> = {
    targets: completed?.reading ? targets.map((target) => ({ ...target, reading: completed.reading })) : targets,
    operation: (target, runner) => action.operate(target, args, runner),
  };
  return force ? forced(job) : job;
}

export function forced<T extends Target>(job: Job<T>): Job<T> {
  return { ...job, targets: job.targets.map((target) => ({ ...target, mandate: "forced" })) };
}

/** The second half: one checked change for each file. Nothing is written yet. */
export async function prepareJob<T extends Target>(
  { targets, operation }: Job<T>,
  runner: Runner,
): Promise<FileChange<T>[]> {
  const changes: FileChange<T>[] = [];
  for (const own of groupBy(targets, ({ model }) => model).values())
    changes.push({ target: own[0]!, ...(await prepare(own, operation, runner)) });
  return changes;
}
