import type { Layout } from "../list/layout";
import { doubtful } from "../list/meaning";
import type { Convention, Place } from "./convention";

const PARTS_OF_TEXT = doubtful("These are joined into one text, in their order.");

/** What the languages call it, as a function and as a method. */
const JOIN = String.raw`(?:[jJ]oin(?:ed|To|ToString|All|_?[pP]ath|With)?|implode|mkString|paste0?|array_to_string|concat(?:_ws|Strings(?:Sep)?|Lines|Map\w*Sep)|(?:table\.|[sS]tring\.)[cC]oncat)`;
/** A separator, which some functions take before the items. */
const SEPARATOR = String.raw`(?:(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[\w.$:]+(?:\(\))?)\s*,?\s*)?`;
/** What makes an array of some items: `new String[]`, `List.of`, `c`, `[]string`, `&`. */
const MAKER = String.raw`(?:\.\.\.|[*&@]|new\s*[\w.<>]*(?:\[\])?|\[\]\w+|[\w.<>]+!?)?\s*`;
const CALL_BEFORE = new RegExp(String.raw`\b${JOIN}[\s(]+${SEPARATOR}${MAKER}$`);
/** Steps such as `.filter(Boolean)` may come between the items and the join. */
const CALL_AFTER = new RegExp(
  String.raw`^(?:\s*\??\.\w+(?:\((?:[^()]|\([^()]*\))*\)|\s*\{[^{}]*\})?)*?\s*(?:\??\.${JOIN}\b|\.concat\(\)|-join\b|\*\s*["'])`,
);
const REACH = 200;

/** Whether the items are joined at once, or by their name in the lines just below. */
function isJoined({ text, close }: Layout, { start, stem }: Place): boolean {
  const before = text.slice(Math.max(0, start - REACH), start);
  const after = text.slice(close + 1, close + REACH);
  if (!/join|implode|mkString|paste|to_string|concat|\* ?["']/i.test(before + after)) return false;
  if (CALL_BEFORE.test(before) || CALL_AFTER.test(after)) return true;
  // A constant is joined for many a message, in which its order is of no account.
  const name = /^[a-z]\w*$/.exec(stem())?.[0];
  const byName =
    name && new RegExp(String.raw`\b${JOIN}[\s(]+${SEPARATOR}\$?${name}\b|\b${name}(?:\.${JOIN}\b| -join\b)`);
  return Boolean(byName && byName.test(after.split("\n", 4).join("\n")));
}

export const JOINED: readonly Convention[] = [
  {
    example: ["a.php", "<?php $s = implode(' ', ['SELECT b', 'FROM a']);"],
    kinds: ["array"],
    meaning: (layout, place) =>
      place.format.kind === "code" && layout.verdict?.level !== "free" && isJoined(layout, place)
        ? { verdict: PARTS_OF_TEXT }
        : undefined,
  },
];
