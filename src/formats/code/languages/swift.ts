import type { Node } from "@vscode/tree-sitter-wasm";
import { doubtful } from "../../../list/meaning";
import { BRACED, bracedEscape, numbered } from "../../escapes";
import { SQUARE_BRACKETS } from "../../format";
import { slashComments } from "../../lines/dialects";
import { forStretch } from "../../lines/directives";
import { AT_DECORATOR, C_FAMILY, joinMethod } from "../../lines/idioms";
import { escaped } from "../../quoting";
import { UNWRITTEN_NUMBERS } from "../../uses";
import { imports, NO_BARE_KEYS } from "../common-patterns";
import { codeFormat } from "../format";
import type { Language, StatementPattern } from "../language";
import { children, either, field, fields, itself, parts, path } from "../selectors";

const STRINGS = [
  escaped('"', { letters: "nrt", numbered: numbered(BRACED, "0"), opaque: /\(/, unprintable: bracedEscape }),
];

/** `[Int]()` and `[Int].self` name a type. */
const isValue = ({ nextSibling, text }: Node): boolean =>
  nextSibling?.type !== "call_suffix" &&
  !(/^\[[A-Z][\w.:\s?]*\]$/.test(text) && /^\.(?:self|init)\b/.test(nextSibling?.text ?? ""));

const verdictOnProperties: StatementPattern["verdict"] = (properties, block) => {
  const isOfStruct = block.parent?.childForFieldName("declaration_kind")?.type === "struct";
  return isOfStruct && properties.some(({ text }) => !/^[^=:]*\bstatic\b/.test(text))
    ? doubtful("The order of a struct's properties is the order of its initialiser's arguments.")
    : undefined;
};

const LANGUAGE: Language = {
  idioms: [...C_FAMILY, AT_DECORATOR, joinMethod(".joined()", /\.joined\b/)],
  grammar: "swift",
  quotings: STRINGS,
  lists: [
    { example: 'let a = ["b", "a"]', types: ["array_literal"], when: isValue },
    {
      example: 'let a = ["b": 1, "a": 2]',
      types: ["dictionary_literal"],
      when: (node) => parts(node).length > 0 && isValue(node),
      // The grammar has no node for a member: its tokens are the key, a colon and the value.
      keying: {
        kind: "mapping",
        keyOf: (_, [key]) => key,
        contentOf: (value) => value,
        bareKey: NO_BARE_KEYS,
        hasVariableKeys: true,
        joiners: [": "],
        around: ["let x = [", "\n]"],
      },
      empty: ["[:", "]"],
      fewest: 1,
    },
  ],
  cases: [
    {
      example: "switch x {\ncase 2: f()\ncase 1: g()\n}",
      label: "switch",
      types: ["switch_entry"],
      goesOn: /\bfallthrough$/,
      payload: /\((?:\s|,|_|(?:let|var) \w+\b)*\)/,
    },
  ],
  statements: [
    imports("import Foundation", ["import_declaration"], children("identifier"), {
      complete: (name) => `import ${name}`,
    }),
    {
      example: "let size = 1",
      kind: "variable",
      types: ["property_declaration", "protocol_property_declaration"],
      targets: path(fields("name"), either(fields("bound_identifier"), itself)),
      verdict: verdictOnProperties,
    },
    { example: "size = 1", kind: "variable", types: ["assignment"], targets: fields("target") },
    {
      example: "func f() {}",
      kind: "function",
      types: ["function_declaration", "protocol_function_declaration"],
      targets: children("simple_identifier"),
      isHoisted: true,
    },
    {
      example: "typealias Size = Int",
      kind: "type",
      types: ["typealias_declaration"],
      targets: children("type_identifier"),
      isHoisted: true,
    },
    {
      example: "enum E { case north }",
      kind: "case",
      types: ["enum_entry"],
      targets: children("simple_identifier"),
      complete: (name) => `case ${name}`,
      isUnique: true,
      verdict: (cases) => (cases.every(field("raw_value")) ? undefined : UNWRITTEN_NUMBERS),
    },
  ],
  blocks: ["source_file", "class_body", "enum_class_body", "protocol_body", "statements"],
  bodies: ["function_body", "lambda_literal", "computed_property"],
  strings: ["multi_line_string_literal", "raw_string_literal"],
  texts: ["line_str_text", "multi_line_str_text"],
  declaresFirst: true,
  preprocessor: /^([ \t]*)#(?:if|elseif|else|endif)\b[^\r\n]*/gm,
};

export const SWIFT = codeFormat(
  {
    languageIds: "swift",
    arrayLiteral: SQUARE_BRACKETS,
    fileNames: /\.swift$/,
    dialect: {
      ...slashComments(STRINGS),
      directives: [forStretch("// swiftlint:disable all", /^swiftlint: ?(?:disable|enable)(?![-:\w])/)],
    },
    meansLines: "failing a list",
  },
  LANGUAGE,
);
