const assert = require("node:assert/strict");
const vscode = require("vscode");
const { createFile, extension, openFile, run, sleep } = require("./support/workspace");

describe("the API", () => {
  let api;
  before(async () => (api = await extension().activate()));

  it("exports the classes and comparators", () => {
    assert.deepEqual(Object.keys(api).sort(), [
      "ArrayString",
      "NOT_FOUND",
      "SortedArrayString",
      "comparator",
      "getLists",
      "join",
      "split",
    ]);
    assert.deepEqual(api.split(api.join(["a,b", "", "c"], ","), ",").toArray(), ["a,b", "", "c"]);
    const versions = new api.SortedArrayString(["p10", "p2"], api.comparator("natural"));
    assert.deepEqual([versions.add("p3"), versions.toArray()], [1, ["p2", "p3", "p10"]]);
    assert.equal(new api.ArrayString(["a"]).index("b"), api.NOT_FOUND);
  });

  it("registers every declared command", async () => {
    const registered = await vscode.commands.getCommands();
    assert.deepEqual(
      extension().packageJSON.contributes.commands.filter(({ command }) => !registered.includes(command)),
      [],
    );
  });

  for (const [name, text, expected] of [
    ["a.txt", "# title\n'a'\nb # c\n", { "a.txt": ["a", "b"] }],
    ["a.json", '{"a": {"b": ["x"]}, "n": [1], "o": [{"p": []}]}', { "/a/b": ["x"], "/o/0/p": [] }],
    ["a.yaml", "a:\n  - x\nb: [{c: [y]}]\n", { "/a": ["x"], "/b/0/c": ["y"] }],
    ["a.toml", "[t.u]\n'a b' = ['x']\n", { "/t/u/a b": ["x"] }],
    ["a.md", "---\ntags:\n- no\n---\n# H\n- *x*\n  - sub\n\ntext\n\n1. y\n", { H: ["x"], "H#2": ["y"] }],
    [
      "a.ts",
      "const A = new Set(['x']), o = { 'k': ['y'] as const }; type T = 'a' | 'b'; f(['no']);",
      { A: ["x"], k: ["y"], T: ["a", "b"] },
    ],
    ["a.py", "class C:\n  def f(self):\n    self.a = ('x',)\n    g(k=['y', *z])\n", { a: ["x"], k: ["y"] }],
    ["a.go", 'package p\nvar A = T{K: []string{"x"}}\n', { K: ["x"] }],
    ["a.rs", 'static A: &[&str] = &["x"]; fn f() { let mut v = vec![r"y"]; }', { A: ["x"], v: ["y"] }],
    ["a.c", 'static const char *const names[] = {"x", NULL};', { names: ["x"] }],
    ["a.php", "<?php const A = ['x']; $b = ['k' => ['y']];", { A: ["x"], k: ["y"] }],
    ["a.rb", "A = %w[x].freeze\nb = { k: ['y'] }\n", { A: ["x"], k: ["y"] }],
    ["a.sh", "declare -a list=(x 'y z')\n", { list: ["x", "y z"] }],
    ["LICENSE.txt", "a\n", {}],
  ]) {
    it(`getLists names the lists of ${name}`, async () => {
      const lists = Object.entries(expected).map(([list, items]) => ({ name: list, keptSorted: false, items }));
      const uri = createFile(name, text);
      assert.deepEqual(await api.getLists(uri), lists);
      await vscode.window.showTextDocument(uri);
      assert.deepEqual(await api.getLists(uri.toString()), lists);
    });
  }

  it("needs a list's name only where a file has several", async () => {
    assert.deepEqual(await run("add", { uri: createFile("a.json", '{"w": ["a"]}'), value: "b" }), {
      changed: true,
      index: 1,
    });
    assert.match(
      (await run("sort", { uri: createFile("a.json", '{"w": [], "v": []}') })).error,
      /several lists.*"\/w", "\/v"/,
    );
    assert.match((await run("sort", { uri: createFile("a.sql", "b\na\n") })).error, /no list/);
  });

  it("shuffles without losing an item", async () => {
    const lines = Array.from({ length: 40 }, (_, at) => `w${at + 10}`);
    const { document } = await openFile("a.txt", lines.join("\n"));
    assert.deepEqual(await run("shuffle"), { changed: true });
    assert.deepEqual(document.getText().split("\n").sort(), lines);
  });
});

describe("reports and copies", () => {
  for (const [name, text] of [
    ["a.txt", "b\nit's\nb\n"],
    ["a.json", '["b", "it\'s", "b"]'],
    ["a.yaml", "- b\n- it's\n- 'b'\n"],
  ]) {
    it(`counts, compares and copies ${name}`, async () => {
      const uri = createFile(name, text);
      const report = () => vscode.window.activeTextEditor.document.getText().replace(/t\d+\//g, "");
      assert.deepEqual(await run("count", { uri }), { changed: false });
      assert.equal(report(), `# ${name}: 3 items, 2 distinct\n2\tb\n1\tit's\n`);
      await run("compare", { uri, with: { uri: createFile("b.toml", 'w = ["c", "b"]') } });
      assert.equal(report(), `# Only in A: ${name} (1)\nit's\n\n# Only in B: b.toml /w (1)\nc\n\n# In both (1)\nb\n`);
      const copies = {
        lines: "b\nit's\nb",
        json: '["b", "it\'s", "b"]',
        csv: "b,it's,b",
        sql: "('b', 'it''s', 'b')",
        markdown: "- b\n- it's\n- b",
      };
      for (const [format, expected] of Object.entries(copies)) {
        await run("copyAs", { uri, format });
        assert.equal(await vscode.env.clipboard.readText(), expected);
      }
    });
  }

  it("shows the new report when the last one was closed during its backup", async () => {
    // VS Code backs up an unsaved editor after a second.
    for (let openMs = 1000; openMs < 1120; openMs += 6) {
      const closingTime = sleep(openMs);
      await run("count", { uri: createFile("a.txt", `w${openMs}\n`) });
      assert.equal(vscode.window.activeTextEditor.document.lineAt(1).text, `1\tw${openMs}`);
      await closingTime;
      await run("workbench.action.revertAndCloseActiveEditor");
    }
  });
});
