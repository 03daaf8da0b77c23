import { BRACKET_FORMATS } from "./brackets/formats";
import { CMAKE } from "./cmake/format";
import { C } from "./code/languages/c";
import { CSHARP } from "./code/languages/csharp";
import { DART } from "./code/languages/dart";
import { GO } from "./code/languages/go";
import { HCL } from "./code/languages/hcl";
import { JAVA } from "./code/languages/java";
import { JAVASCRIPT, TSX, TYPESCRIPT } from "./code/languages/javascript";
import { KOTLIN } from "./code/languages/kotlin";
import { LUA } from "./code/languages/lua";
import { MAKE } from "./code/languages/make";
import { NIX } from "./code/languages/nix";
import { PHP } from "./code/languages/php";
import { PYTHON } from "./code/languages/python";
import { R } from "./code/languages/r";
import { RUBY } from "./code/languages/ruby";
import { RUST } from "./code/languages/rust";
import { SCALA } from "./code/languages/scala";
import { SHELL } from "./code/languages/shell";
import { SWIFT } from "./code/languages/swift";
import { CSS_FORMATS } from "./css/formats";
import { CSV, TSV } from "./csv/formats";
import { DOCKERFILE } from "./docker/format";
import { editorLanguageOf } from "./editor-names";
import { textFormat, type Format } from "./format";
import { GO_MOD } from "./go-mod/format";
import { JSON_FORMAT } from "./json/format";
import { JSON_LINES } from "./json/lines";
import { UNKNOWN_CODE } from "./lines/dialects";
import { LINE_FORMATS, PLAIN_TEXT } from "./lines/formats";
import { OWNERS } from "./lines/owners";
import { MARKDOWN, MDX } from "./markdown/format";
import { MARKUP_FORMATS } from "./markup/formats";
import { DOTENV, INI_FORMATS, PROPERTIES } from "./settings/formats";
import { TOML } from "./toml/format";
import { APPLE_STRINGS, GETTEXT } from "./translations/formats";
import { UNPARSED_FORMATS } from "./unparsed/formats";
import { YAML } from "./yaml/format";

/** Every format. Where two match a file's name or a language id, the first has it. */
export const FORMATS: readonly Format[] = [
  ...LINE_FORMATS,
  ...INI_FORMATS,
  PROPERTIES,
  DOTENV,
  OWNERS,
  CSV,
  TSV,
  JSON_FORMAT,
  JSON_LINES,
  YAML,
  TOML,
  MARKDOWN,
  MDX,
  JAVASCRIPT,
  TYPESCRIPT,
  TSX,
  PYTHON,
  GO,
  RUST,
  JAVA,
  C,
  CSHARP,
  PHP,
  RUBY,
  SHELL,
  DART,
  HCL,
  KOTLIN,
  LUA,
  MAKE,
  NIX,
  R,
  SCALA,
  SWIFT,
  ...CSS_FORMATS,
  ...MARKUP_FORMATS,
  ...BRACKET_FORMATS,
  CMAKE,
  DOCKERFILE,
  GO_MOD,
  GETTEXT,
  APPLE_STRINGS,
  ...UNPARSED_FORMATS,
];

const UNKNOWN = textFormat("", undefined, UNKNOWN_CODE);
export const languageIdsOf = ({ languageIds, borrowedIds = "" }: Format): string[] =>
  `${languageIds} ${borrowedIds}`.split(" ");
const BY_ID = new Map(
  FORMATS.toReversed().flatMap((format) =>
    format.languageIds
      .split(" ")
      .filter(Boolean)
      .map((id) => [id, format] as const),
  ),
);

/** A name is mostly asked about several times in a row. */
let lastNamed: { readonly fileName: string; readonly format: Format | undefined } | undefined;

export function formatByName(fileName: string): Format | undefined {
  if (lastNamed?.fileName !== fileName) {
    const lowerName = fileName.toLowerCase();
    lastNamed = {
      fileName,
      format:
        FORMATS.find(({ fileNames }) => fileNames?.test(lowerName)) ?? BY_ID.get(editorLanguageOf(lowerName) ?? ""),
    };
  }
  return lastNamed.format;
}

/** The format of a file: by the language of its editor if that tells anything, else by its name. */
export function formatOf(fileName: string, languageId = "plaintext"): Format {
  const [told, named] = [BY_ID.get(languageId), formatByName(fileName)];
  // One id may stand for several formats, as `properties` does.
  if (named && languageIdsOf(named).includes(languageId)) return named;
  return (told !== PLAIN_TEXT && told) || (named ?? told ?? UNKNOWN);
}

/** Whether neither its name nor its language says anything of a file. */
export function isUnknownFormat(format: Format): boolean {
  return format === UNKNOWN || format === PLAIN_TEXT;
}

export function formatByContent(text: string): Format | undefined {
  return FORMATS.find((format) => format.isContent?.(text));
}

/** The format of a region, by the id or the file extension that marks it. */
export function formatOfRegion(language: string): Format {
  const word = language.toLowerCase();
  return formatByName(`a.${word}`) ?? BY_ID.get(word) ?? PLAIN_TEXT;
}

/** The format of a file that is one list of lines, whatever else it might be read as. */
export function asListFile(format: Format): Format {
  return format === UNKNOWN ? PLAIN_TEXT : textFormat(format.languageIds, format.fileNames, format.dialect);
}
