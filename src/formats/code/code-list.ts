import type { Node } from "@vscode/tree-sitter-wasm";
import { firstIndexWhere, type Span } from "../../core/indexes";
import { Flag } from "../../list/cells";
import type { Comment } from "../../list/gaps";
import type { Frame, Layout } from "../../list/layout";
import { buildLayout, type Element } from "../../list/layout-builder";
import { bracketSyntax, valueItems, type Syntax } from "../../list/syntax";
import type { Edit } from "../../text/edits";
import { hasBreak, lineEnd, skipSpace, startsLine, trimSpan, type Source } from "../../text/lines";
import { quoted, Refusal } from "../../text/refusal";
import { isMostlyStrings, literalElement, type FoundList } from "../outline";
import { readString, writeString, type Quoting } from "../quoting";
import type { Language, ListKind } from "./language";
import { nameOf, tokensOf } from "./nodes";

export interface CodeFile {
  readonly source: Source;
  readonly language: Language;
  readonly comments: readonly Comment[];
}

/** A list's tokens and extent. */
interface Inside extends Span {
  readonly tokens: readonly Node[];
  readonly frame: Frame;
  readonly terminator?: string;
}

/** The list that a node is. The result holds no node, so it outlives the tree. */
export function codeList(node: Node, file: CodeFile): FoundList | undefined {
  const { source, language, comments } = file;
  const kind = language.lists[node.type]!;
  if (kind.when && !kind.when(node)) return undefined;
  const { tokens, start, end, frame, terminator } = insideOf(node, kind, file);
  const quotings = kind.quotings?.(source.text.slice(start, frame.open), source.text[end - 1]!) ?? language.quotings;
  const groups = groupTokens(tokens, (kind.separator ?? ",").trim());
  const elements = markSentinel(
    groups.filter((group) => group.length > 0).map((group) => toElement(group, quotings, kind, file)),
    language,
  );
  const span = { start, end };
  const fault = faultOf(groups, kind, language);
  const layout = (): Layout => {
    const syntax = codeSyntax(span, frame, elements, quotings, kind, file);
    return buildLayout(source, { frame, syntax, elements, comments, terminator });
  };
  const isShown = !fault && elements.some(({ flags }) => !flags) && isMostlyStrings(elements);
  return { ...span, name: nameOf(node, language), isShown, fault, isOpenEnded: node.hasError, layout };
}

function insideOf(node: Node, kind: ListKind, file: CodeFile): Inside {
  if (kind.isChain) return insideOfChain(node, file);
  let tokens = tokensOf(node);
  if (kind.afterKeyword) tokens = tokens.slice(tokens.findIndex(({ type }) => type === kind.afterKeyword) + 1);
  const start = kind.afterKeyword ? (tokens[0]?.startIndex ?? node.endIndex) : node.startIndex;
  const end = tokens.at(-1)?.endIndex ?? node.endIndex;
  if (kind.isBare || (kind.afterKeyword && tokens[0]?.type !== "(")) {
    return { start, end, tokens, frame: { open: start, close: end } };
  }
  // PHP writes `array(`.
  const opener = tokens[0]?.type === "array" && !tokens[0].isNamed ? 1 : 0;
  const frame = { open: tokens[opener]?.endIndex ?? end, close: tokens.at(-1)?.startIndex ?? end };
  return { start, end, tokens: tokens.slice(opener + 1, -1), frame };
}

/** A union type. Written one member a line, it also owns the comments above its first and after its last line. */
function insideOfChain(node: Node, { source: { text }, comments }: CodeFile): Inside {
  const reversed: Node[] = [];
  for (let link: Node | undefined = node; link;) {
    const tokens = tokensOf(link);
    link = tokens[0]?.type === node.type ? tokens.shift() : undefined;
    reversed.push(...tokens.reverse());
  }
  const tokens = reversed.reverse();
  const [start, end] = [node.startIndex, tokens.at(-1)!.endIndex];
  const inside = { start, end, tokens: tokens.slice(tokens[0]!.type === "|" ? 1 : 0) };
  if (!hasBreak(text, start, end) && !startsLine(text, start)) return { ...inside, frame: { open: start, close: end } };
  let before = node.previousSibling;
  while (before?.type === "comment") before = before.previousSibling;
  const open = startsLine(text, start) ? (before?.endIndex ?? start) : start;
  const close = lineEnd(text, end);
  const terminator = ";,".includes(text[end] ?? " ") ? text[end]! : "";
  const rest = skipSpace(text, end + terminator.length, close);
  const comment = comments[firstIndexWhere(comments.length, (index) => comments[index]!.start >= rest)];
  const ownsLine = rest === close || (comment?.start === rest && skipSpace(text, comment.end, close) === close);
  return ownsLine
    ? { ...inside, terminator, frame: { open, close, closesLine: true } }
    : { ...inside, frame: { open, close: end } };
}

/** The tokens of each element. An empty group is a hole. */
function groupTokens(tokens: readonly Node[], separator: string): Node[][] {
  if (separator === "") return tokens.map((token) => [token]);
  const groups: Node[][] = [[]];
  for (const token of tokens) {
    if (token.type === separator) groups.push([]);
    else groups.at(-1)!.push(token);
  }
  if (groups.at(-1)!.length === 0) groups.pop();
  return groups;
}

function toElement(group: readonly Node[], quotings: readonly Quoting[], kind: ListKind, file: CodeFile): Element {
  const { text } = file.source;
  const nodes = { start: group[0]!.startIndex, end: group.at(-1)!.endIndex };
  // A word of `%w` may end in an escaped space.
  const span = kind.quotings ? nodes : trimSpan(text, nodes);
  const token = text.slice(span.start, span.end);
  if (!kind.quotings && file.language.spread?.test(token)) return { ...span, value: token, flags: Flag.Fixed };
  return literalElement(text, span, kind.holdsNames ? undefined : readString(quotings, token)?.value);
}

function markSentinel(elements: Element[], { sentinel }: Language): Element[] {
  const last = elements.at(-1);
  if (!last?.flags || !sentinel?.test(last.value)) return elements;
  // Among numbers a last 0 is one more number.
  const isNumber =
    /^[\s{},0]*0[\s{},0]*$/.test(last.value) && !elements.some(({ flags, value }) => !flags || value.includes('"'));
  return isNumber ? elements : elements.with(-1, { ...last, flags: Flag.Fixed | Flag.Sentinel });
}

function faultOf(groups: readonly Node[][], kind: ListKind, { isKeyed }: Language): string | undefined {
  const lineOf = (node: Node): number => node.startPosition.row + 1;
  if (groups.some((group) => group.length === 0))
    return "This list has holes, so the places of its items carry meaning.";
  const keyed = isKeyed && groups.find((group) => group.some(isKeyed));
  if (keyed)
    return `The element on line ${lineOf(keyed[0]!)} is keyed, or tied to its place, so this is not a plain list.`;
  const cut = kind.holdsTokens && groups.find(isCutShort);
  if (cut) return `Cannot tell where the element on line ${lineOf(cut[0]!)} ends: it may hold a comma of its own.`;
  return undefined;
}

/** Whether a comma inside `<A, B>` or `|a, b|` may have split these tokens. */
function isCutShort(tokens: readonly Node[]): boolean {
  const marks = tokens.map((token) => (token.isNamed || /^[-=]>$/.test(token.type) ? "" : token.type)).join("");
  const count = (mark: string): number => marks.split(mark).length - 1;
  return count("<") > count(">") || (/^(?:\||move)$/.test(tokens[0]!.text) && count("|") % 2 === 1);
}

const NAME =
  /^(?:type )?[\p{L}_$*][\p{L}\p{N}_$]*(?:(?:::|\.)(?:[\p{L}\p{N}_$]+|\*))*(?: as [\p{L}_$][\p{L}\p{N}_$]*)?$/u;

function writeName(value: string): string {
  if (!NAME.test(value)) throw new Refusal(`This list holds names, and ${quoted(value)} is not one.`);
  return value;
}

function codeSyntax(
  span: Span,
  frame: Frame,
  elements: readonly Element[],
  quotings: readonly Quoting[],
  kind: ListKind,
  { source, language, comments }: CodeFile,
): Syntax {
  const { empty } = kind;
  const emptied = (rest: string): Edit | undefined => {
    if (empty === undefined) return undefined;
    if (!empty) throw new Refusal("This kind of list cannot be empty.");
    return { ...span, text: empty[0] + (rest.trim() === "" ? "" : rest) + empty[1] };
  };
  const lastEnd = elements.at(-1)?.end ?? frame.open;
  const example = exampleString(source.text);
  const family = `${language.grammar} ${kind.quotings ? "words" : kind.holdsNames ? "names" : "values"}`;
  const items = valueItems(
    kind.holdsNames ? writeName : (value, like) => writeString(quotings, value, like ?? example),
  );
  const closingDirective = language.hasPreprocessor
    ? comments.findLast(({ start, end, isDirective }) => isDirective && start >= lastEnd && end <= frame.close)
    : undefined;
  return bracketSyntax(family, items, {
    separator: kind.separator ?? ",",
    lastSeparator: kind.separatesLoneItem ? "alone" : language.separatesBeforeBreak ? "beforeBreak" : "never",
    emptied,
    fewest: kind.isChain ? 2 : empty?.[0] === "set(" ? 1 : 0,
    appendAt: closingDirective?.end ?? "last cell",
  });
}

/** An empty string in the quotes that the start of the file prefers. */
function exampleString(text: string): string {
  const sample = text.slice(0, 4000);
  return sample.split("'").length > sample.split('"').length ? "''" : '""';
}
