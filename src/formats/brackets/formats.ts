import { FREE, OPEN, pinningTies } from "../../list/meaning";
import { PLAIN_ESCAPES, SQL_STRINGS } from "../escapes";
import type { Format, ListFinder } from "../format";
import type { Reader } from "../found";
import { findGradleDependencies, GRADLE_DEPENDENCY } from "../gradle/dependencies";
import { FALLING_CASES, importLines } from "../lines/common-kinds";
import { codeDialect, declarative, slashComments, type Dialect, type LineKind } from "../lines/dialects";
import { AT_DECORATOR, C_FAMILY, joinFunction, joinMethod, sequel } from "../lines/idioms";
import { escaped, type Escapes, type Quoting } from "../quoting";
import { lineComment, longForm, shortString, type Lexicon } from "./lexicon";
import { POWERSHELL_STRINGS } from "./quotings";

const SLASHES = [lineComment(/\/\//), longForm(/\/\*/, "*/")];
/** Where a value begins, so that `[` is no index. */
const VALUE = /(?:^|[=(,:[{>?+&|]\s*|\b(?:return|in|const|yield)\s*|\n\s*)$/;
const DOLLAR = { interpolation: "${" };

const eitherQuote = (escapes: Escapes): Quoting[] => [escaped('"', escapes), escaped("'", escapes)];

function bracketFormat(
  languageIds: string,
  fileNames: RegExp,
  dialect: Dialect,
  lexicon: Lexicon,
  { grammar, finders }: { grammar?: string; finders?: ListFinder[] } = {},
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
    finders,
    load,
  };
}

const ENUM_VALUE: LineKind = {
  example: "NORTH = 1;",
  pattern: /^(?<name>[A-Z][A-Z\d_]*)\s*=\s*-?\d+\s*(?:\[.*\])?;$/,
  verdict: FREE,
  ties: (values) =>
    pinningTies(values.length, (at) => /=\s*0\b/.test(values[at]!), "The zero of an enum has to be its first value."),
};

/** The languages without a good grammar, in which a table of quotes and comments finds the lists. */
export const BRACKET_FORMATS: readonly Format[] = [
  bracketFormat(
    "groovy",
    /\.(?:groovy|gradle)$|^jenkinsfile$/,
    {
      ...slashComments([escaped("'", PLAIN_ESCAPES), escaped('"', { ...PLAIN_ESCAPES, special: /\$/ })]),
      idioms: [...C_FAMILY, AT_DECORATOR, joinMethod('.join(" ")', /\.join\b/)],
      lineKinds: [
        importLines("import java.io.File", /^import\s+(?:static\s+)?(?<name>[\w.*]+)(?: as \w+)?;?$/),
        GRADLE_DEPENDENCY,
        { example: "include ':app'", pattern: /^include[\s(]+["'](?<name>[^"']+)["']\)?$/, verdict: FREE },
        ...FALLING_CASES,
      ],
    },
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
      members: { around: ["x = [", "\n]"], empty: "[:]" },
      hasGenerics: true,
    },
    { finders: [findGradleDependencies] },
  ),
  bracketFormat(
    "sql",
    /\.sql$/,
    {
      ...declarative(codeDialect(["--", "# "], ["/*", "*/"], SQL_STRINGS)),
      idioms: [joinFunction("array_to_string(", /\barray_to_string/)],
    },
    {
      strings: [
        longForm(/\$(\w*)\$/, "$$1$"),
        longForm(/\b[eE]'/, "'", { escape: "\\", notClose: /''/ }),
        longForm(/(['"`])/, "$1", { notClose: /''|""/ }),
      ],
      // In PostgreSQL a hash is an operator, which does not follow a comma, a string or the start of a line.
      comments: [lineComment(/--/), lineComment(/(?<=(?:^|[\n,('])[ \t]{0,80})# /), longForm(/\/\*/, "*/")],
      cannotBeEmpty: true,
      lists: { "(": /\bIN\s*$/i, "[": /\bARRAY\s*$/i },
      // In MySQL a backslash escapes a quote, and in other dialects it does not.
      noItem: /^(?:select|with|values|table)\b|^[?]$/i,
    },
  ),
  bracketFormat(
    "powershell",
    /\.ps[dm]?1$/,
    {
      ...codeDialect(["#"], ["<#", "#>"], POWERSHELL_STRINGS),
      idioms: [...C_FAMILY, sequel("elseif ($ready) {", /^elseif\b/), joinMethod('-join " "', /-join\b/)],
      lineKinds: [{ example: "$size = 1", pattern: /^\$(?<name>[\w:]+)\s*=.*$/, verdict: OPEN }],
    },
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
    { grammar: "powershell" },
  ),
  bracketFormat("json5", /\.json5$/, declarative(slashComments(eitherQuote(PLAIN_ESCAPES))), {
    strings: [shortString()],
    comments: SLASHES,
    lists: { "[": /$/, "{": /$/ },
    members: { around: ["{", "\n}"], alwaysIn: "{" },
  }),
  bracketFormat(
    "proto proto3",
    /\.proto$/,
    {
      ...declarative(slashComments(eitherQuote(PLAIN_ESCAPES))),
      lineKinds: [
        importLines(
          'import "a.proto";',
          /^import\s+(?:(?:public|weak)\s+)?"(?<name>[^"]+)";$/,
          (name) => `import "${name}";`,
        ),
        { example: 'option go_package = "a";', pattern: /^option\s+(?<name>[\w.()]+)\s*=.*;$/, verdict: FREE },
        ENUM_VALUE,
        {
          example: "rpc Get(Key) returns (Value);",
          pattern: /^rpc\s+(?<name>\w+)\s*\(.*\)\s*(?:;|\{\s*\};?)$/,
          verdict: FREE,
        },
        {
          example: "string title = 1;",
          pattern: /^(?:(?:repeated|optional|required)\s+)?(?:[\w.]+|map<.*>)\s+(?<name>\w+)\s*=\s*\d+\s*(?:\[.*\])?;$/,
          verdict: OPEN,
        },
      ],
    },
    {
      strings: [shortString()],
      comments: SLASHES,
      lists: { "[": /[\d:]\s*$/ },
    },
  ),
];
