const assert = require("node:assert/strict");
const fs = require("node:fs");
const vscode = require("vscode");
const { attach } = require("./support/ui");
const { createFile, eventually, rootPath, run } = require("./support/workspace");

describe("a workspace of two folders", () => {
  let north, south;
  before(async () => {
    [north, south] = [0, 1].map((folder) => createFile("a.txt", "b\na\n", rootPath(folder)));
    for (const folder of [0, 1]) createFile("old/b.txt", "x\n", rootPath(folder));
    await vscode.workspace
      .getConfiguration("files", north)
      .update("exclude", { old: true }, vscode.ConfigurationTarget.WorkspaceFolder);
  });

  it("lists the files of both, each by its own files.exclude", async () => {
    const ui = await attach();
    await ui.showTree();
    await ui.expectRows([
      "north | 1 file",
      "a.txt | unsorted · 2 items",
      "south | 2 files",
      "old | 1 file",
      "a.txt | unsorted · 2 items",
    ]);
  });

  it("keeps a rule with its own folder", async () => {
    assert.deepEqual(await run("keepSorted", { uri: south, order: "natural" }), { changed: true });
    const saved = JSON.parse(fs.readFileSync(`${rootPath(1)}/.vscode/settings.json`, "utf8"));
    assert.deepEqual(saved["stringLists.keepSorted"], [{ files: "a.txt", order: "natural" }]);
    assert.match((await run("reverse", { uri: south })).error, /kept sorted/);
    assert.deepEqual(await run("reverse", { uri: north }), { changed: true });
  });

  it("keeps a string-lists.json with its own folder", async () => {
    const [ruled, free] = [0, 1].map((folder) => createFile("team.list", "b\na\n", rootPath(folder)));
    createFile("string-lists.json", '{"keepSorted": [{"files": "*.list"}]}', rootPath(0));
    await eventually(async () => assert.deepEqual(await run("fixAll", { uri: ruled }), { changed: true }));
    assert.deepEqual(await run("fixAll", { uri: free }), { changed: false });
  });
});
