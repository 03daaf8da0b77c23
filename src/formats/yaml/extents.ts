import { isMap, isPair, isScalar, isSeq, type ParsedNode } from "yaml";
import { firstIndexWhere, type Span } from "../../core/indexes";
import { hasBreak, lineEnd, lineStart, nextLineStart, skipSpace, skipSpaceBack } from "../../text/lines";

/** Where things end in a YAML text. The library's ranges run on over comments and line breaks. */
export class Extents {
  constructor(
    private readonly text: string,
    private readonly comments: readonly Span[],
  ) {}

  /** Where a node's last value ends. */
  contentEnd(node: unknown): number {
    if (isPair(node)) return Math.max(this.contentEnd(node.key), this.contentEnd(node.value));
    const { range, srcToken } = (node ?? {}) as Partial<ParsedNode>;
    if (!range) return 0;
    // A single pair in a flow sequence is a mapping without braces, and without a token of its own.
    const last = (isMap(node) || isSeq(node)) && srcToken?.type !== "flow-collection" ? node.items.at(-1) : undefined;
    if (last) return this.contentEnd(last);
    const end = this.endOfTokenBefore(range[1]) ?? 0;
    if (!isScalar(node) || srcToken?.type !== "block-scalar") return end;
    // Spaces at the end of a block scalar are part of it, and so are the blank lines that its value has.
    const blankLines =
      /^\s*/
        .exec([...String(node.value).slice(-2000)].reverse().join(""))![0]
        .replace(/^\n/, "")
        .split("\n").length - 1;
    let reached = lineEnd(this.text, end);
    for (let left = blankLines; left > 0 && nextLineStart(this.text, reached) < range[1]; left--) {
      reached = lineEnd(this.text, nextLineStart(this.text, reached));
    }
    return this.commentFrom(end, "start")?.start === skipSpace(this.text, end, reached) ? end : reached;
  }

  /** The end of what stands before `offset`, white space and comments aside. */
  endOfTokenBefore(offset: number): number | undefined {
    for (;;) {
      offset = skipSpaceBack(this.text, 0, offset);
      const comment = this.commentFrom(offset, "end");
      if (comment?.end !== offset) return offset > 0 ? offset : undefined;
      offset = comment.start;
    }
  }

  withTrailingComment(end: number): number {
    const { text } = this;
    const comment = this.commentFrom(end, "start");
    return comment && skipSpace(text, end, comment.start) === comment.start && !hasBreak(text, end, comment.start)
      ? comment.end
      : end;
  }

  /** Comment lines below an item that are indented past its start are part of it. */
  withDeeperComments(end: number, start: number): number {
    const { text } = this;
    const column = start - lineStart(text, start);
    for (;;) {
      const next = skipSpace(text, lineEnd(text, end), text.length);
      if (text[next] !== "#" || next - lineStart(text, next) <= column) return end;
      end = skipSpaceBack(text, next, lineEnd(text, next));
    }
  }

  private commentFrom(offset: number, edge: "start" | "end"): Span | undefined {
    return this.comments[firstIndexWhere(this.comments.length, (index) => this.comments[index]![edge] >= offset)];
  }
}
