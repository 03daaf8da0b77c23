import type { Format } from "../format";
import { incrementally } from "../incremental";
import { declarative, hashComments } from "../lines/dialects";
import { doubled, JSON_STRING } from "../quoting";
import { orAsTemplate } from "./template";

export const YAML: Format = {
  kind: "data",
  strictFault({ before, after, added }) {
    const countIn = (text: string, anchor: string): number => text.split(new RegExp(`${anchor}(?![\\w-])`)).length - 1;
    const anchors = added.match(/(?<=(?:^|[-:,[{])\s*)&[\w-]+/g) ?? [];
    const repeated = anchors.find((anchor) => countIn(after, anchor) > Math.max(1, countIn(before, anchor)));
    return repeated && `a second anchor ${repeated}, which many readers reject`;
  },
  languageIds: "yaml dockercompose github-actions-workflow helm",
  fileNames: /\.(?:ya?ml|cff)$/,
  dialect: {
    ...declarative(hashComments([JSON_STRING, doubled("'")])),
    staysPut: /^(?:---|\.\.\.)(?:\s|$)/,
    hasBullets: true,
  },
  load: async () =>
    orAsTemplate(incrementally((await import("./reader")).readYaml, (await import("./parts")).yamlParts)),
};
