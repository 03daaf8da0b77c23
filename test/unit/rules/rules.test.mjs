import assert from "node:assert/strict";
import { compileGlob, globOf } from "../../../src/rules/globs.ts";
import { FolderSettings } from "../../../src/rules/settings.ts";

describe("rules", () => {
  it("gives one message for each bad rule, and keeps the others", () => {
    const bad = [
      null,
      {},
      { files: 1 },
      { files: "a", order: "up" },
      { files: "a", uniq: true },
      { files: "*a".repeat(30) },
    ];
    const { rules, errors } = new FolderSettings({ keepSorted: [...bad, { files: "good" }] });
    assert.deepEqual(
      rules.map(({ globs }) => globs[0].written),
      ["good"],
    );
    assert.deepEqual(
      errors.map((error) => /^Rule (\d) /.exec(error)[1]),
      ["1", "2", "3", "4", "5", "6"],
    );
  });

  it("matches globs from the folder's root", () => {
    const paths = ["a.txt", "d/a.txt", "d/.b.txt", "d/e/a.txt"];
    assert.deepEqual(paths.filter(compileGlob("a.txt")), ["a.txt"]);
    assert.deepEqual(paths.filter(compileGlob("./d/*.txt")), ["d/a.txt", "d/.b.txt"]);
  });

  it("negates a class with `!`, and refuses a bracket without its partner", () => {
    assert.deepEqual(["a.txt", "b.txt", "!.txt"].filter(compileGlob("[!a].txt")), ["b.txt", "!.txt"]);
    for (const glob of ["[a", "{a,b", "a}", "[z-a]"]) assert.throws(() => compileGlob(glob), /The glob/);
  });

  it("writes a glob that matches just one awkward path", () => {
    for (const path of ["app/[id]/a.txt", "(group)/a+b.txt", "{a,b}.txt", "!a*.txt", "a|b $x^.txt"]) {
      assert.deepEqual([path, "app/i/a.txt", "a.txt", "group/a+b.txt"].filter(compileGlob(globOf(path))), [path]);
    }
  });
});
