import type { DateReading } from "../core/dates";
import { contains, type Span } from "../core/indexes";
import type { Order } from "../core/ordering";
import type { Choice, ChoiceOptions } from "../document/choice/choice";
import { chooseLists } from "../document/choice/choose";
import { isObjection } from "../list/meaning";
import type { Keeper } from "../operations/kept/keeper";
import type { Asker } from "../operations/sort-spec";
import type { Mandate } from "../operations/verdicts";
import type { KeptFile } from "../rules/kept-file";
import { conflictRefusal } from "../text/conflicts";
import { quoted, Refusal } from "../text/refusal";

/** A list that a command acts on. */
export interface Target extends Choice {
  readonly model: KeptFile;
  readonly keeper?: Keeper;
  readonly mandate: Mandate;
  /** For a person the default order is `convention`, and for a program `ordinal`. */
  readonly asker: Asker;
  /** The title of the reading that a person has picked for what they typed. */
  readonly reading?: string;
  /** Its result is not read back, since it will never be written. */
  readonly isEstimate?: boolean;
  /** How the user has said to read its dates. */
  readonly dates?: DateReading;
  /** The column, from 1, whose header holds the cursor. */
  readonly column?: number;
}

export async function toTarget(model: KeptFile, choice: Choice, asker: Asker, isSelected = false): Promise<Target> {
  const { list } = choice;
  const { file } = model;
  const conflict = file.conflictIn(list.info);
  // Without brackets, a list that seems to end with one side may go on past it.
  const isApart = conflict && file.isInOneSide(list.info) && (isSelected || list.layout.syntax.shape === "brackets");
  if (conflict && !isApart) throw conflictRefusal(file.text, conflict);
  if (list.info.fault) throw new Refusal(list.info.fault);
  const keeper = await model.keeperOf(list);
  const target: Target = { ...choice, model, asker, keeper, mandate: keeper ? "ruled" : "chosen" };
  // Its rule may read the list in another way.
  return list.isPart ? target : widened(target);
}

/** The lists that cursors and selections mean. */
export async function targetsAt(
  model: KeptFile,
  selections: readonly Span[],
  options: ChoiceOptions,
  asker: Asker,
): Promise<Target[]> {
  const isKeptWhole = (await model.kept()).keepers.some(({ by, list }) => by === "rule" && list.info.kind === "lines");
  const choices = await chooseLists(model.file, selections, {
    ...options,
    aim: asker === "person" ? options.aim : undefined,
    isKeptWhole,
  });
  const isSelected = selections.some(({ start, end }) => end > start);
  const withColumn = (target: Target): Target => {
    const { items } = target.list.layout.syntax;
    const column =
      items.kind === "rows" ? items.columns.findIndex((cell) => selections.some((span) => contains(cell, span))) : -1;
    return column < 0 ? target : { ...target, column: column + 1 };
  };
  const targets = await Promise.all(choices.map((choice) => toTarget(model, choice, asker, isSelected)));
  const isMeant = ({ keeper }: Target): boolean => keeper !== undefined || (isSelected && !options.picksOnly);
  return targets.map((target) => withColumn(isMeant(target) ? target : { ...target, mandate: "cursor" }));
}

/** Refuses a list that nobody has named, and that is only a file's one list by chance, if its order may matter. */
export function checkUnnamed({ list, keeper }: Target): void {
  const { verdict, info } = list;
  if (keeper || !isObjection(verdict) || !info.isParsed || info.kind === "rows" || info.name === "") return;
  throw new Refusal(
    `No list was named, and the file's only one is ${quoted(info.name!)}. ${verdict.reason} Name it if you mean it.`,
  );
}

export function defaultOrderOf({ model, asker }: Target): Order {
  return model.settings.defaultOrder ?? (asker === "person" ? "convention" : "ordinal");
}

/** A part of a kept-sorted list stands for all of it. */
export function widened<T extends Target>(target: T): T {
  const { list, keeper, picked } = target;
  if (!keeper || keeper.list === list) return target;
  return {
    ...target,
    list: keeper.list,
    place: undefined,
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
