import type { Node } from "@vscode/tree-sitter-wasm";
import { hex, numbered, OCTAL, UNICODE } from "../../escapes";
import { slashComments } from "../../lines/dialects";
import { escaped, fourDigitEscape, verbatim, type Escapes } from "../../quoting";
import { IMPLICIT_VALUES } from "../../uses";
import { codeFormat } from "../format";
import { field, IDENTIFIER, typeIs, type Keying, type Language } from "../language";

const ESCAPES: Escapes = {
  letters: "abfnrtv",
  numbered: numbered(`x${hex("2")}`, UNICODE, OCTAL),
  numbersAreBytes: true,
  unprintable: fourDigitEscape,
};
const STRINGS = [escaped('"', ESCAPES), verbatim("`")];

const KEYED: Keying = {
  kind: "mapping",
  keyOf: (element) => element.childForFieldName("key") ?? undefined,
  valueOf: field("value"),
  bareKey: IDENTIFIER,
  hasVariableKeys: true,
  joiner: ": ",
  around: ["package p\nvar x = T{", "}\n"],
};

/** The type of a literal as it is written, on the literal itself or on the slice, array or map that holds it. */
function typeOf(literal: Node): Node | null {
  const { parent } = literal;
  if (parent?.type !== "literal_element") return parent?.childForFieldName("type") ?? null;
  const holder = parent.parent?.type === "keyed_element" ? parent.parent.parent : parent.parent;
  const whole = holder && typeOf(holder);
  const part = whole?.childForFieldName("element") ?? whole?.childForFieldName("value") ?? null;
  return part?.type === "pointer_type" ? part.firstNamedChild : part;
}

const LANGUAGE: Language = {
  statements: {
    blocks: "source_file statement_list import_spec_list var_spec_list const_declaration",
    imports: "import_declaration import_spec",
    declarations:
      "var_declaration var_spec const_declaration const_spec type_declaration function_declaration method_declaration short_var_declaration assignment_statement",
    functions: "function_declaration method_declaration func_literal",
    strings: "raw_string_literal",
    pinned: /^(?:import\s+)?(?:_\s|"C")/,
    orderFault: (block) =>
      block.type === "const_declaration" &&
      (/\biota\b/.test(block.text) ||
        block.namedChildren.some((spec) => spec?.type === "const_spec" && !spec.childForFieldName("value")))
        ? IMPLICIT_VALUES
        : undefined,
  },
  grammar: "go",
  lists: {
    literal_value: {
      keying: KEYED,
      isArrayToo: true,
      holdsFields: (literal) => typeOf(literal)?.type === "struct_type",
    },
  },
  quotings: STRINGS,
  names: { var_spec: "name", short_var_declaration: "left", assignment_statement: "left", keyed_element: "key" },
  wrappers: "composite_literal expression_list literal_element unary_expression",
  isKeyed: typeIs("keyed_element"),
  separatesBeforeBreak: true,
};

export const GO = codeFormat({ languageIds: "go", fileNames: /\.go$/, dialect: slashComments(STRINGS) }, LANGUAGE);
