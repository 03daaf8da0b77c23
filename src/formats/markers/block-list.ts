import { contains, overlaps } from "../../core/indexes";
import { Flag } from "../../list/cells";
import type { Comment } from "../../list/gaps";
import type { Layout } from "../../list/layout";
import { buildLayout, type Element } from "../../list/layout-builder";
import { List } from "../../list/list";
import type { Verdict } from "../../list/meaning";
import { ListPath } from "../../list/path";
import type { LineSyntax, Syntax } from "../../list/syntax";
import { indentationAt, skipSpace, trimSpan, type Source } from "../../text/lines";
import type { Dialect } from "../lines/dialects";
import { withLineMeaning } from "../lines/line-meaning";
import { bulletLength, lineSyntax, textElement } from "../lines/line-syntax";
import { linesOf, type Block } from "./blocks";
import { codeEndOf, endsInComma, hasCode } from "./commas";
import { groupItems } from "./items";

/** The offset of each line of a block, and of the end of the last. */
export function lineOffsets(block: Block, lines: readonly string[], eol: string): number[] {
  const offsets = [block.start];
  for (const line of lines) offsets.push(offsets.at(-1)! + line.length + eol.length);
  return offsets;
}

/**
 * The items of a block as a list. Where they are items of `enclosing`, the list that a parser found around the
 * block, the result is part of that list and so knows its language's strings.
 */
export function blockList(source: Source, block: Block, dialect: Dialect, path: ListPath, enclosing?: List): List {
  const info = { ...block.outer, path, name: String(path), isShown: true };
  const own = List.of(blockLayout(source, block, dialect, enclosing), info);
  const items = enclosing?.itemsAt(block) ?? [];
  const linesUp = (item: number, at: number): boolean => enclosing!.cell(item).token === own.cell(at).token;
  if (!enclosing || items.length === 0 || items.length !== own.count || !items.every(linesUp)) return own;
  const isAllOfIt = items.length === enclosing.layout.cells.count && enclosing.info.isShown;
  return isAllOfIt ? enclosing : enclosing.only([items], info);
}

/** The innermost of `lists` that holds all the code of a block. */
export function innermostAround(lists: readonly List[], block: Block, text: string): List | undefined {
  const { end } = trimSpan(text, block);
  lists = lists.filter(({ info }) => info.kind === "array" && info.end >= block.start);
  const isAround = ({ info }: List): boolean => contains(info, block);
  // A YAML or Markdown list has no brackets, so it may begin or end with the block.
  const isFlush = ({ info, layout }: List): boolean =>
    info.end >= end && ["block", "bullets"].includes(layout.syntax.shape);
  const flush = lists.filter(({ info }) => overlaps(info, block) && !contains(info, block)).find(isFlush);
  return flush && flush.count > 1 ? flush : (lists.findLast(isAround) ?? flush);
}

/** The verdict on the innermost of `lists` that has several items in a block, be it an array or not. */
export function verdictAround(lists: readonly List[], block: Block): Verdict | undefined {
  return lists.findLast((list) => contains(list.info, block) && list.itemsAt(block).length > 1)?.verdict;
}

/** An empty block has no item to copy, so it writes as the list around it does. */
function styleOf({ items, separator }: Syntax): Partial<LineSyntax> {
  return { items, separator, lastSeparator: "beforeBreak" };
}

function blockLayout(source: Source, block: Block, dialect: Dialect, enclosing?: List): Layout {
  const { text, eol } = source;
  const { commentMarker } = block;
  const lines = linesOf(text, block, eol);
  const offsets = lineOffsets(block, lines, eol);
  const lineSpan = (line: number): Comment => trimSpan(text, { start: offsets[line]!, end: offsets[line + 1]! });
  const items = groupItems(lines, block);
  const coded = items.filter(hasCode);
  const hasCommas =
    coded.length > 0 && coded.slice(0, Math.max(1, coded.length - 1)).every((item) => endsInComma(item, commentMarker));
  const comments: Comment[] = [];
  const elements: Element[] = [];
  for (const item of items) {
    item.comments.forEach((_, at) => comments.push(lineSpan(item.first + at)));
    if (!hasCode(item)) continue;
    const first = item.first + item.comments.length;
    const { line, column } = codeEndOf(item, commentMarker);
    const codeEnd = offsets[first + line]! + column;
    const itemEnd = offsets[first + item.lines.length]! - eol.length;
    const start = skipSpace(text, offsets[first]!, codeEnd);
    const end = hasCommas && text[codeEnd - 1] === "," ? codeEnd - 1 : codeEnd;
    const token = { start: Math.min(end, start + bulletLength(text, start)), end };
    // A nested block's start marker is this item's comment, and must go where the item goes.
    const isNestedBlock =
      item.comments.length > 0 &&
      block.nested.some(({ outer }) => outer.start >= offsets[item.first]! && outer.start < start);
    if (isNestedBlock) {
      const bodyStart = comments.splice(-item.comments.length)[0]!.start;
      elements.push(textElement(text, { start: bodyStart, end: itemEnd }, token, dialect, Flag.Nested));
    } else if (line < item.lines.length - 1) {
      elements.push(textElement(text, { start, end: itemEnd }, token, dialect, Flag.Nested));
    } else {
      elements.push(textElement(text, { start, end }, token, dialect));
      const rest = trimSpan(text, { start: codeEnd, end: itemEnd });
      if (rest.end > rest.start) comments.push(rest);
    }
  }
  const lineComments = commentMarker ? [commentMarker] : [];
  const indent = indentationAt(text, block.outer.start);
  const layout = buildLayout(source, {
    // With its last line break, so that an emptied block is still a place to write to.
    frame: { open: block.start, close: block.end, opensLine: true, closesLine: true },
    syntax: {
      ...lineSyntax({ ...dialect, kind: "code", lineComments, hashNeedsSpace: false }, hasCommas ? "," : ""),
      ...(coded.length === 0 && enclosing?.layout.syntax.shape === "brackets" ? styleOf(enclosing.layout.syntax) : {}),
      lead: (neighbours) => (coded.length === 0 ? indent : neighbours.slice(0, bulletLength(`${neighbours}x`, 0))),
      blankLines: block.options.newline_separated,
    },
    elements,
    comments,
    headings: "never",
  });
  return withLineMeaning(layout, dialect);
}
