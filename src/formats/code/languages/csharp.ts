import type { Node } from "@vscode/tree-sitter-wasm";
import { fixed, type Verdict } from "../../../list/meaning";
import { hex, numbered, UNICODE } from "../../escapes";
import { FALLING_CASES } from "../../lines/common-kinds";
import { slashComments } from "../../lines/dialects";
import { C_FAMILY, joinFunction } from "../../lines/idioms";
import { doubled, escaped, fourDigitEscape } from "../../quoting";
import { IMPLICIT_VALUES } from "../../uses";
import { alternatives, enumMembers, IDENTIFIER, imports, KEY_AND_VALUE, keywordArguments } from "../common-patterns";
import { codeFormat } from "../format";
import type { Keying, Language, StatementPattern } from "../language";
import { chainedTargets, children, field, fields, parts, path, typeIs } from "../selectors";
import { PREPROCESSOR } from "./c";

const STRINGS = [
  escaped('"', {
    letters: "abefnrtv",
    numbered: numbered(`x${hex("1,4")}`, UNICODE, "0"),
    unprintable: fourDigitEscape,
  }),
  doubled('@"', '"'),
];

const INITIALISER: Keying = {
  kind: "mapping",
  keyOf(element: Node): Node | undefined {
    const left = element.type === "assignment_expression" ? element.childForFieldName("left") : undefined;
    return (
      (left?.type === "element_binding_expression" && left.namedChildCount === 1 ? left.firstNamedChild : left) ??
      undefined
    );
  },
  contentOf: field("right"),
  bareKey: IDENTIFIER,
  hasVariableKeys: true,
  joiners: [" = "],
  indexesKeys: true,
  around: ["var x = new T {", "\n};"],
};

const variables = path(children("variable_declaration"), children("variable_declarator"), fields("name"));

const verdictOnFields: StatementPattern["verdict"] = (_, block) =>
  block.parent?.type === "struct_declaration"
    ? fixed("The order of a struct's fields is their order in memory.")
    : undefined;

/** Braces in the initialiser of a collection hold the arguments of its `Add`. */
function verdictOnInitialiser({ parent }: Node): Verdict | undefined {
  return parent?.type === "initializer_expression" && parent.parent?.type.endsWith("object_creation_expression")
    ? KEY_AND_VALUE
    : undefined;
}

/** The grammar takes most collection expressions for the index of `a?[i]`. */
function isCollection({ previousSibling, parent }: Node): boolean {
  if (parent?.type === "argument") return true;
  return previousSibling ? previousSibling.type !== "?" : parent?.type !== "assignment_expression";
}

const LANGUAGE: Language = {
  idioms: [...C_FAMILY, joinFunction("string.Join(", /\.(?:Join|Concat|Combine)/)],
  grammar: "c-sharp",
  quotings: STRINGS,
  lists: [
    {
      example: 'var a = new[] { "b", "a" };',
      types: ["initializer_expression"],
      keying: INITIALISER,
      isArrayToo: true,
      verdict: verdictOnInitialiser,
    },
    enumMembers("enum_member_declaration_list", ["enum E {", "\n}"], IMPLICIT_VALUES),
    {
      example: 'string[] a = ["b", "a"];',
      types: ["collection_expression", "element_binding_expression"],
      when: (node) => node.type === "collection_expression" || isCollection(node),
    },
    keywordArguments({
      type: "argument_list",
      around: ["F(", ");"],
      keyOf: field("name"),
      contentOf: (argument) => argument.lastNamedChild,
      joiners: [": "],
    }),
  ],
  namers: {
    fields: {
      variable_declarator: "name",
      property_declaration: "name",
      enum_declaration: "name",
      assignment_expression: "left",
    },
    wrappers: [
      "array_creation_expression",
      "implicit_array_creation_expression",
      "object_creation_expression",
      "implicit_object_creation_expression",
      "arrow_expression_clause",
    ],
  },
  spread: /^\.\./,
  isKeyed: typeIs("assignment_expression"),
  cases: [
    {
      example: "switch (x) {\ncase 2: break;\ncase 1: break;\n}",
      label: "switch",
      types: ["switch_section"],
      fallsThrough: true,
    },
    {
      example: "var y = x switch {\n2 => 1,\n1 => 2,\n};",
      label: "switch",
      types: ["switch_expression_arm"],
      constant: /(?:\w+\.)+\w+/,
    },
  ],
  siblings: [alternatives("var y = x is 2 or 1;", ["or_pattern"], { separator: " or" })],
  statements: [
    // Global ones have to come before the others.
    imports("using System.IO;", ["using_directive"], (node) => parts(node).slice(-1), {
      pinned: /^global\s/,
      complete: (name) => `using ${name};`,
    }),
    {
      example: "class A { int size; }",
      kind: "field",
      types: ["field_declaration", "event_field_declaration"],
      targets: variables,
      verdict: verdictOnFields,
    },
    {
      example: "class A { int Size { get; } }",
      kind: "field",
      types: ["property_declaration"],
      targets: fields("name"),
      verdict: verdictOnFields,
    },
    {
      example: "class A { void F() {} }",
      kind: "function",
      types: ["method_declaration"],
      targets: fields("name"),
      isHoisted: true,
    },
    { example: "int size = 1;", kind: "variable", types: ["local_declaration_statement"], targets: variables },
    { example: "size = 1;", kind: "variable", types: ["assignment_expression"], targets: chainedTargets },
  ],
  blocks: ["compilation_unit", "block", "declaration_list"],
  statementWrappers: ["expression_statement", "global_statement"],
  functions: [
    "method_declaration",
    "constructor_declaration",
    "lambda_expression",
    "local_function_statement",
    "accessor_declaration",
  ],
  strings: ["verbatim_string_literal", "raw_string_literal", "interpolated_string_expression"],
  texts: ["string_literal_content", "raw_string_content"],
  declaresFirst: true,
  // The grammar misses an index in an empty collection expression.
  isFalseError: (node) => node.type === "element_binding_expression" && parts(node).every(({ text }) => text === ""),
  preprocessor: PREPROCESSOR,
};

export const CSHARP = codeFormat(
  {
    languageIds: "csharp",
    arrayLiteral: { open: "new[] { ", close: " }" },
    fileNames: /\.cs$/,
    dialect: { ...slashComments(STRINGS), lineKinds: FALLING_CASES },
  },
  LANGUAGE,
);
