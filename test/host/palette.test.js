const assert = require("node:assert/strict");
const vscode = require("vscode");
const { OrderPicker } = require("./support/order-picker");
const { attach } = require("./support/ui");
const { createFile, emptyWorkspace, eventually, expectText, openFile, run, sleep } = require("./support/workspace");

describe("the palette and its prompts", () => {
  let ui, orders;
  before(async () => {
    ui = await attach();
    orders = new OrderPicker(ui);
    emptyWorkspace();
  });

  it("sorts and dedupes, and says so in the status bar", async () => {
    const editor = await openFile("a.txt", "b\na\nb\nb\n");
    await ui.palette("Sort");
    await expectText(editor, "a\nb\nb\nb\n");
    await ui.palette("Sort");
    await ui.expectStatus("Already sorted");
    await ui.palette("Remove Duplicates");
    await ui.expectStatus("Removed 2 duplicates");
    assert.equal(await (await ui.notifications()).count(), 0);
  });

  it("has the commands in the editor's context menu, acting on the selection", async () => {
    const editor = await openFile("a.txt", "z\n⟦c\nb⟧\na\n");
    await ui.page.keyboard.press("Shift+F10");
    await ui.menu("String Lists", "Sort");
    await expectText(editor, "z\nb\nc\na\n");
  });

  it("asks for a missing value, and rejects one that the list cannot hold", async () => {
    const editor = await openFile("a.txt", "a\n");
    await ui.palette("Add Item…");
    await ui.answer("Add Item", "# b");
    await ui.picker.getByText("would be read as a comment").waitFor();
    await ui.answer("Add Item", "b");
    await expectText(editor, "a\nb\n");
  });

  it("says as the user types that a word is no import, and shows one", async () => {
    const editor = await openFile("A.java", "import java.io.File;\n‸import java.util.Map;\n");
    await ui.palette("Add Item…");
    await ui.prompted("Add Item");
    await ui.input.fill("zebra");
    await ui.picker.getByText('Write one like "import java.util.Map;"').waitFor();
    await ui.answer("Add Item", "java.util.Set");
    await expectText(editor, "import java.io.File;\nimport java.util.Map;\nimport java.util.Set;\n");
  });

  it("refuses to sort a record, and sorts it anyway at the press of a button", async () => {
    const before = 'server = ("mail", 25, "admin")\n';
    const editor = await openFile("a.py", before.replace("(", "(‸"));
    await ui.palette("Sort");
    const refusal = (await ui.notifications()).filter({ hasText: "looks like a record" });
    await refusal.waitFor();
    assert.equal(editor.document.getText(), before);
    await refusal.getByRole("button", { name: "Sort Anyway" }).click();
    await expectText(editor, 'server = (25, "admin", "mail")\n');
    await run("notifications.hideList");
    await vscode.window.showTextDocument(editor.document);
    await vscode.commands.executeCommand("undo");
    await expectText(editor, before);
  });

  it("does nothing when a prompt is dismissed", async () => {
    await openFile("a.txt", "a\n");
    const pending = run("add");
    await ui.prompted("Add Item");
    await ui.input.press("Escape");
    assert.deepEqual(await pending, { changed: false });
  });

  it("refuses when the document changed while a prompt was open", async () => {
    const { document } = await openFile("a.txt", "b\na\n");
    const pending = run("edit");
    await ui.prompted("Edit Item");
    const edit = new vscode.WorkspaceEdit();
    edit.insert(document.uri, new vscode.Position(0, 0), "new\n");
    await vscode.workspace.applyEdit(edit);
    await ui.answer("Edit Item", "x");
    assert.match((await pending).error, /changed in the meantime/);
    assert.equal(document.getText(), "new\nb\na\n");
  });

  it("shows item text as text, never as a link or an icon", async () => {
    await openFile("a.txt", "$(zap) bolt\n");
    await run("remove", { value: "[x](command:noop)" });
    const toast = await ui.notifications();
    await toast.getByText("command:noop").waitFor();
    assert.equal(await toast.locator(".notification-list-item-message a").count(), 0);
    await run("find", { value: "$(zap)" });
    await ui.expectStatus('"$(zap)" is not in the list');
    void run("find");
    await eventually(async () => assert.equal((await ui.choices())[0], "$(zap) bolt | item 1"));
  });

  it("previews each order, and remembers the last choice", async () => {
    const editor = await openFile("a.txt", "p10\nP3\np2\n");
    await ui.palette("Sort By…");
    await orders.clear();
    assert.ok((await ui.choices()).includes("Natural | p2, P3, p10"));
    await orders.flip("Descending");
    await eventually(async () => assert.ok((await ui.choices()).includes("Natural | p10, P3, p2")));
    await orders.choose("Natural");
    await ui.expectStatus("Already sorted");
    assert.equal(editor.document.getText(), "p10\nP3\np2\n");
    await ui.palette("Sort By…");
    assert.deepEqual(await orders.switches(), ["Descending"]);
    assert.equal((await ui.choices())[0], "Natural | p10, P3, p2");
    await orders.flip("Descending");
    await eventually(async () => assert.equal((await ui.choices())[0], "Natural | p2, P3, p10"));
    await ui.input.press("Enter");
    await expectText(editor, "p2\nP3\np10\n");
  });

  it("sorts by a column from the picker, after a diff", async () => {
    const editor = await openFile("a.txt", "a,2\nb,1\n");
    const pending = run("sortBy");
    await orders.clear();
    await orders.open("Sort key");
    await ui.choose("A column");
    await ui.answer("1 is the first", "2");
    await ui.answer("What divides", ",");
    await orders.flip("Preview the changes first");
    await orders.choose("Ignoring case");
    await ui.page.locator(".monaco-diff-editor").waitFor();
    assert.equal(editor.document.getText(), "a,2\nb,1\n");
    await ui.choose("Apply");
    assert.deepEqual(await pending, { changed: true });
    assert.equal(editor.document.getText(), "b,1\na,2\n");
    assert.equal(vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs).length, 1);

    void run("sortBy");
    assert.deepEqual(await orders.switches(), ["Preview the changes first"]);
    await orders.clear();
    await orders.choose("Ignoring case");
    await expectText(editor, "a,2\nb,1\n");
  });

  it("offers a table's own columns and only the orders that apply, and breaks ties", async () => {
    const editor = await openFile("a.csv", "name,town,age\n‸a,York,9\nb,Bath,7\nc,York,10\n");
    void run("sortBy");
    await orders.clear();
    const rows = (await ui.choices()).join("\n");
    assert.match(rows, /By first number/);
    assert.doesNotMatch(rows, /IP address|By size|indented lines|paragraphs/);
    await orders.open("Sort key");
    await ui.choose("town");
    await orders.open("More options");
    await ui.choose("Then by…");
    await ui.choose("age");
    await ui.prompted("Then By");
    await ui.choose("By first number, descending");
    await orders.choose("By character code");
    await expectText(editor, "name,town,age\nb,Bath,7\nc,York,10\na,York,9\n");
  });

  it("offers the properties that the items have", async () => {
    const editor = await openFile("a.json", '[‸{"id": "a", "by": {"n": "z"}}, {"id": "b", "by": {"n": "m"}}]');
    void run("sortBy");
    await orders.clear();
    await orders.open("Sort key");
    await ui.choose("by.n");
    await orders.choose("By character code");
    await expectText(editor, '[{"id": "b", "by": {"n": "m"}}, {"id": "a", "by": {"n": "z"}}]');
  });

  it("sorts by the column of stacked cursors", async () => {
    const editor = await openFile("a.txt", "z\naa ‸2\nb ‸1\na\n");
    void run("sortBy");
    await orders.clear();
    await orders.open("Sort key");
    await ui.choose("The column of the cursors");
    await orders.choose("By character code");
    await expectText(editor, "z\nb 1\naa 2\na\n");
  });

  it("counts the matches of a filter as it is typed", async () => {
    const editor = await openFile("a.txt", "ant\nbee\nasp\n");
    await ui.palette("Filter…");
    await ui.prompted("Filter");
    await ui.input.fill("/(/");
    await ui.picker.getByText("missing closing )").waitFor();
    await ui.input.fill("!/^A/i");
    await ui.picker.getByText("Keeps 1 item of 3").waitFor();
    await ui.input.press("Enter");
    await expectText(editor, "bee\n");
  });

  it("finds an item in this list, or in any list of the workspace", async () => {
    const other = createFile("other.txt", "x\nneedle\n");
    await openFile("a.txt", "hay\nstack\n");
    const here = run("find");
    await ui.prompted("Find Item");
    await ui.input.fill("STA");
    await ui.choose("stack");
    assert.deepEqual(await here, { changed: false, index: 1 });
    const anywhere = run("find");
    await ui.prompted("Find Item");
    await ui.input.fill("need");
    await ui.choose(/Search every list/);
    await ui.choose("needle");
    await anywhere;
    const { document, selection } = vscode.window.activeTextEditor;
    assert.deepEqual([document.uri.path, document.getText(selection)], [other.path, "needle"]);
    assert.equal((await run("add", { value: "y" })).index, 2, "the revealed item is not taken for a list of one");
  });

  it("sends the word at the cursor to a picked list", async () => {
    const words = createFile("spelling.dic", "a\n");
    await openFile("a.py", "print(zeb‸ra)\n");
    await ui.palette("Add Selection to List…");
    await ui.prompted("Add Selection");
    await ui.input.fill("spelling");
    await ui.choose("spelling.dic");
    await expectText({ document: await vscode.workspace.openTextDocument(words) }, "a\nzebra\n");
  });

  it("subtracts the clipboard", async () => {
    const editor = await openFile("a.json", '[‸"a", "b"]');
    await vscode.env.clipboard.writeText("b\r\nc");
    await ui.palette("Subtract…");
    await ui.choose(/The clipboard/);
    await expectText(editor, '["a"]');
  });

  it("shows progress for long work, and cancelling leaves the text", async () => {
    const text = Array.from({ length: 400_000 }, (_, at) => `${"ab".repeat(15)} ${(at * 7919) % 400_000}\n`).join("");
    const { document } = await openFile("a.txt", text);
    await sleep(1000);
    await ui.notifications();
    // The page clicks by itself: the driver shares a process with the sort, and could lose the race to it.
    await ui.page.locator(".notifications-center").evaluate((center) => {
      const timer = setInterval(() => {
        const cancel = [...center.querySelectorAll(".monaco-button")].find(({ innerText }) => innerText === "Cancel");
        if (!cancel) return;
        clearInterval(timer);
        cancel.click();
      }, 20);
    });
    const result = await run("sort", { order: "locale", key: { regex: "(?:a|b)*\\s(\\d+)$|x" } });
    assert.deepEqual(result, { changed: false });
    assert.equal(document.version, 1);
  });
});
