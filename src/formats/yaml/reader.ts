import { Composer, CST, isAlias, isMap, isPair, isScalar, isSeq, Lexer, Parser } from "yaml";
import type { Document, ParsedNode, YAMLSeq } from "yaml";
import { firstIndexWhere, type Span } from "../../core/indexes";
import type { Work } from "../../core/work";
import { Flag } from "../../list/cells";
import { buildLayout, type Element, type LayoutParts } from "../../list/layout-builder";
import { checkDepth } from "../../text/limits";
import { hasBreak, lineEnd, lineStart, skipSpace, skipSpaceBack, type Source } from "../../text/lines";
import { literalElement, pointerTo, type Found } from "../outline";
import { blockSyntax, flowSyntax, type SequencePlace } from "./syntax";

const TOKENS_BETWEEN_PAUSES = 2000;

/** The block and flow sequences of every document in a YAML file. */
export function* readYaml(source: Source): Work<Found> {
  const comments: Span[] = [];
  const documents = yield* parseDocuments(source.text, comments);
  const found: Found = { lists: [], errors: [] };
  for (const document of documents) {
    for (const { pos } of document.errors)
      found.errors.push({ at: skipSpaceBack(source.text, 0, Math.min(source.text.length, pos[0] + 1)) });
    new DocumentReader(source, comments, found).visit(document.contents, "", 1, false);
  }
  return found;
}

/** Drives the library's three stages by hand, to pause between tokens and to note the comments. */
function* parseDocuments(text: string, comments: Span[]): Work<Document.Parsed[]> {
  const parser = new Parser();
  // The check for repeated keys takes quadratic time, and no list depends on it.
  const composer = new Composer({ keepSourceTokens: true, uniqueKeys: false, logLevel: "silent" });
  const documents: Document.Parsed[] = [];
  const compose = (tokens: Iterable<CST.Token>): void => {
    for (const token of tokens) documents.push(...composer.next(token));
  };
  let count = 0;
  let previous = "";
  for (const lexeme of new Lexer().lex(text)) {
    if (lexeme[0] === "#" && previous !== CST.SCALAR) {
      comments.push({ start: parser.offset, end: skipSpaceBack(text, parser.offset, parser.offset + lexeme.length) });
    }
    compose(parser.next(lexeme));
    // The stack also holds the document and the token in hand.
    checkDepth(parser.stack.length - 2);
    previous = lexeme;
    if (++count % TOKENS_BETWEEN_PAUSES === 0) yield;
  }
  compose(parser.end());
  return [...documents, ...composer.end()];
}

type Item = YAMLSeq.Parsed["items"][number];

function isPlainString(node: unknown): node is ParsedNode & { value: string } {
  return isScalar(node) && typeof node.value === "string" && !node.tag;
}

class DocumentReader {
  /** Where each anchor name is defined. */
  private readonly anchors = new Map<string, number[]>();

  constructor(
    private readonly source: Source,
    private readonly comments: readonly Span[],
    private readonly found: Found,
  ) {}

  visit(node: unknown, pointer: string, depth: number, isBlockValue: boolean): void {
    const { range, anchor } = (node ?? {}) as Partial<ParsedNode>;
    if (anchor && range) this.anchors.set(anchor, [...(this.anchors.get(anchor) ?? []).slice(-1), range[0]]);
    if (isAlias(node) && !this.anchors.has(node.source)) this.found.errors.push({ at: range![0] });
    if (!isMap(node) && !isSeq(node)) return;
    checkDepth(depth);
    node.items.forEach((item, index) => {
      if (!isPair(item)) return this.visit(item, pointerTo(pointer, index), depth + 1, false);
      this.visit(item.key, pointer, depth + 1, false);
      const key = isScalar(item.key) ? (item.key.source ?? String(item.key.value)) : "?";
      this.visit(item.value, pointerTo(pointer, key), depth + 1, !node.flow);
    });
    if (isSeq(node)) this.addSequence(node as YAMLSeq.Parsed, pointer, isBlockValue);
  }

  private addSequence(node: YAMLSeq.Parsed, name: string, isBlockValue: boolean): void {
    const token = node.srcToken;
    if (!token) return;
    const isBlock = token.type === "block-seq";
    const elements = isBlock ? this.blockElements(node, token) : this.flowElements(node, token);
    const span = isBlock
      ? { start: elements[0]!.start, end: this.withTrailingComment(elements.at(-1)!.end) }
      : { start: node.range[0], end: node.range[1] };
    const layout = (): ReturnType<typeof buildLayout> => {
      const place = {
        ...span,
        after: this.endOfTokenBefore(span.start),
        isBlockValue,
      };
      const parts = { ...frameAndSyntax(place, isBlock), elements, comments: this.comments };
      return { ...buildLayout(this.source, parts), orderFault: this.orderFault(span) };
    };
    const isShown = 2 * node.items.filter(isPlainString).length >= node.items.length;
    const isClosed = token.type === "flow-collection" && token.end[0]?.type === "flow-seq-end";
    // The library reports a missing bracket wherever it gives up, which may be past the list.
    if (!isBlock && !isClosed) this.found.errors.push({ at: span.start + 1 });
    this.found.lists.push({ ...span, name, isShown, isOpenEnded: !isClosed, layout });
  }

  /** The dash is part of the body: all dashes share a column, so what follows one needs no new indentation. */
  private blockElements(node: YAMLSeq.Parsed, token: CST.BlockSequence): Element[] {
    const { text } = this.source;
    const dashes = token.items.flatMap(({ start }) => start.filter(({ type }) => type === "seq-item-ind"));
    return dashes.map(({ offset: start }, index) => {
      const item = node.items[index];
      const limit = dashes[index + 1]?.offset ?? text.length;
      const valueEnd = Math.max(start + 1, Math.min(limit, this.contentEnd(item)));
      const valueSpan = { start: Math.min(Math.max(start + 1, item?.range?.[0] ?? 0), valueEnd), end: valueEnd };
      const end = this.withDeeperComments(valueEnd, start - lineStart(text, start));
      return this.element(item, { start, end }, valueSpan);
    });
  }

  private flowElements(node: YAMLSeq.Parsed, token: CST.FlowCollection): Element[] {
    return node.items.map((item, index) => {
      const valueSpan = { start: item.range[0], end: Math.max(item.range[0], this.contentEnd(item)) };
      const property = token.items[index]?.start.find(({ type }) => /^(anchor|tag|explicit-key-ind)$/.test(type));
      return this.element(
        item,
        { start: Math.min(property?.offset ?? Infinity, valueSpan.start), end: valueSpan.end },
        valueSpan,
      );
    });
  }

  private element(item: Item | undefined, body: Span, token: Span): Element {
    const { text } = this.source;
    const { value, flags = 0 } = literalElement(text, token, isPlainString(item) ? item.value : undefined);
    const holdsMore = body.end > token.end || /[#!]/.test(text.slice(body.start, token.start));
    return { ...body, token, value, flags: flags | (holdsMore ? Flag.Nested : 0) };
  }

  /** Where a node's last value ends. The library's ranges run on over comments and line breaks. */
  private contentEnd(node: unknown): number {
    const { range } = (node ?? {}) as Partial<ParsedNode>;
    if (!range) return 0;
    let end = range[1];
    // A single pair in a flow sequence is a mapping without braces, and without a token of its own.
    const last =
      (isMap(node) || isSeq(node)) && node.srcToken?.type !== "flow-collection" ? node.items.at(-1) : undefined;
    if (last)
      end = isPair(last) ? Math.max(this.contentEnd(last.key), this.contentEnd(last.value)) : this.contentEnd(last);
    return this.endOfTokenBefore(end) ?? 0;
  }

  /** The end of what stands before `offset`, white space and comments aside. */
  private endOfTokenBefore(offset: number): number | undefined {
    for (;;) {
      offset = skipSpaceBack(this.source.text, 0, offset);
      const comment = this.commentFrom(offset, "end");
      if (comment?.end !== offset) return offset > 0 ? offset : undefined;
      offset = comment.start;
    }
  }

  private withTrailingComment(end: number): number {
    const { text } = this.source;
    const comment = this.commentFrom(end, "start");
    return comment && skipSpace(text, end, comment.start) === comment.start && !hasBreak(text, end, comment.start)
      ? comment.end
      : end;
  }

  /** Comment lines below an item that are indented past its dash are part of it. */
  private withDeeperComments(end: number, dashColumn: number): number {
    const { text } = this.source;
    for (;;) {
      const next = skipSpace(text, lineEnd(text, end), text.length);
      if (text[next] !== "#" || next - lineStart(text, next) <= dashColumn) return end;
      end = skipSpaceBack(text, next, lineEnd(text, next));
    }
  }

  private commentFrom(offset: number, edge: "start" | "end"): Span | undefined {
    return this.comments[firstIndexWhere(this.comments.length, (index) => this.comments[index]![edge] >= offset)];
  }

  private orderFault(span: Span): string | undefined {
    for (const [name, places] of this.anchors) {
      if (
        places.length > 1 &&
        new RegExp(`&${name.replace(/\W/g, "\\$&")}\\s`).test(this.source.text.slice(span.start, span.end))
      ) {
        return `The anchor &${name} is defined more than once, so moving or removing items could change what its aliases mean.`;
      }
    }
    return undefined;
  }
}

function frameAndSyntax(place: SequencePlace, isBlock: boolean): Pick<LayoutParts, "frame" | "syntax" | "headings"> {
  if (!isBlock) return { frame: { open: place.start + 1, close: place.end - 1 }, syntax: flowSyntax(place) };
  const isWholeFile = place.after === undefined;
  return {
    frame: { open: place.after ?? 0, close: place.end, opensLine: isWholeFile, closesLine: true },
    syntax: blockSyntax(place),
    headings: isWholeFile ? "top" : undefined,
  };
}
