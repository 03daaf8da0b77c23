import { indexRange, type Span } from "../../core/indexes";
import { Flag } from "../../list/cells";
import type { Layout } from "../../list/layout";
import type { List } from "../../list/list";
import { isSpacedByRule } from "../../list/syntax";
import type { Entry, Rewrite } from "../rewrite";
import { alignedColumn } from "./alignment";
import { entryOf } from "./slots";

const enum Mark {
  Changed = 1,
  Removed = 2,
}

/** A rewrite in terms of a layout's cells, of which a list's items may be only some. */
export class CellPlan {
  readonly layout: Layout;
  readonly before = new Map<number, readonly (Entry | number)[]>();
  readonly after = new Map<number, readonly (Entry | number)[]>();
  /** The number of cells afterwards. */
  readonly count: number;
  readonly appendsAtEnd: boolean;
  /** Whether slots come or go. */
  readonly changesSlots: boolean;
  private foundSpaced: boolean | undefined;
  private readonly marks: Uint8Array;
  private readonly order: Uint32Array | undefined;
  private readonly entries = new Map<number, Entry>();

  constructor(
    private readonly list: List,
    readonly rewrite: Rewrite,
  ) {
    const { cells, syntax } = (this.layout = list.layout);
    const { order, removed = [], inserted = [] } = rewrite;
    const marks = (this.marks = new Uint8Array(cells.count));
    if (order) {
      this.order = indexRange(0, cells.count);
      for (let slot = 0; slot < order.length; slot++) {
        if (order[slot] === slot) continue;
        this.order[list.cellIndex(slot)] = list.cellIndex(order[slot]!);
        marks[list.cellIndex(slot)] = Mark.Changed;
      }
    }
    let count = cells.count - removed.length;
    for (const { beside, side, entries } of inserted) {
      const [place, cell] =
        side === "end" || list.count === 0 ? this.endOfList(list) : [this[side], list.cellIndex(beside)];
      const moved = entries.map((entry) => (typeof entry === "number" ? list.cellIndex(entry) : entry));
      place.set(cell, [...(place.get(cell) ?? []), ...moved]);
      marks[cell] = Mark.Changed;
      count += entries.length;
    }
    this.count = count;
    this.appendsAtEnd = inserted.some(({ side }) => side === "end") && !list.isPart;
    for (const [item, entry] of rewrite.replaced ?? [])
      this.revise(list.cellIndex(item), { value: undefined, ...entry });
    for (const [item, { above, below }] of rewrite.comments ?? []) {
      const cell = list.cellIndex(item);
      const lines = below === "" ? "" : this.layout.eol + below.slice(0, -this.layout.eol.length);
      this.revise(cell, { above, trail: (this.entry(cell).trail ?? "") + lines });
    }
    for (const [item, others] of rewrite.heirs ?? [])
      this.inherit(
        list.cellIndex(item),
        others.map((other) => list.cellIndex(other)),
      );

    this.changesSlots = removed.length > 0 || inserted.length > 0;
    if (rewrite.regap || (syntax.shape === "bullets" && syntax.isNumbered && this.changesSlots))
      marks.fill(Mark.Changed);
    if (count === 1 && count !== cells.count) marks[cells.count - 1] = Mark.Changed;
    for (let at = 0; at < removed.length; at++) marks[list.cellIndex(removed[at]!)] = Mark.Removed;
  }

  isRemoved(slot: number): boolean {
    return this.marks[slot] === Mark.Removed;
  }

  /** The cell whose entry goes into `slot`. */
  occupant(slot: number): number {
    return this.order ? this.order[slot]! : slot;
  }

  entry(cell: number): Entry {
    const revised = this.entries.size > 0 && this.entries.get(cell);
    if (revised) return revised;
    const entry = entryOf(this.layout, this.layout.cells.at(cell));
    return entry.trail ? { ...entry, trailColumn: alignedColumn(this.layout, cell) } : entry;
  }

  /** Whether a blank line stands between every two items. Markdown's loose lists and markers have their own ways. */
  get isSpaced(): boolean {
    const { cells, syntax, reading, convention } = this.layout;
    const find = (): boolean => {
      if (reading?.paragraphs || (syntax.shape === "lines" && syntax.isSpaced)) return true;
      // Among plain lines, or where a convention has groups, one blank line may just divide two of them.
      if (
        cells.count < (this.list.info.isParsed && !convention?.sections ? 2 : 3) ||
        syntax.shape === "bullets" ||
        isSpacedByRule(syntax)
      )
        return false;
      for (let cell = 1; cell < cells.count; cell++) {
        if ((cells.flags(cell) & (Flag.AfterBlank | Flag.AfterHeading | Flag.AfterBarrier)) !== Flag.AfterBlank)
          return false;
      }
      return true;
    };
    return (this.foundSpaced ??= find());
  }

  /** The runs of slots that change. Where there would be more than `most`, those that lie closest are joined. */
  changedRuns(most: number): Span[] {
    const { marks } = this;
    const runs: Span[] = [];
    for (let at = 0; at < marks.length; at++) {
      if (marks[at] === 0) continue;
      const start = at;
      while (at < marks.length && marks[at] !== 0) at++;
      runs.push({ start, end: at });
    }
    return runs.length > most ? joinClosest(runs, most) : runs;
  }

  /** The values that the cells must have afterwards; undefined where any will do. */
  expectedValues(): (string | undefined)[] {
    const { cells, values } = this.layout;
    const { list, rewrite } = this;
    const isItem = new Uint8Array(cells.count);
    for (let item = 0; item < list.count; item++) isItem[list.cellIndex(item)] = 1;
    let next = 0;
    const valueOf = (entry: Entry | number): string | undefined => {
      const isNew = typeof entry !== "number";
      const left = isNew || isItem[entry] ? rewrite.values?.item(next++) : undefined;
      if (isNew) return entry.value === undefined ? undefined : (left ?? entry.value);
      const revised = this.entries.get(entry);
      return left ?? (revised ? revised.value : values.item(entry));
    };
    return this.occupants().map(valueOf);
  }

  /** What stands in the list afterwards, in order: new entries, and cells by their old indexes. */
  occupants(): (Entry | number)[] {
    const { count } = this.layout.cells;
    const all: (Entry | number)[] = [];
    for (let slot = 0; slot < Math.max(1, count); slot++) {
      for (const entry of this.before.get(slot) ?? []) all.push(entry);
      if (slot < count && !this.isRemoved(slot)) all.push(this.occupant(slot));
      for (const entry of this.after.get(slot) ?? []) all.push(entry);
    }
    return all;
  }

  /** New last items go after a spread, but before a closing NULL. */
  private endOfList(list: List): [CellPlan["after"], number] {
    const { cells } = this.layout;
    if (list.isPart && list.count > 0) return [this.after, list.cellIndex(list.count - 1)];
    const last = Math.max(0, cells.count - 1);
    const isSentinel = cells.flags(last) & Flag.Sentinel;
    return [isSentinel ? this.before : this.after, last];
  }

  private revise(cell: number, changes: Partial<Entry>): void {
    const value = this.entries.get(cell)?.value ?? this.layout.values.item(cell);
    this.entries.set(cell, { ...this.entry(cell), value, ...changes });
    this.marks[cell] = Mark.Changed;
  }

  /** Gives the comments of `others` to `cell`, each distinct comment once. */
  private inherit(cell: number, others: readonly number[]): void {
    const { text, cells } = this.layout;
    const family = [cell, ...others];
    const gather = (part: (member: number) => string | undefined): string => {
      const distinct = new Map<string, string>();
      for (const comment of family.map(part))
        if (comment && !distinct.has(comment.trim())) distinct.set(comment.trim(), comment);
      return [...distinct.values()].join("");
    };
    const inline = (member: number, edge: "lead" | "tail"): string | undefined => {
      const { body, token, tokenEnd, bodyEnd, flags } = cells.at(member);
      if (member !== cell && !(flags & Flag.InlineComments)) return undefined;
      return edge === "lead" ? text.slice(body, token) : text.slice(tokenEnd, bodyEnd);
    };
    const { token, tokenEnd } = cells.at(cell);
    this.revise(cell, {
      above: gather((member) => this.entry(member).above),
      trail: gather((member) => this.entry(member).trail?.replace(/^(?=\S)/, member === cell ? "" : " ")),
      body:
        gather((member) => inline(member, "lead")) +
        text.slice(token, tokenEnd) +
        gather((member) => inline(member, "tail")),
    });
  }
}

/** At most `most` runs that cover `runs`; only one, unless the widest gaps spare half of the whole. */
function joinClosest(runs: readonly Span[], most: number): Span[] {
  const whole = { start: runs[0]!.start, end: runs.at(-1)!.end };
  const gaps = Uint32Array.from(runs.slice(1), ({ start }, at) => start - runs[at]!.end).sort();
  const widestJoined = gaps[gaps.length - most]!;
  const spared = gaps.reduce((sum, gap) => (gap > widestJoined ? sum + gap : sum), 0);
  if (2 * spared < whole.end - whole.start) return [whole];
  const joined: Span[] = [];
  for (const { start, end } of runs) {
    const isClose = joined.length > 0 && start - joined.at(-1)!.end <= widestJoined;
    joined.push({ start: isClose ? joined.pop()!.start : start, end });
  }
  return joined;
}
