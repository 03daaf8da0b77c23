import { BRACED, hex, MINIMAL, numbered, OCTAL } from "../../escapes";
import { hashComments } from "../../lines/dialects";
import { escaped, fourDigitEscape, type Quoting } from "../../quoting";
import { codeFormat, type Language, type ListKind } from "../language";

const STRINGS = [
  escaped('"', {
    letters: "abefnrstv",
    numbered: numbered(`x${hex("1,2")}`, `u${hex("4")}`, BRACED, OCTAL),
    numbersAreBytes: true,
    opaque: /[cCM]|u\{[^}]* /,
    joinsLines: true,
    special: /#[{$@]/,
    unprintable: fourDigitEscape,
  }),
  escaped("'", MINIMAL),
];

/** The words of a Ruby `%w` array; `opener` is its start, such as `%w[`, and `closer` its last character. */
function rubyWords(opener: string, closer: string): Quoting[] {
  const interpolates = /^%[WI]/.test(opener);
  const needsEscape = ` \t\\${opener.at(-1)}${closer}${interpolates ? "#" : ""}`;
  const read = (word: string): string | undefined => {
    if (interpolates && /#[{$@]|\\\w/.test(word.replace(/\\[\\#]/g, ""))) return undefined;
    return word.replace(/\\([^])/g, (escape, next: string) =>
      interpolates || needsEscape.includes(next) ? next : escape,
    );
  };
  const write = (value: string): string | undefined =>
    /^$|[\0-\x08\n-\x1f]/.test(value)
      ? undefined
      : value.replace(/[^]/g, (character) => (needsEscape.includes(character) ? `\\${character}` : character));
  return [{ open: "", close: "", read, write }];
}

const RUBY_WORDS: ListKind = { separator: "", quotings: rubyWords };

const LANGUAGE: Language = {
  grammar: "ruby",
  lists: { array: {}, string_array: RUBY_WORDS, symbol_array: RUBY_WORDS },
  quotings: STRINGS,
  names: { assignment: "left", operator_assignment: "left", pair: "key" },
  wrappers: "call argument_list",
  spread: /^\*/,
  isKeyed: (element) =>
    element.type === "pair" ||
    (/<<[~-]?["']?[A-Z]/.test(element.text.split("\n", 1)[0]!) &&
      element.descendantsOfType("heredoc_beginning").length > 0),
};

export const RUBY = codeFormat(
  { languageIds: "ruby", fileNames: /\.(?:rb|rake|gemspec)$|^(?:gem|rake)file$/, dialect: hashComments(STRINGS) },
  LANGUAGE,
);
