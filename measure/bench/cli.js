// Whole processes of the command line, each beside the plain tool for its job.
const assert = require("node:assert/strict");
const { closeSync, openSync, rmSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const { marked, PROGRAM, Project } = require("../../test/cli/project");
const { makeLines } = require("./data");
const { medians } = require("./rounds");

const READ_ALL = `const fs = require("node:fs");
  const read = (folder) => fs.readdirSync(folder, { withFileTypes: true })
    .forEach((entry) => (entry.isDirectory() ? read : fs.readFileSync)(folder + "/" + entry.name));
  read(".");`;
const TELL_MEMORY = 'process.on("exit", () => console.error(process.resourceUsage().maxRSS))';

/** Source files of about 3 KB, fifty to a folder, of which one in a hundred has markers. */
function repositoryOf(count) {
  const project = new Project({ ".gitignore": "*.log\nbuild/\n" });
  const words = makeLines("words", 100);
  const body = words.map((word) => `${word} = load("${word}")\n`).join("");
  const list = `names = [\n${marked(...words.toSorted().map((word) => `    "${word}",`))}]\n`;
  for (let at = 0; at < count; at++)
    project.write({ [`p${Math.floor(at / 1000)}/m${Math.floor(at / 50)}/f${at}.py`]: at % 100 ? body : body + list });
  return project;
}

async function compare(title, project, args, [program, ...theirs], prepare = () => {}) {
  const timed =
    (...call) =>
    () => {
      prepare();
      // Into a file, since grep stops at its first match if nobody will read the rest.
      const output = openSync(join(tmpdir(), `string-lists-bench-${process.pid}`), "w");
      const start = performance.now();
      assert.equal(project.spawn(...call, { stdio: ["ignore", output, "ignore"], env: { LC_ALL: "C" } }).status, 0);
      closeSync(output);
      return performance.now() - start;
    };
  const { ours, other } = await medians({
    ours: timed(process.execPath, [PROGRAM, ...args]),
    other: timed(program, theirs),
  });
  const tell = { node: ["--import", `data:text/javascript,${TELL_MEMORY}`], stdio: ["ignore", "ignore", "pipe"] };
  const megabytes = Math.round(/\d+\s*$/.exec(project.run(args, tell).stderr)[0] / 1024);
  console.log(
    `  ${title.padEnd(40)}${(ours / other).toFixed(2)} ×   (${ours.toFixed(0)} and ${other.toFixed(0)} ms; ${megabytes} MB)`,
  );
}

/** Files of 50 KB, of which each side changed one line. That of `package.json` has a rule. */
async function compareMerges() {
  const words = [...new Set(makeLines("words", 3000))].sort();
  const FORMS = {
    "a.json": (pairs) => `${JSON.stringify({ all: Object.fromEntries(pairs) }, undefined, 2)}\n`,
    "package.json": (pairs) => `${JSON.stringify({ dependencies: Object.fromEntries(pairs) }, undefined, 2)}\n`,
    "a.yaml": (pairs) => pairs.map(([name, value]) => `${name}: ${value}\n`).join(""),
    "a.ts": (pairs) => pairs.map(([name, value]) => `export const ${name} = "${value}";\n`).join(""),
  };
  for (const [name, write] of Object.entries(FORMS)) {
    const all = words.map((word) => [word, `${word.length}.0.0`]);
    const pairs = all.slice(0, Math.ceil((all.length * 50_000) / write(all).length));
    const [ours, theirs] = [5, pairs.length - 5].map((at) => write(pairs.with(at, [pairs[at][0], `new${at}`])));
    const project = new Project({ base: write(pairs), theirs }, [{ files: "package.json", list: "/dependencies" }]);
    const args = ["merge", "base", "ours", "theirs", name];
    await compare(`clean merge of ${name}, beside node -e 0`, project, args, [process.execPath, "-e", "0"], () =>
      project.write({ ours }),
    );
  }
}

async function main() {
  // Loading these would add the same time to every start of Node.
  delete process.env.NODE_EXTRA_CA_CERTS;
  console.log("\nThe command line");
  const small = makeLines("words", 100).toSorted().join("\n");
  const words = new Project({ "big.txt": makeLines("words", 1_000_000).join("\n"), "small.txt": small }, [
    { files: "small.txt" },
  ]);
  await compare("sort, beside sort", words, ["sort", "big.txt"], ["sort", "big.txt"]);
  await compare(
    "sort --order natural, beside sort -V",
    words,
    ["sort", "--order", "natural", "big.txt"],
    ["sort", "-V", "big.txt"],
  );
  await compare("dedupe, beside awk", words, ["dedupe", "big.txt"], ["awk", "!seen[$0]++", "big.txt"]);
  const swap = ["transform", "--regex", "([a-z]+)([0-9]+)", "--replacement", "$2-$1", "big.txt"];
  await compare("transform, beside sed -E", words, swap, ["sed", "-E", "s/([a-z]+)([0-9]+)/\\2-\\1/g", "big.txt"]);
  await compare(
    "extract, beside grep -oE",
    words,
    ["extract", "--regex", "[0-9]+", "big.txt"],
    ["grep", "-oE", "[0-9]+", "big.txt"],
  );
  await compare("check of one file, beside node -e 0", words, ["check", "small.txt"], [process.execPath, "-e", "0"]);
  await compareMerges();
  for (const count of [15_000, 45_000])
    await compare(
      `check of ${count} files, beside reading`,
      repositoryOf(count),
      ["check"],
      [process.execPath, "-e", READ_ALL],
    );
}

void main().finally(() => rmSync(join(tmpdir(), `string-lists-bench-${process.pid}`), { force: true }));
