// Values written in one of the forms that Convert and Copy As offer.

import { quoted, Refusal } from "../../text/refusal";
import type { Format } from "../format";
import type { Dialect } from "../lines/dialects";
import { readString, writeString } from "../quoting";

export const FORMS = ["lines", "array", "json", "sql", "commas", "markdown"] as const;
/** `csv` is a row for a spreadsheet, which only the clipboard gets. */
export const COPY_FORMATS = [...FORMS, "csv"] as const;
export type ListForm = (typeof COPY_FORMATS)[number];

export const FORM_EXAMPLES: Readonly<Record<ListForm, string>> = {
  lines: "one item a line",
  array: "the array of the file's language",
  json: '["a", "b"]',
  sql: "('a', 'b')",
  commas: "a, b",
  markdown: "- a",
  csv: "a,b",
};

export interface Writing {
  readonly values: readonly string[];
  /** Whether a value is written without quotes, in a form that has them. */
  isBare(index: number): boolean;
  readonly eol: string;
  readonly format: Pick<Format, "arrayLiteral" | "dialect">;
  /** Text of the same file, whose quotes are followed. */
  readonly context?: string;
}

export async function writeForm(form: ListForm, writing: Writing): Promise<string> {
  const {
    values,
    isBare,
    eol,
    format: { arrayLiteral, dialect },
  } = writing;
  const tokens = (quote: (value: string) => string): string[] =>
    values.map((value, at) => (isBare(at) ? value : quote(value)));
  if (form === "lines") return values.map(toLine).join(eol);
  if (form === "csv") return values.map(toSpreadsheetField).join(",");
  if (form === "commas") return values.map((value) => toField(value, values.length === 1)).join(", ");
  if (form === "sql")
    return `(${tokens((value) => `'${value.includes("'") ? value.replaceAll("'", "''") : value}'`).join(", ")})`;
  if (form === "markdown") {
    const { escapeMarkdown } = await import("../markdown/inline-text");
    return values.map((value) => `- ${escapeMarkdown(value.trim().replace(/\s*\n\s*/g, " "))}`).join(eol);
  }
  if (form === "json" || !arrayLiteral) return `[${tokens((value) => JSON.stringify(value)).join(", ")}]`;
  const { open, close, separator = ", ", openNumbers } = arrayLiteral;
  const areNumbers = values.length > 0 && values.every((_, at) => isBare(at));
  const opener = areNumbers && openNumbers ? openNumbers(values.every((value) => !value.includes("."))) : open;
  const like = usualString(writing.context ?? "", dialect);
  return opener + tokens((value) => writeString(dialect.quotings, value, like)).join(separator) + close;
}

/** An empty string in the quotes that a file mostly has. */
function usualString(context: string, { quotings }: Dialect): string {
  const strings = context.slice(0, 100_000).match(/(?<!\w)'[^'"\n]*'|"[^'"\n]*"/g) ?? [];
  const singles = strings.filter((string) => string.startsWith("'")).length;
  return 2 * singles > strings.length && readString(quotings, "'ab'") ? "'ab'" : '"ab"';
}

function toLine(value: string): string {
  if (/[\r\n]/.test(value))
    throw new Refusal(`${quoted(value)} has a line break, so it cannot be one line. Choose JSON or commas.`);
  return value;
}

const inQuotes = (value: string): string => `"${value.replaceAll('"', '""')}"`;

/** In quotes wherever it could be taken for several values, or for a part of another form. */
function toField(value: string, isAlone: boolean): string {
  return /[",;|\t\r\n]|^[\s'[({]|^[-*+] |\s$|^$|^[\w.!@]+[[({]/.test(value) || (isAlone && /\s/.test(value))
    ? inQuotes(value)
    : value;
}

/** A spreadsheet runs a field that begins like a formula, unless an apostrophe marks it as text. */
function toSpreadsheetField(value: string): string {
  const isFormula = /^(?:\s*[=+\-@\uff1d\uff0b\uff0d\uff20]|[\t\r\n])/.test(value) && !/^-\d+(?:\.\d+)?$/.test(value);
  const field = isFormula ? `'${value}` : value;
  return /[",;\t\r\n]|^\s|\s$|^$/.test(field) ? inQuotes(field) : field;
}
