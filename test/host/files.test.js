const assert = require("node:assert/strict");
const fs = require("node:fs");
const vscode = require("vscode");
const { attach } = require("./support/ui");
const { createFile, eventually, openFile, reset, rootPath, run, setSetting } = require("./support/workspace");

const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

/** Bytes before and after a sort and a save. */
const SAVED_FORMS = {
  "UTF-8 with a byte-order mark": [Buffer.from("\ufeffé\nb\n"), Buffer.from("\ufeffb\né\n")],
  "UTF-16 LE": [utf16("é\r\nb\r\n"), utf16("b\r\né\r\n")],
  "UTF-16 BE": [utf16("é\nb").swap16(), utf16("b\né").swap16()],
  "a replacement character that is meant": ["\ufffd\nb\n", "b\n\ufffd\n"],
  "mixed line ends, which VS Code makes uniform": ["c\r\nb\na\r\n", "a\r\nb\r\nc\r\n"],
  "CR line ends, which VS Code makes CRLF": ["b\ra\r", "a\r\nb\r\n"],
  "stray spaces, blank rows and a title": ["# Words\n c \n\n\u00a0b\na\t\n\n", "# Words\na\t\n\n\u00a0b\n c \n\n"],
  "other scripts": ["中\nя\nע\nα\n", "α\nя\nע\n中\n"],
};

describe("files as people save them", () => {
  for (const [title, [before, after]] of Object.entries(SAVED_FORMS)) {
    it(`keeps ${title}`, async () => {
      const { document } = await openFile("a.txt", Buffer.from(before));
      assert.deepEqual(await run("sort"), { changed: true });
      await document.save();
      assert.deepEqual(fs.readFileSync(document.uri.fsPath), Buffer.from(after));
    });
  }

  it("refuses Latin-1 that was opened as UTF-8, and sorts it once reopened", async () => {
    const { document } = await openFile("a.txt", Buffer.from("été\nb\n", "latin1"));
    assert.match((await run("sort")).error, /not valid utf8 \(line 1\).*Reopen with Encoding/);
    assert.equal(document.isDirty, false);
    await vscode.workspace.openTextDocument(document.uri, { encoding: "windows1252" });
    await eventually(() => assert.equal(document.getText(), "été\nb\n"));
    assert.match((await run("add", { value: "я" })).error, /"я" cannot be saved in .* windows1252/);
    assert.deepEqual(await run("sort"), { changed: true });
    await document.save();
    assert.equal(fs.readFileSync(document.uri.fsPath, "latin1"), "b\nété\n");
  });

  it("refuses a document that a setting, a command or its provider makes read-only", async () => {
    const expectRefusal = async ({ document }) => {
      assert.match((await run("sort")).error, /is read-only/);
      assert.equal(document.getText(), "b\na\n");
    };
    await setSetting("files.readonlyInclude", { "**/locked.txt": true });
    await expectRefusal(await openFile("locked.txt", "b\na\n"));
    const editor = await openFile("a.txt", "b\na\n");
    await run("workbench.action.files.setActiveEditorReadonlyInSession");
    await expectRefusal(editor);
    const provider = vscode.workspace.registerTextDocumentContentProvider("fixed", {
      provideTextDocumentContent: () => "b\na\n",
    });
    await expectRefusal(await vscode.window.showTextDocument(vscode.Uri.parse("fixed:/a.txt")));
    provider.dispose();
  });

  it("reads a read-only pattern without a slash as one of the top level", async () => {
    await setSetting("files.readonlyInclude", { "*.txt": true });
    await openFile("below.txt", "b\na\n");
    assert.deepEqual(await run("sort"), { changed: true });
    assert.match((await run("sort", { uri: createFile("top.txt", "b\na\n", rootPath()) })).error, /is read-only/);
  });

  it("sorts a spreadsheet's UTF-16 export, and says which row it took for the header", async () => {
    const { document } = await openFile("a.csv", utf16("Towns\r\n\r\nname\tn\r\nÖrebro\t1\r\nBath\t2\r\n"));
    assert.deepEqual(await run("sort"), { changed: true });
    await (await attach()).expectStatus("The first row was taken as the header");
    await document.save();
    assert.deepEqual(fs.readFileSync(document.uri.fsPath), utf16("Towns\r\n\r\nname\tn\r\nBath\t2\r\nÖrebro\t1\r\n"));
  });

  it("treats an untitled plain-text document as one list", async () => {
    const { document } = await vscode.window.showTextDocument(
      await vscode.workspace.openTextDocument({ content: "b\n\na" }),
    );
    await run("sort");
    assert.equal(document.getText(), "a\n\nb");
  });

  it("names a file that is missing, binary or past a limit", async () => {
    const errorFor = async (uri) => (await run("sort", { uri })).error;
    assert.match(await errorFor(createFile("a.txt", "").with({ path: "/no/such.txt" })), /such.txt cannot be read/);
    assert.match(await errorFor(createFile("a.txt", Buffer.from([1, 0, 0, 0, 2, 0, 0, 7]))), /binary/);
    assert.match(await errorFor(createFile("a.txt", "a\n".repeat(26 * 2 ** 20))), /limit of 50 MB/);
    assert.match(await errorFor(createFile("a.json", `[${'"abcdefgh",\n'.repeat(2 ** 20)}1]`)), /limit of 10 MB/);
    assert.match(await errorFor(7), /must be a URI/);
    assert.match((await run("sort", "natural")).error, /must be an object/);
    assert.match((await run("sort")).error, /Open a file/);
  });

  it("works in a virtual file system", async () => {
    let content = Buffer.from('["b", "a"]');
    const provider = vscode.workspace.registerFileSystemProvider("memory", {
      onDidChangeFile: new vscode.EventEmitter().event,
      watch: () => new vscode.Disposable(() => {}),
      stat: () => ({ type: vscode.FileType.File, ctime: 0, mtime: 0, size: content.length }),
      ...Object.fromEntries(
        ["readDirectory", "createDirectory", "delete", "rename"].map((name) => [
          name,
          () => Promise.reject(vscode.FileSystemError.NoPermissions()),
        ]),
      ),
      readFile: () => content,
      writeFile: (_, bytes) => void (content = Buffer.from(bytes)),
    });
    assert.deepEqual(await run("sort", { uri: "memory:/a.json" }), { changed: true });
    await vscode.window.activeTextEditor.document.save();
    assert.equal(content.toString(), '["a", "b"]');
    await reset();
    provider.dispose();
  });
});
