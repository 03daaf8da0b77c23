import type { Format } from "../format";
import { declarative, hashComments } from "../lines/dialects";
import { JSON_STRING, verbatim } from "../quoting";

export const TOML: Format = {
  kind: "data",
  languageIds: "toml",
  fileNames: /\.toml$|^(?:pipfile|cargo\.lock|poetry\.lock|uv\.lock)$/,
  dialect: {
    ...declarative(hashComments([JSON_STRING, verbatim("'")])),
    staysPut: /^\[\[?[\w."' -]+\]\]?\s*(?:#.*)?$/,
  },
  load: async () => (await import("./reader")).readToml,
};
