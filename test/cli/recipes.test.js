// Each recipe of the manual is a block of files, a command after `$`, and what it prints.
const assert = require("node:assert/strict");
const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { PROGRAM, Project } = require("./project");

const page = readFileSync(join(__dirname, "../../docs/recipes.md"), "utf8");
const recipes = [...page.matchAll(/^## (.*)\n[^]*?```console\n([^]*?)```/gm)];

describe("the manual's recipes", () => {
  it("are all found", () => assert.equal(recipes.length, page.split("\n## ").length - 1));

  for (const [, title, block] of recipes) {
    it(title, () => {
      const steps = block
        .split(/^\$ /m)
        .slice(1)
        .map((step) => /^(.*)\n([^]*)$/.exec(step).slice(1));
      const [call, printed] = steps.pop();
      const project = new Project(Object.fromEntries(steps.map(([cat, text]) => [cat.replace("cat ", ""), text])));
      const line = call.replaceAll("string-lists", `"${process.execPath}" "${PROGRAM}"`);
      const { stdout, stderr } = project.spawn("bash", ["-c", line]);
      assert.deepEqual([String(stdout), String(stderr)], [printed, ""]);
    });
  }
});

it("compare ends with 1 if the lists differ", () => {
  const project = new Project({ "a.txt": "a\nb\n", "b.json": '["b", "c"]' });
  const { status, stdout } = project.run(["compare", "--format", "json", "--with", "b.json", "a.txt"]);
  assert.deepEqual([status, JSON.parse(stdout)], [1, { onlyInA: ["a"], onlyInB: ["c"], inBoth: ["b"] }]);
  assert.equal(project.run(["compare", "--with", "a.txt", "a.txt"]).status, 0);
});

it("reads a text without a list, whatever its format", () => {
  const project = new Project({
    "a.py": "fig\nkiwi\n",
    "a.md": "See <https://a.example>.\n\n- x\n",
    "a.out": '["a b", "c"]',
  });
  assert.equal(project.run(["convert", "--to", "array", "a.py"]).stdout, '["fig", "kiwi"]\n');
  assert.equal(project.run(["extract", "--kind", "urls", "a.md"]).stdout, "https://a.example\n");
  assert.equal(project.run(["convert", "--to", "lines", "a.out"]).stdout, "a b\nc");
});
