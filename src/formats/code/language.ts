import type { Node } from "@vscode/tree-sitter-wasm";
import type { Element } from "../../list/layout-builder";
import type { MemberStyle } from "../members";
import type { Quoting } from "../quoting";

/** How the nodes of one type are lists. */
export interface NodeKind {
  /** Present if its elements may have keys. It is then an array only where `isArrayToo` allows. */
  readonly keying?: Keying;
  /** Without keys it is an array. */
  readonly isArrayToo?: boolean;
  /** For types that are lists only in some places. */
  readonly when?: (node: Node) => boolean;
  /** Whether the elements, where they have no keys, are the fields of a struct. */
  readonly holdsFields?: (node: Node) => boolean;
  /** A comma by default; empty for white space. */
  readonly separator?: string;
  /** The items are names, not strings. */
  readonly holdsNames?: boolean;
  /** The items follow this keyword, in parentheses or not. */
  readonly afterKeyword?: string;
  /** The node has no brackets. */
  readonly isBare?: boolean;
  /** The node holds more of its own type, whose items are its items. */
  readonly isChain?: boolean;
  /** The items are unparsed tokens. */
  readonly holdsTokens?: boolean;
  readonly separatesLoneItem?: boolean;
  /** What replaces the brackets of an emptied list; `null` if it cannot be empty. */
  readonly empty?: readonly [open: string, close: string] | null;
  /** The list's own way of writing strings, given its brackets. */
  readonly quotings?: (opener: string, closer: string) => Quoting[];
}

/** How the elements of a list are members. */
export interface Keying {
  readonly kind: "mapping" | "members" | "attributes";
  /** The key of an element; `null` if nothing may cross it, and undefined if it has none. */
  keyOf(element: Node): Node | null | undefined;
  valueOf(element: Node): Node | null;
  /** The keys that need no quotes. */
  readonly bareKey: RegExp;
  /** A key without quotes is a variable, and not a name of its own. */
  readonly hasVariableKeys?: boolean;
  readonly joiner: string;
  /** The code around one member that makes a whole text of it. */
  readonly around: MemberStyle["around"];
  readonly repeats?: MemberStyle["repeats"];
  /** It is an enum, in which a member without a value takes one from its place. */
  readonly isEnum?: boolean;
  readonly takesQuotedKeys?: boolean;
  /** A key as the language compares it. `rest` is what follows it in its member. */
  comparedKey?(key: Element, rest: string): string | undefined;
}

/** How the statements of a language are told apart. Each string holds node types. */
export interface Statements {
  /** What holds statements. */
  readonly blocks: string;
  readonly imports: string;
  /** Declarations and assignments. */
  readonly declarations: string;
  /** Functions, whose `body` hides the lists around it. */
  readonly functions: string;
  /** Strings that may have several lines. */
  readonly strings: string;
  /** Matches an import that only runs code, or that has to be first. */
  readonly pinned?: RegExp;
  /** Matches a call or a preprocessor line that is an import. */
  readonly importLine?: RegExp;
  /** A name must be declared even before a function that uses it. */
  readonly declaresFirst?: boolean;
  /** Why the declarations of a block must keep their order. */
  orderFault?(block: Node, statements: readonly Node[]): string | undefined;
}

export interface Language {
  readonly statements: Statements;
  readonly grammar: string;
  readonly lists: Readonly<Record<string, NodeKind>>;
  readonly quotings: readonly Quoting[];
  /** Node types that name a list, each with the field of the name; empty for the first named child. */
  readonly names: Readonly<Record<string, string>>;
  /** Node types that may stand between a list and the node that names it. */
  readonly wrappers: string;
  /** Matches the text of a spread. */
  readonly spread?: RegExp;
  /** Whether the last of these elements ends the list. */
  readonly endsInSentinel?: (elements: readonly Element[]) => boolean;
  /** Whether an element has a key or a designator, or is tied to its place in another way. */
  readonly isKeyed?: (element: Node) => boolean;
  /** Whether an error is one of the grammar's own. */
  readonly isFalseError?: (node: Node) => boolean;
  readonly hasPreprocessor?: boolean;
  readonly separatesBeforeBreak?: boolean;
}

/** A number in its plainest spelling; undefined for other text. */
export function plainNumber(text: string): string | undefined {
  const number = Number(text.replaceAll("_", ""));
  return /^[-+.\d]/.test(text) && Math.abs(number) <= Number.MAX_SAFE_INTEGER ? String(number) : undefined;
}

export const NAMES: NodeKind = { holdsNames: true };
export const typeIs =
  (...types: string[]) =>
  (node: Node): boolean =>
    types.includes(node.type);

export const IDENTIFIER = /^[\p{L}_$][\p{L}\p{N}_$]*$/u;
export const NO_BARE_KEYS = /(?!)/;
export const field =
  (name: string) =>
  (node: Node): Node | null =>
    node.childForFieldName(name);

/** The members of an enum, which stand between `before` and `after`. */
export function enumKind(before: string, after = "\n}"): NodeKind {
  const keyOf = (member: Node): Node => member.childForFieldName("name") ?? member;
  return {
    keying: {
      kind: "members",
      keyOf,
      valueOf: field("value"),
      bareKey: IDENTIFIER,
      joiner: " = ",
      around: [before, after],
      isEnum: true,
    },
  };
}
