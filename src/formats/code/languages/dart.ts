import type { Node } from "@vscode/tree-sitter-wasm";
import { BRACED, bracedEscape, hex, numbered } from "../../escapes";
import { SQUARE_BRACKETS } from "../../format";
import { FALLING_CASES } from "../../lines/common-kinds";
import { slashComments } from "../../lines/dialects";
import { AT_DECORATOR, C_FAMILY, joinFunction, joinMethod } from "../../lines/idioms";
import { escaped, type Escapes } from "../../quoting";
import { UNWRITTEN_NUMBERS } from "../../uses";
import { enumMembers, imports, keywordArguments, NO_BARE_KEYS, unordered } from "../common-patterns";
import { codeFormat } from "../format";
import type { Language, Selector } from "../language";
import { children, descendants, either, field, fields, firstPart, itself, parts, path, shortText } from "../selectors";

const ESCAPES: Escapes = {
  letters: "bfnrtv",
  numbered: numbered(`x${hex("2")}`, `u${hex("4")}`, BRACED),
  special: /\$/,
  unprintable: bracedEscape,
};
const STRINGS = [escaped("'", ESCAPES), escaped('"', ESCAPES)];

const VARIABLE_LISTS = ["static_final_declaration_list", "initialized_identifier_list"];
const variables = path(either(children(...VARIABLE_LISTS), itself), parts, firstPart);
const uri: Selector = (node) => descendants("uri")(node).slice(0, 1);
const beginsWith =
  (keyword: string) =>
  (node: Node): boolean =>
    node.text.startsWith(keyword);

const LANGUAGE: Language = {
  idioms: [...C_FAMILY, AT_DECORATOR, joinMethod('.join(" ")', /\.join\b/), joinFunction("path.joinAll(", /\bjoinAll/)],
  grammar: "dart",
  quotings: STRINGS,
  lists: [
    { example: "var a = ['b', 'a'];", types: ["list_literal"] },
    {
      example: "var a = {'b': 1, 'a': 2};",
      types: ["set_or_map_literal"],
      // Empty braces are a map, unless one type stands before them.
      when: (node) =>
        children("pair")(node).length > 0 || /^(?:const\s*)?(?:<[^]*,[^]*>)?\{\s*\}$/.test(shortText(node)),
      isNamedLast: (map) => !map.children.some((child) => child?.type === ","),
      keying: {
        kind: "mapping",
        keyOf: field("key"),
        contentOf: field("value"),
        bareKey: NO_BARE_KEYS,
        hasVariableKeys: true,
        joiners: [": "],
        around: ["var x = {", "\n};"],
      },
    },
    { example: "var a = {'b', 'a'};", types: ["set_or_map_literal"], fewest: 1 },
    keywordArguments({
      type: "arguments",
      around: ["var x = f(", ");"],
      keyOf: (argument) => path(children("label"), firstPart)(argument)[0],
      // The grammar has no node for a value of several tokens.
      contentOf: (argument) => (argument.namedChildCount === 2 ? argument.lastNamedChild : null),
      joiners: [": "],
    }),
    {
      ...enumMembers("enum_body", ["enum E {", "\n}"], UNWRITTEN_NUMBERS, { needsArguments: true }),
      stem: () => undefined,
      endsBefore: ";",
      empty: null,
    },
  ],
  spread: /^(?:\.\.\.|(?:if|for)\s*\()/,
  cases: [
    {
      example: "void f() { switch (x) {\ncase 2: break;\ncase 1: break;\n} }",
      label: "switch",
      types: ["switch_statement_case", "switch_statement_default"],
      fallsThrough: true,
    },
    { example: "var y = switch (x) {\n2 => 1,\n1 => 2,\n};", label: "switch", types: ["switch_expression_case"] },
  ],
  siblings: [unordered("implements", "class A implements C, B {}", ["interfaces"])],
  statements: [
    imports("import 'a.dart';", ["import_or_export"], uri, { when: beginsWith("import") }),
    { example: "export 'a.dart';", kind: "export", types: ["import_or_export"], name: uri, isHoisted: true },
    { example: "part 'a.dart';", kind: "module", types: ["part_directive"], name: uri, isHoisted: true },
    { example: "const size = 1;", kind: "variable", types: VARIABLE_LISTS, targets: variables, isUnique: true },
    {
      example: "class A { int size = 1; }",
      kind: "field",
      types: ["declaration"],
      when: (node) => children(...VARIABLE_LISTS)(node).length > 0,
      targets: variables,
      isUnique: true,
    },
    {
      example: "void f() { var size = 1; }",
      kind: "variable",
      types: ["local_variable_declaration"],
      targets: path(firstPart, fields("name")),
    },
    { example: "void f() { size = 1; }", kind: "variable", types: ["assignment_expression"], targets: fields("left") },
    {
      example: "void f() {}",
      kind: "function",
      types: ["function_signature", "method_signature"],
      targets: either(fields("name"), path(firstPart, fields("name"))),
      isHoisted: true,
    },
  ],
  blocks: ["program", "class_body", "block"],
  statementWrappers: ["expression_statement"],
  // At the top of a file, the grammar has no node for a whole declaration.
  leaders: [
    "annotation",
    "const_builtin",
    "final_builtin",
    "inferred_type",
    "late",
    "type_identifier",
    "type_arguments",
    "nullable_type",
  ],
  trailers: ["function_body"],
  bodies: ["block", "function_expression_body"],
  strings: ["string_literal"],
  isJoinedString: (node) => node.type === "string_literal" && !/^r?(?:'{3}|"{3})/.test(node.text),
  declaresFirst: true,
};

export const DART = codeFormat(
  {
    languageIds: "dart",
    arrayLiteral: SQUARE_BRACKETS,
    fileNames: /\.dart$/,
    dialect: { ...slashComments(STRINGS), lineKinds: FALLING_CASES, spread: /^\.\.\./ },
    meansLines: "failing a list",
  },
  LANGUAGE,
);
