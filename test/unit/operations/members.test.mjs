import assert from "node:assert/strict";
import { ArrayString } from "../../../src/core/array-string.ts";
import { SortedArrayString } from "../../../src/core/sorted-array-string.ts";
import { firstList } from "../support/files.mjs";
import { frontEndFor } from "../support/requests.mjs";

const KEPT = { "stringLists.keepSorted": [{ files: "*" }] };
const FILES = { "a.txt": ["bb\nc\nbb\n", "a\nc\n"], "a.json": ['["bb", "c", "bb"]', '["a", "c"]'] };

/** Runs a case while `member` of `Class` is replaced by what `wrap` makes of it. */
async function withMember(Class, member, wrap, sample) {
  const own = Object.getOwnPropertyDescriptor(Class.prototype, member);
  Class.prototype[member] = wrap(Class.prototype[member]);
  try {
    return await frontEndFor(sample).run();
  } finally {
    if (own) Object.defineProperty(Class.prototype, member, own);
    else delete Class.prototype[member];
  }
}

describe("the array classes", () => {
  for (const [file, [loose, inOrder]] of Object.entries(FILES)) {
    for (const [command, args, Class, member, expected, settings] of [
      ["add", { value: "x" }, ArrayString, "add", "bb c bb x"],
      ["insert", { value: "x", index: 1 }, ArrayString, "insert", "bb x c bb"],
      ["removeAt", { index: 1 }, ArrayString, "removeAt", "bb bb"],
      ["sort", {}, ArrayString, "sort", "bb bb c"],
      ["sortByLength", {}, ArrayString, "sort", "c bb bb"],
      ["dedupe", {}, ArrayString, "dedupe", "bb c"],
      ["add", { value: "b" }, SortedArrayString, "add", "a b c", KEPT],
    ]) {
      it(`carry out ${command} in ${file} by one call of ${settings ? "the sorted class's " : ""}${member}`, async () => {
        const calls = [];
        const spy = (original) =>
          function (...passed) {
            calls.push(this);
            return original.apply(this, passed);
          };
        const sample = { file, before: settings ? inOrder : loose, command, args, settings };
        const { result } = await withMember(Class, member, spy, sample);
        assert.equal(calls.length, 1);
        assert.equal((await firstList(result().file)).values.toArray().join(" "), expected);
        if (!settings) assert.equal(calls[0].toArray().join(" "), expected);
      });
    }
  }

  it("leave what the written text must read back as", async () => {
    const lying = (original) =>
      function () {
        return original.call(this, "another");
      };
    const sample = { file: "a.json", before: '["a"]', command: "add", args: { value: "x" } };
    assert.match((await withMember(ArrayString, "add", lying, sample)).error, /would not read back/);
  });
});
