import { FREE } from "../../list/meaning";
import { lineStart } from "../../text/lines";
import type { ListFinder } from "../format";
import { bare, verbatim } from "../quoting";
import { mayTakeValue } from "./flags";
import { byName, wordList, type Word } from "./word-list";

const INSTALL =
  /(?<![\w./-])(?:apt(?:-get)?|apk|dnf|microdnf|yum|zypper|pip3?|brew)(?:[ \t]+-[\w=:-]+)*[ \t]+(?:install|add)(?=\s)/g;
/** What divides two words of a command, and then a word. Anything else ends the command, or is too much for us. */
const NEXT_WORD =
  /(?:[ \t]|\\\r?\n)+((?:[\w@%+=:,./~*[\]-]|\$\{?\w+\b\}?|"[^"`\\\n(]*"|'[^'\n]*')+)(?=[\s;&|)]|\\\r?\n|$)/y;

const QUOTINGS = [bare(/^[\w@][\w@%+=:,./~-]*$/), verbatim("'"), verbatim('"', '"', /[$`\\]/)];

/** The packages that each `apt`, `apk` or `pip` command installs. Its flags and their values stay. */
export const findPackages: ListFinder = ({ source }) => {
  const { text } = source;
  return Array.from(text.matchAll(INSTALL)).flatMap(({ 0: command, index }) => {
    const before = text.slice(Math.max(lineStart(text, index), index - 500), index);
    const isText = /#|\b(?:echo|printf)\b[^;&|]*$/.test(before) || /["']/.test(before.replace(/"[^"]*"|'[^']*'/g, ""));
    if (isText) return [];
    const words: Word[] = [];

    let previous = "";
    NEXT_WORD.lastIndex = index + command.length;
    for (let match = NEXT_WORD.exec(text); match; match = NEXT_WORD.exec(text)) {
      const word = match[1]!;
      words.push({
        start: NEXT_WORD.lastIndex - word.length,
        end: NEXT_WORD.lastIndex,
        stays: /^(?:-|"?\$|[@=~]+$)/.test(word) || mayTakeValue(previous) || /^[@=~]+$/.test(previous),
      });
      // As in `name @ url`, the words on both sides of an operator belong to it.
      if (/^[@=~]+$/.test(word) && words.length > 1) words[words.length - 2] = { ...words.at(-2)!, stays: true };
      previous = word;
    }
    const own = words.slice(
      words.findIndex(({ stays }) => !stays),
      words.findLastIndex(({ stays }) => !stays) + 1,
    );
    return wordList(source, {
      name: "packages",
      words: own,
      quotings: QUOTINGS,
      endsWithLine: true,
      verdict: FREE,
      convention: byName("packages"),
    });
  });
};
