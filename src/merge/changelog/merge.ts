import { groupBy } from "../../core/groups";
import type { Role } from "../plan";
import { SIDES, type Side, type Versions } from "../versions";
import { usualGapsOf, withGaps } from "./gaps";
import { allParts, isRelease, isUnreleased, isVersioned, keyOf, outlineOfFile, textOf, type Part } from "./outline";
import { isSound } from "./soundness";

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
  if (wouldStrand(parts.base, parts.ours, parts.theirs) || wouldStrand(parts.base, parts.theirs, parts.ours))
    throw new Clash();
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
  return withGaps(inOrderOfKinds(merged, parts), parts, context.usualGaps);
}

/** Whether one side filed a section's entries under subsections, so that the other's new entry would be under none. */
function wouldStrand(base: readonly Part[], filing: readonly Part[], adding: readonly Part[]): boolean {
  const entriesIn = (parts: readonly Part[]): string[] => parts.filter(({ kind }) => kind === "entry").map(keyOf);
  const old = new Set(entriesIn(base));
  const subsections = filing.filter((part) => part.kind === "heading" && !isVersioned(part));
  return (
    entriesIn(filing).length === 0 &&
    subsections.some(({ parts }) => entriesIn(parts).some((entry) => old.has(entry))) &&
    entriesIn(adding).some((entry) => !old.has(entry))
  );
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
  const others = other.map(marksOf);
  for (const { label, words } of own.map(marksOf))
    if (others.some((each) => (label && label === each.label) || holds(words, each.words) || holds(each.words, words)))
      throw new Clash();
}

/** Whether an entry has all the words of another. One in ten may be spelt differently, as after a typo. */
function holds(all: ReadonlySet<string>, some: ReadonlySet<string>): boolean {
  const lacking = [...some].filter((word) => !all.has(word));
  const isRespelt = (word: string): boolean =>
    /^\D+$/.test(word) && [...all].some((other) => !some.has(other) && areSpeltAlike(word, other));
  return some.size >= MIN_TELLING_WORDS && lacking.length <= some.size / 10 && lacking.every(isRespelt);
}

/** Two words that differ only in a stretch of two letters, or in an ending of three. */
function areSpeltAlike(one: string, other: string): boolean {
  const shorter = Math.min(one.length, other.length);
  let [head, tail] = [0, 0];
  while (head < shorter && one[head] === other[head]) head++;
  while (head + tail < shorter && one.at(-1 - tail) === other.at(-1 - tail)) tail++;
  return Math.max(one.length, other.length) - head - tail <= (tail === 0 ? 3 : 2) && head + tail > 0;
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
