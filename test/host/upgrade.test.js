// What release 0.1.0 stored, in this one.
const assert = require("node:assert/strict");
const vscode = require("vscode");
const recorded = require("./releases/0.1.0.json");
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

describe("after an upgrade", () => {
  let ui;
  const open = (name, text) => vscode.window.showTextDocument(createFile(name, text, rootPath()));
  beforeEach(async () => {
    await extension().activate();
    ui = await attach();
    for (const [name, value] of Object.entries(recorded.workspaceSettings)) await setSetting(name, value);
  });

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
