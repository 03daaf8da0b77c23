// The values of members.

import { shiftSpan, type Span } from "../../core/indexes";
import { quoted, Refusal } from "../../text/refusal";
import { CODE_LITERALS } from "../items";
import { List } from "../list";
import type { Draft } from "./draft";
import type {} from "./reading";

const QUOTED = /^\w{0,2}(["'`])[^]*\1$/;
const TRUTHS: Readonly<Record<string, string>> = { true: "false", True: "False", TRUE: "FALSE" };

export const isQuoted = (text: string): boolean => QUOTED.test(text);

export interface Content extends Span {
  /** As it is written. */
  readonly text: string;
  /** Decoded, if it is a string. */
  readonly value: string;
  readonly isString: boolean;
}

/** Undefined for an item that is no member, or that has no value. */
export function contentOf(list: List, item: number): Content | undefined {
  const { text, syntax } = list.layout;
  const own = syntax.items.kind === "members" ? syntax.items.contentAt?.(list.cellIndex(item)) : undefined;
  const content = own && shiftSpan(own, list.cell(item).token);
  return content && { ...content, text: text.slice(content.start, content.end) };
}

/** The empty value of the same type; undefined if there is none, as for a call or a name. */
export function emptied({ text, isString }: Content): string | undefined {
  if (isString) return /^["']/.test(text) ? text[0]!.repeat(2) : '""';
  if (CODE_LITERALS.number.test(text)) return /^[-+]?\d*\.\d/.test(text) ? "0.0" : "0";
  if (/^(?:true|false|null|nil|none|~|)$/i.test(text)) return TRUTHS[text] ?? text;
  if (/^\[[^]*\]$|^- /.test(text)) return "[]";
  return /^\{[^]*\}$|^[^\n(){}[\]]+:\s/.test(text) ? "{}" : undefined;
}

/** A member with another value: a string quoted as the old one was or as it needs, or a literal in place of a literal. */
export function withContent(list: List, item: number, typed: string): Draft {
  const {
    text,
    syntax: { items },
  } = list.layout;
  const old = contentOf(list, item);
  if (items.kind !== "members" || !old)
    throw new Refusal(`${quoted(list.values.item(item))} has no value that could be changed alone.`);
  const { body, bodyEnd } = list.cell(item);
  const value = list.values.item(item);
  if (typed === old.value) return { body: text.slice(body, bodyEnd), value };
  const before = text.slice(body, old.start);
  // A YAML key without a value has no space after its colon, and one above a block has a line break.
  const head = old.text === "" || old.text.includes("\n") ? before.replace(/:(?:\s*\n\s*)?$/, ": ") : before;
  const isLiteral =
    !old.isString && items.keyOf((head + typed).trim()) !== undefined && (!/^\w+ \w/.test(typed) || isQuoted(typed));
  const content = isLiteral
    ? typed
    : items.writeContent!(typed, old.isString && !/^[|>]/.test(old.text) ? old.text : undefined);
  return { body: head + content + text.slice(old.end, bodyEnd), value };
}
