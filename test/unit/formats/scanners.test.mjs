import assert from "node:assert/strict";
import fc from "fast-check";
import { finish } from "../../../src/core/work.ts";
import { chooseLists } from "../../../src/document/choice/choose.ts";
import { parseOptions } from "../../../src/formats/markers/options.ts";
import { add } from "../../../src/operations/add.ts";
import { dedupe } from "../../../src/operations/duplicates.ts";
import { removeAt } from "../../../src/operations/remove.ts";
import { reverse } from "../../../src/operations/reorder.ts";
import { join, split, tidy } from "../../../src/operations/reshape.ts";
import { fieldsOf } from "../../../src/operations/sort-key.ts";
import { Refusal } from "../../../src/text/refusal.ts";
import { fileOf, fixed, problemsOf, seeded, sorted, written } from "../support/files.mjs";
import { junk, PARTS, SAMPLES } from "../support/samples.mjs";

const withEol = fc.tuple(junk(), fc.constantFrom("\n", "\r\n")).map(([text, eol]) => text.replaceAll("\n", eol));
/** The characters of a text in any order. White space and separators may come and go. */
const substance = (text) => [...text.replace(/[\s,;|\\]/g, "")].sort().join("");

/** Whether `action` got through. */
async function unlessRefused(action) {
  try {
    await action();
    return true;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return false;
  }
}

/** A random selection that splits no line break or character. */
function selectionIn(text, a, b) {
  const places = [...text.matchAll(/\r\n|[^]|$/gu)].map(({ index }) => index);
  const [start, end] = [a, b % 3 === 0 ? a : b].map((pick) => places[pick % places.length]).sort((x, y) => x - y);
  return { start, end };
}

/** A sound file, with a little junk put in at one place. */
const damaged = (sample) =>
  fc
    .tuple(fc.nat(sample.length), fc.array(fc.constantFrom(...PARTS), { maxLength: 2 }))
    .map(([at, parts]) => sample.slice(0, at) + parts.join("") + sample.slice(at));

describe("fuzzing", () => {
  for (const [name, sample] of Object.entries(SAMPLES)) {
    it(`loses no character of ${name}, wherever the selection is`, async () => {
      const changed = { reorderings: 0, others: 0 };
      const texts = fc.oneof(withEol, damaged(sample));
      const property = fc.asyncProperty(texts, fc.nat(), fc.nat(), async (text, a, b) => {
        await unlessRefused(async () => {
          const file = fileOf(name, text);
          const [{ list }] = await chooseLists(file, [selectionIn(text, a, b)]);
          assert.equal(
            (await written(file, list, { rewrite: { regap: (gap) => gap } })).text,
            text,
            "writing it back changes nothing",
          );
          for (const reorder of [() => sorted(file, list), () => written(file, list, reverse(list))]) {
            await unlessRefused(async () => {
              const after = (await reorder()).text;
              assert.equal(substance(after), substance(text));
              if (after !== text) changed.reorderings++;
            });
          }
          const { dialect } = file.profile.format;
          const others = [
            () => add(list, ["x"]),
            () => removeAt(list, 0, 1),
            () => dedupe(list, {}),
            () => tidy(list),
            () => split(list, dialect),
            () => join(list, ","),
          ];
          for (const operation of others) {
            await unlessRefused(async () => {
              const after = (await written(file, list, operation())).text;
              assert.doesNotMatch(after, file.eol === "\n" ? /\r/ : /\r(?!\n)|(?<!\r)\n/);
              if (after !== text) changed.others++;
            });
          }
        });
      });
      const parameters = seeded(400);
      await fc.assert(property, parameters);
      assert.ok(changed.reorderings > parameters.numRuns / 5, `only ${changed.reorderings} reorderings got through`);
      assert.ok(changed.others > parameters.numRuns / 3, `only ${changed.others} other changes got through`);
    });
  }

  it("writes plain lines as it writes any others", async () => {
    const property = fc.asyncProperty(
      junk(["a", "b", "c", "\n", "\n", " ", "\\#", "'"]),
      fc.constantFrom("a.txt", ".gitignore", "a.hs"),
      async (text, name) => {
        const file = fileOf(name, text);
        const list = await file.lines();
        for (const { rewrite } of [reverse(list), finish(dedupe(list, {}))]) {
          const general = await written(file, list, { rewrite: { ...rewrite, follow: [] } });
          assert.equal((await written(file, list, { rewrite })).text, general.text);
        }
      },
    );
    await fc.assert(property, seeded(1000));
  });

  it("reads any marker options", () => {
    const parts = [
      "by_regex=",
      "skip_lines=",
      "case=",
      "prefix_order=",
      "newline_separated=",
      "constructor=",
      "[",
      "]",
      "'",
      '"',
      "\\",
      ",",
      ": ",
      " ",
      "(",
      "*",
      "&a",
      "-1",
      "no",
      "a",
    ];
    fc.assert(
      fc.property(junk(parts), (text) => {
        const { options, warnings } = parseOptions(text);
        assert.equal(Object.keys(options).length, 17);
        for (const warning of warnings) assert.match(warning, /^The option ".*" is ignored/);
      }),
      seeded(1000),
    );
  });

  it("loses no character of a marker block", async () => {
    const options = fc.subarray([
      "block=yes",
      "group=no",
      "numeric=yes",
      "order=desc",
      "newline_separated=2",
      "group_start_regex=a",
      "group_end_regex=b",
      "skip_lines=1",
    ]);
    const property = fc.asyncProperty(junk(), options, async (body, chosen) => {
      const file = fileOf(
        "a.txt",
        `# keep-sorted start remove_duplicates=no ${chosen.join(" ")}\n${body}\n# keep-sorted end\n`,
      );
      const after = await fixed(file);
      assert.equal(substance(after), substance(file.text));
      assert.equal(
        (await problemsOf(file)).some(({ kind }) => kind === "order"),
        after !== file.text,
      );
    });
    await fc.assert(property, seeded(500));
  });

  it("splits any row into fields", () => {
    const field = junk(["a", " b", ",", '"', "'"]).map((text) => text.trim());
    const csv = (fields) => fields.map((each) => `"${each.replaceAll('"', '""')}"`).join(",");
    fc.assert(
      fc.property(fc.array(field, { minLength: 1 }), (fields) => assert.deepEqual(fieldsOf(csv(fields), ","), fields)),
      seeded(500),
    );
  });
});
