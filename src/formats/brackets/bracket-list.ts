import { Flag } from "../../list/cells";
import { valueItems } from "../../list/items";
import type { Layout, Reading } from "../../list/layout";
import { buildLayout, type Element } from "../../list/layout-builder";
import { bracketSyntax } from "../../list/syntax";
import { hasBreak, type Source } from "../../text/lines";
import { assignedName } from "../assigned-name";
import { isMostlyStrings, literalElement, type FoundList, type Reader } from "../found";
import type { Dialect } from "../lines/dialects";
import { keyWriter, memberItems, toMember, type Member } from "../members";
import { readString, writeString } from "../quoting";
import type { Lexicon } from "./lexicon";
import type { Token } from "./tokens";

/** A text, and how the scanner reads it. */
export interface ScannedFile {
  readonly source: Source;
  readonly lexicon: Lexicon;
  readonly dialect: Dialect;
  readonly read: Reader;
}

/** The list that a pair of brackets holds, if it is one. `before` is the code before them. */
export function bracketList(group: Token, before: string, file: ScannedFile): FoundList | undefined {
  const { source, lexicon, dialect } = file;
  const { text } = source;
  const bracket = text[group.start] as keyof Lexicon["lists"];
  const children = group.children!;
  const isList = Object.hasOwn(lexicon.lists, bracket) && lexicon.lists[bracket]!.test(before);
  if (!isList || children.some(({ type }) => type === ";")) return undefined;
  const code = children.filter(({ type }) => type !== "comment");
  const hasCommas = code.some(({ type }) => type === ",");
  const isOnLines = lexicon.separator !== undefined && !hasCommas && hasBreak(text, group.start, group.end);
  const items = divide(text, code, isOnLines);
  const outlines = items.map((tokens) => outlineOf(text, tokens));
  if (outlines.some((outline) => outline === "" || lexicon.noItem?.test(outline))) return undefined;

  const hasKeys =
    lexicon.members !== undefined &&
    (bracket === lexicon.members.alwaysIn || outlines.some((outline) => KEY.test(outline)));
  const members = hasKeys ? items.map((tokens, at) => memberOf(tokens, KEY.test(outlines[at]!), file)) : undefined;
  const elements =
    members ??
    items.map((tokens, at) =>
      lexicon.spread?.test(outlines[at]!) ? { ...elementOf(tokens, file), flags: Flag.Fixed } : elementOf(tokens, file),
    );
  const cut = lexicon.hasGenerics ? outlines.findIndex((outline) => /\w<[^>]*$/.test(outline)) : -1;
  const layout = (reading?: Reading): Layout => {
    const { quotings } = dialect;
    const write = (value: string, like: string | undefined): string => writeString(quotings, value, like);
    const style = {
      writeKey: keyWriter(/^[A-Za-z_$][\w$]*$/, quotings),
      joiner: ": ",
      empty: write("", undefined),
      read: file.read,
    };
    const written = members
      ? memberItems(text, members, { ...style, around: lexicon.members!.around })
      : valueItems(write);
    const empty = members && lexicon.members!.empty;
    const syntax = bracketSyntax(`brackets ${source.id?.split(".").at(-1)} ${written.kind}`, written, {
      separator: isOnLines ? "" : ",",
      needsLines: isOnLines,
      fewest: empty ? 1 : 0,
      emptied: (rest) =>
        empty
          ? { start: group.start, end: group.end, text: empty.slice(0, -1) + (rest.trim() && rest) + empty.slice(-1) }
          : undefined,
    });
    const frame = { open: group.start + 1, close: group.end - 1 };
    const comments = children.filter(({ type }) => type === "comment");
    const constraints = { emptyFault: lexicon.cannotBeEmpty ? "This kind of list cannot be empty." : undefined };
    return buildLayout(source, { frame, syntax, elements, comments, constraints }, reading);
  };
  return {
    start: group.start,
    end: group.end,
    kind: members ? "mapping" : "array",
    name: assignedName(before),
    isNamedFirst: true,
    isShown: !members && elements.some(({ flags }) => !flags) && isMostlyStrings(elements),
    fault: (lineOf) =>
      cut < 0
        ? undefined
        : `Cannot tell where the element on line ${lineOf(elements[cut]!.start)} ends: it may hold a comma of its own.`,
    layout,
  };
}

/** Matches the outline of a member. */
const KEY = /^(?:[\p{L}\p{N}_$]+|"")\s*:/u;

function elementOf(tokens: readonly Token[], { source: { text }, dialect }: ScannedFile): Element {
  const span = { start: tokens[0]!.start, end: tokens.at(-1)!.end };
  return literalElement(
    text,
    span,
    tokens.length === 1 ? readString(dialect.quotings, text.slice(span.start, span.end))?.value : undefined,
  );
}

/** Nothing crosses an item without a plain key. */
function memberOf(tokens: readonly Token[], hasKey: boolean, file: ScannedFile): Member {
  const whole = elementOf(tokens, file);
  const colon = tokens.findIndex(({ start }) => file.source.text[start] === ":");
  if (!hasKey || colon === tokens.length - 1) return { ...whole, token: whole, flags: Flag.Fixed };
  return toMember(
    { ...elementOf(tokens.slice(0, colon), file), flags: 0 },
    whole.end,
    elementOf(tokens.slice(colon + 1), file),
  );
}

/** The tokens of each item. An empty one is a hole. */
function divide(text: string, code: readonly Token[], isOnLines: boolean): Token[][] {
  const items: Token[][] = [[]];
  code.forEach((token, at) => {
    const gap = code[at - 1]?.end ?? token.start;
    const isApart = isOnLines && hasBreak(text, gap, token.start);
    if (token.type === "," || isApart) items.push([]);
    if (token.type !== ",") items.at(-1)!.push(token);
  });
  return items.at(-1)!.length === 0 ? items.slice(0, -1) : items;
}

/** An item with nothing inside its strings and brackets. */
function outlineOf(text: string, tokens: readonly Token[]): string {
  return tokens
    .map(({ type, start, end }, at) => {
      const gap = tokens[at - 1]?.end ?? start;
      const space = gap === start ? "" : hasBreak(text, gap, start) ? "\n" : " ";
      return (
        space + (type === "string" ? '""' : type === "group" ? text[start]! + text[end - 1]! : text.slice(start, end))
      );
    })
    .join("");
}
