const LATIN = "ba ce di fo gu ha ke li mo nu pa re si to vu war yel zin Ab Ec Id Or".split(" ");
const OTHER = "ба ве ди жо Ку λα με νι Πο 山 川 田 中 あ き す 가 나".split(" ");
const FOLDERS = ["app/src/components/shared", "app/src/components/forms", "app/src/services/api/v2"];

/** The same numbers on every machine. */
function randomBelow() {
  let state = 20261220;
  return (limit) => (state = (state * 48271) % 2147483647) % limit;
}

const word = (syllables, below, most = 5) =>
  Array.from({ length: 2 + below(most - 1) }, () => syllables[below(syllables.length)]).join("");

const MAKERS = {
  words: (below) => word(LATIN, below) + below(100_000),
  paths: (below) => `${FOLDERS[below(3)]}/${word(LATIN, below, 3)}/f${below(10_000)}.ts`,
  "non-latin": (below) => word(OTHER, below) + below(100_000),
  duplicates: (below) => LATIN[below(20)] + LATIN[below(5)] + "item" + below(100),
};

exports.KINDS = Object.keys(MAKERS);

/** With `repeats`, exactly that many lines repeat an earlier one. */
exports.makeLines = (kind, count, repeats) => {
  const below = randomBelow();
  if (repeats === undefined) return Array.from({ length: count }, () => MAKERS[kind](below));
  const lines = Array.from({ length: count }, (_, at) => `${MAKERS[kind](below).replace(/\d+/g, "")}${at}`);
  for (let at = 1; at <= repeats; at++) lines[Math.floor((at * count) / (repeats + 1))] = lines[at];
  return lines;
};

const LOCALES =
  `en af ar be bg bn ca cs cy da de el es et eu fa fi fr ga gl he hi hr hu hy id is it ja ka kk ko lt lv mk ms
  nb nl pl pt ro ru sk sl sq sr sv th tr uk`.split(/\s+/);

exports.STEP_RULE = { files: "locales/*.json", deep: true, like: { file: "locales/en.json" } };

/** Fifty locales with their keys in groups of fifty. Each but the English one lacks a key in a hundred. */
exports.localeFiles = (keys) => {
  const words = exports.makeLines("words", keys);
  const textOf = (locale, at) => {
    const groups = {};
    for (const [index, word] of words.entries()) {
      if (at > 0 && index % 100 === at) continue;
      const group = (groups[`group${Math.floor(index / 50)}`] ??= {});
      group[`key${index}`] = `The ${word} in ${locale}`;
    }
    return `${JSON.stringify(groups, undefined, 2)}\n`;
  };
  return Object.fromEntries(LOCALES.map((locale, at) => [`locales/${locale}.json`, textOf(locale, at)]));
};
