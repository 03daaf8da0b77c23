import type { Node } from "@vscode/tree-sitter-wasm";
import type { Span } from "../../core/indexes";
import { finish } from "../../core/work";
import { Flag } from "../../list/cells";
import type { MemberItems } from "../../list/items";
import type { Constraints, Property } from "../../list/layout";
import type { Element } from "../../list/layout-builder";
import { trimSpan } from "../../text/lines";
import { quoted, Refusal } from "../../text/refusal";
import { literalElement } from "../found";
import { memberItems, propertiesOf, toMember, type Member } from "../members";
import { readString, writeString } from "../quoting";
import { dependencyTies, IMPLICIT_VALUES, type Uses } from "../uses";
import { insideOf } from "./inside";
import { IDENTIFIER, NO_BARE_KEYS, type Keying } from "./language";
import { spanOfNode, type CodeFile } from "./nodes";
import { treeOf } from "./trees";

const VARIABLE = /^[$@]?[\p{L}_][\p{L}\p{N}_$]*(?:(?:\.|::|\\)[\p{L}_][\p{L}\p{N}_]*)*$/u;
const CONSTANT = /^(?:-?\d[\w.]*|:[\w?!=]+|'.*'|true|false|True|False|None|nil|null)$/;

/** The members that groups of tokens are. Attributes and decorators come first in a group. */
export function membersOf(groups: readonly Node[][], keying: Keying, file: CodeFile): Member[] {
  const {
    source: { text },
    language: { quotings },
  } = file;
  const literal = (node: Node): Element => {
    const span = trimSpan(text, spanOfNode(node));
    return literalElement(text, span, readString(quotings, text.slice(span.start, span.end))?.value);
  };
  const keys = groups.map((group) => keying.keyOf(group.at(-1)!)).map((key) => key && literal(key));
  // Among literal keys, a variable may stand for any of them.
  const hasLiteralKeys = keys.some((key) => key && !key.flags);
  return groups.map((group, at) => {
    const { start, end } = trimSpan(text, { start: group[0]!.startIndex, end: group.at(-1)!.endIndex });
    const key = keys[at];
    const written = text.slice(start, end);
    const isVariable =
      keying.hasVariableKeys &&
      key?.flags &&
      !CONSTANT.test(key.value) &&
      !/^\s*:(?!:)/.test(file.language.grammar === "ruby" ? text.slice(key.end, end) : "");
    if (!key || (isVariable && (hasLiteralKeys || !VARIABLE.test(key.value)))) {
      // Rust's `..base` has to stay last.
      return {
        start,
        end,
        token: { start, end },
        value: written,
        flags: Flag.Fixed | (/^\.\.(?!\.)/.test(written) ? Flag.Sentinel : 0),
      };
    }
    const value = keying.valueOf(group.at(-1)!);
    const content = value ? { ...literal(value), properties: (): Property[] => propertiesAt(span!, file) } : undefined;
    const span = value && spanOfNode(value);
    // A getter and a setter share a name, as do fields under different conditions, and neither replaces the other.
    const flags = /^(?:[gs]et\s+[^\s:(]|#\[)/.test(written) ? Flag.Nested : keying.hasVariableKeys ? key.flags : 0;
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
  const { language } = file;
  let node = finish(treeOf(file.parsed)).rootNode.descendantForIndex(span.start, span.end);
  while (node && !language.lists[node.type]?.keying)
    node = node.type === "as_expression" ? node.firstNamedChild : node.lastNamedChild;
  const kind = node && language.lists[node.type]!;
  if (!node || !kind?.keying) return [];
  return propertiesOf(
    membersOf(
      insideOf(node, kind, file).groups.filter((group) => group.length > 0),
      kind.keying,
      file,
    ),
  );
}

export function codeMemberItems(
  members: readonly Member[],
  keying: Keying,
  empty: string,
  file: CodeFile,
): MemberItems {
  const {
    source: { text },
    language,
    read,
  } = file;
  const { around, repeats, isEnum } = keying;
  const last = members.findLast(({ flags = 0 }) => !(flags & Flag.Fixed));
  const isNamed =
    last === undefined
      ? keying.bareKey !== NO_BARE_KEYS
      : keying.bareKey.test(text.slice(last.token.start, last.token.end));
  const joiner = /^\s*=>/.test(text.slice(last?.token.end ?? 0, last?.end ?? 0)) ? " => " : keying.joiner;
  const writeKey = (key: string, like: string | undefined): string => {
    if (like?.startsWith(":") && IDENTIFIER.test(key)) return `:${key}`;
    if (keying.bareKey.test(key) && isNamed) return key;
    if (keying.kind === "attributes" || (isEnum && !keying.takesQuotedKeys))
      throw new Refusal(`${quoted(key)} is not a name.`);
    const string = writeString(
      language.quotings,
      key,
      like !== undefined && readString(language.quotings, like) ? like : empty,
    );
    // C# indexes a dictionary in its initialiser.
    return text[(last?.token.start ?? 0) - 1] === "[" ? `[${string}]` : string;
  };
  const items = memberItems(text, members, {
    writeKey,
    joiner,
    empty: keying.kind === "attributes" ? '""' : empty,
    around,
    repeats,
    read,
  });
  // Where the others count, so does a new member.
  return isEnum && !members.some(({ content }) => content && !content.flags)
    ? { ...items, blank: (token) => token }
    : items;
}

export function enumConstraints(members: readonly Member[]): Constraints {
  if (members.some(({ content }) => !content)) return { orderFault: IMPLICIT_VALUES };
  const usesOf = ({ value, content }: Member): Uses => ({
    writes: [value],
    reads: content!.flags ? (content!.value.match(/[\p{L}_][\p{L}\p{N}_]*/gu) ?? []) : [],
  });
  return { ties: () => dependencyTies(members.map(usesOf)) };
}
