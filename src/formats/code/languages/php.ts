import type { Node } from "@vscode/tree-sitter-wasm";
import { BRACED, bracedEscape, hex, MINIMAL, numbered, OCTAL } from "../../escapes";
import { SQUARE_BRACKETS } from "../../format";
import { FALLING_CASES } from "../../lines/common-kinds";
import { codeDialect, type Dialect } from "../../lines/dialects";
import { forNextLine } from "../../lines/directives";
import { C_FAMILY, HASH_ATTRIBUTE, joinFunction, sequel } from "../../lines/idioms";
import { escaped } from "../../quoting";
import {
  alternatives,
  importedNames,
  imports,
  keywordArguments,
  NO_BARE_KEYS,
  plainNumber,
  unordered,
} from "../common-patterns";
import { codeFormat } from "../format";
import type { Keying, Language } from "../language";
import { chainedTargets, children, either, field, fields, firstPart, parts, path } from "../selectors";
import { namedAreLast, restIsLast } from "../signatures";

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
  contentOf: (element) => element.lastNamedChild,
  bareKey: NO_BARE_KEYS,
  hasVariableKeys: true,
  joiners: [" => "],
  comparedKey: ({ flags, value }) =>
    flags
      ? /^null$/i.test(value)
        ? ""
        : plainNumber(value.replace(/^true$/i, "1").replace(/^false$/i, "0"))?.replace(/\..*/, "")
      : undefined,
  around: ["<?php $x = [", "\n];"],
};

const LANGUAGE: Language = {
  idioms: [
    ...C_FAMILY,
    HASH_ATTRIBUTE,
    sequel("elseif ($ready) {", /^elseif\b/),
    joinFunction("implode(", /\b(?:implode|join)/),
  ],
  grammar: "php",
  quotings: STRINGS,
  lists: [
    { example: "<?php $a = ['b', 'a'];", types: ["array_creation_expression"], keying: KEYED, isArrayToo: true },
    { ...importedNames("<?php use A\\{C, B};", "namespace_use_group"), empty: null },
    keywordArguments({
      type: "arguments",
      around: ["<?php f(", ");"],
      keyOf: field("name"),
      contentOf: (argument) => argument.lastNamedChild,
      joiners: [": "],
    }),
  ],
  namers: {
    fields: {
      assignment_expression: "left",
      const_element: "",
      property_element: "name",
      array_element_initializer: "",
    },
    wrappers: [],
  },
  spread: /^\.\.\./,
  isKeyed: hasKey,
  unreportedErrors: wrongMethods,
  signatures: { formal_parameters: restIsLast(/^[^=]*\.\.\.\$/), arguments: namedAreLast(/^\w+:(?!:)/) },
  cases: [
    {
      example: "<?php switch ($x) {\ncase 2: break;\ncase 1: break;\n}",
      label: "switch",
      types: ["case_statement", "default_statement"],
      fallsThrough: true,
    },
    {
      example: "<?php $y = match ($x) {\n2 => 1,\n1 => 2,\n};",
      label: "match",
      types: ["match_conditional_expression", "match_default_expression"],
    },
  ],
  siblings: [
    unordered("implements", "<?php class A implements C, B {}", ["class_interface_clause"]),
    alternatives("<?php function f(C|B $x) {}", ["union_type", "type_list"], {
      separator: "|",
      isChain: false,
      isDivided: true,
      when: (node) => node.namedChildCount > 1,
    }),
  ],
  statements: [
    imports(
      "<?php use Shop\\Cart;",
      ["namespace_use_declaration"],
      either(path(children("namespace_use_clause"), firstPart), firstPart),
      { complete: (name) => `use ${name};` },
    ),
    imports("<?php class A { use Counted; }", ["use_declaration"], firstPart, { complete: (name) => `use ${name};` }),
    {
      example: "<?php const SIZE = 1;",
      kind: "variable",
      types: ["const_declaration"],
      targets: path(children("const_element"), firstPart),
      isUnique: true,
    },
    { example: "<?php $size = 1;", kind: "variable", types: ["assignment_expression"], targets: chainedTargets },
    {
      example: "<?php class A { public $size; }",
      kind: "field",
      types: ["property_declaration"],
      targets: path(children("property_element"), fields("name")),
      isUnique: true,
    },
    {
      example: "<?php function f() {}",
      kind: "function",
      types: ["function_definition", "method_declaration"],
      targets: fields("name"),
      isHoisted: true,
      isUnique: true,
    },
    {
      example: "<?php enum E { case A; }",
      kind: "case",
      types: ["enum_case"],
      targets: fields("name"),
      isUnique: true,
    },
  ],
  blocks: ["program", "compound_statement", "declaration_list", "enum_declaration_list"],
  statementWrappers: ["expression_statement"],
  functions: ["function_definition", "method_declaration", "anonymous_function", "arrow_function"],
  strings: ["string", "encapsed_string", "heredoc", "nowdoc"],
  texts: ["string_content"],
  // A closure takes the variables in its `use` when it is made.
  declaresFirst: true,
};

const dialect: Dialect = {
  ...codeDialect(["//", "#"], ["/*", "*/"], STRINGS),
  lineKinds: FALLING_CASES,
  spread: LANGUAGE.spread,
  directives: [forNextLine("// @phpstan-ignore argument.type", /^@phpstan-ignore/)],
};

export const PHP = codeFormat(
  { languageIds: "php", arrayLiteral: SQUARE_BRACKETS, fileNames: /\.php$/, dialect },
  LANGUAGE,
);

/** Methods of a class that lack a body, and those other than the constructor whose parameters declare properties. */
function wrongMethods(root: Node, text: string): Node[] {
  const suspects = text.matchAll(
    /\bfunction\s+&?(?!__construct\b)\w+\s*\((?:[^(){};]*\b(?:private|protected|public)\s|[^{};]*;)/g,
  );
  return Array.from(suspects).flatMap(({ index }) => {
    const method = root.descendantForIndex(index, index + 1)?.parent;
    if (method?.type !== "method_declaration") return [];
    const mayLackBody =
      method.parent?.parent?.type === "interface_declaration" ||
      parts(method).some(({ type }) => type === "abstract_modifier");
    const declaresProperty = fields("parameters")(method)
      .flatMap(parts)
      .some(({ type }) => type === "property_promotion_parameter");
    return declaresProperty || (!mayLackBody && !method.childForFieldName("body")) ? [method] : [];
  });
}
