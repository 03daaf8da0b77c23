// Runs of declarations and of cases are in no outline, so they are looked for where the two sides' changes meet.

import { contains, indexArray, type Span } from "../../core/indexes";
import { Surroundings } from "../../document/choice/surroundings";
import type { SourceFile } from "../../document/source-file";
import { List } from "../../list/list";
import { isObjection } from "../../list/meaning";
import { itemNames } from "../../list/sameness";
import type { KeptFile } from "../../rules/kept-file";
import type { Edit } from "../../text/edits";
import { Owners } from "../owners";
import {
  allVersions,
  editedVersions,
  mapVersions,
  presentVersions,
  SIDES,
  type Side,
  type Versions,
} from "../versions";
import { changesInPlace } from "./in-place";

/** Beyond these a side has rewritten the file, and looking would be slow. */
const MAX_CHANGED_LINES = 2000;
const MAX_RUNS = 200;

/** The versions, made to agree where each side changed other declarations of one run, as in two bumps of versions. */
export async function mergeDeclarations(models: Versions<KeptFile>): Promise<Versions<KeptFile>> {
  const files = mapVersions(models, ({ file }) => file);
  if (!files.base || files.ours.profile.format.kind === "data" || files.ours.profile.isOneList === "always")
    return models;
  const edits: Record<Side, Edit[]> = { base: [], ours: [], theirs: [] };
  let [doneUpTo, tries] = [0, 0];
  for (const place of await meetingPlaces(mapVersions(files, ({ text }) => text))) {
    if (place.base!.start < doneUpTo) continue;
    if (++tries > MAX_RUNS) break;
    const { base, ours, theirs } = await allVersions(mapVersions(files, (file, side) => runAt(file, place[side]!)));
    const lists = base && ours && theirs && base.layout.open >= doneUpTo ? { base, ours, theirs } : undefined;
    const changes = lists && changesInPlace(lists);
    if (!changes || !(await areApart(lists, files))) continue;
    for (const side of SIDES) edits[side].push(...changes[side]);
    doneUpTo = lists.base.layout.close;
  }
  return editedVersions(models, edits);
}

/** Each line that one side changed in place, together with the next where the other side changed that. */
async function meetingPlaces(texts: Versions<string>): Promise<Versions<Span>[]> {
  const { diffArrays } = await import("diff");
  const lines = mapVersions(texts, (text) => text.split("\n"));
  const fatesIn = (side: Side): Fate[] =>
    fatesOf(diffArrays(lines.base!, lines[side]!, { maxEditLength: MAX_CHANGED_LINES }) ?? []);
  const fates = { base: fatesIn("base"), ours: fatesIn("ours"), theirs: fatesIn("theirs") };
  const starts = mapVersions(texts, (text) => [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)]);
  const changerOf = (line: number): Side | undefined => {
    const [own, other] = [fates.ours[line], fates.theirs[line]];
    return !own || !other || own.isChanged === other.isChanged ? undefined : own.isChanged ? "ours" : "theirs";
  };
  const startOf = (side: Side, baseLine: number): number => {
    const { line } = fates[side][baseLine]!;
    return starts[side]![line]! + Math.max(0, lines[side]![line]!.search(/\S/));
  };
  return indexArray(1, lines.base!.length)
    .filter((line) => changerOf(line - 1) && changerOf(line) && changerOf(line - 1) !== changerOf(line))
    .map((line) => mapVersions(texts, (_, side) => ({ start: startOf(side, line - 1), end: startOf(side, line) })));
}

/** What a side made of a line of the base. Undefined if it is gone, or was replaced with more or fewer lines. */
type Fate = { readonly line: number; readonly isChanged: boolean } | undefined;

function fatesOf(parts: readonly { added: boolean; removed: boolean; count: number }[]): Fate[] {
  let line = 0;
  return parts.flatMap(({ added, removed, count }, at) => {
    const first = line;
    if (!removed) line += count;
    const isThere = !removed || (parts[at + 1]?.added === true && parts[at + 1]!.count === count);
    return added
      ? []
      : indexArray(0, count).map((step) => (isThere ? { line: first + step, isChanged: removed } : undefined));
  });
}

/** The run of which a span touches two items. Like siblings that nobody declared are none, nor are the steps of a program. */
async function runAt(file: SourceFile, span: Span): Promise<List | undefined> {
  const cursor = { start: span.end, end: span.end };
  const around = await Surroundings.of(file, [cursor], {});
  if (around.outline.opaqueSpanAt(cursor)?.isText) return undefined;
  const holdsBoth = (list: List): boolean =>
    contains(list.info, span) && list.itemsAt({ start: span.start, end: span.end + 1 }).length === 2;
  const layout = around.neighbours(cursor)?.layout;
  const statements = layout && List.of(layout, { kind: "statements" });
  if (statements?.layout.naming && !isObjection(statements.verdict) && holdsBoth(statements)) return statements;
  return [...around.reached(cursor)].find((list) => !list.info.isGuess && holdsBoth(list));
}

/** Whether the runs have one owner and the same names, and nothing that one side changed uses what the other did. */
async function areApart(lists: Required<Versions<List>>, files: Versions<SourceFile>): Promise<boolean> {
  const owners = await allVersions(mapVersions(files, (file) => Owners.of(file)));
  const identities = mapVersions<List, string>(lists, (list, side) =>
    JSON.stringify([owners[side]!.of(list), itemNames(list, list.layout.naming).map(({ text }) => text)]),
  );
  if (new Set(presentVersions(identities)).size > 1) return false;
  const cellsChangedBy = (side: Side): Set<number> =>
    new Set(
      indexArray(0, lists.base.count)
        .filter((item) => lists[side].body(item) !== lists.base.body(item))
        .map((item) => lists.base.cellIndex(item)),
    );
  const [own, other] = [cellsChangedBy("ours"), cellsChangedBy("theirs")];
  return presentVersions<List>(lists)
    .flatMap(({ layout }) => layout.ties?.() ?? [])
    .every(({ first, second }) => !(own.has(first) && other.has(second)) && !(other.has(first) && own.has(second)));
}
