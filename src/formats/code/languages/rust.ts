import type { Node } from "@vscode/tree-sitter-wasm";
import { BRACED, bracedEscape, hex, numbered } from "../../escapes";
import { slashComments } from "../../lines/dialects";
import { escaped, verbatim, type Escapes } from "../../quoting";
import { codeFormat } from "../format";
import { enumKind, field, IDENTIFIER, NAMES, type Keying, type Language } from "../language";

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
  valueOf: field("value"),
  bareKey: IDENTIFIER,
  joiner: ": ",
  around: ["const X: T = T {", "\n};"],
};

const LANGUAGE: Language = {
  statements: {
    blocks: "source_file block declaration_list",
    imports: "use_declaration extern_crate_declaration",
    declarations:
      "mod_item const_item static_item type_item struct_item enum_item function_item function_signature_item associated_type let_declaration assignment_expression",
    functions: "function_item closure_expression",
    strings: "string_literal raw_string_literal",
    pinned: /^#\[macro_use/,
  },
  grammar: "rust",
  lists: {
    array_expression: { when: (node) => !node.childForFieldName("length") },
    use_list: NAMES,
    field_initializer_list: { keying: FIELDS },
    enum_variant_list: enumKind("enum E {"),
    token_tree: { holdsTokens: true, when: isVecMacro },
  },
  quotings: STRINGS,
  names: {
    let_declaration: "pattern",
    const_item: "name",
    static_item: "name",
    enum_item: "name",
    field_initializer: "field",
    assignment_expression: "left",
  },
  wrappers: "struct_expression reference_expression macro_invocation arguments call_expression field_expression",
};

export const RUST = codeFormat({ languageIds: "rust", fileNames: /\.rs$/, dialect: slashComments(STRINGS) }, LANGUAGE);

function isVecMacro(node: Node): boolean {
  const bang = node.previousSibling;
  const isRepeat = node.children.some((child) => child?.type === ";");
  return bang?.type === "!" && /(?:^|::)vec$/.test(bang.previousSibling?.text ?? "") && !isRepeat;
}
