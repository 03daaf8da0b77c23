import type { Work } from "../../core/work";
import type { Comment } from "../../list/gaps";
import type { Element } from "../../list/layout-builder";
import { lineEnd, nextLineStart, skipSpace, skipSpaceBack, type Source } from "../../text/lines";
import { literalElement, pointerTo, type Found, type OpaqueSpan, type Reader, type SyntaxFault } from "../found";
import { endsInBackslash } from "../lines/line-syntax";
import { toMember, writeVerbatim, type Member, type MemberStyle } from "../members";
import { bare, fourDigitEscape, writeString } from "../quoting";
import { environmentUses } from "../uses";
import { sectionList, type Section, type SectionStyle } from "./section";

/** What tells INI, `.properties` and `.env` files apart. */
interface Grammar extends Omit<SectionStyle, "around" | "read"> {
  /** The characters that begin a comment line. */
  readonly comments: string;
  readonly hasSections: boolean;
  /** The member whose text begins at `start`; undefined if the line is none. */
  memberAt(text: string, start: number): Member | undefined;
}

const HEADER = /^\[(.*)\]\s*(?:[#;].*)?$/;

export function readerOf(grammar: Grammar): Reader {
  const style: SectionStyle = { ...grammar, around: ["", "\n"], read };
  function* read(source: Source): Work<Found> {
    const { text } = source;
    const [comments, errors, opaqueSpans]: [Comment[], SyntaxFault[], OpaqueSpan[]] = [[], [], []];
    const sections: (Section & { members: Member[] })[] = [{ name: "", members: [] }];
    for (let start = skipSpace(text, 0, text.length), count = 0; start < text.length; count++) {
      const line = { start, end: skipSpaceBack(text, start, lineEnd(text, start)) };
      const title = grammar.hasSections ? HEADER.exec(text.slice(start, line.end))?.[1] : undefined;
      let { end } = line;
      if (grammar.comments.includes(text[start]!)) {
        comments.push(line);
      } else if (title !== undefined) {
        sections.push({ name: pointerTo("", title.trim()), header: line, members: [] });
      } else {
        const member = grammar.memberAt(text, start);
        if (member) sections.at(-1)!.members.push(member);
        else errors.push({ at: start + 1, unread: line });
        end = member?.end ?? end;
        if (end > lineEnd(text, start)) opaqueSpans.push({ start: lineEnd(text, start), end: end + 1, isText: true });
      }
      start = skipSpace(text, lineEnd(text, end), text.length);
      if (count % 4096 === 0) yield;
    }
    // Many files that are named like settings are in a language of their own, as those of nginx are.
    if (errors.length > 1 && errors.length > sections.reduce((sum, { members }) => sum + members.length, 0))
      return { lists: [], errors: [] };
    const used = sections.filter(({ header, members }) => header || members.length > 0 || sections.length === 1);
    return { lists: used.map((section) => sectionList(source, section, comments, style)), errors, opaqueSpans };
  }
  return read;
}

/** The member whose key is `key`, and whose value runs from `valueStart` to `end`. */
export function memberOf(text: string, key: Element, valueStart: number, end: number, start = key.start): Member {
  const content = { start: Math.min(valueStart, end), end };
  return toMember(key, end, literalElement(text, content, undefined), start);
}

export function bareKeys(safe: RegExp): MemberStyle["writeKey"] {
  return (key) => writeString([bare(safe)], key, undefined);
}

const PROPERTY_ESCAPES: Readonly<Record<string, string>> = { t: "\t", n: "\n", r: "\r", f: "\f" };

function readProperty(written: string): string {
  return written.replace(/\\(?:u([\da-fA-F]{4})|\r?\n[ \t]*|([^]))/g, (_, code?: string, letter: string = "") =>
    code ? String.fromCharCode(parseInt(code, 16)) : (PROPERTY_ESCAPES[letter] ?? letter),
  );
}

function writeProperty(text: string): string {
  const escapeOf = (unit: string): string => (unit === "\n" ? "\\n" : fourDigitEscape(unit.charCodeAt(0)));
  return text.replace(/^ |\\/g, "\\$&").replace(/\p{Cc}/gu, escapeOf);
}

/** A blank member ends with its joiner, without the space that follows that. */
export const withPlainValue = (blank: string, written: string): string =>
  blank + (/\s[=:]$/.test(blank) && written !== "" ? " " : "") + written;

function propertyAt(text: string, start: number): Member {
  let end = lineEnd(text, start);
  while (endsInBackslash(text, end) && end < text.length) end = lineEnd(text, nextLineStart(text, end));
  let keyEnd = start;
  while (keyEnd < end && !"=: \t\f".includes(text[keyEnd]!)) keyEnd += text[keyEnd] === "\\" ? 2 : 1;
  keyEnd = Math.min(keyEnd, end);
  const value = readProperty(text.slice(start, keyEnd));
  const valueStart = keyEnd + /^[ \t]*[=:]?[ \t]*/.exec(text.slice(keyEnd, end))![0].length;
  return memberOf(text, { start, end: keyEnd, value }, valueStart, end);
}

export const readProperties = readerOf({
  family: "properties",
  comments: "#!",
  hasSections: false,
  joiner: "=",
  empty: "",
  writeKey: (key) =>
    key.replace(/[\\=: #!]/g, "\\$&").replace(/\p{Cc}/gu, (unit) => fourDigitEscape(unit.charCodeAt(0))),
  plainText: { read: readProperty, fill: (blank, text) => withPlainValue(blank, writeProperty(text)) },
  memberAt: propertyAt,
});

function variableAt(text: string, start: number): Member | undefined {
  let end = lineEnd(text, start);
  const [head, prefix = "", name = ""] =
    /^(export\s+)?([\w.-]+)(?:\s*=[ \t]*|: +|\s*$)/.exec(text.slice(start, end)) ?? [];
  if (head === undefined) return undefined;
  const valueStart = start + head.length;
  const quote = text[valueStart];
  if (valueStart < end && "\"'`".includes(quote!)) {
    let closer = valueStart + 1;
    while (closer < text.length && text[closer] !== quote) closer += text[closer] === "\\" && quote !== "'" ? 2 : 1;
    if (closer >= text.length) return undefined;
    end = lineEnd(text, closer);
  }
  const key = { start: start + prefix.length, end: start + prefix.length + name.length, value: name };
  return memberOf(text, key, valueStart, end, start);
}

function readVariable(written: string): string | undefined {
  const [, single, double, bare] = /^(?:'([^']*)'|"([^"\\]*)"|([^\s"'`].*?))\s*(?:\s#.*)?$/.exec(written) ?? [];
  return single ?? double ?? bare;
}

/** Only in single quotes do all programs take a text as it is. */
function writeVariable(text: string): string {
  return /^[\w./:@%+,-]*$/.test(text)
    ? text
    : writeVerbatim(text, text.includes("'") && !/[$\\`]/.test(text) ? '""' : "''");
}

export const readDotenv = readerOf({
  family: "dotenv",
  comments: "#",
  hasSections: false,
  joiner: "=",
  empty: "",
  writeKey: bareKeys(/^[\w.-]+$/),
  plainText: { read: readVariable, fill: (blank, text) => withPlainValue(blank, writeVariable(text)) },
  usesOf: environmentUses,
  memberAt: variableAt,
});
