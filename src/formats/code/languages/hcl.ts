import type { Node } from "@vscode/tree-sitter-wasm";
import { CODE_LITERALS } from "../../../list/items";
import { doubtful, FREE } from "../../../list/meaning";
import { PLAIN_ESCAPES } from "../../escapes";
import { SQUARE_BRACKETS } from "../../format";
import { codeDialect, declarative } from "../../lines/dialects";
import { joinFunction } from "../../lines/idioms";
import { escaped, type Quoting } from "../../quoting";
import { codeFormat } from "../format";
import type { Language, Selector, StatementPattern } from "../language";
import { either, field, firstPart, parts, typeIs } from "../selectors";
import { maskLongTexts } from "./hcl-texts";
/** `${` and `%{` are text when their first character is doubled. */
function withDoubledOpeners(quoting: Quoting): Quoting {
  return {
    ...quoting,
    read: (inner) =>
      /[$%]\{/.test(inner.replace(/\$\$\{|%%\{/g, "")) ? undefined : quoting.read(inner)?.replace(/([$%])\1\{/g, "$1{"),
    write: (value) => quoting.write(value)?.replace(/([$%])\{/g, "$1$1{"),
  };
}

const STRINGS = [withDoubledOpeners(escaped('"', PLAIN_ESCAPES))];

/** A heredoc ends with a line of its own, so no comma can follow it there. */
const hasHeredoc = (list: Node): boolean =>
  parts(list).some((item) => /\n\s*\w+$/.test(item.text.slice(-80)) && item.text.includes("<<"));

const labels: Selector = (block) => parts(block).slice(1, parts(block).findIndex(typeIs("block_start")));

const LANGUAGE: Language = {
  idioms: [joinFunction("join(", /\bjoin/)],
  grammar: "hcl",
  quotings: STRINGS,
  literals: { ...CODE_LITERALS, word: /^[\p{L}_][\p{L}\p{N}_-]*(?:\.[\p{L}\p{N}_*-]+|\[[\w"*]+\])*$/u },
  lists: [
    { example: 'a = ["b", "a"]', types: ["tuple"], when: (tuple) => !hasHeredoc(tuple) },
    {
      example: "a = { b = 1, a = 2 }",
      types: ["object"],
      isNamedLast: (object) => !object.children.some((child) => child?.type === ","),
      separators: [",", "\n"],
      keying: {
        kind: "mapping",
        // A key in parentheses is computed.
        keyOf: (element) => (element.firstChild?.firstChild?.type === "(" ? null : element.childForFieldName("key")),
        contentOf: field("val"),
        bareKey: /^[\p{L}_][\p{L}\p{N}_-]*$/u,
        joiners: [" = ", ": "],
        around: ["x = {\n", "\n}\n"],
      },
    },
  ],
  statements: [
    {
      example: 'zone = "north"',
      kind: "attribute",
      types: ["attribute"],
      targets: firstPart,
      complete: (name) => `${name} = ""`,
      isHoisted: true,
      isUnique: true,
    },
    ...["variable", "output"].map((listName): StatementPattern => ({
      example: `${listName} "zone" {}`,
      kind: "block",
      types: ["block"],
      when: (block) => block.firstChild?.text === listName && labels(block).length === 1,
      name: labels,
      listName,
      areSpaced: true,
      isHoisted: true,
      isUnique: true,
      complete: (name) => `${listName} "${name}" {}`,
    })),
    {
      example: 'resource "bucket" "logs" {}',
      kind: "block",
      types: ["block"],
      name: either(labels, firstPart),
      isHoisted: true,
      verdict: (_, body) =>
        body.parent?.type === "block"
          ? doubtful("Nested blocks may be rules or steps, which count in their order.")
          : FREE,
    },
  ],
  blocks: ["body"],
  strings: ["heredoc_template"],
  mask: maskLongTexts,
};

export const HCL = codeFormat(
  {
    languageIds: "terraform hcl terraform-vars",
    arrayLiteral: SQUARE_BRACKETS,
    fileNames: /\.(?:tf|tfvars|hcl)$/,
    dialect: declarative(codeDialect(["#", "//"], ["/*", "*/"], STRINGS)),
    meansLines: "failing a list",
  },
  LANGUAGE,
);
