const assert = require("node:assert/strict");

const vscode = require("vscode");
const { OrderPicker } = require("./support/order-picker");
const { attach } = require("./support/ui");
const { eventually, expectText, openFile, run, setSetting, undo } = require("./support/workspace");

const parser = (...arms) =>
  `fn parse(k: &str) -> u8 {\n    match k {\n${arms.map((arm) => `        ${arm},\n`).join("")}        _ => 0,\n    }\n}\n`;

describe("the lists of the general mechanisms", () => {
  let ui;
  before(async () => (ui = await attach()));

  it("sorts arguments after Sort Anyway, as one undo step", async () => {
    const editor = await openFile("a.py", 'run(‸"b", "a")\n');
    await ui.palette("Sort");
    await (
      await ui.notifications()
    )
      .filter({ hasText: "as arguments" })
      .getByRole("button", { name: "Sort Anyway" })
      .click();
    await expectText(editor, 'run("a", "b")\n');
    await undo();
    await expectText(editor, 'run("b", "a")\n');
  });

  it("shows a new field of Prisma before it is written, and lines it up", async () => {
    const editor = await openFile("s.prisma", "model Pet {\n  id   Int    @id‸\n  name String @unique\n}\n");
    await ui.command("Add Item…");
    await ui.prompted("Add Item");
    await ui.page.keyboard.type("birthday DateTime? @db.Date");
    await eventually(async () => assert.match((await ui.choices())[0], /^birthday DateTime\? @db\.Date \| line 4/));
    await ui.press("Enter");
    await expectText(
      editor,
      "model Pet {\n  id       Int       @id\n  name     String    @unique\n  birthday DateTime? @db.Date\n}\n",
    );
  });

  it("edits one part of a value", async () => {
    const editor = await openFile("setup.cfg", "[flake8]\nignore = W503, E2‸03\n");
    await ui.command("Edit Item…");
    await eventually(async () => assert.equal(await ui.input.inputValue(), "E203"));
    await ui.input.fill("E501");
    await eventually(async () => assert.match((await ui.choices())[0], /E501/));
    await ui.press("Enter");
    await expectText(editor, "[flake8]\nignore = W503, E501\n");
  });

  it("keeps the arms of a match sorted by the name of their owner", async () => {
    await setSetting("stringLists.keepSorted", [{ files: "other.txt" }]);
    const editor = await openFile("a.rs", parser('‸"pear" => 2', '"apple" => 1'));
    await ui.palette("Keep Sorted…");
    await ui.prompted("Keep Sorted");
    await ui.choose("By character code");
    await expectText(editor, parser('"apple" => 1', '"pear" => 2'));
    await eventually(() =>
      assert.equal(vscode.workspace.getConfiguration("stringLists").keepSorted[1].list, "match in parse"),
    );
    await run("add", { value: '"fig" => 3' });
    await expectText(editor, parser('"apple" => 1', '"fig" => 3', '"pear" => 2'));
  });

  it("reports an arm that is out of order under a rule", async () => {
    await setSetting("stringLists.keepSorted", [{ files: "**/a.rs", list: "match in parse" }]);
    const editor = await openFile("a.rs", parser('"pear" => 2', '"apple" => 1'));
    await eventually(() =>
      assert.match(vscode.languages.getDiagnostics(editor.document.uri)[0].message, /out of order/),
    );

    await run("fixAll");
    await expectText(editor, parser('"apple" => 1', '"pear" => 2'));
  });

  it("asks for groups under More Options", async () => {
    const editor = await openFile("a.txt", "./b\nzod\nreact\n");
    await ui.command("Sort By…");
    const picker = new OrderPicker(ui);
    await picker.clear();
    await picker.open("More options");
    await ui.choose("Group by patterns…");
    await ui.answer("A pattern for each group", "^react$ ... ^\\.");
    await picker.choose("By character code");
    await expectText(editor, "react\nzod\n./b\n");
  });
});
