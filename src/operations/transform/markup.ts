import { escapeMarkdown } from "../../formats/markdown/inline-text";
import type { Steps } from "./steps";

/** Matches what is not a reader's text: a code span, a link's target, a tag, an address, an escape, an entity or a mark. */
const MARKUP =
  /(`[^`]*`+|\]\((?:[^()]|\([^()]*\))*\)|\]\[[^\]]*\]|<[^<>\s][^<>]*>|\b(?:https?:\/\/|www\.)\S+|\\[^\p{L}\p{N}\s]|&#?\w+;|!?\[|[\]*~]|(?<![\p{L}\p{N}])_+|_+(?![\p{L}\p{N}]))/u;
/** Stands for one piece of markup while a pattern is at work. */
const MASK = "\ufffc";

/** Markdown with its text transformed. Undefined if a replacement would take markup away, or repeat it. */
export function transformMarkdown(token: string, steps: Steps, place: number): string | undefined {
  const parts = token.split(MARKUP);
  const marks = parts.filter((_, at) => at % 2 === 1);
  const texts = steps.replace(parts.filter((_, at) => at % 2 === 0).join(MASK)).split(MASK);
  if (texts.length !== marks.length + 1) return undefined;
  const withinSpaces = (text: string, change: (core: string) => string): string => text.replace(/\S(?:.*\S)?/s, change);
  const escaped = (text: string): string => text.replace(/[\\`*~[\]<|]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, "\\$&");
  const middle = texts.map((text, at) => escaped(withinSpaces(text, steps.recase)) + (marks[at] ?? "")).join("");
  return withinSpaces(steps.prefixAt(place), escapeMarkdown) + middle + escaped(steps.suffix);
}
