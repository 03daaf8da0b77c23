import type { KeyOf } from "../core/ordering";
import { quoted, Refusal } from "../text/refusal";
import { check, objectOf, someText, wholeNumber, withForm, type Check, type Checked } from "./checks";

export const KEY_CHECKS = {
  regex: someText,
  column: check<number | string>(
    "a whole number other than 0, or the name of a column",
    (value) => typeof value === "string" || (Number.isInteger(value) && value !== 0),
    { type: "number" },
  ),
  property: someText,
  separator: someText,
  fromCharacter: wholeNumber(0),
};

export type SortKey = Checked<typeof KEY_CHECKS>;

export const sortKey: Check<SortKey> = withForm({ type: "object", shape: KEY_CHECKS }, (value, name) => {
  const key = objectOf(KEY_CHECKS)(value, name);
  const kinds = [key.regex, key.column, key.fromCharacter, key.property].filter((kind) => kind !== undefined);
  if (kinds.length === 1 && (key.separator === undefined || key.column !== undefined)) return key;
  throw new Refusal(`${name} must be one of { regex }, { column, separator }, { property } and { fromCharacter }.`);
});

export async function keyReader({ regex, column, separator, fromCharacter = 0 }: SortKey): Promise<KeyOf> {
  if (regex !== undefined) {
    const { capture, compilePattern } = await import("../text/pattern");
    const pattern = compilePattern(regex);
    return (value) => capture(pattern, value)?.[0];
  }
  if (typeof column === "string")
    throw new Refusal(`Only a table has columns with names, such as ${quoted(column)}. Give its number.`);
  if (column !== undefined) return (value) => fieldsOf(value, separator).at(column > 0 ? column - 1 : column);
  return (value) => {
    let at = 0;
    for (let left = fromCharacter; left > 0 && at < value.length; left--) at += value.codePointAt(at)! > 0xffff ? 2 : 1;
    return at < value.length ? value.slice(at) : undefined;
  };
}

/** The fields of a row, trimmed and unquoted. Without a separator, runs of white space divide them. */
export function fieldsOf(row: string, separator?: string): string[] {
  const fields: string[] = [];
  const space = /\s+/g;
  for (let at = 0; at <= row.length;) {
    while (row[at] === " " && !(separator && row.startsWith(separator, at))) at++;
    const closer = closingQuote(row, at);
    space.lastIndex = Math.max(at, closer);
    const match = separator === undefined ? space.exec(row) : undefined;
    const found = separator === undefined ? (match?.index ?? -1) : row.indexOf(separator, Math.max(at, closer));
    const end = found < 0 ? row.length : found;
    const field = row.slice(at, end).trim();
    const quote = row[at]!;
    const isQuoted = closer > at && field.length === closer + 1 - at;
    fields.push(isQuoted ? field.slice(1, -1).replaceAll(quote + quote, quote) : field);
    at = end + (separator?.length ?? match?.[0].length ?? 1);
  }
  return fields;
}

/** The quote that closes the one at `start`, doubled and escaped ones aside; -1 if there is none. */
function closingQuote(row: string, start: number): number {
  const quote = row[start];
  if (quote !== '"' && quote !== "'") return -1;
  for (let at = row.indexOf(quote, start + 1); at >= 0; at = row.indexOf(quote, at + 1)) {
    if (row[at + 1] === quote) at++;
    else if (!/[\p{L}\p{N}]/u.test(row.charAt(at + 1))) return at;
    // A quote before a letter is an apostrophe, or opens a later field.
    else if (quote === "'") return -1;
  }
  return -1;
}
