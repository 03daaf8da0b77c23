// Parts that the languages' escapes are built from.
import { doubled, escaped, fourDigitEscape, type Escapes } from "./quoting";

export const hex = (count: string): string => `[\\da-fA-F]{${count}}`;
export const numbered = (...forms: string[]): RegExp => new RegExp(forms.join("|"));
export const OCTAL = "[0-7]{1,3}";
export const BRACED = "u\\{[\\da-fA-F_]+\\}";
export const UNICODE = `u${hex("4")}|U${hex("8")}`;
export const bracedEscape = (code: number): string => `\\u{${code.toString(16)}}`;
/** Only the backslash and the quote can be escaped. */
export const MINIMAL: Escapes = { literal: "" };
export const octalEscape = (code: number): string =>
  code < 0x80 ? `\\${code.toString(8).padStart(3, "0")}` : String.fromCharCode(code);

/** For languages of which we know no more than that they have quotes. */
export const COMMON_STRINGS = [escaped('"', MINIMAL), escaped("'", MINIMAL)];
export const SQL_STRINGS = [doubled("'"), doubled('"')];

/** The escapes of C that most languages have kept. */
export const PLAIN_ESCAPES: Escapes = {
  letters: "abfnrtv",
  numbered: numbered(`x${hex("2")}`, `u${hex("4")}`, OCTAL),
  unprintable: fourDigitEscape,
};
