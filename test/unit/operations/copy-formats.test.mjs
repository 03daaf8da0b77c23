import assert from "node:assert/strict";
import { formatItems } from "../../../src/operations/copy-formats.ts";
import { fileOf, firstList } from "../support/files.mjs";

const copy = (format, values) =>
  formatItems(
    format,
    values.map((value) => ({ value, isString: true })),
    "\n",
  );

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
    const items = [
      { value: "1", isString: true },
      { value: "1", isString: false },
      { value: "f(x)", isString: false },
    ];
    assert.deepEqual(JSON.parse(await formatItems("json", items, "\n")), ["1", 1, "f(x)"]);
  });

  it("writes Markdown that shows each value", async () => {
    const values = ["*a*", "[x] b", "1. c", "# d", "<b>", "&amp;", "[e](f)", "a_b", "---", "`g`", "C:\\*", "[h]: i"];
    assert.deepEqual((await firstList(fileOf("a.md", await copy("markdown", values)))).values.toArray(), values);
  });

  it("refuses a line break in lines", async () => {
    await assert.rejects(copy("lines", ["a\nb"]), /line break/);
  });
});
