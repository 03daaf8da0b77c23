import type { Node } from "@vscode/tree-sitter-wasm";
import { firstIndexWhere, type Span } from "../../core/indexes";
import type { Comment } from "../../list/gaps";
import { lineStart, skipSpaceBack, type Source } from "../../text/lines";
import type { Reader } from "../found";
import type { Dialect } from "../lines/dialects";
import { readString } from "../quoting";
import type { Language } from "./language";
import { pointAfter, type Parsed } from "./trees";

/** One version of a source file, and how to read it. */
export interface CodeFile {
  readonly source: Source;
  readonly language: Language;
  readonly dialect: Dialect;
  readonly parsed: Parsed;
  /** The preprocessor lines, which the grammar does not see. */
  readonly directives: readonly Comment[];
  readonly read: Reader;
}

export const COMMENT_TYPES = ["comment", "line_comment", "block_comment"];

export const spanOfNode = ({ startIndex, endIndex }: Node): Span => ({ start: startIndex, end: endIndex });

/** The named nodes of these types, outer ones first: those on the lines of `span`, or all. */
export function nodesAt(root: Node, types: string[], { source: { text } }: CodeFile, span?: Span): Node[] {
  const from = span && pointAfter({ row: 0, column: 0 }, text, 0, Math.max(0, lineStart(text, span.start) - 1));
  const to = span && {
    row: pointAfter(from!, text, Math.max(0, lineStart(text, span.start) - 1), span.end).row + 1,
    column: 0,
  };
  return root.descendantsOfType(types, from, to).filter((node): node is Node => node?.isNamed === true);
}

/** The comments among `nodes`, and the preprocessor lines in `span`, in text order. */
export function commentsAmong(nodes: readonly Node[], span: Span, { source, directives }: CodeFile): Comment[] {
  const comments = nodes
    .filter(({ type }) => COMMENT_TYPES.includes(type))
    .map(({ startIndex, endIndex }) => ({ start: startIndex, end: skipSpaceBack(source.text, startIndex, endIndex) }));
  const from = (offset: number): number => firstIndexWhere(directives.length, (at) => directives[at]!.start >= offset);
  let end = 0;
  return [...comments, ...directives.slice(from(span.start), from(span.end))]
    .sort((a, b) => a.start - b.start)
    .filter((comment) => comment.start >= end && (end = comment.end) > 0);
}

export function childrenOf(node: Node): Node[] {
  return node.children.filter((child) => child !== null);
}

/** The children that are code: not comments, nor backslashes that join lines. */
export function tokensOf(node: Node): Node[] {
  return childrenOf(node).filter(
    ({ type, startIndex, endIndex }) =>
      !COMMENT_TYPES.includes(type) && type !== "line_continuation" && endIndex > startIndex,
  );
}

/** The variable or property that a list is the value of. */
export function nameOf(list: Node, language: Language): string | undefined {
  if (language.lists[list.type]?.keying?.kind === "attributes") return `${list.childForFieldName("name")?.text}/@`;
  const wrappers = language.wrappers.split(" ");
  let parent = list.parent;
  while (parent && wrappers.includes(parent.type)) parent = parent.parent;
  if (!parent || !Object.hasOwn(language.names, parent.type)) return undefined;
  const field = language.names[parent.type];
  let name = field ? parent.childForFieldName(field) : parent.firstNamedChild;
  if (!name || name.endIndex > list.startIndex) return undefined;
  for (let inner: Node | null = name; inner; inner = innerName(inner)) name = inner;
  return readString(language.quotings, name.text)?.value ?? name.text.replace(/^[$:.]/, "");
}

/** `names` in `*names[]`, `this.names` or `self.names`. */
function innerName(node: Node): Node | null {
  return (
    node.childForFieldName("declarator") ?? node.childForFieldName("property") ?? node.childForFieldName("attribute")
  );
}

/** The node that says what a statement is, inside its `export`, decorators and the like. */
export function coreOf({ nodes }: { readonly nodes: readonly Node[] }): Node {
  let node = nodes.at(-1)!;
  for (;;) {
    const inner =
      /^(?:expression_statement|global_statement)$/.test(node.type) && node.namedChildCount === 1
        ? node.firstNamedChild
        : (node.childForFieldName("declaration") ?? node.childForFieldName("definition"));
    if (!inner) return node;
    node = inner;
  }
}
