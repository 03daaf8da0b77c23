import type { Span } from "../../core/indexes";
import type { Versions } from "../versions";
import { allParts, isRelease, isUnreleased, isVersioned, keyOf, outlineOfFile, type Part } from "./outline";

/**
 * The entries that a merge has filed under a release which their author did not know of. A merge of lines does that in
 * silence when one side makes a release: the lines around the new entry are the same, and only a heading above is new.
 */
export function misfiledEntries(texts: Required<Versions<string>>, merged: string): string[] {
  const filing = (text: string): Map<string, Part | undefined> => {
    const entries = [...allParts(outlineOfFile(text))].filter(({ part }) => part.kind === "entry").reverse();
    return new Map(
      entries.map(({ part, above }) => [
        keyOf(part),
        above.findLast((each) => isVersioned(each) || isUnreleased(each)),
      ]),
    );
  };
  const [old, result] = [filing(texts.base), filing(merged)];
  const [ours, theirs] = [filing(texts.ours), filing(texts.theirs)];
  const misfiledOf = (own: typeof old, other: typeof old): string[] =>
    [...own].flatMap(([entry, section]) => {
      const landed = old.has(entry) || other.has(entry) ? undefined : result.get(entry);
      // A release that has its date already may get its heading corrected.
      const wasOpen = !section || isUnreleased(section) || !/\b\d{4}\b/.test(section.text);
      return landed && isRelease(landed) && wasOpen && keyOf(landed) !== (section && keyOf(section)) ? entry : [];
    });
  return [...misfiledOf(ours, theirs), ...misfiledOf(theirs, ours)];
}

/** The part of a changelog that a release changes: from its top to the end of its first section of a version. */
export function openSectionOf(text: string): Span {
  const sections = Array.from(allParts(outlineOfFile(text)), ({ part }) => part).filter(
    (part) => isVersioned(part) || isUnreleased(part),
  );
  const next = sections.find((part, at) => at > 0 && isRelease(part));
  return { start: 0, end: next ? text.indexOf(`\n${next.text}`) + 1 : text.length };
}
