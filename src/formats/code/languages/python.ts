import type { Node } from "@vscode/tree-sitter-wasm";
import { hex, numbered, OCTAL, UNICODE } from "../../escapes";
import { hashComments } from "../../lines/dialects";
import { escaped, fourDigitEscape, verbatim, type Escapes } from "../../quoting";
import { codeFormat, NAMES, type Language } from "../language";

const ESCAPES: Escapes = {
  letters: "abfnrtv",
  numbered: numbered(`x${hex("2")}`, UNICODE, OCTAL),
  literal: `'"`,
  opaque: /N/,
  joinsLines: true,
  unprintable: fourDigitEscape,
};
const STRINGS = ['"', "'", '"""', "'''"].flatMap((quote) => [
  escaped(quote, ESCAPES),
  escaped(`u${quote}`, ESCAPES, quote),
  verbatim(`r${quote}`, quote),
]);

const LANGUAGE: Language = {
  grammar: "python",
  lists: {
    list: { when: isPythonValue },
    set: { when: isPythonValue, empty: ["set(", ")"] },
    tuple: { when: isPythonValue, separatesLoneItem: true },
    expression_list: { when: isPythonValue, isBare: true, separatesLoneItem: true, empty: ["(", ")"] },
    import_from_statement: {
      ...NAMES,
      afterKeyword: "import",
      empty: null,
      when: (node) => !node.text.endsWith("*"),
    },
    future_import_statement: { ...NAMES, afterKeyword: "import", empty: null },
  },
  quotings: STRINGS,
  names: {
    assignment: "left",
    augmented_assignment: "left",
    keyword_argument: "name",
    pair: "key",
    default_parameter: "name",
  },
  wrappers: "argument_list call parenthesized_expression",
  spread: /^\*/,
};

export const PYTHON = codeFormat(
  { languageIds: "python", fileNames: /\.py[iw]?$|\.(?:bzl|bazel)$/, dialect: hashComments(STRINGS) },
  LANGUAGE,
);

/** False where Python allows no string, or not every string, though the grammar does: in targets and f- */
function isPythonValue(node: Node): boolean {
  for (
    let outer = node.parent;
    outer && outer.type !== "expression_statement" && outer.type !== "block";
    outer = outer.parent
  ) {
    if (["delete_statement", "as_pattern_target", "interpolation"].includes(outer.type)) return false;
  }
  return true;
}
