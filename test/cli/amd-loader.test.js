const assert = require("node:assert/strict");
const { readdirSync } = require("node:fs");
const { join } = require("node:path");
const { Project, ROOT } = require("./project");

// VS Code puts such a loader among the extension host's globals when it first decodes or encodes a file.
const LOADER = "globalThis.define = Object.assign(() => console.log('define was called'), { amd: true });";

describe("a process with a global AMD loader", () => {
  const run = (script) => new Project().must(process.execPath, "-e", `${LOADER} ${script}`);

  it("gets the exports of each library that is loaded on first use", () => {
    const folder = join(ROOT, "dist/lib");
    const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".js"));
    const loads = names.map((name) => `require(${JSON.stringify(join(folder, name))});`);
    assert.ok(names.includes("papaparse.js"));
    assert.equal(run(loads.join("")), "");
  });

  for (const [fileName, list, text, sorted] of [
    ["a.csv", undefined, "name,n\nb,1\na,2\n", "name,n\na,2\nb,1\n"],
    ["a.py", "x", 'x = ["b", "a"]\n', 'x = ["a", "b"]\n'],
  ]) {
    it(`sorts ${fileName}`, () => {
      const call = `sort(...${JSON.stringify([text, { fileName, list }])})`;
      const library = JSON.stringify(join(ROOT, "dist/index.js"));
      assert.equal(run(`require(${library}).${call}.then((result) => process.stdout.write(result));`), sorted);
    });
  }
});
