import type { Span } from "../../core/indexes";
import { Flag } from "../../list/cells";
import { isMarker } from "../../list/gaps";
import { valueItems } from "../../list/items";
import type { Layout } from "../../list/layout";
import type { Element } from "../../list/layout-builder";
import type { LineSyntax, Syntax } from "../../list/syntax";
import { quoted, Refusal } from "../../text/refusal";
import { readString, writeString } from "../quoting";
import type { Dialect } from "./dialects";
import { Scanner } from "./scanner";

/** The element whose body is `body` and whose value is spelt by `token`, with or without quotes. */
export function textElement(text: string, body: Span, token: Span, dialect: Dialect, flags = 0): Element {
  const written = text.slice(token.start, token.end);
  const unquoted = readString(dialect.quotings, written)?.value;
  if (unquoted !== undefined) flags |= Flag.OtherType;
  return { start: body.start, end: body.end, token, value: unquoted ?? written, flags };
}

export const UNDERLINE = /^(?:={3,}|-{3,})\s*$/;

/** Whether the last backslash before `end` is not itself escaped. */
export function endsInBackslash(text: string, end = text.length): boolean {
  let start = end;
  while (text[start - 1] === "\\") start--;
  return (end - start) % 2 === 1;
}

/** The length of the `- ` or `1. ` that a line begins with. */
export function bulletLength(text: string, at: number): number {
  return /^(?:[-*+]|\d{1,9}[.)]) +(?=\S)/.exec(text.slice(at, at + 16))?.[0].length ?? 0;
}

export function lineSyntax(dialect: Dialect, separator: string): LineSyntax {
  return {
    family: `lines ${dialect.kind} ${dialect.lineComments.join(" ")}`,
    shape: "lines",
    isCode: dialect.kind === "code" && !dialect.hasBullets,
    separator,
    lead: (neighbours) => neighbours,
    lastSeparator: "never",
    blankLines: 0,
    items: {
      ...valueItems((value, like) => writeText(value, like, dialect)),
      kind: dialect.kind === "ignore" ? "patterns" : "values",
    },
  };
}

/** `value` in the quotes of `like`, or else as it is, provided that it reads back as one item. */
export function writeText(value: string, like: string | undefined, dialect: Dialect): string {
  if (/[\r\n]/.test(value))
    throw new Refusal(`An item of this list cannot hold a line break, as ${quoted(value)} does.`);
  if (isMarker(value)) throw new Refusal(`${quoted(value)} would be read as a keep-sorted marker.`);
  if (like !== undefined && readString(dialect.quotings, like)) return writeString(dialect.quotings, value, like);
  if (value.trim() === "") throw new Refusal("An item of this list cannot be blank.");
  const isUnderline = dialect.hasUnderlines && UNDERLINE.test(value);
  if (isUnderline || dialect.staysPut?.test(value.trim()))
    throw new Refusal(`${quoted(value)} would not be read as an item.`);
  if (dialect.continues && endsInBackslash(value))
    throw new Refusal(`${quoted(value)} would continue on the next line.`);
  if (dialect.kind === "ignore") return value.replace(/^#/, "\\#");
  const trimmed = value.trim();
  if (new Scanner(trimmed, trimmed.length, dialect).line(0).commentStart >= 0) {
    throw new Refusal(`${quoted(value)} would be read as a comment, or as having one.`);
  }
  return value;
}

/** As the layout's own syntax, but an item may have several lines. */
export function paragraphSyntax({ syntax, eol }: Layout, dialect: Dialect): Syntax {
  const write = (value: string): string =>
    value
      .split(/\r?\n/)
      .map((line) => writeText(line, undefined, dialect))
      .join(eol);
  return { ...syntax, items: valueItems(write) };
}
