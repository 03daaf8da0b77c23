import type { Span } from "../../core/indexes";
import type { Work } from "../../core/work";
import type { Layout, Reading } from "../../list/layout";
import { buildLayout, type Element } from "../../list/layout-builder";
import { ownLinesSyntax, withoutSeparator, type Syntax } from "../../list/syntax";
import { lineEnd, skipSpace, trimSpan, type Source } from "../../text/lines";
import { hex, numbered } from "../escapes";
import type { Found, SyntaxFault } from "../found";
import { memberItems, toMember, type Member, type MemberStyle } from "../members";
import { escaped, fourDigitEscape, readString, writeString } from "../quoting";
import { catalogue } from "./catalogue";

const STRINGS = [
  escaped('"', {
    letters: "nrt",
    numbered: numbered(`[uU]${hex("4")}`),
    unprintable: (code) => fourDigitEscape(code).replace("u", "U"),
  }),
];
const STRING = String.raw`"(?:[^"\\]|\\[^])*"|[\w.$/:-]+`;
/** A comment, or an entry, whose value may be left out. */
const NEXT = new RegExp(String.raw`\/\/.*|\/\*[^]*?\*\/|(${STRING})(?:\s*=\s*(${STRING}))?\s*;`, "dy");

const STYLE: MemberStyle = {
  writeKey: (key) => writeString(STRINGS, key, undefined),
  writeContent: (value) => writeString(STRINGS, value, undefined),
  joiner: " = ",
  empty: '""',
  around: ["", ";"],
  read: readAppleStrings,
};

/** The entries of a `.strings` file: `"quit" = "Quit";`. */
export function* readAppleStrings(source: Source): Work<Found> {
  const { text } = source;
  const [members, comments, errors]: [Member[], Span[], SyntaxFault[]] = [[], [], []];
  const literal = ([start, end]: [number, number]): Element => ({
    start,
    end,
    value: readString(STRINGS, text.slice(start, end))?.value ?? text.slice(start, end),
  });
  yield;
  for (let at = skipSpace(text, 0, text.length); at < text.length; at = skipSpace(text, NEXT.lastIndex, text.length)) {
    NEXT.lastIndex = at;
    const [whole, key, value] = NEXT.exec(text)?.indices ?? [];
    if (!whole) {
      errors.push({ at: at + 1, unread: { start: at, end: text.length } });
      break;
    }
    if (key) members.push(toMember(literal(key), (value ?? key)[1], value && literal(value)));
    else comments.push(trimSpan(text, { start: whole[0], end: whole[1] }));
  }
  const layout = (reading?: Reading): Layout => {
    const last = members.at(-1);
    const frame = {
      open: 0,
      close: last ? lineEnd(text, text.indexOf(";", last.end)) : text.length,
      opensLine: true,
      closesLine: true,
    };
    const plain = memberItems(text, members, STYLE);
    // An id may be any sentence, so only what begins with a quote is taken for a whole entry.
    const keyOf = (entry: string): string | undefined =>
      entry.startsWith('"') ? plain.keyOf(withoutSeparator(entry, ";")) : undefined;
    const items = { ...plain, keyOf, takesAnyKey: true };
    const syntax: Syntax = { ...ownLinesSyntax("strings", items), separator: ";", lastSeparator: "always" };
    return buildLayout(source, { frame, syntax, elements: members, comments }, reading);
  };
  return { lists: [catalogue(source, layout)], errors };
}
