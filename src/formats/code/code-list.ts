import type { Node } from "@vscode/tree-sitter-wasm";
import type { Span } from "../../core/indexes";
import { once } from "../../core/once";
import { Flag } from "../../list/cells";
import { CODE_LITERALS, valueItems, type ValueItems } from "../../list/items";
import type { Layout, Reading } from "../../list/layout";
import { buildLayout, type Element } from "../../list/layout-builder";
import { fixed } from "../../list/meaning";
import { bracketSyntax, type BracketSyntax } from "../../list/syntax";
import type { Edit } from "../../text/edits";
import { trimSpan } from "../../text/lines";
import { quoted, Refusal } from "../../text/refusal";
import { isMostlyStrings, literalElement, type FoundList } from "../found";
import { readString, writeString, type Quoting } from "../quoting";
import { withBranches } from "./branches";
import { codeMemberItems, keyingOf, membersOf, propertiesAt } from "./code-members";
import { STRUCT_VALUES, VALUES_OF_TYPE } from "./common-patterns";
import { insideOf, type Inside } from "./inside";
import type { Keying, Language, ListPattern } from "./language";
import { meaningOfList } from "./list-meaning";
import { stemOf } from "./list-names";
import { spanOfNode, type CodeFile } from "./nodes";
import { asCode } from "./siblings/as-code";
import { handleOf } from "./trees";

const PARTLY_KEYED = fixed("Some of these elements are keyed, and the others get their keys from their places.");

/** What a list node holds, as text alone, so that it outlives the tree. */
interface Contents {
  readonly elements: readonly Element[];
  readonly layout: FoundList["layout"];
  readonly hasKeyed: boolean;
  readonly fault: NonNullable<FoundList["fault"]>;
}

/** The list that a node is. Its elements are read when they are first needed. */
export function codeList(node: Node, pattern: ListPattern, file: CodeFile): FoundList {
  const keying = keyingOf(node, pattern, file);
  const hasOwnExtent = pattern.afterKeyword !== undefined || pattern.isChain || pattern.isTail || pattern.isDivided;
  const { start, end } = hasOwnExtent ? insideOf(node, pattern, file) : spanOfNode(node);
  const handle = handleOf(file.parsed, node);
  const contents = once(() => readContents(handle, pattern, keying, file));
  const stem = once(() => stemOf(handle(), pattern, file));
  // Where the text before a bracket names a list, arrays and mappings are numbered together.
  const isOfFirstRank = !file.language.namers && !pattern.stem && !pattern.isNamedLast?.(node);
  return {
    start,
    end,
    kind: keying?.kind ?? "array",
    isNamedFirst: file.language.namers ? pattern.isArrayToo : isOfFirstRank,
    isPrimary: isOfFirstRank,
    isNamedLast: pattern.isTail,
    cursorSpan: pattern.hasLabel ? { start: node.parent!.startIndex, end: end + 1 } : undefined,
    isOpenEnded: node.hasError,
    get name() {
      return stem();
    },
    get isShown() {
      const { elements, fault, hasKeyed } = contents();
      return (
        !keying && !hasKeyed && !fault(() => 0) && elements.some(({ flags }) => !flags) && isMostlyStrings(elements)
      );
    },
    fault: (lineOf) => contents().fault(lineOf),
    layout: (reading) => contents().layout(reading),
  };
}

function readContents(handle: () => Node, pattern: ListPattern, keying: Keying | undefined, file: CodeFile): Contents {
  const { source, language } = file;
  const inside = insideOf(handle(), pattern, file);
  const { start, end, frame, terminator, groups, comments } = inside;
  const quotings = pattern.quotings?.(source.text.slice(start, frame.open), source.text[end - 1]!) ?? language.quotings;
  const filled = groups.filter((group) => group.length > 0);
  const members = keying && membersOf(filled, keying, file);
  const spans = members ? [] : filled.flatMap((group) => spansOf(group, pattern, source.text));
  const elements =
    members ??
    markSentinel(
      spans.map((span) => toElement(span, quotings, pattern, file)),
      pattern,
      language,
    );
  const isKeyed = keying || pattern.isDivided ? undefined : language.isKeyed;
  const hasKeyed = isKeyed !== undefined && groups.some((group) => group.some(isKeyed));
  const fault = faultOf(inside, keying || pattern.isDivided ? undefined : language.isAnchored, pattern);
  const layout = (reading?: Reading): Layout => {
    const example = exampleString(source.text);
    const meaning = meaningOfList(handle(), pattern, elements, keying !== undefined, file);
    const write = (value: string, like: string | undefined): string => {
      if (elements.length === 0 && !keying && (meaning.verdict === VALUES_OF_TYPE || meaning.verdict === STRUCT_VALUES))
        throw new Refusal("Nothing shows what these empty braces take. Write the first item by hand.");
      return writeString(quotings, value, like ?? example);
    };
    const items = members
      ? codeMemberItems(members, keying, write("", undefined), file)
      : pattern.names
        ? nameItems(pattern.names, language)
        : valueItems(write, language.literals);
    const family = `${language.grammar} ${keying?.kind ?? (pattern.quotings ? "words" : pattern.names ? "names" : "values")}`;
    const syntax = { ...bracketSyntax(family, items), ...punctuationOf(inside, elements, pattern, language) };
    const readings =
      pattern.isDivided || pattern.isChain || hasKeyed
        ? [asCode(inside, pattern.types[0]!.includes("parameter"), file)]
        : undefined;
    const verdict = hasKeyed ? PARTLY_KEYED : meaning.verdict;
    const constraints = {
      ...meaning,
      verdict,
      readings,
      topic: pattern.topic,
      faultOfItems: pattern.isDivided ? language.signatures?.[pattern.types[0]!] : undefined,
      columns: keying ? pattern.columns : undefined,
    };
    const built = buildLayout(
      source,
      { frame, syntax, elements, comments, terminator, constraints, isDocumented: keying !== undefined },
      reading,
    );
    return withBranches(
      built,
      comments.filter(({ role }) => role),
    );
  };
  return { elements, layout, fault, hasKeyed };
}

function punctuationOf(
  inside: Inside,
  elements: readonly Element[],
  pattern: ListPattern,
  language: Language,
): Partial<BracketSyntax> {
  const { start, end, separator, needsLines, comments, frame } = inside;
  const { empty, fewest = 0, takesAnyString } = pattern;
  const lastEnd = elements.at(-1)?.end ?? frame.open;
  const closingDirective = comments.findLast((comment) => comment.role === "barrier" && comment.start >= lastEnd);
  const spreadCount = pattern.isTail ? elements.filter(({ flags = 0 }) => flags & Flag.Fixed).length : 0;
  return {
    separator,
    needsLines,
    takesAnyString: takesAnyString ?? pattern.names !== undefined,
    lastSeparator: pattern.separatesLoneItem ? "alone" : language.separatesBeforeBreak ? "beforeBreak" : "never",
    fewest: fewest + spreadCount,
    appendAt: closingDirective?.end ?? "last cell",
    spread(): undefined {
      const hasBrackets = frame.open > start && frame.close < end;
      if (!hasBrackets && !pattern.isChain)
        throw new Refusal("These items have no brackets around them, so they cannot have lines of their own.");
    },
    emptied(rest: string): Edit | undefined {
      if (empty === null) throw new Refusal("This kind of list cannot be empty.");
      return empty && { start, end, text: empty[0] + (rest.trim() === "" ? "" : rest) + empty[1] };
    },
  };
}

/** The grammar joins a word of `%w` to the one before if it begins with an escape. A word may end in an escaped space. */
function spansOf(group: readonly Node[], pattern: ListPattern, text: string): Span[] {
  const [start, end] = [group[0]!.startIndex, group.at(-1)!.endIndex];
  if (!pattern.quotings) return [trimSpan(text, { start, end })];
  const words = text.slice(start, end).matchAll(/(?:\\[^]|#\{[^}]*\}|\S)+/g);
  return Array.from(words, ({ 0: word, index }) => ({ start: start + index, end: start + index + word.length }));
}

function toElement(span: Span, quotings: readonly Quoting[], pattern: ListPattern, file: CodeFile): Element {
  const { text } = file.source;
  const token = text.slice(span.start, span.end);
  if (!pattern.quotings && file.language.spread?.test(token)) return { ...span, value: token, flags: Flag.Fixed };
  const lead = file.language.attributes?.exec(token)?.[0].length ?? 0;
  if (lead > 0 && lead < token.length) {
    const own = { start: span.start + lead, end: span.end };
    const bare = toElement(own, quotings, pattern, file);
    return { ...bare, ...span, token: own, flags: (bare.flags ?? 0) | Flag.Nested };
  }
  const element = literalElement(text, span, pattern.names ? undefined : readString(quotings, token)?.value);
  return element.flags ? { ...element, properties: () => propertiesAt(span, file) } : element;
}

function markSentinel(elements: Element[], { sentinel }: ListPattern, { endsInSentinel }: Language): Element[] {
  const last = elements.at(-1);
  return last?.flags && (sentinel?.test(last.value) ?? endsInSentinel?.(elements))
    ? elements.with(-1, { ...last, flags: Flag.Fixed | Flag.Sentinel })
    : elements;
}

function faultOf(
  { groups, hasMixedSeparators }: Inside,
  isAnchored: Language["isAnchored"],
  { holdsTokens }: ListPattern,
): Contents["fault"] {
  if (groups.some((group) => group.length === 0))
    return () => "This list has holes, so the places of its items carry meaning.";
  if (hasMixedSeparators)
    return () => "Some of these members end in a comma and some in a semicolon. Make them alike first.";
  const anchored = isAnchored && groups.find((group) => group.some(isAnchored))?.[0]!.startIndex;
  if (anchored !== undefined)
    return (lineOf) => `The element on line ${lineOf(anchored)} is tied to its place, so this is not a plain list.`;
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

function nameItems(names: RegExp, { literals = CODE_LITERALS }: Language): ValueItems {
  const write = (value: string): string => {
    if (!names.test(value)) throw new Refusal(`This list holds names, and ${quoted(value)} is not one that it takes.`);
    return value;
  };
  return valueItems(write, { ...literals, word: names });
}

/** An empty string in the quotes that the start of the file prefers. */
function exampleString(text: string): string {
  const sample = text.slice(0, 4000);
  return sample.split("'").length > sample.split('"').length ? "''" : '""';
}
