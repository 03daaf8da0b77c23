import { groupBy } from "../core/groups";
import type { Span } from "../core/indexes";
import type { List } from "../list/list";
import type { KeptFile } from "../rules/kept-file";
import { counterpartsIn, spanOfKept } from "./counterparts";
import { decide } from "./decisions";
import { namedItems } from "./named-items";
import { mapVersions, type Versions } from "./versions";

/** Something that is wrong with a merge that has no conflict. */
export interface Defect {
  readonly reason: string;
  /** The text of the base in which it arose; absent if that is not known. */
  readonly inBase?: Span;
}

/** Reads the result of a merge back: it must parse, and hold each name as often as it should. */
export async function defectsOf(models: Versions<KeptFile>, merged: KeptFile): Promise<Defect[]> {
  const errorCount = async ({ file }: KeptFile): Promise<number> => (await file.outline()).errors.length;
  if ((await errorCount(merged)) > (await errorCount(models.ours)) + (await errorCount(models.theirs)))
    return [{ reason: "Together, the changes of both sides make a syntax error." }];
  return [...(await keptListDefects(models, merged)), ...(await repeatedKeys(models, merged))];
}

const RIVALS = "Both sides changed one item of a list.";

async function keptListDefects(models: Versions<KeptFile>, merged: KeptFile): Promise<Defect[]> {
  const results = await counterpartsIn({ ours: models.ours, theirs: merged });
  const resultOf = new Map(results.map(({ ours, theirs }) => [ours.keeper, theirs.keeper.list]));
  return (await counterpartsIn(models)).flatMap((placed) => {
    const result = resultOf.get(placed.ours.keeper);
    const lists = mapVersions(placed, ({ keeper }) => keeper.list);
    if (!result || holdsEachName(lists, result)) return [];
    return { reason: RIVALS, inBase: placed.base && spanOfKept(placed.base.keeper) };
  });
}

/** Where both sides changed an item that neither removed, the merge of lines has found the changes to lie apart. */
function holdsEachName(lists: Versions<List>, result: List): boolean {
  const { merged: held, ...items } = namedItems(lists, result);
  const counts = groupBy(held, ({ name }) => name);
  for (const { items: namesakes, merged } of decide(items)) {
    const { base, ours, theirs } = namesakes;
    const { name } = [...base, ...ours, ...theirs][0]!;
    const isEverywhere = [base, ours, theirs].every((each) => each.length === base.length && each[0]?.name === name);
    if (!merged && !isEverywhere) return false;
    if ((counts.get(name)?.length ?? 0) !== (merged ?? base).length) return false;
    counts.delete(name);
  }
  return counts.size === 0;
}

/** In any mapping, kept sorted or not, a key that the result has twice and neither side does. */
async function repeatedKeys(models: Versions<KeptFile>, merged: KeptFile): Promise<Defect[]> {
  const repeatsIn = async ({ file }: KeptFile): Promise<{ list: string | undefined; key: string }[]> =>
    (await file.outline()).lists.flatMap((list) => {
      if (list.info.kind !== "mapping") return [];
      const keys = groupBy(list.identities(), (identity) => identity);
      return [...keys].flatMap(([key, { length }]) => (length > 1 ? { list: list.info.name, key } : []));
    });
  const repeats = await repeatsIn(merged);
  if (repeats.length === 0) return [];
  const known = new Set([...(await repeatsIn(models.ours)), ...(await repeatsIn(models.theirs))].map(({ key }) => key));
  const oldLists = groupBy((await models.base?.file.outline())?.lists ?? [], ({ info }) => info.name);
  return repeats
    .filter(({ key }) => !known.has(key))
    .map(({ list }) => ({ reason: RIVALS, inBase: list === undefined ? undefined : oldLists.get(list)?.[0]!.info }));
}
