const assert = require("node:assert/strict");
const fs = require("node:fs");
const fc = require("fast-check");
const vscode = require("vscode");
const { attach } = require("./support/ui");
const {
  createFile,
  emptyWorkspace,
  eventually,
  expectText,
  itemsOf,
  openFile,
  rootPath,
  run,
  typeText,
  undo,
} = require("./support/workspace");

const COMMANDS = [
  "add",
  "insert",
  "edit",
  "removeAt",
  "moveUp",
  "moveDown",
  "sort",
  "sortNatural",
  "reverse",
  "shuffle",
  "dedupe",
  "tidy",
];
const step = fc.record({
  action: fc.constantFrom(...COMMANDS, "type", "type", "type", "type", "undo", "undo", "disk"),
  value: fc.constantFrom("a", "b", "é", "p10", "p2"),
  place: fc.nat(),
});

/** The items of a text of words, blanks and `# ` comments, read without the product. */
const wordsIn = (text) =>
  text
    .split(/\r?\n/)
    .map((line) => line.replace(/(^|\s)#(\s.*)?$/, "").trim())
    .filter(Boolean);

describe("under strain", () => {
  let ui;
  before(async () => (ui = await attach()));
  beforeEach(emptyWorkspace);
  after(() => run("workbench.action.closeSidebar"));

  for (const [seed, eol] of [
    [1, "\n"],
    [2, "\r\n"],
  ]) {
    it(`keeps the tree and the API true to the text through random events (seed ${seed})`, async () => {
      const first = "\ufeff# title\nb\na # note\n\nc\nb".replaceAll("\n", eol);
      const uri = createFile(`random${seed}.txt`, first, rootPath());
      const editor = await vscode.window.showTextDocument(uri, { preview: false });
      const { document } = editor;
      await ui.showTree();
      await ui.expand(`random${seed}.txt`);
      for (const { action, value, place } of fc.sample(step, { seed, numRuns: 50 })) {
        await run("workbench.action.focusActiveEditorGroup");
        const cursor = document.positionAt(place % (document.getText().length + 1));
        editor.selection = new vscode.Selection(cursor, cursor);
        const index = place % Math.max(1, wordsIn(document.getText()).length);
        if (action === "type") await typeText(["\n", value, " # "][place % 3]);
        else if (action === "undo") await undo();
        else if (action === "disk") await changeOnDisk(document, `${eol}${value}`);
        else
          await run(
            action,
            { add: { value }, insert: { value, index }, edit: { value, index }, removeAt: { index } }[action],
          );
        const words = wordsIn(document.getText());
        assert.deepEqual(await itemsOf(uri), words, `after ${action}`);
        await eventually(async () =>
          assert.deepEqual(
            (await ui.rows()).slice(1).map((row) => row.split(" | ")[0]),
            words,
          ),
        );
      }
      for (let version; version !== document.version; await undo()) version = document.version;
      await document.save();
      assert.equal(fs.readFileSync(uri.fsPath, "utf8"), first);
    });
  }

  it("takes commands that are fired at once in turn", async () => {
    const { document } = await openFile("a.json", '[‸"m"]');
    const values = [..."qazwsxedc"];
    const calls = values.flatMap((value) => [
      run("add", { uri: document.uri, value }),
      run("sort", { uri: document.uri }),
    ]);
    assert.deepEqual(
      (await Promise.all(calls)).filter(({ error }) => error),
      [],
    );
    assert.deepEqual(JSON.parse(document.getText()), [...values, "m"].sort());
  });

  it("writes a big reordering as one edit, though an item keeps its place", async () => {
    const lines = Array.from({ length: 20_001 }, (_, at) => `item${at}`);
    const { document } = await openFile("a.txt", Buffer.from(lines.join("\n")));
    assert.equal(await editsDuring(() => run("reverse")), 1);
    assert.ok(document.getText() === lines.toReversed().join("\n"));
  });

  it("deletes only the lines of a few duplicates", async () => {
    const lines = Array.from({ length: 20_000 }, (_, at) => (at % 1000 === 1 ? "again" : `item${at}`));
    const { document } = await openFile("a.txt", Buffer.from(lines.join("\n")));
    assert.equal(await editsDuring(() => run("dedupe")), 19);
    assert.ok(document.getText() === [...new Set(lines)].join("\n"));
  });

  it("handles one line of 10 MB", async () => {
    const long = "x".repeat(10_000_000);
    const editor = await openFile("a.txt", Buffer.from(`${long}\nb\n`));
    assert.deepEqual(await run("sortByLength"), { changed: true });
    assert.ok(editor.document.getText() === `b\n${long}\n`);
  });

  it("handles a million equal items", async () => {
    const editor = await openFile("a.txt", Buffer.from("same\n".repeat(1_000_000)));
    assert.deepEqual(await run("sortNatural"), { changed: false });
    await run("dedupe");
    await expectText(editor, "same\n");
  });

  it("handles items that share a prefix of 10,000 characters", async () => {
    const lines = Array.from({ length: 1000 }, (_, at) => "p".repeat(10_000) + ((at * 37) % 1000));
    const { document } = await openFile("a.txt", Buffer.from(lines.join("\n")));
    await run("sort", { order: "ordinal" });
    assert.ok(document.getText() === lines.sort().join("\n"));
  });
});

async function changeOnDisk(document, addition) {
  await document.save();
  const expected = document.getText() + addition;
  fs.appendFileSync(document.uri.fsPath, addition);
  await expectText({ document }, expected);
}

async function editsDuring(action) {
  let count = 0;
  const listener = vscode.workspace.onDidChangeTextDocument(({ contentChanges }) => (count += contentChanges.length));
  await action().then(() => listener.dispose());
  return count;
}
