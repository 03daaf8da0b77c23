import type { Span } from "../../core/indexes";
import { eachIndex, type Work } from "../../core/work";
import type { Cell } from "../../list/cells";
import { disabledItemsAbove } from "../../list/disabled-items";
import type { Layout } from "../../list/layout";
import type { Edit } from "../../text/edits";
import { checkResultLength } from "../../text/limits";
import { indentationAt, lineStart } from "../../text/lines";
import type { Entry, GapPlace } from "../rewrite";
import { alignedTrail } from "./alignment";
import type { CellPlan } from "./cell-plan";
import { breakBefore, gapBefore, gapForNewSlot, lastLedCell, mergeGaps, realign, withLinesAbove } from "./slots";

const PARTS_PER_CHUNK = 8192;

/**
 * Writes one run of changed slots, from the end of the body before it to the start of the body after it.
 * A list that begins or ends with a line gets a line break there for the duration, so that its first and
 * last lines are like any other.
 */
export class RunWriter {
  /** Where the bodies of followed cells lie in the new text of the run. */
  readonly followed = new Map<number, number>();
  /** Where each item lies in that text, with its separator and comment; filled only on request. */
  readonly places: { start: number; separatorEnd: number; end: number; hasTrail: boolean }[] = [];
  private readonly layout: Layout;
  private readonly chunks: string[] = [];
  private parts: string[] = [];
  private length = 0;
  /** The gap before the next slot. */
  private gap = "";
  /** How many slots precede the next; exact only in a run that begins the list. */
  private position = 0;
  /** What the last slot still has to write, once it is known what follows it. */
  private separator = "";
  private last: Entry = { body: "" };
  /** The column at which its body ends, if its comment is to line up. */
  private lastColumn = 0;
  private readonly usualSeparator: string;

  constructor(
    private readonly plan: CellPlan,
    private readonly run: Span,
    private readonly follow: ReadonlySet<number>,
    private readonly notesPlaces: boolean,
  ) {
    const { cells, syntax } = (this.layout = plan.layout);
    const first = cells.count > 1 ? this.separatorOf(cells.at(0)) : "";
    this.usualSeparator = first !== "" && !first.includes("\n") ? first : syntax.separator;
  }

  *write(): Work<Edit> {
    const { layout, run } = this;
    const { text, eol, cells } = layout;
    let cell = cells.at(run.start);
    let start = layout.open;
    if (run.start === 0) {
      this.gap = this.regapped((layout.opensLine ? eol : "") + gapBefore(layout, start, cell), "head");
      this.length = layout.opensLine ? -eol.length : 0;
    } else {
      const previous = cells.at(run.start - 1);
      start = previous.bodyEnd;
      this.position = run.start;
      this.separator = this.separatorOf(previous);
      this.last = this.plan.entry(run.start - 1);
      if (this.last.trailColumn !== undefined) this.lastColumn = start - lineStart(text, start);
      this.gap = gapBefore(layout, previous.end, cell);
    }
    yield* eachIndex(run.end - run.start, (step) => {
      const slot = run.start + step;
      const next = slot + 1 < cells.count ? cells.at(slot + 1) : undefined;
      this.writeSlot(slot, cell, next);
      cell = next ?? cell;
    });
    if (run.end < cells.count) this.openSlot(run.end, cell, this.plan.entry(run.end));
    else if (this.position === 0) return this.emptied();
    else this.closeList(cell);
    const written = this.chunks.join("") + this.parts.join("");
    const end = run.end < cells.count ? cell.body : layout.close;
    return { start, end, text: this.withoutAddedBreaks(written) };
  }

  private writeSlot(slot: number, cell: Cell, next: Cell | undefined): void {
    const { plan, layout } = this;
    const before = plan.before.size > 0 ? plan.before.get(slot) : undefined;
    const after = plan.after.size > 0 ? plan.after.get(slot) : undefined;
    const newGap = before || after ? gapForNewSlot(layout, slot, plan.isSpaced) : "";
    const isRemoved = plan.isRemoved(slot);
    let end = cell.end;
    for (const entry of (isRemoved && after ? [...(before ?? []), ...after] : before) ?? []) {
      this.place(slot, cell, entry);
      this.gap = newGap;
    }
    if (!isRemoved) {
      this.place(slot, cell, plan.occupant(slot));
      const { syntax } = layout;
      const appendAt = !next && plan.appendsAtEnd && syntax.shape === "brackets" ? syntax.appendAt : "last cell";
      // After a preprocessor line a new item needs a line of its own, and a comma of its own where commas lead.
      const model = after && appendAt !== "last cell" ? lastLedCell(layout) : cell;
      if (after && appendAt !== "last cell") end = appendAt;
      after?.forEach((entry, at) => {
        const gap =
          end > cell.end && !newGap.includes("\n") ? layout.eol + indentationAt(layout.text, model.bullet) : newGap;
        this.gap = (at === 0 ? layout.text.slice(cell.end, end) : "") + gap;
        this.place(slot, model, entry);
      });
    }
    if (isRemoved && plan.rewrite.sparesDisabledItems)
      this.gap = withLinesAbove(this.gap, disabledItemsAbove(layout, cell));
    const gap = next
      ? this.regapped(gapBefore(layout, end, next), "between")
      : this.regapped(layout.text.slice(end, layout.close), "tail") + (layout.closesLine ? layout.eol : "");
    this.gap = isRemoved
      ? mergeGaps(layout, this.gap, gap, { isHead: this.position === 0, isTail: !next, isSpaced: plan.isSpaced })
      : gap;
  }

  private place(slot: number, cell: Cell, occupant: Entry | number): void {
    const entry = typeof occupant === "number" ? this.plan.entry(occupant) : occupant;
    const bullet = this.openSlot(slot, cell, entry);
    if (this.follow.size > 0 && this.follow.has(occupant as number)) this.followed.set(occupant as number, this.length);
    if (this.notesPlaces)
      this.places.push({
        start: this.length,
        separatorEnd: this.length,
        end: this.length,
        hasTrail: Boolean(entry.trail),
      });
    if (entry.trailColumn !== undefined) {
      const lastLine = entry.body.length - entry.body.lastIndexOf("\n") - 1;
      this.lastColumn =
        lastLine +
        (lastLine < entry.body.length ? 0 : cell.bullet - lineStart(this.layout.text, cell.bullet) + bullet.length);
    }
    if (entry.column === undefined) {
      this.add(entry.body);
    } else {
      const column = cell.bullet - lineStart(this.layout.text, cell.bullet) + bullet.length;
      this.add(realign(entry.body, entry.column, column));
    }
    this.separator = slot + 1 < this.layout.cells.count ? this.separatorOf(cell) : "";
    this.last = entry;
  }

  /** Ends the last slot with `separator` and its comment. */
  private closeSlot(separator: string): void {
    this.add(separator);
    if (this.places.length > 0) this.places.at(-1)!.separatorEnd = this.length;
    if (this.last.trail) this.add(alignedTrail(this.last, this.lastColumn + separator.length));
    if (this.places.length > 0) this.places.at(-1)!.end = this.length;
  }

  /** Ends the slot before, and writes all that precedes the body of `entry`. Returns the bullet. */
  private openSlot(slot: number, cell: Cell, entry: Entry): string {
    const { layout } = this;
    let bullet = this.bulletFor(slot, cell);
    if (layout.syntax.shape === "bullets" && entry.body !== "" && !/\s$/.test(bullet) && !/^\s/.test(entry.body))
      bullet += " ";
    // In a list with separators, a bullet is a separator that leads its line.
    if (this.position > 0) this.closeSlot(bullet === "" ? this.separator || this.usualSeparator : "");
    let { gap } = this;
    if ((this.last.trail || entry.above) && !gap.includes("\n")) gap = gap.trimEnd() + breakBefore(layout, cell.bullet);
    this.add(withLinesAbove(gap, entry.above));
    this.add(bullet);
    this.position++;
    return bullet;
  }

  private bulletFor(slot: number, cell: Cell): string {
    const { text, cells, syntax } = this.layout;
    let model = cell;
    if (this.position === 0) model = cells.at(0);
    else if (slot === 0 && cells.count > 1) model = cells.at(1);
    const bullet = model.body > model.bullet ? text.slice(model.bullet, model.body) : "";
    return syntax.shape === "bullets" && syntax.isNumbered && this.plan.changesSlots
      ? syntax.bulletAt(this.position, bullet)
      : bullet;
  }

  private closeList(last: Cell): void {
    const { text, eol, open, syntax } = this.layout;
    let tail = this.gap;
    // A comment that has an end of its own needs no line break.
    const { trail } = this.last;
    if (trail && !tail.includes("\n") && !trail.endsWith("-->"))
      tail = eol + indentationAt(text, open) + tail.trimStart();
    const isNeeded =
      syntax.lastSeparator === "always" ||
      (syntax.lastSeparator === "alone" && this.plan.count === 1) ||
      (syntax.lastSeparator === "beforeBreak" && tail.includes("\n"));
    this.closeSlot(this.separatorOf(last) || (isNeeded ? syntax.separator : ""));
    this.add(tail || (syntax.shape === "brackets" && syntax.paddingAfter?.(this.last.body)) || "");
  }

  private emptied(): Edit {
    const { text, eol, open, close, opensLine, syntax } = this.layout;
    const rest = this.withoutAddedBreaks(this.gap);
    const emptied = "emptied" in syntax && syntax.emptied(rest);
    if (emptied) return emptied;
    if (opensLine && this.gap === eol) {
      // No line is left, so one of the line breaks around them goes too.
      const isFollowed = text.startsWith(eol, close);
      return {
        start: isFollowed || open === 0 ? open : open - eol.length,
        end: isFollowed ? close + eol.length : close,
        text: "",
      };
    }
    return { start: open, end: close, text: syntax.shape === "brackets" && rest.trim() === "" ? "" : rest };
  }

  private withoutAddedBreaks(written: string): string {
    const { eol, opensLine, closesLine, cells } = this.layout;
    const start = opensLine && this.run.start === 0 ? eol.length : 0;
    const isClosed = closesLine && this.run.end === cells.count && written.endsWith(eol);
    return written.slice(start, written.length - (isClosed ? eol.length : 0));
  }

  private regapped(gap: string, place: GapPlace): string {
    const { regap } = this.plan.rewrite;
    return regap ? regap(gap, place) : gap;
  }

  private separatorOf(cell: Cell): string {
    return cell.separatorEnd > cell.bodyEnd ? this.layout.text.slice(cell.bodyEnd, cell.separatorEnd) : "";
  }

  private add(part: string): void {
    if (part === "") return;
    this.length += part.length;
    if (this.parts.push(part) < PARTS_PER_CHUNK) return;
    checkResultLength(this.length);
    this.chunks.push(this.parts.join(""));
    this.parts = [];
  }
}
