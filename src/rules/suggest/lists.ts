import { groupBy } from "../../core/groups";
import { overlaps } from "../../core/indexes";
import type { Order } from "../../core/ordering";
import type { Runner } from "../../core/work";
import type { List } from "../../list/list";
import { isObjection } from "../../list/meaning";
import { ordersFollowed } from "../../operations/kept/detect-order";
import type { KeptFile } from "../kept-file";

/** A list that is evidently kept in order, and that no rule keeps yet. */
export interface OrderedList {
  readonly path: string;
  /** Absent for a whole file. */
  readonly name?: string;
  readonly count: number;
  /** Those that it follows, the plainest first. */
  readonly orders: readonly Order[];
}

/** A shorter list may be in order by chance. */
export const MIN_ITEMS = 10;

export async function orderedListsOf(model: KeptFile, runner: Runner): Promise<OrderedList[]> {
  const { file } = model;
  if (file.conflicts.length > 0) return [];
  const blocks = (await file.markers()).lists.map(({ block }) => block.outer);
  const found: OrderedList[] = [];
  for (const [list, ...namesakes] of groupBy(
    await runner.wait(file.namedLists()),
    ({ info }) => info.path!.stem,
  ).values()) {
    const { info } = list!;
    // Another list of the file could take the name of this one tomorrow.
    const dependsOnPosition = namesakes.length > 0 || info.path!.withoutPositions !== info.name;
    if (dependsOnPosition || !isCandidate(list!) || blocks.some((block) => overlaps(block, info))) continue;
    const orders = (await model.keeperOf(list!)) ? [] : await ordersFollowed(list!, runner);
    const name = info.kind === "lines" ? undefined : info.name;
    if (orders.length > 0) found.push({ path: file.profile.path, name, count: list!.count, orders });
  }
  return found;
}

function isCandidate(list: List): boolean {
  const { kind, start, end, isShown } = list.info;
  if (end - start < 2 * MIN_ITEMS - 1 || !(kind === "mapping" || kind === "members" || isShown)) return false;
  if (list.count < MIN_ITEMS || list.info.fault || isObjection(list.verdict)) return false;
  // Short sections are in some order by chance.
  const pairs = list.count - list.sections().length;
  const hasLongSections = pairs >= MIN_ITEMS - 1 && 4 * pairs >= 3 * list.count;
  // Letters, numbers, dates and versions ascend since each was written after the last.
  const isName = (value: string): boolean => value.trim().length > 1 && !/^\W*v?\d/.test(value);
  const isAddress = (value: string): boolean => /^\d+(?:\.\d+){3}\b/.test(value);
  const names = new Set(list.values.toArray(0, 1000).filter((value) => isName(value) || isAddress(value)));
  return hasLongSections && 2 * names.size > Math.min(list.count, 1000);
}
