import { hex, numbered, UNICODE } from "../../escapes";
import { slashComments } from "../../lines/dialects";
import { doubled, escaped, fourDigitEscape } from "../../quoting";
import { codeFormat, typeIs, type Language } from "../language";

const STRINGS = [
  escaped('"', {
    letters: "abefnrtv",
    numbered: numbered(`x${hex("1,4")}`, UNICODE, "0"),
    unprintable: fourDigitEscape,
  }),
  doubled('@"', '"'),
];

const LANGUAGE: Language = {
  grammar: "c-sharp",
  lists: {
    initializer_expression: {},
    collection_expression: {},
    // The grammar takes most collection expressions for the index of `a?[i]`.
    element_binding_expression: {
      when: (node) => !["?", undefined].includes(node.previousSibling?.type) || node.parent?.type === "argument",
    },
  },
  quotings: STRINGS,
  names: { variable_declarator: "name", property_declaration: "name", assignment_expression: "left" },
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
