import { contains, type Span } from "../../core/indexes";
import { syntaxRefusal } from "../../formats/outline";
import type { List } from "../../list/list";
import { conflictRefusal } from "../../text/conflicts";
import { hasBreak, lineEnd, trimSpan } from "../../text/lines";
import { Refusal } from "../../text/refusal";
import type { Choice } from "./choice";
import { outermost, yieldsToHolder, type Surroundings } from "./surroundings";

/** The list around each cursor. */
export async function listsAround(around: Surroundings, cursors: readonly Span[]): Promise<Choice[]> {
  const picks = new Map<List, Set<number>>();
  let lines: List | undefined;
  for (const cursor of cursors) {
    const place = cursor.end > cursor.start ? trimSpan(around.file.text, cursor) : cursor;
    let list = innermostAt(around, place);
    if (!list) list = lines = lines && contains(lines.info, place) ? lines : await outsideLists(around, place.start);
    if (!list) continue;
    const picked = picks.get(list) ?? new Set();
    for (const item of list.itemsAt(cursor)) picked.add(item);
    picks.set(list, picked);
  }
  return Array.from(picks, ([list, picked]) => ({ list, picked: [...picked].sort((a, b) => a - b) }));
}

/** A list of a new kind on one line yields to its holder, if that is an array or has several lines. */
function innermostAt(around: Surroundings, place: Span): List | undefined {
  const { text } = around.file;
  const [inner, holder] = around
    .visibleFrom(place, ({ cursorSpan }) => cursorSpan !== null && contains(cursorSpan, place))
    .reverse();
  if (
    !inner ||
    !holder ||
    !yieldsToHolder(inner.list) ||
    hasBreak(text, inner.start, inner.end) ||
    inner.list.layout.syntax.shape !== "brackets"
  )
    return inner?.list;
  const isHeld =
    contains(holder, inner) &&
    !around.outline.opaqueSpans.some(
      (opaque) => holder.start <= opaque.start && opaque.start < inner.start && inner.end <= opaque.end,
    );
  const isArray = ["array", "brackets", "lines"].includes(holder.list.info.kind);
  return isHeld && (isArray || hasBreak(text, holder.start, holder.end)) ? holder.list : inner.list;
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
  if (!alike && opaque?.orderFault) throw new Refusal(opaque.orderFault);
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
