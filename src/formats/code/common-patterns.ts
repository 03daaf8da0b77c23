// Patterns and verdicts that several languages share.
import type { Node } from "@vscode/tree-sitter-wasm";
import { Flag } from "../../list/cells";
import { CODE_LITERALS } from "../../list/items";
import type { Element } from "../../list/layout-builder";
import { literalKindOf } from "../../list/literal-kinds";
import { doubtful, fixed, FREE, OPEN, type Verdict } from "../../list/meaning";
import type { Member } from "../members";
import { dependencyTies, type Uses } from "../uses";
import type { Keying, ListPattern, Selector, SiblingPattern, StatementPattern, Types } from "./language";
import { calleeOf, children, field, parts } from "./selectors";

export const IDENTIFIER = /^[\p{L}_$][\p{L}\p{N}_$]*$/u;
export const NO_BARE_KEYS = /(?!)/;

export const isFree = (): Verdict => FREE;
export const isOpen = (): Verdict => OPEN;

export const STRUCT_VALUES = fixed("These values fill the fields of a struct by their places.");
export const VALUES_OF_TYPE = doubtful("These values may fill the fields of their type by their places.");
export const KEY_AND_VALUE = doubtful("These look like a key and its value.");
export const STRUCT_FIELDS = doubtful(
  "The order of a struct's fields is their order in memory, and values without keys follow it.",
);

/** A number in its plainest spelling; undefined for other text. */
export function plainNumber(text: string): string | undefined {
  const number = Number(text.replaceAll("_", ""));
  return /^[-+.\d]/.test(text) && Math.abs(number) <= Number.MAX_SAFE_INTEGER ? String(number) : undefined;
}

export function areStrings(items: readonly Element[]): boolean {
  return items.every(
    ({ value, flags = 0 }) => !(flags & Flag.OtherType) || literalKindOf(value, CODE_LITERALS) === "string",
  );
}

/** Whether the items are all calls, or all in brackets of one kind. */
export function areRecords(items: readonly Element[]): boolean {
  const kinds = new Set(items.map(({ value, flags }) => (flags ? literalKindOf(value, CODE_LITERALS) : "string")));
  const [kind = ""] = kinds;
  return kinds.size === 1 && /^(?:x?\(\)|\[\]|x?\{\})$/.test(kind);
}

/** A tuple is a list if it holds strings, or records. Any other is a record itself. */
export function verdictOnTuple(tuple: Node, items: readonly Element[]): Verdict | undefined {
  if (items.length === 2 && /^[[({]/.test(tuple.parent?.firstChild?.type ?? "")) return KEY_AND_VALUE;
  const isList = areStrings(items) || (items.length > 2 && areRecords(items));
  return isList || items.length < 2
    ? undefined
    : doubtful("This tuple looks like a record, whose values are known by their places.");
}

/** The names that an import brings. */
export function importedNames(example: string, ...types: string[]): ListPattern {
  const names =
    /^(?:type )?(?<name>[\p{L}_$*][\p{L}\p{N}_$]*(?:(?:::|\.|\\)(?:[\p{L}\p{N}_$]+|\*))*)(?: as [\p{L}_$][\p{L}\p{N}_$]*)?$/u;
  return { example, types, names, topic: "imported names", verdict: isFree };
}

/** The members of an enum, which stand between the two texts of `around`. `ifCounted` holds where one has no value. */
export function enumMembers(
  type: string,
  around: Keying["around"],
  ifCounted: Verdict,
  own: Partial<Keying> = {},
): ListPattern {
  return {
    example: `${around[0]} B, A${around[1]}`,
    types: [type],
    keying: {
      kind: "members",
      keyOf: (member) => member.childForFieldName("name") ?? children("identifier")(member)[0] ?? member,
      contentOf: field("value"),
      bareKey: IDENTIFIER,
      hasOnlyNames: true,
      joiners: [" = "],
      blank: "counted",
      around,
      ...own,
    },
    verdict: (_, members) => (members.some((member) => !(member as Member).content) ? ifCounted : FREE),
    ties: (members) => dependencyTies(members.map(usesOfEnumMember)),
  };
}

function usesOfEnumMember(member: string): Uses {
  const [, name = "", value = ""] = /([\p{L}\p{N}_$]*)\s*=([^]*)$/u.exec(member) ?? [];
  return {
    writes: name ? [name] : [],
    reads: /^\s*["']/.test(value) ? [] : (value.match(/[\p{L}_][\p{L}\p{N}_]*/gu) ?? []),
  };
}

export interface KeywordArguments extends Pick<Keying, "keyOf" | "contentOf" | "joiners"> {
  readonly type: string;
  /** A whole text, but for arguments between the two. */
  readonly around: readonly [string, string];
  /** The types of the arguments that may stand among those with keywords, as `**options` does. */
  readonly spreads?: Types;
}

/** Two or more arguments with keywords, at the end of a call. Their stem is `callee()`. */
export function keywordArguments({
  type,
  around: [before, after],
  spreads = [],
  keyOf,
  contentOf,
  joiners,
}: KeywordArguments): ListPattern {
  const hasKeyword = (argument: Node): boolean => argument.isNamed && Boolean(keyOf(argument, [argument]));
  const member = (name: string): string => `${name}${joiners[0]}1`;
  return {
    example: `${before}${member("b")}, ${member("a")}${after}`,
    types: [type],
    when(list) {
      if (list.namedChildCount < 2) return false;
      const all = parts(list);
      const tail = all.slice(all.findLastIndex((each) => !hasKeyword(each) && !spreads.includes(each.type)) + 1);
      const count = tail.filter(hasKeyword).length;
      return count >= 2 && count === all.filter(hasKeyword).length;
    },
    stem: (list) => `${/[\p{L}\p{N}_$]*$/u.exec(calleeOf(list))![0]}()`,
    startsAt: hasKeyword,
    isTail: true,
    fewest: 2,
    keying: {
      kind: "members",
      keyOf: (argument, tokens) => keyOf(argument, tokens) ?? null,
      contentOf,
      bareKey: IDENTIFIER,
      hasOnlyNames: true,
      joiners,
      around: [`${before}${member("first")}, `, after],
    },
  };
}

/** Siblings that a comma divides, and whose order says nothing. */
export function unordered(
  label: string,
  example: string,
  types: Types,
  own: Partial<SiblingPattern> = {},
): SiblingPattern {
  return { label, example, types, isDivided: true, verdict: isFree, fewest: 1, empty: null, ...own };
}

/** The alternatives of a pattern or of a type, which `|` divides. */
export function alternatives(example: string, types: Types, own: Partial<SiblingPattern> = {}): SiblingPattern {
  return unordered("alternatives", example, types, {
    separator: " |",
    isDivided: false,
    isChain: true,
    fewest: 2,
    verdict: isOpen,
    ...own,
  });
}

/** The pattern of an import, which `name` finds the module of. */
export function imports(
  example: string,
  types: Types,
  name: Selector,
  own: Partial<StatementPattern> = {},
): StatementPattern {
  return { example, kind: "import", types, name, listName: "imports", ...own };
}
