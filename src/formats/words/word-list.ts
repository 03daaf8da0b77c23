import type { Span } from "../../core/indexes";
import { Flag } from "../../list/cells";
import type { Frame } from "../../list/frame";
import type { Comment } from "../../list/gaps";
import { valueItems } from "../../list/items";
import type { Layout, Reading } from "../../list/layout";
import { buildLayout, type Element } from "../../list/layout-builder";
import type { ConventionalOrder, Meaning } from "../../list/meaning";
import { bracketSyntax } from "../../list/syntax";
import type { Edit } from "../../text/edits";
import { startsLine, type Source } from "../../text/lines";
import { Refusal } from "../../text/refusal";
import type { FoundList } from "../found";
import { readString, writeString, type Quoting } from "../quoting";

/** A word of a list. One that `stays`, such as a keyword or a flag, is no item, and nothing crosses it. */
export interface Word extends Span {
  readonly stays?: boolean;
}

/** Words that white space divides. */
export interface Words extends Meaning {
  readonly name: string | undefined;
  readonly words: readonly Word[];
  /** From the first word to the last, unless given. */
  readonly frame?: Frame;
  readonly cursorSpan?: Span;
  readonly comments?: readonly Comment[];
  /** A word without quotes first. */
  readonly quotings: readonly Quoting[];
  /** A line break ends them, unless a backslash comes before it. */
  readonly endsWithLine?: boolean;
}

/** The list of some words, if there are two or more. */
export function wordList(
  source: Source,
  { name, words, frame: given, cursorSpan, comments = [], quotings, endsWithLine, ...meaning }: Words,
): FoundList[] {
  if (words.length < 2) return [];
  const frame = given ?? { open: words[0]!.start, close: words.at(-1)!.end };
  const layout = (reading?: Reading): Layout => {
    const elements = words.map(({ start, end, stays }): Element => {
      const written = source.text.slice(start, end);
      return { start, end, value: readString(quotings, written)?.value ?? written, flags: stays ? Flag.Fixed : 0 };
    });
    const syntax = bracketSyntax(
      "words",
      valueItems((value, like) => writeString(quotings, value, like)),
      {
        separator: "",
        fewest: 2,
        spread({ text, open }): Edit | undefined {
          if (!endsWithLine) return undefined;
          const areSpread = words.slice(1).every(({ start }) => startsLine(text, start));
          if (!areSpread) throw new Refusal("A line break would end these words.");
          return { start: open, end: open, text: "" };
        },
      },
    );
    const constraints = {
      ...meaning,
      emptyFault: "That would leave none of these words. Remove what holds them instead.",
    };
    return buildLayout(source, { frame, syntax, elements, comments, constraints }, reading);
  };
  return [{ start: frame.open, end: frame.close, kind: "words", name, cursorSpan, isNamedLast: true, layout }];
}

/** Where each match of `pattern` lies in a part of a text that begins at `offset`. */
export function spansOfMatches(part: string, pattern: RegExp, offset: number): Span[] {
  return Array.from(part.matchAll(pattern), ({ 0: word, index }) => ({
    start: offset + index,
    end: offset + index + word.length,
  }));
}

export const byName = (items: string): ConventionalOrder => ({
  items,
  manner: "by name",
  order: "ordinal",
  keyOf: (word) => word,
});
