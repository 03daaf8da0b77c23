// What gettext's tools write anew at every run, and what is therefore no change of anybody's.

import type { Edit } from "../text/edits";
import { mapVersions, SIDES, type Side, type Versions } from "./versions";

const DATE = /^"(POT-Creation-Date|PO-Revision-Date): *(.*?)\\n"(?=\r?$)/gm;
/** Matches a message: its comments, and then its context and id. */
const MESSAGE = /^(?<!^#(?!~).*\r?\n)((?:#(?!~).*\r?\n)*)((?:msgctxt[^]*?)?^msgid .*(?:\r?\n".*)*)/gm;

/** The edits that give all versions the later of two dates in the header, and the same references for each message. */
export function agreeOnGenerated(texts: Versions<string>): Record<Side, Edit[]> {
  const edits: Record<Side, Edit[]> = { base: [], ours: [], theirs: [] };
  const agree = (
    parts: Versions<Map<string, Edit>>,
    choose: (own: Partial<Record<Side, string>>) => string | undefined,
  ): void => {
    for (const key of new Set([...parts.ours.keys(), ...parts.theirs.keys()])) {
      const own = mapVersions(parts, (all) => all.get(key));
      const text = choose({ base: own.base?.text, ours: own.ours?.text, theirs: own.theirs?.text });
      for (const side of SIDES)
        if (text !== undefined && own[side] && own[side].text !== text) edits[side].push({ ...own[side], text });
    }
  };
  agree(mapVersions(texts, datesIn), ({ base, ours, theirs }) =>
    ours === undefined || theirs === undefined || base === ours || base === theirs
      ? undefined
      : timeOf(theirs) > timeOf(ours)
        ? theirs
        : ours,
  );
  // A message that one side removed goes, though its references have moved on the other.
  agree(mapVersions(texts, referencesIn), ({ base, ours, theirs }) =>
    ours === undefined || theirs === undefined ? base : ours === base ? theirs : ours,
  );
  return edits;
}

function datesIn(text: string): Map<string, Edit> {
  const dates = Array.from(
    text.matchAll(DATE),
    ({ 0: line, 1: field, index }) => [field!, { start: index, end: index + line.length, text: line }] as const,
  );
  return new Map(dates.reverse());
}

/** A template's placeholder is earlier than any date. */
function timeOf(line: string): number {
  const [, day, time = "00:00", hours = "+00", minutes = "00"] =
    /(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d)(?::\d\d)? ?(?:([-+]\d\d):?(\d\d)?)?)?/.exec(line) ?? [];
  return Date.parse(`${day}T${time}${hours}:${minutes}`) || 0;
}

/** For each message its `#:` lines, or the place where they would stand. */
function referencesIn(text: string): Map<string, Edit> {
  const references = new Map<string, Edit>();
  for (const { 1: comments = "", 2: key = "", index } of text.matchAll(MESSAGE)) {
    const own = /^(?:#:.*\r?\n)+/m.exec(comments) ?? /^(?=#[,|])|$(?![^])/m.exec(comments)!;
    const start = index + own.index;
    references.set(key.replace(/"\r?\n"|\r$/g, ""), { start, end: start + own[0].length, text: own[0] });
  }
  return references;
}
