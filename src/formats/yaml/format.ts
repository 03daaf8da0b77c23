import type { Format } from "../format";
import { declarative, hashComments } from "../lines/dialects";
import { doubled, JSON_STRING } from "../quoting";

export const YAML: Format = {
  kind: "data",
  languageIds: "yaml dockercompose github-actions-workflow",
  fileNames: /\.(?:ya?ml|cff)$/,
  dialect: {
    ...declarative(hashComments([JSON_STRING, doubled("'")])),
    staysPut: /^(?:---|\.\.\.)(?:\s|$)/,
    hasBullets: true,
  },
  load: async () => (await import("./reader")).readYaml,
};
