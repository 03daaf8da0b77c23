import { KEEP_ORDER_WORDS } from "../formats/lines/directives";
import type { Layout } from "../list/layout";
import { fixed, type Objection } from "../list/meaning";

export const KEPT_BY_OWNER: Objection = {
  ...fixed("A comment asks to keep the order of this list."),
  isExemption: true,
};

const WORDS = new RegExp(`\\b${KEEP_ORDER_WORDS}`, "i");
const COMMENT_LINE = /^\s*(?:#|\/\/|\/?\*|--|;|<!--|%)/;
const IN_COMMENT = new RegExp(`(?:#|//|\\*|--|;|%)[^\\n"']*${WORDS.source}`, "i");
/** How far from the start of a list such a comment is looked for. */
const REACH = 600;

/** Whether a comment `do not sort` or `keep order` stands first in a list, or directly above the line at `start`. */
export function asksToKeepOrder({ text, open, close, cells, syntax }: Layout, start: number): boolean {
  const firstItem = cells.count > 0 ? cells.at(0).body : close;
  const lead = text.slice(Math.min(open, start), Math.min(firstItem, open + REACH));
  const before = text.slice(Math.max(0, start - REACH), start);
  if (IN_COMMENT.test(lead)) return true;
  if (!WORDS.test(before)) return false;
  const above = before.split("\n").slice(0, -1);
  // The key of an indented block stands on the line above it, and is not yet what lies above the list.
  const keyLine = syntax.shape === "block" ? above.findLastIndex((line) => !COMMENT_LINE.test(line)) : -1;
  const isKeyLine = keyLine >= 0 && /:\s*(?:#.*)?\r?$/.test(above[keyLine]!);
  const firstLine = above.findLastIndex((line, at) => !COMMENT_LINE.test(line) && !(isKeyLine && at === keyLine)) + 1;
  return above.slice(firstLine).some((line) => IN_COMMENT.test(line));
}
