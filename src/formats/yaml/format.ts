import type { Format } from "../format";
import { incrementally } from "../incremental";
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
  load: async () => incrementally((await import("./reader")).readYaml, (await import("./parts")).yamlParts),
};
