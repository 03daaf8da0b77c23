import type { Parser, SyntaxNode, Tree } from "@lezer/common";
import type { Span } from "../../core/indexes";
import type { Work } from "../../core/work";
import { Flag } from "../../list/cells";
import { isMarker } from "../../list/gaps";
import { valueItems } from "../../list/items";
import type { Layout, Property, Reading } from "../../list/layout";
import { buildLayout, type Element } from "../../list/layout-builder";
import { UNSEPARATED, type Syntax } from "../../list/syntax";
import { checkDepth } from "../../text/limits";
import {
  blankOut,
  countBreaks,
  lineStart,
  nextLineStart,
  skipSpace,
  skipSpaceBack,
  startsLine,
  type Source,
} from "../../text/lines";
import { opaqueText, withMargins, type Found, type FoundList, type OpaqueSpan, type Region } from "../found";
import { childrenOf, markdownParser, visibleText, writeMarkdown } from "./inline-text";
import { AS_MARKDOWN } from "./readings";
import { tableList } from "./table";

const FRONT_MATTER = /^(---|\+\+\+)[ \t]*\r?\n(?:[^]*?\n)?\1[ \t]*(?=\r?\n|$)/;
/** The name of a list that no heading precedes. */
const NO_HEADING = "(top)";

const isList = (node?: SyntaxNode): boolean => node?.name === "BulletList" || node?.name === "OrderedList";

const endOf = (text: string, { to }: SyntaxNode): number => (text[to - 1] === "\r" ? to - 1 : to);

/** The lists and tables of Markdown, and its regions of code. Of nested lists only the outermost have names. */
export function readMarkdown(source: Source): Work<Found> {
  return readBlocks(source, markdownParser, source.text);
}

/** The same by another parser, which is given `masked` in place of the text. A heading that only the mask has names nothing. */
export function* readBlocks(source: Source, parser: Parser, masked: string): Work<Found> {
  const { text } = source;
  const found = { lists: [] as FoundList[], errors: [], opaqueSpans: [] as OpaqueSpan[], regions: [] as Region[] };
  const addRegion = (outer: Span, language: string | undefined): void => {
    const inner = { start: nextLineStart(text, outer.start), end: lineStart(text, outer.end) };
    const isRead = language !== undefined && inner.start < inner.end;
    found.opaqueSpans.push({ ...outer, isText: !isRead });
    if (isRead) found.regions.push({ ...inner, language, isPrimary: false });
  };
  const [frontMatter, fence] = FRONT_MATTER.exec(text) ?? [];
  if (frontMatter) addRegion({ start: 0, end: frontMatter.length }, fence === "---" ? "yaml" : "toml");
  let heading = NO_HEADING;
  const visit = (parent: SyntaxNode, depth: number, isInList: boolean): void => {
    checkDepth(depth);
    const blocks = childrenOf(parent);
    for (let at = 0; at < blocks.length; at++) {
      const block = blocks[at]!;
      if (block.name.includes("Heading") && !isInList && text[block.from] === masked[block.from])
        heading = visibleText(text, block);
      if (block.name === "Blockquote") visit(block, depth + 1, isInList);
      if (block.name === "Table") found.lists.push(tableList(source, block, heading));
      const extent = { start: block.from, end: endOf(text, block) };
      if (block.name === "FencedCode") addRegion(extent, languageOfFence(text, block));
      const isAdmonished = block.name === "CodeBlock" && at > 0 && isAdmonition(text, blocks[at - 1]!, extent);
      if (/^(?:CodeBlock|HTMLBlock|CommentBlock|ProcessingInstructionBlock)$/.test(block.name) && !isAdmonished)
        found.opaqueSpans.push(...opaqueText(text, extent));
      if (!isList(block)) continue;
      const run = listRun(text, blocks, at);
      at += run.length - 1;
      const items = run.flatMap((part) => part.getChildren("ListItem"));
      const comments = run
        .filter((part) => !isList(part))
        .map((part) => ({ start: part.from, end: endOf(text, part) }));
      const span = { start: items[0]!.getChild("ListMark")!.from, end: endOf(text, items.at(-1)!) };
      const layout = (reading?: Reading): Layout => listLayout(source, span, items, comments, reading);
      found.lists.push({
        ...span,
        kind: "array",
        cursorSpan: withMargins(text, isInList ? span : withQuoteMarks(text, span)),
        name: isInList ? undefined : heading,
        isShown: true,
        layout,
      });
      for (const item of items) visit(item, depth + 1, true);
    }
  };
  visit((yield* parse(parser, masked)).topNode, 0, false);
  return found;
}

/** Whether indented text is the body of an admonition or a tab of MkDocs, and has no code of its own. */
function isAdmonition(text: string, above: SyntaxNode, body: Span): boolean {
  const isOpener = /^(?:!!!|\?\?\?\+?|===) \S/.test(text.slice(above.from, above.from + 6));
  return isOpener && !/```|~~~/.test(text.slice(body.start, body.end));
}

/** Undefined for a fence that is never closed, or whose lines begin with the marks of a quote. */
function languageOfFence(text: string, fence: SyntaxNode): string | undefined {
  if (fence.getChildren("CodeMark").length < 2 || text.slice(lineStart(text, fence.from), fence.from).includes(">"))
    return undefined;
  const info = fence.getChild("CodeInfo");
  return /[\w+#-]*/.exec(info ? text.slice(info.from, info.to) : "")![0];
}

function* parse(parser: Parser, text: string): Work<Tree> {
  // Each level of a line like `> > > …` or `- - - …` costs the parser a call frame.
  for (const [nesting] of text.matchAll(/^(?:[ \t]*(?:>|[-*+] |\d+[.)] )){400,600}/gm)) {
    checkDepth(nesting.match(/[-*+>.)]/g)!.length);
  }
  const body = blankOut(text, { start: 0, end: FRONT_MATTER.exec(text)?.[0].length ?? 0 });
  // The parser knows no CRLF. A space in its place keeps every offset.
  // Nor does it take a space after the last bar of a table's rule, so that goes before the bar.
  const parsing = parser.startParse(body.replaceAll("\r", " ").replace(/(?<=[-:] {0,80})\|([ \t]+)$/gm, "$1|"));
  for (let steps = 1; ; steps++) {
    const tree = parsing.advance();
    if (tree) return tree;
    if (steps % 256 === 0) yield;
  }
}

/** The list at `first`, with the lists that only a comment line divides from it: to its writer they are one. */
function listRun(text: string, blocks: readonly SyntaxNode[], first: number): SyntaxNode[] {
  const markOf = (list: SyntaxNode): string => text[list.firstChild!.getChild("ListMark")!.to - 1]!;
  let last = first;
  for (let at = first + 1; at < blocks.length; at++) {
    const block = blocks[at]!;
    if (countBreaks(text, blocks[at - 1]!.to, block.from, 2) > 1) break;
    if (isList(block) && at > last + 1 && markOf(block) === markOf(blocks[first]!)) last = at;
    else if (block.name !== "CommentBlock" || isMarker(text.slice(block.from, block.to))) break;
  }
  return blocks.slice(first, last + 1);
}

function listLayout(
  source: Source,
  span: Span,
  items: readonly SyntaxNode[],
  between: readonly Span[],
  reading?: Reading,
): Layout {
  const { text } = source;
  const comments = [...between];
  const elements = items.map((item) => itemElement(text, item, comments));
  const opensLine = startsLine(text, span.start);
  return buildLayout(
    source,
    {
      frame: {
        open: opensLine ? lineStart(text, span.start) : span.start,
        close: span.end,
        opensLine,
        closesLine: true,
      },
      syntax: markdownSyntax(elements.map(({ bullet, start }) => text.slice(bullet, start))),
      elements,
      comments: comments.sort((a, b) => a.start - b.start),
      headings: "never",
      constraints: { readings: [AS_MARKDOWN] },
    },
    reading,
  );
}

function itemElement(text: string, item: SyntaxNode, comments: Span[]): Element {
  const [mark, first] = childrenOf(item).filter((child) => child.name !== "QuoteMark");
  const bullet = mark!.from;
  let end = Math.max(mark!.to, endOf(text, item));
  // More than four spaces begin a code block, which must keep them.
  const padding = /^[ \t]{1,4}(?=\S)|^[ \t]?/.exec(text.slice(mark!.to, Math.min(end, mark!.to + 5)))![0];
  const start = mark!.to + padding.length;
  if (first?.name !== "Paragraph" && first?.name !== "Task") {
    const isHeading = first?.name.includes("Heading");
    const value = isHeading ? visibleText(text, first!) : text.slice(start, end).trim();
    return { bullet, start, end, value, flags: first ? Flag.Nested : 0 };
  }
  const tokenStart = skipSpace(text, first.getChild("TaskMarker")?.to ?? first.from, endOf(text, first));
  let tokenEnd = skipSpaceBack(text, tokenStart, endOf(text, first));
  const isNested = skipSpaceBack(text, tokenEnd, end) > tokenEnd;
  const comment = first.lastChild;
  if (!isNested && comment?.name === "Comment" && comment.to === tokenEnd && !startsLine(text, comment.from)) {
    comments.push({ start: comment.from, end });
    end = tokenEnd = skipSpaceBack(text, tokenStart, comment.from);
  }
  const hidesComment = first.getChildren("Comment").some(({ to }) => to <= tokenEnd);
  const flags = isNested || hidesComment ? Flag.Nested : 0;
  const box = first.getChild("TaskMarker");
  const properties = (): Property[] =>
    box ? [{ name: "checked", text: String(text[box.from + 1] !== " "), properties: () => [] }] : [];
  return {
    bullet,
    start,
    end,
    token: { start: tokenStart, end: tokenEnd },
    value: visibleText(text, first),
    flags,
    properties,
  };
}

function markdownSyntax(bullets: readonly string[]): Syntax {
  const numbers = bullets.map((bullet) => parseInt(bullet, 10));
  const counts = !Number.isNaN(numbers[0]) && (numbers.length === 1 || numbers[0] !== numbers[1]);
  const width = /^0\d/.test(bullets[0]!) ? bullets[0]!.search(/\D/) : 0;
  return {
    family: "markdown",
    shape: "bullets",
    ...UNSEPARATED,
    items: valueItems(writeMarkdown),
    // Editing the text of a link or of emphasis keeps the markup around it.
    rewrite(value: string, old: { token: string; value: string }): string | undefined {
      const at = old.value === "" ? -1 : old.token.indexOf(old.value);
      if (at <= 0 || /[`<(]$/.test(old.token.slice(0, at))) return undefined;
      return old.token.slice(0, at) + writeMarkdown(value) + old.token.slice(at + old.value.length);
    },
    lead: (neighbours) => (/^\[.\]/.test(neighbours) ? "[ ] " : ""),
    isNumbered: counts,
    bulletAt: (position, own) => own.replace(/^\d+/, String(numbers[0]! + position).padStart(width, "0")),
  };
}

function withQuoteMarks(text: string, span: Span): Span {
  const start = lineStart(text, span.start);
  return /^[\s>]*$/.test(text.slice(start, span.start)) ? { start, end: span.end } : span;
}
