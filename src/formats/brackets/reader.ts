import type { Span } from "../../core/indexes";
import type { Work } from "../../core/work";
import { Flag } from "../../list/cells";
import { valueItems } from "../../list/items";
import type { Layout, Reading } from "../../list/layout";
import { buildLayout } from "../../list/layout-builder";
import { bracketSyntax } from "../../list/syntax";
import { hasBreak, type Source } from "../../text/lines";
import {
  isMostlyStrings,
  literalElement,
  opaqueText,
  type Found,
  type FoundList,
  type OpaqueSpan,
  type Reader,
} from "../found";
import { alikeLinesAt } from "../lines/alike-lines";
import type { Dialect } from "../lines/dialects";
import { outerFirst } from "../outline";
import { readString, writeString } from "../quoting";
import { IMPLICIT_VALUES } from "../uses";
import type { Lexicon } from "./lexicon";
import { Tokenizer, type Token } from "./tokens";

/** How much of the code before a bracket is looked at. */
const LOOK_BACK = 120;
/** The name in `name = `, `name: Type = listOf` and their kind, at the end of the code before a list. */
const NAMED =
  /([\p{L}_][\p{L}\p{N}_.-]*)["']?\s*(?::[^=\n(),]*)?(?:=|<-|:)\s*(?:(?:const|with \w+;)\s*)?(?:[\w@]*(?:<[^()]*>)?)$/u;

/** Finds the bracket lists of a language by its lexicon. From a doubt on, the text is left unread. */
export function bracketReader(lexicon: Lexicon, dialect: Dialect): Reader {
  return function* read(source: Source): Work<Found> {
    const { text } = source;
    yield;
    const { tokens, doubt } = new Tokenizer(text, lexicon).read();
    const [lists, opaqueSpans, parentheses]: [FoundList[], OpaqueSpan[], Span[]] = [[], [], []];
    const visit = (siblings: readonly Token[]): void =>
      siblings.forEach((token, at) => {
        if (!token.children)
          return void (token.type === "string" || token.type === "comment"
            ? opaqueSpans.push(...opaqueText(text, token))
            : 0);
        const bracket = text[token.start]!;
        const before = codeBefore(text, siblings, at);
        const isSure = doubt === undefined || token.end <= doubt;
        const list = isSure ? listOf(source, token, before, lexicon, dialect) : undefined;
        if (list) lists.push(list);
        else if ("([".includes(bracket)) parentheses.push(token);
        else
          opaqueSpans.push({
            start: token.start,
            end: token.end,
            orderFault: isImplicitEnum(text, token, before) ? IMPLICIT_VALUES : undefined,
          });
        visit(token.children);
      });
    visit(tokens);
    const neighbours = (span: Span, reading?: Reading): Layout | undefined => {
      const inner = (spans: readonly Span[]): number =>
        spans.findLast(({ start, end }) => start < span.start && span.end < end)?.start ?? -1;
      if (span.end > span.start || inner(parentheses) > inner(opaqueSpans)) return undefined;
      const wholes = [...opaqueSpans, ...lists].sort(outerFirst);
      return alikeLinesAt(source, span.start, { ...reading, dialect, wholes });
    };
    const errors = doubt === undefined ? [] : [{ at: doubt, unread: { start: doubt, end: text.length } }];
    return { lists, opaqueSpans, errors, neighbours };
  };
}

/** The last code before the token `at`, without comments and with strings and brackets kept as they are. */
function codeBefore(text: string, siblings: readonly Token[], at: number): string {
  const end = siblings[at]!.start;
  let start = Math.max(0, end - LOOK_BACK);
  let code = "";
  let first = at;
  while (first > 0 && siblings[first - 1]!.end > start) first--;
  for (const { type, start: from, end: to } of siblings.slice(first, at)) {
    if (type !== "comment") continue;
    code += text.slice(start, Math.max(start, from));
    start = to;
  }
  return code + text.slice(start, end);
}

function isImplicitEnum(text: string, { start, end }: Span, before: string): boolean {
  return (
    /\benum\s[^{};]*$/.test(before) &&
    /(?:^\{|,|\bcase)\s*\w+\s*[,;(}\n]/.test(text.slice(start, Math.min(end, start + 10_000)))
  );
}

function listOf(
  source: Source,
  group: Token,
  before: string,
  lexicon: Lexicon,
  dialect: Dialect,
): FoundList | undefined {
  const { text } = source;
  const bracket = text[group.start] as keyof Lexicon["lists"];
  const children = group.children!;
  if (
    !Object.hasOwn(lexicon.lists, bracket) ||
    !lexicon.lists[bracket]!.test(before) ||
    children.some(({ type }) => type === ";")
  )
    return undefined;
  const code = children.filter(({ type }) => type !== "comment");
  const hasCommas = code.some(({ type }) => type === ",");
  const isSpaced =
    lexicon.separator === "white space" ||
    (lexicon.separator !== undefined && !hasCommas && hasBreak(text, group.start, group.end));
  const items = divide(text, code, isSpaced ? lexicon.separator : undefined);
  // Braces without a comma are a block, wherever braces may be one.
  if (bracket === "{" && !hasCommas && !lexicon.lists[bracket]!.test("")) return undefined;
  const outlines = items.map((tokens) => outlineOf(text, tokens));
  if (outlines.some((outline) => outline === "" || lexicon.noItem?.test(outline))) return undefined;
  const elements = items.map((tokens, at) => {
    const span = { start: tokens[0]!.start, end: tokens.at(-1)!.end };
    const written = text.slice(span.start, span.end);
    if (lexicon.spread?.test(outlines[at]!)) return { ...span, value: written, flags: Flag.Fixed };
    return literalElement(text, span, tokens.length === 1 ? readString(dialect.quotings, written)?.value : undefined);
  });
  const cut = lexicon.hasGenerics ? outlines.findIndex((outline) => /\w<[^>]*$/.test(outline)) : -1;
  const layout = (reading?: Reading): Layout => {
    const values = valueItems((value, like) => writeString(dialect.quotings, value, like));
    const syntax = bracketSyntax(`brackets ${source.id?.split(".").at(-1)}`, values, {
      separator: isSpaced ? "" : ",",
    });
    const frame = { open: group.start + 1, close: group.end - 1 };
    return buildLayout(
      source,
      { frame, syntax, elements, comments: children.filter(({ type }) => type === "comment") },
      reading,
    );
  };
  return {
    start: group.start,
    end: group.end,
    kind: "brackets",
    name: NAMED.exec(before)?.[1],
    isShown: elements.some(({ flags }) => !flags) && isMostlyStrings(elements),
    fault: (lineOf) =>
      cut < 0
        ? undefined
        : `Cannot tell where the element on line ${lineOf(elements[cut]!.start)} ends: it may hold a comma of its own.`,
    layout,
  };
}

/** The tokens of each item. An empty one is a hole. */
function divide(text: string, code: readonly Token[], separator: Lexicon["separator"]): Token[][] {
  const items: Token[][] = [[]];
  code.forEach((token, at) => {
    const gap = code[at - 1]?.end ?? token.start;
    const isApart =
      separator === "white space" ? gap < token.start : separator !== undefined && hasBreak(text, gap, token.start);
    if (token.type === "," || isApart) items.push([]);
    if (token.type !== ",") items.at(-1)!.push(token);
  });
  return items.at(-1)!.length === 0 ? items.slice(0, -1) : items;
}

/** An item with nothing inside its strings and brackets. */
function outlineOf(text: string, tokens: readonly Token[]): string {
  return tokens
    .map(({ type, start, end }, at) => {
      const gap = tokens[at - 1]?.end ?? start;
      const space = gap === start ? "" : hasBreak(text, gap, start) ? "\n" : " ";
      return (
        space + (type === "string" ? '""' : type === "group" ? text[start]! + text[end - 1]! : text.slice(start, end))
      );
    })
    .join("");
}
