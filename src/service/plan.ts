import type { DateReading } from "../core/dates";
import type { Runner } from "../core/work";
import type { Action, ActionReport } from "../engine/actions/action";
import { forced, prepareJob, settleJob, type FileChange, type Job } from "../engine/pipeline";
import { toTarget, type Target } from "../engine/targets";
import { messageFor } from "../engine/wording";
import type { Checked, Checks } from "../operations/checks";
import { checkResultLength } from "../text/limits";
import { DateRefusal, OrderRefusal, Refusal, unlessRefused } from "../text/refusal";

/** What a job would do, or why it would not. Prompts, previews and offers show the very plan that a command applies. */
export interface Plan<T extends Target = Target> {
  /** One for each file, with or without edits. None if it is refused. */
  readonly changes: readonly FileChange<T>[];
  readonly isChanging: boolean;
  /** What is said afterwards, or the reason of the refusal. */
  readonly message: string;
  readonly index?: number;
  readonly refusal?: Refusal;
  /** The ways to go on after the refusal, by the titles of their buttons. */
  readonly answers: ReadonlyMap<string, Job<T>>;
}

export type Presentation = Pick<Action, "wording" | "anyway"> & { readonly givesIndex?: boolean };

/** Works a job out, and writes nothing. */
export async function planJob<T extends Target>(
  job: Job<T>,
  { wording, anyway, givesIndex }: Presentation,
  runner: Runner,
): Promise<Plan<T>> {
  try {
    const changes = await prepareJob(job, runner);
    const isChanging = changes.some(({ change }) => change.edits.length > 0);
    const index = givesIndex ? changes[0]?.index : undefined;
    return { changes, isChanging, index, message: messageFor(changes, wording), answers: new Map() };
  } catch (error) {
    return refusedPlan(error, answersTo(error, job, anyway));
  }
}

/** The plan of an action on lists that are chosen already. */
export async function planAction<Shape extends Checks, T extends Target>(
  action: Action<Shape>,
  targets: readonly T[],
  args: Checked<Shape>,
  runner: Runner,
): Promise<Plan<T>> {
  return settleJob(action, args, { findTargets: async () => targets }).then(
    (job) => planJob(job, action, runner),
    (error: unknown) => refusedPlan<T>(error),
  );
}

/** The same target, but for the other list that its cursor may have meant. */
export async function nearChoiceOf<T extends Target>(target: T): Promise<T | undefined> {
  const { model, other, asker } = target;
  const near = other && (await unlessRefused(() => toTarget(model, { list: other, picked: [] }, asker)));
  const unplaced = { other: undefined, place: undefined, column: undefined };
  return near && { ...target, ...near, ...unplaced, mandate: near.keeper ? "ruled" : "cursor" };
}

function refusedPlan<T extends Target>(error: unknown, answers = new Map<string, Job<T>>()): Plan<T> {
  if (!(error instanceof Refusal)) throw error;
  return { changes: [], isChanging: false, message: error.reason, refusal: error, answers };
}

function answersTo<T extends Target>(refusal: unknown, job: Job<T>, anyway: string | undefined): Map<string, Job<T>> {
  const withDates = (dates: DateReading): Job<T> => ({
    ...job,
    targets: job.targets.map((target) => ({ ...target, dates })),
  });
  if (refusal instanceof DateRefusal)
    return new Map([
      ["Day First", withDates("dayFirst")],
      ["Month First", withDates("monthFirst")],
    ]);
  return new Map(refusal instanceof OrderRefusal && anyway ? [[anyway, forced(job)]] : []);
}

/** What an action has to tell, if it is one that changes nothing. */
export async function reportOn<Shape extends Checks>(
  action: Action<Shape>,
  targets: readonly Target[],
  args: Checked<Shape>,
  runner: Runner,
): Promise<ActionReport | undefined> {
  const report = await action.report?.(targets, args, runner);
  if (report) checkResultLength(report.text.length);
  return report;
}
