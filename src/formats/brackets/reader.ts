import type { Span } from "../../core/indexes";
import type { Work } from "../../core/work";
import type { Layout, Reading } from "../../list/layout";
import type { Source } from "../../text/lines";
import { LOOK_BACK } from "../assigned-name";
import { opaqueText, type Found, type FoundList, type OpaqueSpan, type Reader } from "../found";
import { alikeLinesAt } from "../lines/alike-lines";
import type { Dialect } from "../lines/dialects";
import { outerFirst } from "../outline";
import { bracketList } from "./bracket-list";
import type { Lexicon } from "./lexicon";
import { Tokenizer, type Token } from "./tokens";

/** Finds the bracket lists of a language by its lexicon. From a doubt on, the text is left unread. */
export function bracketReader(lexicon: Lexicon, dialect: Dialect): Reader {
  return function* read(source: Source): Work<Found> {
    const { text } = source;
    yield;
    const { tokens, doubt } = new Tokenizer(text, lexicon).read();
    const [lists, opaqueSpans, parentheses]: [FoundList[], OpaqueSpan[], Span[]] = [[], [], []];
    const visit = (siblings: readonly Token[]): void =>
      siblings.forEach((token, at) => {
        if (token.type === "string" || token.type === "comment") opaqueSpans.push(...opaqueText(text, token));
        if (!token.children) return;
        const bracket = text[token.start]!;
        const before = codeBefore(text, siblings, at);
        const isSure = doubt === undefined || token.end <= doubt;
        const list = isSure ? bracketList(token, before, { source, lexicon, dialect, read }) : undefined;
        if (list) lists.push(list);
        else if ("([".includes(bracket)) parentheses.push(token);
        else opaqueSpans.push({ start: token.start, end: token.end });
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
