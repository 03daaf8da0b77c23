import type { Node } from "@vscode/tree-sitter-wasm";
import { hex, numbered, OCTAL } from "../../escapes";
import { FALLING_CASES } from "../../lines/common-kinds";
import { slashComments } from "../../lines/dialects";
import { AT_DECORATOR, C_FAMILY, joinFunction } from "../../lines/idioms";
import { escaped, fourDigitEscape } from "../../quoting";
import { UNWRITTEN_NUMBERS } from "../../uses";
import { alternatives, enumMembers, imports, keywordArguments, unordered } from "../common-patterns";
import { codeFormat } from "../format";
import type { Language } from "../language";
import { chainedTargets, field, fields, parts, path } from "../selectors";
import { restIsLast } from "../signatures";

const STRINGS = [
  escaped('"', { letters: "bfnrst", numbered: numbered(`u${hex("4")}`, OCTAL), unprintable: fourDigitEscape }),
];

const variables = path(fields("declarator"), fields("name"));

const LANGUAGE: Language = {
  idioms: [...C_FAMILY, AT_DECORATOR, joinFunction("String.join(", /\.join/)],
  grammar: "java",
  quotings: STRINGS,
  lists: [
    {
      ...enumMembers("enum_body", ["enum E {", "\n}"], UNWRITTEN_NUMBERS, { needsArguments: true }),
      endsBefore: "enum_body_declarations",
    },
    { example: 'String[] a = {"b", "a"};', types: ["array_initializer", "element_value_array_initializer"] },
    { example: 'var a = List.of("b", "a");', types: ["argument_list"], when: isListCall },
    keywordArguments({
      type: "annotation_argument_list",
      around: ["@A(", ") class B {}"],
      keyOf: field("key"),
      contentOf: field("value"),
      joiners: [" = "],
    }),
  ],
  namers: {
    fields: {
      variable_declarator: "name",
      assignment_expression: "left",
      element_value_pair: "key",
      enum_declaration: "name",
    },
    wrappers: ["array_creation_expression", "method_invocation", "argument_list", "object_creation_expression"],
  },
  signatures: { formal_parameters: restIsLast(/\.\.\.\s*\w+$/) },
  cases: [
    {
      example: "switch (x) {\ncase 2: break;\ncase 1: break;\n}",
      label: "switch",
      types: ["switch_block_statement_group"],
      fallsThrough: true,
    },
    { example: "switch (x) {\ncase 2 -> f();\ncase 1 -> g();\n}", label: "switch", types: ["switch_rule"] },
  ],
  siblings: [
    unordered("throws", "class A { void f() throws C, B {} }", ["throws"]),
    unordered("implements", "class A implements C, B {}", ["type_list"]),
    alternatives("try {} catch (C | B e) {}", ["catch_type"], { isChain: false, isDivided: true, fewest: 1 }),
  ],
  statements: [
    // A class without a package cannot be imported.
    imports("import java.io.File;", ["import_declaration"], parts, {
      complete: (name) => (name.includes(".") ? `import ${name};` : undefined),
    }),
    {
      example: "class A { int size; }",
      kind: "field",
      types: ["field_declaration", "constant_declaration"],
      targets: variables,
      isUnique: true,
    },
    {
      example: "class A { void f() {} }",
      kind: "function",
      types: ["method_declaration"],
      targets: fields("name"),
      isHoisted: true,
    },
    {
      example: "int size = 1;",
      kind: "variable",
      types: ["local_variable_declaration"],
      targets: variables,
      isUnique: true,
    },
    { example: "size = 1;", kind: "variable", types: ["assignment_expression"], targets: chainedTargets },
  ],
  blocks: ["program", "block", "class_body", "interface_body", "constructor_body", "enum_body_declarations"],
  statementWrappers: ["expression_statement"],
  functions: ["method_declaration", "constructor_declaration", "lambda_expression"],
  strings: ["string_literal"],
  texts: ["string_fragment"],
  declaresFirst: true,
};

export const JAVA = codeFormat(
  {
    languageIds: "java",
    arrayLiteral: { open: "List.of(", close: ")" },
    fileNames: /\.java$/,
    dialect: { ...slashComments(STRINGS), lineKinds: FALLING_CASES },
  },
  LANGUAGE,
);

function isListCall(node: Node): boolean {
  const call = node.parent;
  const owner = call?.childForFieldName("object");
  if (call?.type !== "method_invocation" || !owner || owner.type === "method_invocation") return false;
  const callee = `${owner.text}.${call.childForFieldName("name")?.text}`;
  return /(?:^|\.)(?:(?:Immutable)?(?:List|Set)\.of|Stream\.of|Arrays\.asList)$/.test(callee);
}
