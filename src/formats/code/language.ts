import type { Node } from "@vscode/tree-sitter-wasm";
import type { Columns } from "../../list/columns";
import type { Literals } from "../../list/items";
import type { Element } from "../../list/layout-builder";
import type { Tie, Verdict } from "../../list/meaning";
import type { Idiom } from "../lines/idioms";
import type { MemberStyle } from "../members";
import type { Quoting } from "../quoting";
import type { SignatureRule } from "./signatures";

/**
 * All that we know of a language that has a grammar. The code that reads it names no language and no node of a grammar:
 * a fault in one language is mended in that language's file. Each pattern has an example, which a test holds against it.
 */
export interface Language {
  readonly grammar: string;
  readonly idioms?: readonly Idiom[];
  readonly quotings: readonly Quoting[];
  readonly literals?: Literals;
  /** A node is read by the first that fits. */
  readonly lists: readonly ListPattern[];
  /** Like siblings of which more is known than that. A cursor means them as it means one of `lists`. */
  readonly siblings?: readonly SiblingPattern[];
  /** By the type of their node, what it asks of parameters and arguments. */
  readonly signatures?: Readonly<Record<string, SignatureRule>>;
  /** The cases of its switches, and the arms of its matches. */
  readonly cases?: readonly CasePattern[];
  /** Without it, a list is named by the text before its bracket, as `names` in `names = [`. */
  readonly namers?: Namers;
  /** Matches an item that stands for many. */
  readonly spread?: RegExp;
  /** Matches the attributes that an item begins with, which are no part of its value. */
  readonly attributes?: RegExp;
  /** Whether a part of an element lies outside it, as the text of a heredoc does. */
  readonly isAnchored?: (element: Node) => boolean;
  /** Whether an element has a key or a designator. */
  readonly isKeyed?: (element: Node) => boolean;
  /** Whether the last of these elements ends the list. */
  readonly endsInSentinel?: (elements: readonly Element[]) => boolean;
  readonly separatesBeforeBreak?: boolean;

  readonly statements: readonly StatementPattern[];
  /** The nodes that hold statements. */
  readonly blocks: Types;
  /** Those of them that must hold at least one. */
  readonly fullBlocks?: Types;
  /** Nodes in a block that are a label with the statements below it. Their lines are read as the dialect has them. */
  readonly labelled?: Types;
  /** Nodes whose last child says what the statement is, as that of `export` does. */
  readonly statementWrappers?: Types;
  /** Nodes that belong to the statement after them, as decorators do. */
  readonly leaders?: Types;
  /** Nodes that belong to the statement before them, as the text of a heredoc does. */
  readonly trailers?: Types;
  /** Functions, whose field `body` hides the lists around it. */
  readonly functions?: Types;
  /** Nodes that hide the lists around them in the same way. */
  readonly bodies?: Types;
  /** Strings that may have several lines. */
  readonly strings: Types;
  /** The parts of strings in which a word is no variable. */
  readonly texts?: Types;
  /** Whether a node is several strings that the language joins. */
  readonly isJoinedString?: (node: Node) => boolean;
  /** Matches each use of a variable, where a bare word is none. */
  readonly variables?: RegExp;
  /** A name must be declared even before a function that uses it. */
  readonly declaresFirst?: boolean;

  /** Whether an error is one of the grammar's own. */
  readonly isFalseError?: (node: Node) => boolean;
  /** The nodes that the language rejects, though its grammar takes them. */
  readonly unreportedErrors?: (root: Node, text: string) => Node[];
  /** The text for its grammar, with the same offsets and lines, where some text would cost that too much. */
  mask?(text: string): string;
  /** Matches each line of its preprocessor. The first group is the indentation. */
  readonly preprocessor?: RegExp;
}

/** Types of nodes, as the grammar calls them. */
export type Types = readonly string[];

/** A node, or several in a row. */
export type Stretch = Pick<Node, "startIndex" | "endIndex">;

/** Finds nodes from a node. */
export type Selector = (node: Node) => Node[];

export interface Namers {
  /** The types of the nodes that name a list, each with the field of the name; empty for the first named child. */
  readonly fields: Readonly<Record<string, string>>;
  /** What may stand between a list and the node that names it. */
  readonly wrappers: Types;
  /** The fields that lead to `names` in `*names[]` or `this.names`. */
  readonly innerFields?: readonly string[];
}

/** Which nodes are lists of one kind, how they are written, and what they mean. */
export interface ListPattern {
  /** A whole text with such a list. */
  readonly example: string;
  readonly types: Types;
  readonly when?: (node: Node) => boolean;
  /** The stem of its path, where the language's namers do not apply. */
  readonly stem?: (node: Node) => string | undefined;
  /** What conventions know it by, if that is not its stem. */
  readonly topic?: string;
  /** Among lists of one stem it is numbered after the others, whose names users have stored. */
  readonly isNamedLast?: (node: Node) => boolean;

  /** Present if its elements have keys. */
  readonly keying?: Keying;
  /** Without keys it is an array. */
  readonly isArrayToo?: boolean;
  /** Its items are names, and no strings. The group `name` of this matches what a whole one is called. */
  readonly names?: RegExp;
  /** Its items are tokens that the grammar has not put together. */
  readonly holdsTokens?: boolean;
  /** The list's own way of writing strings, given its brackets. */
  readonly quotings?: (opener: string, closer: string) => Quoting[];
  readonly takesAnyString?: boolean;

  readonly verdict?: (list: Node, items: readonly Element[]) => Verdict | undefined;
  /** Matches a last item that stays last, as `None` does in a union. */
  readonly sentinel?: RegExp;
  /** Given each item as it is written. */
  readonly ties?: (items: readonly string[]) => Tie[];

  /** How the language's formatter lines up the items. */
  readonly columns?: Columns;
  /** A comma by default; empty for white space. */
  readonly separator?: string;
  /** Where a list may choose: the marks that may end an item, the usual one first. A line break is one of them. */
  readonly separators?: readonly string[];
  readonly separatesLoneItem?: boolean;
  /** The items follow this keyword, in parentheses or not. */
  readonly afterKeyword?: string;
  /** The items begin with the first child that passes this. */
  readonly startsAt?: (child: Node) => boolean;
  /** What comes before the items is no part of the list. */
  readonly isTail?: boolean;
  /** The items end before a child of this type, if there is one. */
  readonly endsBefore?: string;
  /** A cursor on what its parent has before it, such as `case`, means it too. */
  readonly hasLabel?: boolean;
  /** Its brackets, if it has any, are wherever its separators show them to be. See `extentOfSiblings`. */
  readonly isDivided?: boolean;
  /** The node has no brackets. */
  readonly isBare?: boolean;
  /** The node holds more of its own type, whose items are its items. */
  readonly isChain?: boolean;
  /** With fewer items than this, the pattern no longer fits. */
  readonly fewest?: number;
  /** What replaces the brackets of an emptied list; `null` if it cannot be empty. */
  readonly empty?: readonly [open: string, close: string] | null;
}

/** Children that a mark divides. Their path is `label in owner`. */
export interface SiblingPattern extends ListPattern {
  readonly label: string;
}

export interface CasePattern {
  /** A whole text with two such cases. */
  readonly example: string;
  /** The keyword of what holds them. */
  readonly label: string;
  readonly types: Types;
  /** One that does not end in a jump goes on with the next. */
  readonly fallsThrough?: boolean;
  /** Matches the end of one that goes on with the next, where that takes a word or a mark. */
  readonly goesOn?: RegExp;
  /** Matches a name that stands for one value, where that is not any name with a capital. */
  readonly constant?: RegExp;
  /** Matches what may follow such a name without narrowing it. */
  readonly payload?: RegExp;
  /** Whether their labels are conditions or types, so that two may hold at once. */
  mayOverlap?(first: Node): boolean;
}

/** How the elements of a list are members. `tokens` are all those of the member, of which `element` is the last. */
export interface Keying {
  readonly kind: "mapping" | "members" | "attributes";
  /** `null` if nothing may cross the element, and undefined if it has no key. */
  keyOf(element: Node, tokens: readonly Node[]): Stretch | null | undefined;
  contentOf(element: Node): Node | null;
  /** The keys that need no quotes. */
  readonly bareKey: RegExp;
  /** No key has quotes. */
  readonly hasOnlyNames?: boolean;
  /** A key without quotes is a variable, and not a name of its own. */
  readonly hasVariableKeys?: boolean;
  /** Matches a key that is computed. It counts as a key only if it is a constant among others such. */
  readonly computedKey?: RegExp;
  /** Matches what follows a key that is a name of its own all the same. */
  readonly afterLiteralKey?: RegExp;
  /** A key in quotes also stands in square brackets. */
  readonly indexesKeys?: boolean;
  /** A key as the language compares it. `rest` is what follows it in its member. */
  comparedKey?(key: Element, rest: string): string | undefined;
  readonly repeats?: MemberStyle["repeats"];
  /** Matches a member that does not replace another of its key. */
  readonly mayShareKey?: RegExp;
  /** Matches an element that has to stay last. */
  readonly last?: RegExp;
  /** What stands between a key and its value: the usual text first. */
  readonly joiners: readonly string[];
  /**
   * What a bare key becomes: a member with an empty string, which is the default; the key `alone`; the key alone where
   * the others are `counted` and have no strings; or `nothing`, since no value is plain.
   */
  readonly blank?: "alone" | "counted" | "nothing";
  /** Where every member passes arguments, a new one needs them too. */
  readonly needsArguments?: boolean;
  /** The code around one member that makes a whole text of it. */
  readonly around: MemberStyle["around"];
}

/** Which nodes are statements of one kind. Adjacent statements are a list if their `kind` is the same. */
export interface StatementPattern {
  /** A whole text with such a statement. */
  readonly example: string;
  /** An `import` is named by its module, uses nothing, and is `free`. */
  readonly kind:
    "import" | "export" | "module" | "variable" | "field" | "function" | "type" | "case" | "attribute" | "block";
  readonly types: Types;
  readonly when?: (node: Node) => boolean;
  /** What it declares or sets. */
  readonly targets?: Selector;
  /** What other statements write before its targets, as `this` in `this.size`. */
  readonly owner?: string;
  /** What it is called, if that is not its first target. */
  readonly name?: Selector;
  /** Makes one of a bare name, where there is one plain way. */
  readonly complete?: (name: string) => string | undefined;
  /** Outside a function, what it declares may be used above it. */
  readonly isHoisted?: boolean;
  /** Two of one name are an error. */
  readonly isUnique?: boolean;
  /** What a run of them is called, in rules and by conventions. Those of two names are no one list. */
  readonly listName?: string;
  /** What conventions know a run of them by, where it has no `listName`. */
  readonly topic?: string;
  /** At a cursor, blank lines do not end their run. */
  readonly areSpaced?: boolean;
  /** How the language's formatter lines them up. */
  readonly columns?: Columns;
  /** Matches one that nothing may cross. */
  readonly pinned?: RegExp;
  /** Given those of a list that fit this pattern, and what holds them. */
  readonly verdict?: (statements: readonly Node[], block: Node) => Verdict | undefined;
}
