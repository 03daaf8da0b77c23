import { quoted, Refusal } from "../text/refusal";

/** One way of writing a string in a language. */
export interface Quoting {
  readonly open: string;
  readonly close: string;
  /** The value of what stands between the quotes; undefined unless that is one plain string. */
  read(inner: string): string | undefined;
  /** What to put between the quotes; undefined if this way cannot hold the value. */
  write(value: string): string | undefined;
}

/** The value of `token`, and the way it is written, if it is a plain string. */
export function readString(
  quotings: readonly Quoting[],
  token: string,
): { value: string; quoting: Quoting } | undefined {
  for (const quoting of quotings) {
    const { open, close } = quoting;
    if (token.length < open.length + close.length || !token.startsWith(open) || !token.endsWith(close)) continue;
    const value = quoting.read(token.slice(open.length, token.length - close.length));
    if (value !== undefined) return { value, quoting };
  }
  return undefined;
}

/** `value` written like the token `like` if that can hold it, else in the first way that can. */
export function writeString(quotings: readonly Quoting[], value: string, like: string | undefined): string {
  const preferred = like === undefined ? undefined : readString(quotings, like)?.quoting;
  for (const quoting of preferred ? [preferred, ...quotings] : quotings) {
    const inner = quoting.write(value);
    if (inner !== undefined) return quoting.open + inner + quoting.close;
  }
  throw new Refusal(`This list cannot hold ${quoted(value)}.`);
}

/** Characters that are written as an escape wherever the language has one. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\ufeff\ufffe\uffff]/u;

/** A language's backslash escapes. */
export interface Escapes {
  /** The letters of `\n`, `\t` and their kind that the language knows. */
  readonly letters?: string;
  /** What follows the backslash in an escape by number: octal digits, or a letter and hexadecimal ones. */
  readonly numbered?: RegExp;
  /** `\x` and octal escapes are bytes, so above 127 they are no character. */
  readonly numbersAreBytes?: boolean;
  /** Other characters that a backslash makes literal, besides itself and the quote. Absent: all. */
  readonly literal?: string;
  /** A backslash before a line break joins the lines. */
  readonly joinsLines?: boolean;
  /** What makes a string more than plain text, as `${`. Its first character is escaped in writing. */
  readonly special?: RegExp;
  /** Escapes that are not decoded; a string with one compares by its text. */
  readonly opaque?: RegExp;
  readonly unprintable?: (code: number) => string;
  readonly alsoUnprintable?: RegExp;
}

const LETTERS: Record<string, string> = {
  a: "\x07",
  b: "\b",
  e: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  s: " ",
  t: "\t",
  v: "\v",
};
const LETTER_OF: Record<string, string> = { "\n": "n", "\r": "r", "\t": "t" };

export const fourDigitEscape = (code: number): string => `\\u${code.toString(16).padStart(4, "0")}`;

/** A string with backslash escapes. `open` may have a prefix, and `close` a suffix, around the quote. */
export function escaped(open: string, escapes: Escapes, close = open): Quoting {
  const { letters = "", literal, special, opaque, unprintable } = escapes;
  const quote = close[0]!;
  const ending = close.startsWith(quote.repeat(3)) ? quote.repeat(3) : quote;
  const orNothing = (pattern?: RegExp): string => pattern?.source ?? "(?!)";
  // Compiled on first use: there are some fifty of each, and activation needs none.
  const reader = lazyPattern(
    `(\\\\(?:${orNothing(opaque)})|\\\\$|${ending}|${orNothing(special)})|\\\\(${orNothing(escapes.numbered)})|\\\\(\\r?\\n|[^])`,
    "g",
  );
  const writer = lazyPattern(
    `[\\\\${quote}]|(?=${orNothing(special)})[^]|${UNPRINTABLE.source}|${orNothing(escapes.alsoUnprintable)}`,
    "gu",
  );
  const readEscape = (character: string): string => {
    if (character.endsWith("\n") && escapes.joinsLines) return "";
    if (letters.includes(character)) return LETTERS[character]!;
    return literal === undefined || `\\${quote}${literal}`.includes(character) ? character : `\\${character}`;
  };
  return {
    open,
    close,
    read(inner: string): string | undefined {
      let isPlain = true;
      const value = inner.replace(reader(), (_, stop?: string, number?: string, character?: string) => {
        const decoded = stop ? undefined : number ? readNumber(number, escapes) : readEscape(character!);
        if (decoded === undefined) isPlain = false;
        return decoded ?? "";
      });
      return isPlain ? value : undefined;
    },
    write(value: string): string | undefined {
      if (!unprintable && UNPRINTABLE.test(value)) return undefined;
      return value.replace(writer(), (character) => {
        if (!UNPRINTABLE.test(character) && !escapes.alsoUnprintable?.test(character)) return `\\${character}`;
        return character in LETTER_OF ? `\\${LETTER_OF[character]}` : unprintable!(character.charCodeAt(0));
      });
    },
  };
}

function lazyPattern(source: string, flags: string): () => RegExp {
  let pattern: RegExp | undefined;
  return () => (pattern ??= new RegExp(source, flags));
}

function readNumber(escape: string, { numbersAreBytes }: Escapes): string | undefined {
  const code = /^\d/.test(escape) ? parseInt(escape, 8) : parseInt(escape.slice(1).replace(/[{}_]/g, ""), 16);
  const most = numbersAreBytes && !/^u/i.test(escape) ? 0x7f : 0x10ffff;
  return code <= most ? String.fromCodePoint(code) : undefined;
}

/** A string without escapes. */
export function verbatim(open: string, close = open, alsoUnprintable?: RegExp): Quoting {
  return {
    open,
    close,
    read: (inner) => (inner.includes(close) ? undefined : inner),
    write(value: string): string | undefined {
      // A last backslash would escape the quote in Python's raw strings.
      const fits = (value + close).indexOf(close) === value.length && !(open.startsWith("r") && value.endsWith("\\"));
      return fits && !UNPRINTABLE.test(value) && !alsoUnprintable?.test(value) ? value : undefined;
    },
  };
}

/** A string in which the quote is written twice. */
export function doubled(open: string, close = open): Quoting {
  return {
    open,
    close,
    read: (inner) =>
      inner.replaceAll(close + close, "").includes(close) ? undefined : inner.replaceAll(close + close, close),
    write: (value) => (UNPRINTABLE.test(value) ? undefined : value.replaceAll(close, close + close)),
  };
}

/** A word without quotes, which must match `safe`. */
export function bare(safe: RegExp): Quoting {
  const ifSafe = (word: string): string | undefined => (safe.test(word) ? word : undefined);
  return { open: "", close: "", read: ifSafe, write: ifSafe };
}

export const JSON_STRING = escaped('"', { letters: "bfnrt", numbered: /u[\da-fA-F]{4}/, unprintable: fourDigitEscape });
