// What an earlier release stored, in this one. Each release has a window of its own.
const assert = require("node:assert/strict");
const vscode = require("vscode");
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
