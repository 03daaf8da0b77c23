import type { Format } from "../format";
import { incrementally } from "../incremental";
import { declarative, hashComments } from "../lines/dialects";
import { JSON_STRING, verbatim } from "../quoting";
import { findArraysOfTables, tomlTablesAt } from "./tables";

export const TOML: Format = {
  kind: "data",
  languageIds: "toml",
  fileNames: /\.toml$|^(?:pipfile|cargo\.lock|poetry\.lock|uv\.lock)$/,
  dialect: {
    ...declarative(hashComments([JSON_STRING, verbatim("'")])),
    staysPut: /^\[\[?[\w."' -]+\]\]?\s*(?:#.*)?$/,
  },
  finders: [findArraysOfTables],
  sectionsAt: tomlTablesAt,
  load: async () => incrementally((await import("./reader")).readToml, (await import("./parts")).tomlParts),
};
