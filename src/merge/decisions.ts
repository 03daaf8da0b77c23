import { addToGroup, groupBy } from "../core/groups";
import type { Entry } from "../operations/rewrite";
import { itemsByName, type NamedItem } from "./named-items";
import type { Versions } from "./versions";

/** What becomes of the items of one name. */
export interface Decision {
  readonly items: Required<Versions<readonly NamedItem[]>>;
  /** What the merged list holds for them. Undefined if the two sides are rivals, and a person has to choose. */
  readonly merged?: readonly Entry[];
}

/** Past this many pairs, comparing removed items with new ones takes too long, and all count as alike. */
const MAX_COMPARISONS = 1_000_000;

/** A decision for every item of the three versions of a list. `ignoring renames` is for changes that git has merged. */
export function decide(items: Versions<readonly NamedItem[]>, leniency?: "ignoring renames"): Decision[] {
  const byName = itemsByName(items);
  const disputes = disputedRemovals(items, byName, leniency === undefined);
  const disputed = new Set(
    disputes.flatMap(({ base, ours, theirs }) => [...base, ...ours, ...theirs]).map(({ name }) => name),
  );
  const decisions: Decision[] = disputes.map((each) => ({ items: each }));
  for (const [name, namesakes] of byName) {
    if (!disputed.has(name)) decisions.push({ items: namesakes, merged: mergeNamesakes(namesakes) });
  }
  return decisions;
}

const sameText = (a = "", b = ""): boolean => a.trim() === b.trim();

export function sameEntries(some: readonly Entry[], others: readonly Entry[]): boolean {
  const isSame = (a: Entry, b: Entry): boolean =>
    sameText(a.body, b.body) && sameText(a.above, b.above) && sameText(a.trail, b.trail);
  return some.length === others.length && some.every((entry, at) => isSame(entry, others[at]!));
}

export const entriesOf = (items: readonly NamedItem[]): Entry[] => items.map(({ entry }) => entry);

function mergeNamesakes(items: Decision["items"]): readonly Entry[] | undefined {
  const [base, ours, theirs] = [entriesOf(items.base), entriesOf(items.ours), entriesOf(items.theirs)];
  if (sameEntries(base, theirs) || sameEntries(ours, theirs)) return ours;
  if (sameEntries(base, ours)) return theirs;
  if (base.length > 1 || ours.length !== 1 || theirs.length !== 1) return undefined;
  const entry = mergeParts(base[0], items.ours[0]!, items.theirs[0]!);
  return entry && [entry];
}

/** The body and each comment as the side has it that changed it. Where both wrote a new comment, both stay. */
function mergeParts(base: Entry | undefined, ours: NamedItem, theirs: NamedItem): Entry | undefined {
  const pick = (
    part: "body" | "above" | "trail",
    ifNew: (own: string, other: string) => string | undefined,
  ): string | undefined => {
    const [old = "", own = "", other = ""] = [base?.[part], ours.entry[part], theirs.entry[part]];
    if (sameText(own, other) || sameText(old, other)) return own;
    if (sameText(old, own)) return other;
    return old === "" ? ifNew(own, other) : undefined;
  };
  const body = pick("body", (own) => (ours.content === theirs.content ? own : undefined));
  const above = pick("above", (own, other) => own + linesNotIn(own, other));
  const trail = pick("trail", (own, other) => own + other);
  if (body === undefined || above === undefined || trail === undefined) return undefined;
  return { ...(body === ours.entry.body ? ours : theirs).entry, body, above, trail };
}

function linesNotIn(known: string, text: string): string {
  const lines = new Set(known.split("\n").map((line) => line.trim()));
  return text.replace(/.*\r?\n/g, (line) => (lines.has(line.trim()) ? "" : line));
}

/**
 * Without a trusted name, an edit looks like a removal and an addition. So an item that both sides took out is disputed
 * if either put something in its place: a new item in the same gap, or one that resembles it, which sorting may have
 * taken elsewhere. With a trusted name, it is disputed if its content came under another name, which is a rename. There is
 * no dispute where both sides put the same item there.
 */
function disputedRemovals(
  items: Versions<readonly NamedItem[]>,
  byName: ReadonlyMap<string, Decision["items"]>,
  seesRenames: boolean,
): Decision["items"][] {
  const isIn = (side: "base" | "ours" | "theirs", { name }: NamedItem): boolean => byName.get(name)![side].length > 0;
  const mayHaveSuccessor = ({ isNameTrusted, substance }: NamedItem): boolean =>
    !isNameTrusted || (seesRenames && substance !== undefined);
  const gone = (items.base ?? []).filter(
    (item) => mayHaveSuccessor(item) && !isIn("ours", item) && !isIn("theirs", item),
  );
  if (gone.length === 0) return [];
  const inOurs = successorFinder(items.base!, items.ours, gone.length);
  const inTheirs = successorFinder(items.base!, items.theirs, gone.length);
  const disputes: { base: NamedItem[]; ours: NamedItem[]; theirs: NamedItem[] }[] = [];
  const taken = new Set<NamedItem>();
  for (const item of gone) {
    const [ours, theirs] = [inOurs(item), inTheirs(item)];
    const isAgreed = ours.some((own) => isIn("theirs", own));
    const isFree = (other: "ours" | "theirs") => (each: NamedItem) => !taken.has(each) && !isIn(other, each);
    const dispute = { base: [item], ours: ours.filter(isFree("theirs")), theirs: theirs.filter(isFree("ours")) };
    if (isAgreed || dispute.ours.length + dispute.theirs.length === 0) continue;
    for (const each of [...dispute.ours, ...dispute.theirs]) taken.add(each);
    disputes.push(dispute);
  }
  return disputes;
}

/** Finds the new items of `side` that may stand for an item of the base that it lacks. */
function successorFinder(
  base: readonly NamedItem[],
  side: readonly NamedItem[],
  searches: number,
): (gone: NamedItem) => NamedItem[] {
  const [oldNames, ownNames] = [base, side].map((items) => new Set(items.map(({ name }) => name)));
  // A gap is known by the item before it that both versions have.
  const gaps = new Map<NamedItem, string>();
  const newInGap = new Map<string, NamedItem[]>();
  for (const items of [base, side]) {
    let gap = "";
    for (const item of items) {
      if (oldNames!.has(item.name) && ownNames!.has(item.name)) gap = item.name;
      else if (items === side) addToGroup(newInGap, gap, item);
      else gaps.set(item, gap);
    }
  }
  const added = [...newInGap.values()].flat().map((item) => ({ item, words: wordsOf(item) }));
  if (searches * added.length > MAX_COMPARISONS) {
    const unclaimed = added.map(({ item }) => item);
    return () => unclaimed.splice(0);
  }
  const oldBySubstance = groupBy(base, ({ substance }) => substance);
  return (gone) => {
    if (gone.isNameTrusted) {
      // What many items hold, such as `true`, tells nothing unless it is at the same place.
      const isTelling = oldBySubstance.get(gone.substance)!.length === 1;
      const candidates = isTelling ? added.map(({ item }) => item) : (newInGap.get(gaps.get(gone)!) ?? []);
      return candidates.filter(({ substance }) => substance === gone.substance);
    }
    const words = [...wordsOf(gone)];
    const alike = added.filter((each) => 2 * words.filter((word) => each.words.has(word)).length > words.length);
    const successors = new Set([...(newInGap.get(gaps.get(gone)!) ?? []), ...alike.map(({ item }) => item)]);
    return [...successors].sort((a, b) => a.index - b.index);
  };
}

function wordsOf({ entry }: NamedItem): Set<string> {
  return new Set(entry.body.toLowerCase().match(/[\p{L}\p{N}]+/gu));
}
