// What Keep Sorted would write for a list, and what the list would then be.

import { indexArray, type Span } from "../core/indexes";
import type { Order } from "../core/ordering";
import type { Runner } from "../core/work";
import { changeOf, compose, type Change } from "../document/change";
import { checkStillParses } from "../document/check";
import { SourceFile } from "../document/source-file";
import { defaultOrderOf, type Target } from "../engine/targets";
import { isLinesToRules, isParsed } from "../formats/format";
import { List } from "../list/list";
import { forbidsRules } from "../list/meaning";
import { ListPath } from "../list/path";
import { conventionOf } from "../operations/conventional";
import type { Keeper } from "../operations/kept/keeper";
import { RuleKeeper } from "../operations/kept/rule-keeper";
import { AS_RULE, type SortSpec } from "../operations/sort-spec";
import { sorterFor } from "../operations/sorter";
import { globOf } from "../rules/globs";
import { KeptFile, standsFor } from "../rules/kept-file";
import type { WrittenRule } from "../rules/rules";
import { indentationAt, lineEnd, lineStart, nextLineStart } from "../text/lines";
import { Refusal } from "../text/refusal";
import { fixAll } from "./fix-all";

/** A rule keeps a list by its name. Without a name that lasts, markers keep the lines that it has now. */
export type Keeping = ByRule | ByMarkers;

interface ByRule {
  readonly by: "rule";
  readonly list: List;
  /** Absent for all the lines of the file. */
  readonly name: string | undefined;
}

interface ByMarkers {
  readonly by: "markers";
  readonly list: List;
  readonly lines: Span;
  comment(text: string): string;
}

export interface KeepingPlan {
  /** It holds the markers, if there are any. */
  readonly change: Change;
  /** The list afterwards. */
  readonly list: List;
  /** The line that begins the markers. */
  readonly marker?: string;
}

/** The options of keep-sorted for the orders that it has. */
const MARKER_OPTIONS: Partial<Record<Order, readonly string[]>> = {
  ordinal: [],
  ignoreCase: ["case=no"],
  natural: ["case=no", "numeric=yes"],
};
export const MARKER_ORDERS = Object.keys(MARKER_OPTIONS) as Order[];

/** How the list of a target can be kept. Refuses if it cannot. */
export async function keepingOf(target: Target): Promise<Keeping> {
  const {
    list,
    keeper,
    model: { file },
    asker,
  } = target;
  checkNotMarked(keeper);
  if (forbidsRules(list.verdict)) throw new Refusal(`A rule cannot keep this list sorted. ${list.verdict.reason}`);
  const named = keeper?.list ?? (await namedFormOf(file, list));
  if (named?.info.kind === "lines") return { by: "rule", list: named, name: undefined };
  const name = keeper ? keeper.name : named && (await file.nameOf(named));
  const isLasting = name !== undefined && (keeper || asker !== "person" || ListPath.parse(name).stem === name);
  return isLasting ? { by: "rule", list: named!, name } : markersFor(file, list);
}

/** The list that rules can name, and that has the very items of `list`. The imports are all named for any group of them. */
async function namedFormOf(file: SourceFile, list: List): Promise<List | undefined> {
  const { format, isOneList } = file.profile;
  if (list.info.isParsed) return list.count < list.layout.cells.count && list.isPart ? undefined : list;
  if (
    list.info.kind === "lines" &&
    isLinesToRules(format) &&
    (format.dialect.kind !== "code" || isOneList !== "never")
  ) {
    const whole = await file.lines();
    return whole.count === list.count ? whole : undefined;
  }
  const wider = (await file.namedLists()).find((each) => standsFor(each, list));
  return wider && (wider.count === list.count || !list.isPart) ? wider : undefined;
}

/** Refuses a list that markers keep, where a rule is to be made, changed or taken away. */
export function checkNotMarked(keeper: Keeper | undefined): void {
  if (keeper?.by === "markers")
    throw new Refusal("This list is kept sorted by its keep-sorted markers. Change or delete those instead.");
}

async function markersFor(file: SourceFile, list: List): Promise<ByMarkers> {
  const { text, profile } = file;
  const refusal = (why: string): Refusal =>
    new Refusal(
      `A rule needs a list with a name of its own, and keep-sorted markers cannot stand around this one: ${why}.`,
    );
  if (list.count === 0) throw refusal("it is empty");
  const [first, last] = [list.cell(0), list.cell(list.count - 1)];
  const { format } = isParsed(profile.format) ? (await file.outline(list.info)).languageAt(list.info) : profile;
  const {
    lineComments: [mark],
    blockComment,
  } = format.dialect;
  const [open, close] = mark === undefined ? (blockComment ?? []) : [mark];
  const comment = (words: string): string => [open, words, close].filter(Boolean).join(" ");
  const lines = { start: lineStart(text, first.start), end: lineEnd(text, last.end) };
  const sample = comment("keep-sorted start") + file.eol;
  const after = text.slice(0, lines.start) + sample + text.slice(lines.start);
  const isStrict = isParsed(format) && format.strictFault?.({ path: profile.path, before: text, after, added: sample });
  if (open === undefined || isStrict) throw refusal("the file has no comments");
  if (list.info.kind === "rows") throw refusal("they would break the table");
  if ((text.slice(lines.start, first.start) + text.slice(last.end, lines.end)).trim() !== "")
    throw refusal("its items do not have lines to themselves");
  return { by: "markers", list, lines, comment };
}

/** The order and the column that Sort means for a target, as a rule says them. */
export async function specMeant(target: Target, keeping: Keeping): Promise<SortSpec> {
  const { list, column, asker, keeper, model } = target;
  if (keeper instanceof RuleKeeper) return keeper.spec;
  const defaultOrder = defaultOrderOf(target);
  if (keeping.by === "rule" && conventionOf(keeping.list, {}, defaultOrder)) return { order: "convention" };
  const { items } = list.layout.syntax;
  const key = column && items.kind === "rows" ? { column: items.columns[column - 1]!.name || column } : undefined;
  const { order = "ordinal" } = await sorterFor(
    list,
    { key, locale: model.settings.locale, dates: target.dates },
    { asker, defaultOrder },
  );
  const isKnown = order !== "convention" && (keeping.by === "rule" || MARKER_ORDERS.includes(order));
  return { order: isKnown ? order : order === "numeric" ? "natural" : "ordinal", ...(key && { key }) };
}

/** Makes the fix that would follow the rule or the markers. Refuses if they would not hold. */
export async function planKeeping(
  model: KeptFile,
  keeping: Keeping,
  spec: SortSpec,
  runner: Runner,
): Promise<KeepingPlan> {
  if (keeping.by === "markers") return planMarkers(model, keeping, spec, runner);
  await sorterFor(keeping.list.readAs(spec), spec, AS_RULE);
  const name = keeping.name ?? model.file.profile.fileName;
  const ruled = new KeptFile(
    model.file,
    [...model.rules, { list: keeping.name, spec }],
    model.settings,
    model.following,
  );
  const { change } = (await fixAll(ruled, runner, (keeper) => keeper.name === name)).prepared;
  const keeper = (await ruled.withFile(change.result()).kept()).keepers.find((each) => each.name === name);
  return { change, list: keeper?.list ?? keeping.list };
}

async function planMarkers(
  model: KeptFile,
  { list, lines, comment }: ByMarkers,
  spec: SortSpec,
  runner: Runner,
): Promise<KeepingPlan> {
  const { file } = model;
  const marker = comment(["keep-sorted start", ...markerOptionsOf(list, spec)].join(" "));
  const indent = indentationAt(file.text, list.cell(0).bullet);
  const marking = changeOf(file, [
    { start: lines.start, end: lines.start, text: indent + marker + file.eol },
    { start: lines.end, end: lines.end, text: file.eol + indent + comment("keep-sorted end") },
  ]);
  if (isParsed(file.profile.format)) await checkStillParses(file, marking);
  const isOwn = ({ within }: Keeper): boolean => within?.start === nextLineStart(marking.result().text, lines.start);
  const keptIn = async (change: Change): Promise<List | undefined> =>
    (await model.withFile(change.result()).kept()).keepers.find(isOwn)?.list;
  if ((await keptIn(marking))?.count !== list.count)
    throw new Refusal("Between keep-sorted markers, these lines would not be read as the same items.");
  const { prepared } = await fixAll(model.withFile(marking.result()), runner, isOwn);
  const change = compose(file, marking, prepared.change);
  return { change, marker, list: (await keptIn(change))! };
}

function markerOptionsOf(
  list: List,
  { order = "ordinal", descending, unique, locale: _, ...others }: SortSpec,
): string[] {
  const ofOrder = MARKER_OPTIONS[order];
  if (!ofOrder || Object.values(others).some((value) => value !== undefined))
    throw new Refusal("This list needs keep-sorted markers, which do not have that order.");
  const hasBlocks = indexArray(0, list.count).some((item) => list.body(item).includes("\n"));
  const hasRepeats = new Set(list.values.toArray()).size < list.count;
  return [
    ...ofOrder,
    ...(descending ? ["order=desc"] : []),
    ...(hasBlocks ? ["block=yes"] : []),
    ...(hasRepeats && !unique ? ["remove_duplicates=no"] : []),
  ];
}

/** The rule for one list of the file at `path`. */
export function ruleFor(path: string, name: string | undefined, spec: SortSpec): WrittenRule {
  return { files: globOf(path), ...(name !== undefined && { list: name }), ...spec };
}
