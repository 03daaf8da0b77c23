// HCL's grammar makes a node of each character of a text, which costs over a hundred bytes.

import type { Span } from "../../../core/indexes";
import { applyEdits } from "../../../text/edits";

const MIN_LENGTH = 2000;
const IN_CODE = /#.*|\/\/.*|\/\*[^]*?(?:\*\/|$)|<<-?(\w+)\r?\n|["{}]/g;
const IN_STRING = /\\[^]|([$%])\1\{|[$%]\{|["\n]/g;
const [OPENER, CLOSER] = ["${/*", "*/0}"];

/** `text` with an interpolation of one comment in place of each long stretch of a string or a heredoc. */
export function maskLongTexts(text: string): string {
  const edits = textsOf(text)
    .filter(({ start, end }) => end - start >= MIN_LENGTH)
    .flatMap(({ start, end }) => {
      const blanks = text.slice(start, end).replace(/[^\r\n]+/g, (line) => " ".repeat(line.length));
      const [first, last] = [blanks.indexOf(" ".repeat(OPENER.length)), blanks.lastIndexOf(" ".repeat(CLOSER.length))];
      const inside = blanks.slice(first + OPENER.length, last);
      return first + OPENER.length <= last
        ? { start, end, text: blanks.slice(0, first) + OPENER + inside + CLOSER + blanks.slice(last + CLOSER.length) }
        : [];
    });
  return edits.length > 0 ? applyEdits(text, edits) : text;
}

/** The bodies of heredocs, and the stretches of strings between their quotes and interpolations. */
function textsOf(text: string): Span[] {
  const texts: Span[] = [];
  /** The quotes and braces that are open. */
  const open: string[] = [];
  for (let at = 0, start = 0; ;) {
    const isInString = open.at(-1) === '"';
    const pattern = isInString ? IN_STRING : IN_CODE;
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (!match) return texts;
    const [mark, word] = match;
    at = pattern.lastIndex;
    if (isInString && (word || mark.startsWith("\\"))) continue;
    if (isInString) texts.push({ start, end: match.index });
    if (word) at = endOfHeredoc(text, at, word);
    if (word) texts.push({ start: pattern.lastIndex, end: at });
    else if (mark === "}" || (isInString && !mark.endsWith("{"))) open.pop();
    else if (mark === '"' || /^[$%]?\{$/.test(mark)) open.push(mark.at(-1)!);
    start = at;
  }
}

function endOfHeredoc(text: string, from: number, word: string): number {
  const closer = new RegExp(`^[ \\t]*${word}[ \\t]*\\r?$`, "gm");
  closer.lastIndex = from;
  return closer.exec(text)?.index ?? text.length;
}
