import type { Node } from "@vscode/tree-sitter-wasm";
import { CODE_LITERALS } from "../../../list/items";
import type { Element } from "../../../list/layout-builder";
import { hex, numbered, OCTAL, octalEscape, UNICODE } from "../../escapes";
import { slashComments } from "../../lines/dialects";
import { escaped, verbatim, type Escapes } from "../../quoting";
import { codeFormat } from "../format";
import { enumKind, typeIs, type Language } from "../language";

const ESCAPES: Escapes = {
  letters: "abefnrtv",
  numbered: numbered(`x${hex("1,")}`, UNICODE, OCTAL),
  numbersAreBytes: true,
  joinsLines: true,
  // Two question marks may begin a trigraph.
  special: /\?(?<=\?\?)(?=[=/'()!<>-])/,
  unprintable: octalEscape,
};
export const C_STRINGS = [
  ...["", "L", "u8", "u", "U"].map((prefix) => escaped(`${prefix}"`, ESCAPES, '"')),
  verbatim('R"(', ')"'),
];

const NOTHING = /^(?:\([\w\s*]+\)\s*)?(?:NULL|nullptr|nil)$/;
const LAST_NAME = /^(?:\w+_)?(?:END|LAST|SENTINEL|NULL|EOL|TERMINATOR)(?:_OF_\w+)?(?:\(\))?$/;

/** Whether the last element closes the list: `NULL`, `{0}`, `{NULL, END}` and their kin. */
function endsInSentinel(elements: readonly Element[]): boolean {
  const fieldsOf = ({ value }: Element): string[] =>
    value
      .replace(/\/\*[^]*?\*\/|[{}]|\.\w+\s*=/g, "")
      .split(",")
      .map((each) => each.trim())
      .filter(Boolean);
  const last = fieldsOf(elements.at(-1)!);
  if (last.length === 0 || NOTHING.test(last[0]!)) return true;
  if (!last.every((each) => NOTHING.test(each) || LAST_NAME.test(each) || /^(?:0|-1|""|'\\0'|false)$/.test(each)))
    return false;
  // Among numbers a last 0 is one more number, and so is a row of them among rows as long.
  const isLikeLast = (element: Element): boolean => {
    const fields = fieldsOf(element);
    return (
      Boolean(element.flags) && fields.length === last.length && fields.every((each) => CODE_LITERALS.number.test(each))
    );
  };
  return !elements.every(isLikeLast) && (elements.length > 1 || last.length > 1 || !/^\w+$/.test(elements[0]!.value));
}

/** Whether an initialiser is that of a declared `struct`, or of one in an array of them. */
function holdsFields(list: Node): boolean {
  let [holder, depth] = [list.parent, 0];
  for (; holder?.type === list.type; depth++) holder = holder.parent;
  if (holder?.type !== "init_declarator" || holder.parent?.childForFieldName("type")?.type !== "struct_specifier")
    return false;
  let declarator = holder.childForFieldName("declarator");
  for (; declarator?.type === "array_declarator"; depth--) declarator = declarator.childForFieldName("declarator");
  return depth === 0 && declarator?.type === "identifier";
}

const LANGUAGE: Language = {
  statements: {
    blocks: "translation_unit compound_statement declaration_list",
    imports: "using_declaration",
    declarations: "declaration type_definition alias_declaration assignment_expression",
    functions: "function_definition lambda_expression",
    strings: "raw_string_literal",
    importLine: /^#\s*include\b/,
    declaresFirst: true,
  },
  grammar: "cpp",
  lists: { initializer_list: { holdsFields }, enumerator_list: enumKind("enum E {", "\n};") },
  quotings: C_STRINGS,
  names: {
    init_declarator: "declarator",
    field_declaration: "declarator",
    assignment_expression: "left",
    initializer_pair: "designator",
    enum_specifier: "name",
  },
  wrappers: "compound_literal_expression argument_list",
  spread: /\.\.\.$/,
  endsInSentinel,
  isKeyed: typeIs("initializer_pair"),
  hasPreprocessor: true,
};

export const C = codeFormat(
  { languageIds: "c cpp", fileNames: /\.(?:[ch]|cc|hh|[ch]pp|[ch]xx)$/, dialect: slashComments(C_STRINGS) },
  LANGUAGE,
);
