const assert = require("node:assert/strict");
const fs = require("node:fs");
const vscode = require("vscode");
const { attach } = require("./support/ui");
const {
  createFile,
  emptyWorkspace,
  eventually,
  expectText,
  reset,
  rootPath,
  run,
  setSetting,
  sleep,
  typeText,
  undo,
} = require("./support/workspace");

const create = (name, text) => createFile(name, text, rootPath());
const documentOf = async (uri) => ({ document: await vscode.workspace.openTextDocument(uri) });

describe("the tree", () => {
  let ui;
  before(async () => (ui = await attach()));
  beforeEach(async () => {
    emptyWorkspace();
    await ui.showTree();
    await ui.page.getByRole("button", { name: "Create a List" }).waitFor();
  });
  after(() => run("workbench.action.closeSidebar"));

  it("creates a first list from the welcome view", async () => {
    await ui.page.getByRole("button", { name: "Create a List" }).click();
    await ui.answer("New List", "first.txt");
    await ui.expectRows(["first.txt | 0 items"]);
  });

  it("shows list files with counts and duplicates, and honours files.exclude", async () => {
    await setSetting("files.exclude", { hidden: true });
    for (const name of ["hidden/x.txt", "node_modules/x.txt", "LICENSE.txt", "CMakeLists.txt", "main.py"])
      create(name, "x\n");
    create("sub/.gitignore", "out\n");
    create("UPPER.TXT", "");
    create("shown.txt", "$(zap)\nb\n$(zap)\n");
    await ui.expand("shown.txt");
    await ui.expectRows([
      "sub | 1 file",
      "shown.txt | 1 duplicate · unsorted · 3 items",
      "$(zap)",
      "b",
      "$(zap) | duplicate of item 1",
      "UPPER.TXT | 0 items",
    ]);
  });

  it("reveals a clicked item and keeps the focus, for F2 and Delete", async () => {
    const uri = create("keys.txt", "a\nb\nc\nd\n");
    await ui.expand("keys.txt");
    await ui.clickRow("b");
    await eventually(() => assert.equal(vscode.window.activeTextEditor?.selection.start.line, 1));
    await ui.page.keyboard.press("F2");
    await ui.answer("Edit Item", "z");
    await ui.expectRows(["keys.txt | unsorted · 4 items", "a", "z", "c", "d"]);
    await ui.clickRow("a");
    await ui.clickRow("c", { modifiers: ["ControlOrMeta"] });
    await ui.page.keyboard.press(process.platform === "darwin" ? "Meta+Backspace" : "Delete");
    await expectText(await documentOf(uri), "z\nd\n");
  });

  it("edits a closed file from inline icons, and shows it unsaved", async () => {
    const uri = create("icons.txt", "c\na\nc\n");
    await ui.inline("icons.txt", "Sort");
    await eventually(() => assert.ok(vscode.window.activeTextEditor?.document.isDirty));
    assert.equal(fs.readFileSync(uri.fsPath, "utf8"), "c\na\nc\n");
    await ui.inline("icons.txt", "Remove Duplicates");
    await ui.inline("icons.txt", "Add Item…");
    await ui.answer("Add Item", "e");
    await ui.expectRows(["icons.txt | in order · 3 items", "a", "c", "e"]);
    await ui.inline("e", "Move Item Up");
    await ui.expectRows(["icons.txt | unsorted · 3 items", "a", "e", "c"]);
    await ui.expectSelected("e");
    await ui.page.keyboard.press("Alt+ArrowUp");
    await ui.expectRows(["icons.txt | unsorted · 3 items", "e", "a", "c"]);
    await ui.inline("a", "Insert Item…");
    await ui.answer("Insert Item", "b");
    await ui.expectRows(["icons.txt | unsorted · 4 items", "e", "b", "a", "c"]);
    await ui.inline("c", "Remove Item");
    await expectText(await documentOf(uri), "e\nb\na\n");
  });

  it("sorts the selected items from the context menu", async () => {
    const uri = create("menu.txt", "z\nc\nb\na\n");
    await ui.expand("menu.txt");
    await ui.clickRow("c");
    await ui.clickRow("a", { modifiers: ["Shift"] });
    await ui.clickRow("b", { button: "right" });
    await ui.menu("Sort");
    await expectText(await documentOf(uri), "z\na\nb\nc\n");
  });

  it("reorders by dragging, and moves between files in one undoable edit", async () => {
    const [from, to] = await Promise.all(
      [create("from.txt", "a\nb # note\nc\n"), create("to.txt", "x\n")].map(documentOf),
    );
    await ui.expand("from.txt");
    await ui.expand("to.txt");
    await ui.drag("a", "c");
    await expectText(from, "b # note\nc\na\n");
    await ui.expectRows(["from.txt | unsorted · 3 items", "b", "c", "a", "to.txt | 1 item", "x"]);
    await ui.expectSelected("a");
    await ui.drag("b", "x");
    await expectText(to, "b # note\nx\n");
    await expectText(from, "c\na\n");
    await undo();
    await expectText(to, "x\n");
    await expectText(from, "b # note\nc\na\n");
  });

  it("does not bring back an untitled document that closes while its rows are due", async () => {
    for (const delayMs of [0, 50, 100, 150, 200, 250, 300]) {
      const document = await vscode.workspace.openTextDocument({ content: "b\na", language: "plaintext" });
      await vscode.window.showTextDocument(document);
      await ui.activeFile.row("b").waitFor();
      await run("sort");
      await sleep(delayMs);
      await run("workbench.action.revertAndCloseActiveEditor");
      await ui.activeFile.expectRows([]);
      assert.deepEqual(
        vscode.workspace.textDocuments.filter(({ isUntitled, isDirty }) => isUntitled && isDirty),
        [],
      );
    }
  });

  it("keeps its files when one glob is bad", async () => {
    await setSetting("stringLists.files", ["*.txt", "[z-a", "*.{a,{b,c}}"]);
    await setSetting("stringLists.keepSorted", [{ files: "{x" }, { files: "[!a].words" }]);
    for (const name of ["good.txt", "a.words", "b.words", "n.c"]) create(name, "x\n");
    await ui.expectRows(["b.words | kept ordinal · 1 item", "good.txt | 1 item", "n.c | 1 item"]);
  });

  it("adds any file from the Explorer, follows its renaming and removes it", async () => {
    const uri = create("data.json", '{"w": ["a"]}');
    await vscode.commands.executeCommand("revealInExplorer", uri);
    await ui.page.locator(".explorer-item", { hasText: "data.json" }).click({ button: "right" });
    await ui.menu("Add to String Lists");
    await ui.expand("data.json");
    await ui.expectRows(["data.json", "w | 1 item", "a"]);
    const rename = new vscode.WorkspaceEdit();
    rename.renameFile(uri, vscode.Uri.joinPath(uri, "../moved.json"));
    await vscode.workspace.applyEdit(rename);
    await ui.clickRow("moved.json", { button: "right" });
    await ui.menu("Remove from String Lists");
    await ui.expectRows([]);
  });

  it("follows typing, undo, changes on disk, renaming and deletion", async () => {
    const uri = create("live.txt", "a\n");
    await ui.expand("live.txt");
    fs.writeFileSync(uri.fsPath, "a\ndisk\n");
    await ui.expectRows(["live.txt | in order · 2 items", "a", "disk"]);
    await vscode.window.showTextDocument(uri);
    await typeText("t");
    await ui.expectRows(["live.txt | unsorted · 2 items", "ta", "disk"]);
    await undo();
    await ui.expectRows(["live.txt | in order · 2 items", "a", "disk"]);
    await reset();
    fs.renameSync(uri.fsPath, uri.fsPath.replace("live", "renamed"));
    await ui.expectRows(["renamed.txt | in order · 2 items"]);
    emptyWorkspace();
    await ui.expectRows([]);
  });

  it("takes every key while a build makes folders", async () => {
    create("busy.txt", "a\nb\n");
    await ui.expand("busy.txt");
    await ui.clickRow("b");
    await eventually(() => assert.equal(vscode.window.activeTextEditor?.selection.start.line, 1));
    let made = 0;
    const build = setInterval(() => create(`build${made++}/main.o`, ""), 300);
    try {
      for (let presses = 0; presses < 20; presses++) {
        await ui.page.keyboard.press("F2");
        await ui.prompted("Edit Item");
        assert.equal(await ui.input.inputValue(), "b");
        await ui.input.press("Escape");
        await ui.picker.waitFor({ state: "hidden" });
        await sleep(100);
      }
    } finally {
      clearInterval(build);
    }
  });

  it("follows a folder that is replaced by one with the same file names", async () => {
    create("words/a.txt", "old\n");
    await ui.expand("words");
    await ui.expectRows(["words | 1 file", "a.txt | 1 item"]);
    const next = fs.mkdtempSync(`${rootPath()}-`);
    createFile("a.txt", "new\nnewer\n", next);
    fs.renameSync(`${rootPath()}/words`, `${next}-old`);
    fs.renameSync(next, `${rootPath()}/words`);
    await ui.expectRows(["words | 1 file", "a.txt | in order · 2 items"]);
  });

  it("follows a change of language", async () => {
    const { document } = await documentOf(create("typed.txt", '["a", "b"]\n'));
    await ui.expand("typed.txt");
    await ui.expectRows(["typed.txt | 1 item", '["a", "b"]']);
    await vscode.languages.setTextDocumentLanguage(document, "json");
    await ui.expectRows(["typed.txt", "(top level) | in order · 2 items", "a", "b"]);
  });

  it("refuses a row that has gone stale", async () => {
    const { document } = await documentOf(create("stale.txt", "a\nb\n"));
    await ui.expand("stale.txt");
    await ui.clickRow("b", { button: "right" });
    const edit = new vscode.WorkspaceEdit();
    edit.replace(document.uri, new vscode.Range(1, 0, 1, 1), "new");
    await vscode.workspace.applyEdit(edit);
    await ui.menu("Remove Item");
    await (await ui.notifications()).getByText("The list has changed").waitFor();
    assert.equal(document.getText(), "a\nnew\n");
  });

  it("searches every list from its title bar", async () => {
    create("sought.txt", "needle\n");
    await ui.titleAction("Find Item…");
    await ui.choose("needle");
    await eventually(() => assert.match(vscode.window.activeTextEditor?.document.fileName ?? "", /sought/));
  });

  it("groups a million items in ranges", async () => {
    create("big.txt", Array.from({ length: 1_000_000 }, (_, at) => `w${at}\n`).join(""));
    await ui.expand("big.txt");
    await ui.expand("100,001 – 200,000");
    await ui.expand("101,001 – 102,000");
    await ui.row("w101000").waitFor();
    assert.equal((await ui.rows())[0], "big.txt | 1,000,000 items");
  });

  it("shows a kept-sorted list's order and marker blocks, and hides what they refuse", async () => {
    await setSetting("stringLists.keepSorted", [{ files: "kept.txt", order: "natural" }]);
    create("kept.txt", "p2\n");
    await vscode.window.showTextDocument(create("m.sql", "-- keep-sorted start\nq\n-- keep-sorted end\n"));
    await ui.expand("kept.txt");
    await ui.activeFile.expectRows(["keep-sorted | keep-sorted · 1 item", "q"]);
    await ui.expectRows(["kept.txt | kept natural · 1 item", "p2"]);
    assert.deepEqual(await ui.actionsOf("p2"), ["Edit Item…", "Remove Item"]);
  });

  it("groups files by folder, and gives a folder that only holds another no row", async () => {
    for (const name of ["a/b/c/one.txt", "a/b/d/two.txt", "a/b/three.txt", "top.txt"]) create(name, "x\n");
    await ui.expectRows(["a/b | 3 files", "top.txt | 1 item"]);
    await ui.expand("a/b");
    await ui.expectRows(["a/b | 3 files", "c | 1 file", "d | 1 file", "three.txt | 1 item", "top.txt | 1 item"]);
  });

  it("has a badge for problems, and a filter for the lists that need attention", async () => {
    await setSetting("stringLists.keepSorted", [{ files: "kept.txt" }]);
    const files = { "fine.txt": "b\na\n", "kept.txt": "b\na\n", "sub/twice.txt": "a\na\n" };
    for (const [name, text] of Object.entries(files)) create(name, text);
    await ui.row("sub").waitFor();
    await ui.titleAction("Show Only Lists That Need Attention");
    try {
      await ui.expectRows(["sub | 1 file", "kept.txt | out of order · kept ordinal · 2 items"]);
      const kept = vscode.Uri.file(`${rootPath()}/kept.txt`);
      await vscode.window.showTextDocument(kept);
      const badge = ui.page.locator('.activitybar [aria-label^="String Lists"] ~ .badge .badge-content');
      // VS Code keeps the documents of earlier tests open for minutes, and their problems count too.
      const expectBadge = (own) =>
        eventually(async () => {
          const ours = (diagnostics) => diagnostics.filter(({ source }) => source === "String Lists").length;
          const shown = (await badge.isVisible()) ? Number(await badge.textContent()) : 0;
          assert.equal(ours(vscode.languages.getDiagnostics(kept)), own);
          assert.equal(shown, ours(vscode.languages.getDiagnostics().flatMap(([, diagnostics]) => diagnostics)));
        });
      await expectBadge(1);
      await ui.inline("kept.txt", "Sort");
      await ui.expectRows(["sub | 1 file"]);
      await expectBadge(0);
    } finally {
      await run("showAll");
    }
    await ui.row("fine.txt").waitFor();
  });

  it("lists 5,000 files", async () => {
    for (let at = 0; at < 5000; at++) create(`many/f${at}.txt`, `item ${at}\n`);
    await run("refresh");
    await ui.expand("many");
    await ui.expand("f1.txt");
    await ui.row("item 1").waitFor();
    await ui.page.keyboard.press("End");
    await ui.row("f4999.txt").waitFor();
  });
});
