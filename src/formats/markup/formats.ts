import type { Format } from "../format";
import { MARKUP } from "../lines/dialects";

const MARKUP_FILE = { kind: "data", meansLines: "failing a list", dialect: MARKUP } as const;

export const MARKUP_FORMATS: readonly Format[] = [
  {
    ...MARKUP_FILE,
    languageIds: "xml xsl",
    fileNames:
      /\.(?:xml|xsd|xslt?|svg|plist|xaml|resx|[a-z]{2,3}proj|props|targets|nuspec|pom|iml|wsdl|xlf|xliff|rss|atom|opml)$|^(?:app|web|nuget|packages)\.config$/,
    load: async () => (await import("./xml")).readXml,
  },
  { ...MARKUP_FILE, languageIds: "html", fileNames: /\.x?html?$/, load: async () => (await import("./html")).readHtml },
  {
    ...MARKUP_FILE,
    languageIds: "vue svelte",
    fileNames: /\.(?:vue|svelte)$/,
    load: async () => (await import("./html")).readComponent,
  },
];
