const assert = require("node:assert/strict");
const vscode = require("vscode");
const describeCases = require("./support/cases");
const { attach } = require("./support/ui");
const { createFile, extension, rootPath, run } = require("./support/workspace");

describe("in the oldest VS Code that we promise", () => {
  it("runs in the version of `engines`", () => {
    const minorOf = (version) => /\d+\.\d+/.exec(version)[0];
    assert.equal(minorOf(vscode.version), minorOf(extension().packageJSON.engines.vscode));
  });

  it("shows the tree, and sorts from it", async () => {
    createFile("old.txt", "b\na\n", rootPath());
    const ui = await attach();
    await ui.showTree();
    await ui.expand("old.txt");
    await ui.inline("old.txt", "Sort");
    await ui.expectRows(["old.txt | in order · 2 items", "a", "b"]);
    await run("workbench.action.closeSidebar");
  });

  // They lean on an argument that is not in VS Code's typings.
  require("./tree-keys.test");

  describeCases({ areas: ["literals"] });
});
