// How each operation's time grows with ten times the input: reading, working, writing and checking, in plain Node.
import { identitiesOf } from "../../src/list/sameness.ts";
import { indexRange } from "../../src/core/indexes.ts";
import { finish } from "../../src/core/work.ts";
import { KeptFile } from "../../src/rules/kept-file.ts";
import { mergeLines } from "../../src/merge/lines.ts";
import { mergeFiles } from "../../src/merge/texts.ts";
import { FolderSettings } from "../../src/rules/settings.ts";
import { TextFile } from "../../src/service/text-file.ts";
import { performOn } from "../../src/service/perform.ts";
import { add, edit } from "../../src/operations/add.ts";
import { copyText } from "../../src/operations/copy-formats.ts";
import { dedupe, keepDuplicates, keepUnique } from "../../src/operations/duplicates.ts";
import { compileFilter, filter, removeAt, removeItems } from "../../src/operations/remove.ts";
import { moveByOne, reverse, shuffle } from "../../src/operations/reorder.ts";
import { countReport, differenceOf } from "../../src/operations/reports.ts";
import { join, split, tidy } from "../../src/operations/reshape.ts";
import { divideByPresence, intersect, subtract } from "../../src/operations/sets.ts";
import { fileOf, firstList, fixed, problemsOf, sorted, written } from "../../test/unit/support/files.mjs";
import { makeLines } from "./data.js";
import { medians } from "./rounds.js";

const each = (items, write) => items.map(write).join("");
const array = (items) => `[\n${items.map((item) => `  "${item}"`).join(",\n")}\n]`;

/** A file name, the larger size, and the text. Parsed formats stay under their limit of 10 MB. */
const FORMATS = {
  lines: ["a.txt", 1_000_000, (items) => each(items, (item) => `${item}\n`)],
  JSON: ["a.json", 100_000, array],
  YAML: ["a.yaml", 30_000, (items) => each(items, (item) => `- ${item}\n`)],
  TOML: ["a.toml", 30_000, (items) => `a = ${array(items)}\n`],
  Markdown: ["a.md", 30_000, (items) => each(items, (item) => `- ${item}\n`)],
  TypeScript: ["a.ts", 30_000, (items) => `const a = ${array(items)};\n`],
};

/** These are timed through the editor-free call, with the cursor on the item in the middle. */
const OTHER_FORMATS = {
  "JSON keys": ["a.json", 50_000, (items) => `{\n${items.map((item) => `  "${item}": 1`).join(",\n")}\n}`],
  "YAML keys": ["a.yaml", 20_000, (items) => each(items, (item) => `${item}: 1\n`)],
  "TypeScript keys": ["a.ts", 20_000, (items) => `const a = {\n${each(items, (item) => `  ${item}: 1,\n`)}};\n`],
  "Python on one line": ["a.py", 30_000, (items) => `a = [${each(items, (item) => `"${item}", `)}]`],
  "Python statements": ["a.py", 10_000, (items) => each(items, (item) => `${item} = 1\n`)],
  INI: ["a.ini", 50_000, (items) => `[s]\n${each(items, (item) => `${item} = 1\n`)}`],
  ".env": ["a.env", 50_000, (items) => each(items, (item) => `${item}=1\n`)],
  ".properties": ["a.properties", 50_000, (items) => each(items, (item) => `${item}=1\n`)],
  CSV: ["a.csv", 100_000, (items) => `name,n\n${each(items, (item) => `"${item}",1\n`)}`],
  "Markdown table": ["a.md", 20_000, (items) => `| a |\n| - |\n${each(items, (item) => `| ${item} |\n`)}`],
  XML: ["a.xml", 20_000, (items) => `<r>\n${each(items, (item) => `  <i>${item}</i>\n`)}</r>\n`],
  HTML: ["a.html", 20_000, (items) => `<ul>\n${each(items, (item) => `  <li>${item}</li>\n`)}</ul>\n`],
  CSS: ["a.css", 30_000, (items) => `a {\n${each(items, (item) => `  --${item}: 1;\n`)}}\n`],
  Swift: ["a.swift", 50_000, (items) => `let a = ${array(items)}\n`],
  gettext: ["de.po", 50_000, (items) => each(items, (item) => `msgid "${item}"\nmsgstr "x"\n\n`)],
  ".strings": ["de.strings", 50_000, (items) => each(items, (item) => `"${item}" = "x";\n`)],
  ARB: ["a.arb", 20_000, (items) => `{\n${items.map((item) => `  "${item}": "x",\n  "@${item}": {}`).join(",\n")}\n}`],
  "Android strings": [
    "strings.xml",
    20_000,
    (items) => `<resources>\n${each(items, (item) => `  <string name="${item}">x</string>\n`)}</resources>\n`,
  ],
  "go.mod": ["go.mod", 50_000, (items) => `require (\n${each(items, (item) => `\ta.org/${item} v1.0.0\n`)})\n`],
  CMake: ["CMakeLists.txt", 50_000, (items) => `set(A\n${each(items, (item) => `  ${item}.c\n`)})\n`],
  Make: ["Makefile", 10_000, (items) => `A = \\\n${items.map((item) => `  ${item}.c`).join(" \\\n")}\n`],
  Gradle: ["build.gradle", 20_000, (items) => `dependencies {\n${each(items, (item) => `  api 'a:${item}:1'\n`)}}\n`],
  "Terraform blocks": ["a.tf", 10_000, (items) => each(items, (item) => `variable "${item}" {}\n`)],
  "link definitions": ["a.md", 20_000, (items) => each(items, (item) => `[${item}]: /x\n`)],
  "match arms": ["a.rs", 10_000, (items) => `fn f() {\nmatch k {\n${each(items, (item) => `"${item}" => 1,\n`)}}\n}\n`],
  arguments: ["a.js", 20_000, (items) => `f(\n${each(items, (item) => `  "${item}",\n`)});\n`],
  "a run of calls": ["a.js", 10_000, (items) => each(items, (item) => `f("${item}");\n`)],
  blocks: ["a.graphql", 30_000, (items) => `type A {\n${each(items, (item) => `  ${item}: B\n`)}}\n`],
  "a divided value": ["tox.ini", 50_000, (items) => `[t]\na =\n${each(items, (item) => `  ${item}\n`)}`],
  "a string of HCL": ["a.tf", 600_000, (items) => `a = [\n"b",\n"${items.join("")}",\n      "a",\n]\n`],
  classes: ["a.html", 50_000, (items) => `<p class="${items.join(" ")}"></p>`],
};

const atCursor = (command, args) => (file) => {
  const middle = Math.floor(file.text.length / 2);
  const start = Math.max(middle, file.text.indexOf("\n", middle)) + 6;
  return performOn(new KeptFile(file, []), {
    command,
    args: command === "removeAt" ? args : { ...args, force: true },
    selections: [{ start, end: start }],
  });
};
const AT_CURSOR = { sort: atCursor("sort"), dedupe: atCursor("dedupe"), removeAt: atCursor("removeAt") };

const editing = (operation) => async (file, list, others) => written(file, list, await operation(list, others, file));
const OPERATIONS = {
  sort: (file, list) => sorted(file, list),
  sortNatural: (file, list) => sorted(file, list, { order: "natural" }),
  "sort by locale": (file, list) => sorted(file, list, { order: "locale" }),
  "sort by column": (file, list) => sorted(file, list, { key: { column: 1, separator: "a" } }),
  add: editing((list) => add(list, ["x"])),
  edit: editing((list) => edit(list, 1, "x")),
  removeAt: editing((list) => removeAt(list, 1, 1)),
  clear: editing((list) => removeItems(indexRange(0, list.count))),
  move: editing((list) => moveByOne(list, [1], 1)),
  reverse: editing(reverse),
  shuffle: editing(shuffle),
  dedupe: editing((list) => dedupe(list, {})),
  keepDuplicates: editing((list) => keepDuplicates(list, {})),
  keepUnique: editing((list) => keepUnique(list, {})),
  filter: editing(async (list) => filter(list, await compileFilter({ regex: "a.*1" }))),
  union: editing((list, others) =>
    add(
      list,
      finish(divideByPresence(others, list.values.toArray())).own.map((at) => others[at]),
    ),
  ),
  intersect: editing((list, values) => intersect({ list, other: { values } })),
  subtract: editing((list, values) => subtract({ list, other: { values } })),
  tidy: editing(tidy),
  split: editing((list, _, file) => split(list, file.profile.format.dialect, "q")),
  join: editing((list) => join(list, ", ")),
  count: (_, list) => finish(countReport("a", list.values.toArray(), identitiesOf(list))),
  compare: (_, list, values) => finish(differenceOf({ values: list.values.toArray() }, { values })),
  copyAs: (_, list) => copyText("csv", [list], { dialect: {} }),
  problems: (file) => problemsOf(file, [{ spec: { unique: true } }]),
};

async function growthOf([name, count, write], operation) {
  const measure = (size) => {
    const lines = makeLines("words", size, size / 10);
    const [text, others] = [write(lines), lines.slice(size / 2).map((line, at) => (at % 4 ? line : `${line}x`))];
    return async () => {
      globalThis.gc();
      const start = performance.now();
      const file = fileOf(name, text);
      await operation(file, operation.length > 1 ? await firstList(file) : undefined, others);
      return performance.now() - start;
    };
  };
  const { small, large } = await medians({ small: measure(count / 10), large: measure(count) });
  return large / small;
}

const isChosen = (title) => new RegExp(process.env.STRING_LISTS_ONLY).test(title);

async function report(title, format, operations) {
  if (!isChosen(title)) return;
  const growths = [];
  for (const [name, operation] of Object.entries(operations)) growths.push([name, await growthOf(format, operation)]);
  const listed = growths.sort((a, b) => b[1] - a[1]).map(([name, growth]) => `${name} ${growth.toFixed(1)}`);
  console.log(`  ${title}, to ${format[1].toLocaleString("en")} items: ${listed.join(", ")}`);
}

/** A merge in which both sides have added a key to each of many nested objects. */
async function mergeGrowth(count) {
  const settings = new FolderSettings({ keepSorted: [{ files: "a.json", list: "", deep: true }] });
  const measure = (size) => {
    const names = [...new Set(makeLines("words", size))].sort();
    const fileWith = (more) => {
      const objects = Object.fromEntries(names.map((name, at) => [name, { a: at, ...more }]));
      return new TextFile(JSON.stringify(objects, undefined, 2), { path: "a.json" }, settings);
    };
    return async () => {
      globalThis.gc();
      const start = performance.now();
      await mergeFiles({ base: fileWith({}), ours: fileWith({ b: 1 }), theirs: fileWith({ c: 1 }) }, mergeLines);
      return performance.now() - start;
    };
  };
  const { small, large } = await medians({ small: measure(count / 10), large: measure(count) });
  return large / small;
}

async function main() {
  console.log("\nTen times the input takes this many times the time");
  for (const [title, format] of Object.entries(FORMATS)) await report(title, format, OPERATIONS);
  if (isChosen("merge")) console.log(`  merge, to 5,000 changed objects: ${(await mergeGrowth(5000)).toFixed(1)}`);
  const block = (items) => `# keep-sorted start\n${items.join("\n")}\n# keep-sorted end\n`;
  for (const [title, format] of Object.entries(OTHER_FORMATS)) await report(title, format, AT_CURSOR);
  await report("markers", ["a.sql", 100_000, block], {
    fixAll: (file) => fixed(file),
    problems: (file) => problemsOf(file),
  });
}

void main();
