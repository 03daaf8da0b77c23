import { quoted, Refusal } from "../text/refusal";

export const COPY_FORMATS = ["lines", "json", "csv", "sql", "markdown"] as const;
export type CopyFormat = (typeof COPY_FORMATS)[number];

export interface CopiedItem {
  readonly value: string;
  readonly isString: boolean;
}

export async function formatItems(format: CopyFormat, items: readonly CopiedItem[], eol: string): Promise<string> {
  const values = items.map(({ value }) => value);
  switch (format) {
    case "lines":
      return values.map(toLine).join(eol);
    case "json":
      return `[${items.map(toJson).join(", ")}]`;
    case "csv":
      return values.map(toCsvField).join(",");
    case "sql":
      return `(${values.map((value) => `'${value.replaceAll("'", "''")}'`).join(", ")})`;
    case "markdown": {
      const { escapeMarkdown } = await import("../formats/markdown/inline-text");
      return values.map((value) => `- ${escapeMarkdown(value.trim().replace(/\s*\n\s*/g, " "))}`).join(eol);
    }
  }
}

function toLine(value: string): string {
  if (/[\r\n]/.test(value))
    throw new Refusal(`${quoted(value)} has a line break, so it cannot be one line. Copy as JSON or CSV.`);
  return value;
}

/** What is not a string keeps its type, if it is JSON as it stands. */
function toJson({ value, isString }: CopiedItem): string {
  try {
    if (!isString) return (JSON.parse(value), value);
  } catch {
    // Code that is no JSON is copied as its text.
  }
  return JSON.stringify(value);
}

/** A spreadsheet runs a field that begins like a formula, unless an apostrophe marks it as text. */
function toCsvField(value: string): string {
  const isFormula = /^(?:\s*[=+\-@\uff1d\uff0b\uff0d\uff20]|[\t\r\n])/.test(value) && !/^-\d+(?:\.\d+)?$/.test(value);
  const field = isFormula ? `'${value}` : value;
  return /[",;\t\r\n]|^\s|\s$|^$/.test(field) ? `"${field.replaceAll('"', '""')}"` : field;
}
