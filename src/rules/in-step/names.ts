// The names of a list's items, in any format.

import { testOfOwnItems, XLIFF_UNITS } from "../../conventions/translations";
import { groupBy } from "../../core/groups";
import { firstIndexWhere, type Span } from "../../core/indexes";
import { namedList } from "../../document/named-list";
import { nestsByName } from "../../document/nesting";
import { SourceFile } from "../../document/source-file";
import { syntaxRefusal } from "../../formats/outline";
import { List } from "../../list/list";
import { itemNames } from "../../list/sameness";
import { lineEnd, lineNumber } from "../../text/lines";
import { Refusal } from "../../text/refusal";

/** An item, as a rule that keeps lists in step knows it. */
export interface StepItem {
  readonly name: string;
  /** The list that holds it, and its index there. A table that only its header nests in the list has none. */
  readonly list: List;
  readonly index?: number;
  /** Under a deep rule, the mapping that it holds. */
  readonly inner?: NameTree;
}

export interface NameTree {
  /** Absent for a file that has no item yet, and for a table that only the headers of deeper ones imply. */
  readonly list?: List;
  readonly items: readonly StepItem[];
}

/** Matches the end of a file that returns an empty array, as a new one of PHP does. The group is its inside. */
export const EMPTY_RETURN = /\nreturn (?:\[|array\()(\s*)[)\]];\s*$/d;

const trees = new WeakMap<SourceFile, Map<string, Promise<NameTree>>>();

/** The names of the list that a rule calls `name`. Refuses if the file lacks that list, or it cannot be read. */
export function nameTreeOf(file: SourceFile, name: string | undefined, isDeep = false): Promise<NameTree> {
  const known = trees.get(file) ?? new Map<string, Promise<NameTree>>();
  const key = JSON.stringify([name, isDeep]);
  const read = async (): Promise<NameTree> => {
    const [conflict] = file.conflicts;
    if (conflict) throw new Refusal(`There is a merge conflict on line ${lineNumber(file.text, conflict.start)}.`);
    const { lists, whole } = await file.outline();
    // A grammar of code fails on some sound text, and marks the lists that this concerns.
    const [error] = file.profile.format.kind === "data" ? whole.found.errors : [];
    if (error) throw syntaxRefusal(file.text, error);
    const list = name ? await namedList(file, name) : await wholeList(file);
    const { fileName } = file.profile;
    return list
      ? treeOf(list, isDeep ? lists : [], fileName)
      : { items: tablesBelow("", [], isDeep ? lists : [], fileName) };
  };
  trees.set(file, known);
  if (!known.has(key)) known.set(key, read());
  return known.get(key)!;
}

/**
 * No name, and the empty one, mean what the file as a whole is a list of: its messages, its keys or its lines.
 * Undefined for a file of translations that has none yet, and for a settings file with nothing above its tables.
 */
async function wholeList(file: SourceFile): Promise<List | undefined> {
  const outline = await file.outline();
  const lists = outline.lists.filter(({ info }) => outline.languageAt(info).format === file.profile.format);
  const { text, profile } = file;
  const fillsFile = ({ info }: List): boolean =>
    info.kind === "mapping" &&
    info.name === undefined &&
    /(?:^|\n)(?:export default|return|module\.exports =)[\s(]*$/.test(
      text.slice(Math.max(0, info.start - 40), info.start),
    );
  const whole =
    lists.find(({ info }) => info.kind === "entries") ??
    lists.find(({ info }) => info.kind === "elements" && XLIFF_UNITS.test(info.name ?? "")) ??
    lists.find(({ info }) => info.name === "") ??
    lists.find(fillsFile);
  if (whole && profile.isOneList !== "always") return whole;
  const hasNothing =
    profile.isOneList === "never" &&
    (profile.format.kind === "data" || profile.format.finders !== undefined) &&
    (lists.length === 0 || (nestsByName(lists[0]!) && lists[0]!.info.name!.startsWith("/")));
  if (
    hasNothing ||
    EMPTY_RETURN.test(text) ||
    lists.some(({ info }) => /^\/(?:resources|root|xliff)$/.test(info.name ?? "") && info.kind === "elements")
  )
    return undefined;
  const only = lists.filter(({ info }) => info.name !== undefined);
  return only.length === 1 && profile.isOneList === "never" ? only[0]! : namedList(file, undefined);
}

/** `lists` are those that may lie inside, in text order. */
function treeOf(list: List, lists: readonly List[], fileName: string): NameTree {
  if (list.info.fault) throw new Refusal(list.info.fault);
  const inner = mappingsByItem(list, lists);
  const isOwn = testOfOwnItems(list, fileName);
  const all = namesOf(list).map((name, index): StepItem => {
    const mapping = inner.size > 0 ? inner.get(index) : undefined;
    return { name, list, index, inner: mapping && treeOf(mapping, lists, fileName) };
  });
  const hasRows = list.layout.syntax.items.kind === "rows";
  const items =
    isOwn || hasRows ? all.filter(({ name, index }) => !isOwn?.(index!) && !(hasRows && name.trim() === "")) : all;
  const tables = nestsByName(list) ? tablesBelow(list.info.path!.stem, list.values.toArray(), lists, fileName) : [];
  return { list, items: tables.length > 0 ? [...items, ...tables] : items };
}

function namesOf(list: List): readonly string[] {
  const { naming, syntax } = list.layout;
  const values = list.values.toArray();
  if (syntax.items.kind === "members") return values;
  return itemNames(list, naming).map(({ text, isTrusted }, item) => {
    if (isTrusted || syntax.items.kind === "rows") return text.trim();
    const inCode = syntax.shape === "bullets" ? /^\**`([^`]+)`/.exec(list.token(item))?.[1] : undefined;
    return naming?.nameOf(values[item]!) ?? inCode ?? values[item]!;
  });
}

/** For each member whose value is a mapping, that mapping. */
function mappingsByItem(list: List, lists: readonly List[]): Map<number, List> {
  const found = new Map<number, List>();
  const { text, syntax, close } = list.layout;
  const firstFrom = (offset: number): number => firstIndexWhere(lists.length, (at) => lists[at]!.info.start >= offset);
  if (syntax.items.kind !== "members" || list.count === 0) return found;
  for (let at = firstFrom(list.cell(0).tokenEnd); at < lists.length && lists[at]!.info.start < close;) {
    const { kind, start } = lists[at]!.info;
    const item = list.itemFrom(start + 1);
    if (item === list.count) break;
    const { tokenEnd, bodyEnd } = list.cell(item);
    const isValue = start >= tokenEnd && !/[(<"',]/.test(text.slice(tokenEnd, start).replace(/(?:#|\/\/).*/g, ""));
    if (kind === "mapping" && isValue) found.set(item, lists[at]!);
    at = Math.max(at + 1, start >= tokenEnd ? firstFrom(bodyEnd) : 0);
  }
  return found;
}

/** The tables below the path `stem`, apart from those that are its `keys`. */
function tablesBelow(stem: string, keys: readonly string[], lists: readonly List[], fileName: string): StepItem[] {
  const below = lists.filter(({ info }) => info.path?.stem.startsWith(`${stem}/`));
  const stepOf = ({ info }: List): string => info.path!.stem.slice(stem.length + 1).split("/", 1)[0]!;
  const members = new Set(keys);
  return Array.from(groupBy(below, stepOf)).flatMap(([step, own]): StepItem | [] => {
    const name = step.replaceAll("~1", "/").replaceAll("~0", "~");
    const table = own.find(({ info }) => info.path!.stem === `${stem}/${step}`);
    if (members.has(name) || !own.some(({ layout }) => layout.syntax.shape === "lines")) return [];
    if (table && table.info.kind !== "mapping") return { name, list: table };
    const inner = table ? treeOf(table, own, fileName) : { items: tablesBelow(`${stem}/${step}`, [], own, fileName) };
    return { name, list: table ?? own[0]!, inner };
  });
}

/** The lists of a tree, the outer ones first. */
export function listsOf({ list, items }: NameTree): List[] {
  return [...(list ? [list] : []), ...items.flatMap(({ inner }) => (inner ? listsOf(inner) : []))];
}

/** Where an item has its name. */
export function spanOfName({ list, index }: StepItem): Span {
  const { text } = list.layout;
  const { token, tokenEnd } = index === undefined ? { token: list.info.start, tokenEnd: Infinity } : list.cell(index);
  return { start: token, end: Math.min(tokenEnd, lineEnd(text, token)) };
}
