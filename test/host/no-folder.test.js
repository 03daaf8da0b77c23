const assert = require("node:assert/strict");
const vscode = require("vscode");
const { run } = require("./support/workspace");

describe("a workspace without folders", () => {
  it("creates a list in an empty editor, where the commands work", async () => {
    assert.equal(vscode.workspace.workspaceFolders?.length ?? 0, 0);
    await run("createList");
    const { document } = vscode.window.activeTextEditor;
    assert.deepEqual([document.isUntitled, document.getText()], [true, ""]);
    assert.equal((await run("add", { values: ["pear", "apple"] })).changed, true);
    assert.deepEqual(await run("sort"), { changed: true });
    assert.deepEqual(document.getText().trimEnd().split(/\r?\n/), ["apple", "pear"]);
  });
});
