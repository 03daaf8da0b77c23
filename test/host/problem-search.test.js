const assert = require("node:assert/strict");
const vscode = require("vscode");
const { attach } = require("./support/ui");
const {
  createFile,
  emptyWorkspace,
  eventually,
  expectText,
  openFile,
  rootPath,
  run,
  setSetting,
} = require("./support/workspace");

const MARKED = "# keep-sorted start\nb\na\n# keep-sorted end\n";

describe("problems in the sidebar", () => {
  let ui;
  const create = (name, text) => createFile(name, text, rootPath());
  const badge = () =>
    ui.page.locator('.activitybar .action-item:has([aria-label^="String Lists"]) .badge-content').innerText();

  beforeEach(async () => {
    ui = await attach();
    emptyWorkspace();
  });
  afterEach(() => run("showAll"));
  after(() => run("workbench.action.closeSidebar"));

  it("counts closed files and markers, and nothing that git ignores", async () => {
    create(".gitignore", "built.py\n");
    for (const name of ["marked.py", "built.py"]) create(name, MARKED);
    create("open-ended.sh", "# keep-sorted start\n");
    create("ruled.json", '["b", "a"]');
    create(
      "prose.txt",
      "One two three four five six seven eight.\nNote:\nNote:\nOne more line of seven words or more.\n",
    );
    await setSetting("stringLists.keepSorted", [{ files: "ruled.json" }]);
    await ui.showTree();
    await eventually(async () => assert.equal(await badge(), "3"));
    await run("showAttention");
    await ui.expectRows(["marked.py | 1 problem", "open-ended.sh | 1 problem", "ruled.json | 1 problem"]);
    await ui.clickRow("open-ended.sh");
    await ui.clickRow('This "keep-sorted start" has no end marker.');
    await eventually(() => assert.match(vscode.window.activeTextEditor.document.fileName, /open-ended\.sh$/));
  });

  it("removes any file from the view, and takes it back", async () => {
    const uri = create("found.txt", "a\n");
    create("stays.txt", "a\n");
    await ui.showTree();
    // News of the files that earlier tests left may come late, and replace the row while its menu is open.
    await eventually(async () => {
      if ((await ui.row("found.txt").count()) > 0) {
        await ui.clickRow("found.txt", { button: "right", timeout: 2000 });
        await ui.menu("Remove from String Lists");
        await ui.awaitRefresh();
      }
      assert.deepEqual(await ui.rows(), ["stays.txt | 1 item"]);
    });
    await run("addToView", uri);
    await ui.row("found.txt").waitFor();
    await run("removeFromView", uri);
  });

  it("does not remove the active file in place of a row that has gone", async () => {
    await vscode.window.showTextDocument(create("active.txt", "a\n"));
    assert.match((await run("removeFromView", null, undefined)).error, /Choose it again/);
    await ui.showTree();
    await ui.expectRows(["active.txt | 1 item"]);
  });

  it("shows a new list that git ignores, and it takes an item", async () => {
    create(".gitignore", "*.json\n");
    await ui.showTree();
    const pending = run("createList");
    await ui.answer("New List", "mine.json");
    await pending;
    await ui.row("mine.json").waitFor();
    const editor = vscode.window.activeTextEditor;
    await run("add", { uri: editor.document.uri, value: "a" });
    await expectText(editor, '["a"]\n');
    await run("removeFromView", editor.document.uri);
  });

  it("shows the imports at the cursor in Active File, and edits them", async () => {
    const editor = await openFile("a.py", "import s‸ys\nimport os\n");
    await ui.showTree();
    await ui.activeFile.inline("(imports at the cursor)", "Sort");
    await expectText(editor, "import os\nimport sys\n");
  });

  it("gives a notebook's cell problems and the light bulb", async () => {
    const cells = [MARKED, 'a = ["y", "x"]'].map(
      (text) => new vscode.NotebookCellData(vscode.NotebookCellKind.Code, text, "python"),
    );
    const notebook = await vscode.workspace.openNotebookDocument("jupyter-notebook", new vscode.NotebookData(cells));
    await vscode.window.showNotebookDocument(notebook);
    const [marked, plain] = notebook.getCells().map(({ document }) => document.uri);
    await eventually(() => assert.equal(vscode.languages.getDiagnostics(marked).length, 1));
    const actions = await run("vscode.executeCodeActionProvider", plain, new vscode.Range(0, 6, 0, 6));
    assert.ok(actions.some(({ title }) => title === "Sort"));
  });

  it("merges the conflicts that it can, and says why it leaves the others", async () => {
    const conflict = (ours, theirs) => `<<<<<<< HEAD\n${ours}\n||||||| base\n=======\n${theirs}\n>>>>>>> topic\n`;
    const left = conflict("print(1)", "exit(2)");
    const editor = await openFile(
      "a.py",
      `# keep-sorted start\nimport a\n${conflict("import c", "import b")}# keep-sorted end\n\nrun()\n${left}`,
    );
    assert.match((await run("resolveConflicts")).error, /^Merged 1 conflict, and left 1\. Line 8: /);
    await expectText(editor, `# keep-sorted start\nimport a\nimport b\nimport c\n# keep-sorted end\n\nrun()\n${left}`);
  });
});
