import type { Work } from "../../core/work";
import { compose, prepareChange, type Change } from "../../files/change";
import { fixFile, unmatchedRefusal } from "../../files/fix";
import type { Keeper } from "../../operations/kept/keeper";
import type { Outcome } from "../../operations/rewrite";
import { counted, Refusal } from "../../text/refusal";
import { checkDecoded } from "../../workspace/guards";
import { showStatus } from "../../workspace/messages";
import { write } from "../../workspace/writer";
import type { Call, Result } from "./call";
import { isRevealed } from "./reveal";
import { restoreSelections } from "./selections";
import type { Snapshot, Target } from "./target";

export type Operation = (target: Target) => Outcome | Work<Outcome> | Promise<Outcome>;

/** What the status bar says. */
export interface Wording {
  readonly done: (count: number) => string;
  readonly idle: string;
}

export const removed = (noun: string, idle: string): Wording => ({
  done: (count) => `Removed ${counted(count, noun)}`,
  idle,
});

/** The checked edits of one document. */
export interface Prepared {
  readonly snapshot: Snapshot;
  readonly change: Change;
  readonly outcomes: readonly (Outcome & Target)[];
  readonly index?: number;
}

/** Carries out `operation` on every target, as one edit. */
export async function apply(
  call: Call,
  targets: readonly Target[],
  operation: Operation,
  wording: Wording,
): Promise<Result> {
  return commit(call, await prepare(call, targets, operation), wording);
}

/** As `apply`, for commands whose result has the index of an item. */
export async function applyForIndex(
  call: Call,
  targets: readonly Target[],
  operation: Operation,
  wording: Wording,
): Promise<Result> {
  const prepared = await prepare(call, targets, operation);
  const index = prepared[0]?.index;
  return { ...(await commit(call, prepared, wording)), ...(index !== undefined && { index }) };
}

export async function prepare(call: Call, targets: readonly Target[], operation: Operation): Promise<Prepared[]> {
  const prepared: Prepared[] = [];
  for (const snapshot of new Set(targets.map((target) => target.snapshot))) {
    await checkDecoded(snapshot.document, snapshot.model.file.text);
    const outcomes: (Outcome & Target)[] = [];
    for (const target of targets.filter((each) => each.snapshot === snapshot)) {
      const outcome = await operation(target);
      outcomes.push({ ...target, ...(Symbol.iterator in outcome ? await call.task.run(outcome) : outcome) });
    }
    const change = await prepareChange(snapshot.model.file, outcomes, call.task);
    prepared.push(await resorted(call, { snapshot, change, outcomes, index: outcomes[0]!.index }));
  }
  return prepared;
}

/** Follows a change with the fix of the kept-sorted lists that it may have put out of order. */
async function resorted(call: Call, prepared: Prepared): Promise<Prepared> {
  const { snapshot, change, outcomes } = prepared;
  const disturbed = outcomes.filter(({ keeper, resort, list }) => keeper && (resort || list.layout.syntax.blankLines));
  if (disturbed.length === 0) return prepared;
  const model = snapshot.model.withFile(change.result());
  const refusal = disturbed.some(({ keeper }) => keeper!.by === "markers") && (await unmatchedRefusal(model.file));
  if (refusal) throw refusal;
  // Keepers keep their places in the file's list of them, where an unnamed list has nothing else to go by.
  const places = (await snapshot.model.kept()).keepers.map((keeper) =>
    disturbed.some((outcome) => outcome.keeper === keeper),
  );
  const wanted = (await model.kept()).keepers.filter((_, at) => places[at]);
  const isWanted = (keeper: Keeper): boolean =>
    keeper.by === "markers"
      ? wanted.includes(keeper)
      : wanted.some(({ list }) => list.info.name === keeper.list.info.name);
  const fix = await fixFile(model, isWanted, call.task);
  if (fix.refusals.length > 0) throw new Refusal(fix.refusals[0]);
  const located = outcomes[0]!.resort?.locate;
  const keeper =
    located === undefined
      ? undefined
      : (await model.withFile(fix.change.result()).kept()).keepers[places.indexOf(true)];
  return {
    ...prepared,
    change: compose(snapshot.model.file, change, fix.change),
    index: keeper?.find(located!) ?? prepared.index,
  };
}

export async function commit(call: Call, prepared: readonly Prepared[], wording: Wording): Promise<Result> {
  const changing = prepared.filter(({ change }) => change.edits.length > 0);
  call.task.checkpoint();
  call.task.rest();
  if (changing.length === 0) {
    showStatus(wording.idle);
    return { changed: false };
  }
  const wasRevealed = changing.map(({ snapshot }) => snapshot.editor && isRevealed(snapshot.editor));
  await write(
    changing.map(({ snapshot, change }) => ({ ...snapshot, text: snapshot.model.file.text, edits: change.edits })),
  );
  changing.forEach((each, at) => {
    const { document, model, version } = each.snapshot;
    if (document.version !== version + 1) return;
    if (model.file.profile.language.loadReader)
      call.services.models.adopt(document, model.withFile(each.change.result()));
    restoreSelections(
      each.snapshot,
      each.change,
      each.outcomes.map(({ list }) => list),
      wasRevealed[at] ?? false,
    );
  });
  const [{ snapshot, outcomes, index }] = changing as [Prepared];
  if (call.addresses.length > 0 && index !== undefined && !outcomes[0]?.list.isPart) {
    call.tree.follow(snapshot.document.uri, outcomes[0]?.list.info.name, index);
  }
  showStatus(wording.done(changing.flatMap((each) => each.outcomes).reduce((sum, { count = 0 }) => sum + count, 0)));
  return { changed: true };
}
