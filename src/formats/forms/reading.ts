// The values in a text that was pasted or selected, whatever its form.

import { isSpace } from "../../text/lines";
import { Refusal } from "../../text/refusal";
import { COMMON_STRINGS } from "../escapes";
import type { Dialect } from "../lines/dialects";
import { doubled, JSON_STRING, type Quoting } from "../quoting";

export interface ReadValue {
  readonly value: string;
  /** How it stood there: in quotes, as a number or a word of a literal, or as plain text. */
  readonly standing: "quoted" | "literal" | "plain";
}

const SQL_STRING = doubled("'");
const CSV_FIELD = doubled('"');
/** Matches what stands before the first item of a literal, as `[`, `[]string{` or `List.of(`. */
const OPENER = /^(?:\[\][\w.]+|new ?\w*\[\] ?|[\w.]+!?|@)?([[({])/;
const BULLET = /^(?:[-*+]|\d{1,9}[.)]) +(?=\S)/;
/** A string with more quotes in it than this is not looked into further. */
const MAX_CLOSERS = 1000;

/** Reads a literal, bullets, lines or pieces. With `splitsWords`, white space divides a line that nothing else does. */
export function valuesIn(pasted: string, dialect: Dialect, splitsWords: boolean): ReadValue[] {
  const text = pasted.replace(/\r\n?/g, "\n").trim();
  const own = dialect.kind === "code" ? dialect.quotings : [];
  const literal = literalValues(text, own);
  if (literal) return literal;
  const lines = text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
  if (lines.every((line) => /^[-*+] +\S/.test(line)))
    return lines.map((line) => plain(line.replace(BULLET, "").replace(/\\([!-/:-@[-`{-~])/g, "$1")));
  const quotings = [CSV_FIELD, ...own, JSON_STRING, SQL_STRING];
  if (lines.length > 1) return valuesOfLines(text, lines, quotings);
  const divided = ["\t", ";", ",", "|", ...(splitsWords ? [" "] : [])].map((separator) =>
    tokensOf(text, separator, quotings),
  );
  return divided.find((pieces) => pieces && pieces.length > 1) ?? divided[2] ?? [plain(text)];
}

const plain = (value: string): ReadValue => ({ value, standing: "plain" });

function valuesOfLines(text: string, lines: readonly string[], quotings: readonly Quoting[]): ReadValue[] {
  const mayBeTokens =
    text.includes('"') || text.startsWith("'") || lines.slice(0, -1).every((line) => line.endsWith(","));
  if (!mayBeTokens) return lines.map(plain);
  const pieces = tokensOf(text, ",", quotings);
  if (pieces && pieces.length > 1) return pieces;
  // A spreadsheet quotes only the cells that need it, and those have line breaks or quotes.
  const cells = tokensOf(text, "\n", quotings)?.filter(({ value, standing }) => value !== "" || standing === "quoted");
  const isOfCells =
    cells?.every(({ standing }) => standing === "quoted") || cells?.some(({ value }) => value.includes("\n"));
  return isOfCells ? cells! : lines.map(plain);
}

/** The items of a text that is one array, tuple or the like. */
export function literalValues(text: string, own: readonly Quoting[]): ReadValue[] | undefined {
  const [opener, bracket] = OPENER.exec(text) ?? [];
  if (!opener || text.at(-1) !== { "[": "]", "(": ")", "{": "}" }[bracket!]) return undefined;
  const inside = text.slice(opener.length, -1).trim();
  if (inside === "") return [];
  const quotings =
    opener === "(" ? [...own, SQL_STRING, ...COMMON_STRINGS] : [...own, JSON_STRING, ...COMMON_STRINGS, SQL_STRING];
  const isSound = (tokens: ReadValue[] | undefined): boolean =>
    tokens?.every(
      ({ value, standing }) => standing === "quoted" || (/^[^"'()[\]{}]+$/.test(value) && !/^(?:#|\/[/*])/.test(value)),
    ) === true;
  const [byCommas, bySpaces] = [",", " "].map((separator) => tokensOf(inside, separator, quotings));
  const tokens =
    [byCommas, bySpaces].find((each) => isSound(each) && (each!.length > 1 || each![0]!.standing === "quoted")) ??
    (isSound(byCommas) ? byCommas : undefined);
  // Several lines that only begin and end with brackets, as those of a log do, are lines.
  if (!tokens && (/^[[({]\s*["'[{\n]/.test(text.slice(opener.length - 1)) || opener === text.split("\n", 1)[0]))
    throw new Refusal("This list has comments or items that are no plain values, which another form cannot hold.");
  return tokens?.map(({ value, standing }) => ({ value, standing: standing === "plain" ? "literal" : standing }));
}

/** The strings and bare texts between separators. Undefined if a bare one has a line break. A space stands for any white space. */
function tokensOf(text: string, separator: string, quotings: readonly Quoting[]): ReadValue[] | undefined {
  const tokens: ReadValue[] = [];
  const skipPadding = (from: number): number => {
    let at = from;
    while (at < text.length && isSpace(text.charCodeAt(at)) && (separator === " " || text[at] !== separator)) at++;
    return at;
  };
  const endsToken = (at: number): boolean =>
    separator === " " ? !/\S/.test(text.charAt(at)) : [separator, ""].includes(text.charAt(skipPadding(at)));
  const nextSeparator = separator === " " ? /\s/g : new RegExp(`[${separator}]`, "g");
  for (let at = skipPadding(0); at < text.length;) {
    const string = stringAt(text, at, quotings, endsToken);
    nextSeparator.lastIndex = string?.end ?? at;
    const end = nextSeparator.exec(text)?.index ?? text.length;
    const token: ReadValue = string ? { value: string.value, standing: "quoted" } : plain(text.slice(at, end).trim());
    const isTorn =
      !string &&
      (token.value.includes("\n") ||
        (separator !== "\n" && /^"|, "/.test(token.value) && token.value.split('"').length % 2 === 0));
    if (isTorn) return undefined;
    tokens.push(token);
    at = skipPadding(end + 1);
  }
  return tokens;
}

function stringAt(
  text: string,
  start: number,
  quotings: readonly Quoting[],
  endsToken: (at: number) => boolean,
): { value: string; end: number } | undefined {
  for (const { open, close, read } of quotings) {
    if (open === "" || !text.startsWith(open, start)) continue;
    let closer = text.indexOf(close, start + open.length);
    for (let tries = 0; closer >= 0 && tries < MAX_CLOSERS; tries++, closer = text.indexOf(close, closer + 1)) {
      const value = endsToken(closer + close.length) ? read(text.slice(start + open.length, closer)) : undefined;
      if (value !== undefined) return { value, end: closer + close.length };
    }
  }
  return undefined;
}
