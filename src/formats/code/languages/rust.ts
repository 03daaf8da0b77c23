import type { Node } from "@vscode/tree-sitter-wasm";
import { doubtful, type Tie } from "../../../list/meaning";
import { quoted } from "../../../text/refusal";
import { BRACED, bracedEscape, hex, numbered } from "../../escapes";
import { SQUARE_BRACKETS } from "../../format";
import { slashComments } from "../../lines/dialects";
import { C_FAMILY, HASH_ATTRIBUTE, joinMethod, takesNext } from "../../lines/idioms";
import { escaped, verbatim, type Escapes } from "../../quoting";
import { UNWRITTEN_NUMBERS } from "../../uses";
import { alternatives, enumMembers, IDENTIFIER, importedNames, imports, unordered } from "../common-patterns";
import { codeFormat } from "../format";
import type { Keying, Language } from "../language";
import { either, field, fields, itself, path, shortText } from "../selectors";

const DIRECTION_MARKS = /[\u202a-\u202e\u2066-\u2069]/;
const ESCAPES: Escapes = {
  letters: "nrt",
  numbered: numbered(`x${hex("2")}`, BRACED, "0"),
  opaque: /\r?\n/,
  unprintable: bracedEscape,
  // rustc rejects a literal that holds a character which changes the direction of text.
  alsoUnprintable: DIRECTION_MARKS,
};
const STRINGS = [
  // A new item among owned strings has to be owned too, or the code does not compile.
  ...["", ".to_string()", ".to_owned()", ".into()"].map((conversion) => escaped('"', ESCAPES, `"${conversion}`)),
  escaped('String::from("', ESCAPES, '")'),
  ...["", "#", "##"].map((hashes) => verbatim(`r${hashes}"`, `"${hashes}`, DIRECTION_MARKS)),
];

const FIELDS: Keying = {
  kind: "mapping",
  keyOf: (element) =>
    element.type === "shorthand_field_initializer" ? element.lastNamedChild : element.childForFieldName("field"),
  contentOf: field("value"),
  bareKey: IDENTIFIER,
  joiners: [": "],
  // Fields under different conditions.
  mayShareKey: /^#\[/,
  last: /^\.\./,
  around: ["const X: T = T {", "\n};"],
};

const FIELDS_OF_TYPE: Keying = {
  ...FIELDS,
  kind: "members",
  keyOf: field("name"),
  contentOf: field("type"),
  hasOnlyNames: true,
  blank: "nothing",
  around: ["struct T {", "\n}"],
};

/** A variable, with the `&` before it and the field or method after it. */
const MENTION = /(&(?:mut )?)?(?<![\w.:'])((?:self\.)?[a-z_]\w*)\b(?![(!:])(\s*[.[]\w*)?/g;

/** A field that moves a variable stays after those that only look at it. */
function tiesOfMoves(members: readonly string[]): Tie[] {
  const ties: Tie[] = [];
  const lookers = new Map<string, number[]>();
  members.forEach((member, second) => {
    for (const [, borrow, name = "", access] of member
      .replace(/"(?:[^"\\]|\\.)*"/g, (string) =>
        (string.match(/(?<=\{)\w+/g) ?? []).map((each) => `&${each} `).join(""),
      )
      .matchAll(MENTION)) {
      const moves =
        !borrow && (!access || /\.(?:into|unwrap|expect|map|and_then|ok|collect|build|finish)/.test(access));
      if (!lookers.has(name)) lookers.set(name, []);
      const earlier = lookers.get(name)!.filter((first) => first < second);
      const why = `That would put a use of ${quoted(name)} after the field that moves it.`;
      if (moves) ties.push(...earlier.map((first) => ({ first, second, why, isKept: false })));
      else lookers.get(name)!.push(second);
    }
  });
  return ties;
}

const ITEM = { targets: fields("name"), isHoisted: true };
/** The macros of such an item are known only below it. */
const BRINGS_MACROS = /^#\[macro_use/m;
const MODULE = {
  kind: "module",
  topic: "modules",
  types: ["mod_item"],
  ...ITEM,
  pinned: BRINGS_MACROS,
  complete: (name: string) => `mod ${name};`,
} as const;

const usedPath = path(
  fields("argument"),
  either((node) => (node.type === "use_as_clause" ? fields("path")(node) : []), itself),
);

const LANGUAGE: Language = {
  idioms: [
    ...C_FAMILY,
    HASH_ATTRIBUTE,
    takesNext(
      "buffer.get_u8()",
      /\b(?:(?:read|next|pop|take|decode|parse)\w*(?:::<\w+>)?|get_[uif]\d+)\((?:&mut \w+)?\)/,
    ),
    joinMethod('.join(" ")', /\.(?:join\b|concat\(\))/),
  ],
  grammar: "rust",
  quotings: STRINGS,
  attributes: /^(?:#\[(?:[^[\]"]|"(?:[^"\\]|\\.)*"|\[[^\]]*\])*\]\s*)+/,
  lists: [
    {
      example: 'const A: [&str; 2] = ["b", "a"];',
      types: ["array_expression"],
      when: (node) => !node.childForFieldName("length"),
    },
    { example: 'fn f() { vec!["b", "a"]; }', types: ["token_tree"], holdsTokens: true, when: isVecMacro },
    importedNames("use x::{b, a};", "use_list"),
    { example: "const A: T = T { b: 1, a: 2 };", types: ["field_initializer_list"], keying: FIELDS, ties: tiesOfMoves },
    {
      example: "struct T { b: u8, a: u8 }",
      types: ["field_declaration_list"],
      keying: FIELDS_OF_TYPE,
      verdict: () => doubtful("The fields of a struct are compared, written and dropped in their order."),
    },
    enumMembers("enum_variant_list", ["enum E {", "\n}"], UNWRITTEN_NUMBERS, { mayShareKey: FIELDS.mayShareKey }),
  ],
  namers: {
    fields: {
      let_declaration: "pattern",
      const_item: "name",
      static_item: "name",
      enum_item: "name",
      field_initializer: "field",
      assignment_expression: "left",
    },
    wrappers: [
      "struct_expression",
      "reference_expression",
      "macro_invocation",
      "arguments",
      "call_expression",
      "field_expression",
    ],
  },
  cases: [
    {
      example: "fn f() { match x {\n2 => 1,\n1 => 2,\n} }",
      label: "match",
      types: ["match_arm"],
      // Names, `_` and `..` bind all that a variant holds.
      payload: /\s*[({](?:\s|,|\.\.|(?!true\b|false\b)[a-z_]\w*\b)*[)}]/,
    },
  ],
  siblings: [
    unordered("derive", "#[derive(Debug, Clone)] struct A;", ["token_tree"], {
      when: (tree) => shortText(tree.previousSibling) === "derive",
      holdsTokens: true,
    }),
    alternatives("fn f() { match x { 2 | 1 => 1 } }", ["or_pattern"]),
    alternatives("fn f() { matches!(x, 2 | 1) }", ["token_tree"], {
      when: holdsAlternatives,
      startsAt: ({ previousSibling }) => previousSibling?.type === ",",
      endsBefore: "if",
      isChain: false,
      isTail: true,
    }),
  ],
  statements: [
    imports("use std::fs;", ["use_declaration"], usedPath, { complete: (name) => `use ${name};` }),
    imports("extern crate log;", ["extern_crate_declaration"], fields("name"), { pinned: BRINGS_MACROS }),
    { example: "mod api;", ...MODULE, listName: "modules", when: (node) => !node.childForFieldName("body") },
    { example: "mod api {}", ...MODULE },
    { example: "const SIZE: u8 = 1;", kind: "variable", types: ["const_item", "static_item"], ...ITEM },
    {
      example: "type Size = u8;",
      kind: "type",
      types: ["type_item", "struct_item", "enum_item", "associated_type"],
      ...ITEM,
    },
    { example: "fn f() {}", kind: "function", types: ["function_item", "function_signature_item"], ...ITEM },
    {
      example: "fn f() { let size = 1; }",
      kind: "variable",
      types: ["let_declaration", "assignment_expression"],
      targets: either(fields("pattern"), fields("left")),
    },
  ],
  blocks: ["source_file", "block", "declaration_list"],
  statementWrappers: ["expression_statement"],
  leaders: ["attribute_item"],
  functions: ["function_item", "closure_expression"],
  strings: ["string_literal", "raw_string_literal"],
  declaresFirst: true,
};

export const RUST = codeFormat(
  { languageIds: "rust", arrayLiteral: SQUARE_BRACKETS, fileNames: /\.rs$/, dialect: slashComments(STRINGS) },
  LANGUAGE,
);

/** The name of the macro whose arguments some tokens are, without its path. */
function macroOf({ previousSibling: bang }: Node): string | undefined {
  return bang?.type === "!" ? /\w*$/.exec(bang.previousSibling?.text ?? "")![0] : undefined;
}

function isVecMacro(tokens: Node): boolean {
  return macroOf(tokens) === "vec" && !tokens.children.some((child) => child?.type === ";");
}

/** Whether these are the arguments of `matches!`, with a pattern that `|` divides. */
function holdsAlternatives(tokens: Node): boolean {
  if (macroOf(tokens) !== "matches") return false;
  const marks = tokens.children
    .map((child) => child?.type)
    .filter((type) => type === "," || type === "|" || type === "if");
  return marks[0] === "," && marks[1] === "|" && marks.lastIndexOf(",") === 0;
}
