const assert = require("node:assert/strict");
const vscode = require("vscode");
const { attach } = require("./support/ui");
const { createFile, emptyWorkspace, eventually, expectText, rootPath, run } = require("./support/workspace");

const FRUITS = ["fig", "pear", "banana", "lime", "kiwi"];
const DELETE = process.platform === "darwin" ? "Meta+Backspace" : "Delete";

let serial = 0;

for (const section of ["Workspace", "Active File"]) {
  describe(`keys in the section ${section}`, () => {
    let ui, editor;
    const press = async (...keys) => {
      for (const key of keys) await ui.page.keyboard.press(key);
    };
    const expectItems = (items) => expectText(editor, `${items.replaceAll(" ", "\n")}\n`);

    beforeEach(async () => {
      const workbench = await attach();
      ui = section === "Workspace" ? workbench : workbench.activeFile;
      emptyWorkspace();
      const name = `fruits${++serial}.txt`;
      editor = await vscode.window.showTextDocument(createFile(name, `${FRUITS.join("\n")}\n`, rootPath()));
      await workbench.showTree();
      await ui.expand(name);
      // A section that ends a refresh just as the other is clicked takes the focus back.
      await eventually(async () => {
        await ui.clickRow("kiwi");
        await ui.awaitRefresh();
        assert.ok(await ui.tree.evaluate((tree) => tree.contains(tree.ownerDocument.activeElement)));
        assert.equal(editor.selection.start.line, 4);
      });
    });
    after(() => run("workbench.action.closeSidebar"));

    it("Delete removes the row that the arrows reached, and names it", async () => {
      await press("ArrowUp", "ArrowUp", DELETE);
      await expectItems("fig pear lime kiwi");
      await ui.expectStatus('Removed 1 item: "banana"');
    });

    it("F2 edits the row that the arrows reached", async () => {
      await press("ArrowUp", "ArrowUp", "F2");
      await ui.prompted("Edit Item");
      assert.equal(await ui.input.inputValue(), "banana");
      await ui.answer("Edit Item", "plum");
      await expectItems("fig pear plum lime kiwi");
    });

    it("Alt+Down moves the row that the arrows reached", async () => {
      await press("ArrowUp", "ArrowUp", "ArrowUp", "Alt+ArrowDown");
      await expectItems("fig banana pear lime kiwi");
    });

    it("Alt+Down twice moves two selected rows together, however quickly", async () => {
      await ui.clickRow("fig");
      await ui.expectSelected("fig");
      await press("Shift+ArrowDown");
      await ui.expectSelected("pear");
      await press("Alt+ArrowDown", "Alt+ArrowDown");
      await expectItems("banana lime fig pear kiwi");
      await eventually(async () => assert.equal((await ui.rows()).at(-2), "pear"));
      for (const label of ["fig", "pear"]) await ui.expectSelected(label);
    });

    it("Delete leaves the focus on the next row", async () => {
      await press("ArrowUp", "ArrowUp", DELETE);
      await expectItems("fig pear lime kiwi");
      await ui.expectSelected("lime");
      await press(DELETE);
      await expectItems("fig pear kiwi");
    });

    it("Undo and Redo reach the file that the tree changed", async () => {
      await press("Alt+ArrowUp");
      await expectItems("fig pear banana kiwi lime");
      const other = await vscode.window.showTextDocument(createFile("notes.md", ""), { preview: false });
      await other.edit((edit) => edit.insert(new vscode.Position(0, 0), "typed"));
      await run(section === "Workspace" ? "stringLists.lists.focus" : "stringLists.activeFile.focus");
      await press("ControlOrMeta+z");
      await expectItems(FRUITS.join(" "));
      await eventually(async () => assert.ok(await ui.pane.evaluate((pane) => pane.matches(":focus-within"))));
      await press("ControlOrMeta+Shift+z");
      await expectItems("fig pear banana kiwi lime");
      assert.equal(other.document.getText(), "typed");
    });

    it("Delete removes a selection that holds the focus", async () => {
      await press("Shift+ArrowUp", DELETE);
      await expectItems("fig pear banana");
    });

    it("a released keybinding, which passes no row, acts on the focus too", async () => {
      await press("ArrowUp", "ArrowUp");
      await run("removeAt", { inTree: section === "Workspace" || "activeFile" });
      await expectItems("fig pear lime kiwi");
    });

    it("a key without a row leaves the editor alone", async () => {
      assert.deepEqual(await run("removeAt", [undefined]), { changed: false });
      await expectItems(FRUITS.join(" "));
    });
  });
}
