import type { Node } from "@vscode/tree-sitter-wasm";
import { hex, numbered, UNICODE } from "../../escapes";
import { slashComments } from "../../lines/dialects";
import { doubled, escaped, fourDigitEscape } from "../../quoting";
import { codeFormat } from "../format";
import { enumKind, field, IDENTIFIER, typeIs, type Keying, type Language } from "../language";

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
  valueOf: field("right"),
  bareKey: IDENTIFIER,
  hasVariableKeys: true,
  joiner: " = ",
  around: ["var x = new T {", "\n};"],
};

const LANGUAGE: Language = {
  statements: {
    blocks: "compilation_unit block declaration_list",
    imports: "using_directive",
    declarations:
      "field_declaration property_declaration event_field_declaration method_declaration local_declaration_statement assignment_expression",
    functions:
      "method_declaration constructor_declaration lambda_expression local_function_statement accessor_declaration",
    strings: "verbatim_string_literal raw_string_literal interpolated_string_expression",
    // These have to come before the others.
    pinned: /^global\s/,
    orderFault: (block) =>
      block.parent?.type === "struct_declaration"
        ? "The order of a struct's fields is their order in memory."
        : undefined,
  },
  // The grammar misses an index in an empty collection expression.
  isFalseError: (node) =>
    node.type === "element_binding_expression" &&
    node.namedChildren.every((child) => child?.type === "comment" || child?.text === ""),
  grammar: "c-sharp",
  lists: {
    initializer_expression: { keying: INITIALISER, isArrayToo: true },
    enum_member_declaration_list: enumKind("enum E {"),
    collection_expression: {},
    // The grammar takes most collection expressions for the index of `a?[i]`.
    element_binding_expression: {
      when: (node) =>
        !["?", undefined].includes(node.previousSibling?.type) ||
        node.parent?.type === "argument" ||
        (node.previousSibling === null && node.parent?.type !== "assignment_expression"),
    },
  },
  quotings: STRINGS,
  names: {
    variable_declarator: "name",
    property_declaration: "name",
    enum_declaration: "name",
    assignment_expression: "left",
  },
  wrappers:
    "array_creation_expression implicit_array_creation_expression object_creation_expression implicit_object_creation_expression arrow_expression_clause",
  spread: /^\.\./,
  isKeyed: typeIs("assignment_expression"),
  hasPreprocessor: true,
};

export const CSHARP = codeFormat(
  { languageIds: "csharp", fileNames: /\.cs$/, dialect: slashComments(STRINGS) },
  LANGUAGE,
);
