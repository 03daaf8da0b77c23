import * as strings from "../code/strings";
import { doubled, JSON_STRING, verbatim, type Quoting } from "../quoting";

/** What it takes to read a language line by line. */
export interface Dialect {
  /** In `code`, an item runs until its brackets close; in `ignore` files a line is a pattern and nothing else. */
  readonly kind: "plain" | "ignore" | "code";
  readonly lineComments: readonly string[];
  readonly blockComment?: readonly [open: string, close: string];
  readonly quotings: readonly Quoting[];
  /** `#` begins a comment only before a space or the line's end. */
  readonly hashNeedsSpace?: boolean;
  /** A line may begin with `- ` or `1. `, which is no part of its value. */
  readonly hasBullets?: boolean;
}

export const PLAIN: Dialect = {
  kind: "plain",
  lineComments: ["#"],
  hashNeedsSpace: true,
  quotings: strings.COMMON_STRINGS,
};
const SETTINGS: Dialect = { ...PLAIN, hashNeedsSpace: false };

function code(lineComments: string[], blockComment?: [string, string], quotings = strings.COMMON_STRINGS): Dialect {
  return { kind: "code", lineComments, blockComment, quotings };
}

const slashes = (quotings?: Quoting[]): Dialect => code(["//"], ["/*", "*/"], quotings);
const hashes = (quotings?: Quoting[]): Dialect => code(["#"], undefined, quotings);
const markup = code([], ["<!--", "-->"]);

export const UNKNOWN_CODE = code([]);

const BY_LANGUAGES: readonly (readonly [languageIds: string, Dialect])[] = [
  ["plaintext log", PLAIN],
  ["csv tsv", { ...PLAIN, lineComments: [] }],
  ["ignore", { kind: "ignore", lineComments: ["#"], quotings: [] }],
  ["pip-requirements properties dotenv codeowners gitattributes", SETTINGS],
  ["ini", { ...SETTINGS, lineComments: [";", "#"] }],
  ["json jsonc jsonl snippets", slashes([JSON_STRING])],
  ["javascript javascriptreact typescript typescriptreact", slashes(strings.JAVASCRIPT_STRINGS)],
  ["c cpp cuda-cpp objective-c objective-cpp", slashes(strings.C_STRINGS)],
  ["csharp", slashes(strings.CSHARP_STRINGS)],
  ["go", slashes(strings.GO_STRINGS)],
  ["java", slashes(strings.JAVA_STRINGS)],
  ["rust", slashes(strings.RUST_STRINGS)],
  ["php", code(["//", "#"], ["/*", "*/"], strings.PHP_STRINGS)],
  ["dart fsharp groovy hlsl json5 kotlin less proto proto3 scala scss shaderlab swift zig go.mod", slashes()],
  ["terraform hcl", code(["#", "//"], ["/*", "*/"])],
  ["css", code([], ["/*", "*/"])],
  ["python starlark", hashes(strings.PYTHON_STRINGS)],
  ["ruby", hashes(strings.RUBY_STRINGS)],
  ["shellscript", hashes(strings.SHELL_STRINGS.slice(1))],
  ["toml", hashes([JSON_STRING, verbatim("'")])],
  ["yaml dockercompose github-actions-workflow", { ...hashes([JSON_STRING, doubled("'")]), hasBullets: true }],
  ["cmake coffeescript dockerfile elixir graphql julia makefile nix perl r raku", hashes()],
  ["powershell", code(["#"], ["<#", "#>"], strings.SQL_STRINGS)],
  ["sql", code(["--"], ["/*", "*/"], strings.SQL_STRINGS)],
  ["lua", code(["--"], ["--[[", "]]"])],
  ["haskell elm", code(["--"], ["{-", "-}"])],
  ["clojure lisp scheme", code([";"])],
  ["bibtex erlang latex matlab tex", code(["%"])],
  ["bat", code(["::", "REM ", "rem "])],
  ["vb", code(["'"], undefined, [doubled('"')])],
  ["html xml xsl handlebars razor", markup],
  ["vue svelte astro", { ...markup, lineComments: ["//"] }],
  ["markdown", { ...markup, hasBullets: true }],
];

export const DIALECTS: ReadonlyMap<string, Dialect> = new Map(
  BY_LANGUAGES.flatMap(([ids, dialect]) => ids.split(" ").map((id) => [id, dialect] as const)),
);

/** Whether a line comment begins at `at`, on a line whose text begins at `first`. */
export function isLineComment(dialect: Dialect, text: string, at: number, first: number): boolean {
  const marker = dialect.lineComments.find((candidate) => text.startsWith(candidate, at));
  if (marker === undefined) return false;
  if (dialect.hashNeedsSpace && /\S/.test(text.charAt(at + 1))) return false;
  if (at === first) return true;
  // Inside a word a marker is something else: `C#`, `$#`, `http://`, `i--`.
  return (dialect.kind === "code" ? /[\s,;)\]}"']/ : /\s/).test(text[at - 1]!);
}
