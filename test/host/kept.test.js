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
  typeText,
} = require("./support/workspace");

const MARKED = "# keep-sorted start\nb\na\n# keep-sorted end\n";
const onDisk = ({ uri }) => fs.readFileSync(uri.fsPath, "utf8");
const setRules = (...rules) => setSetting("stringLists.keepSorted", rules);
const savedRules = () =>
  JSON.parse(fs.readFileSync(`${rootPath()}/.vscode/settings.json`, "utf8"))["stringLists.keepSorted"];
const problemsOf = (uri) => vscode.languages.getDiagnostics(uri).filter(({ source }) => source === "String Lists");
const expectProblems = (uri, expected) =>
  eventually(() =>
    assert.deepEqual(
      problemsOf(uri).map(({ range, message }) => `${range.start.line + 1}: ${message}`),
      expected,
    ),
  );

/** VS Code drops a request for actions when a file's problems arrive meanwhile. So this waits for the squiggle, as a person does. */
async function applyAction(command, filter) {
  await (await attach()).page.locator(".monaco-editor .squiggly-warning").first().waitFor({ state: "attached" });
  await run(command, { ...filter, apply: "first" });
}

describe("kept-sorted lists", () => {
  let ui;
  before(async () => (ui = await attach()));
  beforeEach(emptyWorkspace);

  it("shows a problem as you type, and saves the file sorted", async () => {
    await setRules({ files: "**/a.txt", unique: true });
    const { document } = await openFile("a.txt", "‸b\nc\n");
    await typeText("z\nb\n");
    await expectProblems(document.uri, ['1: "z" is out of order.', '3: "b" is a duplicate.']);
    assert.equal(problemsOf(document.uri)[1].relatedInformation[0].location.range.start.line, 1);
    await document.save();
    assert.equal(onDisk(document), "b\nc\nz\n");
    await expectProblems(document.uri, []);
  });

  for (const [mode, name, before, after] of [
    ["rules", "a.py", MARKED, MARKED],
    ["all", "a.py", MARKED, "# keep-sorted start\na\nb\n# keep-sorted end\n"],
    ["all", "other.txt", "b\na\n", "b\na\n"],
    ["off", "a.txt", "b\na\n", "b\na\n"],
    ["rules", "a.json", '{"w": ["b", "a"], "v": ["b", "a"]}', '{"w": ["a", "b"], "v": ["b", "a"]}'],
    ["rules", "a.json", '{"w": ["b" "a"]}', '{"w": ["b" "a"]}'],
  ]) {
    it(`on save with ${mode}, ${before === after ? "leaves" : "fixes"} ${name}`, async () => {
      await setRules({ files: "**/a.txt" }, { files: "**/a.json", list: "/w" });
      await setSetting("stringLists.fixOnSave", mode);
      const { document } = await openFile(name, `${before}‸`);
      await typeText("\n");
      assert.ok(await document.save());
      assert.equal(onDisk(document), `${after}\n`);
    });
  }

  it("fixes nothing on save in a file with a merge conflict, and shows the conflict", async () => {
    await setRules({ files: "**/a.txt" });
    const text = "z\n<<<<<<< HEAD\nb\n=======\na\n>>>>>>> topic\n";
    const { document } = await openFile("a.txt", `${text}‸`);
    await typeText("c");
    assert.ok(await document.save());
    assert.equal(onDisk(document), `${text}c`);
    await expectProblems(document.uri, ["2: This kept-sorted list has a merge conflict."]);
  });

  it("leaves a delayed auto-save alone", async () => {
    await setRules({ files: "**/a.txt" });
    await setSetting("files.autoSave", "afterDelay");
    const { document } = await openFile("a.txt", "‸a\nb\n");
    await typeText("z");
    await eventually(() => assert.equal(onDisk(document), "za\nb\n"));
  });

  it("saves a list that is too big to fix, and shows its problem", async () => {
    await setRules({ files: "**/a.txt" });
    const text = Array.from({ length: 500_000 }, (_, at) => `word${1_000_000 + at}\n`).join("");
    const { document } = await openFile("a.txt", text);
    await typeText("z");
    assert.ok(await document.save());
    assert.ok(onDisk(document) === `z${text}`);
    await expectProblems(document.uri, ['1: "zword1000000" is out of order.']);
  });

  it("notices a marker as it is typed, and reports bad options", async () => {
    const { document } = await openFile("a.sql", "-- keep-sorted star‸ colour=red\nb\n");
    // Documents are looked at in the order in which they were opened.
    const later = await vscode.workspace.openTextDocument(createFile("later.py", MARKED));
    await eventually(() => assert.equal(problemsOf(later.uri).length, 1));
    await typeText("t");
    await expectProblems(document.uri, ['1: This "keep-sorted start" has no end marker.']);
    await vscode.window.activeTextEditor.edit((edit) => edit.insert(new vscode.Position(2, 0), "-- keep-sorted end\n"));
    await expectProblems(document.uri, ['1: The option "colour" is ignored. There is no such option.']);
  });

  it("mends a list by its quick fix", async () => {
    const editor = await openFile("a.py", MARKED.replace("b\n", "‸z\n").replace("a\n", "a\nb\n"));
    await expectProblems(editor.document.uri, ['2: "z" is out of order.']);
    await run("editor.action.codeAction", { kind: "quickfix", apply: "first", preferred: true });
    await expectText(editor, "# keep-sorted start\na\nb\nz\n# keep-sorted end\n");
  });

  for (const [title, base, expected] of [
    ["Merge both sides in order", '||||||| base\n  "m"\n', '[\n  "a",\n  "b",\n  "c" // C\n]\n'],
    ["Merge both sides in order (keeps every item of both)", "", '[\n  "a",\n  "b",\n  "c", // C\n  "m"\n]\n'],
  ]) {
    it(`offers "${title}" on a conflict`, async () => {
      await setRules({ files: "**/a.jsonc" });
      const before = `[\n  "a",\n<<<<<<< HEAD\n  ‸"c", // C\n  "m"\n${base}=======\n  "b"\n>>>>>>> topic\n]\n`;
      const editor = await openFile("a.jsonc", before);
      const actions = await run("vscode.executeCodeActionProvider", editor.document.uri, editor.selection, "quickfix");
      assert.ok(actions.some((action) => action.title === title));
      await applyAction("editor.action.codeAction", { kind: "quickfix", preferred: true });
      await expectText(editor, expected);
    });
  }

  it("offers source.fixAll.stringLists", async () => {
    const editor = await openFile("a.py", MARKED);
    await applyAction("editor.action.sourceAction", { kind: "source.fixAll.stringLists" });
    await expectText(editor, "# keep-sorted start\na\nb\n# keep-sorted end\n");
  });

  it("checks files that are not open", async () => {
    await setRules({ files: "**/a.txt" });
    const [ruled, marked, free] = [
      createFile("a.txt", "a\r\nz\r\nb\r\nc\r\n"),
      createFile("a.go", MARKED),
      createFile("b.txt", "b\na\n"),
    ];
    createFile("blob.bin", Buffer.from([0, 1, 2, 0, 0, 255]));
    assert.deepEqual(await run("checkWorkspace"), { changed: false });
    await expectProblems(ruled, ['2: "z" is out of order.']);
    assert.deepEqual([problemsOf(marked).length, problemsOf(free).length], [1, 0]);
    fs.writeFileSync(ruled.fsPath, "a\n");
    await expectProblems(ruled, []);
    await run("workbench.action.closePanel");
  });

  it("proposes the order that a list follows, writes the rule, sorts, and removes it again", async () => {
    await setRules({ files: "other.txt" });
    const editor = await vscode.window.showTextDocument(
      createFile("[x]/a.json", '{"w": ["p1", "p2", "p10", "p20", "p100", "p3"], "v": ["a"]}', rootPath()),
    );
    editor.selection = new vscode.Selection(0, 8, 0, 8);
    await ui.palette("Keep Sorted…");
    await ui.prompted("Keep Sorted");
    await ui.choose("Natural");
    await expectText(editor, '{"w": ["p1", "p2", "p3", "p10", "p20", "p100"], "v": ["a"]}');
    assert.deepEqual(savedRules(), [{ files: "other.txt" }, { files: "\\[x\\]/a.json", list: "/w", order: "natural" }]);
    const keptness = async () =>
      (await extension().exports.getLists(editor.document.uri)).map(({ keptSorted }) => keptSorted);
    assert.deepEqual(await keptness(), [true, false]);
    assert.deepEqual(await run("stopKeepingSorted"), { changed: false });
    assert.deepEqual([savedRules(), await keptness()], [[{ files: "other.txt" }], [false, false]]);
  });

  it("takes its rule from arguments, and replaces the list's earlier rule", async () => {
    await setRules();
    const uri = createFile("args.txt", "b\na\na\n", rootPath());
    assert.deepEqual(await run("keepSorted", { uri, order: "length" }), { changed: true });
    assert.deepEqual(await run("keepSorted", { uri, order: "ordinal", unique: true }), { changed: true });
    assert.deepEqual(savedRules(), [{ files: "args.txt", order: "ordinal", unique: true }]);
    assert.equal((await vscode.workspace.openTextDocument(uri)).getText(), "a\nb\n");
  });

  it("keeps overlapping patterns in their order where the last match wins", async () => {
    await setRules();
    const editor = await openFile("CODEOWNERS", "* @all\n/web/ @b\n/api/ @a\n");
    await run("keepSorted", { order: "ordinal", descending: true });
    await run("fixAll");
    await expectText(editor, "* @all\n/web/ @b\n/api/ @a\n");
    assert.equal(savedRules().length, 1);
  });

  it("says once what is wrong with a rule", async () => {
    await setRules({ files: "**/a.txt", order: "upwards" });
    await openFile("a.txt", "a\n");
    await run("fixAll");
    await (await ui.notifications()).getByText(/Rule 1 .* "order" must be one of/).waitFor();
    await run("notifications.clearAll");
    await setSetting("stringLists.locale", "sv");
    await run("fixAll");
    await run("remove", { value: "absent" });
    await (await ui.notifications()).getByText("is not in the list").waitFor();
    assert.equal(await (await ui.notifications()).count(), 1);
  });
});
