import { valueItems } from "../../list/items";
import type { Layout } from "../../list/layout";
import { buildLayout, type Element } from "../../list/layout-builder";
import { bracketSyntax } from "../../list/syntax";
import { lineEnd, lineStart, nextLineStart, type Source } from "../../text/lines";
import { Refusal } from "../../text/refusal";
import { bare, writeString } from "../quoting";
import type { Dialect } from "./dialects";

/** A line of one plain word, then `\`, the end of the command, or nothing. */
const WORD_LINE = /^([ \t]*)([\p{L}\p{N}_@./][\p{L}\p{N}_@%+=:~./*${}-]*)[ \t]*(?:((?:;|&&|\|\|)[ \t]*)?\\)?[ \t]*$/u;
/** How a line ends when the next word is a command. */
const BEFORE_COMMAND = /[;&|(]\s*\\$/;
const WORDS = [bare(/^[\p{L}\p{N}_@./][\p{L}\p{N}_@%+=:~./-]*$/u)];
const SYNTAX = bracketSyntax(
  "command words",
  valueItems((value) => writeString(WORDS, value, undefined)),
  {
    separator: "",
    // Each word has a line already, and a break at either end would lack its backslash.
    spread: ({ open }) => ({ start: open, end: open, text: "" }),
    emptied() {
      throw new Refusal("That would leave the command without its arguments.");
    },
  },
);

/** The plain words around a cursor, one a line, in a command that backslashes continue. */
export function continuedWordsAt(source: Source, offset: number, dialect: Dialect): Layout | undefined {
  const { text } = source;
  if (!dialect.commandVerdict) return undefined;
  const lineAt = (start: number): string => text.slice(start, lineEnd(text, start));
  const above = (start: number): number => lineStart(text, Math.max(0, start - 1));
  const isContinued = (start: number): boolean => start > 0 && lineAt(above(start)).trimEnd().endsWith("\\");
  const wordAt = (start: number): (Element & { isLast: boolean }) | undefined => {
    const [line, indent = "", value = "", ending] = (start < text.length && WORD_LINE.exec(lineAt(start))) || [];
    if (
      !line ||
      !isContinued(start) ||
      BEFORE_COMMAND.test(lineAt(above(start)).trimEnd()) ||
      dialect.isPartOfCommand?.(value, lineAt(above(start)).trimEnd())
    )
      return undefined;
    const isLast = ending !== undefined || !line.includes("\\");
    return { start: start + indent.length, end: start + indent.length + value.length, value, isLast };
  };
  let start = lineStart(text, offset);
  if (!wordAt(start)) return undefined;
  while (wordAt(above(start))) start = above(start);
  let commandStart = start;
  while (isContinued(commandStart)) commandStart = above(commandStart);
  const verdict = dialect.commandVerdict(text.slice(Math.max(commandStart, start - 2000), start));
  const elements: Element[] = [];
  for (let word = wordAt(start); word; word = word.isLast ? undefined : wordAt(nextLineStart(text, word.end)))
    elements.push(word);
  const frame = { open: elements[0]!.start, close: elements.at(-1)!.end };
  return buildLayout(source, { frame, syntax: SYNTAX, elements, comments: [], constraints: { verdict } });
}
