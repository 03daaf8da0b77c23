const assert = require("node:assert/strict");
const fs = require("node:fs");
const vscode = require("vscode");
const { attach } = require("./support/ui");
const {
  createFile,
  emptyWorkspace,
  eventually,
  expectText,
  extension,
  openFile,
  rootPath,
  run,
  setSetting,
} = require("./support/workspace");

describe("discovery", () => {
  let ui;
  before(async () => {
    await extension().activate();
    ui = await attach();
  });
  const inRoot = (files) => {
    emptyWorkspace();
    return Object.entries(files).map(([name, text]) => createFile(name, text, rootPath()));
  };

  for (const [name, marked, titles] of [
    ["a.py", 'x = [‸"b", "a", "b"]', ["Sort", "Remove duplicates", "Keep sorted…"]],
    ["a.json", '{\n  ‸"a": 1,\n  "b": 2\n}', ["Keep sorted…"]],
    ["a.txt", "‸a\na\n", ["Remove duplicates", "Keep sorted…"]],
    ["a.py", '‸print(1)\nx = ["b", "a"]', []],
    ["a.ts", "enum E {\n  ‸B,\n  A,\n}", []],
    ["a.md", "‸Some words.\nMore words.\n", []],
  ]) {
    it(`offers ${titles.join(", ") || "nothing"} in ${name}`, async () => {
      const { document, selection } = await openFile(name, marked);
      // VS Code cancels the request when a language's own extension starts meanwhile.
      const actions = await eventually(() =>
        run("vscode.executeCodeActionProvider", document.uri, selection, "refactor.rewrite.stringLists"),
      );
      assert.deepEqual(
        actions.map(({ title }) => title),
        titles,
      );
    });
  }

  it("sorts from the light bulb, and names the list", async () => {
    const editor = await openFile("a.yaml", "name: x\ndeps:\n  ‸b: 1\n  a: 2\n");
    await ui.page.locator(".lightBulbWidget, .codicon-gutter-lightbulb").filter({ visible: true }).first().waitFor();
    await run("editor.action.quickFix");
    await ui.page.locator(".action-widget .monaco-list-row.focused", { hasText: "Sort" }).waitFor();
    await ui.page.keyboard.press("Enter");
    await expectText(editor, "name: x\ndeps:\n  a: 2\n  b: 1\n");
    await ui.expectStatus("Sorted 2 keys of /deps");
  });

  it("shows in the editor's menu what applies, without the tree's keys", async () => {
    const entries = async () => {
      await ui.page.keyboard.press("Shift+F10");
      await ui.menu("String Lists");
      const rows = ui.page.locator(".monaco-submenu .action-menu-item");
      await rows.first().waitFor();
      return (await rows.allInnerTexts()).map((text) => text.trim());
    };
    // The menu learns of a change a moment after the editor shows it, and an open menu does not change.
    const expectEntries = (...titles) =>
      eventually(async () => {
        while (await ui.page.locator(".monaco-menu").first().isVisible()) await ui.page.keyboard.press("Escape");
        const ofList = titles.includes("Add Item…") ? ["Paste as Items", "Transform Items…"] : [];
        assert.deepEqual(await entries(), [...titles, "Find Item…", ...ofList, "Convert List To…", "Extract…", "More"]);
      });
    await openFile("a.py", "‸print(1)\n");
    await expectEntries("Sort");
    await ui.page.keyboard.press("Escape");
    await ui.page.keyboard.press("Escape");
    const editor = await openFile("a.txt", "c\n‸c\na\n");
    const items = ["Add Item…", "Insert Item…", "Edit Item…", "Remove Item", "Move Item Up", "Move Item Down"];
    await expectEntries("Sort", "Sort By…", "Remove Duplicates", "Keep Sorted…", "Keep in Step With…", ...items);
    await ui.menu("Remove Item");
    await expectText(editor, "c\na\n");
    await setSetting("stringLists.keepSorted", [{ files: "**/a.txt" }]);
    await expectEntries(
      "Sort",
      "Stop Keeping Sorted",
      "Fix What Is Kept Sorted",
      "Keep in Step With…",
      "Add Item…",
      "Edit Item…",
      "Remove Item",
    );
    await ui.menu("Fix What Is Kept Sorted");
    await expectText(editor, "a\nc\n");
  });

  it("writes the suggested rules that are ticked", async () => {
    const items = Array.from({ length: 11 }, (_, at) => `p${at}`);
    inRoot({
      ".gitignore": "out\n",
      "out/a.txt": items.join("\n"),
      "a.json": JSON.stringify({ w: items }),
      "b.txt": items.toSorted().join("\n"),
    });
    await setSetting("stringLists.keepSorted", [{ files: "other.txt" }]);
    await eventually(async () => assert.equal((await vscode.workspace.findFiles("{a.json,b.txt}")).length, 2));
    const done = run("suggestRules");
    await eventually(async () =>
      assert.deepEqual(await ui.choices(), ["a.json | /w · 11 items · natural", "b.txt | 11 items · ordinal"]),
    );
    await ui.choose("a.json");
    await ui.picker.getByRole("button", { name: "OK" }).click();
    await done;
    assert.deepEqual(vscode.workspace.getConfiguration().get("stringLists.keepSorted"), [
      { files: "other.txt" },
      { files: "a.json", list: "/w", order: "natural" },
    ]);
  });

  it("leaves out of the tree what git ignores, unless it was added or has a rule", async () => {
    const names = [
      "a.txt",
      ".venv/lib/b.txt",
      "build/ruled.txt",
      "build/added.txt",
      "src/gen.txt",
      "src/x.list",
      "y.list",
    ];
    const uris = inRoot({
      ...Object.fromEntries(names.map((name) => [name, "a\n"])),
      ".gitignore": ".venv\n/build/\n*.list\n",
      "src/.gitignore": "gen.txt\n!x.list\n",
    });
    await setSetting("stringLists.keepSorted", [{ files: "build/ruled.txt" }]);
    await run("addToView", uris[3]);
    await ui.showTree();
    const expectFiles = (expected) =>
      eventually(async () =>
        assert.deepEqual(
          (await ui.rows()).map((row) => row.split(" | ")[0]),
          expected,
        ),
      );
    await ui.expand("build");
    await ui.expand("src");
    await expectFiles(["build", "added.txt", "ruled.txt", "src", ".gitignore", "x.list", ".gitignore", "a.txt"]);
    await run("removeFromView", uris[3]);
    fs.writeFileSync(uris.at(-1).fsPath, "");
    await expectFiles(["build", "ruled.txt", "src", ".gitignore", "gen.txt", ".gitignore", "a.txt"]);
  });

  it("finds the picker in the palette by its plain words", async () => {
    await openFile("a.txt", "b\na\n");
    await ui.page.keyboard.press("F1");
    await ui.input.fill(">sort by");
    await eventually(async () => {
      const own = (await ui.choices()).filter((title) => title.startsWith("String Lists"));
      assert.deepEqual(own.slice(0, 1), ["String Lists: Sort By…"]);
    });
  });

  it("has a walkthrough", async () => {
    await run("workbench.action.openWalkthrough", "string-lists.string-lists#start");
    await ui.page.locator(".getting-started-step", { hasText: "Sort a list" }).first().waitFor();
    await run("workbench.action.closeAllEditors");
  });
});
