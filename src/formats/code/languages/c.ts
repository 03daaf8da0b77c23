import type { Node } from "@vscode/tree-sitter-wasm";
import { CODE_LITERALS } from "../../../list/items";
import type { Element } from "../../../list/layout-builder";
import { OPEN, pinningTies, type Verdict } from "../../../list/meaning";
import { hex, numbered, OCTAL, octalEscape, UNICODE } from "../../escapes";
import { FALLING_CASES, importLines } from "../../lines/common-kinds";
import { slashComments, type Dialect } from "../../lines/dialects";
import { forNextLine, forStretch } from "../../lines/directives";
import { C_FAMILY, joinFunction } from "../../lines/idioms";
import { escaped, verbatim, type Escapes } from "../../quoting";
import { IMPLICIT_VALUES } from "../../uses";
import {
  areRecords,
  areStrings,
  enumMembers,
  imports,
  KEY_AND_VALUE,
  STRUCT_FIELDS,
  STRUCT_VALUES,
  VALUES_OF_TYPE,
} from "../common-patterns";
import { codeFormat } from "../format";
import type { Keying, Language } from "../language";
import { chainedTargets, either, field, fields, parts, path, typeIs } from "../selectors";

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

const NOTHING = /^(?:\([\w\s*]+\)\s*)?(?:NULL|nullptr|nil)$/;
const LAST_NAME = /^(?:\w+_)?(?:END|LAST|SENTINEL|NULL|EOL|TERMINATOR)(?:_OF_\w+)?(?:\(\))?$/;

/** Whether the last element closes the list: `NULL`, `{0}`, `{NULL, END}` and their kin. */
function endsInSentinel(elements: readonly Element[]): boolean {
  const fieldsOf = ({ value }: Element): string[] =>
    value
      .replace(/\/\*[^]*?\*\/|[{}]|\.\w+\s*=/g, "")
      .split(",")
      .map((each) => each.trim())
      .filter(Boolean);
  const last = fieldsOf(elements.at(-1)!);
  if (last.length === 0 || NOTHING.test(last[0]!)) return true;
  if (!last.every((each) => NOTHING.test(each) || LAST_NAME.test(each) || /^(?:0|-1|""|'\\0'|false)$/.test(each)))
    return false;
  // Among numbers a last 0 is one more number, and so is a row of them among rows as long.
  const isLikeLast = (element: Element): boolean => {
    const fields = fieldsOf(element);
    return (
      Boolean(element.flags) && fields.length === last.length && fields.every((each) => CODE_LITERALS.number.test(each))
    );
  };
  return !elements.every(isLikeLast) && (elements.length > 1 || last.length > 1 || !/^\w+$/.test(elements[0]!.value));
}

const CONTAINER =
  /\b(?:vector|array|list|deque|\w*set|\w*map|span|initializer_list|\w+(?:List|Vector|Array|Set|Map))\b/;

/** Whether an initialiser fills an array or a container, by the type that its declaration gives. */
function verdictOnInitialiser(list: Node, items: readonly Element[]): Verdict | undefined {
  let [holder, depth] = [list.parent, 0];
  for (; holder?.type === list.type; depth++) holder = holder.parent;
  const type = (holder?.type === "init_declarator" ? holder.parent : holder)?.childForFieldName("type");
  let dimensions = type?.type === "type_descriptor" ? type.text.split("[").length - 1 : 0;
  for (let link = holder?.childForFieldName("declarator"); link; link = link.childForFieldName("declarator")) {
    if (link.type === "array_declarator") dimensions++;
  }
  if (depth > dimensions && /map\b|pair\b/i.test(type?.text ?? "")) return KEY_AND_VALUE;
  if (depth < dimensions || (type && CONTAINER.test(type.text))) return undefined;
  if (depth === dimensions && /^(?:const )?struct\b/.test(type?.text ?? "")) return STRUCT_VALUES;
  const mayBeArray = type ? depth > dimensions : items.length > 2;
  return areRecords(items) || (mayBeArray && areStrings(items)) ? undefined : VALUES_OF_TYPE;
}

const DESIGNATED: Keying = {
  kind: "mapping",
  keyOf(element) {
    const designators = fields("designator")(element);
    return designators[0] && { startIndex: designators[0].startIndex, endIndex: designators.at(-1)!.endIndex };
  },
  contentOf: field("value"),
  bareKey: /^(?:\.\w+|\[[^\]]+\])+$/,
  hasOnlyNames: true,
  joiners: [" = "],
  around: ["struct s x = {", "\n};"],
};

/** The name inside `*names[2] = …`. */
function innermostName(declarator: Node): Node[] {
  const inner =
    declarator.childForFieldName("declarator") ??
    (declarator.type.endsWith("_declarator") ? parts(declarator).at(-1) : undefined);
  return inner ? innermostName(inner) : [declarator];
}

const declaredNames = path(fields("declarator"), innermostName);
const declaresFunction = (node: Node): boolean =>
  /^[^=]*\w\s*\((?!\s*\*)/.test(node.childForFieldName("declarator")?.text ?? "");

/** Matches the include of a header that decides how later ones are read. */
const SETS_UP_OTHERS =
  /[<"/](?:stdafx|(?:\w*_)?pch|precomp\w*|(?:\w*[-_])?(?:auto)?config|Python|postgres|windows|winsock2|[\w-]+\.generated)\.h(?:pp|xx)?[>"]/i;

/** C, and the languages that look like it, line by line. */
export const C_LINES: Dialect = {
  ...slashComments(C_STRINGS),
  lineKinds: [
    {
      ...importLines(
        "#include <stdio.h>",
        /^#\s*(?:include|import)\s*[<"](?<name>[^<>"]+)[>"]$/,
        (name) => `#include "${name}"`,
      ),
      ties: (lines) =>
        pinningTies(
          lines.length,
          (at) => SETS_UP_OTHERS.test(lines[at]!),
          "A precompiled or configuration header has to come before the others.",
        ),
    },
    {
      example: "#define SIZE 8",
      pattern: /^#\s*define\s+(?<name>\w+).*$/,
      verdict: OPEN,
      complete: (name) => `#define ${name}`,
    },
    ...FALLING_CASES,
  ],
  directives: [
    forStretch("// clang-format off", /^clang-format o(?:ff|n)\b/),
    forStretch("// NOLINTBEGIN", /^NOLINT(?:BEGIN|END)/),
    forNextLine("// NOLINTNEXTLINE", /^NOLINTNEXTLINE/),
  ],
};

export const PREPROCESSOR =
  /^([ \t]*)#[ \t]*(?:if|ifn?def|elif(?:n?def)?|else|endif|include|define|undef|pragma|error|warning|line|(?:end)?region|nullable|embed)\b(?:\\\r?\n|\/\*[^]{0,2000}?\*\/|[^\r\n])*/gm;

const LANGUAGE: Language = {
  idioms: [...C_FAMILY, joinFunction("absl::StrJoin(", /\b(?:StrJoin|join)/)],
  grammar: "cpp",
  quotings: C_STRINGS,
  lists: [
    {
      example: 'char *a[] = {"b", "a"};',
      types: ["initializer_list"],
      keying: DESIGNATED,
      isArrayToo: true,
      verdict: verdictOnInitialiser,
    },
    { ...enumMembers("enumerator_list", ["enum E {", "\n};"], IMPLICIT_VALUES), empty: null },
  ],
  namers: {
    fields: {
      init_declarator: "declarator",
      field_declaration: "declarator",
      assignment_expression: "left",
      initializer_pair: "designator",
      enum_specifier: "name",
    },
    wrappers: ["compound_literal_expression", "argument_list"],
    innerFields: ["declarator"],
  },
  spread: /\.\.\.$/,
  endsInSentinel,
  isKeyed: typeIs("initializer_pair"),
  cases: [
    {
      example: "void f() { switch (x) {\ncase 2: break;\ncase 1: break;\n} }",
      label: "switch",
      types: ["case_statement"],
      fallsThrough: true,
    },
  ],
  statements: [
    imports("using std::map;", ["using_declaration"], parts),
    {
      example: "int size(void);",
      kind: "function",
      types: ["declaration", "field_declaration"],
      when: declaresFunction,
      targets: declaredNames,
    },
    { example: "int size = 1;", kind: "variable", types: ["declaration"], targets: declaredNames },
    { example: "void f() { size = 1; }", kind: "variable", types: ["assignment_expression"], targets: chainedTargets },
    {
      example: "struct s { int size; };",
      kind: "field",
      types: ["field_declaration"],
      targets: declaredNames,
      isUnique: true,
      verdict: () => STRUCT_FIELDS,
    },
    {
      example: "typedef int size;",
      kind: "type",
      types: ["type_definition", "alias_declaration"],
      targets: either(declaredNames, fields("name")),
    },
  ],
  blocks: ["translation_unit", "compound_statement", "declaration_list", "field_declaration_list"],
  labelled: ["case_statement"],
  statementWrappers: ["expression_statement"],
  functions: ["function_definition", "lambda_expression"],
  strings: ["raw_string_literal"],
  texts: ["string_content", "raw_string_content"],
  isJoinedString: typeIs("concatenated_string"),
  declaresFirst: true,
  preprocessor: PREPROCESSOR,
};

export const C = codeFormat(
  {
    languageIds: "c cpp",
    arrayLiteral: { open: "{", close: "}" },
    fileNames: /\.(?:[ch]|cc|hh|[ch]pp|[ch]xx)$/,
    dialect: C_LINES,
  },
  LANGUAGE,
);
