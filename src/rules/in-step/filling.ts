// What a follower gets for an item of its source.

import { shiftSpan, type Span } from "../../core/indexes";
import { takenOver } from "../../formats/translations/untranslated";
import type { MemberItems, RowItems } from "../../list/items";
import type { Layout } from "../../list/layout";
import { contentOf, emptied } from "../../list/readings/contents";
import { memberWith } from "../../list/readings/members";
import type { Spot } from "../../list/readings/reading";
import { entryFor } from "../../operations/entries";
import type { Entry } from "../../operations/rewrite";
import { entryOf, indentStep } from "../../operations/write/slots";
import { applyEdits, type Edit } from "../../text/edits";
import { indentationAt } from "../../text/lines";
import type { NameTree, StepItem } from "./names";
import type { Fill } from "./step-rules";

/** The entry for `item` in the list of a spot. A mapping in another format comes empty, and is filled afterwards. */
export function entryLike(
  item: StepItem,
  spot: Spot,
  fill: Fill,
  isIgnored: (below: readonly string[]) => boolean,
): Entry {
  const { list: from, index, name } = item;
  const { items, family, shape } = spot.list.layout.syntax;
  const isAlike = index !== undefined && family === from.layout.syntax.family && shape === from.layout.syntax.shape;
  if (items.kind === "rows") return rowLike(item, spot, fill, isAlike);
  const hasOwnName = isAlike && (items.kind !== "members" || from.values.item(index) === name);
  const copy = hasOwnName ? copied(item, spot, fill, isIgnored) : undefined;
  if (copy) return copy;
  if (items.kind !== "members") {
    const text = asCodeLikeNeighbour(name, spot) ?? (shape === "bullets" ? items.write(name, undefined) : name);
    return entryFor({ type: "value", text }, spot.list, spot.item);
  }
  const value = fill === "copy" ? portableValueOf(item) : undefined;
  const blank = items.blank(items.write(name, spot.item < 0 ? undefined : spot.list.token(spot.item)));
  if (value && items.plainText) return { body: items.plainText.fill(blank, value.text), value: name };
  const member = value && memberWith(name, value.text, spot, value.isLiteral && spot.list.info.kind !== "entries");
  if (member) return member;
  const brackets = family.startsWith("php") ? "[]" : "{}";
  return { body: item.inner && spot.list.info.kind === "mapping" ? withValue(blank, brackets) : blank, value: name };
}

const withValue = (blank: string, value: string): string => blank.replace(/(?:""|'')$/, () => value);

/** A member's value, if every format can say it: a text, a number or a truth value. */
function portableValueOf({ list, index, inner }: StepItem): { text: string; isLiteral: boolean } | undefined {
  const { items } = list.layout.syntax;
  if (index === undefined || inner || items.kind !== "members") return undefined;
  const content = contentOf(list, index);
  if (content?.isString) return { text: content.value, isLiteral: false };
  const text = items.plainText?.read(content?.text ?? list.body(index));
  if (text !== undefined) return { text, isLiteral: false };
  const isLiteral = content !== undefined && /^(?:-?[\d.]+|true|false)$/.test(content.text);
  return isLiteral ? { text: content.text, isLiteral } : undefined;
}

/** The docs write an option's name as code. */
function asCodeLikeNeighbour(name: string, { list, item }: Spot): string | undefined {
  const isInCode = item >= 0 && /^\|?\s*`/.test(list.token(item)) && list.layout.syntax.family.startsWith("markdown");
  return isInCode && !/[`|]/.test(name) ? `\`${name}\`` : undefined;
}

/** In a table of two columns, the second is for a member's value. */
function rowLike(given: StepItem, spot: Spot, fill: Fill, isAlike: boolean): Entry {
  const { list: from, index, name } = given;
  const { list, item } = spot;
  const items = list.layout.syntax.items as RowItems;
  const width = items.columns.length || (item < 0 ? 1 : items.cellsOf(list.values.item(item)).length);
  const row = isAlike && fill === "copy" ? from.values.item(index!) : undefined;
  if (row !== undefined && items.cellsOf(row).length === width) return entryFor(row, list, item);
  const value = fill === "copy" && width === 2 ? portableValueOf(given) : undefined;
  const rest = value ? [items.writeCell(value.text, "")] : Array<string>(width - 1).fill("");
  const text = [asCodeLikeNeighbour(name, spot) ?? items.writeCell(name, ""), ...rest].join(items.divider);
  // A row that comes without its first bar is padded as its table is.
  return entryFor(items.hasMarkup ? `${text} |`.replace(/ {2}\|/g, " |") : text, list, item);
}

/** The item's own text, for a list of its format. Undefined where only its name is of use. */
function copied(
  item: StepItem,
  spot: Spot,
  fill: Fill,
  isIgnored: (below: readonly string[]) => boolean,
): Entry | undefined {
  const [from, to] = [item.list, spot.list];
  const cell = from.cell(item.index!);
  const isMember = to.layout.syntax.items.kind === "members";
  const entry = entryOf(from.layout, cell);
  const taken = takenOver(entry, from, to, fill === "copy");
  if (!taken && fill === "empty" && (isMember ? !item.inner && !emptiedLiteral(item) : from.isString(item.index!)))
    return undefined;
  if (!taken && !isMember && from.isString(item.index!) && to.layout.syntax.shape === "brackets") return undefined;
  const span = { start: cell.body, end: cell.bodyEnd };
  const body = taken?.body ?? (fill === "copy" || !isMember ? entry.body : blanked(from.layout.text, span, [item]));
  if (!taken && item.inner && holdsIgnored(item.inner, [], isIgnored)) return undefined;
  return {
    body: reindented(body, indentationAt(from.layout.text, cell.bullet), from.layout, spot),
    above: taken?.above?.replace(/\r?\n/g, to.layout.eol),
    value: isMember ? item.name : undefined,
  };
}

function holdsIgnored(
  { items }: NameTree,
  path: readonly string[],
  isIgnored: (below: readonly string[]) => boolean,
): boolean {
  return items.some(
    ({ name, inner }) => isIgnored([...path, name]) || (inner && holdsIgnored(inner, [...path, name], isIgnored)),
  );
}

/** The empty value of a member's type, if that is not a string. */
function emptiedLiteral({ list, index }: StepItem): string | undefined {
  const content = contentOf(list, index!);
  return content && !content.isString ? emptied(content) || undefined : undefined;
}

/** The text of a span, with an empty value for each of some members in it, and for each member inside those. */
export function blanked(text: string, span: Span, members: readonly StepItem[]): string {
  const editsOf = (item: StepItem): Edit[] => {
    const { list, index, inner } = item;
    if (index === undefined) return [];
    if (inner) return inner.items.flatMap(editsOf);
    const { token, bodyEnd } = list.cell(index);
    const blank = (list.layout.syntax.items as MemberItems).blank(list.token(index));
    const literal = emptiedLiteral(item);
    return [shiftSpan({ start: token, end: bodyEnd, text: literal ? withValue(blank, literal) : blank }, -span.start)];
  };
  return applyEdits(text.slice(span.start, span.end), members.flatMap(editsOf));
}

/** The later lines of a body that stood at `indent`, as they stand at a spot. */
function reindented(body: string, indent: string, from: Layout, { list, item }: Spot): string {
  const { text, eol, close, syntax } = list.layout;
  if (!body.includes("\n")) return body;
  const [oldStep, step] = syntax.shape === "brackets" ? [indentStep(from.text), indentStep(text)] : ["", ""];
  const own = item >= 0 ? indentationAt(text, list.cell(item).bullet) : indentationAt(text, close) + step;
  // The lines of a string that runs over several are its content.
  if (
    syntax.shape === "lines" ||
    (syntax.shape === "brackets" && /`|"{3}|'{3}|<<</.test(body) && !syntax.family.startsWith("json"))
  )
    return body.replace(/\r?\n/g, eol);
  return body.replace(/\r?\n([ \t]*)(?=(\S?))/g, (_, space: string, first: string) => {
    const deeper = space.startsWith(indent) ? space.slice(indent.length) : "";
    return first === "" ? eol : eol + own + (oldStep ? deeper.replaceAll(oldStep, step) : deeper);
  });
}
