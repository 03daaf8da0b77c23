import { skipSpaceBack } from "../../text/lines";
import type { Format } from "../format";
import { MARKUP } from "../lines/dialects";
import { findClasses } from "../words/classes";

const MARKUP_FILE = { kind: "data", meansLines: "failing a list", dialect: MARKUP } as const;

const HTML_OPENING = /^\s*<(?:!doctype html|html[\s>])/i;

/** A declaration, or one element that is all of the text. Several of one name may be a list of lines. */
function isXml(text: string): boolean {
  const head = text.slice(0, 4000);
  if (!/^\s*</.test(head) || HTML_OPENING.test(head)) return false;
  const root = /^\s*<([\w:.-]+)[\s>]/.exec(head.replace(/<!--[^]*?-->|<!DOCTYPE[^>]*>/g, ""))?.[1];
  if (root === undefined) return /^\s*<\?xml\s/.test(head);
  const closer = `</${root}>`;
  const end = skipSpaceBack(text, 0, text.length);
  return (
    text.endsWith(closer, end) &&
    (text.indexOf(closer) === end - closer.length || !head.trimStart().split("\n", 1)[0]!.includes(closer))
  );
}

export const MARKUP_FORMATS: readonly Format[] = [
  {
    ...MARKUP_FILE,
    languageIds: "xml xsl",
    fileNames:
      /\.(?:xml|xsd|xslt?|svg|plist|xaml|res[xw]|[a-z]{2,3}proj|props|targets|nuspec|pom|iml|wsdl|xlf|xliff|rss|atom|opml)$|^(?:app|web|nuget|packages)\.config$/,
    isContent: isXml,
    declaredEncoding: /^<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/,
    load: async () => (await import("./xml")).readXml,
  },
  {
    ...MARKUP_FILE,
    languageIds: "html",
    finders: [findClasses],
    fileNames: /\.x?html?$/,
    isContent: (text) => HTML_OPENING.test(text.slice(0, 1000)),
    declaredEncoding: /<(?:meta\s[^>]*?charset|\?xml[^>]*\sencoding)\s*=\s*["']?([\w.:-]+)/i,
    load: async () => (await import("./html")).readHtml,
  },
  {
    ...MARKUP_FILE,
    languageIds: "vue svelte",
    finders: [findClasses],
    fileNames: /\.(?:vue|svelte)$/,
    load: async () => (await import("./html")).readComponent,
  },
  {
    ...MARKUP_FILE,
    languageIds: "astro",
    finders: [findClasses],
    fileNames: /\.astro$/,
    load: async () => (await import("./html")).readAstro,
  },
];
