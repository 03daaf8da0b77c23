const assert = require("node:assert/strict");
const vscode = require("vscode");
const { attach } = require("./support/ui");
const {
  createFile,
  emptyWorkspace,
  eventually,
  expectText,
  openFile,
  reset,
  rootPath,
  run,
  setSetting,
} = require("./support/workspace");

const PROJECT = `[project]
keywords = ["b", "a", "b"]
dependencies = ["attrs", "PyYAML"]

[tool.black]
targets = ["x", "y"]
args = ["--line", "80"]

[tool.ruff.lint]
select = ["F", "E"]
`;

function moveTo(editor, text) {
  const at = editor.document.positionAt(editor.document.getText().indexOf(text));
  editor.selection = new vscode.Selection(at, at);
}

describe("the section of the active file", () => {
  let ui, workspace;
  before(async () => {
    workspace = await attach();
    ui = workspace.activeFile;
  });
  beforeEach(async () => {
    emptyWorkspace();
    await ui.showTree();
  });
  after(() => run("workbench.action.closeSidebar"));
  const openProject = () => openFile("pyproject.toml", PROJECT.replace("keywords = [", "$&‸"));

  it("nests lists by their paths, says how each stands, and offers what would do something", async () => {
    await openProject();
    await ui.expectRows([
      "project | 2 lists",
      "keywords | 1 duplicate · unsorted · 3 items",
      "dependencies | in order · 2 items",
      "tool | 3 lists",
      "black | 2 lists",
      "targets | in order · 2 items",
      "args | positional · 2 items",
      "ruff › lint › select | unsorted · 2 items",
    ]);
    assert.deepEqual(await ui.actionsOf("keywords"), ["Add Item…", "Sort", "Remove Duplicates"]);
    assert.deepEqual(await ui.actionsOf("ruff › lint › select"), ["Add Item…", "Sort"]);
    for (const label of ["dependencies", "args"]) assert.deepEqual(await ui.actionsOf(label), ["Add Item…"]);
    assert.deepEqual(await ui.actionsOf("tool"), []);
    assert.equal(await ui.row("args").getAttribute("aria-label"), "args, list, positional, 2 items");
    await reset();
    await ui.expectRows([]);
  });

  it("follows the cursor without taking the focus, until that is turned off", async () => {
    const editor = await openProject();
    await ui.expectSelected("keywords");
    await ui.row("tool").locator(".monaco-tl-twistie").click();
    await run("workbench.action.focusActiveEditorGroup");
    moveTo(editor, '"y"');
    await ui.expectSelected("targets");
    assert.ok(await ui.page.locator(".monaco-editor.focused").isVisible());
    await ui.expand("dependencies");
    moveTo(editor, "PyYAML");
    await ui.expectSelected("PyYAML");
    await ui.titleAction("Stop Following Cursor");
    moveTo(editor, '"F"');
    await passUpdate(editor, '[LAST]\nwords = ["z"]');
    await ui.expectSelected("PyYAML");
    await ui.titleAction("Follow Cursor");
    await ui.expectSelected("ruff › lint › select");
  });

  /** Adds a list at the end of the file, and waits for its row. By then the view has dealt with all that came before. */
  async function passUpdate({ document }, list = 'LAST = ["z"]') {
    const edit = new vscode.WorkspaceEdit();
    edit.insert(document.uri, new vscode.Position(document.lineCount, 0), `${list}\n`);
    await vscode.workspace.applyEdit(edit);
    await eventually(async () => assert.match((await ui.rows()).join(), /LAST/));
  }

  it("shows only the lists that need attention, on request", async () => {
    await openProject();
    await run("showAttention");
    try {
      await ui.expectRows([
        "project › keywords | 1 duplicate · unsorted · 3 items",
        "b",
        "a",
        "b | duplicate of item 1",
      ]);
    } finally {
      await run("showAll");
    }
  });

  it("works by keyboard alone", async () => {
    const editor = await openFile("a.py", 'A = [‸"b", "a"]\nB = ["c"]\n');
    await ui.expectSelected("A");
    await run("stringLists.activeFile.focus");
    const { keyboard } = ui.page;
    await keyboard.press("Home");
    await keyboard.press("ArrowRight");
    await ui.row("a").waitFor();
    await keyboard.press("ArrowDown");
    await keyboard.press("Enter");
    await ui.expectSelected("b");
    await keyboard.press("Alt+ArrowDown");
    await expectText(editor, 'A = ["a", "b"]\nB = ["c"]\n');
    await ui.expectRows(["A | in order · 2 items", "a", "b", "B | 1 item"]);
    await ui.expectSelected("b");
    await keyboard.press("F2");
    await ui.answer("Edit Item", "z");
    await ui.expectSelected("z");
    await keyboard.press(process.platform === "darwin" ? "Meta+Backspace" : "Delete");
    await expectText(editor, 'A = ["a"]\nB = ["c"]\n');
  });

  it("keeps a moved item selected, though the cursor is on another", async () => {
    const editor = await openFile("a.py", 'A = ["c", "b", ‸"a"]\n');
    await ui.expand("A");
    await ui.inline("b", "Move Item Down");
    await expectText(editor, 'A = ["c", "a", "b"]\n');
    await passUpdate(editor);
    await ui.expectSelected("b");
  });

  it("drags between its lists, and to the workspace's", async () => {
    const words = createFile("words.txt", "w\n", rootPath());
    const editor = await openFile("code.ts", "const A = ['a', 'b'], N = [1, 2], B = [\"c\"];\nf(['x']);\n");
    await ui.expand("A");
    await ui.expectRows(["A | in order · 2 items", "a", "b", "B | 1 item"]);
    await ui.drag("a", "B");
    await expectText(editor, "const A = ['b'], N = [1, 2], B = [\"c\", \"a\"];\nf(['x']);\n");
    await ui.expectSelected("a");
    await ui.drag("b", "words.txt", workspace);
    await expectText({ document: await vscode.workspace.openTextDocument(words) }, "w\nb\n");
  });

  it("shows the mapping at the cursor and one under a rule, and edits their keys", async () => {
    await setSetting("stringLists.keepSorted", [{ files: "**/p.json", list: "/kept" }]);
    const editor = await openFile("p.json", '{"kept": {"k": 1},\n"free": {\n‸"b": 1, "a": 2}}');
    await ui.expectRows(["kept | kept ordinal · 1 item", "free | unsorted · 2 items"]);
    await ui.inline("free", "Sort");
    await ui.expectRows(["kept | kept ordinal · 1 item", "free | in order · 2 items"]);
    await ui.expand("kept");
    await ui.inline("k", "Edit Item…");
    await ui.answer("Edit Item", "m");
    await expectText(editor, '{"kept": {"m": 1},\n"free": {\n"a": 2, "b": 1}}');
  });

  it("shows a manifest's dependencies, and adds its file to the workspace's section", async () => {
    await vscode.window.showTextDocument(
      createFile("package.json", '\n{"dependencies": {"b": "1", "a": "1"}}', rootPath()),
    );
    await ui.row("dependencies").getByText("out of order · 2 items").waitFor();
    await ui.titleAction("Add to String Lists");
    await workspace.clickRow("package.json", { button: "right" });
    await ui.menu("Remove from String Lists");
    await eventually(async () => assert.deepEqual(await workspace.rows(), []));
  });
});
