import { FREE } from "../../list/meaning";
import type { ListFinder } from "../format";
import { bare } from "../quoting";
import { byName, spansOfMatches, wordList } from "./word-list";

/** A value with the marks of a template is left alone. */
const CLASSES = /(?<=\s)class(?:Name)?=(["'])([^"'{}<>$@\\]{1,2000})\1/g;
const NAMES = [bare(/^[^\s"'{}<>$@\\&]+$/)];
/** How far before the lines that are asked for such a value may begin. */
const REACH = 2100;

/** The names in each `class` or `className` value. */
export const findClasses: ListFinder = ({ source, span }) => {
  const from = Math.max(0, span.start - REACH);
  return Array.from(source.text.slice(from, span.end + REACH).matchAll(CLASSES)).flatMap(
    ({ 0: attribute, 2: value = "", index }) => {
      const end = from + index + attribute.length - 1;
      const start = end - value.length;
      const words = spansOfMatches(value, /\S+/g, start);
      return wordList(source, {
        name: "class",
        words,
        cursorSpan: { start, end },
        quotings: NAMES,
        verdict: FREE,
        convention: byName("classes"),
      });
    },
  );
};
