import type { Span } from "../../core/indexes";
import { Flag } from "../../list/cells";
import type { Frame } from "../../list/frame";
import { valueItems } from "../../list/items";
import type { Constraints, Layout, Reading } from "../../list/layout";
import { buildLayout, type Element } from "../../list/layout-builder";
import { doubtful, OPEN } from "../../list/meaning";
import { bracketSyntax } from "../../list/syntax";
import {
  hasBreak,
  indentationAt,
  nextLineStart,
  skipSpaceBack,
  startsLine,
  trimSpan,
  type Source,
} from "../../text/lines";
import { quoted, Refusal } from "../../text/refusal";
import { withMargins, type FoundList } from "../found";
import { spansOfMatches } from "./word-list";

/** How one value may hold several. */
export interface Division {
  /** The mark between the parts of a value, if it may have one. */
  readonly mark?: "," | ";";
  /** Lines divide it: those that continue a setting, or those of a `literal` block of YAML. */
  readonly lines?: "continued" | "literal";
  /** Matches a part that stands for others. Nothing crosses it. */
  readonly spread?: RegExp;
}

export const SETTINGS_VALUE: Division = { mark: ",", lines: "continued" };

const SEARCH_PATH = doubtful("This is a search path, of which the first entry that fits is taken.");
const TEXT_OR_STEPS = doubtful("These lines look like a text or like commands, which are read in their order.");
const NAME_OF_TEXT_OR_STEPS = /(?:commands?(?:_\w+)?|description|message|text|exec\w*|opts|format|args)$/i;
/** Matches a part that is a piece of a sentence, or that a comma has cut out of brackets or quotes. */
const NO_ITEM = /^\p{L}+(?: \p{L}+){2}|^[^([{]*[)\]}]|[([{][^)\]}]*$|^[^"]*"[^"]*$|\\$/u;

interface Parts {
  readonly frame: Frame;
  readonly parts: readonly Span[];
  readonly comments: readonly Span[];
  /** Empty where only line breaks divide them. */
  readonly mark: string;
}

/** The list that a value is, if something divides it. */
export function dividedValue(source: Source, value: Span, name: string, division: Division): FoundList | undefined {
  const { text } = source;
  const divided = partsOf(text, value, name, division);
  if (!divided) return undefined;
  const { frame, parts, comments, mark } = divided;
  const layout = (reading?: Reading): Layout => {
    const elements = parts.map((part): Element => {
      const written = text.slice(part.start, part.end);
      return { ...part, value: written, flags: division.spread?.test(written) ? Flag.Fixed : 0 };
    });
    const items = valueItems((typed) => partFor(typed, mark, text[frame.close]));
    const isOnLines = mark === "" && startsLine(text, parts[0]!.start);
    const syntax = bracketSyntax(`parts ${mark}`, items, {
      separator: mark,
      fewest: isOnLines ? 1 : 2,
      needsLines: mark === "",
      spread(): undefined {
        if (mark !== "") throw new Refusal("A line break could end this value.");
      },
    });
    const constraints: Constraints = {
      verdict: mark === ":" ? SEARCH_PATH : NAME_OF_TEXT_OR_STEPS.test(name) ? TEXT_OR_STEPS : OPEN,
      emptyFault: division.lines === "literal" ? "That would leave this block without a line." : undefined,
    };
    return buildLayout(source, { frame, syntax, elements, comments, constraints }, reading);
  };
  const span = { start: frame.open, end: frame.close };
  const start = hasBreak(text, frame.open, parts[0]!.start) ? nextLineStart(text, frame.open) : frame.open;
  return { ...span, kind: "array", name, isInText: true, cursorSpan: withMargins(text, { ...span, start }), layout };
}

function partFor(typed: string, mark: string, closer: string | undefined): string {
  const forbidden = closer === "<" ? /[<&]/ : closer === '"' ? /["\\]/ : closer === "'" ? /'/ : /^[#;]|\s#/;
  const fits = /^\S(?:.*\S)?$/.test(typed) && !forbidden.test(typed) && (mark === "" || !typed.includes(mark));
  if (!fits) throw new Refusal(`${quoted(typed)} cannot be one part of this value.`);
  return typed;
}

function partsOf(text: string, value: Span, name: string, division: Division): Parts | undefined {
  const written = text.slice(value.start, value.end);
  const header = /^\|[-+]?[ \t]*(?:#.*)?(?=\r?\n)/.exec(written)?.[0];
  if (division.lines === "literal")
    return header === undefined ? undefined : byLines(text, { start: value.start + header.length, end: value.end });
  if (written.includes("\n")) {
    const lines = byLines(text, value);
    const marked = lines && division.mark && byMark(text, lines, division.mark);
    const endsInMark = lines?.parts.some(({ end }) => text[end - 1] === division.mark);
    return endsInMark ? marked : division.lines && lines;
  }
  const [, quote = "", inner = ""] =
    /^(["'])([^"'\\]*)\1\s*(?:#.*)?$/.exec(written) ?? /^()(.*?)(?:\s+#.*)?$/.exec(written) ?? [];
  const inside = trimSpan(text, { start: value.start + quote.length, end: value.start + quote.length + inner.length });
  const whole = { frame: { open: inside.start, close: inside.end }, parts: [inside], comments: [], mark: "" };
  const isPath = division.lines && isSearchPath(inner, /(?:PATHS?|DIRS)$/.test(name));
  return byMark(text, whole, isPath ? ":" : division.mark!);
}

/** Whether a text is folders with colons between them. One that `isNamedSo` needs no slash to show it. */
export function isSearchPath(text: string, isNamedSo = false): boolean {
  const parts = text.split(":");
  const isFolder = (part: string): boolean => /^(?!\/\/)[^\s,]+$/.test(part) && (isNamedSo || /^[$.~]|\//.test(part));
  return parts.length > 1 && !/^[A-Za-z]:[\\/]/.test(text) && parts.every(isFolder);
}

function byLines(text: string, value: Span): Parts | undefined {
  const end = skipSpaceBack(text, value.start, value.end);
  const lines = spansOfMatches(text.slice(value.start, end), /\S(?:.*\S)?/g, value.start);
  const [parts, comments]: [Span[], Span[]] = [[], []];
  for (const line of lines) {
    const comment = /^[#;]|\s+(?=#)/.exec(text.slice(line.start, line.end));
    const codeEnd = comment ? line.start + comment.index : line.end;
    if (codeEnd > line.start) parts.push({ start: line.start, end: codeEnd });
    if (comment) comments.push(trimSpan(text, { start: codeEnd, end: line.end }));
  }
  const depths = new Set(
    parts.filter(({ start }) => startsLine(text, start)).map(({ start }) => indentationAt(text, start)),
  );
  const isContinued = parts.some((part) => text[part.end - 1] === "\\");
  if (parts.length === 0 || depths.size > 1 || isContinued) return undefined;
  return { frame: { open: value.start, close: end, closesLine: true }, parts, comments, mark: "" };
}

function byMark(text: string, { frame, parts: lines, comments }: Parts, mark: string): Parts | undefined {
  const parts: Span[] = [];
  for (const [at, line] of lines.entries()) {
    const pieces = text.slice(line.start, line.end).split(mark);
    if (pieces.at(-1) === "") pieces.pop();
    else if (at < lines.length - 1) return undefined;
    let start = line.start;
    for (const piece of pieces) {
      if (piece.trim() === "" || NO_ITEM.test(piece.trim()) || /[&<]\w/.test(piece)) return undefined;
      parts.push(trimSpan(text, { start, end: start + piece.length }));
      start += piece.length + mark.length;
    }
  }
  return parts.length > 1 ? { frame, parts, comments, mark } : undefined;
}
