import assert from "node:assert/strict";
import fc from "fast-check";
import { ORDERS } from "../../../src/core/ordering.ts";
import { patientRunner } from "../../../src/core/work.ts";
import { KeptFile } from "../../../src/rules/kept-file.ts";
import { performOn } from "../../../src/service/perform.ts";
import { FolderSettings } from "../../../src/rules/settings.ts";
import { byCodePoints, seeded, sourceOf } from "../support/files.mjs";

const word = fc.constantFrom(
  "a",
  "A",
  "b",
  "the b",
  "p2",
  "p10",
  "1.2",
  "1.10rc1",
  "2K",
  "900",
  "MAX",
  "foo_bar==1",
  "é",
  "::1",
);
const words = fc.array(word, { minLength: 2, maxLength: 9 });
const optional = (arbitraries) => fc.record(arbitraries, { requiredKeys: [] });
const key = fc.constantFrom({ regex: "\\d+" }, { fromCharacter: 1 }, { column: -1, separator: "." });
const tieBreak = { order: fc.constantFrom(...ORDERS), descending: fc.boolean(), key };
const spec = optional({
  ...tieBreak,
  stable: fc.boolean(),
  first: fc.array(word, { maxLength: 2 }),
  last: fc.array(word, { maxLength: 2 }),
  ignorePrefixes: fc.constant(["the ", "p"]),
  sections: fc.boolean(),
  paragraphs: fc.constant(false),
  comments: fc.constantFrom("headings", "travel"),
  thenBy: fc.array(optional(tieBreak), { maxLength: 2 }),
});

const each = (items, write) => items.map(write).join("");
const pad = (item) => `"${item}",`.padEnd(16);
const rows = (items, count) => each(items, (item, at) => `${at % count ? " " : "\n    "}"${item.padEnd(20, "x")}",`);
/** A file name, its text, the list's name, and how a new item is typed. */
const SHAPES = {
  lines: ["a.txt", (items) => each(items, (item) => `${item}\n`)],
  "spaced lines": ["a.txt", (items) => `${items.join("\n\n")}\n`],
  "a JSON array": ["a.json", (items) => JSON.stringify(items, null, 2)],
  "JSON keys": [
    "a.json",
    (items) => `{\n${items.map((item, at) => `  "${item}": ${at}`).join(",\n")}\n}`,
    "",
    () => '"new": 1',
  ],
  "spaced YAML": ["a.yaml", (items) => `l:\n${items.map((item) => `  - "${item}"`).join("\n\n")}\n`],
  "aligned comments": ["a.py", (items) => `A = [\n${each(items, (item, at) => `    ${pad(item)}# ${at}\n`)}]\n`],
  "wrapped rows": ["a.py", (items) => `A = [${rows(items, 3)}\n]\n`, undefined, (value) => value.padEnd(24, "y")],
  CSV: ["a.csv", (items) => `name,n\n${each(items, (item) => `${item},x\n`)}`, undefined, (value) => `${value},y`],
};

describe("orders and options", () => {
  for (const [title, [path, write, list, typed = (value) => value]] of Object.entries(SHAPES)) {
    const open = (text, keepSorted = []) => KeptFile.open(sourceOf(text), { path }, new FolderSettings({ keepSorted }));
    const run = async (model, command, args) => (await performOn(model, { command, args: { list, ...args } })).result();
    const valuesOf = async (model) => (await model.listCalled(list)).values.toArray();

    it(`permute ${title}, and a second sort changes nothing`, async () => {
      const property = fc.asyncProperty(words, spec, async (items, args) => {
        const before = open(write(items));
        const once = await run(before, "sort", args);
        assert.deepEqual((await valuesOf(once)).sort(), (await valuesOf(before)).sort());
        assert.equal((await run(once, "sort", args)).file.text, once.file.text);
        const widest = ({ file }) => Math.max(80, ...file.text.split("\n").map(({ length }) => length));
        assert.ok(widest(once) <= widest(before));
      });
      await fc.assert(property, seeded(150));
    });

    it(`leave no problem after add to kept-sorted ${title}`, async () => {
      const property = fc.asyncProperty(words, word, spec, async (items, value, rule) => {
        const kept = await run(open(write(items), [{ files: path, list, ...rule }]), "fixAll");
        const added = await run(kept, "add", { value: typed(value) });
        assert.deepEqual(await added.problems(patientRunner), []);
        assert.equal((await valuesOf(added)).length, items.length + 1);
      });
      await fc.assert(property, seeded(150));
    });

    it(`give the bytes of ${title} back after add and removeAt`, async () => {
      const property = fc.asyncProperty(words, word, async (items, value) => {
        const added = await run(open(write(items)), "add", { value: typed(value) });
        assert.equal((await run(added, "removeAt", { index: items.length })).file.text, write(items));
      });
      await fc.assert(property, seeded(100));
    });
  }

  it("sort paragraphs whole, and add one in its place", async () => {
    const paragraphs = fc.array(
      words.map((lines) => lines.join("\n")),
      { minLength: 1, maxLength: 5 },
    );
    const property = fc.asyncProperty(paragraphs, words, async (blocks, fresh) => {
      const settings = new FolderSettings({ keepSorted: [{ files: "*", paragraphs: true }] });
      const model = KeptFile.open(sourceOf(blocks.join("\n\n")), { path: "a.txt" }, settings);
      const fixed = (await performOn(model, { command: "fixAll" })).result();
      const added = (await performOn(fixed, { command: "add", args: { value: fresh.join("\n") } })).result();
      assert.deepEqual(added.file.text.split("\n\n"), [...blocks, fresh.join("\n")].sort(byCodePoints));
    });
    await fc.assert(property, seeded(150));
  });
});
