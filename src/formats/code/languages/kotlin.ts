import type { Node } from "@vscode/tree-sitter-wasm";
import { hex, numbered } from "../../escapes";
import { findGradleDependencies } from "../../gradle/dependencies";
import { slashComments } from "../../lines/dialects";
import { AT_DECORATOR, C_FAMILY, joinMethod } from "../../lines/idioms";
import { escaped, fourDigitEscape } from "../../quoting";
import { UNWRITTEN_NUMBERS } from "../../uses";
import { enumMembers, imports, keywordArguments, NO_BARE_KEYS } from "../common-patterns";
import { codeFormat } from "../format";
import type { Language } from "../language";
import { calleeOf, children, either, fields, firstPart, itself, parts, path } from "../selectors";

const STRINGS = [
  escaped('"', { letters: "bnrt", numbered: numbered(`u${hex("4")}`), special: /\$/, unprintable: fourDigitEscape }),
];

const COLLECTION =
  /(?:^|\.)(?:(?:mutable|immutable|persistent|hash|linked|sorted|array)(?:List|Set|Map)|list|set|map|sequence|array|(?:u?(?:byte|short|int|long)|char|float|double|boolean)Array)Of(?:NotNull)?$/;

/** The key, the `to` and the value of a pair. */
function partsOfPair(argument: Node): Node[] {
  const pair = path(children("infix_expression"), parts)(argument);
  return pair[1]?.text === "to" ? pair : [];
}

const isMapOfPairs = (list: Node): boolean =>
  COLLECTION.test(calleeOf(list)) &&
  /mapOf$/i.test(calleeOf(list)) &&
  parts(list).every((argument) => partsOfPair(argument).length > 0);

const properties = path(
  either(children("multi_variable_declaration"), itself),
  children("variable_declaration"),
  firstPart,
);

const LANGUAGE: Language = {
  idioms: [...C_FAMILY, AT_DECORATOR, joinMethod(".joinToString()", /\.joinTo(?:String)?\b/)],
  grammar: "kotlin",
  quotings: STRINGS,
  lists: [
    {
      example: 'val a = mapOf("b" to 1, "a" to 2)\n',
      types: ["value_arguments"],
      when: isMapOfPairs,
      keying: {
        kind: "mapping",
        keyOf: (argument) => partsOfPair(argument)[0] ?? null,
        contentOf: (argument) => partsOfPair(argument)[2] ?? null,
        bareKey: NO_BARE_KEYS,
        hasVariableKeys: true,
        joiners: [" to "],
        around: ["val x = mapOf(", "\n)\n"],
      },
    },
    {
      example: 'val a = listOf("b", "a")\n',
      types: ["value_arguments"],
      when: (list) => COLLECTION.test(calleeOf(list)),
    },
    { example: '@A(x = ["b", "a"]) val a = 1\n', types: ["collection_literal"] },
    keywordArguments({
      type: "value_arguments",
      around: ["val x = f(", ")\n"],
      keyOf: (argument) => (argument.child(1)?.type === "=" ? argument.firstChild : null),
      contentOf: (argument) => argument.lastNamedChild,
      joiners: [" = "],
    }),
    {
      ...enumMembers("enum_class_body", ["enum class E {", "\n}\n"], UNWRITTEN_NUMBERS, { needsArguments: true }),
      stem: () => undefined,
      endsBefore: ";",
    },
  ],
  spread: /^\*/,
  cases: [
    {
      example: "val y = when (x) {\n2 -> 1\n1 -> 2\n}\n",
      label: "when",
      types: ["when_entry"],
      mayOverlap: ({ parent }) => children("when_subject")(parent!).length === 0,
    },
  ],
  statements: [
    imports("import java.io.File\n", ["import"], firstPart, { complete: (name) => `import ${name}` }),
    { example: "val size = 1\n", kind: "variable", types: ["property_declaration"], targets: properties },
    { example: "fun f() {\nsize = 1\n}\n", kind: "variable", types: ["assignment"], targets: fields("left") },
    {
      example: "fun f() {}\n",
      kind: "function",
      types: ["function_declaration"],
      targets: fields("name"),
      isHoisted: true,
    },
    {
      example: "class A\n",
      kind: "type",
      types: ["class_declaration", "object_declaration", "type_alias"],
      targets: either(fields("name"), fields("type")),
      isHoisted: true,
    },
  ],
  blocks: ["source_file", "class_body", "block", "lambda_literal"],
  bodies: ["block", "lambda_literal", "anonymous_function"],
  strings: ["multiline_string_literal"],
  declaresFirst: true,
};

export const KOTLIN = codeFormat(
  {
    languageIds: "kotlin kotlinscript",
    arrayLiteral: { open: "listOf(", close: ")" },
    fileNames: /\.kts?$/,
    dialect: slashComments(STRINGS),
    meansLines: "failing a list",
    finders: [findGradleDependencies],
  },
  LANGUAGE,
);
