import { firstIndexWhere, type Span } from "../core/indexes";
import type { Runner } from "../core/work";
import { isParsed } from "../formats/format";
import { valuesIn, type ReadValue } from "../formats/forms/reading";
import { writeForm, type ListForm } from "../formats/forms/writing";
import type { Dialect } from "../formats/lines/dialects";
import { writeText } from "../formats/lines/line-syntax";
import { formatByName } from "../formats/registry";
import { Flag } from "../list/cells";
import { List } from "../list/list";
import { insertAt } from "../operations/add";
import { hasComments } from "../operations/duplicates";
import type { Outcome } from "../operations/rewrite";
import { narrowEdit, type Edit } from "../text/edits";
import { indentationAt, lineNumber, lineStart, nextLineStart, startsLine, trimSpan } from "../text/lines";
import { quoted, Refusal } from "../text/refusal";
import { changeOf, compose, type Change } from "./change";
import { prepareChange } from "./prepare-change";
import { SourceFile } from "./source-file";

/** Matches a number that any language reads back as the same digits. */
const PLAIN_NUMBER = /^-?(?=(?:\.?\d){1,15}$)(?:0|[1-9]\d*)(?:\.\d+)?$/;

/** Writes a list, or a stretch of text, in another form. `quote` says whether its values get quotes, numbers or not. */
export async function convert(
  file: SourceFile,
  list: List,
  form: ListForm,
  quote: boolean | undefined,
  runner: Runner,
): Promise<Outcome> {
  const { text, eol, profile } = file;
  const isStretch = list.count === 0 && !list.info.isParsed;
  const span = trimSpan(
    text,
    isStretch || (list.info.isParsed && !list.isPart)
      ? list.info
      : { start: list.cell(0).start, end: list.cell(list.count - 1).end },
  );
  if (span.start === span.end) throw new Refusal("There is nothing to convert.");
  const isCode = isParsed(profile.format) && !profile.isUnknown;
  const { format } = isCode ? (await file.outline(span)).languageAt(span) : profile;
  const old = text.slice(span.start, span.end);
  if (!isStretch || (profile.isOneList === "always" && old.includes("#")))
    checkHasOnlyValues(isStretch ? await file.lines() : list, span);
  const read = isStretch ? valuesIn(old, format.dialect, true) : valuesOf(list);
  const values = read.map(({ value }) => value);
  const isInBrackets =
    isStretch &&
    isCode &&
    ["array", "json", "sql"].includes(form) &&
    read.every(({ standing }) => standing === "plain");
  const asItems = isInBrackets ? await intoListAround(file, span, values, runner) : undefined;
  if (asItems) return { edits: asItems, count: values.length };
  if (form === "lines" || form === "markdown")
    for (const value of values)
      checkFitsLine(value, form === "lines" && profile.isOneList === "always" ? format.dialect : undefined);
  const areNumbers = read.every(({ value, standing }) => standing !== "quoted" && PLAIN_NUMBER.test(value));
  const isBare = (at: number): boolean =>
    quote === undefined
      ? areNumbers ||
        (read[at]!.standing === "literal" &&
          (PLAIN_NUMBER.test(values[at]!) || /^(?:true|false|null)$/.test(values[at]!)))
      : !quote;
  const context = text.slice(0, span.start) + text.slice(span.end);
  const indent = startsLine(text, span.start) ? indentationAt(text, span.start) : "";
  const written = await writeForm(form, { values, isBare, eol: eol + indent, format, context });
  return {
    edits: narrowEdit(text, { ...span, text: eol === "\n" ? written : written.replace(/\r?\n/g, eol) }),
    count: values.length,
    leavesFormat: context.trim() === "" && formatByName(profile.fileName) === undefined,
  };
}

function valuesOf(list: List): ReadValue[] {
  return list.values.toArray().map((value, item) => {
    if (list.isString(item)) return { value, standing: list.token(item) === value ? "plain" : "quoted" };
    if (!/^[-+\w.]+$/.test(value))
      throw new Refusal(`${quoted(value)} is no plain value, so another form cannot hold it.`);
    return { value, standing: "literal" };
  });
}

/** Refuses a list of which converting `span` would lose something. */
function checkHasOnlyValues(list: List, span: Span): void {
  const { text, syntax, open, close } = list.layout;
  if (syntax.items.kind !== "values" && syntax.items.kind !== "patterns")
    throw new Refusal("Only a list of values can be converted. Use Copy As or Extract for this one.");
  const refuseAt = (offset: number): never => {
    throw new Refusal(
      `Line ${lineNumber(text, offset)} has a comment or nested lines, which have no place in another form.`,
    );
  };
  let end = Math.max(span.start, open);
  for (const item of [...list.itemsAt(span), undefined]) {
    const cell = item === undefined ? undefined : list.cell(item);
    const stray = text.slice(end, cell?.start ?? Math.min(span.end, close)).search(/[^\s,]/);
    if (stray >= 0) refuseAt(end + stray);
    if (cell && (hasComments(list, item!) || cell.flags & Flag.Nested)) refuseAt(cell.start);
    if (cell && syntax.shape === "bullets" && /\]\(|\]\[/.test(list.token(item!)))
      throw new Refusal(
        `Line ${lineNumber(text, cell.token)} has a link, whose address has no place in another form. Use Copy As for the texts.`,
      );
    end = cell?.end ?? end;
  }
}

function checkFitsLine(value: string, dialect: Dialect | undefined): void {
  if (/^$|^\s|\s$|[\r\n]/.test(value))
    throw new Refusal(
      `${quoted(value)} is blank, or has a line break or space at an end, which a line would lose. Choose JSON or commas.`,
    );
  if (dialect && /[#;\\]|^[-=]{3}|keep-sorted/.test(value) && writeText(value, undefined, dialect) !== value)
    throw new Refusal(`${quoted(value)} cannot be a line of this file.`);
}

/** The edits that make items of raw lines which were pasted between the brackets of a list. */
async function intoListAround(
  file: SourceFile,
  span: Span,
  values: readonly string[],
  runner: Runner,
): Promise<Edit[] | undefined> {
  const { text } = file;
  const lines = { start: lineStart(text, span.start), end: nextLineStart(text, span.end) };
  const ownsLines = text.slice(lines.start, span.start).trim() === "" && text.slice(span.end, lines.end).trim() === "";
  const removal = changeOf(file, [
    { ...(ownsLines ? { ...lines, end: Math.min(text.length, lines.end) } : span), text: "" },
  ]);
  const { start } = removal.edits[0]!;
  const rest = removal.result();
  const list = (await rest.outline({ start, end: start })).lists.findLast(
    ({ info }) => info.start < start && start < info.end,
  );
  if (!list || list.info.kind !== "array" || list.info.fault || list.layout.syntax.shape !== "brackets")
    return undefined;
  const index = firstIndexWhere(list.count, (item) => list.cell(item).bodyEnd > start);
  if (index < list.count && list.cell(index).body < start) return undefined;
  const insertion = await prepareChange(rest, [{ list, ...insertAt(list, values, index) }], runner);
  const change = compose(file, removal, insertion);
  // The comma above the pasted lines was no last one. Only the literals of code are sure to take that.
  const takesLastComma = file.profile.format.arrayLiteral !== undefined && rest.text[list.layout.close] !== ")";
  return [
    ...(takesLastComma ? change : compose(file, change, await withoutLastComma(change.result(), list.info.start)))
      .edits,
  ];
}

async function withoutLastComma(file: SourceFile, start: number): Promise<Change> {
  const list = (await file.outline({ start, end: start })).lists.findLast(
    ({ info }) => info.start === start && info.kind === "array",
  )!;
  const { bodyEnd, separatorEnd } = list.cell(list.count - 1);
  return changeOf(file, separatorEnd > bodyEnd ? [{ start: separatorEnd - 1, end: separatorEnd, text: "" }] : []);
}
