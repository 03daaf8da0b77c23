import type { Span } from "../core/indexes";
import { eachIndex, type Work } from "../core/work";
import type { Dialect } from "../formats/lines/dialects";
import { shapeOfLine, WORD_SHAPE } from "../formats/lines/line-shapes";
import { splitPieces } from "../formats/lines/pieces";
import { readString, writeString } from "../formats/quoting";
import { Flag } from "../list/cells";
import type { List } from "../list/list";
import { fewestCells, leadOf } from "../list/syntax";
import { narrowEdit, type Edit } from "../text/edits";
import { hasBreak, indentationAt, lineNumber } from "../text/lines";
import { counted, Refusal } from "../text/refusal";
import { hasComments } from "./duplicates";
import { entryFor } from "./entries";
import type { Entry, GapPlace, Insertion, Outcome } from "./rewrite";
import { indentStep } from "./write/slots";

/** Trims the items and removes the blank lines between them. */
export function* tidy(list: List): Work<Outcome> {
  const { text, eol, close, closesLine, syntax } = list.layout;
  const replaced = new Map<number, Entry>();
  yield* eachIndex(list.count, (item) => {
    const value = list.values.item(item);
    const cell = list.cell(item);
    if (!holdsValues(list) || !list.isString(item) || cell.flags & Flag.Nested) return;
    const hasSpaces = value !== value.trim() && !value.endsWith("\\ ") && !/^[|>]/.test(list.token(item));
    const body = hasSpaces ? entryFor(value.trim(), list, item, true).body : text.slice(cell.body, cell.bodyEnd);
    const trimmed = syntax.shape === "lines" && !body.endsWith("\\ ") ? body.trim() : body;
    if (hasSpaces || trimmed !== body) replaced.set(item, { body: trimmed, value: hasSpaces ? value.trim() : value });
  });
  const regap = (gap: string, place: GapPlace): string => {
    // A blank line inside a block comment is the comment's.
    if (gap === eol || /\/\*|<!--/.test(gap)) return gap;
    const lines = gap.split(eol);
    const endsLine = place === "tail" && closesLine;
    const last = endsLine ? lines.at(-1)!.trimEnd() : lines.at(-1)!;
    const kept = lines
      .slice(0, -1)
      .map((line) => line.trimEnd())
      .filter((line, at) => at === 0 || line !== "");
    return (endsLine && last === "" && kept.length > 0 && text.startsWith(eol, close) ? kept : [...kept, last]).join(
      eol,
    );
  };
  return { rewrite: { replaced, regap: list.isPart ? undefined : regap }, resort: {} };
}

/** Puts each item on a line of its own. In a list of lines, each line is split into its pieces. */
export function* split(list: List, dialect: Dialect, separator?: string): Work<Outcome> {
  const { layout } = list;
  const { text, eol, open, close, syntax } = layout;
  const indent = indentationAt(text, open);
  if (syntax.shape === "lines" && !holdsValues(list)) return {};
  if (syntax.shape === "pieces") {
    const { pieces } = splitPieces(text, { start: open, end: close }, dialect, separator);
    checkNotCode(text, pieces, dialect, separator);
    const empty = emptyLike(text, pieces, dialect);
    const tokens = pieces.map(({ start, end }) => text.slice(start, end) || empty);
    const lines = tokens.map((token, at) => (at === 0 ? "" : token ? eol + indent : eol) + token).join("");
    const blanks = tokens.filter((token) => token === "").length;
    return {
      ...asEdit(list, { start: pieces[0]?.start ?? open, end: close, text: lines }),
      remark: blankRemark(blanks),
    };
  }
  if (syntax.shape === "lines" || syntax.shape === "bullets") return yield* splitItems(list, dialect, separator);
  checkWhole(list);
  if (syntax.shape !== "brackets") return {};
  const spread = syntax.spread(layout);
  if (spread) return asEdit(list, spread);
  const second = list.count > 0 ? list.cell(0).bullet : open;
  const itemIndent = hasBreak(text, open, second) ? indentationAt(text, second) : indent + indentStep(text);
  const regap = (gap: string, place: GapPlace): string =>
    gap.includes("\n") ? gap : gap.trimEnd() + eol + (place === "tail" ? indent : itemIndent);
  return { rewrite: { regap } };
}

/** Refuses to cut code at a separator that was only guessed, unless the pieces are plain words or strings. */
function checkNotCode(text: string, pieces: readonly Span[], dialect: Dialect, given: string | undefined): void {
  if (dialect.kind !== "code" || dialect.hasBullets || given !== undefined || pieces.length < 2) return;
  const isSpaced = text.slice(pieces[0]!.end, pieces[1]!.start).trim() === "";
  const isPlain = ({ start, end }: Span): boolean =>
    start === end ||
    readString(dialect.quotings, text.slice(start, end)) !== undefined ||
    (!isSpaced && shapeOfLine(text.slice(start, end)) === WORD_SHAPE);
  if (!pieces.every(isPlain))
    throw new Refusal(
      `Line ${lineNumber(text, pieces[0]!.start)} may be a statement, which is not taken apart.`,
      'Give a "separator" to split it.',
    );
}

/** An empty piece in the quotes of the others; nothing if they have none. */
function emptyLike(text: string, pieces: readonly Span[], { quotings }: Dialect): string {
  const like = pieces.map(({ start, end }) => text.slice(start, end)).find((token) => readString(quotings, token));
  return like === undefined ? "" : writeString(quotings, "", like);
}

function blankRemark(count: number): string | undefined {
  if (count === 0) return undefined;
  return `${counted(count, "empty item")} became ${count === 1 ? "a blank line" : "blank lines"}, which a list of lines does not count`;
}

function* splitItems(list: List, dialect: Dialect, separator?: string): Work<Outcome> {
  const { text, syntax } = list.layout;
  const replaced = new Map<number, Entry>();
  const inserted: Insertion[] = [];
  const piecesOf = (item: number, mark?: string): ReturnType<typeof splitPieces> => {
    const { token, tokenEnd } = list.cell(item);
    return splitPieces(text, { start: token, end: tokenEnd }, dialect, mark);
  };
  // One separator for all lines, or "New York" would be split beside "a, b".
  let mark = separator;
  let blanks = 0;
  if (mark === undefined) yield* eachIndex(list.count, (item) => (mark ||= piecesOf(item).separator));
  yield* eachIndex(list.count, (item) => {
    const cell = list.cell(item);
    const { pieces, inside } = piecesOf(item, mark);
    if (pieces.length < 2 || hasBreak(text, cell.body, cell.bodyEnd) || inside.end < cell.tokenEnd - 2) return;
    checkNotCode(text, pieces, dialect, separator);
    const lead = text.slice(cell.body, cell.token);
    const empty = emptyLike(text, pieces, dialect);
    const [first = "", ...others] = pieces.map(({ start, end }) => text.slice(start, end) || empty);
    if (syntax.shape === "lines") blanks += [first, ...others].filter((piece) => piece === "").length;
    replaced.set(item, { body: lead + first });
    inserted.push({
      beside: item,
      side: "after",
      entries: others.map((piece) => ({ body: piece && leadOf(syntax, lead) + piece })),
    });
  });
  return { rewrite: { replaced, inserted }, resort: {}, remark: blankRemark(blanks) };
}

/** Whether `join` needs a separator. Data and code have their own. */
export function joinsWithText(list: List): boolean {
  return holdsValues(list) && ["lines", "pieces", "bullets"].includes(list.layout.syntax.shape);
}

/** False for members, rows and statements, whose text is not ours to cut or trim. */
function holdsValues({ layout }: List): boolean {
  return layout.syntax.items.kind === "values" || layout.syntax.items.kind === "patterns";
}

/** Puts all items on one line. */
export function* join(list: List, separator: string): Work<Outcome> {
  const { layout } = list;
  const { text, syntax } = layout;
  const refuseAt = (offset: number): never => {
    throw new Refusal(
      `Line ${lineNumber(text, offset)} has a comment or nested lines, which have no place on a joined line.`,
    );
  };
  if (list.count === 0) return {};
  if (!joinsWithText(list)) {
    checkWhole(list);
    if (syntax.shape === "lines" || (syntax.shape === "brackets" && syntax.needsLines))
      throw new Refusal("Each of these items needs a line of its own.");
    if (syntax.shape === "block") return asEdit(list, syntax.joined(layout));
  }
  const tokens: string[] = [];
  yield* eachIndex(list.count, (item) => {
    const cell = list.cell(item);
    const isAfterComment = item > 0 && !/^[\s>]*$/.test(text.slice(list.cell(item - 1).end, cell.start));
    if (hasComments(list, item) || cell.flags & Flag.Nested || (isAfterComment && joinsWithText(list)))
      refuseAt(cell.start);
    if (hasBreak(text, cell.body, cell.bodyEnd))
      throw new Refusal(
        `The item on line ${lineNumber(text, cell.body)} has several lines, which Join would leave as they are.`,
      );
    tokens.push(text.slice(syntax.shape === "bullets" && item > 0 ? cell.body : cell.token, cell.tokenEnd));
  });
  if (joinsWithText(list)) {
    if (
      syntax.shape === "lines" &&
      syntax.isCode &&
      !tokens.every((token) => shapeOfLine(token) === WORD_SHAPE) &&
      !/[,;|&]/.test(separator)
    )
      throw new Refusal("These lines may be statements, which need more than that between them.");
    if (/[\r\n]/.test(separator)) throw new Refusal("The separator of one line cannot hold a line break.");
    return asEdit(list, {
      start: list.cell(0).token,
      end: list.cell(list.count - 1).tokenEnd,
      text: tokens.join(separator),
    });
  }
  const regap = (gap: string, place: GapPlace): string => {
    if (!/^[\s\\]*$/.test(gap)) refuseAt(text.indexOf(gap.trim().split("\n")[0]!, layout.open));
    if (!gap.includes("\n")) return gap;
    return place === "between" || isPadded(list, place) ? " " : "";
  };
  return { rewrite: { regap } };
}

/** Whether a list on one line has a space at this end. Braces do where the file's others have. */
function isPadded({ info, layout: { text, open, close, syntax } }: List, place: GapPlace): boolean {
  if (info.kind === "attributes") return place === "head" || text[close] === "/";
  if (info.kind === "array") return place === "head" && fewestCells(syntax) === 2;
  return text[open - 1] === "{" && /\{ [^\s}]/.test(text.slice(0, 100_000));
}

function checkWhole(list: List): void {
  if (list.isPart || list.layout.syntax.shape === "scattered")
    throw new Refusal("Split and join need a whole list, not a part of one.");
}

function asEdit(list: List, edit: Edit): Outcome {
  return { edits: narrowEdit(list.layout.text, edit) };
}
