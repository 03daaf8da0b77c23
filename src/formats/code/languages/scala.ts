import type { Node } from "@vscode/tree-sitter-wasm";
import { PLAIN_ESCAPES } from "../../escapes";
import { slashComments } from "../../lines/dialects";
import { AT_DECORATOR, C_FAMILY, END_OF_BLOCK, joinMethod } from "../../lines/idioms";
import { escaped } from "../../quoting";
import { alternatives, imports, isOpen, NO_BARE_KEYS } from "../common-patterns";
import { codeFormat } from "../format";
import type { Language } from "../language";
import { calleeOf, field, fields, parts } from "../selectors";

const STRINGS = [escaped('"', PLAIN_ESCAPES)];

const COLLECTION = /(?:^|\.)(List|Seq|Set|Vector|Array|Map)(?:\[.*\])?$/;
const collectionOf = (list: Node): string | undefined =>
  list.parent?.type === "call_expression" ? COLLECTION.exec(calleeOf(list))?.[1] : undefined;
const isPair = (argument: Node): boolean => argument.childForFieldName("operator")?.text === "->";

const LANGUAGE: Language = {
  idioms: [...C_FAMILY, AT_DECORATOR, END_OF_BLOCK, joinMethod('.mkString(" ")', /\.mkString\b/)],
  grammar: "scala",
  quotings: STRINGS,
  lists: [
    {
      example: 'val a = Map("b" -> 1, "a" -> 2)',
      types: ["arguments"],
      when: (list) => collectionOf(list) === "Map" && parts(list).every(isPair),
      keying: {
        kind: "mapping",
        keyOf: field("left"),
        contentOf: field("right"),
        bareKey: NO_BARE_KEYS,
        hasVariableKeys: true,
        joiners: [" -> "],
        around: ["val x = Map(", "\n)"],
      },
    },
    { example: 'val a = List("b", "a")', types: ["arguments"], when: (list) => collectionOf(list) !== undefined },
  ],
  spread: /\*$/,
  cases: [{ example: "val y = x match {\ncase 2 => 1\ncase 1 => 2\n}", label: "match", types: ["case_clause"] }],
  siblings: [alternatives("val y = x match { case 2 | 1 => 1 }", ["alternative_pattern"])],
  statements: [
    // An import may begin with a name that an earlier one brought.
    imports("import scala.io.Source", ["import_declaration"], parts, {
      complete: (name) => (name.includes(".") ? `import ${name}` : undefined),
      verdict: isOpen,
    }),
    {
      example: "val size = 1",
      kind: "variable",
      types: ["val_definition", "var_definition"],
      targets: fields("pattern"),
    },
    {
      example: "def f = 1",
      kind: "function",
      types: ["function_definition", "function_declaration"],
      targets: fields("name"),
      isHoisted: true,
    },
    { example: "type Size = Int", kind: "type", types: ["type_definition"], targets: fields("name"), isHoisted: true },
  ],
  blocks: ["compilation_unit", "template_body", "block", "indented_block"],
  fullBlocks: ["indented_block"],
  functions: ["function_definition"],
  bodies: ["block", "case_block"],
  strings: ["string", "interpolated_string"],
  texts: ["string"],
  declaresFirst: true,
};

export const SCALA = codeFormat(
  {
    languageIds: "scala",
    arrayLiteral: { open: "List(", close: ")" },
    fileNames: /\.(?:scala|sbt|sc)$/,
    dialect: slashComments(STRINGS),
    meansLines: "failing a list",
  },
  LANGUAGE,
);
