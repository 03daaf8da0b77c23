import type { Node } from "@vscode/tree-sitter-wasm";
import { firstIndexWhere, type Span } from "../../core/indexes";
import { Flag } from "../../list/cells";
import { valueItems } from "../../list/items";
import type { Layout, Reading } from "../../list/layout";
import { buildLayout, type Element } from "../../list/layout-builder";
import { bracketSyntax } from "../../list/syntax";
import type { Edit } from "../../text/edits";
import { trimSpan } from "../../text/lines";
import { quoted, Refusal } from "../../text/refusal";
import { isMostlyStrings, literalElement, type FoundList } from "../found";
import { readString, writeString, type Quoting } from "../quoting";
import { survivesBranches } from "./branches";
import { codeMemberItems, enumConstraints, membersOf, propertiesAt } from "./code-members";
import { insideOf, type Inside } from "./inside";
import type { Keying, Language, NodeKind } from "./language";
import { COMMENT_TYPES, nameOf, spanOfNode, tokensOf, type CodeFile } from "./nodes";
import { handleOf } from "./trees";

const POSITIONAL_FIELDS = "These values fill the fields of a struct by their places, so they cannot move.";

/** What a list node holds, as text alone, so that it outlives the tree. */
interface Contents {
  readonly elements: readonly Element[];
  readonly layout: FoundList["layout"];
  readonly fault: NonNullable<FoundList["fault"]>;
}

/** The list that a node is. Its elements are read when they are first needed. */
export function codeList(node: Node, file: CodeFile): FoundList | undefined {
  const nodeKind = file.language.lists[node.type]!;
  if (nodeKind.when && !nodeKind.when(node)) return undefined;
  const keying = keyingOf(node, nodeKind, file);
  const { start, end } = nodeKind.afterKeyword || nodeKind.isChain ? insideOf(node, nodeKind, file) : spanOfNode(node);
  const handle = handleOf(file.parsed, node);
  let read: Contents | undefined;
  const contents = (): Contents => (read ??= readContents(handle(), nodeKind, keying, file));
  let name: { value: string | undefined } | undefined;
  return {
    start,
    end,
    kind: keying?.kind ?? "array",
    isNamedFirst: nodeKind.isArrayToo,
    isOpenEnded: node.hasError,
    get name() {
      return (name ??= { value: nameOf(handle(), file.language) }).value;
    },
    get isShown() {
      const { elements, fault } = contents();
      return !fault(() => 0) && elements.some(({ flags }) => !flags) && isMostlyStrings(elements);
    },
    fault: (lineOf) => contents().fault(lineOf),
    layout: (reading) => contents().layout(reading),
  };
}

/** A node that may be either is a mapping when every element has a key, spreads aside. */
function keyingOf(node: Node, { keying, isArrayToo }: NodeKind, { language }: CodeFile): Keying | undefined {
  if (!keying || !isArrayToo) return keying;
  const isKeyed = (each: Node): boolean =>
    !each.isNamed || keying.keyOf(each) !== undefined || language.spread?.test(each.text) === true;
  for (let element = node.firstNamedChild; element; element = element.nextNamedSibling) {
    if (COMMENT_TYPES.includes(element.type)) continue;
    if (keying.keyOf(element) !== undefined) return tokensOf(node).every(isKeyed) ? keying : undefined;
    if (!language.spread?.test(element.text.slice(0, 10))) break;
  }
  return undefined;
}

function readContents(node: Node, nodeKind: NodeKind, keying: Keying | undefined, file: CodeFile): Contents {
  const { source, language } = file;
  const inside = insideOf(node, nodeKind, file);
  const { start, end, frame, terminator, separator, groups, comments } = inside;
  const quotings =
    nodeKind.quotings?.(source.text.slice(start, frame.open), source.text[end - 1]!) ?? language.quotings;
  const filled = groups.filter((group) => group.length > 0);
  const members = keying && membersOf(filled, keying, file);
  const elements =
    members ??
    markSentinel(
      filled
        .flatMap((group) => spansOf(group, nodeKind, source.text))
        .map((span) => toElement(span, quotings, nodeKind, file)),
      language,
    );
  const fault = faultOf(inside, keying ? undefined : language.isKeyed, nodeKind);
  const fields = !keying && nodeKind.holdsFields?.(node) ? { orderFault: POSITIONAL_FIELDS } : undefined;
  const layout = (reading?: Reading): Layout => {
    const example = exampleString(source.text);
    const write = (value: string, like: string | undefined): string => writeString(quotings, value, like ?? example);
    const items = members
      ? codeMemberItems(members, keying, write("", undefined), file)
      : valueItems(nodeKind.holdsNames ? writeName : write);
    const lastEnd = elements.at(-1)?.end ?? frame.open;
    const closingDirective = comments.findLast((comment) => comment.role === "barrier" && comment.start >= lastEnd);
    const family = `${language.grammar} ${keying?.kind ?? (nodeKind.quotings ? "words" : nodeKind.holdsNames ? "names" : "values")}`;
    const syntax = bracketSyntax(family, items, {
      separator,
      lastSeparator: nodeKind.separatesLoneItem ? "alone" : language.separatesBeforeBreak ? "beforeBreak" : "never",
      emptied: (rest) => emptied({ start, end }, nodeKind, rest),
      fewest: nodeKind.isChain ? 2 : nodeKind.empty?.[0] === "set(" || keying?.kind === "attributes" ? 1 : 0,
      appendAt: closingDirective?.end ?? "last cell",
    });
    const constraints = members && keying.isEnum ? enumConstraints(members) : fields;
    const built = buildLayout(
      source,
      { frame, syntax, elements, comments, terminator, constraints, isDocumented: keying !== undefined },
      reading,
    );
    if (!comments.some(({ role }) => role)) return built;
    const directives = comments.filter(({ role }) => role);
    const unreportedError = (): string | undefined =>
      survivesBranches(built, directives) ? undefined : "a comma too many or too few where an #if branch is left out";
    const isTangled = directives.some(({ start: at }) => {
      const cell = built.cells.at(firstIndexWhere(built.cells.count, (index) => built.cells.at(index).bodyEnd > at));
      return cell.tokenEnd <= at && at < cell.bodyEnd;
    });
    const fault = isTangled ? "A preprocessor line stands between an item and its comma." : undefined;
    return { ...built, unreportedError, orderFault: built.orderFault ?? fault, removalFault: fault };
  };
  return { elements, layout, fault };
}

function emptied(span: Span, { empty }: NodeKind, rest: string): Edit | undefined {
  if (empty === null) throw new Refusal("This kind of list cannot be empty.");
  return empty && { ...span, text: empty[0] + (rest.trim() === "" ? "" : rest) + empty[1] };
}

/** The grammar joins a word of `%w` to the one before if it begins with an escape. A word may end in an escaped space. */
function spansOf(group: readonly Node[], kind: NodeKind, text: string): Span[] {
  const [start, end] = [group[0]!.startIndex, group.at(-1)!.endIndex];
  if (!kind.quotings) return [trimSpan(text, { start, end })];
  const words = text.slice(start, end).matchAll(/(?:\\[^]|#\{[^}]*\}|\S)+/g);
  return Array.from(words, ({ 0: word, index }) => ({ start: start + index, end: start + index + word.length }));
}

function toElement(span: Span, quotings: readonly Quoting[], kind: NodeKind, file: CodeFile): Element {
  const { text } = file.source;
  const token = text.slice(span.start, span.end);
  if (!kind.quotings && file.language.spread?.test(token)) return { ...span, value: token, flags: Flag.Fixed };
  const element = literalElement(text, span, kind.holdsNames ? undefined : readString(quotings, token)?.value);
  return element.flags ? { ...element, properties: () => propertiesAt(span, file) } : element;
}

function markSentinel(elements: Element[], { endsInSentinel }: Language): Element[] {
  const last = elements.at(-1);
  return last?.flags && endsInSentinel?.(elements)
    ? elements.with(-1, { ...last, flags: Flag.Fixed | Flag.Sentinel })
    : elements;
}

function faultOf(
  { groups, hasMixedSeparators }: Inside,
  isKeyed: Language["isKeyed"],
  { holdsTokens }: NodeKind,
): Contents["fault"] {
  if (groups.some((group) => group.length === 0))
    return () => "This list has holes, so the places of its items carry meaning.";
  if (hasMixedSeparators)
    return () => "Some of these members end in a comma and some in a semicolon. Make them alike first.";
  const keyed = isKeyed && groups.find((group) => group.some(isKeyed))?.[0]!.startIndex;
  if (keyed !== undefined)
    return (lineOf) =>
      `The element on line ${lineOf(keyed)} is keyed, or tied to its place, so this is not a plain list.`;
  const cut = holdsTokens ? groups.find(isCutShort)?.[0]!.startIndex : undefined;
  return (lineOf) =>
    cut === undefined
      ? undefined
      : `Cannot tell where the element on line ${lineOf(cut)} ends: it may hold a comma of its own.`;
}

/** Whether a comma inside `::<A, B>` or `|a, b|` may have split these tokens. Elsewhere `<` is an operator. */
function isCutShort(tokens: readonly Node[]): boolean {
  const words = tokens.map((token) => (token.isNamed || /^[-=]>$/.test(token.type) ? "_" : token.type));
  const generics = /(?:^<|::<|as_?[_:]*<).*/.exec(words.join(""))?.[0] ?? "";
  const count = (marks: string, mark: string): number => marks.split(mark).length - 1;
  return (
    count(generics, "<") > count(generics, ">") ||
    (/^(?:\||move)$/.test(tokens[0]!.text) && count(words.join(""), "|") % 2 === 1)
  );
}

const NAME =
  /^(?:type )?[\p{L}_$*][\p{L}\p{N}_$]*(?:(?:::|\.)(?:[\p{L}\p{N}_$]+|\*))*(?: as [\p{L}_$][\p{L}\p{N}_$]*)?$/u;

function writeName(value: string): string {
  if (!NAME.test(value)) throw new Refusal(`This list holds names, and ${quoted(value)} is not one.`);
  return value;
}

/** An empty string in the quotes that the start of the file prefers. */
function exampleString(text: string): string {
  const sample = text.slice(0, 4000);
  return sample.split("'").length > sample.split('"').length ? "''" : '""';
}
