import { shiftSpan } from "../../core/indexes";
import { eachIndex, type Work } from "../../core/work";
import { Flag } from "../../list/cells";
import type { RowItems } from "../../list/items";
import { List } from "../../list/list";
import { contentOf } from "../../list/readings/contents";
import { bodyWith } from "../../list/readings/reading";
import { AS_TEXT } from "../../list/readings/values";
import { narrowEdit } from "../../text/edits";
import { checkResultLength } from "../../text/limits";
import { trimSpan } from "../../text/lines";
import { counted, Refusal } from "../../text/refusal";
import { entryFor } from "../entries";
import type { Entry, Outcome } from "../rewrite";
import { columnIndex } from "../sorter";
import { compileSteps, type Steps, type Transform } from "./steps";

/** The new entry of an item at a place among those that are changed. It is `"same"`, or `"not plain"` if it stays. */
type ItemChange = (item: number, place: number) => Entry | "same" | "not plain";

/** Changes the values of a list. In a table that is the column of the `key`, or else the one at the `cursor`. */
export async function transform(list: List, request: Transform, cursor?: number): Promise<Work<Outcome>> {
  const steps = await compileSteps(request);
  const { items, shape } = list.layout.syntax;
  if (request.key && items.kind !== "rows") throw new Refusal("Only a table has columns.");
  if (request.part === "content" && items.kind !== "members")
    throw new Refusal("These items have no names with values.");
  if (isPlainLines(list)) return transformPlainLines(list, steps);
  const isMarkdown = items.kind === "rows" ? items.hasMarkup : shape === "bullets" && list.info.isParsed;
  const markdown = isMarkdown ? (await import("./markup")).transformMarkdown : undefined;
  const ofMarkup = markdown && ((token: string, place: number): string | undefined => markdown(token, steps, place));
  const change =
    items.kind === "rows"
      ? cellChange(list, items, columnMeant(list, items, request.key?.column, cursor), steps, ofMarkup)
      : items.kind === "members"
        ? memberChange(list, request.part ?? "name", steps)
        : valueChange(list, steps, ofMarkup);
  return transformItems(list, change);
}

function* transformItems(list: List, change: ItemChange): Work<Outcome> {
  const replaced = new Map<number, Entry>();
  let [stayed, length] = [0, list.layout.text.length];
  yield* eachIndex(list.count, (item) => {
    const entry = change(item, item - stayed);
    if (entry === "not plain") stayed++;
    if (typeof entry === "string") return;
    replaced.set(item, entry);
    checkResultLength((length += entry.body.length - list.body(item).length));
  });
  const remark =
    stayed > 0
      ? `Left ${counted(stayed, "item")} that ${stayed === 1 ? "is no plain string" : "are no plain strings"}`
      : undefined;
  return { rewrite: { replaced }, count: replaced.size, remark };
}

type MarkupChange = (token: string, place: number) => string | undefined;

function valueChange(list: List, steps: Steps, ofMarkup?: MarkupChange): ItemChange {
  const { kind } = list.layout.syntax.items;
  return (item, place) => {
    const isNested = list.flags(item) & Flag.Nested && list.layout.syntax.shape !== "bullets" && list.info.isParsed;
    if (kind === "statements" || kind === "elements" || !list.isString(item) || isNested) return "not plain";
    const [value, token] = [list.values.item(item), list.token(item)];
    if (ofMarkup && token !== value) {
      const source = ofMarkup(token, place);
      return source === undefined
        ? "not plain"
        : source === token
          ? "same"
          : entryFor({ type: "source", text: source }, list, item, true);
    }
    // The `!` of an ignore file is no part of the pattern that it negates.
    const [negation, core] =
      list.flags(item) & Flag.Negated && value.startsWith("!") ? ["!", value.slice(1)] : ["", value];
    const next = negation + steps.apply(core, place);
    return next === value ? "same" : AS_TEXT.read(next, { list, item, isEdit: true })!;
  };
}

function memberChange(list: List, part: "name" | "content", steps: Steps): ItemChange {
  return (item, place) => {
    const content = part === "content" ? contentOf(list, item) : undefined;
    // A shorthand's name is a variable, and so is a key that is computed.
    const isPlain =
      part === "content"
        ? content?.isString
        : list.isString(item) && (list.info.kind !== "mapping" || list.body(item) !== list.token(item));
    if (!isPlain) return "not plain";
    const old = content?.value ?? list.values.item(item);
    const next = steps.apply(old, place);
    return next === old ? "same" : entryFor({ type: part, text: next }, list, item, true);
  };
}

/** The index of the column that is named, or that holds the cursor, or the only one. */
function columnMeant(
  list: List,
  items: RowItems,
  column: number | string | undefined,
  cursor: number | undefined,
): number {
  if (column !== undefined) return columnIndex(items, column);
  const [row] = cursor === undefined ? [] : list.itemsAt({ start: cursor, end: cursor });
  const spans =
    row === undefined
      ? items.columns
      : items.cellSpans(list.token(row)).map((span) => shiftSpan(span, list.cell(row).token));
  const pointedAt = cursor === undefined ? -1 : spans.findIndex(({ end }) => cursor <= end);
  if (pointedAt >= 0 || list.count === 0 || items.cellSpans(list.token(0)).length === 1) return Math.max(0, pointedAt);
  throw new Refusal("Put the cursor in the column to change.", 'Or give a "key" with its "column".');
}

function cellChange(list: List, items: RowItems, column: number, steps: Steps, ofMarkup?: MarkupChange): ItemChange {
  return (item, place) => {
    const row = list.token(item);
    const value = items.cellsOf(list.values.item(item)).at(column);
    const outer = items.cellSpans(row).at(column);
    if (!outer || value === undefined || value.trim() === "") return "same";
    const { start, end } = trimSpan(row, outer);
    const old = row.slice(start, end);
    const core = old.startsWith('"') && !ofMarkup ? value : value.trim();
    const next = steps.apply(core, place);
    const cell = ofMarkup && old !== core ? ofMarkup(old, place) : next === core ? old : items.writeCell(next, old);
    if (cell === undefined) return "not plain";
    if (cell === old) return "same";
    // In a Markdown table the padding gives way, so that the bars stay in line.
    const padding =
      ofMarkup && outer.end > end + 1
        ? " ".repeat(Math.max(1, outer.end - start - cell.length))
        : row.slice(end, outer.end);
    const token = row.slice(0, start) + cell + padding + row.slice(outer.end);
    return { body: bodyWith(token, { list, item, isEdit: true }), value: items.valueOf(token) };
  };
}

/** Whether each item is a whole line and nothing more, so that a long list needs no entry for each. */
function isPlainLines({ info, layout, isPart }: List): boolean {
  const { cells, syntax, naming } = layout;
  const isText =
    syntax.shape === "lines" && !syntax.isCode && syntax.items.kind === "values" && syntax.separator === "";
  return isText && !info.isParsed && !isPart && cells.isBare && !cells.hasFlags && !naming && cells.count > 0;
}

/** Matches a line that any list of plain lines holds as it is. */
const SURELY_AN_ITEM = /^[\p{L}\p{N}](?:[^#;\\\r\n]*[^\s#;\\])?$/u;

function* transformPlainLines(list: List, steps: Steps): Work<Outcome> {
  const { text, cells, syntax, eol } = list.layout;
  const parts = new Array<string>(2 * list.count);
  const start = cells.tokenStart(0);
  let [end, count, length] = [start, 0, text.length];
  yield* eachIndex(list.count, (item) => {
    const own = cells.tokenStart(item);
    const value = text.slice(own, own + cells.tokenLength(item));
    const next = steps.apply(value, item);
    const isSafe = next === value || (SURELY_AN_ITEM.test(next) && !next.includes("keep-sorted"));
    parts[2 * item] = own - end === eol.length ? eol : text.slice(end, own);
    parts[2 * item + 1] = isSafe ? next : syntax.items.write(next, undefined);
    if (next !== value) count++;
    end = own + value.length;
    checkResultLength((length += next.length - value.length));
  });
  return { edits: count === 0 ? [] : narrowEdit(text, { start, end, text: parts.join("") }), count };
}
