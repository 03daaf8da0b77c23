import type { Node } from "@vscode/tree-sitter-wasm";
import type { Element } from "../../../list/layout-builder";
import { doubtful, fixed, FREE, type Verdict } from "../../../list/meaning";
import { hex, numbered, OCTAL, UNICODE } from "../../escapes";
import { SQUARE_BRACKETS } from "../../format";
import { hashComments } from "../../lines/dialects";
import { forStretch } from "../../lines/directives";
import { AT_DECORATOR, joinFunction, READING_CALL, sequel, takesNext } from "../../lines/idioms";
import { escaped, fourDigitEscape, verbatim, type Escapes } from "../../quoting";
import { IMPLICIT_VALUES } from "../../uses";
import {
  alternatives,
  importedNames,
  imports,
  isFree,
  isOpen,
  keywordArguments,
  NO_BARE_KEYS,
  plainNumber,
  unordered,
  verdictOnTuple,
} from "../common-patterns";
import { codeFormat } from "../format";
import type { Keying, Language, StatementPattern } from "../language";
import {
  calleeOf,
  chainedTargets,
  either,
  field,
  fields,
  firstPart,
  itself,
  parts,
  path,
  shortText,
  typeIs,
} from "../selectors";
import { namedAreLast, pythonParameters } from "../signatures";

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

const DICTIONARY: Keying = {
  kind: "mapping",
  keyOf: field("key"),
  contentOf: field("value"),
  bareKey: NO_BARE_KEYS,
  hasVariableKeys: true,
  joiners: [": "],
  around: ["x = {", "\n}"],
  comparedKey: ({ flags, value }) =>
    flags ? plainNumber(value.replace(/^True$/, "1").replace(/^False$/, "0")) : undefined,
};

const FEATURE =
  /^(?<name>annotations|absolute_import|division|generators|generator_stop|nested_scopes|print_function|unicode_literals|with_statement)$/;
const TUPLE = { when: isValue, separatesLoneItem: true, verdict: verdictOnAnyTuple };

/** The names that an import binds. */
const bindings = path(fields("name"), either(fields("alias"), itself));
const IMPORT: Partial<StatementPattern> = { targets: bindings, complete: (name) => `import ${name}` };

const LANGUAGE: Language = {
  idioms: [
    AT_DECORATOR,
    READING_CALL,
    takesNext("next(words)", /\bnext\(\w+\)/),
    sequel("except OSError:", /^(?:else|elif|except|finally)\b/),
    joinFunction('" ".join(', /\.join/),
  ],
  grammar: "python",
  quotings: STRINGS,
  lists: [
    { example: 'a = ["b", "a"]', types: ["list"], when: isValue },
    { example: 'a = {"b": 1, "a": 2}', types: ["dictionary"], when: isValue, keying: DICTIONARY },
    { example: 'a = {"b", "a"}', types: ["set"], when: isValue, verdict: isFree, empty: ["set(", ")"], fewest: 1 },
    { example: 'a = ("b", "a")', types: ["tuple"], ...TUPLE },
    { example: 'a = "b", "a"', types: ["expression_list"], ...TUPLE, isBare: true, empty: ["(", ")"] },
    {
      ...importedNames("from __future__ import division", "future_import_statement"),
      names: FEATURE,
      afterKeyword: "import",
      empty: null,
    },
    {
      ...importedNames("from x import b, a", "import_from_statement"),
      when: (node) => !node.text.endsWith("*"),
      afterKeyword: "import",
      empty: null,
    },
    {
      ...keywordArguments({
        type: "argument_list",
        around: ["f(", ")"],
        spreads: ["dictionary_splat"],
        keyOf: (argument) => (argument.type === "keyword_argument" ? argument.childForFieldName("name") : null),
        contentOf: field("value"),
        joiners: ["="],
      }),
      verdict: (list) =>
        calleeOf(list).endsWith("OrderedDict") ? doubtful("An OrderedDict keeps the order of its arguments.") : FREE,
    },
  ],
  namers: {
    fields: {
      assignment: "left",
      augmented_assignment: "left",
      keyword_argument: "name",
      pair: "key",
      default_parameter: "name",
    },
    wrappers: ["argument_list", "call", "parenthesized_expression"],
    innerFields: ["attribute"],
  },
  spread: /^\*/,
  signatures: {
    parameters: pythonParameters,
    lambda_parameters: pythonParameters,
    argument_list: namedAreLast(/^\w+\s*=(?!=)|^\*\*/),
  },
  cases: [
    {
      example: "match x:\n case 2: pass\n case 1: pass",
      label: "match",
      types: ["case_clause"],
      constant: /(?:\w+\.)+\w+/,
    },
  ],
  siblings: [
    unordered("alternatives", "x = Union[C, B]", ["subscript", "type_parameter"], {
      when: isUnion,
      verdict: isOpen,
      sentinel: /^None$/,
    }),
    alternatives("x: C | B", ["binary_operator", "union_type"], { when: isUnionOfTypes, sentinel: /^None$/ }),
    alternatives("match x:\n case 2 | 1: pass", ["union_pattern"], { isChain: false, isDivided: true }),
  ],
  statements: [
    imports(
      "import json",
      ["import_statement"],
      (node) => path(fields("name"), either(fields("name"), itself))(node).slice(0, 1),
      IMPORT,
    ),
    // The import of Starlark.
    imports('load(":a.bzl", "a")', ["call"], path(fields("arguments"), firstPart), {
      when: (call) => call.startPosition.column === 0 && /^load\(\s*"/.test(call.text),
      listName: "load",
    }),
    // What a star brings may replace what came before it.
    imports("from json import loads", ["import_from_statement", "future_import_statement"], fields("module_name"), {
      ...IMPORT,
      pinned: /^from\s+(?:__future__\b|\S+\s+import\s+\*)/,
    }),
    {
      example: "size = 1",
      kind: "variable",
      types: ["assignment"],
      targets: chainedTargets,
      complete: (name) => `${name} = ""`,
      verdict: verdictOnFields,
    },
    { example: "def f(): pass", kind: "function", types: ["function_definition"], targets: fields("name") },
    {
      example: "class A: pass",
      kind: "type",
      types: ["class_definition", "type_alias_statement"],
      targets: either(fields("name"), fields("left")),
    },
  ],
  blocks: ["module", "block"],
  fullBlocks: ["block"],
  statementWrappers: ["expression_statement", "decorated_definition"],
  functions: ["function_definition", "lambda"],
  strings: ["string"],
  texts: ["string_content"],
  isJoinedString: typeIs("concatenated_string"),
  unreportedErrors: wrongImports,
};

export const PYTHON = codeFormat(
  {
    languageIds: "python starlark bazel",
    arrayLiteral: SQUARE_BRACKETS,
    fileNames: /\.py[iw]?$|\.(?:bzl|bazel|star)$|^(?:build|workspace|tiltfile)$/,
    declaredEncoding: /^(?:#.*\r?\n)?#.*?coding[:=][ \t]*([\w.-]+)/,
    dialect: {
      ...hashComments(STRINGS),
      directives: [
        forStretch("# fmt: off", /^(?:ruff: ?)?(?:fmt|isort|yapf|autopep8|ruff): ?(?:off|on|disable|enable|split)\b/),
      ],
    },
  },
  LANGUAGE,
);

/** Imports with a last comma outside parentheses, and those from `__future__` that are not at the top. */
function wrongImports(root: Node, text: string): Node[] {
  // Searching the text is much quicker than a walk of the whole tree.
  const suspects = text.matchAll(/\bimport [^\n#()]*,[ \t]*(?:#.*)?\r?$|\bfrom __future__\b/gm);
  return Array.from(suspects).flatMap(({ index }) => {
    const statement = root.descendantForIndex(index, index + 1)?.parent;
    if (!statement || !/^(?:future_)?import/.test(statement.type)) return [];
    let above = statement.previousNamedSibling;
    while (
      above &&
      (/^(?:comment|future_import_statement)$/.test(above.type) || above.firstNamedChild?.type === "string")
    )
      above = above.previousNamedSibling;
    const isUnknown = (name: Node): boolean => !FEATURE.test(name.text.replace(/\s+as\s.*/, ""));
    return statement.text.endsWith(",") ||
      (statement.type.startsWith("future") && (above || fields("name")(statement).some(isUnknown)))
      ? [statement]
      : [];
  });
}

/** False where Python allows no string, or not every string, though the grammar does: in targets and f-strings. */
function isValue(node: Node): boolean {
  for (
    let outer = node.parent;
    outer && outer.type !== "expression_statement" && outer.type !== "block";
    outer = outer.parent
  ) {
    if (["delete_statement", "as_pattern_target", "interpolation"].includes(outer.type)) return false;
  }
  return true;
}

/** The classes of an `except` or an `isinstance` are alternatives. */
function verdictOnAnyTuple(tuple: Node, items: readonly Element[]): Verdict | undefined {
  const holder = tuple.parent?.type === "as_pattern" ? tuple.parent.parent : tuple.parent;
  const isTest =
    holder?.type === "argument_list" &&
    /^is(?:instance|subclass)$/.test(calleeOf(holder)) &&
    parts(holder)[1]?.id === tuple.id;
  return isTest || holder?.type.startsWith("except") ? FREE : verdictOnTuple(tuple, items);
}

function isUnion(node: Node): boolean {
  return /(?:^|\.)(?:Union|Literal)$/.test(
    shortText(node.type === "subscript" ? node.firstChild : node.previousSibling),
  );
}

function isUnionOfTypes(node: Node): boolean {
  let outer = node.parent;
  while (outer?.type === node.type) outer = outer.parent;
  return node.child(1)?.type === "|" && outer?.type === "type";
}

function verdictOnFields(statements: readonly Node[], block: Node): Verdict | undefined {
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
    ? fixed("The order of these fields is the order of the constructor's arguments.")
    : undefined;
}
