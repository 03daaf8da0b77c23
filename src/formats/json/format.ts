import type { Format } from "../format";
import { incrementally } from "../incremental";
import { declarative, slashComments } from "../lines/dialects";
import { JSON_STRING } from "../quoting";

export const JSON_FORMAT: Format = {
  kind: "data",
  languageIds: "json jsonc snippets",
  fileNames: /\.(?:jsonc?|code-workspace|webmanifest)$|^\.(?:eslintrc|babelrc|swcrc)$/,
  dialect: declarative(slashComments([JSON_STRING])),
  load: () => import("./reader").then(({ readJson, jsonParts }) => incrementally(readJson, jsonParts)),
};
