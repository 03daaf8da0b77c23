import { BRACED, bracedEscape, hex, MINIMAL, numbered, OCTAL } from "../../escapes";
import { codeDialect } from "../../lines/dialects";
import { escaped } from "../../quoting";
import { codeFormat, type Language } from "../language";

const STRINGS = [
  escaped("'", MINIMAL),
  escaped('"', {
    letters: "efnrtv",
    numbered: numbered(`x${hex("1,2")}`, BRACED, OCTAL),
    numbersAreBytes: true,
    literal: "$",
    special: /\$(?=[A-Za-z_{]|[^\0-\x7f])|\$(?<=\{\$)/,
    unprintable: bracedEscape,
  }),
];

const LANGUAGE: Language = {
  grammar: "php",
  lists: { array_creation_expression: {} },
  quotings: STRINGS,
  names: {
    assignment_expression: "left",
    const_element: "",
    property_element: "name",
    array_element_initializer: "",
  },
  wrappers: "",
  spread: /^\.\.\./,
  isKeyed: (element) => element.children.some((child) => child?.type === "=>"),
};

export const PHP = codeFormat(
  { languageIds: "php", fileNames: /\.php$/, dialect: codeDialect(["//", "#"], ["/*", "*/"], STRINGS) },
  LANGUAGE,
);
