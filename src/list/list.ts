import { ArrayString } from "../core/array-string";
import { firstIndexWhere, indexArray, indexRange, type Span } from "../core/indexes";
import { hasBreak } from "../text/lines";
import { Flag, type Cell } from "./cells";
import { readingOf, type Layout, type Reading } from "./layout";
import { FREE, OPEN, type Verdict } from "./meaning";
import { ListPath } from "./path";

/** `array` is any sequence of a parsed format, and `lines` any list that no parser found. */
export type ListKind =
  | "lines"
  | "array"
  | "mapping"
  | "members"
  | "attributes"
  | "declarations"
  | "rows"
  | "elements"
  | "statements"
  | "words"
  | "entries"
  | "sections";

export interface ListInfo extends Span {
  readonly kind: ListKind;
  /** Where a cursor means this list, if that is not its span; `null` for nowhere. */
  readonly cursorSpan?: Span | null;
  /** It is never the only list of its file, and is listed only under a rule. */
  readonly isSecondary?: boolean;
  /** It does not count where a file is asked for its one list. */
  readonly isNamedLast?: boolean;
  readonly path?: ListPath;
  /** Its path as `list` arguments and rules write it. */
  readonly name?: string;
  /** Whether it is a list of strings, which the tree and `getLists` show. */
  readonly isShown?: boolean;
  /** Why it cannot be changed. */
  readonly fault?: string;
  /** Whether a parser found it, and so can find it again after an edit. */
  readonly isParsed?: boolean;
  /** A general mechanism found it, so it is in no outline. See `Reach`. */
  readonly isReached?: boolean;
  /** Nobody has declared it. */
  readonly isGuess?: boolean;
  /** It lies in a string. */
  readonly isInText?: boolean;
}

/** Some of a layout's cells, in groups that are each a list of their own. */
type Part = readonly (readonly number[])[];

interface Items {
  /** The cell of each item; absent when every cell is an item. */
  readonly cells?: Uint32Array;
  readonly values: ArrayString;
}

/** The items of a layout, or of a selected part of it. It never changes: an edit gives a new list. */
export class List {
  /** An order that the items are known to follow, apart from those in `except`. It saves checking them again. */
  knownOrder: { readonly id: string; readonly except?: Span } | undefined;
  private builtLayout: Layout | undefined;
  private builtItems: Items | undefined;

  constructor(
    readonly info: ListInfo,
    private readonly build: (reading?: Reading) => Layout,
    private readonly part?: Part,
  ) {}

  static of(layout: Layout, info: Partial<ListInfo> = {}): List {
    return new List({ start: layout.open, end: layout.close, kind: "lines", ...info }, () => layout);
  }

  /** This list as it is read with other options. */
  readAs(options: Reading | undefined): List {
    const reading = readingOf(options);
    return reading && !this.part ? new List(this.info, () => this.build(reading)) : this;
  }

  /** Whether the two are the same list of one text, or parts of it, however they were found and read. */
  isSameAs({ info, layout }: List): boolean {
    return (
      info.kind === this.info.kind &&
      layout.close === this.layout.close &&
      (layout.open === this.layout.open || info.kind === "rows")
    );
  }

  get layout(): Layout {
    return (this.builtLayout ??= this.build());
  }

  get values(): ArrayString {
    return this.items.values;
  }

  get count(): number {
    return this.values.getCount();
  }

  get verdict(): Verdict {
    return this.layout.verdict ?? (this.layout.syntax.items.kind === "members" ? FREE : OPEN);
  }

  /** What the items are called, if that is not their values. */
  names(): string[] | undefined {
    const { naming } = this.layout;
    return naming && this.values.toArray().map((value) => naming.nameOf(value) ?? value);
  }

  /** Whether this is only a selected part of its layout. */
  get isPart(): boolean {
    return this.part !== undefined;
  }

  /** The list of just these items; each group is sorted and deduped on its own. */
  only(groups: Part, info: Partial<ListInfo> = {}): List {
    const cells = groups.map((group) => group.map((item) => this.cellIndex(item)));
    // Inherited and not copied, since a name may be found only when it is asked for.
    const own = Object.create(this.info, Object.getOwnPropertyDescriptors(info)) as ListInfo;
    return new List(own, () => this.layout, cells);
  }

  /** The list of just the spread, default case or other cell that is no item, and begins on the line of `offset`. */
  fixedCellAt(offset: number): List | undefined {
    const { cells, text } = this.layout;
    const cell = firstIndexWhere(cells.count, (at) => cells.at(at).end >= offset);
    if (cell === cells.count || !(cells.flags(cell) & Flag.Fixed)) return undefined;
    const { body } = cells.at(cell);
    const isOnIt = !hasBreak(text, Math.min(body, offset), Math.max(body, offset));
    return isOnIt ? new List(this.info, () => this.layout, [[cell]]) : undefined;
  }

  cellIndex(item: number): number {
    return this.items.cells?.[item] ?? item;
  }

  cell(item: number): Cell {
    return this.layout.cells.at(this.cellIndex(item));
  }

  flags(item: number): number {
    return this.layout.cells.flags(this.cellIndex(item));
  }

  /** The value as it is written. */
  token(item: number): string {
    const cell = this.cell(item);
    return this.layout.text.slice(cell.token, cell.tokenEnd);
  }

  /** The item without its comments: of a member, the key and the value. */
  body(item: number): string {
    const cell = this.cell(item);
    return this.layout.text.slice(cell.body, cell.bodyEnd).trim();
  }

  /** False for a number, an object or a name in data and code. */
  isString(item: number): boolean {
    return !this.info.isParsed || !(this.flags(item) & Flag.OtherType);
  }

  /** The stretches of items that a person sees as groups: under a heading, or between blank lines that are no mere style. */
  groups(): Span[] {
    const groups = this.divide(Flag.AfterHeading | Flag.AfterBlank, false);
    const isSpaced = groups.length === this.count && (this.count > 2 || this.layout.syntax.shape === "bullets");
    return isSpaced ? this.divide(Flag.AfterHeading, false) : groups;
  }

  /** The stretches of items that are sorted on their own. */
  sections(blankLinesDivide = false): Span[] {
    return this.divide(Flag.AfterHeading | (blankLinesDivide ? Flag.AfterBlank : 0), true);
  }

  /** The stretches of items within which duplicates count. */
  compartments(): Span[] {
    return this.divide(0, true);
  }

  /** The stretches of items that not even a move may leave. */
  enclosures(): Span[] {
    return this.divide(0, false);
  }

  /** The first item that ends at or after `offset`; `count` if there is none. */
  itemFrom(offset: number): number {
    return firstIndexWhere(this.count, (item) => this.cell(item).end >= offset);
  }

  /** The items that a selection touches. An empty one touches the item that it is in or next to on its line. */
  itemsAt(span: Span): number[] {
    const { text } = this.layout;
    if (span.start === span.end) {
      const next = this.itemFrom(span.start);
      const isReached = (from: number, to: number): boolean => from >= to || !text.slice(from, to).includes("\n");
      const following = next + 1 < this.count && this.cell(next + 1).start === span.start ? next + 1 : next;
      if (following < this.count && isReached(span.start, this.cell(following).start)) return [following];
      return next > 0 && isReached(this.cell(next - 1).end, span.start) ? [next - 1] : [];
    }
    const first = firstIndexWhere(this.count, (item) => this.cell(item).bodyEnd > span.start);
    const end = firstIndexWhere(this.count, (item) => this.cell(item).bullet >= span.end);
    return indexArray(first, Math.max(first, end));
  }

  private get items(): Items {
    return (this.builtItems ??= this.findItems());
  }

  private findItems(): Items {
    const { cells, values } = this.layout;
    const isItem = (cell: number): boolean => !(cells.flags(cell) & Flag.Fixed);
    let chosen = this.part && Uint32Array.from(this.part.flat());
    if (!chosen && this.info.isParsed && cells.hasFlags) {
      const items = indexRange(0, cells.count).filter(isItem);
      if (items.length < cells.count) chosen = items;
    }
    if (!chosen) return { values };
    return { cells: chosen, values: new ArrayString(Array.from(chosen, (cell) => values.item(cell))) };
  }

  private divide(dividers: number, atNegations: boolean): Span[] {
    const { cells } = this.layout;
    const count = this.count;
    if (!cells.hasFlags && !this.part) return count > 0 ? [{ start: 0, end: count }] : [];
    const groupStarts = new Set(this.part?.map((group) => group[0]));
    const stretches: Span[] = [];
    for (let start = 0, item = 1; item <= count; item++) {
      let divides = item === count;
      if (!divides) {
        const [before, cell] = [this.cellIndex(item - 1), this.cellIndex(item)];
        let flags = 0;
        for (let between = before + 1; between <= cell; between++) flags |= cells.flags(between);
        const negationEnds = atNegations && ((cells.flags(before) ^ cells.flags(cell)) & Flag.Negated) !== 0;
        divides = (flags & (dividers | Flag.AfterBarrier | Flag.Fixed)) !== 0 || negationEnds;
        divides ||= groupStarts.size > 1 && groupStarts.has(cell);
      }
      if (!divides) continue;
      stretches.push({ start, end: item });
      start = item;
    }
    return stretches;
  }
}
