// The first sort of a small list in each language, in a real VS Code. Each pays for its own grammar.
const assert = require("node:assert/strict");
const vscode = require("vscode");
const { createFile, extension, run, sleep } = require("../../test/host/support/workspace");
const print = require("../../test/print");
const SMALL_LISTS = require("./small-lists");

exports.run = async () => {
  await extension().activate();
  const times = [];
  // The file is not shown, or the light bulb would load its grammar first. What all grammars share is paid by the first.
  for (const [name, text] of [["a.js", 'x = ["b", "a"]'], ...Object.entries(SMALL_LISTS)]) {
    const uri = createFile(name, `${text}\n`);
    await vscode.workspace.openTextDocument(uri);
    await sleep(1500);
    const start = performance.now();
    assert.deepEqual(
      await run("sort", { uri, list: name.endsWith("rs") ? "X" : /toml|yaml/.test(name) ? "/x" : "x" }),
      { changed: true },
    );
    times.push([name, performance.now() - start]);
  }
  const [, [, python]] = times;
  const ratios = times
    .slice(1)
    .sort((a, b) => b[1] - a[1])
    .map(([name, time]) => `${name} ${(time / python).toFixed(1)}`);
  print(
    `The first command, times Python's ${python.toFixed(0)} ms (the very first took ${times[0][1].toFixed(0)}): ${ratios.join(", ")}`,
  );
};
