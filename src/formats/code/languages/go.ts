import { hex, numbered, OCTAL, UNICODE } from "../../escapes";
import { slashComments } from "../../lines/dialects";
import { escaped, fourDigitEscape, verbatim, type Escapes } from "../../quoting";
import { codeFormat, typeIs, type Language } from "../language";

const ESCAPES: Escapes = {
  letters: "abfnrtv",
  numbered: numbered(`x${hex("2")}`, UNICODE, OCTAL),
  numbersAreBytes: true,
  unprintable: fourDigitEscape,
};
const STRINGS = [escaped('"', ESCAPES), verbatim("`")];

const LANGUAGE: Language = {
  grammar: "go",
  lists: { literal_value: {} },
  quotings: STRINGS,
  names: { var_spec: "name", short_var_declaration: "left", assignment_statement: "left", keyed_element: "key" },
  wrappers: "composite_literal expression_list literal_element unary_expression",
  isKeyed: typeIs("keyed_element"),
  separatesBeforeBreak: true,
};

export const GO = codeFormat({ languageIds: "go", fileNames: /\.go$/, dialect: slashComments(STRINGS) }, LANGUAGE);
