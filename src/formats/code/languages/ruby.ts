import type { Node } from "@vscode/tree-sitter-wasm";
import { isEnclosed } from "../../../list/items";
import { doubtful, OPEN } from "../../../list/meaning";
import { BRACED, hex, MINIMAL, numbered, OCTAL } from "../../escapes";
import { SQUARE_BRACKETS } from "../../format";
import { hashComments } from "../../lines/dialects";
import { forStretch } from "../../lines/directives";
import { END_OF_BLOCK, joinMethod, READING_CALL, sequel } from "../../lines/idioms";
import { escaped, fourDigitEscape, type Quoting } from "../../quoting";
import { imports, isOpen, keywordArguments, unordered } from "../common-patterns";
import { codeFormat } from "../format";
import type { Keying, Language } from "../language";
import { calleeOf, chainedTargets, field, fields, firstPart, parts, path, shortText, typeIs } from "../selectors";
import { namedAreLast, restIsLast } from "../signatures";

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

const startsHeredoc = (element: Node): boolean =>
  /<<[~-]?["']?[A-Z]/.test(element.text) &&
  element.descendantsOfType("heredoc_beginning").length > element.descendantsOfType("heredoc_body").length;

const HASH: Keying = {
  kind: "mapping",
  keyOf: (element) => element.childForFieldName("key"),
  contentOf: field("value"),
  bareKey: /^[\p{L}_][\p{L}\p{N}_]*[?!]?$/u,
  hasVariableKeys: true,
  afterLiteralKey: /^\s*:(?!:)/,
  joiners: [": ", " => "],
  comparedKey: ({ value }, rest) => (rest.startsWith(":") ? `:${value}` : value),
  around: ["x = {", "\n}"],
};

const hasHeredoc = (list: Node): boolean =>
  parts(list).some((child) => child.type === "heredoc_body" || startsHeredoc(child));

const ARGUMENTS = keywordArguments({
  type: "argument_list",
  around: ["f(", ")"],
  spreads: ["hash_splat_argument"],
  keyOf: (argument) => (argument.type === "pair" ? argument.childForFieldName("key") : null),
  contentOf: field("value"),
  joiners: [": "],
});

/** Arguments without parentheses end with their line, so a comment after the last would be left behind. */
const isEnclosedOrOneLine = (list: Node): boolean =>
  list.firstChild?.type === "(" || list.startPosition.row === list.endPosition.row;

const firstArgument = path(fields("arguments"), firstPart);
const calls =
  (names: RegExp) =>
  (call: Node): boolean =>
    names.test(calleeOf(call.childForFieldName("arguments") ?? call)) && call.childForFieldName("receiver") === null;

const LANGUAGE: Language = {
  idioms: [
    READING_CALL,
    END_OF_BLOCK,
    sequel("rescue IOError", /^(?:else|elsif|rescue|ensure)\b/),
    joinMethod('.join(" ")', /\.join\b|\*\s*["']/),
  ],
  grammar: "ruby",
  quotings: STRINGS,
  lists: [
    { example: 'a = ["b", "a"]', types: ["array"] },
    { example: "a = { b: 1, a: 2 }", types: ["hash"], keying: HASH, when: (hash) => !hasHeredoc(hash) },
    { example: "a = %w[b a]", types: ["string_array", "symbol_array"], separator: "", quotings: rubyWords },
    {
      ...ARGUMENTS,
      when: (list) => ARGUMENTS.when!(list) && isEnclosedOrOneLine(list) && !hasHeredoc(list),
      keying: { ...HASH, kind: "members", around: ARGUMENTS.keying!.around },
      empty: null,
    },
  ],
  namers: {
    fields: { assignment: "left", operator_assignment: "left", pair: "key" },
    wrappers: ["call", "argument_list"],
  },
  spread: /^\*/,
  isAnchored: (element) => element.type === "pair" || startsHeredoc(element),
  signatures: {
    argument_list: (items) =>
      restIsLast(/^&/)(items) ??
      namedAreLast(/^\w+:(?!:)|^(?::\w+|"[^"]*"|'[^']*')\s*=>/, /^[*&]|=>|^["'][^"']*["']:/)(items),
  },
  cases: [
    {
      example: "case x\nwhen 2 then 1\nwhen 1 then 2\nend",
      label: "case",
      types: ["when", "else"],
      constant: /(?:\w+::)*[A-Z][A-Z\d_]+\b/,
      mayOverlap: ({ parent }) => !parent?.childForFieldName("value"),
    },
  ],
  siblings: [
    unordered("attributes", "attr_reader :b, :a", ["argument_list"], {
      when: (list) => /^(?:attr_(?:reader|writer|accessor)|private_constant)$/.test(calleeOf(list)),
    }),
    unordered("alternatives", "begin\nrescue C, B\nend", ["exceptions"]),
    unordered("alternatives", "case x\nwhen 2, 1 then 1\nend", ["when"], {
      when: (node) => fields("pattern")(node).length > 1,
      verdict: isOpen,
      fewest: 2,
    }),
  ],
  statements: [
    imports('require "json"', ["call"], firstArgument, {
      when: calls(/^(?:require|require_relative)$/),
      complete: (name) => `require "${name}"`,
      verdict: () => ({
        ...doubtful("A file that is required runs at once, and may need what an earlier one defined."),
        forNewItems: OPEN,
      }),
    }),
    imports('gem "rake"', ["call"], firstArgument, {
      when: calls(/^gem$/),
      listName: "gems",
      complete: (name) => `gem "${name}"`,
    }),
    imports('pod "Alamofire"', ["call"], firstArgument, {
      when: calls(/^pod$/),
      listName: "pods",
      complete: (name) => `pod "${name}"`,
    }),
    imports('spec.add_dependency "rake"', ["call"], firstArgument, {
      when: (call) => /^add_(?:runtime_)?dependency$/.test(shortText(call.childForFieldName("method"))),
      listName: "gems",
    }),
    imports('spec.add_development_dependency "rake"', ["call"], firstArgument, {
      when: (call) => shortText(call.childForFieldName("method")) === "add_development_dependency",
      listName: "development gems",
    }),
    imports('autoload :Cart, "cart"', ["call"], firstArgument, { when: calls(/^autoload$/) }),
    { example: "size = 1", kind: "variable", types: ["assignment"], targets: chainedTargets },
    {
      example: "def f; end",
      kind: "function",
      types: ["method", "singleton_method"],
      targets: fields("name"),
      isHoisted: true,
    },
  ],
  blocks: ["program", "body_statement", "block_body", "then", "else"],
  trailers: ["heredoc_body"],
  functions: ["method", "singleton_method", "do_block", "block"],
  strings: ["string", "heredoc_body"],
  texts: ["string_content"],
  isJoinedString: typeIs("chained_string"),
};

export const RUBY = codeFormat(
  {
    languageIds: "ruby",
    arrayLiteral: SQUARE_BRACKETS,
    fileNames: /\.(?:rb|rake|gemspec)$|^(?:gem|rake)file$/,
    dialect: {
      ...hashComments(STRINGS),
      directives: [forStretch("# rubocop:disable all", /^rubocop: ?(?:disable|enable)(?![-:\w])/)],
    },
  },
  LANGUAGE,
);
