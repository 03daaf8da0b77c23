import { groupBy } from "../../core/groups";
import type { Role } from "../plan";
import { SIDES, type Side, type Versions } from "../versions";
import { allParts, isRelease, isUnreleased, isVersioned, keyOf, outlineOfFile, textOf, type Part } from "./outline";

/** Thrown where the two sides' changes cannot stand together. */
class Clash extends Error {}

type Parts = Required<Versions<readonly Part[]>>;

interface Context {
  /** Which sides have a release that the base lacks. */
  readonly hasReleased: Readonly<Record<Role, boolean>>;
  readonly isUnreleased: boolean;
  /** The blank lines that the file has between two kinds of parts. */
  readonly usualGaps: ReadonlyMap<string, string>;
}

/**
 * Merges a changelog by its sections and entries. Those that both sides added at one place stand there with ours first,
 * and an entry stays under the heading that its author gave it. Undefined if a person has to decide: where both sides
 * changed one entry, both made a release, or one released the very section that the other added to.
 */
export function mergeChangelog(texts: Required<Versions<string>>): string | undefined {
  const [base, ours, theirs] = SIDES.map((side) => outlineOfFile(texts[side])) as [Part, Part, Part];
  const versionsIn = (root: Part): Part[] => Array.from(allParts(root), ({ part }) => part).filter(isVersioned);
  const known = new Set(versionsIn(base).map(keyOf));
  const [ownNew, otherNew] = [ours, theirs].map((root) =>
    versionsIn(root).filter((part) => !known.has(keyOf(part))),
  ) as [Part[], Part[]];
  const identityOf = (part: Part): string => (isRelease(part) ? textOf(part).trim() : keyOf(part));
  const hasOwn = (some: Part[], others: Part[]): boolean =>
    some.some((part) => !others.some((other) => identityOf(other) === identityOf(part)));
  if (hasOwn(ownNew, otherNew) && hasOwn(otherNew, ownNew)) return undefined;
  const context = {
    hasReleased: { ours: ownNew.some(isRelease), theirs: otherNew.some(isRelease) },
    isUnreleased: false,
    usualGaps: usualGapsOf([base, theirs, ours]),
  };
  try {
    const merged = {
      ...ours,
      parts: mergeParts({ base: base.parts, ours: ours.parts, theirs: theirs.parts }, context),
    };
    const endOf = (side: Side): string => texts[side].slice(texts[side].trimEnd().length);
    const text = textOf(merged).trimEnd() + endOf(endOf("ours") === endOf("base") ? "theirs" : "ours");
    return isSound(outlineOfFile(text), merged, { base, ours, theirs }) ? text : undefined;
  } catch (error) {
    if (error instanceof Clash) return undefined;
    throw error;
  }
}

/** By key, with a number for each repeat. A repeated heading keeps the number under which the base has its entries. */
function byKey(parts: readonly Part[], base: ReadonlyMap<string, Part> = new Map()): Map<string, Part> {
  const ids = new Map<Part, string>();
  for (const [key, namesakes] of groupBy(parts, keyOf)) {
    const free = namesakes.map((_, at) => `${at} ${key}`);
    for (const part of namesakes.length > 1 ? namesakes : []) {
      const entries = new Set(part.parts.map(keyOf));
      const at =
        entries.size > 0 ? free.findIndex((id) => base.get(id)?.parts.some((entry) => entries.has(keyOf(entry)))) : -1;
      if (at >= 0) ids.set(part, free.splice(at, 1)[0]!);
    }
    for (const part of namesakes) if (!ids.has(part)) ids.set(part, free.shift()!);
  }
  return new Map(parts.map((part) => [ids.get(part)!, part]));
}

/** What one side has put among the parts of the base. A place is even before a part, and odd in its stead. */
function newKeysByPlace(base: readonly string[], side: readonly string[]): Map<number, string[]> {
  const places = new Map(base.map((key, at) => [key, at]));
  const added = new Map<number, string[]>();
  let [last, pending]: [number, string[]] = [-1, []];
  for (const key of [...side, undefined]) {
    const at = key === undefined ? base.length : places.get(key);
    if (at === undefined) pending.push(key!);
    if (at === undefined) continue;
    if (at < last) throw new Clash();
    if (pending.length > 0) added.set(2 * (last + 1) + Number(at > last + 1), pending);
    [last, pending] = [at, []];
  }
  return added;
}

const joined = (parts: readonly Part[]): string => parts.map(textOf).join("");

function mergeParts(parts: Parts, context: Context): readonly Part[] {
  if (joined(parts.theirs) === joined(parts.base) || joined(parts.theirs) === joined(parts.ours)) return parts.ours;
  if (joined(parts.ours) === joined(parts.base)) return parts.theirs;
  const base = byKey(parts.base);
  const [ours, theirs] = [byKey(parts.ours, base), byKey(parts.theirs, base)];
  const oldKeys = [...base.keys()];
  const [ownNew, otherNew] = [newKeysByPlace(oldKeys, [...ours.keys()]), newKeysByPlace(oldKeys, [...theirs.keys()])];
  const partOf = (key: string): Part => ours.get(key) ?? theirs.get(key)!;
  checkNewParts(
    [...ownNew.values()]
      .flat()
      .filter((key) => !theirs.has(key))
      .map(partOf),
    [...otherNew.values()]
      .flat()
      .filter((key) => !ours.has(key))
      .map(partOf),
  );
  const keys = new Set<string>();
  // What each side has in place of the run of parts that it removed last.
  const successors: Record<Role, string> = { ours: "", theirs: "" };
  for (let place = 0; place <= 2 * oldKeys.length; place++) {
    const [own, other] = [ownNew.get(place) ?? [], otherNew.get(place) ?? []];
    for (const key of inOneRow(own, other, partOf)) keys.add(key);
    if (place % 2 === 0) continue;
    const key = oldKeys[(place - 1) / 2]!;
    successors.ours = ours.has(key) ? "" : own.join() || successors.ours;
    successors.theirs = theirs.has(key) ? "" : other.join() || successors.theirs;
    if (!ours.has(key) && !theirs.has(key) && successors.ours !== successors.theirs) throw new Clash();
    keys.add(key);
  }
  const merged = [...keys].flatMap((key) => mergePart(base.get(key), ours.get(key), theirs.get(key), context) ?? []);
  return withGaps(inOrderOfKinds(merged, parts), parts, context);
}

/** An entry below a heading would belong to that. Links that end a section in every version go on doing so. */
function inOrderOfKinds(merged: readonly Part[], versions: Parts): Part[] {
  const endsInItsLinks = (parts: readonly Part[]): boolean =>
    parts.every(({ kind }, at) => kind === "link" || parts[at - 1]?.kind !== "link");
  const areLinksLast = SIDES.every((side) => endsInItsLinks(versions[side]));
  const firstHeading = merged.findIndex(({ kind }) => kind === "heading");
  const rankOf = ({ kind }: Part, at: number): number =>
    kind === "link" && areLinksLast ? 2 : firstHeading < 0 || at < firstHeading || kind === "entry" ? 0 : 1;
  return [0, 1, 2].flatMap((rank) => merged.filter((part, at) => rankOf(part, at) === rank));
}

/** The new parts of both sides for one place. One that both have keeps its place among the parts of each. */
function inOneRow(own: readonly string[], other: readonly string[], partOf: (key: string) => Part): string[] {
  const [inOwn, inOther] = [new Set(own), new Set(other)];
  const [ownOnly, otherOnly] = [own.filter((key) => !inOther.has(key)), other.filter((key) => !inOwn.has(key))];
  if (ownOnly.length === 0 || otherOnly.length === 0) return [...(ownOnly.length === 0 ? other : own)];
  // A paragraph may be about the entries below it.
  if ([...ownOnly, ...otherOnly].some((key) => partOf(key).kind === "prose")) throw new Clash();
  if (isUnreleased(partOf(otherOnly[0]!))) return [...other, ...ownOnly];
  const before = new Map<string, string[]>();
  let waiting: string[] = [];
  for (const key of other) {
    if (inOwn.has(key)) before.set(key, waiting);
    waiting = inOwn.has(key) ? [] : [...waiting, key];
  }
  return [...own.flatMap((key) => [...(before.get(key) ?? []), key]), ...waiting];
}

/** With fewer words, two entries may be alike by chance. */
const MIN_TELLING_WORDS = 5;
const MAX_COMPARISONS = 250_000;

/** Two wordings of one entry, as after a cherry-pick, are for a person to choose between. So are two targets of one link. */
function checkNewParts(own: readonly Part[], other: readonly Part[]): void {
  if (own.length * other.length > MAX_COMPARISONS) throw new Clash();
  const marksOf = ({ kind, text }: Part): { label?: string; words: Set<string> } => ({
    label: kind === "link" ? text.slice(0, text.indexOf(": ")).toLowerCase() : undefined,
    words: new Set(kind === "entry" ? text.toLowerCase().match(/[\p{L}\p{N}]+/gu) : []),
  });
  // One word in ten may differ, as a typo does.
  const holds = (all: Set<string>, some: Set<string>): boolean =>
    some.size >= MIN_TELLING_WORDS &&
    [...some].filter((word) => !all.has(word) && /^\D+$/.test(word)).length <= some.size / 10 &&
    [...some].every((word) => all.has(word) || /^\D+$/.test(word));
  const others = other.map(marksOf);
  for (const { label, words } of own.map(marksOf))
    if (others.some((each) => (label && label === each.label) || holds(words, each.words) || holds(each.words, words)))
      throw new Clash();
}

/** Undefined if it goes. */
function mergePart(
  base: Part | undefined,
  ours: Part | undefined,
  theirs: Part | undefined,
  context: Context,
): Part | undefined {
  const present = ours ?? theirs;
  if (!present || (!base && !(ours && theirs))) return present;
  const isChanged = base !== undefined && textOf({ ...present, gap: "" }) !== textOf({ ...base, gap: "" });
  if (!ours || !theirs) {
    if (!isChanged) return undefined;
    // A release takes the subsections with it, and the other side's new entries need theirs again.
    if (!context.isUnreleased || present.kind !== "heading" || !context.hasReleased[ours ? "theirs" : "ours"])
      throw new Clash();
  }
  const inside = { ...context, isUnreleased: context.isUnreleased || isUnreleased(present) };
  const parts = mergeParts({ base: base?.parts ?? [], ours: ours?.parts ?? [], theirs: theirs?.parts ?? [] }, inside);
  const { text } = theirs && ours?.text === base?.text ? theirs : present;
  return parts.length === 0 && !(ours && theirs) ? undefined : { ...present, text, parts };
}

const kindsOf = (before: Part | undefined, part: Part): string => `${before?.kind} ${part.kind}`;

/** The first of the file's gaps between each two kinds. That of a later version wins. */
function usualGapsOf(roots: readonly Part[]): Map<string, string> {
  const pairs = roots.flatMap((root) =>
    Array.from(allParts(root), ({ part }) =>
      part.parts.map((each, at) => [kindsOf(part.parts[at - 1], each), each.gap] as const),
    )
      .flat()
      .reverse(),
  );
  return new Map(pairs.filter(([kinds]) => !kinds.startsWith("undefined")));
}

/** A part has the blank lines that a side gave it below the same part, or else those of its like in this section. */
function withGaps(merged: readonly Part[], parts: Parts, { usualGaps }: Context): Part[] {
  const gapsBy = (side: Side, nameOf: typeof kindsOf): Map<string, string> =>
    new Map(parts[side].map((part, at) => [nameOf(parts[side][at - 1], part), part.gap] as const).reverse());
  const pairOf = (before: Part | undefined, part: Part): string => `${before && keyOf(before)}\n${keyOf(part)}`;
  const [old, own, other] = SIDES.map((side) => gapsBy(side, pairOf));
  const alike = new Map([...usualGaps, ...gapsBy("theirs", kindsOf), ...gapsBy("ours", kindsOf)]);
  return merged.map((part, at) => {
    const [pair, kinds] = [pairOf(merged[at - 1], part), kindsOf(merged[at - 1], part)];
    const exact = own!.get(pair) === old!.get(pair) ? (other!.get(pair) ?? own!.get(pair)) : own!.get(pair);
    const isInRow = part.kind !== "prose" && part.kind !== "heading" && merged[at - 1]?.kind === part.kind;
    return { ...part, gap: exact ?? other!.get(pair) ?? alike.get(kinds) ?? (isInRow ? "" : part.gap) };
  });
}

/** Whether the result reads back as the intended tree, and has each entry as often as the two changes make it. */
function isSound(read: Part, intended: Part, versions: Required<Versions<Part>>): boolean {
  const shapeOf = (root: Part): string =>
    Array.from(allParts(root), ({ part, above }) => `${above.length} ${keyOf(part)}`).join("\n");
  const countsIn = (root: Part): Map<string, Part[]> =>
    groupBy(
      Array.from(allParts(root), ({ part }) => part).filter(
        ({ kind, parts }) => kind !== "heading" && parts.length === 0,
      ),
      keyOf,
    );
  const counts = [read, versions.base, versions.ours, versions.theirs].map(countsIn);
  const isRight = (key: string): boolean => {
    const [held, old, own, other] = counts.map((each) => each.get(key)?.length ?? 0) as [
      number,
      number,
      number,
      number,
    ];
    return held === (own === other ? own : Math.max(0, own + other - old));
  };
  return shapeOf(read) === shapeOf(intended) && counts.every((each) => [...each.keys()].every(isRight));
}
