import type { Node } from "@vscode/tree-sitter-wasm";
import type { Format, Recognition } from "../format";
import type { Reader } from "../outline";
import type { Quoting } from "../quoting";

/** How the nodes of one type are lists. */
export interface ListKind {
  /** For types that are lists only in some places. */
  readonly when?: (node: Node) => boolean;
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

export interface Language {
  readonly grammar: string;
  readonly lists: Readonly<Record<string, ListKind>>;
  readonly quotings: readonly Quoting[];
  /** Node types that name a list, each with the field of the name; empty for the first named child. */
  readonly names: Readonly<Record<string, string>>;
  /** Node types that may stand between a list and the node that names it. */
  readonly wrappers: string;
  /** Matches the text of a spread. */
  readonly spread?: RegExp;
  /** Matches the text of a last element that ends the list. */
  readonly sentinel?: RegExp;
  /** Whether an element has a key or a designator, or is tied to its place in another way. */
  readonly isKeyed?: (element: Node) => boolean;
  readonly hasPreprocessor?: boolean;
  readonly separatesBeforeBreak?: boolean;
}

export const NAMES: ListKind = { holdsNames: true };
export const typeIs =
  (...types: string[]) =>
  (node: Node): boolean =>
    types.includes(node.type);

/** The format of a language whose lists a tree-sitter grammar finds. */
export function codeFormat(recognition: Recognition, language: Language): Format {
  const load = async (): Promise<Reader> => {
    const { readCode } = await import("./code-reader");
    const grammar = await (await import("./grammars")).loadGrammar(language.grammar);
    return (source) => readCode(source, language, grammar);
  };
  return { ...recognition, kind: "code", load };
}
