// What an earlier release stored, in this one. Each release has a window of its own.
const assert = require("node:assert/strict");
const vscode = require("vscode");
const { Repository } = require("../cli/repository");
const { attach } = require("./support/ui");
const {
  createFile,
  eventually,
  expectText,
  extension,
  openFile,
  rootPath,
  run,
  setSetting,
} = require("./support/workspace");

const release = process.env.STRING_LISTS_RELEASE;
const recorded = require(`./releases/${release}.json`);
const open = (name, text) => vscode.window.showTextDocument(createFile(name, text, rootPath()));
let ui;

function afterUpgradeFrom(version, defineTests) {
  if (version !== release) return;
  describe(`after an upgrade from ${version}`, () => {
    beforeEach(async () => {
      await extension().activate();
      ui = await attach();
      for (const [name, value] of Object.entries(recorded.workspaceSettings)) await setSetting(name, value);
    });
    defineTests();
  });
}

afterUpgradeFrom("0.1.0", () => {
  it("keybindings do as they did", async () => {
    const lines = await openFile("a.words", "a2\na10\na2\n");
    await ui.page.keyboard.press("Control+Alt+F9");
    await expectText(lines, "a10\na2\n");
    const words = await open("cspell.json", '{"words": ["b1", "b10"], "flags": []}');
    await ui.page.keyboard.press("Control+Alt+F10");
    await expectText(words, '{"words": ["b1", "b2", "b10"], "flags": []}');
  });

  it("settings and rules hold", async () => {
    const lines = await openFile("a.words", "aa\nb\n");
    await run("sort");
    await expectText(lines, "b\naa\n");
    const names = await open("names.words", "ä\nz\n");
    await names.edit((edit) => edit.insert(new vscode.Position(2, 0), "a\n"));
    await names.document.save();
    await expectText(names, "a\nz\nä\n");
  });

  it("the view has the added file, and Sort By the last choice", async () => {
    createFile("data.yaml", "- a\n", rootPath());
    createFile("old.words", "a\n", rootPath());
    await ui.showTree();
    await ui.row("data.yaml").waitFor();
    assert.equal(await ui.row("old.words").count(), 0);
    const editor = await openFile("a.words", "a\nC\nb\n");
    void run("sortBy");
    await eventually(async () => assert.ok((await ui.choices()).length > 1));
    await ui.input.press("Enter");
    await expectText(editor, "C\nb\na\n");
  });
});

afterUpgradeFrom("0.2.0", () => {
  it("keybindings do as they did, in the editor and on the added file of the view", async () => {
    const lines = await openFile("a.txt", "1.10\nnext\n1.9\n");
    await ui.page.keyboard.press("Control+Alt+F9");
    await expectText(lines, "next\n1.9\n1.10\n");
    const uri = createFile("data.yaml", "- a\n- b\n", rootPath());
    await ui.showTree();
    await ui.expand("data.yaml");
    await ui.clickRow("a");
    await ui.expectSelected("a");
    await ui.page.keyboard.press("Control+Alt+F10");
    await expectText({ document: await vscode.workspace.openTextDocument(uri) }, "- b\n");
  });

  const FIXED = {
    "package.json": ['{"devDependencies": {"a_b": "1", "a-b": "1"}}', '{"devDependencies": {"a-b": "1", "a_b": "1"}}'],
    "locales/de.json": ['{"b": {"d": 1, "c": 2}, "a": 3}', '{"a": 3, "b": {"c": 2, "d": 1}}'],
    "towns.csv": ["town,country\nLund,SE\nBonn,DE\nUlm,DE\n", "town,country\nUlm,DE\nBonn,DE\nLund,SE\n"],
  };
  for (const [name, [before, after]] of Object.entries(FIXED)) {
    it(`the rule for ${name} holds`, async () => {
      const editor = await open(name, before);
      await run("fixAll");
      await expectText(editor, after);
    });
  }

  it("the default order holds, and Sort By has the last choice", async () => {
    const editor = await openFile("a.txt", "b 900\nC 2K\na 1M\n");
    await run("sort");
    await expectText(editor, "a 1M\nb 900\nC 2K\n");
    void run("sortBy");
    await eventually(async () => assert.ok((await ui.choices()).length > 1));
    await ui.input.press("Enter");
    await expectText(editor, "a 1M\nC 2K\nb 900\n");
  });
});

afterUpgradeFrom("0.3.0", () => {
  it("keybindings do as they did, and the view has its state", async () => {
    createFile("data.yaml", "- a\n", rootPath());
    await ui.showTree();
    await ui.row("data.yaml").waitFor();
    const dates = await openFile("a.txt", "01/03/2025\n02/01/2025\n");
    await ui.page.keyboard.press("Control+Alt+F9");
    await expectText(dates, "02/01/2025\n01/03/2025\n");
    await ui.activeFile.pane.locator(".pane-header").hover();
    await ui.activeFile.pane.getByRole("button", { name: "Follow Cursor", exact: true }).waitFor();
    await eventually(async () => assert.deepEqual((await ui.activeFile.rows()).slice(1), ["02/01/2025", "01/03/2025"]));
    await ui.activeFile.clickRow("02/01/2025");
    await ui.activeFile.expectSelected("02/01/2025");
    await ui.page.keyboard.press("Control+Alt+F10");
    await expectText(dates, "01/03/2025\n");
  });

  const FIXED = {
    "package.json": ['{"dependencies": {"b": "1", "a": "1"}}', '{"dependencies": {"a": "1", "b": "1"}}'],
    "config/a.yaml": ["allow:\n  x: [b, a, b]\n", "allow:\n  x: [a, b]\n"],
    "go.mod": [
      "require (\n\tb.org/b v1.0.0\n\ta.org/a v1.0.0\n)\n",
      "require (\n\ta.org/a v1.0.0\n\tb.org/b v1.0.0\n)\n",
    ],
  };
  for (const [name, [before, after]] of Object.entries(FIXED)) {
    it(`the rule for ${name} holds`, async () => {
      createFile("string-lists.json", recorded.teamFile, rootPath());
      const editor = await open(name, before);
      await eventually(() => assert.ok(vscode.languages.getDiagnostics(editor.document.uri).length > 0));
      await run("fixAll");
      await expectText(editor, after);
    });
  }

  it("its string-lists.json takes a rule of the new kind, and keeps all that it had", async () => {
    const team = createFile("string-lists.json", recorded.teamFile, rootPath());
    createFile("en.json", "{}", rootPath());
    await open("de.json", "{}");
    await eventually(async () =>
      assert.equal((await run("keepInStep", { like: { file: "en.json" } })).error, undefined),
    );
    const added = '  "keepInStep": [\n    { "files": "de.json", "like": { "file": "en.json" } }\n  ],\n';
    assert.equal(String(await vscode.workspace.fs.readFile(team)), recorded.teamFile.replace(/\}\n$/, `${added}$&`));
  });

  it("its driver line merges by its rules, and merges a changelog", () => {
    const repository = new Repository({
      "string-lists.json": recorded.teamFile,
      ".gitattributes": recorded.attributes,
    }).install(".", `ELECTRON_RUN_AS_NODE=1 exec "${process.execPath}" "${require.resolve("../../dist/cli.js")}" "$@"`);
    repository.git("config", "merge.string-lists.driver", recorded.driver);
    const files = (...names) => ({
      "config/a.yaml": `allow:\n  x: [${names.toSorted().join(", ")}]\n`,
      "CHANGELOG.md": `## Unreleased\n\n${names.map((name) => `- ${name}\n`).join("")}`,
    });
    assert.equal(repository.diverge(files("a"), files("a", "c"), files("a", "b")).merge().status, 0);
    for (const [name, text] of Object.entries(files("a", "c", "b"))) assert.equal(repository.read(name), text);
  });
});
