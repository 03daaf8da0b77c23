const assert = require("node:assert/strict");
const { cpSync, readFileSync, rmSync, writeFileSync } = require("node:fs");
const { dirname, join } = require("node:path");
const { cachePathIn } = require("../../dist/code-cache");
const { PROGRAM, Project } = require("./project");

describe("the program's stored bytecode", () => {
  it("is accepted by the Node that built it", () => {
    const script = `const { cachePathIn, compileBundle } = require(process.argv[1] + "/code-cache");
      const cache = require("node:fs").readFileSync(cachePathIn(process.argv[1], "program"));
      console.log(compileBundle(process.argv[1], "program", cache).cachedDataRejected);`;
    assert.equal(new Project().spawn(process.execPath, ["-e", script, dirname(PROGRAM)]).stdout.trim(), "false");
  });

  for (const [state, spoil] of Object.entries({
    missing: (path) => rmSync(path),
    "cut short": (path) => writeFileSync(path, readFileSync(path).subarray(0, 5000)),
  })) {
    it(`is done without when it is ${state}`, () => {
      const project = new Project({ "words.txt": "pear\nfig\n" });
      const copy = project.path("copy");
      cpSync(dirname(PROGRAM), copy, { recursive: true, filter: (path) => !/\.(?:wasm|map)$/.test(path) });
      spoil(cachePathIn(copy, "program"));
      assert.equal(project.spawn(process.execPath, [join(copy, "cli.js"), "sort", "words.txt"]).stdout, "fig\npear\n");
    });
  }
});
