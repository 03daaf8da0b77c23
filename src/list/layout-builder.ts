import { ArrayString } from "../core/array-string";
import { firstIndexWhere, type Span } from "../core/indexes";
import type { Texts } from "../core/texts";
import { countBreaks, hasBreak, skipSpace, skipSpaceBack, startsLine, type Source } from "../text/lines";
import { Cells, Flag, type Cell } from "./cells";
import type { Frame } from "./frame";
import { continuesComment, isPinned, readGap, type Comment } from "./gaps";
import { settleHeadings, type HeadingOptions } from "./headings";
import type { Constraints, Layout, Property, Reading } from "./layout";
import type { Syntax } from "./syntax";

/** An item as a format finds it: its body, without bullet, separator or the comments around it. */
export interface Element extends Span {
  readonly value: string;
  readonly flags?: number;
  /** The part of the body that spells the value, if not all of it. */
  readonly token?: Span;
  readonly bullet?: number;
  /** See `Layout.comparedKeyOf`. */
  readonly comparedKey?: string;
  properties?(): readonly Property[];
}

/** Turns the elements and comments of a list, given in text order, into cells. */
export class LayoutBuilder {
  private readonly cells = new Cells();
  /** Those of the first cells. Lines that follow the last `element` are their own values. */
  private readonly values: string[] = [];
  private readonly text: string;
  private readonly separator: string;
  /** The cell before the gap that is being read. */
  private previous: Cell | undefined;
  /** The comments in that gap. */
  private comments: Comment[] = [];

  constructor(
    private readonly source: Source,
    private readonly frame: Frame,
    private readonly syntax: Syntax,
    /** What may stand in place of the last separator, as the `;` that ends a union type. */
    private readonly terminator = "",
    private readonly isDocumented = false,
  ) {
    this.text = source.text;
    this.separator = syntax.separator.trim();
  }

  comment(comment: Comment): void {
    this.comments.push(comment);
  }

  /** As `element`, for a line that is its own value. */
  line(start: number, end: number): void {
    const { previous } = this;
    if (previous?.end !== start - this.source.eol.length || this.comments.length > 0) return this.place({ start, end });
    // There is no gap to read, and the cell is used again to spare a million allocations.
    this.cells.set(this.cells.count, previous);
    previous.start = previous.bullet = previous.body = previous.token = start;
    previous.tokenEnd = previous.bodyEnd = previous.separatorEnd = previous.end = end;
    previous.flags = 0;
  }

  element(element: Element): void {
    this.place(element);
    const { text, cells, values } = this;
    while (values.length < cells.count) values.push(tokenOf(text, cells, values.length));
    values.push(element.value);
  }

  private place(element: Omit<Element, "value">): void {
    const { start, end } = element;
    const cell: Cell = {
      start,
      bullet: element.bullet ?? start,
      body: start,
      token: element.token?.start ?? start,
      tokenEnd: element.token?.end ?? end,
      bodyEnd: end,
      separatorEnd: end,
      end,
      flags: element.flags ?? 0,
    };
    const separator = this.findSeparator(this.separator, cell.bullet);
    const leads = separator >= 0 && (!this.previous || this.leadsLine(separator, start));
    const gapStart = this.closePrevious(leads ? -1 : separator, leads ? separator : cell.bullet, false);
    if (leads) {
      cell.bullet = separator;
      cell.body = skipSpace(this.text, separator + this.separator.length, start);
    } else if (this.comments.length > 0 && cell.bullet === start) {
      cell.bullet = cell.body = this.startOfInlineComments(start);
    }
    if (cell.body < start) cell.flags |= Flag.InlineComments;
    cell.start = cell.bullet;
    if (this.comments.length > 0 || countBreaks(this.text, gapStart, cell.bullet, 2) === 2) {
      const comments = this.comments.filter((comment) => comment.end <= cell.bullet);
      const gap = readGap(this.source, { start: gapStart, end: cell.bullet }, comments, this.isDocumented);
      cell.start = gap.start;
      cell.flags |= gap.flags;
      this.comments = [];
    }
    this.previous = cell;
  }

  /** The layout, with every comment above an item still taken as the item's own. */
  finish(): Layout {
    const { source, frame, cells, syntax } = this;
    this.closePrevious(this.findSeparator(this.terminator || this.separator, frame.close), frame.close, true);
    cells.shrink();
    const values = ArrayString.of(valuesOf(source.text, cells, this.values.slice()));
    return { text: source.text, eol: source.eol, directives: source.directives, ...frame, cells, syntax, values };
  }

  private findSeparator(separator: string, end: number): number {
    if (separator === "") return -1;
    let next = 0;
    for (let at = this.previous?.end ?? this.frame.open; at < end; at++) {
      if (this.comments[next]?.start === at) at = this.comments[next++]!.end - 1;
      else if (this.text.startsWith(separator, at)) return at;
    }
    return -1;
  }

  /** Whether a separator goes with the item after it, as in comma-first style. */
  private leadsLine(separator: number, nextStart: number): boolean {
    return hasBreak(this.text, this.previous!.end, separator) && !hasBreak(this.text, separator, nextStart);
  }

  /** Gives the previous cell its separator and comments, and returns where it ends. */
  private closePrevious(separator: number, gapEnd: number, isLast: boolean): number {
    const { text, previous: cell } = this;
    if (!cell) return this.frame.open;
    if (separator >= 0) {
      const before = this.comments.filter((comment) => comment.start < separator);
      if (before.length > 0) {
        // A line comment must take its line break along, or it would swallow the next separator.
        cell.bodyEnd = hasBreak(text, cell.end, separator) ? separator : before.at(-1)!.end;
        cell.flags |= Flag.InlineComments;
        this.comments.splice(0, before.length);
      }
      cell.end = cell.separatorEnd = separator + this.separator.length;
    }
    if (this.comments.length > 0) this.takeTrailingComments(cell, gapEnd, isLast);
    this.cells.set(this.cells.count, cell);
    return cell.end;
  }

  private takeTrailingComments(cell: Cell, gapEnd: number, isLast: boolean): void {
    let end = cell.end;
    let taken = 0;
    for (const comment of this.comments) {
      const isContinued = taken > 0 && continuesComment(this.text, this.comments[taken - 1]!, comment);
      if ((hasBreak(this.text, end, comment.start) && !isContinued) || isPinned(this.source, comment)) break;
      end = comment.end;
      taken++;
    }
    const endsLine = hasBreak(this.text, end, gapEnd) || (isLast && this.frame.closesLine);
    if (taken === 0 || (!endsLine && !isLast)) return;
    // A comment that ends a row of several items is the row's, and stays in the gap.
    const { cells } = this;
    const sharesRow = cells.count > 0 && !hasBreak(this.text, cells.at(cells.count - 1).body, cell.bodyEnd);
    if (endsLine && sharesRow && this.syntax.shape === "brackets") return;
    if (!endsLine && cell.separatorEnd === cell.bodyEnd) {
      cell.separatorEnd = cell.bodyEnd = end;
      cell.flags |= Flag.InlineComments;
    }
    cell.end = end;
    this.comments.splice(0, taken);
  }

  private startOfInlineComments(start: number): number {
    for (const comment of this.comments.toReversed()) {
      if (hasBreak(this.text, comment.end, start) || skipSpaceBack(this.text, comment.end, start) > comment.end) break;
      start = comment.start;
    }
    return start;
  }
}

function tokenOf(text: string, cells: Cells, index: number): string {
  const start = cells.tokenStart(index);
  return text.slice(start, start + cells.tokenLength(index));
}

/** The values `known` of the first cells, and then the tokens of the others. */
function valuesOf(text: string, cells: Cells, known: string[]): Texts {
  if (known.length === cells.count) return known;
  const start = (index: number): number => cells.tokenStart(index);
  const length = (index: number): number => cells.tokenLength(index);
  return {
    length: cells.count,
    at: (index) => (index < known.length ? known[index] : tokenOf(text, cells, index)),
    places: known.length === 0 ? { text, start, length } : undefined,
  };
}

export interface LayoutParts {
  readonly frame: Frame;
  readonly syntax: Syntax;
  readonly elements: readonly Element[];
  /** In text order. Those outside the frame or inside an element are passed over. */
  readonly comments: readonly Comment[];
  readonly terminator?: string;
  /** When a comment above the first item is a heading; `never` says that no comment is one. */
  readonly headings?: HeadingOptions["top"] | "never";
  /** Doc comments belong to their items, and are never headings. */
  readonly isDocumented?: boolean;
  readonly constraints?: Constraints;
}

/** A frame that ends with a trailing comment takes in the lines on which that goes on. */
function withWholeLastComment(text: string, { frame, comments }: LayoutParts): Frame {
  let last = firstIndexWhere(comments.length, (index) => comments[index]!.end > frame.close) - 1;
  const endsInComment =
    last >= 0 && !hasBreak(text, comments[last]!.end, frame.close) && !startsLine(text, comments[last]!.start);
  if (!frame.closesLine || !endsInComment) return frame;
  while (last + 1 < comments.length && continuesComment(text, comments[last]!, comments[last + 1]!)) last++;
  return { ...frame, close: Math.max(frame.close, comments[last]!.end) };
}

export function buildLayout(source: Source, parts: LayoutParts, reading?: Reading): Layout {
  const { comments, elements, headings, isDocumented } = parts;
  const frame = withWholeLastComment(source.text, parts);
  const builder = new LayoutBuilder(source, frame, parts.syntax, parts.terminator, isDocumented);
  const addComments = (start: number, end: number): void => {
    let next = firstIndexWhere(comments.length, (index) => comments[index]!.start >= start);
    for (; next < comments.length && comments[next]!.end <= end; next++) builder.comment(comments[next]!);
  };
  let at = frame.open;
  for (const element of elements) {
    addComments(at, element.bullet ?? element.start);
    builder.element(element);
    at = element.end;
  }
  addComments(at, frame.close);
  const layout = builder.finish();
  if (headings !== "never") settleHeadings(layout, { top: headings, isDocumented }, reading);
  else if (reading?.comments) settleHeadings(layout, {}, reading);
  const lookUps: Partial<Layout> = {
    reading,
    comparedKeyOf: (cell) => elements[cell]!.comparedKey,
    propertiesOf: (cell) => elements[cell]!.properties?.() ?? [],
  };
  return Object.assign(layout, parts.constraints, lookUps);
}
