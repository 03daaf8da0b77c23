import { contains, type Span } from "../core/indexes";
import { isLinesToRules, isParsed } from "../formats/format";
import { syntaxRefusal } from "../formats/outline";
import type { Reading } from "../list/layout";
import type { List } from "../list/list";
import type { Keeper } from "../operations/kept/keeper";
import { conflictRefusal } from "../text/conflicts";
import { quoted, Refusal, someOf } from "../text/refusal";
import { chooseLists, type Choice, type ChoiceOptions } from "./choice/choose";
import { soleList, type KeptFile } from "./kept-file";
import type { SourceFile } from "./source-file";

/** A list that a command acts on. */
export interface Target extends Choice {
  readonly model: KeptFile;
  readonly keeper?: Keeper;
  /** The column, from 1, whose header holds the cursor. */
  readonly column?: number;
}

export async function toTarget(
  model: KeptFile,
  list: List,
  picked: readonly number[],
  isSelected = false,
): Promise<Target> {
  const { file } = model;
  const conflict = file.conflictIn(list.info);
  // Without brackets, a list that seems to end with one side may go on past it.
  const isApart = conflict && file.isInOneSide(list.info) && (isSelected || list.layout.syntax.shape === "brackets");
  if (conflict && !isApart) throw conflictRefusal(file.text, conflict);
  if (list.info.fault) throw new Refusal(list.info.fault);
  const keeper = await model.keeperOf(list);
  const target = { model, list, picked, keeper };
  // Its rule may read the list in another way.
  return list.isPart ? target : widened(target);
}

/** The lists that cursors and selections mean. */
export async function targetsAt(
  model: KeptFile,
  selections: readonly Span[],
  options: ChoiceOptions,
): Promise<Target[]> {
  const isKeptWhole = (await model.kept()).keepers.some(({ by, list }) => by === "rule" && list.info.kind === "lines");
  const choices = await chooseLists(model.file, selections, { ...options, isKeptWhole });
  const isSelected = selections.some(({ start, end }) => end > start);
  const withColumn = (target: Target): Target => {
    const { items } = target.list.layout.syntax;
    const column =
      items.kind === "rows" ? items.columns.findIndex((cell) => selections.some((span) => contains(cell, span))) : -1;
    return column < 0 ? target : { ...target, column: column + 1 };
  };
  return Promise.all(choices.map(({ list, picked }) => toTarget(model, list, picked, isSelected).then(withColumn)));
}

/** The list called `name`, or without a name the file's only one. */
export async function namedList(file: SourceFile, name: string | undefined, reading?: Reading): Promise<List> {
  const { fileName, format } = file.profile;
  const isOwnName = (name ?? fileName) === fileName;
  const list =
    (name === undefined ? undefined : await file.listNamed(name)) ??
    (isOwnName && (name === undefined || isLinesToRules(format)) ? await soleList(file) : undefined);
  if (list) return list.readAs(reading);
  const lists = await file.namedLists();
  const sole = name === undefined ? soleOuterList(lists) : undefined;
  if (sole) return sole.readAs(reading);
  if (isOwnName && lists.length === 0 && !isParsed(format) && format.dialect.kind !== "code")
    return (await file.lines()).readAs(reading);
  const [error] = (await file.outline()).whole.found.errors.filter(({ unread }) => unread);
  if (error) throw syntaxRefusal(file.text, error);
  const shown = lists.filter(({ info }) => info.isShown);
  const known = someOf((shown.length > 0 ? shown : lists).map(({ info }) => info.name!));
  if (name !== undefined)
    throw new Refusal(`${fileName} has no list named ${quoted(name)}.${known && ` It has ${known}.`}`);
  const problem = lists.length > 1 ? "several lists" : "no list of strings";
  throw new Refusal(
    known ? `${fileName} has ${problem}. Name one with "list": ${known}.` : `${fileName} has no list with a name.`,
  );
}

/** In a file without a list of strings, the one mapping or table that it consists of. */
function soleOuterList(lists: readonly List[]): List | undefined {
  if (lists.some(({ info }) => info.isShown)) return undefined;
  const [first] = lists;
  const isWhole = first && lists.every(({ info }) => contains(first.info, info));
  return isWhole && (first.info.kind === "mapping" || first.info.kind === "rows") ? first : undefined;
}

/** A part of a kept-sorted list stands for all of it. */
export function widened<T extends Target>(target: T): T {
  const { list, keeper, picked } = target;
  if (!keeper || keeper.list === list) return target;
  return {
    ...target,
    list: keeper.list,
    picked: picked
      .map((item) => Math.min(keeper.list.count - 1, keeper.list.itemFrom(list.cell(item).tokenEnd)))
      .filter((item) => item >= 0),
  };
}

/** The targets, each kept-sorted list whole and once. */
export function wholeTargets<T extends Target>(targets: readonly T[]): T[] {
  return [...new Map(targets.map(widened).map((target) => [target.list, target])).values()];
}

/** Refuses what would take a kept-sorted list out of its order. */
export function checkUnordered({ keeper }: Target, action: string): void {
  if (!keeper) return;
  const by = keeper.by === "rule" ? `a rule (${keeper.description})` : "keep-sorted markers";
  throw new Refusal(`This list is kept sorted by ${by}, so you cannot ${action}.`);
}
