import type { Node } from "@vscode/tree-sitter-wasm";
import { BRACED, bracedEscape, hex, numbered } from "../../escapes";
import { slashComments } from "../../lines/dialects";
import { escaped, verbatim, type Escapes } from "../../quoting";
import { codeFormat, NAMES, type Language } from "../language";

const ESCAPES: Escapes = {
  letters: "nrt",
  numbered: numbered(`x${hex("2")}`, BRACED, "0"),
  opaque: /\r?\n/,
  unprintable: bracedEscape,
};
const STRINGS = [
  // A new item among owned strings has to be owned too, or the code does not compile.
  ...["", ".to_string()", ".to_owned()", ".into()"].map((conversion) => escaped('"', ESCAPES, `"${conversion}`)),
  escaped('String::from("', ESCAPES, '")'),
  ...["", "#", "##"].map((hashes) => verbatim(`r${hashes}"`, `"${hashes}`)),
];

const LANGUAGE: Language = {
  grammar: "rust",
  lists: {
    array_expression: { when: (node) => !node.childForFieldName("length") },
    use_list: NAMES,
    token_tree: { holdsTokens: true, when: isVecMacro },
  },
  quotings: STRINGS,
  names: {
    let_declaration: "pattern",
    const_item: "name",
    static_item: "name",
    field_initializer: "field",
    assignment_expression: "left",
  },
  wrappers: "reference_expression macro_invocation arguments call_expression field_expression",
};

export const RUST = codeFormat({ languageIds: "rust", fileNames: /\.rs$/, dialect: slashComments(STRINGS) }, LANGUAGE);

function isVecMacro(node: Node): boolean {
  const bang = node.previousSibling;
  const isRepeat = node.children.some((child) => child?.type === ";");
  return bang?.type === "!" && /(?:^|::)vec$/.test(bang.previousSibling?.text ?? "") && !isRepeat;
}
