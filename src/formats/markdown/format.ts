import type { Format } from "../format";
import { incrementally } from "../incremental";
import { MARKUP } from "../lines/dialects";
import { findLinkDefinitions } from "./link-definitions";
import { markdownReach } from "./reach";
import { markdownSectionsAt } from "./sections";

export const MARKDOWN: Format = {
  kind: "data",
  languageIds: "markdown",
  fileNames: /\.(?:md|markdown)$/,
  dialect: { ...MARKUP, hasBullets: true },
  finders: [findLinkDefinitions],
  sectionsAt: markdownSectionsAt,
  reach: markdownReach,
  load: async () => incrementally((await import("./reader")).readMarkdown, (await import("./parts")).markdownParts),
};

/** Markdown with components, and with the imports and exports of a script. */
export const MDX: Format = {
  ...MARKDOWN,
  languageIds: "mdx",
  fileNames: /\.mdx$/,
  load: async () => (await import("./mdx")).readMdx,
};
