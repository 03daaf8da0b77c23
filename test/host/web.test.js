const assert = require("node:assert/strict");
const { dirname } = require("node:path");
const vscode = require("vscode");
const describeCases = require("./support/cases");
const { attach } = require("./support/ui");
const { createFile, eventually, extension, openFile, run } = require("./support/workspace");

describe("in the web host", () => {
  // Tests run in the Node host, where a command of another host is known only once its extension has started.
  before(() => eventually(async () => assert.ok((await vscode.commands.getCommands()).includes("stringLists.sort"))));

  it("is not running in this host", () => assert.equal(extension(), undefined));

  it("shows the tree, and runs patterns and markers", async () => {
    const { document } = await openFile("a.txt", "# keep-sorted start by_regex=['\\d']\na2\nb1\n# keep-sorted end\n");
    assert.deepEqual(await run("fixAll"), { changed: true });
    assert.equal(document.lineAt(1).text, "b1");
    const ui = await attach();
    await ui.showTree();
    await ui.activeFile.row("b1").waitFor();
    await run("workbench.action.closeSidebar");
  });

  it("reads string-lists.json", async () => {
    const { document } = await openFile("a.txt", "b\na\n");
    createFile("string-lists.json", '{"keepSorted": [{"files": "a.txt"}]}', dirname(document.uri.fsPath));
    await eventually(async () => assert.deepEqual(await run("fixAll"), { changed: true }));
  });

  describeCases({ areas: ["literals", "choice", "meaning"] });
});
