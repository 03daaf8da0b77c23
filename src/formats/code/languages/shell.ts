import { hex, numbered, OCTAL, octalEscape } from "../../escapes";
import { hashComments } from "../../lines/dialects";
import { bare, escaped, verbatim } from "../../quoting";
import { codeFormat } from "../format";
import { type Language } from "../language";

const STRINGS = [
  bare(/^[\p{L}\p{N}_@%+:,./-][\p{L}\p{N}_@%+=:,./-]*$/u),
  verbatim("'"),
  escaped('"', { literal: "$`", special: /[$`]/, joinsLines: true }),
  escaped(
    "$'",
    {
      letters: "abefnrtv",
      numbered: numbered(`x${hex("1,2")}`, `u${hex("1,4")}`, OCTAL),
      numbersAreBytes: true,
      literal: '"?',
      opaque: /[cEU]/,
      unprintable: octalEscape,
    },
    "'",
  ),
];

const LANGUAGE: Language = {
  statements: {
    blocks: "program compound_statement do_group",
    imports: "",
    declarations: "variable_assignment declaration_command function_definition",
    functions: "function_definition",
    strings: "string raw_string heredoc_body",
  },
  grammar: "bash",
  lists: { array: { separator: "" } },
  quotings: STRINGS,
  names: { variable_assignment: "name" },
  wrappers: "",
  spread: /^"?\$(?:[@*]|\{(?:\w+\[[@*]\]|[@*]))/,
  isKeyed: (element) => /^\[[^\]]*\]\+?=/.test(element.text),
};

export const SHELL = codeFormat(
  {
    languageIds: "shellscript",
    fileNames: /\.(?:sh|bash)$|^\.bashrc$/,
    dialect: { ...hashComments(STRINGS.slice(1)), continues: true },
  },
  LANGUAGE,
);
