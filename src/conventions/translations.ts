import { groupBy } from "../core/groups";
import { foldCase } from "../core/unicode";
import type { Layout } from "../list/layout";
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
    lists: /^\/xliff\/.*\/(?:trans-)?unit$/,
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
