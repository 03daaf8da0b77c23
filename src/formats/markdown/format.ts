import type { Format } from "../format";
import { incrementally } from "../incremental";
import { MARKUP } from "../lines/dialects";
import { findLinkDefinitions } from "./link-definitions";
import { markdownSectionsAt } from "./sections";

export const MARKDOWN: Format = {
  kind: "data",
  languageIds: "markdown",
  fileNames: /\.(?:md|markdown)$/,
  dialect: { ...MARKUP, hasBullets: true },
  finders: [findLinkDefinitions],
  sectionsAt: markdownSectionsAt,
  load: async () => incrementally((await import("./reader")).readMarkdown, (await import("./parts")).markdownParts),
};
