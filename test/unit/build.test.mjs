import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { SourceMap } from "node:module";

// `npm test` builds before it runs these.
describe("the build", () => {
  for (const bundle of ["dist/extension.js", "dist/web.js"]) {
    it(`maps ${bundle} back to the source`, () => {
      const words = "swap needs two arrays";
      const lines = readFileSync(bundle, "utf8").split("\n");
      const line = lines.findIndex((each) => each.includes(words));
      const map = new SourceMap(JSON.parse(readFileSync(`${bundle}.map`, "utf8")));
      const { originalSource, originalLine } = map.findEntry(line, lines[line].indexOf(words));
      assert.ok(readFileSync(`dist/${originalSource}`, "utf8").split("\n")[originalLine].includes(words));
    });
  }
});
