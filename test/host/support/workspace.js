const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const vscode = require("vscode");
const { readMarks } = require("../../support/cases");

let serial = 0;

const rootPath = (index = 0) => vscode.workspace.workspaceFolders[index].uri.fsPath;
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const run = (id, ...args) => vscode.commands.executeCommand(id.includes(".") ? id : `stringLists.${id}`, ...args);
const extension = () => vscode.extensions.getExtension("string-lists.string-lists");

/** Writes a file in a folder of its own, so that no document of an earlier test stands in for it. */
function createFile(name, content, folder = path.join(rootPath(), `t${++serial}`)) {
  const file = path.join(folder, name);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
  return vscode.Uri.file(file);
}

/** Opens a new file. In text, `‸` marks a cursor and `⟦…⟧` a selection. */
async function openFile(name, marked) {
  const { text, spans } = typeof marked === "string" ? readMarks(marked) : { text: marked, spans: [] };
  const editor = await vscode.window.showTextDocument(createFile(name, text), { preview: false });
  const at = (offset) => editor.document.positionAt(offset);
  if (spans.length > 0) editor.selections = spans.map(({ start, end }) => new vscode.Selection(at(start), at(end)));
  return editor;
}

/** Repeats `check` until it stops throwing. */
async function eventually(check, timeoutMs = 20_000) {
  for (const deadline = Date.now() + timeoutMs; ; await sleep(40)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

const changedSettings = new Set();

async function setSetting(name, value) {
  changedSettings.add(name);
  await vscode.workspace.getConfiguration().update(name, value, vscode.ConfigurationTarget.Workspace);
}

const hasTab = ({ uri }) =>
  vscode.window.tabGroups.all.some(({ tabs }) => tabs.some(({ input }) => input?.uri?.toString() === uri.toString()));

/** Closes all editors unsaved, and undoes `setSetting`. */
async function reset() {
  await run("workbench.action.closeQuickOpen");
  // VS Code would give these a tab a second later, in the middle of the next test.
  for (const document of vscode.workspace.textDocuments) {
    if (document.isDirty && !hasTab(document)) await vscode.window.showTextDocument(document, { preview: false });
  }
  for (let left = 50; left > 0 && vscode.window.tabGroups.all.some(({ tabs }) => tabs.length > 0); left--) {
    await run("workbench.action.focusLastEditorGroup");
    await run("workbench.action.revertAndCloseActiveEditor");
  }
  for (const name of changedSettings)
    await vscode.workspace.getConfiguration().update(name, undefined, vscode.ConfigurationTarget.Workspace);
  changedSettings.clear();
  await run("notifications.clearAll");
  await run("notifications.hideList");
}

function emptyWorkspace() {
  for (const name of fs.readdirSync(rootPath())) {
    if (name !== ".vscode") fs.rmSync(path.join(rootPath(), name), { recursive: true });
  }
}

async function undo() {
  await run("workbench.action.focusActiveEditorGroup");
  await vscode.commands.executeCommand("undo");
}

const expectText = ({ document }, text) => eventually(() => assert.equal(document.getText(), text));
const typeText = (text) => vscode.commands.executeCommand("type", { text });
const itemsOf = async (uri) => (await (await extension().activate()).getLists(uri))[0].items;

module.exports = {
  createFile,
  emptyWorkspace,
  eventually,
  expectText,
  extension,
  itemsOf,
  openFile,
  reset,
  rootPath,
  run,
  setSetting,
  sleep,
  typeText,
  undo,
};
