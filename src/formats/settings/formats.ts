import type { Format } from "../format";
import { SETTINGS } from "../lines/formats";
import { environmentUses } from "../uses";

const SETTINGS_FILE = { kind: "data", meansLines: "always", listsOfNewKinds: "primary" } as const;

export const INI: Format = {
  ...SETTINGS_FILE,
  languageIds: "ini properties",
  fileNames:
    /\.(?:ini|cfg|conf|repo|service|desktop)$|^\.(?:editorconfig|gitconfig|gitmodules|npmrc|flake8|coveragerc|pylintrc)$/,
  dialect: { ...SETTINGS, lineComments: [";", "#"], staysPut: /^\[.*\]\s*(?:[#;].*)?$/ },
  load: async () => (await import("./readers")).readIni,
};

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
  fileNames: /\.env$|^\.env\.(?!(?:[cm]?[jt]s|json|ya?ml|toml)$)[\w.-]+$/,
  dialect: { ...SETTINGS, usesOf: environmentUses, hasLongStrings: true },
  load: async () => (await import("./readers")).readDotenv,
};
