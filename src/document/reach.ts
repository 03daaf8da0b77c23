// The lists that are in no outline: those of a format's `Reach`, and the divided values of its members and elements.

import { groupBy } from "../core/groups";
import { contains, indexArray, shiftSpan, type Span } from "../core/indexes";
import type { Format } from "../formats/format";
import { pointerTo, type Scope } from "../formats/found";
import { textSpanOf } from "../formats/markup/element-items";
import { Outline } from "../formats/outline";
import { dividedValue, SETTINGS_VALUE, type Division } from "../formats/words/divided-value";
import { List } from "../list/list";
import { ListPath, uniquePaths } from "../list/path";
import { contentOf } from "../list/readings/contents";
import type { Source } from "../text/lines";
import type { Profile } from "./profile";

/** What is needed here of a `SourceFile`. */
interface OutlinedFile extends Source {
  readonly profile: Profile;
  outline(scope?: Scope): Promise<Outline>;
}

/** Those around a span, the innermost first. */
export function* reachedAt(file: OutlinedFile, outline: Outline, span: Span, declaredOnly = false): Iterable<List> {
  const holder =
    dividersOf(file, outline.languageAt(span).format) && outline.lists.findLast(({ info }) => contains(info, span));
  const [item] = holder && !holder.info.fault ? holder.itemsAt(span) : [];
  const divided = item === undefined ? undefined : dividedValueOf(file, outline, holder!, item);
  if (divided && contains(divided.info.cursorSpan!, span)) yield divided;
  yield* outline.reachedAt(span, declaredOnly);
}

/** The lists of data that are in no outline: values that run over several lines, and an element's children of several names. */
export function reachedInData(file: OutlinedFile, outline: Outline): List[] {
  const { format } = file.profile;
  if (format.dividesValues) return outline.lists.flatMap((list) => dividedValuesOf(file, outline, list));
  const runs = format.languageIds.startsWith("xml") ? outline.lists.filter(({ info }) => info.kind === "elements") : [];
  const stems = new Set(runs.flatMap(({ info }) => info.path?.stem ?? []));
  const byParent = groupBy([...stems], (stem) => stem.slice(0, stem.lastIndexOf("/")));
  const spans = new Set(outline.lists.map(({ info }) => `${info.start} ${info.end}`));
  return [...byParent]
    .flatMap(([parent, own]) => (own.length > 1 ? outline.reachedNamed(`${parent}/*`) : []))
    .filter(({ info }) => !spans.has(`${info.start} ${info.end}`));
}

function dividedValuesOf(file: OutlinedFile, outline: Outline, holder: List): List[] {
  if (holder.info.fault) return [];
  return indexArray(0, holder.count)
    .filter((item) => holder.body(item).includes("\n"))
    .flatMap((item) => dividedValueOf(file, outline, holder, item, (stem) => new ListPath(stem)) ?? []);
}

/** Those of one stem, with their numbers. */
export async function reachedNamed(file: OutlinedFile, stem: string): Promise<List[]> {
  const outline = await file.outline({ listsNamed: stem });
  if (!dividersOf(file, file.profile.format) || !stem.includes("/")) return outline.reachedNamed(stem);
  const holderStem = stem.slice(0, stem.lastIndexOf("/"));
  const unique = uniquePaths();
  const holders = (await file.outline({ listsNamed: holderStem })).lists.filter(
    ({ info }) => info.path?.stem === holderStem && !info.fault,
  );
  const divided = holders.flatMap((holder) =>
    indexArray(0, holder.count)
      .filter((item) => stemOfValue(holder, item) === stem)
      .flatMap((item) => dividedValueOf(file, outline, holder, item, unique) ?? []),
  );
  return [...divided, ...outline.reachedNamed(stem)];
}

/** What tells, by the stem of a value, how it may be divided. Undefined if no value of the file is. */
function dividersOf({ profile }: OutlinedFile, format: Format): ((stem: string) => Division | undefined) | undefined {
  if (format.dividesValues) return () => SETTINGS_VALUE;
  const declared = profile.conventions().filter(({ division }) => division);
  return declared.length > 0 ? (stem) => declared.find(({ lists }) => lists!.test(stem))?.division : undefined;
}

function stemOfValue({ info, values }: List, item: number): string {
  return pointerTo(info.path?.stem ?? "", info.kind === "elements" ? "text()" : values.item(item));
}

function dividedValueOf(
  file: OutlinedFile,
  outline: Outline,
  holder: List,
  item: number,
  pathOf?: (stem: string) => ListPath,
): List | undefined {
  const value = holder.info.kind === "elements" ? textOfElement(holder, item) : contentOf(holder, item);
  if (!value) return undefined;
  const language = outline.languageAt(value);
  const name = stemOfValue(holder, item);
  const division = dividersOf(file, language.format)?.(name);
  const found = division && dividedValue(file, value, name, division);
  return found && outline.toReached(found, language, pathOf?.(name));
}

function textOfElement(list: List, item: number): Span | undefined {
  const span = textSpanOf(list.token(item));
  return span && shiftSpan(span, list.cell(item).token);
}
