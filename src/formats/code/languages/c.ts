import { hex, numbered, OCTAL, octalEscape, UNICODE } from "../../escapes";
import { slashComments } from "../../lines/dialects";
import { escaped, verbatim, type Escapes } from "../../quoting";
import { codeFormat, typeIs, type Language } from "../language";

const ESCAPES: Escapes = {
  letters: "abefnrtv",
  numbered: numbered(`x${hex("1,")}`, UNICODE, OCTAL),
  numbersAreBytes: true,
  joinsLines: true,
  // Two question marks may begin a trigraph.
  special: /\?(?<=\?\?)(?=[=/'()!<>-])/,
  unprintable: octalEscape,
};
export const C_STRINGS = [
  ...["", "L", "u8", "u", "U"].map((prefix) => escaped(`${prefix}"`, ESCAPES, '"')),
  verbatim('R"(', ')"'),
];

const LANGUAGE: Language = {
  grammar: "cpp",
  lists: { initializer_list: {} },
  quotings: C_STRINGS,
  names: {
    init_declarator: "declarator",
    field_declaration: "declarator",
    assignment_expression: "left",
    initializer_pair: "designator",
  },
  wrappers: "compound_literal_expression argument_list",
  spread: /\.\.\.$/,
  sentinel:
    /^(?:\{\s*)?(?:\([\w\s*]+\)\s*)?(?:NULL|nullptr|nil|0)(?:\s*,\s*(?:NULL|nullptr|0))*(?:[\s,]*\})?$|^\{\s*\}$/,
  isKeyed: typeIs("initializer_pair"),
  hasPreprocessor: true,
};

export const C = codeFormat(
  { languageIds: "c cpp", fileNames: /\.(?:[ch]|cc|hh|[ch]pp|[ch]xx)$/, dialect: slashComments(C_STRINGS) },
  LANGUAGE,
);
