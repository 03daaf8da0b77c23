import type { Format } from "../format";
import { MARKUP } from "../lines/dialects";

export const MARKDOWN: Format = {
  kind: "data",
  languageIds: "markdown",
  fileNames: /\.(?:md|markdown)$/,
  dialect: { ...MARKUP, hasBullets: true },
  load: async () => (await import("./reader")).readMarkdown,
};
