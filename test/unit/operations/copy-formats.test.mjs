import assert from "node:assert/strict";
import { copyText } from "../../../src/operations/copy-formats.ts";
import { fileOf, firstList } from "../support/files.mjs";

async function copy(form, values) {
  const file = fileOf("a.js", `a = [${values.map((value) => value.code ?? JSON.stringify(value)).join(", ")}];`);
  return copyText(form, [(await file.outline()).lists.find(({ info }) => info.kind === "array")], file.profile.format);
}

describe("copy formats", () => {
  it("quotes CSV fields, and disarms formulas", async () => {
    assert.equal(
      await copy("csv", ["a", 'b,"c"', "=1+1", "@x", " +1", "-5", "-a", "\tx"]),
      `a,"b,""c""",'=1+1,'@x,' +1,-5,'-a,"'\tx"`,
    );
  });

  it("doubles quotes in SQL", async () => {
    assert.equal(await copy("sql", ["it's", "a"]), "('it''s', 'a')");
  });

  it("keeps JSON types", async () => {
    assert.deepEqual(JSON.parse(await copy("json", ["1", 1, { code: "f(x)" }])), ["1", 1, "f(x)"]);
  });

  it("writes Markdown that shows each value", async () => {
    const values = ["*a*", "[x] b", "1. c", "# d", "<b>", "&amp;", "[e](f)", "a_b", "---", "`g`", "C:\\*", "[h]: i"];
    assert.deepEqual((await firstList(fileOf("a.md", await copy("markdown", values)))).values.toArray(), values);
  });

  it("refuses a line break in lines", async () => {
    await assert.rejects(copy("lines", ["a\nb"]), /line break/);
  });
});
