import assert from "node:assert/strict";
import fc from "fast-check";
import { parse as parseYaml } from "yaml";
import { add, edit, insertAt } from "../../../src/operations/add.ts";
import { dedupe } from "../../../src/operations/duplicates.ts";
import { removeAt } from "../../../src/operations/remove.ts";
import { moveBeside, reverse } from "../../../src/operations/reorder.ts";
import { byCodePoints, fileOf, firstList, seeded, sorted, written } from "../support/files.mjs";
import { readJson, readPython, readToml, readTypeScript } from "../support/readers.mjs";

const value = fc.oneof(
  fc.constantFrom("a", "b", "", "$x", "${x}", "it's", "C:\\dir", "true", "1", "null", "- a", "a: b", " a "),
  fc.string({ unit: fc.constantFrom(..."ab\"'`\\,]#/* \n\t\0é😀\u2028"), maxLength: 4 }),
);
const item = fc.record({
  value,
  style: fc.nat(2),
  place: fc.constantFrom("line", "line", "same"),
  note: fc.constantFrom("", "", "", "above", "after", "inline"),
});
const scenario = fc.record({
  items: fc.array(item, { maxLength: 6 }),
  trailingComma: fc.boolean(),
  closesOnOwnLine: fc.boolean(),
  eol: fc.constantFrom("\n", "\r\n"),
  fresh: value,
  a: fc.nat(),
  b: fc.nat(),
});

const doubleQuoted = (text) => JSON.stringify(text).replaceAll("\u2028", "\\u2028");
const singleQuoted = (text) => `'${doubleQuoted(text).slice(1, -1).replaceAll("'", "\\'")}'`;
const eitherQuote = (text, style) => (style ? singleQuoted(text) : doubleQuoted(text));

/** Each comment names its item, so that it can be followed. */
function brackets({ open, close, comment, inline, quote = doubleQuoted, commas = true }) {
  return ({ items, trailingComma, closesOnOwnLine }) => {
    let text = open;
    let needsBreak = false;
    items.forEach(({ value, style, place, note }, at) => {
      const kind = !comment || (note === "inline" && !inline) ? "" : note;
      if (kind === "above") text += `\n  ${comment} note${at}`;
      text += needsBreak || kind === "above" || place === "line" ? "\n  " : " ";
      text += (kind === "inline" ? `/* note${at} */ ` : "") + quote(value, style);
      if (at < items.length - 1 || (trailingComma && commas) || (items.length === 1 && open.endsWith("("))) text += ",";
      needsBreak = kind === "after";
      if (needsBreak) text += ` ${comment} note${at}`;
    });
    return `${text}${needsBreak || closesOnOwnLine ? "\n " : ""}${close}\n`;
  };
}

function blockSequence({ items }) {
  const lines = items.map(({ value, style, note }, at) => {
    const scalar = style && /^[ab]$/.test(value) ? value : doubleQuoted(value);
    return `${note === "above" ? `  # note${at}\n` : ""}  - ${scalar}${note === "after" ? ` # note${at}` : ""}\n`;
  });
  return `A:${lines.length ? "\n" : " []\n"}${lines.join("")}B: 1\n`;
}

const readYaml = (texts) => texts.map((text) => parseYaml(text, { version: "1.1" }).A);
const FORMATS = [
  ["JSON", "a.json", brackets({ open: '{"A": [', close: "]}", commas: false }), readJson],
  [
    "TypeScript",
    "a.ts",
    brackets({ open: "const A = [", close: "];", comment: "//", inline: true, quote: eitherQuote }),
    readTypeScript,
  ],
  ["a Python list", "a.py", brackets({ open: "A = [", close: "]", comment: "#", quote: eitherQuote }), readPython],
  ["a Python tuple", "a.py", brackets({ open: "A = (", close: ")", comment: "#", quote: eitherQuote }), readPython],
  ["TOML", "a.toml", brackets({ open: "A = [", close: "]", comment: "#" }), readToml],
  ["a YAML flow sequence", "a.yaml", brackets({ open: "A: [", close: "]", comment: "#" }), readYaml],
  ["a YAML block sequence", "a.yaml", blockSequence, readYaml],
];

/** Each operation, with the values that a plain array gives and the item whose comment may go. */
function operationsOn(file, list, values, { fresh, a, b }) {
  // A comment that ends a row of several items is the row's.
  const isOwnNote = (index) => file.text.slice(list.cell(index).start, list.cell(index).end).includes(`note${index}`);
  const [index, other] = [a % values.length, b % values.length];
  const moved = values.toSpliced(index, 1).toSpliced(other > index ? other - 1 : other, 0, values[index]);
  return [
    [sorted(file, list), values.toSorted(byCodePoints)],
    [sorted(file, list, { unique: true, descending: true }), [...new Set(values)].sort(byCodePoints).reverse()],
    [written(file, list, reverse(list)), values.toReversed()],
    [written(file, list, dedupe(list, {})), [...new Set(values)]],
    [written(file, list, add(list, [fresh], 2)), [...values, fresh, fresh]],
    ...(values.length === 0
      ? []
      : [
          [written(file, list, insertAt(list, [fresh], index)), values.toSpliced(index, 0, fresh)],
          [written(file, list, edit(list, index, fresh)), values.with(index, fresh)],
          [written(file, list, moveBeside(list, [index], other, "before")), moved],
          [
            written(file, list, removeAt(list, index, 1)),
            values.toSpliced(index, 1),
            isOwnNote(index) && `note${index}`,
          ],
        ]),
  ];
}

const notesIn = (text) => (text.match(/note\d/g) ?? []).sort();

describe("operations on random literals", () => {
  for (const [title, fileName, write, read] of FORMATS) {
    it(`give what an independent reader expects in ${title}`, async () => {
      const results = [];
      for (const sample of fc.sample(scenario, seeded(120))) {
        const before = write(sample).replaceAll("\n", sample.eol);
        const file = fileOf(fileName, before);
        const list = (await firstList(file)).readAs({ comments: "travel" });
        const values = sample.items.map((each) => each.value);
        assert.deepEqual(list.values.toArray(), values, before);
        for (const [result, expected, goneNote] of operationsOn(file, list, values, sample)) {
          const { text } = await result.catch((error) =>
            assert.fail(`${error.message}\n${before}\n${JSON.stringify(expected)}`),
          );
          assert.deepEqual(
            notesIn(text),
            notesIn(before).filter((note) => note !== goneNote),
            `${before}\n${text}`,
          );
          assert.ok(sample.eol === "\n" || !/(?<!\r)\n/.test(text), text);
          results.push({ before, text, expected });
        }
      }
      read(results.map(({ text }) => text)).forEach((values, at) => {
        assert.deepEqual(values, results[at].expected, `${results[at].before}\n${results[at].text}`);
      });
    });
  }
});
