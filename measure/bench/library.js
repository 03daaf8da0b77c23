// A whole process that sorts one small list through the library, in each language.
const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const { join } = require("node:path");
const { medians } = require("./rounds");
const SMALL_LISTS = require("./small-lists");

const SCRIPT = `const [library, fileName, text] = process.argv.slice(1);
  require(library).sort(text + "\\n", { fileName, list: /\\.rs/.test(fileName) ? "X" : /toml|yaml/.test(fileName) ? "/x" : "x" }).then(console.log);`;

const timed = (name, text) => () => {
  const start = performance.now();
  const output = execFileSync(process.execPath, ["-e", SCRIPT, join(__dirname, "../../dist/index.js"), name, text]);
  assert.match(output.toString(), /"a".*"b"|a b/);
  return performance.now() - start;
};

async function main() {
  const times = await medians(
    Object.fromEntries(Object.entries(SMALL_LISTS).map(([name, text]) => [name, timed(name, text)])),
  );
  const ratios = Object.entries(times)
    .sort((a, b) => b[1] - a[1])
    .map(([name, time]) => `${name} ${(time / times["a.py"]).toFixed(1)}`);
  console.log(`\nA process with the library, times Python's ${times["a.py"].toFixed(0)} ms: ${ratios.join(", ")}`);
}

void main();
