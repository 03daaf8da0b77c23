// Taking an entry of one file of translations over into another of its format.

import { indexArray } from "../../core/indexes";
import type { Layout } from "../../list/layout";
import { List } from "../../list/list";

export interface TakenEntry {
  readonly body: string;
  readonly above?: string;
}

/** Matches the elements whose content is the translation, in Android's and .NET's resources and in XLIFF. */
const TRANSLATED_ELEMENT = /(<(string|item|value|target)(?:\s[^>]*)?(?<!\/)>)[^]*?(<\/\2>)/g;

/**
 * An entry of `from` as `to` would have it, with or without its translation. Undefined in a format whose entries are
 * only a key and a value.
 */
export function takenOver(entry: TakenEntry, from: List, to: List, keepsText: boolean): TakenEntry | undefined {
  const { family, items } = from.layout.syntax;
  const { body } = entry;
  if (family === "gettext") return takenMessage(entry, to.layout, keepsText);
  if (family.startsWith("resources") || items.kind === "elements")
    return {
      body: withNamespaces(
        keepsText ? body : body.replace(TRANSLATED_ELEMENT, "$1$3"),
        from.layout.text,
        to.layout.text,
      ),
    };
  if (from.info.kind !== "entries" || items.kind !== "statements") return undefined;
  // In Fluent a message may have only attributes, and no value is blank.
  const [head = "", ...attributes] = body.split(/(?=\r?\n +\.[\w-]+ *=)/);
  const blank = (part: string): string => part.replace(/=\s*\S[^]*/, '= {""}');
  return { body: keepsText ? body : [head, ...attributes].map(blank).join("") };
}

/** An element of the text `from`, declaring each prefix that it uses and that the root of the text `to` does not. */
export function withNamespaces(element: string, from: string, to: string): string {
  const prefixes = new Set(
    Array.from(element.matchAll(/<(\w+):|\s(\w+):[\w-]+\s*=/g), ([, ofTag, ofAttribute]) => ofTag ?? ofAttribute!),
  );
  const root = /<\w[^>]*>/.exec(to.replace(/<!--[^]*?-->/g, ""))?.[0] ?? "";
  const declarations = [...prefixes]
    .filter((prefix) => !`${root}${element}`.includes(`xmlns:${prefix}`))
    .flatMap((prefix) => new RegExp(`xmlns:${prefix}\\s*=\\s*(["']).*?\\1`).exec(from)?.[0] ?? []);
  return element.replace(/^<[^>]*?(?=\s*\/?>)/, (opening) => [opening, ...declarations].join(" "));
}

/** With as many plural forms as the header of its new file asks for, and with the comments that tools wrote. */
function takenMessage({ body, above }: TakenEntry, { text, open, eol }: Layout, keepsText: boolean): TakenEntry {
  const [key = "", ...forms] = body.split(/\r?\nmsgstr(?:\[\d+\])?[ \t]*/);
  const count = Math.min(10, Number(/nplurals\s*=\s*(\d+)/.exec(text.slice(0, open))?.[1] ?? forms.length));
  const keywords = /^msgid_plural/m.test(key) ? indexArray(0, count).map((form) => `msgstr[${form}]`) : ["msgstr"];
  const lines = keywords.map((keyword, form) => `${keyword} ${keepsText ? (forms[form] ?? forms.at(-1)) : '""'}`);
  const ofTools = above?.replace(/, fuzzy\b/, "").match(/^#[.:,] .*\r?\n/gm);
  return { body: [key, ...lines].join(eol), above: ofTools?.join("") };
}
