import { finish, type Work } from "../../core/work";
import { Flag } from "../../list/cells";
import type { Comment } from "../../list/gaps";
import { refusalOfKind, type MemberItems } from "../../list/items";
import type { Layout, Property, Reading } from "../../list/layout";
import { buildLayout, type Element } from "../../list/layout-builder";
import type { ConventionalOrder, Naming } from "../../list/meaning";
import { ownLinesSyntax } from "../../list/syntax";
import type { Source } from "../../text/lines";
import { Refusal } from "../../text/refusal";
import { hex, numbered, OCTAL, octalEscape } from "../escapes";
import type { Found, SyntaxFault } from "../found";
import { escaped, readString, writeString } from "../quoting";
import { catalogue } from "./catalogue";

const STRINGS = [
  escaped('"', { letters: "abfnrtv", numbered: numbered(`x${hex("1,2")}`, OCTAL), unprintable: octalEscape }),
];
/** What gettext itself puts between a context and an id. */
const CONTEXT_MARK = "\x04";
const LINE = /^(?:(msgctxt|msgid|msgid_plural|msgstr)(?:\[\d+\])?[ \t]*)?("(?:[^"\\]|\\.)*")?$/;
/** The keywords that may follow each. An entry may begin after a `msgstr`. */
const NEXT: Readonly<Record<string, readonly string[]>> = {
  msgctxt: ["msgid"],
  msgid: ["msgid_plural", "msgstr"],
  msgid_plural: ["msgstr"],
  msgstr: ["msgstr", "msgctxt", "msgid"],
};
const LINES_BETWEEN_PAUSES = 4096;

interface Message {
  readonly start: number;
  end: number;
  /** Where its id ends. */
  keyEnd: number;
  readonly texts: Record<string, string>;
}

interface Catalogue {
  readonly messages: Message[];
  readonly comments: Comment[];
  readonly errors: SyntaxFault[];
}

function* parse(text: string): Work<Catalogue> {
  const { messages, comments, errors }: Catalogue = { messages: [], comments: [], errors: [] };
  let [keyword, count] = ["msgstr", 0];
  for (const { 0: written, index } of text.matchAll(/\S.*/g)) {
    if (++count % LINES_BETWEEN_PAUSES === 0) yield;
    const line = written.trimEnd();
    const span = { start: index, end: index + line.length };
    if (line.startsWith("#")) {
      // An obsolete entry is all comment, and stays where it is.
      comments.push(line.startsWith("#~") ? { ...span, role: "barrier" } : span);
      continue;
    }
    // A keyword may stand alone, with its strings on the lines below.
    const [whole, word, string = '""'] = LINE.exec(line) ?? [];
    const begins = keyword === "msgstr" && word !== undefined && word !== "msgstr";
    if (
      whole === undefined ||
      (word !== undefined && !NEXT[keyword]!.includes(word)) ||
      (!begins && messages.length === 0)
    ) {
      errors.push({ at: index + 1 });
      continue;
    }
    if (begins) messages.push({ ...span, keyEnd: span.end, texts: {} });
    keyword = word ?? keyword;
    const message = messages.at(-1)!;
    message.texts[keyword] =
      (message.texts[keyword] ?? "") + (readString(STRINGS, string)?.value ?? string.slice(1, -1));
    message.end = span.end;
    if (keyword === "msgid") message.keyEnd = span.end;
  }
  if (keyword !== "msgstr") errors.push({ at: messages.at(-1)!.end });
  return { messages, comments, errors };
}

function toEntry({ start, end, keyEnd, texts: { msgctxt, msgid = "", msgstr = "" } }: Message): Element {
  const value = msgctxt === undefined ? msgid : msgctxt + CONTEXT_MARK + msgid;
  const properties = (): Property[] => [{ name: "msgstr", text: msgstr, properties: () => [] }];
  // Of two entries of one id neither wins, so only equal ones are duplicates.
  return { start, end, token: { start, end: keyEnd }, value, flags: Flag.Nested, properties };
}

function itemsFor(eol: string): MemberItems {
  const quote = (part: string): string => writeString(STRINGS, part, undefined);
  return {
    kind: "members",
    repeats: "the first",
    takesAnyKey: true,
    write(key: string): string {
      if (key === "") throw new Refusal("The empty id is that of the header.");
      const mark = key.indexOf(CONTEXT_MARK);
      return `${mark < 0 ? "" : `msgctxt ${quote(key.slice(0, mark))}${eol}`}msgid ${quote(key.slice(mark + 1))}`;
    },
    keyOf(entry: string): string | undefined {
      if (!/^msg(?:id|ctxt)\s*"/.test(entry)) return undefined;
      const { messages, errors } = finish(parse(entry));
      if (errors.length > 0 || messages.length !== 1) throw refusalOfKind(entry, 'msgid "Quit"⏎msgstr ""');
      return toEntry(messages[0]!).value;
    },
    blank: (key) => `${key}${eol}msgstr ""`,
  };
}

/** By id, and then by context. */
const NAMES: Naming = { nameOf: (key) => key.slice(key.indexOf(CONTEXT_MARK) + 1) };
const BY_ID: ConventionalOrder = {
  items: "messages",
  manner: "as msgcat does",
  order: "ordinal",
  keyOf: (key) => key.split(CONTEXT_MARK).reverse().join("\0"),
};

/** The entries of a `.po` file, each with its comments, context and plurals. The header is none of them. */
export function* readGettext(source: Source): Work<Found> {
  const { text, eol } = source;
  const { messages, comments, errors } = yield* parse(text);
  const layout = (reading?: Reading): Layout => {
    const all = messages.map(toEntry);
    const header = all[0]?.value === "" ? all[0] : undefined;
    const elements = header ? all.slice(1) : all;
    const frame = {
      open: header?.end ?? 0,
      close: all.at(-1)?.end ?? text.length,
      opensLine: !header,
      closesLine: true,
    };
    const syntax = { ...ownLinesSyntax("gettext", itemsFor(eol)), isSpaced: true };
    return buildLayout(
      source,
      { frame, syntax, elements, comments, constraints: { naming: NAMES, convention: BY_ID } },
      { ...reading, comments: "travel" },
    );
  };
  return { lists: [catalogue(source, layout)], errors };
}
