const assert = require("node:assert/strict");
const { execFileSync, spawnSync } = require("node:child_process");
const fs = require("node:fs");
const { dirname, join } = require("node:path");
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

const team = (...keepSorted) => JSON.stringify({ keepSorted });
const manifest = (...names) =>
  `${JSON.stringify({ dependencies: Object.fromEntries(names.map((name) => [name, "1"])) }, null, 2)}\n`;
const problemsOf = (uri) => vscode.languages.getDiagnostics(uri).filter(({ source }) => source === "String Lists");
const expectProblems = (uri, count) => eventually(() => assert.equal(problemsOf(uri).length, count));

describe("string-lists.json", () => {
  let ui;
  before(async () => (ui = await attach()));
  after(emptyWorkspace);

  it("applies to the first command in its folder", async () => {
    const uri = createFile("app/package.json", manifest("b", "a"));
    createFile("string-lists.json", team({ preset: "npm", files: "app/*" }), dirname(dirname(uri.fsPath)));
    assert.deepEqual(await run("fixAll", { uri }), { changed: true });
  });

  it("is read again when it comes, changes and goes", async () => {
    const { uri } = (await openFile("a.txt", "a\nb\n")).document;
    const write = (rule) => createFile("string-lists.json", team(rule), dirname(uri.fsPath));
    await run("sort");
    const file = write({ files: "a.txt", descending: true });
    await expectProblems(uri, 1);
    write({ files: "a.txt" });
    await expectProblems(uri, 0);
    write({ files: "*.txt", descending: true });
    await expectProblems(uri, 1);
    fs.rmSync(file.fsPath);
    await expectProblems(uri, 0);
  });

  it("is completed by its schema, and may have comments", async () => {
    const { document, selection } = await openFile("string-lists.json", '// ours\n{"keepSorted": [{"preset": ‸}]}');
    assert.equal(document.languageId, "jsonc");
    await eventually(async () => {
      const { items } = await run("vscode.executeCompletionItemProvider", document.uri, selection.active);
      assert.ok(items.some(({ label }) => label === '"bazel"'));
    });
  });

  it("takes the rule of Keep Sorted and gives it up again, and keeps its comments", async () => {
    const editor = await openFile("words/a.txt", "b\na\n");
    const before = '{\n  // ours\n  "keepSorted": [\n    { "files": "x" },\n  ]\n}\n';
    const { fsPath } = createFile("string-lists.json", before, join(editor.document.uri.fsPath, "../.."));
    createFile("x", "", dirname(fsPath));
    await eventually(async () => {
      await vscode.workspace.openTextDocument(fsPath).then((document) => document.save());
      await run("keepSorted", { order: "natural" });
      assert.equal(
        fs.readFileSync(fsPath, "utf8"),
        before.replace("  ]", '    { "files": "words/a.txt", "order": "natural" },\n$&'),
      );
    });
    await expectText(editor, "a\nb\n");
    await run("stopKeepingSorted");
    assert.equal(fs.readFileSync(fsPath, "utf8"), before);
  });

  it("lets a file leave a preset", async () => {
    const uri = createFile("package.json", manifest("a", "b"));
    const { fsPath } = createFile("string-lists.json", team({ preset: "npm" }), dirname(uri.fsPath));
    await run("stopKeepingSorted", { uri, list: "/dependencies" });
    assert.deepEqual(JSON.parse(fs.readFileSync(fsPath, "utf8")).keepSorted, [
      { preset: "npm", files: ["!package.json"] },
    ]);
  });

  it("says where it is broken, and is then not written", async () => {
    const uri = createFile("a.txt", "b\na\n");
    const { fsPath } = createFile("string-lists.json", '{\n"keepSorted": [}', dirname(uri.fsPath));
    await run("sort", { uri });
    await (await ui.notifications()).getByText("string-lists.json has a syntax error on line 2").waitFor();
    assert.match((await run("keepSorted", { uri, order: "natural" })).error, /syntax error on line 2/);
    assert.equal(fs.readFileSync(fsPath, "utf8"), '{\n"keepSorted": [}');
  });

  it("is made by Suggest Rules where git ignores the settings", async () => {
    emptyWorkspace();
    createFile(".gitignore", ".vscode\n", rootPath());
    createFile("package.json", manifest("a", "b", "c"), rootPath());
    await eventually(async () => assert.equal((await vscode.workspace.findFiles("**/package.json")).length, 1));
    const done = run("suggestRules");
    await ui.choose(/^The dependencies of package.json/);
    await ui.picker.getByRole("button", { name: "OK" }).click();
    await done;
    const path = join(rootPath(), "string-lists.json");
    assert.deepEqual(JSON.parse(fs.readFileSync(path, "utf8")), { keepSorted: [{ preset: "npm" }] });
    emptyWorkspace();
  });
});

describe("the quick fix for a conflict without a rule", () => {
  it("uses the base that git holds", async () => {
    const uri = createFile("package.json", manifest("a", "m"));
    const cwd = dirname(uri.fsPath);
    const identity = [
      "-c",
      "user.name=test",
      "-c",
      "user.email=test@example.invalid",
      "-c",
      "merge.conflictStyle=merge",
    ];
    const git = (...args) => execFileSync("git", [...identity, ...args], { cwd, stdio: "ignore" });
    const commit = (...names) => {
      fs.writeFileSync(uri.fsPath, manifest(...names));
      git("add", ".");
      git("commit", "-m", "Change");
    };
    git("init", "-b", "main");
    commit("a", "m");
    git("checkout", "-b", "other");
    commit("a", "b");
    git("checkout", "main");
    commit("a", "c", "m");
    assert.equal(spawnSync("git", [...identity, "merge", "other"], { cwd }).status, 1);

    await setSetting("git.enabled", true);
    const editor = await vscode.window.showTextDocument(uri);
    const at = editor.document.positionAt(editor.document.getText().indexOf("======="));
    const action = await eventually(async () => {
      await run("git.openRepository", cwd);
      const actions = await run("vscode.executeCodeActionProvider", uri, new vscode.Range(at, at), "quickfix");
      const found = actions.find(({ title }) => title === "Merge both sides in order");
      assert.ok(found);
      return found;
    });
    await vscode.workspace.applyEdit(action.edit);
    await expectText(editor, manifest("a", "b", "c"));
    await run("git.close", vscode.Uri.file(cwd));
  });
});
