import { shiftSpan } from "../../core/indexes";
import type { Work } from "../../core/work";
import type { Columns } from "../../list/columns";
import type { Layout } from "../../list/layout";
import type { List } from "../../list/list";
import { applyEdits, growthOf, mapOffset, narrowEdit, type Edit } from "../../text/edits";
import { indentationAt, lineEnd, lineStart } from "../../text/lines";
import { Refusal } from "../../text/refusal";
import { movesItems, type Entry, type Rewrite } from "../rewrite";
import { CellPlan } from "./cell-plan";
import { columnsOf, linedUp } from "./columns";
import { isPlainRewrite, writePlainLines } from "./plain-lines";
import { refill, wrappingOf } from "./rows";
import { RunWriter } from "./run-writer";
import { writeScattered } from "./scattered";
import { indentStep } from "./slots";

/** VS Code merges a batch of this many edits into one, and does it more slowly than we can. */
const MAX_EDITS = 999;

export interface Written {
  /** In text order, and none if nothing changes. */
  readonly edits: Edit[];
  readonly plan: CellPlan;
  /** For each item of `follow`, the offset of its body once these edits are made. */
  readonly followed: Map<number, number>;
}

/** The smallest text edits that carry out a rewrite. */
export function* writeList(list: List, rewrite: Rewrite): Work<Written> {
  const { layout } = list;
  const { text, cells, syntax } = layout;
  if (syntax.shape === "scattered" && rewrite.inserted?.length) {
    throw new Refusal("Pieces that are selected here and there have no place for a new item.");
  }
  const plan = new CellPlan(list, rewrite);
  checkConstraints(plan);
  const written: Written = { edits: tallied(layout, plan.count), plan, followed: new Map() };
  if (cells.count === 0) {
    const entries = (plan.after.get(0) ?? []) as Entry[];
    if (entries.length > 0) written.edits.push(...narrowEdit(text, fill(layout, entries)));
    return written;
  }
  const follow = new Map(rewrite.follow?.map((item) => [list.cellIndex(item), item]));
  if (syntax.shape === "scattered") {
    const onPlace = (cell: number, offset: number): unknown =>
      follow.has(cell) && written.followed.set(follow.get(cell)!, offset);
    return { ...written, edits: writeScattered(plan, onPlace) };
  }
  const isPlain = isPlainRewrite(layout, rewrite);
  let shift = growthOf(written.edits);
  const runs = plan.changedRuns(MAX_EDITS);
  const wrapping = runs.length > 0 && !rewrite.regap ? wrappingOf(layout) : undefined;
  const columns = runs.length > 0 && !rewrite.regap && !wrapping && plan.count > 0 ? columnsOf(layout) : undefined;
  const isWhole = wrapping !== undefined || columns !== undefined;
  for (const run of isWhole ? [{ start: 0, end: cells.count }] : runs) {
    const writer = new RunWriter(plan, run, new Set(follow.keys()), isWhole);
    let edit = (isPlain ? yield* writePlainLines(plan, run) : undefined) ?? (yield* writer.write());
    const isAddition = plan.count > cells.count;
    // A row that gets the closing bracket back is no reason to move its items.
    const onlyRemoves = plan.count < cells.count && !rewrite.order && !rewrite.inserted && !rewrite.replaced;
    const refilled =
      wrapping && plan.count > 0 && !onlyRemoves
        ? refill(layout, wrapping, edit, writer.places, isAddition)
        : columns
          ? realigned(layout, columns, edit, writer.places)
          : [];
    if (refilled.length > 0) edit = { ...edit, text: applyEdits(edit.text, refilled) };
    for (const [cell, offset] of writer.followed)
      written.followed.set(follow.get(cell)!, edit.start + shift + mapOffset(refilled, offset, "end"));
    shift += edit.text.length - (edit.end - edit.start);
    written.edits.push(...narrowEdit(text, edit));
  }
  return written;
}

/** The edits that line up a newly written list, in the offsets of its text. */
function realigned({ text }: Layout, columns: Columns, edit: Edit, places: RunWriter["places"]): Edit[] {
  const head = text.slice(lineStart(text, edit.start), edit.start);
  const whole = head + edit.text + text.slice(edit.end, lineEnd(text, edit.end));
  const items = places.map(({ start, separatorEnd }) => shiftSpan({ start, end: separatorEnd }, head.length));
  return linedUp(whole, items, columns)
    .map((each) => shiftSpan(each, -head.length))
    .filter(({ end }) => end <= edit.text.length);
}

function checkConstraints(plan: CellPlan): void {
  const { layout, rewrite, count } = plan;
  const { moveFault, removalFault, emptyFault, faultOfItems } = layout;
  if (removalFault && rewrite.removed?.length) throw new Refusal(removalFault);
  if (emptyFault && count === 0) throw new Refusal(emptyFault);
  if (moveFault && movesItems(rewrite)) throw new Refusal(moveFault);
  const bodyOf = (occupant: Entry | number): string => {
    if (typeof occupant !== "number") return occupant.body;
    const { body, bodyEnd } = layout.cells.at(occupant);
    return rewrite.replaced?.get(occupant)?.body ?? layout.text.slice(body, bodyEnd);
  };
  const fault = faultOfItems?.(plan.occupants().map(bodyOf));
  if (fault) throw new Refusal(`That would leave ${fault}, so nothing was changed.`);
}

/** The edit that keeps the list's count of its items true, or as far off as it was. */
function tallied({ text, tally, cells }: Layout, count: number): Edit[] {
  if (!tally || count === cells.count) return [];
  return [{ ...tally, text: String(Math.max(0, Number(text.slice(tally.start, tally.end)) + count - cells.count)) }];
}

/** The first items of an empty list. */
function fill({ text, eol, open, close, opensLine, syntax }: Layout, entries: readonly Entry[]): Edit {
  const inside = text.slice(open, close);
  const blank = syntax.shape === "lines" && syntax.isSpaced ? eol : "";
  const hasComments = entries.some(({ above, trail }) => above || trail);
  const lines = (indent: string): string =>
    entries
      .map(({ above = "", body, trail = "" }, at) => {
        const separator =
          at < entries.length - 1 || ["beforeBreak", "always"].includes(syntax.lastSeparator) ? syntax.separator : "";
        return above + indent + body + separator + trail;
      })
      .join(blank + eol);
  let filled: string;
  if (opensLine) {
    filled = inside === "" || inside.endsWith(eol) ? inside + lines("") + eol : inside + eol + lines("");
  } else if (syntax.shape === "lines") {
    filled = inside + blank + eol + lines(indentationAt(text, open));
  } else if (inside.includes("\n") || hasComments) {
    const indent = indentationAt(text, inside.includes("\n") ? close : open);
    filled = inside.trimEnd() + eol + lines(indent + indentStep(text)) + eol + indent;
  } else {
    const items = entries.map(({ body }) => body).join(`${syntax.separator} `);
    filled =
      inside.trimStart() + items + (syntax.lastSeparator === "alone" && entries.length === 1 ? syntax.separator : "");
  }
  return { start: open, end: close, text: filled };
}
