import { isAlias, isMap, isPair, isScalar, isSeq, type CST, type ParsedNode, type YAMLMap, type YAMLSeq } from "yaml";
import { firstIndexWhere, type Span } from "../../core/indexes";
import { Flag } from "../../list/cells";
import type { MemberItems } from "../../list/items";
import type { Constraints, Layout, Property, Reading } from "../../list/layout";
import { buildLayout, type Element, type LayoutParts } from "../../list/layout-builder";
import { fixed, type Meaning } from "../../list/meaning";
import { checkDepth } from "../../text/limits";
import { hasBreak, lineEnd, nextLineStart, skipSpace, type Source } from "../../text/lines";
import { literalElement, pointerTo, type Found, type OpaqueSpan, type Reader } from "../found";
import { memberItems, propertiesOf, toMember, type Member } from "../members";
import { Extents } from "./extents";
import { SEQUENCE_READINGS } from "./readings";
import { blockSyntax, flowSyntax, yamlMembers, type CollectionPlace } from "./syntax";

type Collection = YAMLSeq.Parsed | YAMLMap.Parsed;

function isPlainString(node: unknown): node is ParsedNode & { value: string } {
  return isScalar(node) && typeof node.value === "string" && !node.tag;
}

const keyText = (key: unknown): string => (isScalar(key) ? (key.source ?? String(key.value)) : "?");
const propertyIn = (tokens: readonly CST.SourceToken[] = []): number =>
  tokens.find(({ type }) => /^(anchor|tag|explicit-key-ind)$/.test(type))?.offset ?? Infinity;

/** Finds the lists of one document. */
export class DocumentReader {
  /** Where each anchor name is defined. */
  private readonly anchors = new Map<string, number[]>();
  /** In text order. Their values depend on the lines that follow them. */
  private readonly blockScalars: { start: number; value: string }[] = [];
  /** Each alias in text order, with the place of its anchor. */
  private readonly aliases: { start: number; anchor: number; name: string }[] = [];
  private readonly extents: Extents;

  constructor(
    private readonly source: Source,
    private readonly comments: readonly Span[],
    private readonly found: Found & { opaqueSpans: OpaqueSpan[] },
    private readonly read: Reader,
  ) {
    this.extents = new Extents(source.text, comments);
  }

  visit(node: unknown, pointer: string, depth: number, isBlockValue: boolean): void {
    const { range, anchor, srcToken } = (node ?? {}) as Partial<ParsedNode>;
    if (anchor && range) this.anchors.set(anchor, [...(this.anchors.get(anchor) ?? []).slice(-1), range[0]]);
    if (isAlias(node)) this.noteAlias(node.source, range![0]);
    if (isScalar(node) && range) {
      const { text } = this.source;
      // At the very end of a text, a block scalar lacks the line break that the library gives it.
      const isCutOff = range[1] === text.length && !text.endsWith("\n");
      const value = isCutOff ? String(node.value).replace(/\n$/, "") : String(node.value);
      if (srcToken?.type === "block-scalar") this.blockScalars.push({ start: range[0], value });
      const end = hasBreak(text, range[0], range[1]) ? this.extents.contentEnd(node) : 0;
      if (hasBreak(text, range[0], end))
        this.found.opaqueSpans.push({ start: lineEnd(text, range[0]), end: end + 1, isText: true });
    }
    if (!isMap(node) && !isSeq(node)) return;
    checkDepth(depth);
    node.items.forEach((item, index) => {
      if (!isPair(item)) return this.visit(item, pointerTo(pointer, index), depth + 1, false);
      this.visit(item.key, pointer, depth + 1, false);
      this.visit(item.value, pointerTo(pointer, keyText(item.key)), depth + 1, !node.flow);
    });
    if (srcToken && (srcToken.type === "flow-collection" || node.items.length > 0))
      this.add(node as Collection, pointer, isBlockValue);
  }

  private noteAlias(name: string, start: number): void {
    const anchor = this.anchors.get(name)?.at(-1);
    if (anchor === undefined) this.found.errors.push({ at: start });
    else this.aliases.push({ start, anchor, name });
  }

  /** An item that has an alias stays after the one that has its anchor. */
  private tiesOfAliases(elements: readonly Element[]): Meaning["ties"] {
    const { aliases } = this;
    const from = (offset: number): number => firstIndexWhere(aliases.length, (at) => aliases[at]!.start >= offset);
    const cellAt = (offset: number): number =>
      firstIndexWhere(elements.length, (cell) => elements[cell]!.start > offset) - 1;
    const ties = aliases
      .slice(from(elements[0]?.start ?? 0), from(elements.at(-1)?.end ?? 0))
      .map(({ start, anchor, name }) => ({
        first: cellAt(anchor),
        second: cellAt(start),
        isKept: true,
        why: `The alias *${name} has to follow its anchor.`,
      }))
      .filter(({ first, second }) => first >= 0 && first < second);
    // Where each item is tied to the one above it, a sort has no way around them.
    const isChain =
      new Set(ties.filter(({ first, second }) => second === first + 1).map(({ first }) => first)).size ===
      elements.length - 1;
    return ties.length > 0 ? () => ties.map((tie) => ({ ...tie, isKept: !isChain })) : undefined;
  }

  private add(node: Collection, name: string, isBlockValue: boolean): void {
    const { source, extents, comments } = this;
    const { text } = source;
    const token = node.srcToken!;
    const isBlock = token.type !== "flow-collection";
    const elements = isMap(node) ? this.members(node) : isBlock ? this.blockElements(node) : this.flowElements(node);
    const span = isBlock
      ? { start: elements[0]!.start, end: extents.withTrailingComment(elements.at(-1)!.end) }
      : { start: node.range[0], end: node.range[1] };
    const after = extents.endOfTokenBefore(span.start);
    const layout = (reading?: Reading): Layout => {
      const place = { ...span, after, isBlockValue };
      const items = isMap(node) ? memberItems(text, elements as Member[], yamlMembers(!isBlock, this.read)) : undefined;
      return buildLayout(
        source,
        {
          ...frameAndSyntax(place, isBlock, items),
          elements,
          comments,
          constraints: {
            ...this.constraints(span),
            ties: this.tiesOfAliases(elements),
            readings: items ? undefined : SEQUENCE_READINGS,
          },
        },
        reading,
      );
    };
    const isClosed = token.type === "flow-collection" && /^flow-(?:seq|map)-end$/.test(token.end[0]?.type ?? "");
    // The library reports a missing bracket wherever it gives up, which may be past the list.
    if (!isBlock && !isClosed) this.found.errors.push({ at: span.start + 1 });
    const isShown = isSeq(node) && 2 * node.items.filter(isPlainString).length >= node.items.length;
    const cursorSpan = isBlock ? this.cursorSpanOf(span, after, isMap(node)) : undefined;
    this.found.lists.push({
      ...span,
      kind: isMap(node) ? "mapping" : "array",
      name,
      isShown,
      cursorSpan,
      isOpenEnded: !isClosed,
      layout,
    });
  }

  /** A block has the lines below its key, and a mapping leaves the line of a dash to the sequence. */
  private cursorSpanOf(span: Span, after: number | undefined, isMapping: boolean): Span | null {
    const { text } = this.source;
    const end = lineEnd(text, span.end);
    if (after === undefined)
      return { start: 0, end: skipSpace(text, end, text.length) === text.length ? text.length : end };
    if (!hasBreak(text, after, span.start) && !isMapping) return { start: span.start, end };
    const start = text.slice(0, after) === "---" ? 0 : nextLineStart(text, after);
    return start <= end ? { start, end } : null;
  }

  /** The dash is part of the body: all dashes share a column, so what follows one needs no new indentation. */
  private blockElements(node: YAMLSeq.Parsed): Element[] {
    const dashes = node.srcToken!.items.flatMap(({ start }) => start.filter(({ type }) => type === "seq-item-ind"));
    return dashes.map(({ offset: start }, index) => {
      const item = node.items[index];
      const limit = dashes[index + 1]?.offset ?? this.source.text.length;
      const valueEnd = Math.max(start + 1, Math.min(limit, this.extents.contentEnd(item)));
      const valueSpan = { start: Math.min(Math.max(start + 1, item?.range?.[0] ?? 0), valueEnd), end: valueEnd };
      return this.element(item, { start, end: this.extents.withDeeperComments(valueEnd, start) }, valueSpan);
    });
  }

  private flowElements(node: YAMLSeq.Parsed): Element[] {
    return node.items.map((item, index) => {
      const valueSpan = { start: item.range[0], end: Math.max(item.range[0], this.extents.contentEnd(item)) };
      const start = Math.min(propertyIn(node.srcToken!.items[index]?.start), valueSpan.start);
      return this.element(item, { start, end: valueSpan.end }, valueSpan);
    });
  }

  private members(node: YAMLMap.Parsed): Member[] {
    const { text } = this.source;
    return node.items.map((pair) => {
      const { key, value, srcToken } = pair;
      const keySpan = { start: key.range[0], end: Math.max(key.range[0], this.extents.contentEnd(key)) };
      const start = Math.min(propertyIn(srcToken?.start), keySpan.start);
      const colon = srcToken?.sep?.find(({ type }) => type === "map-value-ind");
      const valueEnd = Math.max(keySpan.end, colon ? colon.offset + 1 : 0, this.extents.contentEnd(value));
      const content = value
        ? this.content(value, { start: Math.min(value.range[0], valueEnd), end: valueEnd })
        : undefined;
      // A merge, and a key that is a collection or an alias.
      const isFixed = !isScalar(key) || text.slice(keySpan.start, keySpan.end) === "<<";
      const flags = isFixed ? Flag.Fixed : isPlainString(key) ? 0 : Flag.OtherType;
      const comparedKey = isScalar(key) && !isPlainString(key) ? `${key.tag ?? ""}${String(key.value)}` : undefined;
      const end = node.flow ? valueEnd : this.extents.withDeeperComments(valueEnd, start);
      return toMember({ ...keySpan, value: keyText(key), flags, comparedKey }, end, content, start);
    });
  }

  private content(node: unknown, span: Span): Element {
    const properties = isMap(node) ? (): Property[] => propertiesOf(this.members(node as YAMLMap.Parsed)) : undefined;
    return { ...literalElement(this.source.text, span, isPlainString(node) ? node.value : undefined), properties };
  }

  private element(item: unknown, body: Span, token: Span): Element {
    const { value, flags = 0, properties } = this.content(item, token);
    const holdsMore = body.end > token.end || /[#!]/.test(this.source.text.slice(body.start, token.start));
    return { ...body, token, value, properties, flags: flags | (holdsMore ? Flag.Nested : 0) };
  }

  private constraints(span: Span): Constraints {
    const { blockScalars } = this;
    const from = (offset: number): number =>
      firstIndexWhere(blockScalars.length, (at) => blockScalars[at]!.start >= offset);
    const fragileValues = (): string[] =>
      blockScalars.slice(from(span.start), from(span.end)).map(({ value }) => value);
    for (const [name, places] of this.anchors) {
      if (
        places.length > 1 &&
        new RegExp(`&${name.replace(/\W/g, "\\$&")}\\s`).test(this.source.text.slice(span.start, span.end))
      ) {
        const fault = `The anchor &${name} is defined more than once, so moving or removing items could change what its aliases mean.`;
        return { verdict: fixed(fault), removalFault: fault, fragileValues };
      }
    }
    return { fragileValues };
  }
}

function frameAndSyntax(
  place: CollectionPlace,
  isBlock: boolean,
  members: MemberItems | undefined,
): Pick<LayoutParts, "frame" | "syntax" | "headings"> {
  if (!isBlock) return { frame: { open: place.start + 1, close: place.end - 1 }, syntax: flowSyntax(place, members) };
  const isWholeFile = place.after === undefined;
  return {
    frame: { open: place.after ?? 0, close: place.end, opensLine: isWholeFile, closesLine: true },
    syntax: blockSyntax(place, members),
    headings: isWholeFile ? "usually" : undefined,
  };
}
