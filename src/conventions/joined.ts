import type { Layout } from "../list/layout";
import { doubtful } from "../list/meaning";
import type { Convention, Place } from "./convention";

const PARTS_OF_TEXT = doubtful("These are joined into one text, in their order.");

/** A separator, which some functions take before the items. */
const SEPARATOR = String.raw`(?:(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[\w.$:]+(?:\(\))?)\s*,?\s*)?`;
/** What makes an array of some items: `new String[]`, `List.of`, `c`, `[]string`, `&`. */
const MAKER = String.raw`(?:\.\.\.|[*&@]|new\s*[\w.<>]*(?:\[\])?|\[\]\w+|[\w.<>]+!?)?\s*`;
/** Steps such as `.filter(Boolean)` may come between the items and the join. */
const STEPS = String.raw`(?:\s*\??\.\w+(?:\((?:[^()]|\([^()]*\))*\)|\s*\{[^{}]*\})?)*?`;
const REACH = 200;

/** Whether the items are joined at once, or by their name in the lines just below. */
function isJoined({ text, close }: Layout, { start, stem, format }: Place): boolean {
  const before = text.slice(Math.max(0, start - REACH), start);
  const after = text.slice(close + 1, close + REACH);
  const near = (format.dialect.idioms ?? []).filter(
    ({ role, pattern }) => role.startsWith("join") && pattern.test(before + after),
  );
  // A constant is joined for many a message, in which its order is of no account.
  const name = near.length > 0 ? /^[a-z]\w*$/.exec(stem())?.[0] : undefined;
  const below = after.split("\n", 4).join("\n");
  const holds = (source: string, code: string): boolean => new RegExp(source).test(code);
  return near.some(({ role, pattern: { source } }) => {
    if (role === "join method")
      return (
        holds(`^${STEPS}\\s*(?:${source})`, after) || (name !== undefined && holds(`\\b${name} ?(?:${source})`, below))
      );
    const call = `(?:${source})[\\s(]+${SEPARATOR}`;
    return holds(`${call}${MAKER}$`, before) || (name !== undefined && holds(`${call}\\$?${name}\\b`, below));
  });
}

export const JOINED: readonly Convention[] = [
  {
    example: ["a.php", "<?php $s = implode(' ', ['SELECT b', 'FROM a']);"],
    kinds: ["array"],
    meaning: (layout, place) =>
      layout.verdict?.level !== "free" && isJoined(layout, place) ? { verdict: PARTS_OF_TEXT } : undefined,
  },
];
