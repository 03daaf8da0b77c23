import type { Node } from "@vscode/tree-sitter-wasm";
import { hex, numbered, OCTAL } from "../../escapes";
import { slashComments } from "../../lines/dialects";
import { escaped, fourDigitEscape } from "../../quoting";
import { codeFormat } from "../format";
import { enumKind, type Language } from "../language";

const STRINGS = [
  escaped('"', { letters: "bfnrst", numbered: numbered(`u${hex("4")}`, OCTAL), unprintable: fourDigitEscape }),
];

const LANGUAGE: Language = {
  statements: {
    blocks: "program block class_body interface_body constructor_body enum_body_declarations",
    imports: "import_declaration",
    declarations:
      "field_declaration constant_declaration local_variable_declaration method_declaration assignment_expression",
    functions: "method_declaration constructor_declaration lambda_expression",
    strings: "string_literal",
  },
  grammar: "java",
  lists: {
    enum_body: enumKind("enum E {"),
    array_initializer: {},
    element_value_array_initializer: {},
    argument_list: { when: isJavaListCall },
  },
  quotings: STRINGS,
  names: {
    variable_declarator: "name",
    assignment_expression: "left",
    element_value_pair: "key",
    enum_declaration: "name",
  },
  wrappers: "array_creation_expression method_invocation argument_list object_creation_expression",
};

export const JAVA = codeFormat(
  { languageIds: "java", fileNames: /\.java$/, dialect: slashComments(STRINGS) },
  LANGUAGE,
);

function isJavaListCall(node: Node): boolean {
  const call = node.parent;
  const owner = call?.childForFieldName("object");
  if (call?.type !== "method_invocation" || !owner || owner.type === "method_invocation") return false;
  const callee = `${owner.text}.${call.childForFieldName("name")?.text}`;
  return /(?:^|\.)(?:(?:Immutable)?(?:List|Set)\.of|Stream\.of|Arrays\.asList)$/.test(callee);
}
