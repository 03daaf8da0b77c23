import type { Node } from "@vscode/tree-sitter-wasm";
import { AFTER_COLON, IN_FIELDS, type Columns } from "../../../list/columns";
import type { Element } from "../../../list/layout-builder";
import type { Verdict } from "../../../list/meaning";
import { hex, numbered, OCTAL, UNICODE } from "../../escapes";
import { slashComments } from "../../lines/dialects";
import { C_FAMILY, joinFunction } from "../../lines/idioms";
import { escaped, fourDigitEscape, verbatim, type Escapes } from "../../quoting";
import { IMPLICIT_VALUES } from "../../uses";
import { areRecords, IDENTIFIER, imports, STRUCT_FIELDS, STRUCT_VALUES, VALUES_OF_TYPE } from "../common-patterns";
import { codeFormat } from "../format";
import type { Keying, Language, StatementPattern } from "../language";
import { children, descendants, field, fields, parts, path, typeIs } from "../selectors";
import { restIsLast } from "../signatures";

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
  contentOf: field("value"),
  bareKey: IDENTIFIER,
  hasVariableKeys: true,
  joiners: [": "],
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

function verdictOnLiteral(literal: Node, items: readonly Element[]): Verdict | undefined {
  const type = typeOf(literal)?.type ?? "";
  if (type === "struct_type") return STRUCT_VALUES;
  return /(?:slice|array|map)_type$/.test(type) || areRecords(items) ? undefined : VALUES_OF_TYPE;
}

const verdictOnConstants: StatementPattern["verdict"] = (_, block) => {
  const isCounted =
    /\biota\b/.test(block.text) || children("const_spec")(block).some((spec) => !spec.childForFieldName("value"));
  return isCounted ? IMPLICIT_VALUES : undefined;
};

/** A constant without a value repeats the one above it, so the first of a group needs its own. */
function firstConstantsWithoutValue(root: Node, text: string): Node[] {
  // Searching the text is much quicker than a walk of the whole tree.
  return Array.from(text.matchAll(/\bconst\s*\(/g)).flatMap(({ index }) => {
    const group = root.namedDescendantForIndex(index, index + "const".length);
    const first = group?.type === "const_declaration" ? children("const_spec")(group)[0] : undefined;
    return first && !first.childForFieldName("value") ? [first] : [];
  });
}

const namesOfSpecs = path(descendants("var_spec", "const_spec", "type_spec", "type_alias"), fields("name"));
const SPECS: Columns = { ...IN_FIELDS, hasCommentColumn: true };

/** This import belongs to the comment above it. */
const PINNED_IMPORT = /^(?:import\s+)?"C"/;

const LANGUAGE: Language = {
  idioms: [...C_FAMILY, joinFunction("strings.Join(", /\.Join/)],
  grammar: "go",
  quotings: STRINGS,
  lists: [
    {
      example: 'var a = []string{"b", "a"}',
      types: ["literal_value"],
      keying: KEYED,
      columns: { ...AFTER_COLON, endAtOutliers: true, hasCommentColumn: true },
      isArrayToo: true,
      verdict: verdictOnLiteral,
    },
    {
      example: 'func f() { switch x { case "b", "a": } }',
      types: ["expression_list"],
      when: (node) => node.namedChildCount > 1 && node.parent?.type === "expression_case",
      hasLabel: true,
      isBare: true,
      fewest: 2,
      empty: null,
    },
  ],
  namers: {
    fields: { var_spec: "name", short_var_declaration: "left", assignment_statement: "left", keyed_element: "key" },
    wrappers: ["composite_literal", "expression_list", "literal_element", "unary_expression"],
  },
  isKeyed: typeIs("keyed_element"),
  separatesBeforeBreak: true,
  signatures: { parameter_list: restIsLast(/^\w*\s*\.\.\./), argument_list: restIsLast(/\.\.\.$/) },
  cases: [
    {
      example: "func f() { switch x {\ncase 2:\ncase 1:\n} }",
      label: "switch",
      types: ["expression_case", "default_case"],
      goesOn: /\bfallthrough$/,
      constant: /\w+(?:\.\w+)?/,
      mayOverlap: ({ parent }) => !parent?.childForFieldName("value"),
    },
  ],
  statements: [
    imports('import (\n"os"\n)', ["import_spec"], fields("path"), {
      pinned: PINNED_IMPORT,
      complete: (name) => `"${name}"`,
    }),
    imports('import "os"', ["import_declaration"], path(children("import_spec"), fields("path")), {
      pinned: PINNED_IMPORT,
      when: (node) => children("import_spec")(node).length > 0,
      complete: (name) => `import "${name}"`,
    }),
    {
      example: "const (\nsize = 1\n)",
      kind: "variable",
      types: ["const_spec"],
      targets: fields("name"),
      verdict: verdictOnConstants,
      columns: SPECS,
    },
    { example: "var (\nsize = 1\n)", kind: "variable", types: ["var_spec"], targets: fields("name"), columns: SPECS },
    {
      example: "type T interface { Size() int }",
      kind: "function",
      types: ["method_elem"],
      targets: fields("name"),
      isHoisted: true,
      isUnique: true,
    },
    {
      example: "var size = 1",
      kind: "variable",
      types: ["var_declaration", "const_declaration"],
      targets: namesOfSpecs,
    },
    {
      example: "func f() { size := 1 }",
      kind: "variable",
      types: ["short_var_declaration", "assignment_statement"],
      targets: path(fields("left"), parts),
    },
    { example: "type Size int", kind: "type", types: ["type_declaration"], targets: namesOfSpecs, isHoisted: true },
    {
      example: "func f() {}",
      kind: "function",
      types: ["function_declaration", "method_declaration"],
      targets: fields("name"),
      isHoisted: true,
    },
    {
      example: "type T struct { size int }",
      kind: "field",
      types: ["field_declaration"],
      // An embedded type has no name.
      when: (node) => node.childForFieldName("name") !== null,
      targets: fields("name"),
      isUnique: true,
      verdict: () => STRUCT_FIELDS,
      columns: SPECS,
    },
  ],
  blocks: [
    "source_file",
    "statement_list",
    "import_spec_list",
    "var_spec_list",
    "const_declaration",
    "field_declaration_list",
    "interface_type",
  ],
  statementWrappers: ["expression_statement"],
  functions: ["function_declaration", "method_declaration", "func_literal"],
  strings: ["raw_string_literal"],
  texts: ["interpreted_string_literal_content", "raw_string_literal_content"],
  declaresFirst: true,
  unreportedErrors: firstConstantsWithoutValue,
};

export const GO = codeFormat(
  {
    languageIds: "go",
    arrayLiteral: { open: "[]string{", close: "}", openNumbers: (areWhole) => (areWhole ? "[]int{" : "[]float64{") },
    fileNames: /\.go$/,
    dialect: slashComments(STRINGS),
  },
  LANGUAGE,
);
