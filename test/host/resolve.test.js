const assert = require("node:assert/strict");
const fs = require("node:fs");
const { dirname } = require("node:path");
const vscode = require("vscode");
const { Repository } = require("../cli/repository");
const { attach } = require("./support/ui");
const { createFile, eventually, run, setSetting } = require("./support/workspace");

const filesWith = (...names) => ({
  "CHANGELOG.md": `## Unreleased\n\n${names.map((name) => `- ${name}\n`).join("")}`,
  "package.json": `${JSON.stringify({ dependencies: Object.fromEntries(names.toSorted().map((name) => [name, "1"])) }, null, 2)}\n`,
  "notes.py": `print("${names.at(-1)}")\n`,
});
const MERGED = filesWith("a", "c", "b");

describe("Resolve List Conflicts", () => {
  let ui, root;
  const uriOf = (name) => vscode.Uri.joinPath(root, name);
  const textOf = async (name) => (await vscode.workspace.openTextDocument(uriOf(name))).getText();
  const expectMerged = (name) => eventually(async () => assert.equal(await textOf(name), MERGED[name]));

  beforeEach(async () => {
    ui = await attach();
    const repository = new Repository().diverge(filesWith("a"), filesWith("a", "c"), filesWith("a", "b"));
    assert.equal(repository.merge().status, 1);
    root = vscode.Uri.file(dirname(createFile("README", "").fsPath));
    fs.cpSync(repository.root, root.fsPath, { recursive: true });
    await setSetting("git.enabled", true);
    await eventually(async () => {
      await run("git.openRepository", root.fsPath);
      assert.equal(
        vscode.extensions.getExtension("vscode.git").exports.getAPI(1).getRepository(root).state.mergeChanges.length,
        3,
      );
    });
  });
  afterEach(() => run("git.close", root));

  it("merges all that git has in conflict, and says what is left", async () => {
    await ui.command("Resolve List Conflicts");
    await expectMerged("CHANGELOG.md");
    await expectMerged("package.json");
    await (
      await ui.notifications()
    )
      .filter({ hasText: /Merged 2 conflicts in 2 files, and left 1 file.*notes\.py/ })
      .waitFor();
  });

  it("merges one file from its row in Source Control", async () => {
    await run("workbench.view.scm");
    await ui.page
      .locator(".scm-view .monaco-list-row")
      .filter({ hasText: "CHANGELOG.md" })
      .first()
      .click({ button: "right" });
    await ui.menu("Resolve List Conflicts");
    await expectMerged("CHANGELOG.md");
    assert.match(await textOf("package.json"), /<<<<<<</);
  });

  it("merges the result of the merge editor", async () => {
    await run("git.openMergeEditor", uriOf("CHANGELOG.md"));
    await ui.page.locator(".merge-editor .code-view.result").waitFor();
    await eventually(async () => assert.doesNotMatch(await textOf("CHANGELOG.md"), /<<<<<<</));
    await ui.command("Resolve List Conflicts");
    await expectMerged("CHANGELOG.md");
    await vscode.workspace.saveAll();
  });

  it("keeps what was typed since the merge", async () => {
    const editor = await vscode.window.showTextDocument(uriOf("package.json"));
    await editor.edit((edit) => edit.insert(new vscode.Position(1, 0), '  "name": "typed",\n'));
    await ui.command("Resolve List Conflicts");
    await eventually(async () =>
      assert.equal(await textOf("package.json"), MERGED["package.json"].replace("{\n", '{\n  "name": "typed",\n')),
    );
  });
});
