// Holding the names of a follower against those of its source.

import { pluralFolder } from "../../conventions/translations";
import { groupBy } from "../../core/groups";
import { indexRange } from "../../core/indexes";
import { SourceFile } from "../../document/source-file";
import { List } from "../../list/list";
import { ignoredNames } from "./ignored-names";
import { nameTreeOf, type NameTree, type StepItem } from "./names";
import type { StepRule } from "./step-rules";

/** The items of one name, or of one key's plural forms, by what they have in common. In the order of their list. */
export type Groups = ReadonlyMap<string, readonly StepItem[]>;

/** One list of the follower, and the list of the source that it follows. */
export interface Level {
  /** The keys that lead to it from the rule's list. */
  readonly path: readonly string[];
  readonly own: Groups;
  readonly source: Groups;
  /** Absent where the follower has a plain value, or only deeper tables, in place of the source's mapping. */
  readonly list?: List;
  readonly sourceList?: List;
  /** The follower's item that holds it. */
  readonly holder?: StepItem;
}

export interface Comparison {
  readonly follower: SourceFile;
  readonly source: SourceFile;
  /** Outer ones first. */
  readonly levels: readonly Level[];
  /** The key that an empty follower needs in place of the source's locale. */
  readonly missingLocale?: StepItem;
  isIgnored(path: readonly string[]): boolean;
}

/** Unless `all` are wanted, lists with the very names of their source are left out. Refuses if either file lacks its list, or that cannot be read. */
export async function compareNames(
  follower: SourceFile,
  source: SourceFile,
  rule: StepRule,
  wanted: "differing" | "all" = "differing",
): Promise<Comparison> {
  const ignores = await ignoredNames(rule.ignore);
  const isIgnored = (path: readonly string[]): boolean =>
    ignores !== undefined && (ignores(path.at(-1)!) || (path.length > 1 && ignores(path.join("."))));
  const levels: Level[] = [];
  const pair = (own: NameTree, given: NameTree, path: readonly string[], holder?: StepItem): void => {
    const descend = (twin: StepItem | undefined, item: StepItem): void => {
      if (twin && (holdsNames(item) || holdsNames(twin)) && !isIgnored([...path, item.name]))
        pair(twin.inner ?? NO_NAMES, item.inner ?? NO_NAMES, [...path, item.name], twin);
    };
    const areSame =
      own.items.length === given.items.length && own.items.every(({ name }, at) => name === given.items[at]!.name);
    if (areSame && wanted === "differing") return given.items.forEach((item, at) => descend(own.items[at], item));
    const keyOf = pluralFolder(own.items.concat(given.items).map(({ name }) => name));
    const grouped = ({ items }: NameTree): Groups =>
      groupBy(
        ignores ? items.filter(({ name }) => !isIgnored([...path, name])) : items,
        ({ name }) => keyOf?.(name) ?? name,
      );
    const level = {
      path,
      own: grouped(own),
      source: keyOf || ignores ? grouped(given) : plainGroupsOf(given),
      list: own.list,
      sourceList: given.list,
      holder,
    };
    levels.push(level);
    level.source.forEach((items, key) => descend(level.own.get(key)?.[0], items[0]!));
  };
  const [own, given] = [
    await nameTreeOf(follower, rule.list, rule.deep),
    await nameTreeOf(source, rule.like.list, rule.deep),
  ];
  const [ownLocale, givenLocale] = [localeOf(own, follower), localeOf(given, source)];
  const missingLocale =
    givenLocale && own.items.length === 0 ? counterpartOf(givenLocale, source, follower) : undefined;
  if (givenLocale && (ownLocale || missingLocale))
    pair(ownLocale?.inner ?? NO_NAMES, givenLocale.inner ?? NO_NAMES, [], ownLocale);
  else pair(own, isFlatFormOf(own, given) ? { ...given, items: flattened(given) } : given, []);
  return { follower, source, levels, missingLocale, isIgnored };
}

const NO_NAMES: NameTree = { items: [] };

const plainGroups = new WeakMap<NameTree, Groups>();

/** Those of a source serve all its followers. */
function plainGroupsOf(tree: NameTree): Groups {
  if (!plainGroups.has(tree))
    plainGroups.set(
      tree,
      groupBy(tree.items, ({ name }) => name),
    );
  return plainGroups.get(tree)!;
}

/** A mapping of plural forms is one message, which another language may write as a plain string. */
function holdsNames({ inner }: StepItem): boolean {
  if (!inner?.items.length) return false;
  const hasOther = inner.items.some(({ name }) => name === "other");
  return !hasOther || pluralFolder(inner.items.map(({ name }) => name))?.("other") !== "";
}

/** Rails puts all of a file below its locale, which is another in each file. */
function localeOf({ items }: NameTree, file: SourceFile): StepItem | undefined {
  const [only, other] = items;
  return only && !other && LOCALE.test(only.name) && placeInPath(only.name, file) >= 0 ? only : undefined;
}

/** The source's locale, under the name that the follower's path has in its place. */
function counterpartOf(locale: StepItem, source: SourceFile, follower: SourceFile): StepItem | undefined {
  const name = partsOfPath(follower)[placeInPath(locale.name, source)] ?? "";
  return LOCALE.test(name) && name !== locale.name && locale.inner ? { ...locale, name } : undefined;
}

const LOCALE = /^[a-z]{2,3}(?:[-_][\w-]+)?$/;
/** From its end. */
const partsOfPath = ({ profile }: SourceFile): string[] => profile.path.split(/[/.]/).reverse();

function placeInPath(locale: string, file: SourceFile): number {
  const spelt = (text: string): string => text.toLowerCase().replaceAll("_", "-");
  return partsOfPath(file).map(spelt).indexOf(spelt(locale));
}

/** Whether a follower writes `menu.open` for what its source nests, as a file that cannot nest has to. */
function isFlatFormOf(own: NameTree, given: NameTree): boolean {
  if (!own.list || own.items.some(({ inner }) => inner) || !given.items.some(holdsNames)) return false;
  const { shape, family } = own.list!.layout.syntax;
  const nested = new Set(given.items.filter(holdsNames).map(({ name }) => name));
  const isDotted = ({ name }: StepItem): boolean => name.includes(".") && nested.has(name.split(".", 1)[0]!);
  const direct = new Set(given.items.map(({ name }) => name));
  return (
    ((shape === "lines" || own.list.info.kind === "entries") && family !== given.list?.layout.syntax.family) ||
    own.items.some((item) => isDotted(item) && !direct.has(item.name))
  );
}

function flattened({ items }: NameTree, prefix = ""): StepItem[] {
  return items.flatMap((item) =>
    item.inner?.items.length ? flattened(item.inner, `${prefix}${item.name}.`) : { ...item, name: prefix + item.name },
  );
}

/** The groups of `some` that `others` lacks. */
export function lacking(some: Groups, others: Groups): [key: string, items: readonly StepItem[]][] {
  const lacked: [string, readonly StepItem[]][] = [];
  some.forEach((items, key) => others.has(key) || lacked.push([key, items]));
  return lacked;
}

export interface Leaf {
  readonly path: readonly string[];
  readonly item: StepItem;
}

/** What people count of an item at `path`: itself, or all that its mapping holds. */
export function leavesOf(item: StepItem, path: readonly string[], comparison: Comparison): Leaf[] {
  if (!holdsNames(item)) return [{ path, item }];
  const { items } = item.inner!;
  const keyOf = pluralFolder(items.map(({ name }) => name)) ?? String;
  return Array.from(groupBy(items, ({ name }) => keyOf(name))).flatMap(([key, [first]]) =>
    comparison.isIgnored([...path, first!.name]) ? [] : leavesOf(first!, [...path, key], comparison),
  );
}

/**
 * For each slot of a level's list, the item that the source's order puts there; undefined if all are in their slots.
 * An item that the source lacks stays behind the one before it. None crosses what nothing may cross.
 */
export function orderOfSource({ list, own, source }: Level): Uint32Array | undefined {
  if (!list) return undefined;
  const ranks = new Array<number | undefined>(list.count);
  for (const [rank, key] of [...source.keys()].entries())
    for (const { index } of own.get(key) ?? []) if (index !== undefined) ranks[index] = rank;
  const order = indexRange(0, list.count);
  for (const { start, end } of list.enclosures()) {
    for (let item = start; item < end; item++) ranks[item] ??= item > start ? ranks[item - 1] : -1;
    order.subarray(start, end).sort((a, b) => ranks[a]! - ranks[b]! || a - b);
  }
  return order.some((item, slot) => item !== slot) ? order : undefined;
}
