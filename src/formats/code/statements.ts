import type { Node } from "@vscode/tree-sitter-wasm";
import { contains, overlaps, type Span } from "../../core/indexes";
import { finish } from "../../core/work";
import type { Comment } from "../../list/gaps";
import type { Layout, Reading } from "../../list/layout";
import { buildLayout } from "../../list/layout-builder";
import { hasBreak, lineEnd, lineStart, skipSpace, skipSpaceBack, startsLine, trimSpan } from "../../text/lines";
import { continuedWordsAt } from "../lines/continued-words";
import { readLines } from "../lines/line-reader";
import { lineSyntax } from "../lines/line-syntax";
import { outerFirst } from "../outline";
import { dependencyTies } from "../uses";
import { COMMENT_TYPES, commentsAmong, coreOf, nodesAt, spanOfNode, tokensOf, type CodeFile } from "./nodes";
import { statementUses } from "./statement-uses";
import { treeOf } from "./trees";

/** A statement with its decorators, and any other that shares a line with it. */
interface Statement extends Span {
  readonly nodes: Node[];
}

/** How far past the last statement its trailing comment is followed. */
const CONTINUED_COMMENT_REACH = 2000;
const DECORATORS = /^(?:decorator|attribute_item)$/;

/** At a cursor, the adjacent imports or the adjacent declarations. In a selection, the statements that it touches. */
export function statementsAt(span: Span, file: CodeFile, reading?: Reading): Layout | undefined {
  const { text } = file.source;
  const isCursor = span.start === span.end;
  const start = isCursor ? skipSpace(text, lineStart(text, span.start), lineEnd(text, span.start)) : span.start;
  if (isCursor && start === lineEnd(text, start)) return undefined;
  const byLines = isCursor ? linesAlike(start, file, reading) : undefined;
  if (byLines) return byLines;
  const blocks = file.language.statements.blocks.split(" ");
  const root = finish(treeOf(file.parsed)).rootNode;
  // A comment may hang outside the block of the statement below it.
  let code = start;
  for (let node; (node = root.descendantForIndex(code, code + 1)) && isInComment(node);)
    code = skipSpace(text, isInComment(node)!.endIndex, text.length);
  if (!isCursor && code >= span.end) return undefined;
  let block = root.descendantForIndex(code, isCursor ? code + 1 : span.end);
  while (block && !(blocks.includes(block.type) && block.isNamed)) block = block.parent;
  if (!block || block.isError) return undefined;
  const all = statementsOf(block, text);
  const chosen = isCursor ? alikeAround(all, code, start, file) : all.filter((statement) => overlaps(statement, span));
  if (chosen.length < (isCursor ? 1 : 2) || !chosen.every((statement) => ownsLines(text, statement))) return undefined;
  if (chosen.some(({ nodes }) => nodes.some((node) => node.hasError))) return undefined;
  return layoutOf(chosen, block, isCursor ? undefined : span, file, reading);
}

function isInComment(node: Node): Node | undefined {
  return (
    [node.parent?.parent, node.parent, node].find((each) => each && COMMENT_TYPES.includes(each.type)) ?? undefined
  );
}

/** The lists that the grammar does not see: a command's words, and `#include` lines. */
function linesAlike(
  start: number,
  { source, language, dialect, directives }: CodeFile,
  reading?: Reading,
): Layout | undefined {
  const { text } = source;
  if (dialect.continues) return continuedWordsAt(source, start);
  const isImport = (at: number): boolean =>
    directives[at] !== undefined &&
    language.statements.importLine!.test(text.slice(directives[at].start, directives[at].end));
  const here = directives.findIndex((directive) => directive.start === start);
  if (!language.statements.importLine || !isImport(here)) return undefined;
  const follows = (at: number): boolean =>
    isImport(at) &&
    isImport(at - 1) &&
    /^\r?\n[ \t]*$/.test(text.slice(directives[at - 1]!.end, directives[at]!.start));
  let [first, last] = [here, here];
  while (follows(first)) first--;
  while (follows(last + 1)) last++;
  return finish(
    readLines(
      source,
      { start: lineStart(text, directives[first]!.start), end: directives[last]!.end },
      { ...reading, dialect },
    ),
  );
}

function statementsOf(block: Node, text: string): Statement[] {
  const statements: Statement[] = [];
  const tokens = tokensOf(block);
  for (const [at, node] of tokens.entries()) {
    const last = statements.at(-1);
    const { start, end } = trimSpan(text, spanOfNode(node));
    if (!node.isNamed && !(node.type === ";" && last)) continue;
    const joins =
      last &&
      (DECORATORS.test(tokens[at - 1]!.type) || node.type === "heredoc_body" || !hasBreak(text, last.end, start));
    if (joins)
      statements[statements.length - 1] = {
        start: last.start,
        end,
        nodes: node.isNamed ? [...last.nodes, node] : last.nodes,
      };
    else statements.push({ start, end, nodes: [node] });
  }
  return statements;
}

function ownsLines(text: string, { start, end }: Span): boolean {
  return startsLine(text, start) && /^\s*(?:$|#|\/[/*])/.test(text.slice(end, lineEnd(text, end)));
}

function classOf(statement: Statement, { source, language }: CodeFile): "import" | "declaration" | undefined {
  const { imports, declarations, importLine } = language.statements;
  if (statement.nodes.filter(({ type }) => !DECORATORS.test(type)).length !== 1) return undefined;
  const core = coreOf(statement);
  const isImport = imports.split(" ").includes(core.type) || core.childForFieldName("source") !== null;
  if (isImport || importLine?.test(source.text.slice(statement.start, statement.end))) return "import";
  return declarations.split(" ").includes(core.type) ? "declaration" : undefined;
}

function alikeAround(all: readonly Statement[], code: number, cursorLine: number, file: CodeFile): Statement[] {
  const { text } = file.source;
  const here = all.findIndex(
    ({ start, nodes }) =>
      start === code ||
      nodes.some((node) => node.startIndex === code) ||
      (start < code && code === coreOf({ nodes }).startIndex),
  );
  const kind = here < 0 || /\n\s*\n/.test(text.slice(cursorLine, code)) ? undefined : classOf(all[here]!, file);
  if (!kind) return [];
  const isNext = (at: number): boolean =>
    at > 0 && at < all.length && !/\n[ \t\r]*\n/.test(text.slice(all[at - 1]!.end, all[at]!.start));
  const isAlike = (at: number): boolean => classOf(all[at]!, file) === kind && ownsLines(text, all[at]!);
  let [first, last] = [here, here];
  while (isNext(first) && isAlike(first - 1)) first--;
  while (isNext(last + 1) && isAlike(last + 1)) last++;
  return all.slice(first, last + 1);
}

function layoutOf(
  statements: readonly Statement[],
  block: Node,
  selection: Span | undefined,
  file: CodeFile,
  reading?: Reading,
): Layout {
  const { source, language, dialect } = file;
  const { text } = source;
  const { pinned, orderFault } = language.statements;
  const root = block.tree.rootNode;
  const open = withCommentsAbove(lineStart(text, statements[0]!.start), root, text);
  const last = statements.at(-1)!.end;
  const span = { start: open, end: lineEnd(text, last) };
  const reach = { start: open, end: Math.min(text.length, span.end + CONTINUED_COMMENT_REACH) };
  const comments = commentsAmong(nodesAt(root, COMMENT_TYPES, file, reach), span, file);
  const close = lineEnd(text, Math.max(last, comments.findLast(({ start }) => start < span.end)?.end ?? 0));
  const isPinned = (statement: Statement): boolean =>
    (!selection || classOf(statement, file) === "import") &&
    pinned?.test(text.slice(statement.start, statement.end)) === true;
  const moving = statements.filter((statement) => !isPinned(statement));
  const separator = moving.length > 0 && moving.every(({ end }) => text[end - 1] === ";") ? ";" : "";
  const elements = moving.map(({ start, end }) => ({
    start,
    end: end - separator.length,
    value: text.slice(start, end - separator.length),
  }));
  const barriers = statements
    .filter(isPinned)
    .map(({ start, end }): Comment => ({ start, end: lineEnd(text, end), role: "barrier" }));
  const isImports = moving.every((statement) => classOf(statement, file) === "import");
  // Worked out now, while the tree is at hand.
  const uses = moving.map((statement) => statementUses(statement, isImports, file));
  const followsBlank = /\n[ \t\r]*\n$/.test(text.slice(Math.max(0, open - 200), open));
  // A comment that names the first declaration is its own. Any other may be the title of them all.
  const above = text.slice(open, statements[0]!.start);
  const isAboutFirst = uses[0]?.writes.some((name) => above.split(/[^\p{L}\p{N}_]+/u).includes(name)) ?? false;
  return buildLayout(
    source,
    {
      frame: { open, close, opensLine: true, closesLine: true },
      syntax: lineSyntax(dialect, separator),
      elements,
      comments: [
        ...comments.filter((comment) => !barriers.some((barrier) => contains(barrier, comment))),
        ...barriers,
      ].sort(outerFirst),
      headings:
        /^(?:#!.*)?\s*(?:<\?php\s*)?$/.test(text.slice(0, Math.min(open, 200))) && open < 200
          ? "always"
          : (isImports ? followsBlank : !isAboutFirst)
            ? "usually"
            : undefined,
      isDocumented: true,
      constraints: {
        ties: () => dependencyTies(uses),
        orderFault: orderFault?.(block, moving.map(coreOf)),
      },
    },
    reading,
  );
}

/** Where the comment lines begin that stand directly above the line at `start`. */
function withCommentsAbove(start: number, root: Node, text: string): number {
  while (start > 0) {
    const above = lineStart(text, start - 1);
    const end = skipSpaceBack(text, above, start);
    const node = end > above ? root.descendantForIndex(end - 1, end) : null;
    const comment = node && isInComment(node);
    if (!comment || !startsLine(text, comment.startIndex)) break;
    start = lineStart(text, comment.startIndex);
  }
  return start;
}
