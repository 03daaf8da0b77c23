const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const vscode = require("vscode");
const { attach } = require("./support/ui");
const { createFile, eventually, extension, rootPath, run, setSetting } = require("./support/workspace");

const DICTIONARY = ["/usr/share/dict/american-english", "/usr/share/dict/words"].find((file) => fs.existsSync(file));

function realWords() {
  if (DICTIONARY) return fs.readFileSync(DICTIONARY, "utf8").trimEnd().split("\n");
  // Without a system word list, the words of the TypeScript library's documentation are real enough.
  return [...new Set(fs.readFileSync(require.resolve("typescript/lib/lib.dom.d.ts"), "utf8").match(/[A-Za-z]{2,}/g))];
}

const inDist = (name) => path.join(extension().extensionPath, "dist", name);
const bundleText = () => fs.readFileSync(inDist("extension.js"), "utf8");

describe("the installed package", () => {
  it("lies outside the checkout, and is under 5 MB", () => {
    assert.ok(!extension().extensionPath.startsWith(path.resolve(__dirname, "../..")));
    assert.ok(fs.statSync(process.env.STRING_LISTS_VSIX).size < 5_000_000);
  });

  it("holds every library that the extension loads on first use", () => {
    const libraries = bundleText().match(/(?<=")\.\/lib\/[^"]+/g);
    assert.deepEqual(
      libraries.filter((library) => !fs.existsSync(inDist(library))),
      [],
    );
  });

  it("loads those libraries by require, since import() would not see their names", () => {
    assert.equal(bundleText().match(/import\("\.\/lib\/[^"]+/g), null);
  });

  it("reports problems without a command or the sidebar", async () => {
    await setSetting("stringLists.keepSorted", [{ files: "**/*.dic" }]);
    const { document } = await vscode.window.showTextDocument(createFile("a.dic", "b\na\n"));
    await eventually(() => assert.equal(vscode.languages.getDiagnostics(document.uri).length, 1));
  });

  it(`sorts, dedupes and shows a real word list (${DICTIONARY ?? "from TypeScript"})`, async () => {
    const words = realWords();
    const { document } = await vscode.window.showTextDocument(
      createFile("words.txt", [...words, ...words.slice(0, 500), ""].join("\n"), rootPath()),
    );
    assert.deepEqual([await run("sort"), await run("dedupe")], [{ changed: true }, { changed: true }]);
    const expected = words.toSorted((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)));
    assert.ok(document.getText() === `${expected.join("\n")}\n`);
    const ui = await attach();
    await ui.showTree();
    await ui.expand("words.txt");
    await ui.expand("1 – 1,000");
    await ui.row(expected[1]).waitFor();
    assert.ok((await ui.rows()).includes(`words.txt | ${words.length.toLocaleString("en")} items`));
  });
});
