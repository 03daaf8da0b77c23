import { bare, doubled, escaped, fourDigitEscape, verbatim, type Escapes, type Quoting } from "../quoting";

/** The ways each language writes a string. The first that can hold a value is used for a list with no example. */

const hex = (count: string): string => `[\\da-fA-F]{${count}}`;
const numbered = (...forms: string[]): RegExp => new RegExp(forms.join("|"));
const OCTAL = "[0-7]{1,3}";
const BRACED = "u\\{[\\da-fA-F_]+\\}";
const UNICODE = `u${hex("4")}|U${hex("8")}`;
const bracedEscape = (code: number): string => `\\u{${code.toString(16)}}`;
/** Only the backslash and the quote can be escaped. */
const MINIMAL: Escapes = { literal: "" };

const JS: Escapes = {
  letters: "bfnrtv",
  numbered: numbered(`x${hex("2")}`, `u${hex("4")}`, BRACED, "[0-3][0-7]{0,2}|[4-7][0-7]?"),
  joinsLines: true,
  unprintable: fourDigitEscape,
};
export const JAVASCRIPT_STRINGS = [escaped('"', JS), escaped("'", JS), escaped("`", { ...JS, special: /\$\{/ })];

const PYTHON: Escapes = {
  letters: "abfnrtv",
  numbered: numbered(`x${hex("2")}`, UNICODE, OCTAL),
  literal: `'"`,
  opaque: /N/,
  joinsLines: true,
  unprintable: fourDigitEscape,
};
export const PYTHON_STRINGS = ['"', "'", '"""', "'''"].flatMap((quote) => [
  escaped(quote, PYTHON),
  escaped(`u${quote}`, PYTHON, quote),
  verbatim(`r${quote}`, quote),
]);

const GO: Escapes = {
  letters: "abfnrtv",
  numbered: numbered(`x${hex("2")}`, UNICODE, OCTAL),
  numbersAreBytes: true,
  unprintable: fourDigitEscape,
};
export const GO_STRINGS = [escaped('"', GO), verbatim("`")];

const RUST: Escapes = {
  letters: "nrt",
  numbered: numbered(`x${hex("2")}`, BRACED, "0"),
  opaque: /\r?\n/,
  unprintable: bracedEscape,
};
export const RUST_STRINGS = [
  // A new item among owned strings has to be owned too, or the code does not compile.
  ...["", ".to_string()", ".to_owned()", ".into()"].map((conversion) => escaped('"', RUST, `"${conversion}`)),
  escaped('String::from("', RUST, '")'),
  ...["", "#", "##"].map((hashes) => verbatim(`r${hashes}"`, `"${hashes}`)),
];

export const JAVA_STRINGS = [
  escaped('"', { letters: "bfnrst", numbered: numbered(`u${hex("4")}`, OCTAL), unprintable: fourDigitEscape }),
];

const C: Escapes = {
  letters: "abefnrtv",
  numbered: numbered(`x${hex("1,")}`, UNICODE, OCTAL),
  numbersAreBytes: true,
  joinsLines: true,
  // Two question marks may begin a trigraph.
  special: /\?(?<=\?\?)(?=[=/'()!<>-])/,
  unprintable: (code) => (code < 0x80 ? `\\${code.toString(8).padStart(3, "0")}` : String.fromCharCode(code)),
};
export const C_STRINGS = [
  ...["", "L", "u8", "u", "U"].map((prefix) => escaped(`${prefix}"`, C, '"')),
  verbatim('R"(', ')"'),
];

export const CSHARP_STRINGS = [
  escaped('"', {
    letters: "abefnrtv",
    numbered: numbered(`x${hex("1,4")}`, UNICODE, "0"),
    unprintable: fourDigitEscape,
  }),
  doubled('@"', '"'),
];

export const PHP_STRINGS = [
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

export const RUBY_STRINGS = [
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
export function rubyWords(opener: string, closer: string): Quoting[] {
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

export const SHELL_STRINGS = [
  bare(/^[\p{L}\p{N}_@%+:,./-][\p{L}\p{N}_@%+=:,./-]*$/u),
  verbatim("'"),
  escaped('"', { literal: "$`", special: /[$`]/, joinsLines: true }),
  escaped(
    "$'",
    {
      letters: "abefnrtv",
      numbered: numbered(`x${hex("1,2")}`, `u${hex("1,4")}`, OCTAL),
      numbersAreBytes: true,
      literal: '"?',
      opaque: /[cEU]/,
      unprintable: C.unprintable,
    },
    "'",
  ),
];

/** For languages of which we know no more than that they have quotes. */
export const COMMON_STRINGS = [escaped('"', MINIMAL), escaped("'", MINIMAL)];
export const SQL_STRINGS = [doubled("'"), doubled('"')];
