import type { Node } from "@vscode/tree-sitter-wasm";
import type { Span } from "../../core/indexes";
import type { Frame } from "../../list/frame";
import type { Comment } from "../../list/gaps";
import { hasBreak, lineEnd, lineStart, startsLine } from "../../text/lines";
import type { ListPattern } from "./language";
import { childrenOf, commentsAmong, isCommentType, nodesAt, tokensOf, type CodeFile } from "./nodes";

/** A list node's extent, and its tokens by element. */
export interface Inside extends Span {
  readonly frame: Frame;
  /** An empty group is a hole. */
  readonly groups: readonly Node[][];
  readonly comments: readonly Comment[];
  readonly separator: string;
  readonly terminator?: string;
  readonly hasMixedSeparators?: boolean;
  /** Only line breaks divide the items. */
  readonly needsLines?: boolean;
}

type Extent = Pick<Inside, "start" | "end" | "frame" | "terminator"> & { readonly tokens: readonly Node[] };

/** PHP writes `array(`, and Dart `const <String>[`. */
const MAX_TOKENS_BEFORE_BRACKET = 2;

export function insideOf(node: Node, pattern: ListPattern, file: CodeFile): Inside {
  const { text } = file.source;
  const { separator = ",", separators } = pattern;
  const { tokens, ...extent } = pattern.isChain
    ? extentOfChain(node, separator.trim(), text)
    : pattern.isDivided
      ? extentOfSiblings(node, separator.trim(), text)
      : extentOfNode(node, pattern, text);
  const span = { start: extent.frame.open, end: extent.frame.close };
  // A comment next to a chain, or at the end of an element, may hang anywhere in the tree.
  const isFlat =
    !pattern.isChain &&
    !extent.frame.closesLine &&
    tokens.every((token) => !mayEndInComment(token.endIndex, file) || token.childCount === 0);
  const comments = commentsAmong(
    isFlat ? childrenOf(node) : nodesAt(node.tree.rootNode, file.commentTypes, file, span),
    span,
    file,
  );

  if (!separators) return { ...extent, comments, separator, groups: groupTokens(tokens, separator.trim(), text) };
  const marks = new Set(tokens.filter((token) => !token.isNamed).map(({ type }) => type));
  const groups = tokens.filter((token) => token.isNamed).map((token) => [token]);
  const needsLines =
    marks.size === 0 && separators.includes("\n") && groups.length > 0 && hasBreak(text, span.start, span.end);
  const [used = needsLines ? "" : separators[0]!] = marks;
  return { ...extent, comments, groups, separator: used, needsLines, hasMixedSeparators: marks.size > 1 };
}

export function isOpeningBracket(node: Node): boolean {
  return node.endIndex - node.startIndex === 1 && "([{".includes(node.text);
}

function extentOfNode(node: Node, pattern: ListPattern, text: string): Extent {
  const { afterKeyword, startsAt, endsBefore, isTail } = pattern;
  let tokens = tokensOf(node);
  if (afterKeyword) tokens = tokens.slice(tokens.findIndex(({ type }) => type === afterKeyword) + 1);
  const start = afterKeyword ? (tokens[0]?.startIndex ?? node.endIndex) : node.startIndex;
  const end = afterKeyword ? (tokens.at(-1)?.endIndex ?? node.endIndex) : node.endIndex;
  if (pattern.isBare || (afterKeyword && tokens[0]?.type !== "("))
    return { start, end, tokens, frame: { open: start, close: end } };
  const bracket = pattern.quotings ? 0 : tokens.slice(0, MAX_TOKENS_BEFORE_BRACKET + 1).findIndex(isOpeningBracket);
  const opener = startsAt ? tokens.findIndex(startsAt) - 1 : Math.max(0, bracket);
  const hasBrackets = !isTail || bracket === 0;
  const isClosed =
    hasBrackets && tokens.length > opener + 1 && /[^\p{L}\p{N}\s]/u.test(text.slice(tokens.at(-1)!.endIndex - 1, end));
  const rest = endsBefore ? tokens.findIndex(({ type }) => type === endsBefore) : -1;
  const closer = rest >= 0 ? rest : tokens.length - Number(isClosed);
  const frame = {
    open: opener < 0 ? start : (tokens[opener]?.endIndex ?? end),
    close: tokens[closer]?.startIndex ?? end,
  };
  return {
    start: isTail ? (tokens[opener]?.startIndex ?? start) : start,
    end,
    tokens: tokens.slice(opener + 1, closer),
    frame,
  };
}

/** A union type, or other operands that one operator joins. */
function extentOfChain(node: Node, mark: string, text: string): Extent {
  const reversed: Node[] = [];
  const pending = [node];
  while (pending.length > 0) {
    const next = pending.pop()!;
    if (next === node || isLinkOf(node, next, mark)) pending.push(...tokensOf(next));
    else reversed.push(next);
  }
  return extentOfBare(node, reversed.reverse(), mark, text);
}

/** Whether `inner` joins operands as `chain` does, so that its operands are those of the chain. */
export function isLinkOf(chain: Node, inner: Node, mark: string): boolean {
  return inner.type === chain.type && inner.childCount < 8 && childrenOf(inner).some((child) => isMark(child, mark));
}

export function isMark(node: Node, mark: string): boolean {
  return node.endIndex - node.startIndex === mark.length && node.text === mark;
}

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}", "<": ">", "|": "|" };

/**
 * The children that a mark divides. They begin after the bracket before the first mark, if its partner follows the last.
 * Without such brackets, the first item is the one child before the first mark, and the last the one after the last.
 */
function extentOfSiblings(node: Node, mark: string, text: string): Extent {
  const tokens = tokensOf(node);
  const marks = tokens.map((token) => (token.endIndex - token.startIndex <= mark.length ? token.text : ""));
  const [first, last] = [marks.indexOf(mark), marks.lastIndexOf(mark)];
  const closerOf = (at: number): number =>
    Object.hasOwn(CLOSERS, marks[at]!) && marks[at] !== mark ? marks.lastIndexOf(CLOSERS[marks[at]!]!) : -1;
  const opener = marks.findIndex((_, at) => (first < 0 || at < first) && closerOf(at) > Math.max(at, last));
  if (opener >= 0) {
    const [open, close] = [tokens[opener]!, tokens[closerOf(opener)]!];
    const frame = { open: open.endIndex, close: close.startIndex };
    return { start: open.startIndex, end: close.endIndex, frame, tokens: tokens.slice(opener + 1, closerOf(opener)) };
  }
  const items =
    first < 0 ? tokens.slice(-1) : tokens.slice(Math.max(0, first - 1), last + (tokens[last + 1]?.isNamed ? 2 : 1));
  return extentOfBare(items[0]!.id === tokens[0]!.id ? node : items[0]!, items, mark, text);
}

/** Written one item a line, a list without brackets also owns the comments above its first and after its last line. */
function extentOfBare(node: Node, tokens: readonly Node[], mark: string, text: string): Extent {
  const [start, end] = [node.startIndex, tokens.at(-1)!.endIndex];
  const inside = { start, end, tokens: tokens.slice(tokens[0]!.type === mark ? 1 : 0) };
  if (!hasBreak(text, start, end) && !startsLine(text, start)) return { ...inside, frame: { open: start, close: end } };
  let before = node.previousSibling;
  while (before && isCommentType(before.type)) before = before.previousSibling;
  const open = startsLine(text, start) ? (before?.endIndex ?? start) : start;
  const close = lineEnd(text, end);
  const terminator = ";,".includes(text[end] ?? " ") && text[end] !== mark ? text[end]! : "";
  const ownsLine = /^\s*(?:(?:\/\/|#).*|\/\*(?:(?!\*\/).)*\*\/\s*)?$/.test(text.slice(end + terminator.length, close));
  return ownsLine
    ? { ...inside, terminator, frame: { open, close, closesLine: true } }
    : { ...inside, frame: { open, close: end } };
}

function groupTokens(tokens: readonly Node[], separator: string, text: string): Node[][] {
  if (separator === "") return tokens.map((token) => [token]);
  const groups: Node[][] = [[]];
  for (const token of tokens) {
    const isSeparator =
      text.startsWith(separator, token.startIndex) && token.endIndex === token.startIndex + separator.length;
    if (isSeparator) groups.push([]);
    else groups.at(-1)!.push(token);
  }
  if (groups.at(-1)!.length === 0) groups.pop();
  return groups;
}

/** Looks only a little way back, since one line may hold a whole long list. */
function mayEndInComment(end: number, { source: { text }, dialect }: CodeFile): boolean {
  const before = text.slice(Math.max(0, end - 400), end);
  const line = before.slice(lineStart(before, before.length));
  return [...dialect.lineComments, ...(dialect.blockComment ?? [])].some((mark) => line.includes(mark));
}
