import type { Node } from "@vscode/tree-sitter-wasm";
import { firstIndexWhere, type Span } from "../../core/indexes";
import type { Comment } from "../../list/gaps";
import { lineStart, trimSpan, type Source } from "../../text/lines";
import type { Reader } from "../found";
import type { Dialect } from "../lines/dialects";
import type { Language, ListPattern, StatementPattern, Stretch, Types } from "./language";
import { pointAfter, type Parsed } from "./trees";

/** One version of a source file, and how to read it. */
export interface CodeFile {
  readonly source: Source;
  readonly language: Language;
  readonly dialect: Dialect;
  readonly parsed: Parsed;
  /** The lines of the preprocessor, which the grammar does not see. */
  readonly hiddenLines: readonly Comment[];
  readonly commentTypes: Types;
  readonly read: Reader;
}

/** Every grammar calls its comments so. */
export const isCommentType = (type: string): boolean => type.endsWith("comment");

export const spanOfNode = ({ startIndex, endIndex }: Stretch): Span => ({ start: startIndex, end: endIndex });

/** The named nodes of these types, outer ones first: those on the lines of `span`, or all. */
export function nodesAt(root: Node, types: Types, { source: { text } }: CodeFile, span?: Span): Node[] {
  if (types.length === 0) return [];
  const from = span && pointAfter({ row: 0, column: 0 }, text, 0, Math.max(0, lineStart(text, span.start) - 1));
  const to = span && {
    row: pointAfter(from!, text, Math.max(0, lineStart(text, span.start) - 1), span.end).row + 1,
    column: 0,
  };
  return root.descendantsOfType([...types], from, to).filter((node): node is Node => node?.isNamed === true);
}

export function ofTypes(nodes: readonly Node[], types: Types): Node[] {
  return nodes.filter(({ type }) => types.includes(type));
}

/** The comments among `nodes`, and the preprocessor lines in `span`, in text order. */
export function commentsAmong(nodes: readonly Node[], span: Span, { source, hiddenLines }: CodeFile): Comment[] {
  const comments = nodes
    .filter(({ type }) => isCommentType(type))
    .map(({ startIndex, endIndex }) => trimSpan(source.text, { start: startIndex, end: endIndex }));
  const from = (offset: number): number =>
    firstIndexWhere(hiddenLines.length, (at) => hiddenLines[at]!.start >= offset);
  const all = [...comments, ...hiddenLines.slice(from(span.start), from(span.end))].sort((a, b) => a.start - b.start);
  const outer: Comment[] = [];
  for (const comment of all) if (comment.start >= (outer.at(-1)?.end ?? 0)) outer.push(comment);
  return outer;
}

/** The comment that a node is, or lies in. */
export function commentAround(node: Node | null): Node | undefined {
  return [node?.parent?.parent, node?.parent, node].find((each) => each && isCommentType(each.type)) ?? undefined;
}

export function childrenOf(node: Node): Node[] {
  return node.children.filter((child) => child !== null);
}

/** The children that are code: not comments, nor backslashes that join lines. */
export function tokensOf(node: Node): Node[] {
  return childrenOf(node).filter(
    ({ type, startIndex, endIndex }) => !isCommentType(type) && type !== "line_continuation" && endIndex > startIndex,
  );
}

/** The first of `patterns` that fits a node. */
export function patternOf<T extends ListPattern | StatementPattern>(node: Node, patterns: readonly T[]): T | undefined {
  const { type } = node;
  return patterns.find(({ types, when }) => types.includes(type) && node.isNamed && (when?.(node) ?? true));
}
