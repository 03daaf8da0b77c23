import { countBreaks, lineEnd, lineStart, skipSpace } from "../../text/lines";
import type { Reader } from "../found";
import { endsInBackslash } from "../lines/line-syntax";
import { writeVerbatim, type Member } from "../members";
import { bareKeys, memberOf, readerOf, withPlainValue } from "./readers";

/** How a value goes on over several lines. Where it `may`, the next line decides, unless it could be read both ways. */
export interface IniDialect {
  readonly backslash: "continues" | "continues past comments" | "may continue" | "is text";
  readonly deeperLine: "continues" | "may continue" | "is a key";
  /** Matches the keys that do something each time they occur. */
  readonly steps?: RegExp;
}

const KEY_LINE = /^(?:\w[\w.-]*(?: \w[\w.-]*)*[ \t]*=(?!=)|\[.*\]\s*$)/;

export function iniReader(dialect: IniDialect): Reader {
  return readerOf({
    family: "ini",
    comments: "#;",
    hasSections: true,
    // Git and systemd collect the values of a repeated key.
    repeats: "both",
    steps: dialect.steps,
    joiner: " = ",
    empty: "",
    writeKey: bareKeys(/^[^\s=:#;[](?:[^=:\r\n]*[^\s=:])?$/),
    plainText: {
      read: (written) => written.trim().replace(/^"(.*)"$/, "$1"),
      fill: (blank, text) => withPlainValue(blank, writeVerbatim(text)),
    },
    memberAt: (text, start) => iniMemberAt(text, start, dialect),
  });
}

function iniMemberAt(text: string, start: number, dialect: IniDialect): Member | undefined {
  const line = text.slice(start, lineEnd(text, start));
  const cut = line.includes("=") ? line.search(/=|:(?=\s)/) : line.indexOf(":");
  const key = (cut < 0 ? line : line.slice(0, cut)).trimEnd();
  if (key === "" || (cut < 0 ? /[\s{}<>;]/ : /[{}<>]/).test(key)) return undefined;
  const valueStart = cut < 0 ? start + line.length : skipSpace(text, start + cut + 1, start + line.length);
  const { end, doubt } = endOfValue(text, start, valueStart, dialect);
  const keyElement = { start, end: start + key.length, value: key, comparedKey: key.toLowerCase() };
  return { ...memberOf(text, keyElement, valueStart, end), doubt };
}

/** Where the value of the key at `start` ends. `doubt` is a line that may be part of it or a key of its own. */
function endOfValue(
  text: string,
  start: number,
  valueStart: number,
  dialect: IniDialect,
): { end: number; doubt?: number } {
  const indentOf = (offset: number): number => offset - lineStart(text, offset);
  let end = lineEnd(text, start);
  const beginsBelow = valueStart === end;
  let doubt: number | undefined;
  for (let reached = end; skipSpace(text, reached, text.length) < text.length;) {
    const next = skipSpace(text, reached, text.length);
    const isComment = "#;".includes(text[next]!);
    const isKeyLine = KEY_LINE.test(text.slice(next, lineEnd(text, next)));
    const isDeeper = indentOf(next) > indentOf(start);
    const isAdjacent = countBreaks(text, reached, next, 2) === 1;
    const skipsComments = dialect.backslash === "continues past comments";
    const followsBackslash =
      isAdjacent && endsInBackslash(text, skipsComments ? end : reached) && (skipsComments || reached === end);
    reached = lineEnd(text, next);
    if (followsBackslash && dialect.backslash !== "is text" && !(skipsComments && isComment)) {
      // A Windows path ends in a backslash too, but has no space before it.
      const isPath = dialect.backslash === "may continue" && isKeyLine && !isDeeper;
      if (isPath && text[end - 2] !== " ") break;
      if (isPath) doubt ??= next;
      end = reached;
    } else if (isDeeper && dialect.deeperLine !== "is a key") {
      if (dialect.deeperLine === "may continue" && isKeyLine && !beginsBelow) doubt ??= next;
      end = reached;
    } else if (!isComment) break;
  }
  return { end, doubt };
}
