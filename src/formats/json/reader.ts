import { visit } from "jsonc-parser";
import type { Span } from "../../core/indexes";
import { finish, type Work } from "../../core/work";
import { DATA_LITERALS, valueItems } from "../../list/items";
import type { Layout, Reading } from "../../list/layout";
import { buildLayout, type Element } from "../../list/layout-builder";
import { bracketSyntax } from "../../list/syntax";
import { checkDepth } from "../../text/limits";
import { skipSpaceBack, type Source } from "../../text/lines";
import { isMostlyStrings, literalElement, pointerTo, type Found } from "../found";
import { memberItems, propertiesOf, toMember, type Member, type MemberStyle } from "../members";
import { JSON_STRING, writeString } from "../quoting";

const write = (value: string): string => writeString([JSON_STRING], value, undefined);
const SYNTAX = bracketSyntax(
  "json",
  valueItems(write, { ...DATA_LITERALS, isWhole: (text) => finish(readJson({ text, eol: "\n" })).errors.length === 0 }),
);
const MEMBERS: MemberStyle = { writeKey: write, joiner: ": ", empty: '""', around: ["{", "\n}"], read: readJson };

/** An object or array that is being read. */
interface Container {
  readonly start: number;
  readonly pointer: string;
  readonly isArray: boolean;
  readonly elements: Element[];
  /** The key whose value comes next. */
  key?: Element;
}

/** The arrays and objects of JSON, with or without comments. */
export function* readJson(source: Source): Work<Found> {
  const { text } = source;
  const found: Found = { lists: [], errors: [] };
  const comments: Span[] = [];
  const open: Container[] = [];
  const begin = (start: number, isArray: boolean): void => {
    const parent = open.at(-1);
    const pointer = parent
      ? pointerTo(parent.pointer, parent.isArray ? parent.elements.length : (parent.key?.value ?? ""))
      : "";
    checkDepth(open.push({ start, pointer, isArray, elements: [] }));
  };
  const addValue = (value: Element): void => {
    const parent = open.at(-1);
    if (parent?.isArray) parent.elements.push(value);
    else if (parent?.key) parent.elements.push(toMember(parent.key, value.end, value));
  };
  const end = (offset: number, length: number): void => {
    const { start, pointer, isArray, elements } = open.pop()!;
    const span = { start, end: offset + length };
    const members = elements as Member[];
    addValue({
      ...literalElement(text, span, undefined),
      properties: isArray ? undefined : () => propertiesOf(members),
    });
    const layout = (reading?: Reading): Layout => {
      const syntax = isArray ? SYNTAX : bracketSyntax("json members", memberItems(text, members, MEMBERS));
      return buildLayout(source, { frame: { open: start + 1, close: offset }, syntax, elements, comments }, reading);
    };
    const isShown = isArray && isMostlyStrings(elements);
    found.lists.push({
      start,
      end: span.end,
      kind: isArray ? "array" : "mapping",
      name: pointer,
      isShown,
      isOpenEnded: length === 0,
      layout,
    });
  };
  yield;
  visit(
    text,
    {
      onObjectBegin: (offset) => begin(offset, false),
      onArrayBegin: (offset) => begin(offset, true),
      onObjectProperty: (value, start, length) => void (open.at(-1)!.key = { start, end: start + length, value }),
      onObjectEnd: end,
      onArrayEnd: end,
      onLiteralValue: (value, start, length) =>
        addValue(literalElement(text, { start, end: start + length }, typeof value === "string" ? value : undefined)),
      onComment: (start, length) => comments.push({ start, end: start + length }),
      // An error at the end of the text is reported on its last line that holds anything.
      onError: (_, at, length) => found.errors.push({ at: length === 0 ? skipSpaceBack(text, 0, at) : at }),
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  );
  return found;
}
