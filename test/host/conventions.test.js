const assert = require("node:assert/strict");
const fs = require("node:fs");
const { attach } = require("./support/ui");
const { createFile, expectText, openFile, run, setSetting, undo } = require("./support/workspace");

const manifest = (...names) => JSON.stringify({ dependencies: Object.fromEntries(names.map((name) => [name, "1"])) });
const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

describe("conventions", () => {
  const SHUFFLED = manifest("a-b", "zod", "a_b");
  const [AS_NPM, ORDINAL] = [manifest("a_b", "a-b", "zod"), manifest("a-b", "a_b", "zod")];
  const openManifest = () => openFile("package.json", SHUFFLED.replace('"zod', "‸$&"));
  let ui;
  before(async () => (ui = await attach()));

  it("sorts as the list's tool does, and names the tool", async () => {
    const editor = await openManifest();
    await ui.palette("Sort");
    await expectText(editor, AS_NPM);
    await ui.expectStatus("Sorted 3 dependencies as npm does");
  });

  it("stays ordinal for a program that names the list", async () => {
    const editor = await openManifest();
    await run("sort", { uri: editor.document.uri, list: "/dependencies" });
    await expectText(editor, ORDINAL);
  });

  it("goes back to ordinal by the setting", async () => {
    await setSetting("stringLists.defaultOrder", "ordinal");
    const editor = await openManifest();
    await run("sort");
    await expectText(editor, ORDINAL);
  });

  it("asks whether the day or the month is first, with a button for each", async () => {
    const before = "due,task\n01/02/2021,a\n02/01/2021,b\n01/03/2021,c\n";
    const editor = await openFile("a.csv", `‸${before}`);
    for (const [name, tasks] of Object.entries({ "Day First": "bac", "Month First": "acb" })) {
      await ui.palette("Sort");
      await (await ui.notifications()).getByRole("button", { name }).click();
      const rows = Array.from(tasks, (task) => before.match(new RegExp(`.*,${task}\n`))[0]);
      await expectText(editor, `due,task\n${rows.join("")}`);
      await run("notifications.clearAll");
      await undo();
      await expectText(editor, before);
    }
  });

  it("says that the totals stay last", async () => {
    await openFile("a.csv", "‸name,amount\nZoe,2\nAda,3\nTotal,5\n");
    await ui.palette("Sort");
    await ui.expectStatus("The row of totals stays last");
  });

  it("keeps a .strings file in UTF-16", async () => {
    const { document } = await openFile(
      "de.strings",
      utf16('/* Menü */\n\n"quit" = "Schließen";\n"open" = "Öffnen";\n'),
    );
    await run("add", { value: "about" });
    await run("sort");
    await document.save();
    const expected = '/* Menü */\n\n"about" = "";\n"open" = "Öffnen";\n"quit" = "Schließen";\n';
    assert.deepEqual(fs.readFileSync(document.uri.fsPath), utf16(expected));
  });

  it("finds by ids what another locale has translated", async () => {
    const uri = createFile("de.po", 'msgid "Open"\nmsgstr "Öffnen"\n');
    const editor = await openFile("fr.po", '‸msgid "Open"\nmsgstr "Ouvrir"\n\nmsgid "Quit"\nmsgstr "Quitter"\n');
    await run("subtract", { with: { uri } });
    await expectText(editor, 'msgid "Quit"\nmsgstr "Quitter"\n');
  });
});
