import type { Node } from "@vscode/tree-sitter-wasm";
import type { Span } from "../../core/indexes";
import type { Frame } from "../../list/frame";
import type { Comment } from "../../list/gaps";
import { hasBreak, lineEnd, lineStart, startsLine } from "../../text/lines";
import type { NodeKind } from "./language";
import { childrenOf, COMMENT_TYPES, commentsAmong, nodesAt, tokensOf, type CodeFile } from "./nodes";

/** A list node's extent, and its tokens by element. */
export interface Inside extends Span {
  readonly frame: Frame;
  /** An empty group is a hole. */
  readonly groups: readonly Node[][];
  readonly comments: readonly Comment[];
  readonly separator: string;
  readonly terminator?: string;
  readonly hasMixedSeparators?: boolean;
}

type Extent = Pick<Inside, "start" | "end" | "frame" | "terminator"> & { readonly tokens: readonly Node[] };

export function insideOf(node: Node, kind: NodeKind, file: CodeFile): Inside {
  const { tokens, ...extent } = kind.isChain ? extentOfChain(node, file) : extentOfNode(node, kind, file.source.text);
  const span = { start: extent.frame.open, end: extent.frame.close };
  // A comment next to a chain, or at the end of an element, may hang anywhere in the tree.
  const isFlat =
    !kind.isChain &&
    tokens.every((token) => !mayEndInComment(file.source.text, token.endIndex) || token.childCount === 0);
  const comments = commentsAmong(
    isFlat ? childrenOf(node) : nodesAt(node.tree.rootNode, COMMENT_TYPES, file, span),
    span,
    file,
  );
  const separator = kind.separator ?? ",";
  if (separator !== ";") return { ...extent, comments, separator, groups: groupTokens(tokens, separator.trim()) };
  // The members of a type end in `;`, in `,` or with their line.
  const marks = new Set(tokens.filter((token) => !token.isNamed).map(({ type }) => type));
  const groups = tokens.filter((token) => token.isNamed).map((token) => [token]);
  const [used = groups.length > 0 && hasBreak(file.source.text, span.start, span.end) ? "" : ";"] = marks;
  return { ...extent, comments, groups, separator: used, hasMixedSeparators: marks.size > 1 };
}

function extentOfNode(node: Node, kind: NodeKind, text: string): Extent {
  let tokens = tokensOf(node);
  if (kind.afterKeyword) tokens = tokens.slice(tokens.findIndex(({ type }) => type === kind.afterKeyword) + 1);
  const start = kind.afterKeyword ? (tokens[0]?.startIndex ?? node.endIndex) : node.startIndex;
  const end = kind.afterKeyword ? (tokens.at(-1)?.endIndex ?? node.endIndex) : node.endIndex;
  if (kind.isBare || (kind.afterKeyword && tokens[0]?.type !== "("))
    return { start, end, tokens, frame: { open: start, close: end } };
  // PHP writes `array(`, and a tag has its name first.
  const opener =
    kind.keying?.kind === "attributes"
      ? tokens.findIndex(({ type }) => /^jsx_(?:attribute|expression)$/.test(type)) - 1
      : Number(tokens[0]?.type === "array" && !tokens[0].isNamed);
  // Java's enums go on after their constants.
  const rest = tokens.findIndex(({ type }) => type === "enum_body_declarations");
  const isClosed =
    tokens.length > opener + 1 && /[\])}>]$|^[^\p{L}\p{N}\s]$/u.test(text.slice(tokens.at(-1)!.endIndex - 1, end));
  const closer = rest >= 0 ? rest : tokens.length - Number(isClosed);
  const frame = { open: tokens[opener]?.endIndex ?? end, close: tokens[closer]?.startIndex ?? end };
  return { start, end, tokens: tokens.slice(opener + 1, closer), frame };
}

/** A union type. Written one member a line, it also owns the comments above its first and after its last line. */
function extentOfChain(node: Node, { source: { text } }: CodeFile): Extent {
  const reversed: Node[] = [];
  for (let link: Node | undefined = node; link;) {
    const tokens = tokensOf(link);
    link = tokens[0]?.type === node.type ? tokens.shift() : undefined;
    reversed.push(...tokens.reverse());
  }
  const tokens = reversed.reverse();
  const [start, end] = [node.startIndex, tokens.at(-1)!.endIndex];
  const inside = { start, end, tokens: tokens.slice(tokens[0]!.type === "|" ? 1 : 0) };
  if (!hasBreak(text, start, end) && !startsLine(text, start)) return { ...inside, frame: { open: start, close: end } };
  let before = node.previousSibling;
  while (before?.type === "comment") before = before.previousSibling;
  const open = startsLine(text, start) ? (before?.endIndex ?? start) : start;
  const close = lineEnd(text, end);
  const terminator = ";,".includes(text[end] ?? " ") ? text[end]! : "";
  const ownsLine = /^\s*(?:\/\/.*|\/\*(?:(?!\*\/).)*\*\/\s*)?$/.test(text.slice(end + terminator.length, close));
  return ownsLine
    ? { ...inside, terminator, frame: { open, close, closesLine: true } }
    : { ...inside, frame: { open, close: end } };
}

function groupTokens(tokens: readonly Node[], separator: string): Node[][] {
  if (separator === "") return tokens.map((token) => [token]);
  const groups: Node[][] = [[]];
  for (const token of tokens) {
    if (token.type === separator) groups.push([]);
    else groups.at(-1)!.push(token);
  }
  if (groups.at(-1)!.length === 0) groups.pop();
  return groups;
}

/** Looks only a little way back, since one line may hold a whole long list. */
function mayEndInComment(text: string, end: number): boolean {
  const before = text.slice(Math.max(0, end - 400), end);
  return /[#/]/.test(before.slice(lineStart(before, before.length)));
}
