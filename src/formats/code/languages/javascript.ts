import type { Node } from "@vscode/tree-sitter-wasm";
import { FREE, OPEN, pinningTies, type Tie, type Verdict } from "../../../list/meaning";
import { BRACED, hex, numbered } from "../../escapes";
import { SQUARE_BRACKETS } from "../../format";
import { FALLING_CASES } from "../../lines/common-kinds";
import { slashComments, type Dialect } from "../../lines/dialects";
import { forNextLine, forStretch } from "../../lines/directives";
import { AT_DECORATOR, C_FAMILY, joinFunction, joinMethod } from "../../lines/idioms";
import { escaped, fourDigitEscape, type Escapes } from "../../quoting";
import { dependencyTies, IMPLICIT_VALUES, readsOf, type Uses } from "../../uses";
import { findClasses } from "../../words/classes";
import { enumMembers, IDENTIFIER, importedNames, imports, plainNumber, unordered } from "../common-patterns";
import { codeFormat } from "../format";
import type { Keying, Language, ListPattern, StatementPattern } from "../language";
import { chainedTargets, children, either, field, fields, parts, path, shortText, typeIs } from "../selectors";
import { restIsLast } from "../signatures";

const ESCAPES: Escapes = {
  letters: "bfnrtv",
  numbered: numbered(`x${hex("2")}`, `u${hex("4")}`, BRACED, "[0-3][0-7]{0,2}|[4-7][0-7]?"),
  joinsLines: true,
  unprintable: fourDigitEscape,
};
const STRINGS = [escaped('"', ESCAPES), escaped("'", ESCAPES), escaped("`", { ...ESCAPES, special: /\$\{/ })];

/** A spread and a signature without a name have none. */
function keyOf(element: Node): Node | null {
  const key =
    element.type === "shorthand_property_identifier"
      ? element
      : (element.childForFieldName("key") ?? element.childForFieldName("name"));
  return element.type === "index_signature" ? null : key;
}

const OBJECT: Keying = {
  kind: "mapping",
  keyOf,
  contentOf: field("value"),
  bareKey: IDENTIFIER,
  joiners: [": "],
  around: ["x = {", "\n}"],
  computedKey: /^\[/,
  comparedKey: ({ flags, value }) => (flags ? plainNumber(value) : undefined),
  // A getter and a setter.
  mayShareKey: /^[gs]et\s+[^\s:(]/,
};

const DESTRUCTURING: Keying = {
  ...OBJECT,
  kind: "members",
  keyOf: (element) =>
    element.type === "object_assignment_pattern"
      ? element.childForFieldName("left")
      : element.childCount === 0
        ? element
        : keyOf(element),
  contentOf: (element) => element.childForFieldName("value") ?? element.childForFieldName("right"),
  repeats: "both",
  last: /^\.\.\./,
  blank: "alone",
  around: ["const {", "\n} = x"],
};

const ATTRIBUTES: Keying = {
  kind: "attributes",
  keyOf: (attribute) => (attribute.type === "jsx_attribute" ? attribute.firstNamedChild : null),
  contentOf: (attribute) => attribute.namedChild(1),
  bareKey: /^[\p{L}_$][\p{L}\p{N}_$:-]*$/u,
  hasOnlyNames: true,
  joiners: ["="],
  around: ["<a ", " />"],
};

/** A function that is handed nothing but handlers may try them in their order. */
function verdictOnObject(object: Node): Verdict {
  const isHandler = (member: Node): boolean =>
    /function|method/.test((member.childForFieldName("value") ?? member).type);
  return object.parent?.type === "arguments" && parts(object).every(isHandler) ? OPEN : FREE;
}

function tiesOfAtRules(members: readonly string[]): Tie[] {
  const isAtRule = (at: number): boolean => /^\[?["'`]@(?:media|supports|container|layer)\b/.test(members[at]!);
  return pinningTies(members.length, isAtRule, "An at-rule overrides what stands above it.");
}

/** The uses of `key: name = default`. */
function usesOfBinding(member: string): Uses {
  const [, bound = "", fallback = ""] = /^(?:[^:={[]*:)?([^=]*)([^]*)$/.exec(member) ?? [];
  return { writes: readsOf(bound), reads: readsOf(fallback.replace(/"[^"]*"|'[^']*'/g, "")) };
}

const LISTS: readonly ListPattern[] = [
  { example: 'a = ["b", "a"]', types: ["array"] },
  { example: "a = { b: 1, a: 2 }", types: ["object"], keying: OBJECT, verdict: verdictOnObject, ties: tiesOfAtRules },
  {
    example: "const { b, a = b, ...rest } = box",
    types: ["object_pattern"],
    stem: () => undefined,
    keying: DESTRUCTURING,
    ties: (members) => dependencyTies(members.map(usesOfBinding)),
  },
  importedNames('import { b, a } from "x"', "named_imports", "export_clause"),
];

const TAGS: ListPattern = {
  example: '<a b="" a="" />',
  types: ["jsx_opening_element", "jsx_self_closing_element"],
  when: (tag) => tag.childForFieldName("attribute") !== null,
  stem: (tag) => `${tag.childForFieldName("name")?.text}/@`,
  keying: ATTRIBUTES,
  separator: "",
  startsAt: typeIs("jsx_attribute", "jsx_expression"),
  fewest: 1,
};

const TYPES: readonly ListPattern[] = [
  {
    example: "interface I { b: string; a: string }",
    types: ["object_type", "interface_body"],
    separators: [";", ",", "\n"],
    keying: {
      ...OBJECT,
      kind: "members",
      contentOf: (member) => member.childForFieldName("type")?.firstNamedChild ?? null,
      around: ["interface I {", "\n}"],
      repeats: "both",
    },
  },
  enumMembers("enum_body", ["enum E {", "\n}"], IMPLICIT_VALUES, { hasOnlyNames: false }),
  {
    example: 'type T = "b" | "a"',
    types: ["union_type"],
    // The grammar misreads `readonly A[] | B` as `readonly (A[] | B)`.
    when: (node) => node.parent?.type !== "readonly_type",
    separator: " |",
    isBare: true,
    isChain: true,
    fewest: 2,
    empty: null,
  },
];

const TYPED_SIBLINGS = [unordered("implements", "class A implements C, B {}", ["implements_clause"])];

const variables = path(children("variable_declarator"), fields("name"));
const requiredModule = path(
  children("variable_declarator"),
  fields("value"),
  (call) => (/^require\(["'][^"']*["']\)$/.test(shortText(call)) ? fields("arguments")(call) : []),
  parts,
);

const STATEMENTS: readonly StatementPattern[] = [
  // One without names only runs code.
  imports('import a from "a"', ["import_statement"], fields("source"), { pinned: /^import\s*["']/ }),
  imports('const a = require("a")', ["lexical_declaration", "variable_declaration"], requiredModule, {
    when: (node) => node.namedChildCount === 1 && requiredModule(node).length === 1,
    targets: variables,
  }),
  {
    example: 'export * from "a"',
    kind: "export",
    topic: "exports",
    listName: "exports",
    types: ["export_statement"],
    when: (node) => node.childForFieldName("source") !== null,
    name: fields("source"),
    isHoisted: true,
  },
  { example: "const size = 1", kind: "variable", types: ["lexical_declaration"], targets: variables, isUnique: true },
  { example: "var size = 1", kind: "variable", types: ["variable_declaration"], targets: variables },
  { example: "size = 1", kind: "variable", types: ["assignment_expression"], targets: chainedTargets },
  {
    example: "function f() {}",
    kind: "function",
    types: ["function_declaration", "generator_function_declaration", "function_signature", "method_definition"],
    targets: fields("name"),
    isHoisted: true,
  },
  {
    example: "class A {}",
    kind: "type",
    types: ["class_declaration", "abstract_class_declaration", "enum_declaration"],
    targets: fields("name"),
  },
  {
    example: "class A { size = 1 }",
    kind: "field",
    types: ["field_definition", "public_field_definition"],
    targets: either(fields("name"), fields("property")),
    owner: "this",
  },
];

const LANGUAGE: Language = {
  idioms: [...C_FAMILY, AT_DECORATOR, joinMethod('.join(" ")', /\??\.join\b/), joinFunction("path.join(", /\bjoin/)],
  grammar: "javascript",
  quotings: STRINGS,
  lists: [...LISTS, TAGS],
  namers: {
    fields: {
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
    wrappers: [
      "as_expression",
      "satisfies_expression",
      "type_assertion",
      "parenthesized_expression",
      "arguments",
      "call_expression",
      "new_expression",
      "jsx_expression",
      "type_annotation",
    ],
    innerFields: ["property"],
  },
  spread: /^\.\.\./,
  signatures: { formal_parameters: restIsLast(/^\.\.\./) },
  cases: [
    {
      example: "switch (x) {\ncase 2: break;\ncase 1: break;\n}",
      label: "switch",
      types: ["switch_case", "switch_default"],
      fallsThrough: true,
      mayOverlap: ({ parent }) => shortText(parent?.previousNamedSibling) === "(true)",
    },
  ],
  statements: STATEMENTS,
  blocks: ["program", "statement_block", "class_body", "switch_case", "switch_default"],
  statementWrappers: ["expression_statement", "export_statement"],
  leaders: ["decorator"],
  functions: [
    "function_declaration",
    "function_expression",
    "generator_function",
    "generator_function_declaration",
    "arrow_function",
    "method_definition",
  ],
  strings: ["template_string", "string", "jsx_text"],
  texts: ["string_fragment"],
};

const TYPED_STATEMENTS: readonly StatementPattern[] = [
  ...STATEMENTS,
  {
    example: "type Size = number",
    kind: "type",
    types: ["interface_declaration", "type_alias_declaration"],
    targets: fields("name"),
    isHoisted: true,
  },
];

const dialect: Dialect = {
  ...slashComments(STRINGS),
  lineKinds: FALLING_CASES,
  spread: LANGUAGE.spread,
  directives: [
    forStretch("// tslint:disable", /^tslint: ?(?:disable|enable)(?![-\w])/),
    forNextLine("// @ts-expect-error", /^@ts-(?:expect-error|ignore)\b/),
    forNextLine("/* istanbul ignore next */", /^(?:istanbul|c8|v8) ignore\b/),
    forNextLine("// $FlowFixMe", /^\$FlowFixMe/),
  ],
};

export const JAVASCRIPT = codeFormat(
  {
    languageIds: "javascript javascriptreact",
    arrayLiteral: SQUARE_BRACKETS,
    fileNames: /\.[cm]?js$|\.jsx$/,
    dialect,
    finders: [findClasses],
  },
  LANGUAGE,
);

export const TYPESCRIPT = codeFormat(
  { languageIds: "typescript", arrayLiteral: SQUARE_BRACKETS, fileNames: /\.[cm]?ts$/, dialect },
  {
    ...LANGUAGE,
    grammar: "typescript",
    lists: [...LISTS, ...TYPES],
    siblings: TYPED_SIBLINGS,
    statements: TYPED_STATEMENTS,
  },
);

export const TSX = codeFormat(
  {
    languageIds: "typescriptreact",
    arrayLiteral: SQUARE_BRACKETS,
    fileNames: /\.tsx$/,
    dialect,
    finders: [findClasses],
  },
  {
    ...LANGUAGE,
    grammar: "tsx",
    lists: [...LISTS, ...TYPES, TAGS],
    siblings: TYPED_SIBLINGS,
    statements: TYPED_STATEMENTS,
  },
);
