import { contains, type Span } from "../../core/indexes";
import { syntaxRefusal } from "../../formats/outline";
import type { List } from "../../list/list";
import { isObjection } from "../../list/meaning";
import { conflictRefusal } from "../../text/conflicts";
import { hasBreak, lineEnd, lineStart, trimSpan } from "../../text/lines";
import type { Aim, Choice } from "./choice";
import { introducedAt } from "./introduced";
import { siblingsAt, siblingsOnLine } from "./last-resort";
import { outermost, yieldsToHolder, type Container, type Surroundings } from "./surroundings";

/** A list that a cursor means, and the near choice. */
type Meant = Pick<Choice, "list" | "other">;

/** The list around each cursor. */
export async function listsAround(around: Surroundings, cursors: readonly Span[], aim?: Aim): Promise<Choice[]> {
  const choices = new Map<List, Meant & { picked: Set<number> }>();
  const isSingle = cursors.length === 1 && cursors[0]!.start === cursors[0]!.end;
  let lines: List | undefined;
  for (const cursor of cursors) {
    const place = cursor.end > cursor.start ? trimSpan(around.file.text, cursor) : cursor;
    const sections = isSingle ? around.sections(place) : undefined;
    const introduced =
      isSingle && aim && aim !== "item" && !isInMarkers(around, place) ? introducedAt(around, place.start) : undefined;
    let meant: Meant | undefined = sections ? { list: sections } : innermostAt(around, place, aim);
    const isBeforeTag = meant?.list.info.kind === "attributes" && place.start <= meant.list.info.start;
    const ofTags = isBeforeTag && aim && aim !== "list" ? siblingsAt(around, place.start, aim) : undefined;
    if (ofTags) meant = { list: sameAs(ofTags, choices.keys()), other: meant!.list };
    const onLine =
      meant &&
      aim &&
      aim !== "list" &&
      !sections &&
      place.start === place.end &&
      siblingsOnLine(around, meant.list, place.start);
    if (onLine) meant = { list: sameAs(onLine, choices.keys()), other: meant!.list };
    if (!meant && !(lines && contains(lines.info, place)))
      lines = await outsideLists(around, place.start, aim, introduced?.isPointedAt);
    meant ??= lines && { list: lines, other: namesOfImportAt(around, place)?.list };
    if (introduced?.isPointedAt) meant = { list: introduced.list, other: meant?.list };
    else if (meant && introduced) meant = { list: meant.list, other: introduced.list };
    if (!meant) continue;
    const choice = choices.get(meant.list) ?? { ...meant, picked: new Set<number>() };
    if (!introduced?.isPointedAt) for (const item of meant.list.itemsAt(cursor)) choice.picked.add(item);
    choices.set(meant.list, choice);
  }
  return Array.from(choices.values(), ({ list, other, picked }) => ({
    list,
    other: other === list ? undefined : other,
    picked: [...picked].sort((a, b) => a - b),
    cursor: isSingle && aim ? cursors[0]!.start : undefined,
    place: isSingle && aim && cursors[0]!.start > list.info.start ? list.itemFrom(cursors[0]!.start) : undefined,
  }));
}

/** A general mechanism gives a new list for each cursor. */
function sameAs(list: List, known: Iterable<List>): List {
  return [...known].find((other) => other.isSameAs(list)) ?? list;
}

function isInMarkers({ containers }: Surroundings, place: Span): boolean {
  return containers.some((container) => !container.list.info.isParsed && contains(container, place));
}

/** What a step knows: the list that is meant so far, the one around it, and what the user is after. */
interface Nesting {
  readonly around: Surroundings;
  readonly inner: Container;
  readonly holder: Container;
  readonly cursor: number;
  readonly aim: Aim | undefined;
}

/** The innermost list at a cursor, unless that is only an item to the user. */
function innermostAt(around: Surroundings, place: Span, aim: Aim | undefined): Meant | undefined {
  const visible = around.visibleFrom(place, ({ cursorSpan }) => cursorSpan !== null && contains(cursorSpan, place));
  const first = visible.pop();
  if (!first || (aim && meansImports(first, place.start, aim))) return undefined;
  let inner = first;
  let hasYielded = false;
  for (const holder of visible.reverse()) {
    const nesting: Nesting = { around, inner, holder, cursor: place.start, aim };
    const yields: boolean = !hasYielded && yieldsOnOneLine(around, inner, holder) && !isAimedInside(nesting);
    if (!yields && !isRowOf(inner, holder) && !isBeforeBracket(nesting)) break;
    hasYielded ||= yields;
    inner = holder;
  }
  const isInImport = aim && first.list.layout.topic === "imported names";
  return { list: inner.list, other: isInImport ? importsAround(around, first) : first.list };
}

/** Whether the user is after a mapping on one line, or a key of it, and not after the list that holds it. */
function isAimedInside({ inner: { list, start, end }, cursor, aim }: Nesting): boolean {
  if (aim === undefined || cursor <= start || cursor >= end) return false;
  if (list.count === 0) return true;
  const isOnMembers = list.cell(0).body <= cursor && cursor <= list.cell(list.count - 1).end;
  return aim !== "list" && (isOnMembers || list.info.kind === "mapping");
}

/** A cursor before the bracket that opens a row is on the row, and to a command on items so is one before any value. */
function isBeforeBracket({ inner, holder, cursor, aim }: Nesting): boolean {
  const { list } = inner;
  if (
    aim === undefined ||
    cursor !== inner.start ||
    list.layout.syntax.shape !== "brackets" ||
    list.layout.open === inner.start
  )
    return false;
  return aim === "item" || (holder.list.info.kind === "array" && holder.list.layout.cells.count > 1);
}

/** Whether a cursor among the names of an import means the imports: on its only name, or past its last. */
function meansImports({ list, end }: Container, cursor: number, aim: Aim): boolean {
  const { topic, text, open, close } = list.layout;
  if (topic !== "imported names") return false;
  const isInBraces = /[{(]/.test(text[open - 1]!) && open <= cursor && cursor <= close;
  if (aim === "add" && isInBraces) return false;
  return list.count === 1 || (!isInBraces && cursor >= end);
}

function namesOfImportAt({ containers, file: { text } }: Surroundings, place: Span): Container | undefined {
  const line = { start: lineStart(text, place.start), end: lineEnd(text, place.end) };
  return containers.find(
    (each) => each.start <= line.end && line.start <= each.end && each.list.layout.topic === "imported names",
  );
}

function importsAround(around: Surroundings, names: Container): List | undefined {
  const start = lineStart(around.file.text, names.start);
  return around.neighbours({ start, end: start });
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

/** The lines or statements around a cursor. Where it `isOnName` of a list, they are only the near choice. */
async function outsideLists(
  around: Surroundings,
  offset: number,
  aim: Aim | undefined,
  isOnName = false,
): Promise<List | undefined> {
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
  const names = aim && namesOfImportAt(around, cursor);
  const alike = around.neighbours(cursor) ?? (names && importsAround(around, names));
  // A statement that nothing may cross is no item of its own list, but can still be taken out or have one put beside it.
  const isOnBarrier = alike && (alike.count === 0 || (aim === "item" && alike.itemsAt(cursor).length === 0));
  if (isOnName) return alike;
  const pointedAt = alike && alike.count < 2 && aim !== "item" ? listPointedAt(around, alike, offset) : undefined;
  if (pointedAt) return pointedAt;
  if (isOnBarrier) return siblingsAt(around, offset, aim) ?? (alike.count > 1 ? alike : undefined);
  if (alike && alike.count > 1) return alike;
  const isInBrackets = alike?.count === 1 && /[[({][^\])}]*$/.test(text.slice(alike.cell(0).body, offset));
  const isDeclared = alike?.layout.topic !== undefined && !["modules", "exports"].includes(alike.layout.topic);
  const lone = alike?.count === 1 && aim && (isDeclared || (aim !== "list" && !isInBrackets)) ? alike : undefined;
  const siblings = isDeclared ? undefined : siblingsAt(around, offset, aim);
  return lone && !(siblings && holdsInItsStyle(siblings, lone)) ? lone : siblings;
}

/** One statement is nothing to sort, so the list that begins after the cursor on its line is what the user is pointing at. */
function listPointedAt(
  { containers, outline, file: { text } }: Surroundings,
  lone: List,
  offset: number,
): List | undefined {
  const [only, other] = outermost(
    containers.filter((container) => contains(lone.info, container) && container.start <= lineEnd(text, offset)),
  );
  const opaqueAt = (at: number): Span | undefined => outline.opaqueSpanAt({ start: at, end: at });
  const isAhead = only && !other && only.start >= offset && !text.slice(offset, only.start).includes(",");
  return isAhead && opaqueAt(only.start) === opaqueAt(offset) ? only.list : undefined;
}

/** Whether a statement stands apart from its siblings as all of them do, and not because it is a group of one. */
function holdsInItsStyle(siblings: List, lone: List): boolean {
  const { text, cells } = siblings.layout;
  const isAmong = siblings
    .itemsAt({ start: lone.cell(0).body, end: lone.cell(0).body })
    .some((item) => siblings.cell(item).body === lone.cell(0).body);
  const hasSeveralLines = hasBreak(text, lone.cell(0).start, lone.cell(0).end);
  return isAmong && (hasSeveralLines || (cells.count > 2 && siblings.groups().length === 1));
}
