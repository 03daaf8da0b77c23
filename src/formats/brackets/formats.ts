import { BRACED, bracedEscape, hex, numbered, OCTAL, SQL_STRINGS } from "../escapes";
import type { Format } from "../format";
import type { Reader } from "../found";
import { codeDialect, declarative, hashComments, slashComments, type Dialect } from "../lines/dialects";
import { escaped, fourDigitEscape, type Escapes, type Quoting } from "../quoting";
import { lineComment, longForm, shortString, type Lexicon } from "./lexicon";
import { POWERSHELL_STRINGS, withDoubledOpeners } from "./quotings";

const SLASHES = [lineComment(/\/\//), longForm(/\/\*/, "*/")];
const HASH = lineComment(/#/);
/** Where a value begins, so that `[` is no index. */
const VALUE = /(?:^|[=(,:[{>?+&|]\s*|\b(?:return|in|const|yield)\s*|\n\s*)$/;
const DOLLAR = { interpolation: "${" };

const KOTLIN: Escapes = {
  letters: "bnrt",
  numbered: numbered(`u${hex("4")}`),
  special: /\$(?=[\p{L}_{`a-zA-Z]|[^\0-\x7f])/u,
  unprintable: fourDigitEscape,
};
const DART: Escapes = {
  letters: "bfnrtv",
  numbered: numbered(`x${hex("2")}`, `u${hex("4")}`, BRACED),
  special: /\$/,
  unprintable: bracedEscape,
};
const SWIFT: Escapes = { letters: "nrt", numbered: numbered(BRACED, "0"), opaque: /\(/, unprintable: bracedEscape };
const PLAIN_C: Escapes = {
  letters: "abfnrtv",
  numbered: numbered(`x${hex("2")}`, `u${hex("4")}`, OCTAL),
  unprintable: fourDigitEscape,
};
const LUA: Escapes = { letters: "abfnrtv", numbered: numbered(BRACED), opaque: /[\dxz]/, unprintable: bracedEscape };
const eitherQuote = (escapes: Escapes): Quoting[] => [escaped('"', escapes), escaped("'", escapes)];

function bracketFormat(
  languageIds: string,
  fileNames: RegExp,
  dialect: Dialect,
  lexicon: Lexicon,
  grammar?: string,
): Format {
  const load = async (): Promise<Reader> => {
    const read = (await import("./reader")).bracketReader(lexicon, dialect);
    return grammar ? (await import("../code/code-reader")).withErrorsOf(grammar, read) : read;
  };
  return {
    kind: "code",
    meansLines: "failing a list",
    listsBesideArrays: "primary",
    languageIds,
    fileNames,
    dialect,
    load,
  };
}

/** The languages in which a table of quotes and comments finds the lists. */
export const BRACKET_FORMATS: readonly Format[] = [
  bracketFormat("kotlin kotlinscript", /\.kts?$/, slashComments([escaped('"', { ...KOTLIN, special: /\$/ })]), {
    strings: [
      longForm(/"""/, '"""', { ...DOLLAR, notClose: /"(?=""")/ }),
      shortString(DOLLAR, /(")/),
      shortString({}, /(['`])/),
    ],
    comments: SLASHES,
    nestsComments: true,
    lists: {
      "(": /\b(?:\w*(?:[lL]ist|[sS]et|[mM]ap|[aA]rray|sequence)Of(?:NotNull)?)(?:<[^()]*>)?$/,
      "[": /[=(,]\s*$/,
    },
    spread: /^\*/,
    hasGenerics: true,
  }),
  bracketFormat("swift", /\.swift$/, slashComments([escaped('"', SWIFT)]), {
    strings: [
      longForm(/(#+)"""/, '"""$1'),
      { open: /(#+)"/, close: '"$1' },
      longForm(/(#+)\//, "/$1"),
      longForm(/"""/, '"""', { escape: "\\", interpolation: "\\(" }),
      shortString({ interpolation: "\\(" }, /(")/),
    ],
    comments: SLASHES,
    nestsComments: true,
    lists: { "[": VALUE },
    noItem: /^(?:weak|unowned)\b|^#(?:if|else|endif)|\n\s*#(?:if|else|endif)|^:$/,
    hasGenerics: true,
  }),
  bracketFormat("dart", /\.dart$/, slashComments(eitherQuote(DART).reverse()), {
    strings: [
      longForm(/\br("""|''')/, "$1"),
      { open: /\br(["'])/, close: "$1" },
      longForm(/("""|''')/, "$1", { escape: "\\", ...DOLLAR }),
      shortString(DOLLAR),
    ],
    comments: SLASHES,
    nestsComments: true,
    lists: { "[": VALUE, "{": /(?:[=(,:[?]|=>|<[\w<>,? ]+>(?=$)|\breturn|\bconst)\s*$/ },
    // Optional parameters stand in brackets too.
    noItem:
      /^(?:@|required\b|covariant\b|final\b|this\.\w+(?:$|\s*=)|super\.\w+(?:$|\s*=)|(?!const\b|new\b|await\b)[\w.]+(?:<.*>)?\??\s+\w+(?:$|\s*=|\())/,
    spread: /^\.\.\./,
    hasGenerics: true,
  }),
  bracketFormat(
    "groovy",
    /\.(?:groovy|gradle)$|^jenkinsfile$/,
    slashComments([escaped("'", PLAIN_C), escaped('"', { ...PLAIN_C, special: /\$/ })]),
    {
      strings: [
        longForm(/"""/, '"""', { escape: "\\", ...DOLLAR }),
        longForm(/'''/, "'''", { escape: "\\" }),
        shortString(DOLLAR, /(")/),
        shortString({}, /(')/),
        shortString({}, /(?<=[~(=,]\s?)(\/)(?![/*])/),
      ],
      comments: SLASHES,
      lists: { "[": VALUE },
      spread: /^\*/,
      noItem: /^:$/,
      hasGenerics: true,
    },
  ),
  bracketFormat("scala", /\.(?:scala|sbt|sc)$/, slashComments([escaped('"', PLAIN_C)]), {
    strings: [
      longForm(/"""/, '"""', { notClose: /"(?=""")/ }),
      shortString(DOLLAR, /(?<=\w)(")/),
      shortString({}, /(")/),
      shortString({}, /(')(?=.'|\\)/),
    ],
    comments: SLASHES,
    nestsComments: true,
    lists: { "(": /(?<!case\s+)\b(?:List|Seq|Set|Vector|Array|Map)(?:\[[^()]*\])?$/ },
    spread: /\*$/,
  }),
  bracketFormat(
    "terraform hcl terraform-vars",
    /\.(?:tf|tfvars|hcl)$/,
    declarative(codeDialect(["#", "//"], ["/*", "*/"], [withDoubledOpeners(escaped('"', PLAIN_C))])),
    {
      strings: [
        longForm(/<<-?(\w+)(?=\r?\n)/, "$1", { closesLine: true }),
        shortString({ ...DOLLAR, notClose: /\$\$\{/ }, /(")/),
      ],
      comments: [HASH, ...SLASHES],
      lists: { "[": VALUE, "{": /[=(,:[?]\s*$/ },
      noItem: /^for\b|^\*$|\n\s*[\w"-]+\s*=(?![=>])/,
    },
  ),
  bracketFormat("lua", /\.(?:lua|rockspec)$/, codeDialect(["--"], ["--[[", "]]"], eitherQuote(LUA)), {
    strings: [longForm(/\[(=*)\[/, "]$1]"), shortString()],
    comments: [longForm(/--\[(=*)\[/, "]$1]"), lineComment(/--/)],
    keywords: { open: /^(?:function|if|do|repeat)$/, close: /^(?:end|until)$/ },
    lists: { "{": /$/ },
    spread: /^\.\.\.$|\bunpack\(\)$/,
  }),
  bracketFormat(
    "sql",
    /\.sql$/,
    { ...declarative(codeDialect(["--"], ["/*", "*/"], SQL_STRINGS)), isImperative: true },
    {
      strings: [
        longForm(/\$(\w*)\$/, "$$1$"),
        longForm(/\b[eE]'/, "'", { escape: "\\", notClose: /''/ }),
        longForm(/(['"`])/, "$1", { notClose: /''|""/ }),
      ],
      comments: [lineComment(/--/), longForm(/\/\*/, "*/")],
      lists: { "(": /\bIN\s*$/i, "[": /\bARRAY\s*$/i },
      // In MySQL a backslash escapes a quote, and in other dialects it does not.
      noItem: /^(?:select|with|values|table)\b|^[?]$/i,
    },
  ),
  bracketFormat(
    "powershell",
    /\.ps[dm]?1$/,
    codeDialect(["#"], ["<#", "#>"], POWERSHELL_STRINGS),
    {
      strings: [
        longForm(/@(["'])(?=[ \t]*\r?\n)/, "\n$1@"),
        longForm(/'/, "'", { notClose: /''/ }),
        longForm(/"/, '"', { escape: "`", notClose: /""/, interpolation: "$(" }),
        { open: /`[^]/, close: "" },
      ],
      comments: [longForm(/<#/, "#>"), lineComment(/(?<![\w$-])#/)],
      lists: { "(": /@$/ },
      separator: "commas or lines",
      noItem: /^[^"'$\d@[(-]|\s/,
    },
    "powershell",
  ),
  bracketFormat("r", /\.r$/, hashComments(eitherQuote(PLAIN_C)), {
    strings: [longForm(/\b[rR]"(-*)\(/, ')$1"'), longForm(/(["'`])/, "$1", { escape: "\\" })],
    comments: [HASH],
    lists: { "(": /(?<![\w.$])(?:c|list)$/ },
    spread: /^(?:\.\.\.|!!!)/,
  }),
  bracketFormat(
    "nix",
    /\.nix$/,
    declarative(
      codeDialect(
        ["#"],
        ["/*", "*/"],
        [escaped('"', { letters: "nrt", special: /\$\{/, unprintable: (code) => String.fromCharCode(code) })],
      ),
    ),
    {
      strings: [
        longForm(/(?<![\w'])''/, "''", { ...DOLLAR, notClose: /''(?:['$]|\\[^])|\$\$/ }),
        longForm(/"/, '"', { escape: "\\", ...DOLLAR }),
      ],
      comments: [HASH, longForm(/\/\*/, "*/")],
      lists: { "[": /$/ },
      separator: "white space",
      noItem: /^(?:rec|or)$/,
    },
  ),
  bracketFormat("json5", /\.json5$/, declarative(slashComments(eitherQuote(PLAIN_C))), {
    strings: [shortString()],
    comments: SLASHES,
    lists: { "[": /$/, "{": /$/ },
  }),
  bracketFormat("proto proto3", /\.proto$/, declarative(slashComments(eitherQuote(PLAIN_C))), {
    strings: [shortString()],
    comments: SLASHES,
    lists: { "[": /[\d:]\s*$/ },
  }),
];
