import type { Node } from "@vscode/tree-sitter-wasm";
import { hex, numbered, OCTAL, UNICODE } from "../../escapes";
import { hashComments } from "../../lines/dialects";
import { escaped, fourDigitEscape, verbatim, type Escapes } from "../../quoting";
import { IMPLICIT_VALUES } from "../../uses";
import { codeFormat } from "../format";
import { field, NAMES, NO_BARE_KEYS, plainNumber, type Language } from "../language";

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
  statements: {
    blocks: "module block",
    imports: "import_statement import_from_statement future_import_statement",
    declarations: "assignment function_definition class_definition type_alias_statement",
    functions: "function_definition lambda",
    strings: "string",
    // What a star brings may replace what came before it.
    pinned: /^from\s+(?:__future__\b|\S+\s+import\s+\*)/,
    orderFault,
  },
  grammar: "python",
  lists: {
    list: { when: isPythonValue },
    dictionary: {
      when: isPythonValue,
      keying: {
        kind: "mapping",
        keyOf: field("key"),
        valueOf: field("value"),
        bareKey: NO_BARE_KEYS,
        hasVariableKeys: true,
        joiner: ": ",
        around: ["x = {", "\n}"],
        comparedKey: ({ flags, value }) =>
          flags ? plainNumber(value.replace(/^True$/, "1").replace(/^False$/, "0")) : undefined,
      },
    },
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
  {
    languageIds: "python starlark bazel",
    fileNames: /\.py[iw]?$|\.(?:bzl|bazel|star)$|^(?:build|workspace|tiltfile)$/,
    declaredEncoding: /^(?:#.*\r?\n)?#.*?coding[:=][ \t]*([\w.-]+)/,
    dialect: hashComments(STRINGS),
  },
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

function orderFault(block: Node, statements: readonly Node[]): string | undefined {
  const owner = block.parent;
  if (owner?.type !== "class_definition") return undefined;
  if (statements.some((node) => /^(?:\w+\.)?auto\(\)$/.test(node.childForFieldName("right")?.text ?? "")))
    return IMPLICIT_VALUES;
  const header = (owner.parent?.type === "decorated_definition" ? owner.parent : owner).text.split(
    /:\s*(?:#.*)?\n/,
    1,
  )[0]!;
  const isRecord = /dataclass|NamedTuple|@attr|@define|@frozen/.test(header) && !/kw_only\s*=\s*True/.test(header);
  return isRecord && statements.some((node) => node.childForFieldName("type"))
    ? "The order of these fields is the order of the constructor's arguments."
    : undefined;
}
