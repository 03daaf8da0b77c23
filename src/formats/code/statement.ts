import type { Node } from "@vscode/tree-sitter-wasm";
import type { Span } from "../../core/indexes";
import { hasBreak, lineEnd, startsLine, trimSpan } from "../../text/lines";
import type { Language, StatementPattern } from "./language";
import { patternOf, spanOfNode, tokensOf, type CodeFile } from "./nodes";
import { parts } from "./selectors";

/** A statement with its decorators, and any other that shares a line with it. */
export interface Statement extends Span {
  readonly nodes: readonly Node[];
}

/** What a statement is. */
export interface Identity {
  /** The node that says so, inside any `export`, decorators and the like. */
  readonly core: Node;
  readonly pattern?: StatementPattern;
  /** That of its pattern, or else the type of its core. */
  readonly kind: string;
  readonly listName?: string;
}

/** What grammars tell apart, and people do not. */
const SAME_KINDS: Readonly<Record<string, string>> = {
  marker_annotation: "annotation",
  await_expression: "call_expression",
  try_expression: "call_expression",
  jsx_self_closing_element: "jsx_element",
};

export const SEVERAL_STATEMENTS = "several statements";

export function statementsOf(block: Node, text: string, { leaders = [], trailers = [] }: Language): Statement[] {
  const statements: Statement[] = [];
  const tokens = tokensOf(block);
  for (const [at, node] of tokens.entries()) {
    const last = statements.at(-1);
    const { start, end } = trimSpan(text, spanOfNode(node));
    if (start >= end || (!node.isNamed && !(node.type === ";" && last) && !leaders.includes(node.type))) continue;
    const own = node.isNamed ? [node] : [];
    const joinsLast =
      last &&
      (leaders.includes(tokens[at - 1]!.type) || trailers.includes(node.type) || !hasBreak(text, last.end, start));
    if (joinsLast) statements[statements.length - 1] = { start: last.start, end, nodes: [...last.nodes, ...own] };
    else statements.push({ start, end, nodes: own });
  }
  return statements.filter(({ nodes }) => nodes.length > 0);
}

/** The innermost node that holds statements and `span`. */
export function blockAround(root: Node, { start, end }: Span, { blocks }: Language): Node | undefined {
  let block = root.descendantForIndex(start, end);
  while (block && !(blocks.includes(block.type) && block.isNamed)) block = block.parent;
  return block ?? undefined;
}

export function identify({ nodes }: Pick<Statement, "nodes">, language: Language): Identity {
  const { leaders = [], trailers = [], statementWrappers = [], statements } = language;
  const own = nodes.filter(({ type }) => !leaders.includes(type) && !trailers.includes(type));
  let core = own.at(-1) ?? nodes.at(-1)!;
  if (own.length > 1) return { core, kind: SEVERAL_STATEMENTS };
  for (;;) {
    const pattern = patternOf(core, statements);
    const inner = pattern || !statementWrappers.includes(core.type) ? undefined : parts(core).at(-1);
    if (!inner)
      return { core, pattern, kind: pattern?.kind ?? SAME_KINDS[core.type] ?? core.type, listName: pattern?.listName };
    core = inner;
  }
}

/** Where a statement has its name. Several nodes make one name of all their text, as the labels of a block do. */
export function nameSpanOf({ core, pattern }: Identity): Span | undefined {
  const nodes = pattern?.name?.(core) ?? pattern?.targets?.(core).slice(0, 1) ?? [];
  return nodes.length > 0 ? { start: nodes[0]!.startIndex, end: nodes.at(-1)!.endIndex } : undefined;
}

/** Whether nothing but a comment shares its first and last line with a statement. */
export function ownsLines({ start, end }: Span, { source: { text }, dialect }: CodeFile): boolean {
  const rest = text.slice(end, lineEnd(text, end)).trim();
  const marks = [...dialect.lineComments, ...(dialect.blockComment?.slice(0, 1) ?? [])];
  return startsLine(text, start) && (rest === "" || marks.some((mark) => rest.startsWith(mark)));
}
