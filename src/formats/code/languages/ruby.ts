import type { Node } from "@vscode/tree-sitter-wasm";
import { isEnclosed } from "../../../list/items";
import { BRACED, hex, MINIMAL, numbered, OCTAL } from "../../escapes";
import { hashComments } from "../../lines/dialects";
import { escaped, fourDigitEscape, type Quoting } from "../../quoting";
import { codeFormat } from "../format";
import { field, type Keying, type Language, type NodeKind } from "../language";

const STRINGS = [
  escaped('"', {
    letters: "abefnrstv",
    numbered: numbered(`x${hex("1,2")}`, `u${hex("4")}`, BRACED, OCTAL),
    numbersAreBytes: true,
    opaque: /[cCM]|u\{[^}]* /,
    joinsLines: true,
    special: /#[{$@]/,
    unprintable: fourDigitEscape,
  }),
  escaped("'", MINIMAL),
];

/** The words of a Ruby `%w` array; `opener` is its start, such as `%w[`, and `closer` its last character. */
function rubyWords(opener: string, closer: string): Quoting[] {
  const interpolates = /^%[WI]/.test(opener);
  const needsEscape = ` \t\\${opener.at(-1)}${closer}${interpolates ? "#" : ""}`;
  const read = (word: string): string | undefined => {
    if (interpolates && /#[{$@]|\\\w/.test(word.replace(/\\[\\#]/g, ""))) return undefined;
    return word.replace(/\\([^])/g, (escape, next: string) =>
      interpolates || needsEscape.includes(next) ? next : escape,
    );
  };
  const write = (value: string): string | undefined => {
    // Brackets that pair up need no escape, as in `[]=`.
    const brackets = [...value].filter((character) => character === closer || character === opener.at(-1)).join("");
    const escaped =
      "([{".includes(opener.at(-1)!) && isEnclosed(opener.at(-1) + brackets + closer)
        ? needsEscape.replace(opener.at(-1) + closer, "")
        : needsEscape;
    return /^$|[\0-\x08\n-\x1f]/.test(value)
      ? undefined
      : value.replace(/[^]/g, (character) => (escaped.includes(character) ? `\\${character}` : character));
  };
  return [{ open: "", close: "", read, write }];
}

const RUBY_WORDS: NodeKind = { separator: "", quotings: rubyWords };

const startsHeredoc = (element: Node): boolean =>
  /<<[~-]?["']?[A-Z]/.test(element.text) &&
  element.descendantsOfType("heredoc_beginning").length > element.descendantsOfType("heredoc_body").length;

const HASH: Keying = {
  kind: "mapping",
  keyOf: (element) => element.childForFieldName("key"),
  valueOf: field("value"),
  bareKey: /^[\p{L}_][\p{L}\p{N}_]*[?!]?$/u,
  hasVariableKeys: true,
  joiner: ": ",
  comparedKey: ({ value }, rest) => (rest.startsWith(":") ? `:${value}` : value),
  around: ["x = {", "\n}"],
};

const LANGUAGE: Language = {
  statements: {
    blocks: "program body_statement block_body then else",
    imports: "",
    importLine: /^(?:require|require_relative|autoload|gem)[ (]+["':]/,
    declarations: "assignment method singleton_method",
    functions: "method singleton_method do_block block",
    strings: "string heredoc_body",
  },
  grammar: "ruby",
  lists: {
    array: {},
    hash: {
      keying: HASH,
      when: (node) => !node.children.some((child) => child && (child.type === "heredoc_body" || startsHeredoc(child))),
    },
    string_array: RUBY_WORDS,
    symbol_array: RUBY_WORDS,
  },
  quotings: STRINGS,
  names: { assignment: "left", operator_assignment: "left", pair: "key" },
  wrappers: "call argument_list",
  spread: /^\*/,
  isKeyed: (element) => element.type === "pair" || startsHeredoc(element),
};

export const RUBY = codeFormat(
  { languageIds: "ruby", fileNames: /\.(?:rb|rake|gemspec)$|^(?:gem|rake)file$/, dialect: hashComments(STRINGS) },
  LANGUAGE,
);
