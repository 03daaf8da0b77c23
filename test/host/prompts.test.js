// Each prompt, by keys alone: the palette's words, typing, the arrows and Enter.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const vscode = require("vscode");
const { attach } = require("./support/ui");
const {
  emptyWorkspace,
  eventually,
  expectText,
  openFile,
  rootPath,
  run,
  setSetting,
  undo,
} = require("./support/workspace");

const savedRules = () =>
  JSON.parse(fs.readFileSync(`${rootPath()}/.vscode/settings.json`, "utf8"))["stringLists.keepSorted"];

describe("prompts, by keys", () => {
  let ui;
  const begin = async (title, file, text) => {
    const editor = await openFile(file, text);
    await ui.command(title);
    await ui.prompted(title.replace("…", ""));
    return editor;
  };
  const type = (text) => ui.page.keyboard.type(text);

  before(async () => {
    ui = await attach();
    emptyWorkspace();
  });

  describe("the palette", () => {
    it('runs Sort on "sort list" and Enter', async () => {
      const editor = await openFile("a.txt", "b\na\n");
      assert.match((await ui.search("sort list"))[0], /^String Lists: Sort \(/);
      await ui.press("Enter");
      await expectText(editor, "a\nb\n");
    });

    for (const [words, title] of [
      ["sort lines", "Sort ("],
      ["sort keys", "Sort ("],
      ["alphabetize", "Sort ("],
      ["dedupe", "Remove Duplicates"],
      ["unique", "Remove Duplicates"],
      ["delete item", "Remove Item"],
    ]) {
      it(`finds a command by "${words}"`, async () => {
        await openFile("a.txt", "a\n");
        assert.ok((await ui.search(words)).some((row) => row.startsWith(`String Lists: ${title}`)));
      });
    }
  });

  describe("Add Item", () => {
    it("has a neighbour as its placeholder, and shows the line and its place", async () => {
      const editor = await begin(
        "Add Item…",
        "package.json",
        '{\n  "dependencies": {\n    "‸fig": "1.0.0",\n    "plum": "1.0.0"\n  }\n}\n',
      );
      assert.match(await ui.input.getAttribute("placeholder"), /^Like "fig"/);
      await type("pear@2.0.0");
      await eventually(async () => assert.equal((await ui.choices())[0], '"pear": "2.0.0", | line 4, after "fig"'));
      await ui.press("Enter");
      await eventually(() => assert.equal(editor.document.lineAt(3).text, '    "pear": "2.0.0",'));
      await ui.page
        .locator('.monaco-editor .view-overlays [class*="TextEditorDecorationType"]')
        .first()
        .waitFor({ state: "attached" });
    });

    it("has a row for each reading, and the arrows choose", async () => {
      const editor = await begin("Add Item…", "a.js", "const a = [\n  '‸fig',\n];\n");
      await type('"kiwi"');
      await eventually(async () => assert.equal((await ui.choices()).length, 2));
      const second = (await ui.choices())[1].split(" | ")[0];
      await ui.press("ArrowDown", "Enter");
      await expectText(editor, `const a = [\n  'fig',\n  ${second}\n];\n`);
    });

    it("takes a word among strings for a string", async () => {
      const editor = await begin("Add Item…", "a.js", "const a = ['‸fig'];\n");
      await type("kiwi");
      await ui.press("Enter");
      await expectText(editor, "const a = ['fig', 'kiwi'];\n");
    });

    it("shows a refusal before Enter, and keeps the text", async () => {
      const editor = await begin("Add Item…", "a.json", '{"‸a": 1, "b": 2}');
      await type("b");
      await ui.expectChoices(['The key "b" is there already.']);
      await ui.press("Enter");
      await type("c");
      await ui.press("Enter");
      await expectText(editor, '{"a": 1, "b": 2, "bc": 0}');
    });

    it("warns of a duplicate", async () => {
      await begin("Add Item…", "a.txt", "fig\nkiwi\n");
      await type("kiwi");
      await ui.picker.getByText("A duplicate of item 2").waitFor();
      await ui.press("Escape");
      await ui.picker.waitFor({ state: "hidden" });
    });

    it("adds nothing for an empty box", async () => {
      await openFile("a.json", '[‸"a"]');
      const pending = run("add");
      await ui.prompted("Add Item");
      await ui.press("Enter");
      assert.deepEqual(await pending, { changed: false });
    });

    it("has the text again after the file changed under it", async () => {
      const editor = await begin("Add Item…", "a.txt", "a\n");
      await editor.edit((edit) => edit.insert(new vscode.Position(0, 0), "z\n"));
      await type("long text");
      await ui.press("Enter");
      await ui.picker.waitFor({ state: "hidden" });
      await ui.command("Add Item…");
      await ui.prompted("Add Item");
      assert.equal(await ui.input.inputValue(), "long text");
    });
  });

  it("Insert Item writes Markdown as it is typed, above the cursor's item", async () => {
    const editor = await begin("Insert Item…", "a.md", "- [Fig](f.md)\n- ‸[Plum](p.md)\n");
    await type("[Kiwi](k.md)");
    await eventually(async () => assert.match((await ui.choices())[0], /^- \[Kiwi\]\(k\.md\) \| .*line 2/));
    await ui.press("Enter");
    await expectText(editor, "- [Fig](f.md)\n- [Kiwi](k.md)\n- [Plum](p.md)\n");
  });

  for (const [part, file, before, shown, typed, after] of [
    ["a name", "a.json", '{"f‸ig": "1.0"}', "fig", "a: b", '{"a: b": "1.0"}'],
    ["a content", "a.json", '{"fig": "1‸.0"}', "1.0", "2.0", '{"fig": "2.0"}'],
    ["a module", "a.py", "import os\nimport nu‸mpy as np\n", "numpy", "cupy", "import os\nimport cupy as np\n"],
    ["an f-string", "a.py", 'a = ["x", f"{‸y}"]\n', 'f"{y}"', 'f"{z}"', 'a = ["x", f"{z}"]\n'],
    ["a link", "a.md", "- [‸a](b)\n- c\n", "[a](b)", "[a](c)", "- [a](c)\n- c\n"],
  ]) {
    it(`Edit Item begins with ${part} under the cursor`, async () => {
      const editor = await begin("Edit Item…", file, before);
      assert.equal(await ui.input.inputValue(), shown);
      await type(typed);
      await ui.press("Enter");
      await expectText(editor, after);
      await undo();
      await expectText(editor, before.replace("‸", ""));
    });
  }

  describe("reshaping", () => {
    const expectRow = (pattern) => eventually(async () => assert.match((await ui.choices())[0], pattern));

    it("Transform Items replaces by a pattern, and recalls it", async () => {
      const editor = await begin("Transform Items…", "a.py", "A = [‸'Lee, Ann', 'Bo', b]\n");
      await ui.press("Enter");
      await ui.prompted("Replace");
      await type("/(.*), (.*)/");
      await ui.picker.getByText("«Lee, Ann»").waitFor();
      await ui.press("Enter");
      await eventually(async () => assert.match(await ui.input.getAttribute("placeholder"), /^The replacement/));
      await type("$2 $1");
      await expectRow(/^\$2 \$1 \| 1 item will change · Left 1 item/);
      await ui.press("Enter");
      await expectText(editor, "A = ['Ann Lee', 'Bo', b]\n");
      await undo();
      await ui.command("Transform Items…");
      await ui.prompted("Transform Items");
      await ui.press("Enter");
      await expectRow(/^\/\(\.\*\), \(\.\*\)\/ \| 1 item/);
      await ui.press("Escape");
    });

    it("Transform Items changes the case of keys", async () => {
      const editor = await begin("Transform Items…", "a.json", '{"first‸Name": "Ann Lee"}');
      await type("snake");
      await expectRow(/^Change Case…/);
      await ui.press("Enter");
      await ui.prompted("Change Case");
      await type("snake");
      await expectRow(/^snake · names/);
      await ui.press("Enter");
      await expectText(editor, '{"first_name": "Ann Lee"}');
    });

    it("Convert List To shows each form", async () => {
      const editor = await begin("Convert List To…", "a.txt", "o'neil\nlee\n");
      await type("sql");
      await ui.picker.getByText("('o''neil', 'lee')").waitFor();
      await ui.press("Enter");
      await expectText(editor, "('o''neil', 'lee')\n");
    });

    it("Extract opens the matches, and changes nothing", async () => {
      const { document } = await begin("Extract…", "app.log", "[1] from 10.0.0.1\n[2] from 10.0.0.1 and ::1\n");
      await type("ips");
      await ui.expectChoices(["ips | 3", "ips, each once | 2"]);
      await ui.press("ArrowDown", "Enter");
      await eventually(() => assert.equal(vscode.window.activeTextEditor.document.getText(), "10.0.0.1\n::1\n"));
      assert.equal(document.isDirty, false);
    });

    it("Remove Duplicates By offers the columns", async () => {
      const editor = await begin("Remove Duplicates By…", "a.csv", "id,mail\n‸1,a@x\n2,A@x\n");
      await type("mail, ig");
      await ui.expectChoices(["By mail, ignoring case | 1 item will go"]);
      await ui.press("Enter");
      await expectRow(/^Remove Duplicates$/);
      await ui.press("Enter");
      await expectText(editor, "id,mail\n1,a@x\n");
    });

    it("Paste as Items takes the clipboard, and the paste widget offers it", async () => {
      const editor = await openFile("a.ts", "const a = [\n  ‸'z',\n];\n");
      const pasted = "const a = [\n  'z',\n  'b',\n  'c',\n];\n";
      await vscode.env.clipboard.writeText("b\nc\n");
      await ui.command("Paste as Items");
      await expectText(editor, pasted);

      const second = await openFile("a.ts", "const a = [\n  ‸'z',\n];\n");
      // A browser without a screen has no clipboard for Ctrl+V, so this sends the event that the key would.
      await ui.page.locator(".monaco-editor.focused :focus").evaluate((input) => {
        const { ClipboardEvent, DataTransfer } = input.ownerDocument.defaultView;
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", "b\nc\n");
        input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
      });
      await eventually(() => assert.match(second.document.getText(), /b\s+c\s+'z'/));
      await ui.page.locator(".post-edit-widget").click();
      await ui.page.locator(".action-widget").getByText("Paste as Items").waitFor();
      await ui.press("ArrowDown", "Enter");
      await expectText(second, pasted);
    });
  });

  describe("Sort By", () => {
    it("previews the order that it applies", async () => {
      const editor = await begin("Sort By…", "Cargo.toml", '[dependencies]\n‸z = "1"\nm = "1"\n\nb = "1"\na = "1"\n');
      await type("convention");
      await eventually(async () => assert.match((await ui.choices())[0], /\| m, z, a, b$/));
      await ui.press("Enter");
      await expectText(editor, '[dependencies]\nm = "1"\nz = "1"\n\na = "1"\nb = "1"\n');
    });

    it("lists a table's columns by name", async () => {
      const editor = await begin("Sort By…", "a.csv", "name,age\n‸a,10\nb,9\n");
      await type("age");
      await eventually(async () => assert.equal((await ui.choices())[0], "By column age | b,9, a,10"));
      await ui.press("Enter");
      await expectText(editor, "name,age\nb,9\na,10\n");
    });
  });

  it('"Already sorted" has a button for the near choice', async () => {
    const editor = await openFile("a.json", '{\n  ‸"a": ["y", "x"],\n  "b": 1\n}\n');
    await ui.command("Sort");
    await (await ui.notifications()).getByRole("button", { name: "Sort /a" }).click();
    await expectText(editor, '{\n  "a": ["x", "y"],\n  "b": 1\n}\n');
  });

  describe("Keep Sorted", () => {
    beforeEach(() => setSetting("stringLists.keepSorted", []));
    const accept = async (first) => {
      await eventually(async () => assert.match((await ui.choices())[0], first));
      await ui.press("Enter");
    };

    it("writes markers around selected lines, in one undo step", async () => {
      const editor = await begin("Keep Sorted…", "a.txt", "z\n⟦c\nb\na⟧\ny\n");
      await accept(/\| a, b, c$/);
      await expectText(editor, "z\n# keep-sorted start\na\nb\nc\n# keep-sorted end\ny\n");
      assert.deepEqual(savedRules(), []);
      await undo();
      await expectText(editor, "z\nc\nb\na\ny\n");
    });

    it("shows the rule for the column at the cursor, and writes that", async () => {
      const editor = await begin("Keep Sorted…", "a.csv", "name,a‸ge\na,10\nb,9\n");
      await ui.picker.getByText('"key": { "column": "age" }').first().waitFor();
      await accept(/\| b,9, a,10$/);
      await expectText(editor, "name,age\nb,9\na,10\n");
      assert.deepEqual(savedRules()[0].key, { column: "age" });
    });

    it("keeps imports", async () => {
      const editor = await begin("Keep Sorted…", "a.py", "import s‸ys\nimport os\n");
      await accept(/\| import os, import sys$/);
      await expectText(editor, "import os\nimport sys\n");
      assert.deepEqual([savedRules()[0].list, savedRules()[0].order], ["imports", "convention"]);
    });

    it("meets the refusal and the button of Sort", async () => {
      await openFile("a.py", 'server = (‸"mail", 25, "admin")\n');
      await ui.command("Keep Sorted…");
      await (await ui.notifications()).filter({ hasText: "looks like a record" }).waitFor();
      assert.deepEqual(savedRules(), []);
    });

    it("Stop Keeping Sorted asks about a wider rule, and frees one list", async () => {
      await setSetting("stringLists.keepSorted", [{ files: "**/*.json", lists: "/*" }]);
      const { document } = await begin("Stop Keeping Sorted", "a.json", '{"v": [‸"a"], "w": ["b"]}');
      await accept(/^Free only \/v/);
      const path = vscode.workspace.asRelativePath(document.uri);
      await eventually(() =>
        assert.deepEqual(savedRules(), [
          { files: ["**/*.json", `!${path}`], lists: "/*" },
          { files: path, list: ["/w"] },
        ]),
      );
    });
  });
});
