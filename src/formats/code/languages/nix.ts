import { CODE_LITERALS } from "../../../list/items";
import { codeDialect, declarative } from "../../lines/dialects";
import { joinFunction, sequel } from "../../lines/idioms";
import { escaped } from "../../quoting";
import { isFree } from "../common-patterns";
import { codeFormat } from "../format";
import type { Language } from "../language";
import { field, fields } from "../selectors";

const STRINGS = [escaped('"', { letters: "nrt", special: /\$\{/, unprintable: (code) => String.fromCharCode(code) })];

const NAME = /^(?<name>[A-Za-z_][\w'-]*)$/;

const LANGUAGE: Language = {
  idioms: [
    sequel("else other", /^(?:\{\s*$|else\b)/),
    joinFunction('concatStringsSep " " ', /\bconcat(?:Strings(?:Sep)?|Lines)/),
  ],
  grammar: "nix",
  quotings: STRINGS,
  literals: { ...CODE_LITERALS, word: /^[A-Za-z_][\w'-]*(?:\.[A-Za-z_][\w'-]*)*$/, string: /^(?:"|'')/ },
  lists: [
    { example: "[ vim git ]", types: ["list_expression"], separator: "" },
    {
      example: "{ b, a ? 1, ... }: a",
      types: ["formals"],
      stem: () => undefined,
      keying: {
        kind: "members",
        keyOf: field("name"),
        contentOf: field("default"),
        bareKey: NAME,
        hasOnlyNames: true,
        last: /^\.\.\./,
        joiners: [" ? "],
        blank: "alone",
        around: ["{ ", "\n}: 1"],
      },
    },
    {
      example: "{ inherit b a; }",
      types: ["inherited_attrs"],
      stem: () => undefined,
      names: NAME,
      verdict: isFree,
      separator: "",
      isBare: true,
      empty: null,
    },
  ],
  statements: [
    {
      example: "{ size = 1; }",
      kind: "attribute",
      types: ["binding"],
      targets: fields("attrpath"),
      complete: (name) => `${name} = "";`,
      isHoisted: true,
      isUnique: true,
    },
  ],
  blocks: ["binding_set"],
  bodies: ["attrset_expression", "rec_attrset_expression", "let_expression"],
  strings: ["string_expression", "indented_string_expression"],
};

export const NIX = codeFormat(
  {
    languageIds: "nix",
    arrayLiteral: { open: "[ ", close: " ]", separator: " " },
    fileNames: /\.nix$/,
    dialect: declarative(codeDialect(["#"], ["/*", "*/"], STRINGS)),
    meansLines: "failing a list",
  },
  LANGUAGE,
);
