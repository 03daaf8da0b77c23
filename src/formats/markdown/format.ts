import type { Format } from "../format";
import { codeDialect } from "../lines/dialects";

export const MARKDOWN: Format = {
  kind: "data",
  languageIds: "markdown",
  fileNames: /\.(?:md|markdown)$/,
  dialect: { ...codeDialect([], ["<!--", "-->"]), hasBullets: true },
  load: async () => (await import("./reader")).readMarkdown,
};
