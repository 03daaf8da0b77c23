import { findBlocks } from "../blocks/reach";
import type { Format } from "../format";
import type { Dialect } from "../lines/dialects";
import { SETTINGS } from "../lines/formats";
import { environmentUses } from "../uses";
import type { IniDialect } from "./ini";

const SETTINGS_FILE = { kind: "data", meansLines: "always", listsBesideArrays: "primary" } as const;

const INI_LINES: Dialect = { ...SETTINGS, lineComments: [";", "#"], staysPut: /^\[.*\]\s*(?:[#;].*)?$/ };

function iniFormat(fileNames: RegExp, dialect: IniDialect, lines: Partial<Dialect> = {}): Format {
  return {
    ...SETTINGS_FILE,
    languageIds: "",
    dividesValues: true,
    borrowedIds: "ini properties",
    fileNames,
    dialect: { ...INI_LINES, ...lines },
    load: async () => (await import("./ini")).iniReader(dialect),
  };
}

/** The dialects of INI differ in how a value goes on over several lines. The last is for files that name none. */
export const INI_FORMATS: readonly Format[] = [
  // git: `name = a \`
  iniFormat(/\.gitconfig$|^\.gitmodules$/, { backslash: "continues", deeperLine: "is a key" }, { continues: true }),
  // systemd: `ExecStart=a \`, then a comment, then `b`
  iniFormat(
    /\.(?:service|socket|timer|mount|automount|network|netdev)$/,
    { backslash: "continues past comments", deeperLine: "is a key", steps: /^Exec/ },
    { continues: true, continuesPastComments: true },
  ),
  // Python's configparser: `deps =`, then `  pytest`
  iniFormat(/^(?:setup\.cfg|(?:tox|pytest|\.?mypy|alembic)\.ini|\.(?:flake8|coveragerc|pylintrc))$|\.repo$/, {
    backslash: "is text",
    deeperLine: "continues",
  }),
  // One line for each key: `indent_size = 2`
  iniFormat(/\.desktop$|^\.(?:editorconfig|npmrc)$/, { backslash: "is text", deeperLine: "is a key" }),
  {
    ...iniFormat(/\.(?:ini|cfg|conf)$/, { backslash: "may continue", deeperLine: "may continue" }),
    languageIds: "ini properties",
    reach: findBlocks,
  },
];

export const PROPERTIES: Format = {
  ...SETTINGS_FILE,
  languageIds: "java-properties spring-boot-properties properties",
  fileNames: /\.properties$/,
  dialect: { ...SETTINGS, continues: true },
  load: async () => (await import("./readers")).readProperties,
};

export const DOTENV: Format = {
  ...SETTINGS_FILE,
  languageIds: "dotenv properties",
  dividesValues: true,
  fileNames: /\.env$|^\.env\.(?!(?:[cm]?[jt]s|json|ya?ml|toml)$)[\w.-]+$/,
  dialect: { ...SETTINGS, usesOf: environmentUses, hasLongStrings: true },
  load: async () => (await import("./readers")).readDotenv,
};
