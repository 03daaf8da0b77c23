import { inTurn, sortedAs, type Convention } from "./convention";

const BY_ID = sortedAs("messages", "by id");

/** What describes a message follows it, where the two are apart. */
const keyOfResource = (key: string): string => (key.startsWith("@") ? inTurn(key.slice(1), 1) : key);

export const TRANSLATIONS: readonly Convention[] = [
  {
    example: ["de.strings", '"Quit" = "Ende";'],
    kinds: ["entries"],
    presets: {
      translations: {
        description: "The entries of translation files",
        files: ["**/*.{po,pot}", "**/*.arb", "**/*.{strings,xcstrings}", "**/strings.xml", "**/*.{resx,resw}"],
        lists: ["*.po", "*.pot", "*.strings", "", "/strings", "/resources/*", "/root/*"],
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
