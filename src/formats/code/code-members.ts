import type { Node } from "@vscode/tree-sitter-wasm";
import type { Span } from "../../core/indexes";
import { finish } from "../../core/work";
import { Flag } from "../../list/cells";
import { refusalOfKind, type MemberItems } from "../../list/items";
import type { Property } from "../../list/layout";
import type { Element } from "../../list/layout-builder";
import { trimSpan } from "../../text/lines";
import { quoted, Refusal } from "../../text/refusal";
import { literalElement } from "../found";
import { memberItems, propertiesOf, toMember, type Member } from "../members";
import { readString, writeString } from "../quoting";
import { IDENTIFIER } from "./common-patterns";
import { insideOf } from "./inside";
import type { Keying, ListPattern, Stretch } from "./language";
import { isCommentType, patternOf, spanOfNode, type CodeFile } from "./nodes";
import { parts } from "./selectors";
import { treeOf } from "./trees";

const VARIABLE = /^[$@]?[\p{L}_][\p{L}\p{N}_$]*(?:(?:\.|::|\\)[\p{L}_][\p{L}\p{N}_]*)*$/u;
const NAMED_CONSTANT = /^\[(?:(?:[\w$]+\.)*[A-Z][\w$]*(?:\.[\w$]+)+|[A-Z][A-Z\d_]+|\d+)\]$/;
const CONSTANT = /^(?:-?\d[\w.]*|:[\w?!=]+|'.*'|true|false|True|False|None|nil|null)$/;

/** How the elements of a list are members, if they are. One that may be either is a mapping if all have keys, spreads aside. */
export function keyingOf(list: Node, { keying, isArrayToo }: ListPattern, { language }: CodeFile): Keying | undefined {
  if (!keying || !isArrayToo) return keying;
  const hasKey = (element: Node): boolean => keying.keyOf(element, [element]) !== undefined;
  const isSpread = (element: Node): boolean => language.spread?.test(element.text.slice(0, 10)) === true;
  for (let element = list.firstNamedChild; element; element = element.nextNamedSibling) {
    if (isCommentType(element.type)) continue;
    if (hasKey(element)) return parts(list).every((each) => hasKey(each) || isSpread(each)) ? keying : undefined;
    if (!isSpread(element)) break;
  }
  return undefined;
}

/** The members that groups of tokens are. Attributes and decorators come first in a group. */
export function membersOf(groups: readonly Node[][], keying: Keying, file: CodeFile): Member[] {
  const { text } = file.source;
  const literal = (node: Stretch): Element => {
    const span = trimSpan(text, spanOfNode(node));
    return literalElement(text, span, readString(file.language.quotings, text.slice(span.start, span.end))?.value);
  };
  const keys = groups.map((group) => keying.keyOf(group.at(-1)!, group)).map((key) => key && literal(key));
  // Among literal keys, a variable may stand for any of them.
  const hasLiteralKeys = keys.some((key) => key && !key.flags);
  const isComputed = (key: Element): boolean => Boolean(key.flags) && keying.computedKey?.test(key.value) === true;
  const hasPlainKeys = keys.some((key) => key && !isComputed(key));
  const mayBeAnyKey = (key: Element, rest: string): boolean => {
    const { flags, value } = key;
    if (isComputed(key)) return hasPlainKeys || !NAMED_CONSTANT.test(value);
    const isVariable = keying.hasVariableKeys && flags && !CONSTANT.test(value) && !keying.afterLiteralKey?.test(rest);
    return Boolean(isVariable) && (hasLiteralKeys || !VARIABLE.test(value));
  };
  return groups.map((group, at) => {
    const { start, end } = trimSpan(text, { start: group[0]!.startIndex, end: group.at(-1)!.endIndex });
    const key = keys[at];
    const written = text.slice(start, end);
    if (!key || mayBeAnyKey(key, text.slice(key.end, end))) {
      const flags = Flag.Fixed | (keying.last?.test(written) ? Flag.Sentinel : 0);
      return { start, end, token: { start, end }, value: written, flags };
    }
    const value = keying.contentOf(group.at(-1)!);
    const span = value && spanOfNode(value);
    const content = value ? { ...literal(value), properties: (): Property[] => propertiesAt(span!, file) } : undefined;
    const flags = keying.mayShareKey?.test(written) ? Flag.Nested : keying.hasVariableKeys ? key.flags : 0;
    const comparedKey = keying.comparedKey?.(key, text.slice(key.end, end));
    return toMember(
      { ...key, comparedKey, value: key.flags ? key.value.replace(/^:/, "") : key.value, flags },
      end,
      content,
      start,
    );
  });
}

/** The members of the mapping that the value in `span` is, or ends in, as `Point{x: 1}` does. */
export function propertiesAt(span: Span, file: CodeFile): Property[] {
  const { lists } = file.language;
  let node = finish(treeOf(file.parsed)).rootNode.descendantForIndex(span.start, span.end);
  // In `{ … } as const` the mapping comes first.
  const innerOf = (outer: Node): Node | null =>
    outer.firstNamedChild && patternOf(outer.firstNamedChild, lists)?.keying
      ? outer.firstNamedChild
      : outer.lastNamedChild;
  while (node && !patternOf(node, lists)?.keying) node = innerOf(node);
  const pattern = node && patternOf(node, lists);
  if (!node || !pattern?.keying) return [];
  const groups = insideOf(node, pattern, file).groups.filter((group) => group.length > 0);
  return propertiesOf(membersOf(groups, pattern.keying, file));
}

export function codeMemberItems(
  members: readonly Member[],
  keying: Keying,
  emptyString: string,
  file: CodeFile,
): MemberItems {
  const { text } = file.source;
  const { quotings } = file.language;
  const { around, repeats, bareKey, joiners } = keying;
  const last = members.findLast(({ flags = 0 }) => !(flags & Flag.Fixed));
  const afterLastKey = last ? text.slice(last.token.end, last.end).trimStart() : "";
  const prefersBareKeys =
    !last || (bareKey.test(text.slice(last.token.start, last.token.end)) && !afterLastKey.startsWith("]"));
  const joiner = joiners.find((each) => afterLastKey.startsWith(each.trim())) ?? joiners[0]!;
  const writeKey = (key: string, like: string | undefined): string => {
    if (keying.computedKey && NAMED_CONSTANT.test(key) && like?.startsWith("[")) return key;
    if (like?.startsWith(":") && IDENTIFIER.test(key)) return `:${key}`;
    if (bareKey.test(key) && (prefersBareKeys || keying.hasOnlyNames)) return key;
    if (keying.hasOnlyNames) throw new Refusal(`${quoted(key)} is not a name.`);
    return writeString(quotings, key, like !== undefined && readString(quotings, like) ? like : emptyString);
  };
  const empty = keying.kind === "attributes" ? '""' : emptyString;
  const items = memberItems(text, members, {
    writeKey,
    writeContent: (value, like) => writeString(quotings, value, like ?? emptyString),
    joiner,
    empty,
    around,
    repeats,
    read: file.read,
  });
  const blank = (token: string): string => {
    const lacksArguments = keying.needsArguments && last && members.every((member) => text[member.token.end] === "(");
    if (last && (keying.blank === "nothing" || lacksArguments))
      throw refusalOfKind(token, text.slice(last.start, last.end));
    const isCounted = keying.blank === "counted" && !members.some(({ content }) => content && !content.flags);
    if (keying.blank === "alone" || isCounted) return token;
    return items.blank(keying.indexesKeys && readString(quotings, token) ? `[${token}]` : token);
  };
  return { ...items, blank };
}
