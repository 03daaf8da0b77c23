import { contains, type Span } from "../../core/indexes";
import { syntaxRefusal } from "../../formats/outline";
import type { List } from "../../list/list";
import { isObjection } from "../../list/meaning";
import { conflictRefusal } from "../../text/conflicts";
import { hasBreak, lineEnd, trimSpan } from "../../text/lines";
import type { Choice } from "./choice";
import { outermost, yieldsToHolder, type Container, type Surroundings } from "./surroundings";

/** The list around each cursor. */
export async function listsAround(around: Surroundings, cursors: readonly Span[]): Promise<Choice[]> {
  const picks = new Map<List, Set<number>>();
  let lines: List | undefined;
  for (const cursor of cursors) {
    const place = cursor.end > cursor.start ? trimSpan(around.file.text, cursor) : cursor;
    let list =
      (cursors.length === 1 && place.start === place.end ? around.sections(place) : undefined) ??
      innermostAt(around, place);
    if (!list && !(lines && contains(lines.info, place))) lines = await outsideLists(around, place.start);
    list ??= lines;
    if (!list) continue;
    const picked = picks.get(list) ?? new Set();
    for (const item of list.itemsAt(cursor)) picked.add(item);
    picks.set(list, picked);
  }
  return Array.from(picks, ([list, picked]) => ({ list, picked: [...picked].sort((a, b) => a - b) }));
}

/** The innermost list at a cursor, unless that is only an item to the user: a row of a table, or a mapping on one line. */
function innermostAt(around: Surroundings, place: Span): List | undefined {
  const visible = around.visibleFrom(place, ({ cursorSpan }) => cursorSpan !== null && contains(cursorSpan, place));
  let inner = visible.pop();
  let hasYielded = false;
  for (const holder of visible.reverse()) {
    const yields: boolean = !hasYielded && yieldsOnOneLine(around, inner!, holder);
    if (!yields && !isRowOf(inner!, holder)) break;
    hasYielded ||= yields;
    inner = holder;
  }
  return inner?.list;
}

/** A mapping on one line yields to its holder, if that is an array or has several lines. */
function yieldsOnOneLine({ file: { text }, outline }: Surroundings, inner: Container, holder: Container): boolean {
  const { list } = inner;
  if (!yieldsToHolder(list) || hasBreak(text, inner.start, inner.end) || list.layout.syntax.shape !== "brackets")
    return false;
  const isHidden = outline.opaqueSpans.some(
    ({ start, end }) => holder.start <= start && start < inner.start && inner.end <= end,
  );
  const isArray = ["array", "lines", "entries"].includes(holder.list.info.kind);
  return contains(holder, inner) && !isHidden && (isArray || hasBreak(text, holder.start, holder.end));
}

/** Whether `inner` is positional, and all of one item of the array `holder`, but for a type's name before it. */
function isRowOf(inner: Container, { list: holder }: Container): boolean {
  const { verdict, info } = inner.list;
  if (!isObjection(verdict) || verdict.isExemption || info.kind !== "array" || holder.info.kind !== "array")
    return false;
  if (holder.count < 2 || isObjection(holder.verdict)) return false;
  const [item] = holder.itemsAt(inner);
  const cell = item === undefined ? undefined : holder.cell(item);
  return (
    cell?.tokenEnd === inner.end &&
    /^(?:[\w.&:<>*\s]|\[\])*$/.test(holder.layout.text.slice(cell.token, inner.start).replace(/:\s/, "="))
  );
}

async function outsideLists(around: Surroundings, offset: number): Promise<List | undefined> {
  const { file, outline } = around;
  const { text, profile } = file;
  const cursor = { start: offset, end: offset };
  if (profile.isOneList === "always") return around.linesOf({ start: 0, end: text.length });
  const conflict = file.conflicts.find((each) => contains(each, cursor));
  if (conflict) throw conflictRefusal(text, conflict);
  const broken = outline.errors.findLast(({ unread }) => unread && contains(unread, cursor));
  if (broken) throw file.conflicts[0] ? conflictRefusal(text, file.conflicts[0]) : syntaxRefusal(text, broken);
  const opaque = outline.opaqueSpanAt(cursor);
  if (opaque?.isText || around.reading?.paragraphs) return undefined;
  const alike = around.neighbours(cursor);

  if (!alike || alike.count > 1) return alike;
  // One statement is no list, but the list that begins after the cursor on its line is what the user is pointing at.
  const [only, other] = outermost(
    around.containers.filter(
      (container) => contains(alike.info, container) && container.start <= lineEnd(text, offset),
    ),
  );
  const isPointedAt = only && !other && only.start >= offset && !text.slice(offset, only.start).includes(",");
  return isPointedAt && outline.opaqueSpanAt({ start: only.start, end: only.start }) === opaque ? only.list : undefined;
}
