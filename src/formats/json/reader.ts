import { visit } from "jsonc-parser";
import type { Span } from "../../core/indexes";
import type { Work } from "../../core/work";
import { buildLayout, type Element } from "../../list/layout-builder";
import { bracketSyntax, valueItems } from "../../list/syntax";
import { checkDepth } from "../../text/limits";
import { skipSpaceBack, type Source } from "../../text/lines";
import { isMostlyStrings, literalElement, pointerTo, type Found } from "../outline";
import { JSON_STRING, writeString } from "../quoting";

const SYNTAX = bracketSyntax(
  "json",
  valueItems((value) => writeString([JSON_STRING], value, undefined)),
);

/** An object or array that is being read. */
interface Container {
  readonly start: number;
  readonly pointer: string;
  /** Present for an array. */
  readonly elements?: Element[];
  key: string;
}

/** The arrays of JSON, with or without comments. */
export function* readJson(source: Source): Work<Found> {
  const { text } = source;
  const found: Found = { lists: [], errors: [] };
  const comments: Span[] = [];
  const open: Container[] = [];
  const begin = (start: number, elements?: Element[]): void => {
    const parent = open.at(-1);
    const pointer = parent ? pointerTo(parent.pointer, parent.elements?.length ?? parent.key) : "";
    checkDepth(open.push({ start, pointer, elements, key: "" }));
  };
  const addValue = (span: Span, value?: unknown): void => {
    open.at(-1)?.elements?.push(literalElement(text, span, typeof value === "string" ? value : undefined));
  };
  const end = (offset: number, length: number): void => {
    const { start, pointer, elements } = open.pop()!;
    const span = { start, end: offset + length };
    addValue(span);
    if (!elements) return;
    const frame = { open: start + 1, close: offset };
    found.lists.push({
      ...span,
      name: pointer,
      isShown: isMostlyStrings(elements),
      isOpenEnded: length === 0,
      layout: () => buildLayout(source, { frame, syntax: SYNTAX, elements, comments }),
    });
  };
  yield;
  visit(
    text,
    {
      onObjectBegin: (offset) => begin(offset),
      onArrayBegin: (offset) => begin(offset, []),
      onObjectProperty: (key) => void (open.at(-1)!.key = key),
      onObjectEnd: end,
      onArrayEnd: end,
      onLiteralValue: (value, start, length) => addValue({ start, end: start + length }, value),
      onComment: (start, length) => comments.push({ start, end: start + length }),
      // An error at the end of the text is reported on its last line that holds anything.
      onError: (_, at, length) => found.errors.push({ at: length === 0 ? skipSpaceBack(text, 0, at) : at }),
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  );
  return found;
}
