import type { Span } from "../core/indexes";
import type { Runner } from "../core/work";
import { sortTarget } from "../engine/actions/sorting";
import { targetsAt, type Target } from "../engine/targets";
import { isParsed } from "../formats/format";
import { isObjection } from "../list/meaning";
import { dedupe } from "../operations/duplicates";
import type { Outcome } from "../operations/rewrite";
import { checkMeaning } from "../operations/verdicts";
import { writeList } from "../operations/write/write";
import type { KeptFile } from "../rules/kept-file";
import { Refusal } from "../text/refusal";

export type Offer = "sort" | "dedupe" | "keepSorted";

/** Offers are made at every move of the cursor, so only for lists that take no time. */
const MAX_ITEMS = 2000;

/** The commands that would do something to the list at a cursor or a selection. A kept list has quick fixes instead. */
export async function offersAt(
  model: KeptFile,
  selection: Span,
  runner: Runner,
): Promise<{ target: Target; offers: Offer[] } | undefined> {
  const [found] = (await unlessRefused(() => targetsAt(model, [selection], {}))) ?? [];
  const target = found && { ...found, isInteractive: true };
  if (!target || target.keeper || target.list.count < 2 || target.list.count > MAX_ITEMS) return undefined;
  const { list } = target;
  if (isObjection(list.verdict)) return undefined;
  const { format, isOneList } = model.file.profile;
  // Lines of code are a list only to someone who asks.
  if (!list.info.isParsed && isOneList === "never" && (isParsed(format) || format.dialect.kind === "code"))
    return undefined;
  const changes = (outcome: () => Promise<Outcome>): Promise<boolean | undefined> =>
    unlessRefused(async () => {
      const { rewrite = {}, list: read = list } = await outcome();
      checkMeaning(read, rewrite, target.mandate);
      return (await runner.run(writeList(read, rewrite))).edits.length > 0;
    });
  const sorts = await changes(() => sortTarget(target, {}, runner));
  const offers: Offer[] = sorts ? ["sort"] : [];
  if (await changes(() => runner.run(dedupe(list, {})))) offers.push("dedupe");
  if (sorts !== undefined && list.info.name !== undefined && !list.isPart) offers.push("keepSorted");
  return { target, offers };
}

async function unlessRefused<T>(action: () => Promise<T>): Promise<T | undefined> {
  try {
    return await action();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
