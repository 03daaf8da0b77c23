import type { Format } from "../format";
import { hashComments } from "../lines/dialects";
import { doubled, JSON_STRING } from "../quoting";

export const YAML: Format = {
  kind: "data",
  languageIds: "yaml dockercompose github-actions-workflow",
  fileNames: /\.(?:ya?ml|cff)$/,
  dialect: { ...hashComments([JSON_STRING, doubled("'")]), hasBullets: true },
  load: async () => (await import("./reader")).readYaml,
};
