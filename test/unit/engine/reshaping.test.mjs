import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { PlainLines } from "../../../src/cli/plain-lines.ts";
import { FolderSettings } from "../../../src/rules/settings.ts";
import { TextFile } from "../../../src/service/text-file.ts";
import { compileFinder } from "../../../src/text/finder.ts";
import { Refusal, unlessRefused } from "../../../src/text/refusal.ts";
import { seeded } from "../support/files.mjs";
import { frontEndFor } from "../support/requests.mjs";
import { junk, SAMPLES } from "../support/samples.mjs";

const run = (path, text, command, args) => new TextFile(text, { path }, new FolderSettings()).run(command, args);
const wordsOf = (parts, minLength = 1) =>
  fc.array(
    fc.array(fc.constantFrom(...parts), { minLength, maxLength: 5 }).map((each) => each.join("")),
    { minLength: 2, maxLength: 5 },
  );
const AWKWARD = ["a", "é😀", " ", "'", '"', "\\", ",", ";", "|", "$x", "#{x}", "`", "*", "[", ")", "\n", "\t", "1"];

describe("converting", () => {
  for (const to of ["json", "array", "sql", "commas", "markdown", "lines"]) {
    it(`to ${to} and back gives the same values`, async () => {
      let converted = 0;
      // Lines have no quotes, so some that look like another form are read as that.
      const values =
        to === "lines" ? wordsOf(AWKWARD).map((all) => all.map((value) => `x${value}x`)) : wordsOf(AWKWARD, 0);
      const property = fc.asyncProperty(values, async (all) => {
        const there = await unlessRefused(() => run("a.txt", JSON.stringify(all), "convert", { to }));
        if (!there) return assert.match(to, /lines|markdown/);
        converted++;
        assert.deepEqual(
          JSON.parse((await run("a.txt", there.text, "convert", { to: "json", quote: true })).text),
          all,
        );
      });
      await fc.assert(property, seeded(600));
      assert.ok(converted > 30);
    });
  }

  /** For each file: its text around a literal, and the call that prints the values with NUL after each. */
  const READERS = {
    "a.py": ["import sys\nA = @\nsys.stdout.buffer.write(''.join(v + chr(0) for v in A).encode())\n", "python3", "-c"],
    "a.js": ['const A = @;\nprocess.stdout.write(A.map((v) => v + "\\0").join(""));\n', process.execPath, "-e"],
    "a.sh": ['A=@\nprintf "%s\\0" "${A[@]}"\n', "bash", "-c"],
    "a.rb": ['A = @\nA.each { |v| print v, "\\0" }\n', "ruby", "-Ku", "-e"],
    "a.php": ['<?php $A = @;\nforeach ($A as $v) echo $v, "\\0";\n', "php"],
    "a.lua": ['A = @\nfor _, v in ipairs(A) do io.write(v, "\\0") end\n', "lua", "-e"],
  };
  const installed = Object.entries(READERS).filter(([, [, program]]) => !spawnSync(program, ["--version"]).error);
  for (const [file, [frame, program, ...flags]] of installed) {
    it(`gives an array that ${file}'s own tool reads as the values`, async () => {
      const values = fc
        .sample(wordsOf(AWKWARD.filter((part) => file !== "a.sh" || !/[\n\t]/.test(part))), seeded(20))
        .flat();
      const pasted = values.map((value) => `"${value.replaceAll('"', '""')}"`).join(", ");
      const frontEnd = frontEndFor({
        file,
        before: frame.replace("@", () => `⟦${pasted}⟧`),
        command: "convert",
        args: { to: "array" },
      });
      assert.equal((await frontEnd.run()).error, undefined);
      const { stdout } = spawnSync(program, flags.length > 0 ? [...flags, frontEnd.text] : [], {
        input: frontEnd.text,
        encoding: "utf8",
      });
      assert.deepEqual(stdout.split("\0").slice(0, -1), values);
    });
  }
});

it("a transform that changes nothing makes no edit", async () => {
  const idle = fc.constantFrom(
    { prefix: "" },
    { regex: ".+", replacement: "$0" },
    { text: "absent", replacement: "x" },
  );
  const property = fc.asyncProperty(
    fc.constantFrom(...Object.entries(SAMPLES)),
    fc.nat(),
    idle,
    async ([file, text], at, args) => {
      const cursor = at % text.length;
      const { changed } = await frontEndFor({
        file,
        before: `${text.slice(0, cursor)}‸${text.slice(cursor)}`,
        command: "transform",
        args,
      }).run();
      assert.equal(changed, false);
    },
  );
  await fc.assert(property, seeded(500));
});

it("a pattern finds the same natively as in RE2", () => {
  const patterns = junk([
    "a",
    "b",
    ".",
    "\\s",
    "\\S",
    "\\w",
    "\\b",
    "\\.",
    "[a-c]",
    "[^a\\]]",
    "(",
    ")",
    "(a)",
    "|",
    "*",
    "+",
    "?",
    "{1,2}",
    "^",
    "$",
    "é",
  ]).map((text) => text.slice(0, 9));
  const property = fc.property(
    patterns,
    junk(["a", "b", "A", " ", ".", "\n", "\r", "É", "\u00a0"]),
    fc.boolean(),
    (source, text, ignoreCase) => {
      const resultOf = (mayRunNatively) => {
        try {
          const finder = compileFinder(source, { ignoreCase, mayRunNatively });
          const found = [];
          finder.collect(text, found);
          return [finder.test(text), found, finder.replacer("<$0$$>")(text)];
        } catch (error) {
          assert.ok(error instanceof Refusal);
          return error.message;
        }
      };
      assert.deepEqual(resultOf(true), resultOf(false));
    },
  );
  fc.assert(property, seeded(4000));
});

it("plain lines as bytes sort and dedupe as in the engine", async () => {
  const parts = [
    ..."aabbAB12",
    "é",
    "\uffff",
    "😀",
    " ",
    "\u00a0",
    "\u2003",
    "\x7f",
    "\x85",
    ...".:/@,'\"-=<>|!*)~%$&_",
    "#",
    "\t",
    "\r",
  ];
  let taken = 0;
  const property = fc.asyncProperty(
    fc.oneof(wordsOf(parts), wordsOf(["a", "b", "é"])),
    fc.constantFrom("", "\n"),
    async (lines, end) => {
      const text = lines.join("\n") + end;
      const plain = PlainLines.of(Buffer.from(text));
      if (!plain) return;
      taken++;
      assert.equal(plain.sorted().toString(), (await run("a.txt", text, "sort", {})).text);
      assert.equal(plain.deduped().toString(), (await run("a.txt", text, "dedupe", {})).text);
    },
  );
  await fc.assert(property, seeded(4000));
  assert.ok(taken > 2000);
});
