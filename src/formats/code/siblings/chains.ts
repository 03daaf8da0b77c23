// Calls that follow one another on one value, each on a line of its own.

import type { Node } from "@vscode/tree-sitter-wasm";
import { coverOf, type Span } from "../../../core/indexes";
import { once } from "../../../core/once";
import { refusalOfKind, valueItems } from "../../../list/items";
import type { Layout, Reading } from "../../../list/layout";
import { buildLayout } from "../../../list/layout-builder";
import { doubtful, pinningTies } from "../../../list/meaning";
import { bracketSyntax } from "../../../list/syntax";
import { lineEnd, lineStart, skipSpaceBack, startsLine } from "../../../text/lines";
import type { FoundList } from "../../found";
import { isMark } from "../inside";
import { commentsAmong, nodesAt, tokensOf, type CodeFile } from "../nodes";
import { ownsLines } from "../statement";
import { withCommentsAbove } from "../statements";
import { handleOf } from "../trees";
import { stemOfSiblings } from "./owners";

const IN_TURN = doubtful("The calls of a chain run in their order.");
const LINK = /^(?:[?&]?\.|\??->)(?![.\d])/;
/** Matches what goes on with a chain: another link, arguments, or a mark after them. */
const GOES_ON = /(?:\s|(?:\/\/|#).*(?!.))*(?:[?&]?\.|\??->)(?![.\d])|[(?!<[]|\s?(?:\{|do\b)/y;
const NAME = /^\W*([\p{L}\p{N}_$]+)/u;

/** The links of the chain that `top` is all of. */
export function chainedCalls(top: Node, file: CodeFile): FoundList[] {
  const { source } = file;
  const { text } = source;
  if (top.startPosition.row === top.endPosition.row || isPartOfChain(top, text)) return [];
  const { links, separator } = linksOf(top, text);
  if (links.length < 2) return [];
  const span = coverOf(links);
  const handle = handleOf(file.parsed, top);
  const layout = (reading?: Reading): Layout => {
    const rest = { start: span.end, end: lineEnd(text, span.end) };
    const open = lineEnd(text, withCommentsAbove(lineStart(text, span.start), handle().tree.rootNode, text) - 1);
    const reach = { start: open, end: rest.end };
    const comments = commentsAmong(nodesAt(handle().tree.rootNode, file.commentTypes, file, reach), reach, file);
    const closesLine = ownsLines(span, file) && text[skipSpaceBack(text, 0, open) - 1] !== "\\";
    const elements = links.map((link) => ({ ...link, value: text.slice(link.start, link.end) }));
    const names = elements.map(({ value }) => NAME.exec(value)?.[1]);
    const isUnlike = (cell: number): boolean => names[cell] !== names[cell - 1] && names[cell] !== names[cell + 1];
    const write = (typed: string): string => {
      const link = typed.trim().replace(/[;,.]$/, "");
      const ownMark = LINK.exec(link)?.[0];
      const call = link.slice(ownMark?.length);
      if (!/^\s*[\w$]+(?:[\s({<:][^]*)?$/.test(call) || (!ownMark && !call.includes("(")))
        throw refusalOfKind(typed, elements[0]!.value);
      return separator === "" ? (ownMark ?? /^\W+/.exec(elements[0]!.value)![0]) + call : call;
    };
    const syntax = bracketSyntax(
      `${file.language.grammar} chain`,
      { ...valueItems(write), kind: "statements" },
      { separator, fewest: 2 },
    );
    const constraints = {
      verdict: IN_TURN,
      ties: () =>
        pinningTies(names.length, isUnlike, "A call that is unlike its neighbours keeps its place in the chain."),
    };
    const frame = { open, close: closesLine ? rest.end : span.end, closesLine };
    return buildLayout(source, { frame, syntax, elements, comments, constraints }, reading);
  };
  const cursorSpan = { start: lineStart(text, span.start), end: lineEnd(text, span.end) };
  const name = once(() => stemOfSiblings("chain", handle(), file));
  return [
    {
      ...span,
      kind: "statements",
      isGuess: true,
      cursorSpan,
      get name() {
        return name();
      },
      layout,
    },
  ];
}

function isPartOfChain({ parent, startIndex, endIndex }: Node, text: string): boolean {
  GOES_ON.lastIndex = endIndex;
  return parent?.startIndex === startIndex && parent.endIndex > endIndex && GOES_ON.test(text);
}

/**
 * Each runs from a dot that begins a line up to the next such dot. Where the dots end their lines, as in Go, they are
 * separators, and no part of a link.
 */
function linksOf(top: Node, text: string): { links: Span[]; separator: string } {
  const links: Span[] = [];
  const separators = new Set<string>();
  let end = top.endIndex;
  for (let node: Node | undefined = top; node;) {
    const [first, ...later]: Node[] = tokensOf(node);
    if (!first || !isPartOfChain(first, text)) break;
    for (const [at, token] of [...later.entries()].reverse()) {
      const leads = LINK.test(text.slice(token.startIndex, token.startIndex + 4)) && startsLine(text, token.startIndex);
      const name = later[at + 1];
      const trails = !leads && name !== undefined && isMark(token, ".") && startsLine(text, name.startIndex);
      if (!leads && !trails) continue;
      links.push({ start: (trails ? name : token).startIndex, end });
      separators.add(trails ? "." : "");
      end = (later[at - 1] ?? first).endIndex;
    }
    node = first;
  }
  const [separator = ""] = separators;
  return { links: separators.size > 1 ? [] : links.reverse(), separator };
}
