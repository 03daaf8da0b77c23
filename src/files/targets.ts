import type { Span } from "../core/indexes";
import { isParsed } from "../formats/format";
import { syntaxRefusal } from "../formats/outline";
import type { List } from "../list/list";
import type { Keeper } from "../operations/kept/keeper";
import { conflictRefusal } from "../text/conflicts";
import { quoted, Refusal } from "../text/refusal";
import { chooseLists, type Choice, type ChoiceOptions } from "./choose";
import { soleList, type KeptFile } from "./kept-file";
import { SourceFile } from "./source-file";

/** A list that a command acts on. */
export interface Target extends Choice {
  readonly model: KeptFile;
  readonly keeper?: Keeper;
}

const NAMES_IN_MESSAGE = 6;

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
  return { model, list, picked, keeper: await model.keeperOf(list) };
}

/** The lists that cursors and selections mean. */
export async function targetsAt(
  model: KeptFile,
  selections: readonly Span[],
  options: ChoiceOptions,
): Promise<Target[]> {
  const isKeptWhole =
    model.file.profile.isOneList === "always" && (await model.kept()).keepers.some(({ by }) => by === "rule");
  const choices = await chooseLists(model.file, selections, { ...options, isKeptWhole });
  return Promise.all(
    choices.map(({ list, picked }) =>
      toTarget(
        model,
        list,
        picked,
        selections.some(({ start, end }) => end > start),
      ),
    ),
  );
}

/** The list called `name`, or without a name the file's only one. */
export async function namedList(file: SourceFile, name: string | undefined, group?: boolean): Promise<List> {
  const { fileName, format, isOneList } = file.profile;
  const isText = isOneList !== "never" || (!isParsed(format) && format.dialect.kind !== "code");
  if (isText && group && !file.profile.group && (name ?? fileName) === fileName) {
    return new SourceFile(file.text, file.eol, { ...file.profile, group }).lines();
  }
  const lists = await file.namedLists();
  const list = name === undefined ? soleList(file, lists) : lists.find(({ info }) => info.name === name);
  if (list) return list;
  if (isText && lists.length === 0 && (name ?? fileName) === fileName) return file.lines();
  const [error] = (await file.outline()).errors.filter(({ unread }) => unread);
  if (error) throw syntaxRefusal(file.text, error);
  const names = lists.filter(({ info }) => info.isShown).map(({ info }) => quoted(info.name!));
  const known = names.slice(0, NAMES_IN_MESSAGE).join(", ") + (names.length > NAMES_IN_MESSAGE ? ", …" : "");
  if (name !== undefined)
    throw new Refusal(`${fileName} has no list named ${quoted(name)}.${known && ` It has ${known}.`}`);
  throw new Refusal(
    known ? `${fileName} has several lists. Name one with "list": ${known}.` : `${fileName} has no list with a name.`,
  );
}

/** A part of a kept-sorted list stands for all of it. */
export function widened<T extends Target>(target: T): T {
  const { list, keeper, picked } = target;
  if (!keeper || keeper.list === list) return target;
  return { ...target, list: keeper.list, picked: picked.map((item) => keeper.list.itemFrom(list.cell(item).tokenEnd)) };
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
