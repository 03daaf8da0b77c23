import type { Node } from "@vscode/tree-sitter-wasm";
import { BRACED, bracedEscape, hex, MINIMAL, numbered, OCTAL } from "../../escapes";
import { codeDialect } from "../../lines/dialects";
import { escaped } from "../../quoting";
import { codeFormat } from "../format";
import { NO_BARE_KEYS, plainNumber, type Keying, type Language } from "../language";

const STRINGS = [
  escaped("'", MINIMAL),
  escaped('"', {
    letters: "efnrtv",
    numbered: numbered(`x${hex("1,2")}`, BRACED, OCTAL),
    numbersAreBytes: true,
    literal: "$",
    special: /\$(?=[A-Za-z_{]|[^\0-\x7f])|\$(?<=\{\$)/,
    unprintable: bracedEscape,
  }),
];

const hasKey = (element: Node): boolean => element.children.some((child) => child?.type === "=>");
const KEYED: Keying = {
  kind: "mapping",
  keyOf: (element) => (hasKey(element) ? element.firstNamedChild : undefined),
  valueOf: (element) => element.lastNamedChild,
  bareKey: NO_BARE_KEYS,
  hasVariableKeys: true,
  joiner: " => ",
  comparedKey: ({ flags, value }) =>
    flags
      ? /^null$/i.test(value)
        ? ""
        : plainNumber(value.replace(/^true$/i, "1").replace(/^false$/i, "0"))?.replace(/\..*/, "")
      : undefined,
  around: ["<?php $x = [", "\n];"],
};

const LANGUAGE: Language = {
  statements: {
    blocks: "program compound_statement declaration_list enum_declaration_list",
    imports: "namespace_use_declaration use_declaration",
    declarations:
      "const_declaration property_declaration function_definition method_declaration enum_case assignment_expression",
    functions: "function_definition method_declaration anonymous_function arrow_function",
    strings: "string encapsed_string heredoc nowdoc",
  },
  grammar: "php",
  lists: { array_creation_expression: { keying: KEYED, isArrayToo: true } },
  quotings: STRINGS,
  names: {
    assignment_expression: "left",
    const_element: "",
    property_element: "name",
    array_element_initializer: "",
  },
  wrappers: "",
  spread: /^\.\.\./,
  isKeyed: hasKey,
};

export const PHP = codeFormat(
  { languageIds: "php", fileNames: /\.php$/, dialect: codeDialect(["//", "#"], ["/*", "*/"], STRINGS) },
  LANGUAGE,
);
