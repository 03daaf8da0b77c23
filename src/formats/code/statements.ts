import type { Node } from "@vscode/tree-sitter-wasm";
import { contains, overlaps, type Span } from "../../core/indexes";
import { finish } from "../../core/work";
import type { Comment } from "../../list/gaps";
import type { Layout, Reading } from "../../list/layout";
import { buildLayout, type LayoutParts } from "../../list/layout-builder";
import { areSpaced, lineEnd, lineStart, skipSpace, skipSpaceBack, startsLine } from "../../text/lines";
import { continuedWordsAt } from "../lines/continued-words";
import { declaredLinesAt } from "../lines/declared-lines";
import { lineSyntax } from "../lines/line-syntax";
import { outerFirst } from "../outline";
import { commentAround, commentsAmong, nodesAt, type CodeFile } from "./nodes";
import { parts } from "./selectors";
import { blockAround, identify, nameSpanOf, ownsLines, statementsOf, type Identity, type Statement } from "./statement";
import { statementItems } from "./statement-items";
import { meaningOfStatements } from "./statement-meaning";
import { treeOf } from "./trees";

/** How far past the last statement its trailing comment is followed. */
const CONTINUED_COMMENT_REACH = 2000;
/** Matches all that may stand above the header of a file. */
const BEFORE_HEADER = /^(?:#!.*)?\s*(?:<\?\w*\s*)?$/;

/** At a cursor, the adjacent statements of one kind. In a selection, the statements that it touches. */
export function statementsAt(span: Span, file: CodeFile, reading?: Reading): Layout | undefined {
  const { source, dialect, language } = file;
  const { text } = source;
  const isCursor = span.start === span.end;
  const start = isCursor ? skipSpace(text, lineStart(text, span.start), lineEnd(text, span.start)) : span.start;
  if (isCursor && start === lineEnd(text, start)) return undefined;
  const root = finish(treeOf(file.parsed)).rootNode;
  const commentAt = (offset: number): Node | undefined => commentAround(root.descendantForIndex(offset, offset + 1));
  // Some lists are no nodes to the grammar: the words of a command, the lines of a preprocessor.
  const lines =
    isCursor && !commentAt(start)
      ? (continuedWordsAt(source, start, dialect) ?? declaredLinesAt(source, start, dialect, reading))
      : undefined;
  if (lines) return lines;

  // A comment may hang outside the block of the statement below it.
  let code = start;
  for (let comment = commentAt(code); comment && code < text.length; comment = commentAt(code))
    code = skipSpace(text, Math.max(code + 1, comment.endIndex), text.length);
  if (!isCursor && code >= span.end) return undefined;
  const block = blockAround(root, { start: code, end: isCursor ? code + 1 : span.end }, language);
  if (!block) return undefined;
  const all = statementsOf(block, text, language);
  const chosen = isCursor ? alikeAround(all, code, start, file) : all.filter((statement) => overlaps(statement, span));
  if (chosen.length < (isCursor ? 1 : 2) || !chosen.every((statement) => ownsLines(statement, file))) return undefined;
  if (chosen.some(({ nodes }) => nodes.some((node) => node.hasError || language.labelled?.includes(node.type))))
    return undefined;
  return statementsLayout(chosen, block, isCursor ? "all" : "imports", file, reading);
}

function alikeAround(all: readonly Statement[], code: number, cursorLine: number, file: CodeFile): Statement[] {
  const { text } = file.source;
  const identityOf = (at: number): Identity => identify(all[at]!, file.language);
  const here = all.findIndex(({ end }) => end > code);
  if (here < 0 || /\n\s*\n/.test(text.slice(cursorLine, code))) return [];
  const { pattern, core, listName } = identityOf(here);
  // A cursor on a later line of a statement is inside that statement.
  const isAtHead = all[here]!.start <= code && code <= (nameSpanOf(identityOf(here))?.start ?? core.startIndex);
  if (!pattern || !isAtHead) return [];
  const isNext = (at: number): boolean =>
    at > 0 &&
    at < all.length &&
    (pattern.areSpaced === true || !/\n[ \t\r]*\n/.test(text.slice(all[at - 1]!.end, all[at]!.start)));
  const isAlike = (at: number): boolean => {
    const other = identityOf(at);
    return other.pattern?.kind === pattern.kind && other.listName === listName && ownsLines(all[at]!, file);
  };
  let [first, last] = [here, here];
  while (isNext(first) && isAlike(first - 1)) first--;
  while (isNext(last + 1) && isAlike(last + 1)) last++;
  return all.slice(first, last + 1);
}

/** `pins` says which of the statements that their patterns pin are no items. */
export function statementsLayout(
  statements: readonly Statement[],
  block: Node,
  pins: "all" | "imports" | "none",
  file: CodeFile,
  reading?: Reading,
): Layout {
  const { source, language, dialect } = file;
  const { text } = source;
  const root = block.tree.rootNode;
  const open = withCommentsAbove(lineStart(text, statements[0]!.start), root, text);
  const last = statements.at(-1)!.end;
  const span = { start: open, end: lineEnd(text, last) };
  const reach = { start: open, end: Math.min(text.length, span.end + CONTINUED_COMMENT_REACH) };
  const comments = commentsAmong(nodesAt(root, file.commentTypes, file, reach), span, file);
  const close = lineEnd(text, Math.max(last, comments.findLast(({ start }) => start < span.end)?.end ?? 0));

  const isPinned = (statement: Statement): boolean => {
    const { pattern } = identify(statement, language);
    return (
      (pins === "all" || (pins === "imports" && pattern?.kind === "import")) &&
      pattern?.pinned?.test(text.slice(statement.start, statement.end)) === true
    );
  };
  const moving = statements.filter((statement) => !isPinned(statement));
  const barriers = statements
    .filter(isPinned)
    .map(({ start, end }): Comment => ({ start, end: lineEnd(text, end), role: "barrier" }));
  const separator = moving.length > 0 && moving.every(({ end }) => text[end - 1] === ";") ? ";" : "";
  const elements = moving.map(({ start, end }) => ({
    start,
    end: end - separator.length,
    value: text.slice(start, end - separator.length),
  }));
  const { items, naming } = statementItems(moving.length > 0 ? moving : statements, separator, file);
  const { verdict, ties, uses } = meaningOfStatements(moving, block, file);
  const areImports = moving.every((statement) => identify(statement, language).kind === "import");
  const { pattern } = identify(statements[0]!, language);
  const topicOf = (statement: Statement): string | undefined => {
    const identity = identify(statement, language);
    return identity.listName ?? identity.pattern?.topic;
  };
  const topics = new Set(statements.map(topicOf));
  const [topic] = topics.size === 1 ? topics : [];
  const fillsBlock =
    language.fullBlocks?.includes(block.type) && statementsOf(block, text, language).length === statements.length;
  return buildLayout(
    source,
    {
      frame: { open, close, opensLine: true, closesLine: true },
      syntax: { ...lineSyntax(dialect, separator), items, isSpaced: pattern?.areSpaced && areSpaced(text, statements) },
      elements,
      comments: [
        ...comments.filter((comment) => !barriers.some((barrier) => contains(barrier, comment))),
        ...barriers,
      ].sort(outerFirst),
      headings: headingAbove(
        text,
        { start: open, end: statements[0]!.start },
        areImports ? undefined : (uses[0]?.writes ?? []),
      ),
      isDocumented: !(areImports && isFileDocumented(text, statements[0]!.start, root)),
      constraints: {
        verdict,
        ties,
        naming,
        topic,
        columns: pattern?.columns,
        emptyFault: fillsBlock ? "That would leave a block without a statement." : undefined,
      },
    },
    pattern?.areSpaced ? { ...reading, comments: reading?.comments ?? "travel" } : reading,
  );
}

/** A doc comment above the first code of a file, if that is a private import, can only be about the file. */
function isFileDocumented(text: string, start: number, root: Node): boolean {
  return parts(root)[0]?.startIndex === start && !/^(?:pub|export)\b/.test(text.slice(start, start + 7));
}

/** Whether the comment `above` the first statement is a heading. One that has a name which it `declares` is its own. */
function headingAbove(text: string, above: Span, declares: readonly string[] | undefined): LayoutParts["headings"] {
  const before = text.slice(Math.max(0, above.start - 200), above.start);
  if (above.start < 200 && BEFORE_HEADER.test(before)) return "always";
  const words = text.slice(above.start, above.end).split(/[^\p{L}\p{N}_]+/u);
  const isTitle = declares ? !declares.some((name) => words.includes(name)) : /\n[ \t\r]*\n$/.test(before);
  return isTitle ? "usually" : undefined;
}

/** Where the comment lines begin that stand directly above the line at `start`. */
export function withCommentsAbove(start: number, root: Node, text: string): number {
  while (start > 0) {
    const above = lineStart(text, start - 1);
    const end = skipSpaceBack(text, above, start);
    const comment = end > above ? commentAround(root.descendantForIndex(end - 1, end)) : undefined;
    if (!comment || !startsLine(text, comment.startIndex)) break;
    start = lineStart(text, comment.startIndex);
  }
  return start;
}
