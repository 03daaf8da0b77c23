import assert from "node:assert/strict";
import fc from "fast-check";
import { joinText, splitText } from "../../../src/core/split-join.ts";
import { seeded } from "../support/files.mjs";

describe("split and join", () => {
  it("keep empty items, and escape as wxWidgets does", () => {
    assert.deepEqual(splitText(",a\\,b,,c\\d\\\\,e\\", ",").toArray(), ["", "a,b", "", "c\\d\\", "e\\"]);
    assert.equal(joinText(["", "a,b", "", "c\\d\\", "e\\"], ","), ",a\\,b,,c\\d\\\\,e\\");
    assert.deepEqual(splitText("", ",").toArray(), []);
  });

  it("take another escape, or none", () => {
    assert.deepEqual(splitText("a^;b;c", ";", "^").toArray(), ["a;b", "c"]);
    for (const none of ["", "\0"]) assert.deepEqual(splitText("a\\,b", ",", none).toArray(), ["a\\", "b"]);
    assert.throws(() => splitText("a", ""), RangeError);
    assert.throws(() => joinText(["a"], ",", ","), RangeError);
  });

  it("give back any items but one empty one", () => {
    const items = fc
      .array(fc.string({ unit: fc.constantFrom(..."a, \\"), maxLength: 5 }))
      .filter((all) => all.join("|") !== "");
    const property = fc.property(items, fc.constantFrom(",", ", ", ",,"), (all, separator) =>
      assert.deepEqual(splitText(joinText(all, separator), separator).toArray(), all),
    );
    fc.assert(property, seeded(3000));
  });
});
