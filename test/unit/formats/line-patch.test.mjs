import assert from "node:assert/strict";
import fc from "fast-check";
import { KeptFile } from "../../../src/rules/kept-file.ts";
import { perform } from "../../../src/service/perform.ts";
import { FolderSettings } from "../../../src/rules/settings.ts";
import { applyEdits, mergeEdits } from "../../../src/text/edits.ts";
import { fileOf, seeded, sourceOf } from "../support/files.mjs";

const text = (maxLength) =>
  fc
    .array(fc.constantFrom("a\n", "b\n", "c,\n", "a", "\n", "\n", " ", "# c\n", "#", ",", " \\\n ", "!", "'"), {
      maxLength,
      size: "max",
    })
    .map((parts) => parts.join(""));

async function contents(file) {
  const { cells, values, syntax } = (await file.lines()).layout;
  const [keeper] = (await new KeptFile(file, [{ spec: {} }]).kept()).keepers;
  return {
    cells: Array.from({ length: cells.count }, (_, at) => cells.at(at)),
    values: values.toArray(),
    separator: syntax.separator,
    isInOrder: keeper.isInOrder,
  };
}

describe("a list of lines after typing", () => {
  for (const name of ["a.txt", ".gitignore"]) {
    it(`is what reading ${name} afresh gives`, async () => {
      const changes = fc.array(fc.tuple(fc.nat(), fc.nat(4), text(2)), { maxLength: 6 });
      const property = fc.asyncProperty(text(25), changes, async (initial, typed) => {
        let file = fileOf(name, initial);
        await contents(file);
        for (const [place, length, replacement] of typed) {
          const start = place % (file.text.length + 1);
          file = file.withChange({ start, end: Math.min(file.text.length, start + length) }, replacement);
          assert.deepEqual(await contents(file), await contents(fileOf(name, file.text)));
        }
      });
      await fc.assert(property, seeded(1500));
    });
  }

  it("takes several keystrokes as one edit", () => {
    const property = fc.property(
      text(25),
      fc.array(fc.tuple(fc.nat(), fc.nat(4), text(2)), { minLength: 1 }),
      (initial, typed) => {
        let [current, merged] = [initial, undefined];
        for (const [place, length, replacement] of typed) {
          const start = place % (current.length + 1);
          const edit = { start, end: Math.min(current.length, start + length), text: replacement };
          [current, merged] = [applyEdits(current, [edit]), mergeEdits(initial, merged, edit)];
        }
        assert.equal(applyEdits(initial, [merged]), current);
      },
    );
    fc.assert(property, seeded(300));
  });

  it("has only the lines near the change read again", async () => {
    const file = fileOf("a.txt", Array.from({ length: 10_000 }, (_, at) => `w${10_000 + at}\n`).join(""));
    await contents(file);
    const { except } = (await file.withChange({ start: 35_003, end: 35_003 }, "x").lines()).knownOrder;
    assert.deepEqual(except, { start: 4999, end: 5003 });
  });
});

describe("a long list of plain lines", () => {
  const words = Array.from({ length: 60_000 }, (_, at) => `w${(at * 7919) % 60_000}`);
  const run = (command, lines, eol) =>
    perform(sourceOf(lines.join(eol)), { path: "a.txt" }, new FolderSettings(), { command });

  for (const [eol, last] of [
    ["\n", "z"],
    ["\r\n", "z"],
    ["\n", "é"],
  ]) {
    it(`is sorted with ${JSON.stringify(eol + last)} at its end`, async () => {
      const lines = [...words, last];
      assert.ok((await run("sort", lines, eol)).result().file.text === lines.toSorted().join(eol));
    });
  }

  it("loses scattered duplicates in few edits that spare most of the text", async () => {
    const lines = words.flatMap((word, at) => (at % 55 === 0 || at % 600 === 3 ? [word, words[0]] : [word]));
    const { edits, result } = await run("dedupe", lines, "\n");
    assert.ok(result().file.text === words.join("\n"));
    assert.ok(edits.length < 1000 && edits.reduce((sum, { text }) => sum + text.length, 0) < 100_000);
  });
});
