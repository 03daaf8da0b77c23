// `npm test` runs these under a memory cap, which a limit that is checked too late would break.
import assert from "node:assert/strict";
import { add } from "../../../src/operations/add.ts";
import { fileOf, firstList, fixed } from "../support/files.mjs";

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

  it("refuses markers nested past 500 levels", async () => {
    await assert.rejects(fixed(fileOf("a.txt", "keep-sorted start\n".repeat(100_000))), /limit of 500 levels/);
  });

  it("refuses a result past 50 MB before building it", async () => {
    const list = await firstList(fileOf("a.txt", "a\n"));
    assert.throws(() => add(list, ["x".repeat(10_000)], 1_000_000), /limit of 50 MB/);
  });
});
