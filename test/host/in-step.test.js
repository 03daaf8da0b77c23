const assert = require("node:assert/strict");
const fs = require("node:fs");
const { dirname, join } = require("node:path");
const vscode = require("vscode");
const { attach } = require("./support/ui");
const {
  createFile,
  emptyWorkspace,
  eventually,
  expectText,
  rootPath,
  run,
  setSetting,
  undo,
} = require("./support/workspace");

const json = (value) => `${JSON.stringify(value, null, 2)}\n`;
const EN = json({ title: "Title", menu: { open: "Open", quit: "Quit" } });
const DE = json({ title: "Titel", menu: { quit: "Ende" }, old: "Alt" });
const RULE = { files: "locales/*.json", deep: true, like: { file: "locales/en.json" } };

/** A folder with a team file, of which each file is then a member. */
function project(files, ...keepInStep) {
  const team = createFile("string-lists.json", json(keepInStep.length > 0 ? { keepInStep } : {}));
  const uris = Object.entries(files).map(([name, text]) => [name, createFile(name, text, dirname(team.fsPath))]);
  return { team, ...Object.fromEntries(uris.map(([name, uri]) => [/(\w*)\.\w+$/.exec(name)[1], uri])) };
}

const messagesOf = (uri) =>
  vscode.languages.getDiagnostics(uri).flatMap(({ source, message }) => (source === "String Lists" ? message : []));
const expectProblems = (uri, ...names) =>
  eventually(() =>
    assert.deepEqual(
      messagesOf(uri)
        .map((message) => /"(.*)" is (\w+)/.exec(message).slice(1).join(" "))
        .sort(),
      names.sort(),
    ),
  );

async function show(uri, word) {
  const editor = await vscode.window.showTextDocument(uri, { preview: false });
  const at = editor.document.positionAt(editor.document.getText().indexOf(word) + 1);
  editor.selection = new vscode.Selection(at, at);
  return editor;
}

describe("lists in step", () => {
  let ui;
  before(async () => (ui = await attach()));
  beforeEach(emptyWorkspace);

  it("shows each item as a problem with its place in the source, and mends it by a quick fix", async () => {
    const { en, de } = project({ "locales/en.json": EN, "locales/de.json": DE }, RULE);
    const editor = await show(de, "menu");
    await expectProblems(de, "menu.open missing", "old extra");
    const [{ location }] = vscode.languages
      .getDiagnostics(de)
      .find(({ code }) => code === "missing").relatedInformation;
    assert.deepEqual([location.uri.path, location.range.start.line], [en.path, 3]);
    // VS Code drops a request for actions when problems arrive meanwhile, also the empty ones of its JSON support.
    const fix = async (word, title, problemCount) => {
      await show(de, word);
      await eventually(async () => assert.equal(await ui.page.locator(".squiggly-warning").count(), problemCount));
      const focused = ui.page.locator(".action-widget .monaco-list-row.focused");
      await eventually(async () => {
        if (!(await focused.isVisible())) await ui.press("Control+.");
        await focused.waitFor({ timeout: 2000 });
      });
      assert.ok((await focused.innerText()).includes(title));
      await ui.press("Enter");
    };
    await fix("menu", 'Add "menu.open"', 2);
    await expectProblems(de, "old extra");
    await fix("old", 'Remove "old"', 1);
    await expectText(editor, json({ title: "Titel", menu: { open: "", quit: "Ende" } }));
  });

  it("checks a closed follower when its source changes, unsaved or on disk", async () => {
    // VS Code's watcher may miss what happens in a folder that was made together with the one above it.
    await setSetting("stringLists.keepInStep", [{ files: "*.lang.json", like: { file: "en.lang.json" } }]);
    const [en, de] = ["en", "de"].map((locale) => createFile(`${locale}.lang.json`, EN, rootPath()));
    const editor = await show(en, "title");
    await editor.edit((edit) => edit.insert(new vscode.Position(1, 0), '  "new": "",\n'));
    await expectProblems(de, "new missing");
    await run("workbench.action.revertAndCloseActiveEditor");
    await expectProblems(de);
    fs.rmSync(en.fsPath);
    await eventually(() => assert.match(messagesOf(de).join(), /en.lang.json cannot be read. There is no such file/));
  });

  it("fills and orders on save, and removes nothing", async () => {
    const { de } = project(
      { "locales/en.json": EN, "locales/de.json": json({ menu: { quit: "Ende" }, old: "Alt", title: "Titel" }) },
      { ...RULE, fill: "copy", sameOrder: true },
    );
    const editor = await show(de, "menu");
    await eventually(() => assert.equal(messagesOf(de).length, 3));
    await editor.edit((edit) => edit.insert(new vscode.Position(7, 0), "\n"));
    await editor.document.save();
    await expectText(editor, `${json({ title: "Titel", menu: { open: "Open", quit: "Ende" }, old: "Alt" })}\n`);
  });

  it("writes a rule by Keep in Step With…, after showing what it would report", async () => {
    const { team, de } = project({ "locales/en.json": EN, "locales/de.json": DE, "locales/fr.json": EN });
    await show(de, "title");
    await ui.command("Keep in Step With…");
    await eventually(async () => assert.match((await ui.choices())[0], /^en\.json/));
    await ui.press("Enter");
    await ui.expectChoices(["Only this file | locales/de.json", "All 2 files like it | locales/*.json"]);
    await ui.press("ArrowDown", "Enter");
    await eventually(async () => assert.equal((await ui.choices())[0], "The same items | 1 missing, 1 extra"));
    await ui.press("Enter");
    await expectProblems(de, "menu.open missing", "old extra");
    assert.deepEqual(JSON.parse(fs.readFileSync(team.fsPath)).keepInStep, [RULE]);
  });

  it("lets a table of the docs follow an enum, by a rule in the settings", async () => {
    await setSetting("stringLists.keepInStep", []);
    createFile("src/o.ts", "export const other = [1];\nexport enum Option {\n  depth,\n  quiet,\n}\n", rootPath());
    const docs = createFile(
      "docs/o.md",
      "## Options\n\n| Name | Use |\n| --- | --- |\n| `depth` | Deep |\n",
      rootPath(),
    );
    const editor = await show(docs, "depth");
    await ui.command("Keep in Step With…");
    await eventually(async () => assert.match((await ui.choices()).join(), /o\.ts/));
    await ui.choose("o.ts");
    await eventually(async () => assert.equal((await ui.choices())[0], "Option | 2 items, 1 of them here too"));
    await ui.press("Enter");
    await eventually(async () => assert.equal((await ui.choices())[0], "The same items | 1 missing"));
    await ui.press("Enter");
    await expectProblems(docs, "quiet missing");
    await ui.command("Bring in Step");
    await eventually(() => assert.match(editor.document.getText(), /\| `quiet` \| \|\n$/));
    await vscode.workspace
      .getConfiguration("stringLists", docs)
      .update("keepInStep", undefined, vscode.ConfigurationTarget.WorkspaceFolder);
  });

  it("renames an item in the followers too, as one undo step", async () => {
    const { en, de, fr } = project({ "locales/en.json": EN, "locales/de.json": DE, "locales/fr.json": EN }, RULE);
    await show(en, "quit");
    await ui.command("Edit Item…");
    await eventually(async () => assert.equal(await ui.input.inputValue(), "quit"));
    await ui.input.fill("exit");
    await eventually(async () => assert.match((await ui.choices())[0], /exit/));
    await ui.press("Enter");
    await eventually(async () => assert.match((await ui.choices())[0], /^Rename in 2 followers too/));
    await ui.press("Enter");
    const documents = await Promise.all([en, de, fr].map((uri) => vscode.workspace.openTextDocument(uri)));
    const expectTexts = (...texts) =>
      eventually(() =>
        assert.deepEqual(
          documents.map((each) => each.getText()),
          texts,
        ),
      );
    await expectTexts(...[EN, DE, EN].map((text) => text.replace('"quit"', '"exit"')));
    assert.equal(vscode.window.activeTextEditor.document.uri.path, en.path);
    void undo();
    await ui.page
      .getByRole("button", { name: /Undo in 3 Files/ })
      .click({ timeout: 3000 })
      .catch(() => undefined);
    await expectTexts(EN, DE, EN);
  });

  it("offers the rename afterwards to a keybinding, which cannot be asked", async () => {
    const { en, de } = project({ "locales/en.json": EN, "locales/de.json": DE }, RULE);
    await run("edit", { uri: en, list: "", index: 0, name: "heading" });
    await (await ui.notifications()).getByRole("button", { name: "Rename in 1 follower" }).click();
    await expectText({ document: await vscode.workspace.openTextDocument(de) }, DE.replace("title", "heading"));
  });

  it("says in the sidebar how each list stands to its source", async () => {
    const { de } = project({ "locales/en.json": EN, "locales/de.json": DE }, RULE);
    await show(de, "title");
    await ui.showTree();
    await eventually(async () => {
      const rows = await ui.activeFile.rows();
      assert.ok(rows.includes("(top level) | 1 extra · follows locales/en.json · 3 items"), String(rows));
      assert.ok(rows.includes("menu | 1 missing · follows locales/en.json · 1 item"), String(rows));
    });
  });

  it("reads no source that a link leads out of the rules' folder", async () => {
    const secret = createFile("secret.json", json({ password: "x" }));
    const { de, inside } = project({ "locales/de.json": "{}", "inside.json": json({ a: "" }) }, RULE);
    const link = join(dirname(de.fsPath), "en.json");
    fs.symlinkSync(secret.fsPath, link);
    await show(de, "{");
    await eventually(() =>
      assert.match(messagesOf(de).join(), /^It cannot be kept in step.*A link leads it out of the rules' folder\.$/),
    );
    fs.rmSync(link);
    fs.symlinkSync(inside.fsPath, link);
    await run("checkWorkspace");
    await expectProblems(de, "a missing");
  });
});
