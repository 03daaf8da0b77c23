import type { ReadWasm } from "./code/grammars";
import { LANGUAGES } from "./code/languages";
import { DIALECTS, PLAIN, UNKNOWN_CODE, type Dialect } from "./lines/dialects";
import type { Reader } from "./outline";

/** Language ids by file name, for files that are not open and for those that VS Code calls plain text. */
const FILE_NAMES: readonly (readonly [RegExp, string])[] = [
  [/^\.[\w.-]*ignore$/, "ignore"],
  [/^cmakelists\.txt$|\.cmake$/, "cmake"],
  [/^(?:requirements|constraints)[\w.-]*\.(?:txt|in)$/, "pip-requirements"],
  [/^codeowners$|^\.gitattributes$/, "codeowners"],
  [/\.(?:jsonc?|code-workspace|webmanifest)$|^\.(?:eslintrc|babelrc|swcrc)$/, "json"],
  [/\.(?:ya?ml|cff)$/, "yaml"],
  [/\.toml$|^(?:pipfile|cargo\.lock|poetry\.lock|uv\.lock)$/, "toml"],
  [/\.(?:md|markdown)$/, "markdown"],
  [/\.[cm]?js$|\.jsx$/, "javascript"],
  [/\.[cm]?ts$/, "typescript"],
  [/\.tsx$/, "typescriptreact"],
  [/\.py[iw]?$|\.(?:bzl|bazel)$/, "python"],
  [/\.go$/, "go"],
  [/\.rs$/, "rust"],
  [/\.java$/, "java"],
  [/\.(?:[ch]|cc|hh|[ch]pp|[ch]xx)$/, "cpp"],
  [/\.cs$/, "csharp"],
  [/\.php$/, "php"],
  [/\.(?:rb|rake|gemspec)$|^(?:gem|rake)file$/, "ruby"],
  [/\.(?:sh|bash)$|^\.bashrc$/, "shellscript"],
  [/\.[ct]sv$/, "csv"],
  [/\.sql$/, "sql"],
  [/\.kts?$/, "kotlin"],
  [/\.tf$/, "terraform"],
  [/\.proto$/, "proto"],
];

const ALIASES: Readonly<Record<string, string>> = {
  jsonc: "json",
  snippets: "json",
  dockercompose: "yaml",
  "github-actions-workflow": "yaml",
};

/** Each parser is initialised when a file first needs it. */
const DATA_READERS: Readonly<Record<string, () => Promise<Reader>>> = {
  json: async () => (await import("./json/reader")).readJson,
  yaml: async () => (await import("./yaml/reader")).readYaml,
  toml: async () => (await import("./toml/reader")).readToml,
  markdown: async () => (await import("./markdown/reader")).readMarkdown,
};

export interface FileLanguage {
  readonly dialect: Dialect;
  /** Present if a parser finds the file's lists. */
  readonly loadReader?: () => Promise<Reader>;
  readonly isData: boolean;
}

export function languageByName(fileName: string): string | undefined {
  const lowerName = fileName.toLowerCase();
  return FILE_NAMES.find(([pattern]) => pattern.test(lowerName))?.[1];
}

export function fileLanguage(fileName: string, languageId: string | undefined, readWasm: ReadWasm): FileLanguage {
  const isTelling = languageId !== undefined && languageId !== "plaintext" && DIALECTS.has(languageId);
  const found = isTelling ? languageId : (languageByName(fileName) ?? languageId ?? "plaintext");
  const id = ALIASES[found] ?? found;
  const code = LANGUAGES[id];
  const loadCodeReader = async (): Promise<Reader> => {
    const { readCode } = await import("./code/code-reader");
    const grammar = await (await import("./code/grammars")).loadGrammar(code!.grammar, readWasm);
    return (source) => readCode(source, code!, grammar);
  };
  return {
    dialect: DIALECTS.get(id) ?? UNKNOWN_CODE,
    loadReader: code ? loadCodeReader : DATA_READERS[id],
    isData: !code,
  };
}

/** The language of a file that is one list of lines, whatever else it might be read as. */
export function asListFile({ dialect }: FileLanguage): FileLanguage {
  return { dialect: dialect === UNKNOWN_CODE ? PLAIN : dialect, isData: true };
}
