// Whole commands in a real VS Code, against the floor: replacing the text with a result prepared beforehand.
const assert = require("node:assert/strict");
const vscode = require("vscode");
const { attach } = require("../../test/host/support/ui");
const {
  createFile,
  eventually,
  extension,
  rootPath,
  run,
  setSetting,
  sleep,
} = require("../../test/host/support/workspace");
const print = require("../../test/print");
const { makeLines } = require("./data");
const { median, samples } = require("./rounds");

const OURS = ["sort", "sortIgnoreCase", "sortNatural", "sortByLength", "dedupe"];
const BUILT_IN = {
  "built-in sort": "editor.action.sortLinesAscending",
  "built-in dedupe": "editor.action.removeDuplicateLines",
};
/** Its sort that ignores case is left out: the rounds at a million lines would outlast the wait for the host. */
const SORT_LINES = {
  "Sort Lines sort": "sortLines.sortLines",
  "Sort Lines sortNatural": "sortLines.sortLinesNatural",
  "Sort Lines sortByLength": "sortLines.sortLinesLineLength",
  "Sort Lines dedupe": "sortLines.removeDuplicateLines",
};

exports.run = async () => {
  const [kind, count] = [process.env.STRING_LISTS_DATA, Number(process.env.STRING_LISTS_LINES)];
  await extension().activate();
  const sortLines = vscode.extensions.getExtension("Tyriar.sort-lines");
  await sortLines?.activate();
  const others = { ...BUILT_IN, ...(sortLines && SORT_LINES) };

  const lines = makeLines(kind, count);
  const [text, sorted] = [lines, lines.toSorted()].map((each) => each.join("\n"));
  const editor = await vscode.window.showTextDocument(createFile("big.txt", text, rootPath()), { preview: false });
  const fewRepeats = makeLines(kind, count, 500).join("\n");
  const from = (start, action) => async () => {
    await replaceAll(editor, start);
    await run("editor.action.selectAll");
    await settle(count);
    return timeEdit(editor, action);
  };
  const only = process.env.STRING_LISTS_ONLY;
  const commands = Object.entries({
    ...Object.fromEntries(OURS.map((id) => [id, from(text, () => run(id))])),
    ...Object.fromEntries(Object.entries(others).map(([name, id]) => [name, from(text, () => run(id))])),
    transform: from(text, () => run("transform", { prefix: "x" })),
    convert: from(text, () => run("convert", { to: "json" })),
    ...(kind === "words" && {
      "dedupe, 500 duplicates": from(fewRepeats, () => run("dedupe")),
      "built-in dedupe, 500 duplicates": from(fewRepeats, () => run(BUILT_IN["built-in dedupe"])),
    }),
  }).filter(([name]) => new RegExp(only).test(name));
  const whole = await samples({ floor: from(text, () => replaceAll(editor, sorted)), ...Object.fromEntries(commands) });
  const rest = new RegExp(only).test("small") ? await timeTheRest(editor, lines, sorted) : {};

  print(`\n${kind}, ${count.toLocaleString("en")} lines, VS Code ${vscode.version}`);
  for (const [name, times] of Object.entries({ ...whole, ...rest })) {
    const ratio = (median(times) / median(whole.floor)).toFixed(3);
    const spread = `${times[0].toFixed(0)} to ${times.at(-1).toFixed(0)} ms`;
    print(`  ${name.padEnd(34)}${median(times).toFixed(0).padStart(7)} ms${ratio.padStart(8)} × floor   (${spread})`);
  }
  await run("workbench.action.revertAndCloseActiveEditor");
};

async function timeTheRest(editor, lines, sorted) {
  await replaceAll(editor, sorted);
  const small = await timeSmallCommands(editor, lines, "");
  await setSetting("stringLists.keepSorted", [{ files: "big.txt" }]);
  const kept = await timeSmallCommands(editor, lines, ", kept sorted");
  await setSetting("stringLists.keepSorted", undefined);
  // Last, because an attached client is sent a copy of all traffic, which slows large edits down.
  return { ...small, ...kept, ...(await timeTree(await attach(), lines.length)) };
}

function replaceAll(editor, text) {
  return editor.edit((edit) => edit.replace(new vscode.Range(0, 0, editor.document.lineCount, 0), text));
}

/** Lets the window finish what the last edit set off. */
async function settle(count) {
  await sleep(300 + count / 1000);
  await run("workbench.action.focusActiveEditorGroup");
}

/** Until the command has returned and the extension host has the new text. */
async function timeEdit({ document }, action) {
  const { version } = document;
  const start = performance.now();
  const result = await action();
  assert.equal(result?.error, undefined);
  await eventually(() => assert.notEqual(document.version, version));
  return performance.now() - start;
}

/** Each follows an edit, so it includes bringing the model up to date. */
async function timeSmallCommands(editor, lines, suffix) {
  const { uri } = editor.document;
  editor.selection = new vscode.Selection(0, 0, 0, 0);
  await run("find", { uri, value: "" });
  await settle(lines.length * 2);
  const timed = (id, args) => async () => {
    await sleep(600);
    const start = performance.now();
    assert.equal((await run(id, { uri, ...args })).error, undefined);
    return performance.now() - start;
  };
  const measures = {
    [`add${suffix}`]: timed("add", { value: "new item" }),
    [`removeAt${suffix}`]: timed("removeAt", { index: lines.length >> 1 }),
    [`find${suffix}`]: timed("find", { value: lines.toSorted().at(-1) }),
  };
  const times = await samples(measures, 7);
  await run("sort", { uri });
  return times;
}

/** From the click until the first child is in the page, for ranges that were never open. */
async function timeTree(ui, count) {
  await ui.showTree();
  await ui.expand("big.txt");
  if (count > 250_000) await ui.expand("500,001 – 600,000");
  await settle(count);
  let expanded = 0;
  const expandOne = async () => {
    const first = (count > 250_000 ? 500_000 : 0) + 1000 * expanded++;
    const row = ui.row([first + 1, first + 1000].map((number) => number.toLocaleString("en")).join(" – "));
    const time = await row.evaluate(async (element) => {
      const child = `.monaco-list-row[aria-level="${Number(element.ariaLevel) + 1}"]`;
      const list = element.closest(".monaco-list");
      const start = performance.now();
      element.querySelector(".monaco-tl-twistie").click();
      while (!list.querySelector(child)) await new Promise((resolve) => setTimeout(resolve));
      return performance.now() - start;
    });
    await row.locator(".monaco-tl-twistie").click();
    await sleep(300);
    return time;
  };
  return samples({ "expanding a range": expandOne }, 5);
}
