// The sidebar's search for problems beside `check`, in a repository of 45,000 files, and a sort while it goes on.
const { execFileSync, spawnSync } = require("node:child_process");
const { join } = require("node:path");
const vscode = require("vscode");
const { createFile, extension, openFile, rootPath, run, sleep } = require("../../test/host/support/workspace");
const print = require("../../test/print");
const { medians } = require("./rounds");

const FILES = 45_000;
const PROGRAM = join(__dirname, "../../dist/cli.js");
const FILLER = "export function twice(value) {\n  return value * 2;\n}\n".repeat(60);

async function timeOf(action) {
  const began = performance.now();
  await action();
  return performance.now() - began;
}

exports.run = async () => {
  for (let at = 0; at < FILES; at++) {
    const block = at % 500 === 0 ? "// keep-sorted start\n// b\nb();\na();\n// keep-sorted end\n" : "";
    createFile(`p${at % 40}/m${at % 3000}/f${at}.js`, block + FILLER, rootPath());
  }
  execFileSync("git", ["init", "--quiet"], { cwd: rootPath() });
  execFileSync("git", ["add", "."], { cwd: rootPath() });
  await extension().activate();
  // The watcher has to get over so many new files.
  await sleep(20_000);
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: "1" };
  const { check, search } = await medians({
    check: () => timeOf(() => spawnSync(process.execPath, [PROGRAM, "check"], { cwd: rootPath(), env })),
    search: () => timeOf(() => run("checkWorkspace")),
  });
  await openFile("a.txt", "b\na\n");
  const alone = await timeOf(() => run("reverse"));
  const searching = run("checkWorkspace");
  await sleep(search / 2);
  const meanwhile = await timeOf(() => run("reverse"));
  await searching;
  print(`\nThe search of ${FILES} files, VS Code ${vscode.version}`);
  print(`  ${(search / check).toFixed(2)} × check (${search.toFixed(0)} and ${check.toFixed(0)} ms)`);
  print(`  a command meanwhile ${meanwhile.toFixed(0)} ms, and alone ${alone.toFixed(0)} ms`);
};
