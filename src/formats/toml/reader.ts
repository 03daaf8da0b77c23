import { ParseError, parseTOML, type AST } from "toml-eslint-parser";
import type { Span } from "../../core/indexes";
import type { Work } from "../../core/work";
import { valueItems, type Literals } from "../../list/items";
import type { Layout, Reading } from "../../list/layout";
import { buildLayout, type Element } from "../../list/layout-builder";
import { bracketSyntax, type Syntax } from "../../list/syntax";
import { checkDepth } from "../../text/limits";
import { blankOut, hasBreak, lineStart, skipSpace, skipSpaceBack, type Source } from "../../text/lines";
import {
  isMostlyStrings,
  literalElement,
  opaqueText,
  pointerTo,
  syntaxErrorOn,
  type Found,
  type FoundList,
  type OpaqueSpan,
  type SyntaxFault,
} from "../found";
import { keyWriter, memberItems, propertiesOf, toMember, type Member } from "../members";
import { JSON_STRING, verbatim, writeString } from "../quoting";
import { sectionList, type Section, type SectionStyle } from "../settings/section";

const QUOTINGS = [JSON_STRING, verbatim("'")];
const LITERALS: Literals = {
  number: /^(?:[-+]?(?:0|[1-9](?:_?\d)*)(?:\.\d(?:_?\d)*)?(?:[eE][-+]?\d+)?|0x[\da-fA-F_]+|0o[0-7_]+|0b[01_]+)$/,
  word: /^(?:true|false)$/,
  isWhole: (text) => typeof parse(`a = ${text}`) !== "number",
};
const SYNTAX = bracketSyntax(
  "toml",
  valueItems((value, like) => writeString(QUOTINGS, value, like), LITERALS),
);
const DOTTED_KEY = /^[\w-]+(?:\.[\w-]+)+$/;
const writePlainKey = keyWriter(/^[\w-]+$/, QUOTINGS);

// A dotted key compares part by part, so its dots give way to what sorts before any character of a part.
const MEMBERS: SectionStyle = {
  family: "toml table",
  // Beside a dotted key, dots divide a new one too.
  writeKey: (key, like = "") => (DOTTED_KEY.test(key) && DOTTED_KEY.test(like) ? key : writePlainKey(key, like)),
  writeContent: (value, like) => writeString(QUOTINGS, value, like),
  naming: { nameOf: (key) => key.replaceAll(".", " "), isIgnoredByRules: true },
  joiner: " = ",
  empty: '""',
  around: ["", "\n"],
  read: readToml,
};

/** A line that looks like `key =` or `[table]`. */
const STATEMENT = /^[ \t]*(?:(?:[\w.-]|"[^"\n]*"|'[^'\n]*')+[ \t]*=|\[\[?[A-Za-z_][^\n,\]]*\]\]?[ \t]*(?:#.*)?\r?$)/gm;
const TABLE_HEADER = /^[ \t]*\[/m;
/** After this many errors the rest of the file is left unread, since each costs a parse. */
const MAX_RECOVERIES = 10;

const spanOf = ({ range }: { range: [number, number] }): Span => ({ start: range[0], end: range[1] });

export function* readToml(source: Source): Work<Found> {
  const { program, errors } = yield* parseLeniently(source.text);
  const { text } = source;
  const [lists, opaqueSpans]: [FoundList[], OpaqueSpan[]] = [[], []];
  const comments = program.comments.map(spanOf);
  const readPairs = (pairs: readonly AST.TOMLKeyValue[], pointer: string, depth: number): Member[] =>
    pairs.map(({ key, value }) => {
      const keys = key.keys.map((part) => (part.type === "TOMLBare" ? part.name : part.value));
      const content = readValue(value, keys.reduce(pointerTo, pointer), depth + 1);
      return toMember(
        { ...spanOf(key), value: keys.join("."), comparedKey: JSON.stringify(keys) },
        content.end,
        content,
      );
    });
  const readValue = (node: AST.TOMLContentNode, pointer: string, depth: number): Element => {
    const span = spanOf(node);
    if (node.type === "TOMLValue") {
      opaqueSpans.push(...opaqueText(text, span));
      return literalElement(text, span, node.kind === "string" ? node.value : undefined);
    }
    checkDepth(depth);
    const frame = { open: span.start + 1, close: span.end - 1 };
    if (node.type === "TOMLInlineTable") {
      const elements = readPairs(node.body, pointer, depth);
      const syntax = (): Syntax => bracketSyntax("toml members", memberItems(text, elements, MEMBERS));
      const constraints = { naming: MEMBERS.naming, unreportedError: () => breakInInlineTable(text, span, elements) };
      lists.push({
        ...span,
        kind: "mapping",
        name: pointer,
        layout: (reading) => buildLayout(source, { frame, syntax: syntax(), elements, comments, constraints }, reading),
      });
      return { ...literalElement(text, span, undefined), properties: () => propertiesOf(elements) };
    }
    const elements = node.elements.map((element, index) => readValue(element, pointerTo(pointer, index), depth + 1));
    const layout = (reading?: Reading): Layout =>
      buildLayout(source, { frame, syntax: SYNTAX, elements, comments }, reading);
    lists.push({ ...span, kind: "array", name: pointer, isShown: isMostlyStrings(elements), layout });
    return literalElement(text, span, undefined);
  };
  const { body } = program.body[0];
  const pairs = body.filter((node) => node.type === "TOMLKeyValue");
  const addTable = (section: Section): void => {
    const table = sectionList(source, section, comments, MEMBERS);
    lists.push(withUnreadEnd(table, errors, text));
  };
  if (pairs.length > 0 || body.length === 0) addTable({ name: "", members: readPairs(pairs, "", 0) });
  for (const table of body.filter((node) => node.type === "TOMLTable")) {
    const name = table.resolvedKey.reduce(pointerTo, "");
    addTable({ name, header: spanOf(table.key), members: readPairs(table.body, name, 0) });
  }
  return { lists, errors, opaqueSpans };
}

/** A table ends with the last member that was read. If one that could not be read comes next, it is not whole. */
function withUnreadEnd(table: FoundList, errors: readonly SyntaxFault[], text: string): FoundList {
  const error = errors.find(({ unread }) => {
    if (!unread || unread.start < table.end || text[skipSpace(text, unread.start, unread.end)] === "[") return false;
    return !TABLE_HEADER.test(text.slice(table.end, unread.start));
  });
  return error ? { ...table, fault: (lineOf) => syntaxErrorOn(lineOf(error.at)) } : table;
}

/** Our parser reads TOML 1.1. Many others, such as Python's, know only 1.0. */
function breakInInlineTable(text: string, table: Span, members: readonly Span[]): string | undefined {
  const gapStarts = [table.start, ...members.map(({ end }) => end)];
  const hasOne = gapStarts.some((start, at) => hasBreak(text, start, members[at]?.start ?? table.end));
  return hasOne ? "a line break in an inline table, which TOML 1.0 does not allow" : undefined;
}

/** The parser stops at the first error, so each broken statement is blanked out and the text parsed again. */
function* parseLeniently(text: string): Work<{ program: AST.TOMLProgram; errors: SyntaxFault[] }> {
  const errors: SyntaxFault[] = [];
  for (;;) {
    yield;
    const parsed = parse(text);
    if (typeof parsed !== "number") return { program: parsed, errors };
    const starts = Array.from(text.matchAll(STATEMENT), (match) => match.index);
    let blamed = starts.findLastIndex((start) => start <= parsed);
    // An array that is never closed shows as an error in the statement after it.
    if (blamed > 0 && typeof parse(text.slice(0, starts[blamed])) === "number") blamed--;
    const start = Math.min(starts[blamed] ?? 0, lineStart(text, parsed));
    const end = errors.length < MAX_RECOVERIES ? (starts[blamed + 1] ?? text.length) : text.length;
    const unread = errors.length < 2 * MAX_RECOVERIES ? { start, end } : { start: 0, end };
    errors.push({ at: Math.min(parsed, skipSpaceBack(text, start, end)), unread });
    text = blankOut(text, unread);
  }
}

/** The program, or the offset of its first error. */
function parse(text: string): AST.TOMLProgram | number {
  try {
    return parseTOML(text, { tomlVersion: "1.1" });
  } catch (error) {
    if (error instanceof ParseError) return error.index;
    if (error instanceof RangeError) checkDepth(Infinity);
    throw error;
  }
}
