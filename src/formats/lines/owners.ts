import { fixed, OPEN, type Tie, type Verdict } from "../../list/meaning";
import { quoted } from "../../text/refusal";
import { textFormat } from "../format";
import { SETTINGS } from "./formats";

/** Every pair of lines is compared. */
const MAX_LINES = 2000;
const LINE = /^(?<name>(?:\\.|\\$|[^\s\\])+)(?<effect>.*)$/;

/** The text that every path which a pattern matches begins with, and that its last part ends in. */
function certainParts(pattern: string): { start: string; ending: string } {
  const isAnchored = pattern.slice(0, -1).includes("/");
  const start = isAnchored ? /^[^*?[\\]*/.exec(pattern.replace(/^\//, ""))![0] : "";
  return { start, ending: /\*(\.[^*?[\]/\\]+)$/.exec(pattern)?.[1] ?? "" };
}

function overlapTies(lines: readonly string[]): Tie[] {
  if (lines.length > MAX_LINES) return [];
  const rules = lines.map((line) => {
    const { name = "", effect = "" } = LINE.exec(line)?.groups ?? {};
    const { start, ending } = certainParts(name);
    // A pattern without a wildcard names a whole file or folder.
    return {
      name,
      effect: effect.trim(),
      ending,
      start: start !== "" && name.endsWith(start) ? start.replace(/\/?$/, "/") : start,
    };
  });
  const ties: Tie[] = [];
  for (const [second, later] of rules.entries()) {
    for (const [first, earlier] of rules.slice(0, second).entries()) {
      const mayOverlap =
        (earlier.start.startsWith(later.start) || later.start.startsWith(earlier.start)) &&
        (earlier.ending.endsWith(later.ending) || later.ending.endsWith(earlier.ending));
      if (!mayOverlap || earlier.effect === later.effect) continue;
      const why = `${quoted(earlier.name)} and ${quoted(later.name)} can match the same file, and the later one wins.`;
      ties.push({ first, second, why, isKept: true, isOverride: true });
    }
  }
  return ties;
}

const verdict = (lines: readonly string[]): Verdict =>
  lines.length > MAX_LINES
    ? fixed("The last matching line wins, and there are too many lines to tell which overlap.")
    : OPEN;

/** Files in which the last line that matches a path wins. */
export const OWNERS = textFormat("codeowners gitattributes properties", /^codeowners$|^\.gitattributes$/, {
  ...SETTINGS,
  // A section of GitLab's, or a macro of git's.
  staysPut: /^\^?\[(?:attr\]|[^\]]{2,}\](?:\[\d+\])?(?:\s|$))/,
  lineKinds: [{ example: "/docs/ @writers", pattern: LINE, verdict, ties: overlapTies }],
});
