// `npm test` runs these under a memory cap, which a limit that is checked too late would break.
import assert from "node:assert/strict";
import { add } from "../../../src/operations/add.ts";
import { fileOf, firstList, fixed, sorted } from "../support/files.mjs";
import { frontEndFor } from "../support/requests.mjs";

const brackets = (depth) => "[".repeat(depth) + "]".repeat(depth);
const NESTED = {
  "a.json": brackets,
  "a.yaml": brackets,
  "a.toml": (depth) => `a = ${brackets(depth)}`,
  "a.py": (depth) => `a = ${brackets(depth)}`,
  "a.js": (depth) => `a = ${brackets(depth)}`,
  "a.md": (depth) => `${"- ".repeat(depth)}a`,
};

describe("limits", () => {
  for (const [name, nest] of Object.entries(NESTED)) {
    it(`reads ${name} to 500 levels, and no deeper`, async () => {
      assert.equal(
        (await fileOf(name, nest(500)).outline()).lists.filter(({ info }) => info.kind === "array").length,
        500,
      );
      for (const depth of [501, 100_000])
        await assert.rejects(fileOf(name, nest(depth)).outline(), /limit of 500 levels/);
    });

    it(`refuses ${name} past 10 MB`, async () => {
      await assert.rejects(fileOf(name, "[".repeat(10 * 2 ** 20 + 1)).outline(), /limit of 10 MB/);
    });
  }

  for (const [name, open, close] of [
    ["a.xml", "<a>", "</a>"],
    ["a.html", "<div>", "</div>"],
    ["a.scss", "a{", "}"],
    ["a.swift", "[", "]"],
    ["CMakeLists.txt", "if(", ")"],
    ["a.groovy", '"${', '}"'],
  ]) {
    it(`reads ${name} to 250 levels, and refuses it past 500`, async () => {
      const nested = (depth) => fileOf(name, open.repeat(depth) + close.repeat(depth)).outline();
      assert.deepEqual((await nested(250)).errors, []);
      for (const depth of [502, 100_000]) await assert.rejects(nested(depth), /limit of 500 levels/);
    });
  }

  for (const name of ["a.csv", "a.ini", "a.xml", "a.css", "a.kt", "de.po", "de.strings", "a.arb", "strings.xml"]) {
    it(`refuses the lists of ${name} past 10 MB`, async () => {
      await assert.rejects(fileOf(name, "a".repeat(10 * 2 ** 20 + 1)).outline(), /limit of 10 MB/);
    });
  }

  it("holds the general mechanisms to the limits", async () => {
    const errorOf = async (file, before) => (await frontEndFor({ file, before, command: "sort" }).run()).error;
    assert.match(await errorOf("a.js", `a\n‸${".b()\n".repeat(600)}`), /limit of 500 levels/);
    const nested = Array.from({ length: 600 }, (_, depth) => `${" ".repeat(depth)}a b\n`).join("");
    assert.match(await errorOf("a.kdl", `${nested.trimEnd()}‸\n`), /limit of 500 levels/);
    assert.match(await errorOf("a.graphql", "a".repeat(10 * 2 ** 20 + 1)), /limit of 10 MB/);
  });

  it("sorts beside a long text of HCL, and reads that text whole", async () => {
    const [text, heredoc] = ["a b ".repeat(500_000), `${"c $${d} ".repeat(10)}\n`.repeat(5000)];
    const fileWith = (items) => `a = [${items}]\nb = <<-E\n${heredoc}  E\n`;
    const file = fileOf("a.tf", fileWith(`"z", "${text}", "\${f("${text}")}"`));
    const list = await firstList(file);
    assert.equal(list.values.item(1), text);
    assert.equal((await sorted(file, list)).text, fileWith(`"\${f("${text}")}", "${text}", "z"`));
  });

  it("refuses markers nested past 500 levels", async () => {
    await assert.rejects(fixed(fileOf("a.txt", "keep-sorted start\n".repeat(100_000))), /limit of 500 levels/);
  });

  it("refuses a result past 50 MB before building it", async () => {
    const list = await firstList(fileOf("a.txt", "a\n"));
    assert.throws(() => add(list, ["x".repeat(10_000)], 1_000_000), /limit of 50 MB/);
  });
});
