import type { Format } from "../format";
import { SETTINGS } from "../lines/formats";
import { doubled } from "../quoting";

const TABLE = {
  kind: "data",
  listsBesideArrays: "primary",
  dialect: { ...SETTINGS, lineComments: [], quotings: [doubled('"')] },
} as const;

export const CSV: Format = {
  ...TABLE,
  languageIds: "csv",
  fileNames: /\.csv$/,
  load: async () => (await import("./reader")).csvReader([",", ";", "\t"]),
};

export const TSV: Format = {
  ...TABLE,
  languageIds: "tsv",
  fileNames: /\.tsv$/,
  load: async () => (await import("./reader")).csvReader(["\t"]),
};
