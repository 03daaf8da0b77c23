import { BRACED, hex, numbered } from "../../escapes";
import { slashComments } from "../../lines/dialects";
import { escaped, fourDigitEscape, type Escapes } from "../../quoting";
import { codeFormat, NAMES, type Language } from "../language";

const ESCAPES: Escapes = {
  letters: "bfnrtv",
  numbered: numbered(`x${hex("2")}`, `u${hex("4")}`, BRACED, "[0-3][0-7]{0,2}|[4-7][0-7]?"),
  joinsLines: true,
  unprintable: fourDigitEscape,
};
const STRINGS = [escaped('"', ESCAPES), escaped("'", ESCAPES), escaped("`", { ...ESCAPES, special: /\$\{/ })];

const LANGUAGE: Language = {
  grammar: "javascript",
  lists: {
    array: {},
    named_imports: NAMES,
    export_clause: NAMES,
    // The grammar misreads `readonly A[] | B` as `readonly (A[] | B)`.
    union_type: {
      separator: " |",
      isBare: true,
      isChain: true,
      empty: null,
      when: (node) => node.parent?.type !== "readonly_type",
    },
  },
  quotings: STRINGS,
  names: {
    variable_declarator: "name",
    assignment_expression: "left",
    pair: "key",
    field_definition: "property",
    public_field_definition: "name",
    property_signature: "name",
    type_alias_declaration: "name",
    jsx_attribute: "",
  },
  wrappers:
    "as_expression satisfies_expression type_assertion parenthesized_expression arguments call_expression new_expression jsx_expression type_annotation",
  spread: /^\.\.\./,
};

const dialect = slashComments(STRINGS);

export const JAVASCRIPT = codeFormat(
  { languageIds: "javascript javascriptreact", fileNames: /\.[cm]?js$|\.jsx$/, dialect },
  LANGUAGE,
);

export const TYPESCRIPT = codeFormat(
  { languageIds: "typescript", fileNames: /\.[cm]?ts$/, dialect },
  { ...LANGUAGE, grammar: "typescript" },
);

export const TSX = codeFormat(
  { languageIds: "typescriptreact", fileNames: /\.tsx$/, dialect },
  { ...LANGUAGE, grammar: "tsx" },
);
