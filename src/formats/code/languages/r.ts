import type { Node } from "@vscode/tree-sitter-wasm";
import { CODE_LITERALS } from "../../../list/items";
import { doubtful, OPEN } from "../../../list/meaning";
import { PLAIN_ESCAPES } from "../../escapes";
import { hashComments } from "../../lines/dialects";
import { C_FAMILY, joinFunction } from "../../lines/idioms";
import { escaped } from "../../quoting";
import { imports, isOpen } from "../common-patterns";
import { codeFormat } from "../format";
import type { Language } from "../language";
import { calleeOf, field, fields, firstPart, parts, path, shortText } from "../selectors";

const STRINGS = [escaped('"', PLAIN_ESCAPES), escaped("'", PLAIN_ESCAPES)];

const isVector = (list: Node): boolean => /^(?:c|list)$/.test(calleeOf(list));
const isAssignmentOperator = (node: Node): boolean =>
  /^(?:<<?-|=)$/.test(node.childForFieldName("operator")?.type ?? "");
const isFunction = (node: Node): boolean =>
  isAssignmentOperator(node) && node.childForFieldName("rhs")?.type === "function_definition";

const LANGUAGE: Language = {
  idioms: [...C_FAMILY, joinFunction("paste0(", /\bpaste0?/)],
  grammar: "r",
  quotings: STRINGS,
  literals: { ...CODE_LITERALS, word: /^[\p{L}.][\p{L}\p{N}_.]*(?:(?:::|\$)[\p{L}\p{N}_.]+)*$/u },
  lists: [
    {
      example: "a <- list(b = 1, a = 2)",
      types: ["arguments"],
      when: (list) => isVector(list) && parts(list).some(field("name")),
      keying: {
        kind: "mapping",
        keyOf: field("name"),
        contentOf: field("value"),
        bareKey: /^[\p{L}.][\p{L}\p{N}_.]*$/u,
        repeats: "both",
        joiners: [" = "],
        around: ["x <- list(", "\n)"],
      },
      // An element may also be asked for by its place.
      verdict: isOpen,
    },
    { example: 'a <- c("b", "a")', types: ["arguments"], when: isVector },
  ],
  spread: /^(?:\.\.\.|!!!)/,
  statements: [
    imports("library(dplyr)", ["call"], path(fields("arguments"), firstPart), {
      when: (call) => /^(?:library|require)$/.test(shortText(call.firstChild)),
      complete: (name) => `library(${name})`,
      verdict: () => ({ ...doubtful("A later package hides the names of an earlier one."), forNewItems: OPEN }),
    }),
    {
      example: "f <- function() 1",
      kind: "function",
      types: ["binary_operator"],
      when: isFunction,
      targets: fields("lhs"),
    },
    {
      example: "size <- 1",
      kind: "variable",
      types: ["binary_operator"],
      when: isAssignmentOperator,
      targets: fields("lhs"),
    },
  ],
  blocks: ["program", "braced_expression"],
  functions: ["function_definition"],
  bodies: ["braced_expression"],
  strings: ["string"],
  texts: ["string_content"],
};

export const R = codeFormat(
  {
    languageIds: "r",
    arrayLiteral: { open: "c(", close: ")" },
    fileNames: /\.r$/,
    dialect: hashComments(STRINGS),
    meansLines: "failing a list",
  },
  LANGUAGE,
);
