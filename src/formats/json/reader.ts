import { visit } from "jsonc-parser";
import { extended } from "../../core/extended";
import type { Span } from "../../core/indexes";
import { finish, type Work } from "../../core/work";
import { DATA_LITERALS, valueItems } from "../../list/items";
import type { Layout, Property, Reading } from "../../list/layout";
import { buildLayout, type Element } from "../../list/layout-builder";
import { bracketSyntax } from "../../list/syntax";
import { checkDepth } from "../../text/limits";
import { skipSpaceBack, type Source } from "../../text/lines";
import { isMostlyStrings, literalElement, pointerTo, type Found } from "../found";
import { holdersOf, type Part, type Skeleton } from "../incremental";
import { memberItems, propertiesOf, toMember, type Member, type MemberStyle } from "../members";
import { JSON_STRING, writeString } from "../quoting";
import { arbEntries } from "../translations/arb";

const write = (value: string): string => writeString([JSON_STRING], value, undefined);
const SYNTAX = bracketSyntax(
  "json",
  valueItems(write, { ...DATA_LITERALS, isWhole: (text) => finish(readJson({ text, eol: "\n" })).errors.length === 0 }),
);
const MEMBERS: MemberStyle = {
  writeKey: write,
  writeContent: write,
  joiner: ": ",
  empty: '""',
  around: ["{", "\n}"],
  read: readJson,
};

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
export function readJson(source: Source): Work<Found> {
  return readValue(source, { start: 0, end: source.text.length }, "", 0);
}

/** Every array and object is a part. */
export function* jsonParts(skeleton: Skeleton, span: Span): Iterable<Part> {
  const holders = holdersOf(skeleton, { start: span.start - 1, end: span.end + 1 });
  for (const [at, { start, end, name }] of holders.entries()) {
    const read: Part["read"] = (source, newEnd) => {
      const found = finish(readValue(source, { start, end: newEnd }, name!, holders.length - at - 1));
      return found.errors.length === 0 && found.lists.at(-1)!.end === newEnd ? found : undefined;
    };
    yield { start, end, read };
  }
}

/** The lists of the value in `within`, which has the pointer `root` and lies `depth` levels deep. */
function* readValue(source: Source, within: Span, root: string, depth: number): Work<Found> {
  const { text } = source;
  const base = within.start;
  const found: Found = { lists: [], errors: [] };
  const comments: Span[] = [];
  const open: Container[] = [];
  const begin = (start: number, isArray: boolean): void => {
    const parent = open.at(-1);
    const pointer = parent
      ? pointerTo(parent.pointer, parent.isArray ? parent.elements.length : (parent.key?.value ?? ""))
      : root;
    checkDepth(depth + open.push({ start, pointer, isArray, elements: [] }));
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
    const properties = isArray ? undefined : (): Property[] => propertiesOf(members);
    addValue(extended(literalElement(text, span, undefined), { properties }));
    const layout = (reading?: Reading): Layout => {
      const frame = { open: start + 1, close: offset };
      if (isArray) return buildLayout(source, { frame, syntax: SYNTAX, elements, comments }, reading);
      const { id = "" } = source;
      // A message of a string catalogue without translations is an empty object.
      const isCatalogue = pointer === "/strings" && id.endsWith(".xcstrings");
      const items = isCatalogue
        ? { ...memberItems(text, members, { ...MEMBERS, empty: "{}" }), takesAnyKey: true }
        : memberItems(text, members, MEMBERS);
      const isArb = pointer === "" && id.endsWith(".arb");
      const entries = isArb && !reading?.isUngrouped ? arbEntries(members) : undefined;
      const parts = {
        frame,
        syntax: bracketSyntax(
          "json members",
          entries ? { ...items, contentAt: memberItems(text, entries, MEMBERS).contentAt } : items,
        ),
        elements: entries ?? members,
        comments,
      };
      return buildLayout(source, parts, isArb && !entries ? { ...reading, isUngrouped: true } : reading);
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
    text.slice(base, within.end),
    {
      onObjectBegin: (at) => begin(base + at, false),
      onArrayBegin: (at) => begin(base + at, true),
      onObjectProperty: (value, at, length) =>
        void (open.at(-1)!.key = { start: base + at, end: base + at + length, value }),
      onObjectEnd: (at, length) => end(base + at, length),
      onArrayEnd: (at, length) => end(base + at, length),
      onLiteralValue: (value, at, length) =>
        addValue(
          literalElement(
            text,
            { start: base + at, end: base + at + length },
            typeof value === "string" ? value : undefined,
          ),
        ),
      onComment: (at, length) => comments.push({ start: base + at, end: base + at + length }),
      // An error at the end of the text is reported on its last line that holds anything.
      onError: (_, at, length) =>
        found.errors.push({ at: length === 0 ? skipSpaceBack(text, 0, base + at) : base + at }),
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  );
  return found;
}
