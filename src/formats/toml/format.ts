import type { Format } from "../format";
import { hashComments } from "../lines/dialects";
import { JSON_STRING, verbatim } from "../quoting";

export const TOML: Format = {
  kind: "data",
  languageIds: "toml",
  fileNames: /\.toml$|^(?:pipfile|cargo\.lock|poetry\.lock|uv\.lock)$/,
  dialect: hashComments([JSON_STRING, verbatim("'")]),
  load: async () => (await import("./reader")).readToml,
};
