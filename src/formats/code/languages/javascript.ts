import type { Node } from "@vscode/tree-sitter-wasm";
import { BRACED, hex, numbered } from "../../escapes";
import { slashComments } from "../../lines/dialects";
import { escaped, fourDigitEscape, type Escapes } from "../../quoting";
import { codeFormat } from "../format";
import {
  enumKind,
  field,
  IDENTIFIER,
  NAMES,
  plainNumber,
  type Keying,
  type Language,
  type NodeKind,
} from "../language";

const ESCAPES: Escapes = {
  letters: "bfnrtv",
  numbered: numbered(`x${hex("2")}`, `u${hex("4")}`, BRACED, "[0-3][0-7]{0,2}|[4-7][0-7]?"),
  joinsLines: true,
  unprintable: fourDigitEscape,
};
const STRINGS = [escaped('"', ESCAPES), escaped("'", ESCAPES), escaped("`", { ...ESCAPES, special: /\$\{/ })];

/** A computed key, a spread and a signature without a name have none. */
function keyOf(element: Node): Node | null {
  const key =
    element.type === "shorthand_property_identifier"
      ? element
      : (element.childForFieldName("key") ?? element.childForFieldName("name"));
  return key?.type === "computed_property_name" || element.type === "index_signature" ? null : key;
}

const OBJECT: Keying = {
  kind: "mapping",
  keyOf,
  valueOf: field("value"),
  bareKey: IDENTIFIER,
  joiner: ": ",
  around: ["x = {", "\n}"],
  comparedKey: ({ flags, value }) => (flags ? plainNumber(value) : undefined),
};
const TYPE: NodeKind = {
  separator: ";",
  keying: {
    ...OBJECT,
    kind: "members",
    valueOf: (member) => member.childForFieldName("type")?.firstNamedChild ?? null,
    around: ["interface I {", "\n}"],
    repeats: "both",
  },
};
const TAG: NodeKind = {
  separator: "",
  when: (tag) => tag.childForFieldName("attribute") !== null,
  keying: {
    kind: "attributes",
    keyOf: (attribute) => (attribute.type === "jsx_attribute" ? attribute.firstNamedChild : null),
    valueOf: (attribute) => attribute.namedChild(1),
    bareKey: /^[\p{L}_$][\p{L}\p{N}_$:-]*$/u,
    joiner: "=",
    around: ["<a ", " />"],
  },
};

const LANGUAGE: Language = {
  statements: {
    blocks: "program statement_block class_body switch_case switch_default",
    imports: "import_statement",
    declarations:
      "lexical_declaration variable_declaration function_declaration generator_function_declaration function_signature class_declaration abstract_class_declaration interface_declaration type_alias_declaration enum_declaration assignment_expression field_definition public_field_definition method_definition",
    functions:
      "function_declaration function_expression generator_function generator_function_declaration arrow_function method_definition",
    strings: "template_string string jsx_text",
    pinned: /^import\s*["']/,
  },
  grammar: "javascript",
  lists: {
    array: {},
    object: { keying: OBJECT },
    object_type: TYPE,
    interface_body: TYPE,
    enum_body: { keying: { ...enumKind("enum E {").keying!, takesQuotedKeys: true } },
    jsx_opening_element: TAG,
    jsx_self_closing_element: TAG,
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
    interface_declaration: "name",
    enum_declaration: "name",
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
