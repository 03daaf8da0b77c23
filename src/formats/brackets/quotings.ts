import type { Quoting } from "../quoting";

const BACKTICKED: Readonly<Record<string, string>> = {
  "0": "\0",
  a: "\x07",
  b: "\b",
  e: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};
const LETTER_OF = new Map(Object.entries(BACKTICKED).map(([letter, character]) => [character, letter]));

/** PowerShell takes curly quotes for straight ones. */
export const POWERSHELL_STRINGS: Quoting[] = [
  {
    open: "'",
    close: "'",
    read: (inner) =>
      /['‘’‚‛]/.test(inner.replace(/['‘’‚‛]{2}/g, "")) ? undefined : inner.replace(/['‘’‚‛](['‘’‚‛])/g, "$1"),
    write: (value) => (/\p{Cc}/u.test(value) ? undefined : value.replace(/['‘’‚‛]/g, "$&$&")),
  },
  {
    open: '"',
    close: '"',
    read: (inner) =>
      /["$]|`u/.test(inner.replace(/`[^u]|""/g, ""))
        ? undefined
        : inner.replace(/`([^])|""/g, (_, letter: string = '"') => BACKTICKED[letter] ?? letter),
    write: (value) => value.replace(/[`$"“”„]|\p{Cc}/gu, (character) => `\`${LETTER_OF.get(character) ?? character}`),
  },
];
