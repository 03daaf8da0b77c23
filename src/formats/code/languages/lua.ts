import type { Node } from "@vscode/tree-sitter-wasm";
import { BRACED, bracedEscape, numbered } from "../../escapes";
import { codeDialect } from "../../lines/dialects";
import { END_OF_BLOCK, joinFunction, READING_CALL, sequel } from "../../lines/idioms";
import { escaped, type Escapes } from "../../quoting";
import { imports, plainNumber } from "../common-patterns";
import { codeFormat } from "../format";
import type { Language } from "../language";
import { children, descendants, either, field, fields, itself, parts, path, shortText } from "../selectors";

const ESCAPES: Escapes = {
  letters: "abfnrtv",
  numbered: numbered(BRACED),
  opaque: /[\dxz]/,
  unprintable: bracedEscape,
};
const STRINGS = [escaped('"', ESCAPES), escaped("'", ESCAPES)];

const assignment = either(children("assignment_statement"), itself);
const variables = path(assignment, children("variable_list"), fields("name"));

function requiredModule(declaration: Node): Node[] {
  const values = path(assignment, children("expression_list"))(declaration);
  return /^require\s*\(?\s*["'][^"']*["']\s*\)?$/.test(shortText(values[0])) ? descendants("string")(values[0]!) : [];
}

const TABLE = { types: ["table_constructor"], separators: [",", ";"] };

const LANGUAGE: Language = {
  idioms: [
    READING_CALL,
    END_OF_BLOCK,
    sequel("elseif ready then", /^else(?:if)?\b/),
    joinFunction("table.concat(", /\btable\.concat/),
  ],
  grammar: "lua",
  quotings: STRINGS,
  lists: [
    {
      example: "a = { b = 1, a = 2 }",
      ...TABLE,
      when: (table) => parts(table).some((entry) => entry.childForFieldName("name")),
      keying: {
        kind: "mapping",
        keyOf: field("name"),
        contentOf: field("value"),
        bareKey: /^(?!(?:end|function|in|local|nil|not|repeat|return|then|until)$)[A-Za-z_]\w*$/,
        hasVariableKeys: true,
        afterLiteralKey: /^\s*=/,
        indexesKeys: true,
        comparedKey: ({ flags, value }, rest) =>
          flags && rest.startsWith("]") ? `[${plainNumber(value) ?? value}]` : undefined,
        joiners: [" = "],
        around: ["x = {", "\n}"],
      },
    },
    { example: 'a = { "b", "a" }', ...TABLE },
  ],
  spread: /^\.\.\.$|\bunpack\(/,
  statements: [
    imports('local json = require("json")', ["variable_declaration"], requiredModule, {
      when: (node) => requiredModule(node).length === 1,
      targets: variables,
    }),
    {
      example: "local size = 1",
      kind: "variable",
      types: ["variable_declaration", "assignment_statement"],
      targets: variables,
    },
    { example: "function f() end", kind: "function", types: ["function_declaration"], targets: fields("name") },
  ],
  blocks: ["chunk", "block"],
  functions: ["function_declaration", "function_definition"],
  strings: ["string"],
  texts: ["string_content"],
  declaresFirst: true,
};

export const LUA = codeFormat(
  {
    languageIds: "lua",
    arrayLiteral: { open: "{ ", close: " }" },
    fileNames: /\.(?:lua|rockspec)$/,
    dialect: codeDialect(["--"], ["--[[", "]]"], STRINGS),
    meansLines: "failing a list",
  },
  LANGUAGE,
);
