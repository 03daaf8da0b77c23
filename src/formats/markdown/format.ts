import type { Format } from "../format";
import { incrementally } from "../incremental";
import { MARKUP } from "../lines/dialects";

export const MARKDOWN: Format = {
  kind: "data",
  languageIds: "markdown",
  fileNames: /\.(?:md|markdown)$/,
  dialect: { ...MARKUP, hasBullets: true },
  load: async () => incrementally((await import("./reader")).readMarkdown, (await import("./parts")).markdownParts),
};
