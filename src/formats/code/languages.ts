import type { Node } from "@vscode/tree-sitter-wasm";
import type { Quoting } from "../quoting";
import * as strings from "./strings";

/** How the nodes of one type are lists. */
export interface ListKind {
  /** For types that are lists only in some places. */
  readonly when?: (node: Node) => boolean;
  /** A comma by default; empty for white space. */
  readonly separator?: string;
  /** The items are names, not strings. */
  readonly holdsNames?: boolean;
  /** The items follow this keyword, in parentheses or not. */
  readonly afterKeyword?: string;
  /** The node has no brackets. */
  readonly isBare?: boolean;
  /** The node holds more of its own type, whose items are its items. */
  readonly isChain?: boolean;
  /** The items are unparsed tokens. */
  readonly holdsTokens?: boolean;
  readonly separatesLoneItem?: boolean;
  /** What replaces the brackets of an emptied list; `null` if it cannot be empty. */
  readonly empty?: readonly [open: string, close: string] | null;
  /** The list's own way of writing strings, given its brackets. */
  readonly quotings?: (opener: string, closer: string) => Quoting[];
}

export interface Language {
  readonly grammar: string;
  readonly lists: Readonly<Record<string, ListKind>>;
  readonly quotings: readonly Quoting[];
  /** Node types that name a list, each with the field of the name; empty for the first named child. */
  readonly names: Readonly<Record<string, string>>;
  /** Node types that may stand between a list and the node that names it. */
  readonly wrappers: string;
  /** Matches the text of a spread. */
  readonly spread?: RegExp;
  /** Matches the text of a last element that ends the list. */
  readonly sentinel?: RegExp;
  /** Whether an element has a key or a designator, or is tied to its place in another way. */
  readonly isKeyed?: (element: Node) => boolean;
  readonly hasPreprocessor?: boolean;
  readonly separatesBeforeBreak?: boolean;
}

const NAMES: ListKind = { holdsNames: true };
const typeIs =
  (...types: string[]) =>
  (node: Node): boolean =>
    types.includes(node.type);

const JAVASCRIPT: Language = {
  grammar: "javascript",
  lists: {
    array: {},
    named_imports: NAMES,
    export_clause: NAMES,
    // The grammar misreads `readonly A[] | B` as `readonly (A[] | B)`.
    union_type: {
      separator: " |",
      isBare: true,
      isChain: true,
      empty: null,
      when: (node) => node.parent?.type !== "readonly_type",
    },
  },
  quotings: strings.JAVASCRIPT_STRINGS,
  names: {
    variable_declarator: "name",
    assignment_expression: "left",
    pair: "key",
    field_definition: "property",
    public_field_definition: "name",
    property_signature: "name",
    type_alias_declaration: "name",
    jsx_attribute: "",
  },
  wrappers:
    "as_expression satisfies_expression type_assertion parenthesized_expression arguments call_expression new_expression jsx_expression type_annotation",
  spread: /^\.\.\./,
};

const C: Language = {
  grammar: "cpp",
  lists: { initializer_list: {} },
  quotings: strings.C_STRINGS,
  names: {
    init_declarator: "declarator",
    field_declaration: "declarator",
    assignment_expression: "left",
    initializer_pair: "designator",
  },
  wrappers: "compound_literal_expression argument_list",
  spread: /\.\.\.$/,
  sentinel:
    /^(?:\{\s*)?(?:\([\w\s*]+\)\s*)?(?:NULL|nullptr|nil|0)(?:\s*,\s*(?:NULL|nullptr|0))*(?:[\s,]*\})?$|^\{\s*\}$/,
  isKeyed: typeIs("initializer_pair"),
  hasPreprocessor: true,
};

const RUBY_WORDS: ListKind = { separator: "", quotings: strings.rubyWords };

export const LANGUAGES: Readonly<Record<string, Language>> = {
  javascript: JAVASCRIPT,
  javascriptreact: JAVASCRIPT,
  typescript: { ...JAVASCRIPT, grammar: "typescript" },
  typescriptreact: { ...JAVASCRIPT, grammar: "tsx" },
  python: {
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
    quotings: strings.PYTHON_STRINGS,
    names: {
      assignment: "left",
      augmented_assignment: "left",
      keyword_argument: "name",
      pair: "key",
      default_parameter: "name",
    },
    wrappers: "argument_list call parenthesized_expression",
    spread: /^\*/,
  },
  go: {
    grammar: "go",
    lists: { literal_value: {} },
    quotings: strings.GO_STRINGS,
    names: { var_spec: "name", short_var_declaration: "left", assignment_statement: "left", keyed_element: "key" },
    wrappers: "composite_literal expression_list literal_element unary_expression",
    isKeyed: typeIs("keyed_element"),
    separatesBeforeBreak: true,
  },
  rust: {
    grammar: "rust",
    lists: {
      array_expression: { when: (node) => !node.childForFieldName("length") },
      use_list: NAMES,
      token_tree: { holdsTokens: true, when: isVecMacro },
    },
    quotings: strings.RUST_STRINGS,
    names: {
      let_declaration: "pattern",
      const_item: "name",
      static_item: "name",
      field_initializer: "field",
      assignment_expression: "left",
    },
    wrappers: "reference_expression macro_invocation arguments call_expression field_expression",
  },
  java: {
    grammar: "java",
    lists: { array_initializer: {}, element_value_array_initializer: {}, argument_list: { when: isJavaListCall } },
    quotings: strings.JAVA_STRINGS,
    names: { variable_declarator: "name", assignment_expression: "left", element_value_pair: "key" },
    wrappers: "array_creation_expression method_invocation argument_list object_creation_expression",
  },
  c: C,
  cpp: C,
  csharp: {
    grammar: "c-sharp",
    lists: {
      initializer_expression: {},
      collection_expression: {},
      // The grammar takes most collection expressions for the index of `a?[i]`.
      element_binding_expression: {
        when: (node) => !["?", undefined].includes(node.previousSibling?.type) || node.parent?.type === "argument",
      },
    },
    quotings: strings.CSHARP_STRINGS,
    names: { variable_declarator: "name", property_declaration: "name", assignment_expression: "left" },
    wrappers:
      "array_creation_expression implicit_array_creation_expression object_creation_expression implicit_object_creation_expression arrow_expression_clause",
    spread: /^\.\./,
    isKeyed: typeIs("assignment_expression"),
    hasPreprocessor: true,
  },
  php: {
    grammar: "php",
    lists: { array_creation_expression: {} },
    quotings: strings.PHP_STRINGS,
    names: {
      assignment_expression: "left",
      const_element: "",
      property_element: "name",
      array_element_initializer: "",
    },
    wrappers: "",
    spread: /^\.\.\./,
    isKeyed: (element) => element.children.some((child) => child?.type === "=>"),
  },
  ruby: {
    grammar: "ruby",
    lists: { array: {}, string_array: RUBY_WORDS, symbol_array: RUBY_WORDS },
    quotings: strings.RUBY_STRINGS,
    names: { assignment: "left", operator_assignment: "left", pair: "key" },
    wrappers: "call argument_list",
    spread: /^\*/,
    isKeyed: (element) =>
      element.type === "pair" ||
      (/<<[~-]?["']?[A-Z]/.test(element.text.split("\n", 1)[0]!) &&
        element.descendantsOfType("heredoc_beginning").length > 0),
  },
  shellscript: {
    grammar: "bash",
    lists: { array: { separator: "" } },
    quotings: strings.SHELL_STRINGS,
    names: { variable_assignment: "name" },
    wrappers: "",
    spread: /^"?\$(?:[@*]|\{(?:\w+\[[@*]\]|[@*]))/,
    isKeyed: (element) => /^\[[^\]]*\]\+?=/.test(element.text),
  },
};

/** False where Python allows no string, or not every string, though the grammar does: in targets and f-strings. */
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

function isVecMacro(node: Node): boolean {
  const bang = node.previousSibling;
  const isRepeat = node.children.some((child) => child?.type === ";");
  return bang?.type === "!" && /(?:^|::)vec$/.test(bang.previousSibling?.text ?? "") && !isRepeat;
}

function isJavaListCall(node: Node): boolean {
  const call = node.parent;
  const owner = call?.childForFieldName("object");
  if (call?.type !== "method_invocation" || !owner || owner.type === "method_invocation") return false;
  const callee = `${owner.text}.${call.childForFieldName("name")?.text}`;
  return /(?:^|\.)(?:(?:Immutable)?(?:List|Set)\.of|Stream\.of|Arrays\.asList)$/.test(callee);
}
