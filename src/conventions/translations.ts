import { groupBy } from "../core/groups";
import { foldCase } from "../core/unicode";
import type { Layout } from "../list/layout";
import { List } from "../list/list";
import type { Meaning } from "../list/meaning";
import { dependenciesSortedAs, inTurn, sortedAs, type Convention } from "./convention";
import { variantFollowed, withPaddedNumbers } from "./variants";

const BY_ID = sortedAs("messages", "by id");

/** What describes a message follows it, where the two are apart. */
const keyOfResource = (key: string): string => (key.startsWith("@") ? inTurn(key.slice(1), 1) : key);

const PLURAL_FORMS = ["zero", "one", "two", "few", "many", "other"];
const PLURAL_KEY = /^(|.*?(?:_ordinal)?[_.])(zero|one|two|few|many|other)$/;

/** A key without its plural form: `cat_` for `cat_few`. Undefined for any other key. */
export const pluralStemOf = (key: string): string | undefined => PLURAL_KEY.exec(key)?.[1];

/**
 * For the names of lists that are held against each other: what a name has in common with its other plural forms.
 * Languages have different forms, but each has `other`. Undefined if no name is such a form.
 */
export function pluralFolder(names: readonly string[]): ((name: string) => string) | undefined {
  const baseOf = (name: string): string | undefined =>
    (pluralStemOf(name) ?? /^(.+_)(?:plural|\d)$/.exec(name)?.[1])?.replace(/(?<!_ordinal)[_.]$/, "");
  const bases = new Set(names.filter((name) => name.endsWith("other") || name.endsWith("_plural")).map(baseOf));
  bases.delete(undefined);
  // A bare `other` is a form only among nothing but forms.
  if (bases.has("") && !names.every((name) => PLURAL_FORMS.includes(name))) bases.delete("");
  return bases.size === 0 ? undefined : (name) => (bases.has(baseOf(name)) ? baseOf(name)! : name);
}

/** Tells the items of a list that no other language is to have. Undefined if it has none. */
export function testOfOwnItems(list: List, fileName: string): ((item: number) => boolean) | undefined {
  if (fileName.endsWith(".arb")) return (item) => list.values.item(item).startsWith("@");
  if (list.info.kind !== "entries" || !list.layout.text.includes("translatable")) return undefined;
  return (item) => /^<[^>]*\stranslatable\s*=\s*["']false/.test(list.body(item));
}

export const XLIFF_UNITS = /^\/xliff\/.*\/(?:trans-)?unit$/;

/** The forms of one key stay together, and go by their count. All else is in the order that the list follows. */
function meaningOfPlurals(layout: Layout): Meaning | undefined {
  if (layout.convention || !layout.text.slice(layout.open, layout.close).includes("other")) return undefined;
  const keys = layout.values.toArray();
  const forms = groupBy(keys, pluralStemOf);
  const isPlural = (stem: string | undefined): boolean => {
    const own = stem === undefined ? [] : (forms.get(stem) ?? []);
    return own.length > 1 && own.includes(`${stem}other`) && (stem !== "" || own.length === keys.length);
  };
  if (![...forms.keys()].some(isPlural)) return undefined;
  const variants = [
    (key: string): string => key,
    foldCase,
    (key: string): string => withPaddedNumbers(foldCase(key)),
  ].map((nameKey) => ({
    isClose: true,
    keyOf(key: string): string {
      const [, stem, form] = PLURAL_KEY.exec(key) ?? [];
      return isPlural(stem) ? inTurn(nameKey(stem!), PLURAL_FORMS.indexOf(form!)) : nameKey(key);
    },
  }));
  const keyOf = variantFollowed(() => variants, [keys], []);
  return { convention: { items: "keys", manner: "with plural forms by their count", order: "ordinal", keyOf } };
}

export const TRANSLATIONS: readonly Convention[] = [
  {
    example: ["pl.json", '{"cat_one": "a", "cat_other": "b"}'],
    languages: /^(?:json|yaml|toml|javascript|typescript|php)/,
    kinds: ["mapping"],
    meaning: meaningOfPlurals,
  },
  {
    example: ["de.xlf", '<xliff><file><body><trans-unit id="quit" /></body></file></xliff>'],
    kinds: ["elements"],
    lists: XLIFF_UNITS,
    meaning: dependenciesSortedAs("messages", "by id"),
  },
  {
    example: ["de.strings", '"Quit" = "Ende";'],
    kinds: ["entries"],
    presets: {
      translations: {
        description: "The entries of translation files",
        files: [
          "**/*.{po,pot}",
          "**/*.arb",
          "**/*.{strings,xcstrings}",
          "**/strings.xml",
          "**/*.{resx,resw}",
          "**/*.{xlf,xliff}",
          "**/*.ftl",
        ],
        lists: ["*.po", "*.pot", "*.strings", "", "/strings", "/resources/*", "/root/*", "/xliff/**/*unit", "*.ftl"],
      },
    },

    meaning: (layout) => (layout.convention ? undefined : BY_ID(layout)),
  },
  {
    example: ["app_en.arb", '{"quit": "Quit"}'],
    files: /\.arb$/,
    kinds: ["mapping"],
    lists: /^$/,
    meaning: sortedAs("messages", "by id", { keyOf: keyOfResource }),
  },
  {
    example: ["Localizable.xcstrings", '{"strings": {"Quit": {}}}'],
    files: /\.xcstrings$/,
    kinds: ["mapping"],
    lists: /^\/strings$/,
    meaning: BY_ID,
  },
];
