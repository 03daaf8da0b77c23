// The merge driver as `init --merge-driver` sets it up, in real git.
const assert = require("node:assert/strict");
const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const fc = require("fast-check");
const MERGES = require("../cases/merges.json");
const { Project, ROOT } = require("./project");
const { Repository, withDriver } = require("./repository");

const deps = (...names) =>
  `${JSON.stringify({ dependencies: Object.fromEntries(names.map((name) => [name, "1.0"])) }, undefined, 2)}\n`;
const ADDITIONS = [deps("a"), deps("a", "c"), deps("a", "b")];
const RIVALS = ["x\n", "ours\n", "theirs\n"];

/** Git has given drivers its labels since 2.44. */
const withoutLabels = (bytes) => bytes.toString("latin1").replace(/^([<|>]{7}) [^\r\n]*/gm, "$1");

describe("init --merge-driver", () => {
  const driverOf = (repository, path) => repository.git("check-attr", "merge", "--", path).split(": ").at(-1).trim();

  it("writes the documented line, and names only the files that gain", () => {
    const rules = { keepSorted: [{ files: "word lists/*.{txt,dic}" }] };
    const repository = new Repository({
      ".gitattributes": "*.md merge=union\n",
      "sub/string-lists.json": JSON.stringify(rules),
      "string-lists.json": "{}",
    });
    repository.output("init --merge-driver");
    const attributes = repository.read(".gitattributes");
    repository.output("init --merge-driver");
    assert.equal(repository.read(".gitattributes"), attributes);
    const driver = repository.git("config", "merge.string-lists.driver").trim();
    assert.ok(readFileSync(join(ROOT, "docs/cli.md"), "utf8").includes(`'${driver}'`));
    const paths = ["a/package.json", "po/de.po", "sub/word lists/a.dic", "a.dic", "main.py", "CHANGELOG.md"];
    assert.deepEqual(
      paths.map((path) => driverOf(repository, path)),
      ["string-lists", "string-lists", "string-lists", "unspecified", "unspecified", "union"],
    );
  });

  it("leaves -X ours to the other files, and says what --all-files costs", () => {
    const repository = withDriver("main.py", RIVALS, []);
    assert.deepEqual([repository.merge("-X", "ours").status, repository.read("main.py")], [0, "ours\n"]);
    assert.match(repository.output("init --merge-driver --all-files"), /-X ours/);
  });

  it("keeps a released attribute, and brings the configuration up to date", () => {
    const repository = new Repository({ ".gitattributes": "* merge=string-lists\n", "string-lists.json": "{}" });
    repository.git("config", "merge.string-lists.driver", "string-lists merge %O %A %B %P");
    assert.match(repository.output("init --merge-driver"), /delete that line/);
    assert.equal(repository.read(".gitattributes"), "* merge=string-lists\n");
    assert.match(repository.git("config", "merge.string-lists.driver"), /--conflict-status/);
  });

  it("leaves a file to the user's global attributes", () => {
    const repository = new Repository({ "string-lists.json": "{}", mine: "CHANGELOG.md merge=union\n" });
    repository.git("config", "core.attributesFile", repository.path("mine"));
    repository.output("init --merge-driver");
    assert.equal(driverOf(repository, "CHANGELOG.md"), "union");
  });

  it("reports success only where git agrees", () => {
    const repository = new Repository({
      "string-lists.json": "{}",
      ".gitattributes": "# * merge=string-lists\n* merge=union\n",
    });
    repository.fails("init --merge-driver", /git gives no file this driver/);
  });

  it("finds an install in a subfolder, also from another working tree", () => {
    const repository = new Repository({ "web/string-lists.json": "{}" }).install("web");
    repository.output("init --merge-driver", { cwd: repository.path("web") });
    repository.diverge(...ADDITIONS.map((text) => ({ "web/package.json": text })));
    const elsewhere = new Project();
    repository.git("worktree", "add", "-b", "copy", elsewhere.root);
    for (const tree of [elsewhere, repository]) {
      tree.must("git", "merge", "other");
      assert.equal(tree.read("web/package.json"), deps("a", "b", "c"));
    }
  });
});

describe("the driver beside git", () => {
  for (const { name, file, base, ours, theirs, after } of MERGES) {
    it(`${after ? "merges" : "stops where"} ${name}`, () => {
      const repository = withDriver(file, [base, ours, theirs]);
      assert.equal(repository.merge().status, after ? 0 : 1, repository.read(file));
      if (after) assert.equal(repository.read(file), after);
      else assert.match(repository.read(file), /^<{7} /m);
    });
  }

  it("leaves markers when Node cannot start", () => {
    const repository = withDriver("package.json", ADDITIONS).install(".", `exec "${process.execPath}" ./missing.js`);
    assert.equal(repository.merge().status, 1);
    assert.match(repository.read("package.json"), /^<{7} [^]*"b"/m);
  });

  it("conflicts on a binary file in a criss-cross merge", () => {
    const repository = withDriver("a.bin", ["\0base", "\0ours", "\0theirs"]);
    repository.git("branch", "first");
    repository.merge("-s", "ours");
    repository.git("checkout", "other");
    repository.git("merge", "-s", "ours", "first");
    repository.git("checkout", "main");
    assert.deepEqual([repository.merge().status, repository.read("a.bin")], [1, "\0ours"]);
  });

  it("passes git's labels on", () => {
    const project = new Project({ base: RIVALS[0], ours: RIVALS[1], theirs: RIVALS[2] });
    const { status } = project.run("merge --conflict-status 100 -L HEAD -L old -L topic -- base ours theirs a.txt");
    assert.deepEqual([status, project.read("ours")], [100, "<<<<<<< HEAD\nours\n=======\ntheirs\n>>>>>>> topic\n"]);
  });

  it("starts git as often for many changed lists as for a few", () => {
    const startsFor = (count) => {
      const text = (more) =>
        JSON.stringify(
          Object.fromEntries(Array.from({ length: count }, (_, at) => [`k${at}x`, { a: true, ...more }])),
          undefined,
          2,
        );
      const project = new Project({ base: text({}), ours: text({ b: true }), theirs: text({ c: true }) });
      project.output("merge base ours theirs a.json", { env: { GIT_TRACE: project.path("trace") } });
      assert.equal(project.read("ours"), text({ b: true, c: true }));
      return project.read("trace").match(/merge-file/g).length;
    };
    assert.equal(startsFor(40), startsFor(2));
  });

  it("resolve goes on after a binary and a Latin-1 file", () => {
    const versions = [0, 1, 2].map((side) => ({
      "a.bin": `\0${side}`,
      "b.txt": Buffer.from(`é${side}\n`, "latin1"),
      "package.json": ADDITIONS[side],
    }));
    const repository = new Repository().diverge(...versions);
    repository.merge();
    const marked = repository.bytes("b.txt");
    const { status, stdout } = repository.run("resolve");
    assert.match(stdout, /a.bin: It is a binary file.*\nb.txt: 1 conflict left.\nResolved package.json/);
    assert.deepEqual(
      [status, repository.bytes("b.txt"), repository.read("package.json")],
      [1, marked, deps("a", "b", "c")],
    );
  });

  it("gives git's bytes and status wherever it merges no items", function () {
    this.timeout(600_000);
    const KINDS = {
      "a.bin": (lines) => Buffer.from(`\0${lines.join("\n")}`),
      "b.bin": (lines) => Buffer.from(`\ufeff\0\ud800${lines.join("\n")}`, "utf16le"),
      "latin.txt": (lines) => Buffer.from(lines.map((line) => `é ${line}\n`).join(""), "latin1"),
      "crlf.md": (lines) => lines.map((line) => `Line ${line}.\r\n`).join(""),
      "mixed.log": (lines) => lines.map((line) => `${line}${line.length % 2 ? "\r\n" : "\n"}`).join(""),
      "marked.rst": (lines) => `\ufeff${lines.join("\n")}`,
      "steps.py": (lines) => lines.map((line) => `print("${line}")\n`).join(""),
      "broken.json": (lines) => `{\n${lines.join("\n")}\n`,
      "empty.txt": (lines) => (lines.length % 2 ? "" : `${lines.slice(0, 3).join("\n")}\n`),
    };
    const OLD = ["one", "two", "three", "four", "five", "six", "seven"];
    const change = fc.oneof({ weight: 6, arbitrary: fc.constant("same") }, fc.constantFrom("gone", "edit", "more"));
    const changes = fc.array(change, { minLength: OLD.length, maxLength: OLD.length });
    const changed = (mark, own) =>
      OLD.flatMap((line, at) => ({ same: line, gone: [], edit: line + mark, more: [line, mark + at] })[own[at]]);
    const filesOf = (lines) => Object.fromEntries(Object.entries(KINDS).map(([name, write]) => [name, write(lines)]));
    const outcomeIn = (repository) => {
      const { status, stderr } = repository.merge("--no-commit");
      assert.ok(stderr.length < 2000, stderr);
      const outcome = [
        status,
        repository.git("status", "--short"),
        Object.keys(KINDS).map((name) => withoutLabels(repository.bytes(name))),
      ];
      repository.git("reset", "--hard");
      return outcome;
    };
    const property = fc.property(changes, changes, (ours, theirs) => {
      const repository = new Repository({ "string-lists.json": "{}" }).install();
      repository.output("init --merge-driver --all-files");
      repository.diverge(filesOf(OLD), filesOf(changed("A", ours)), filesOf(changed("B", theirs)));
      const byDriver = outcomeIn(repository);
      repository.git("config", "--remove-section", "merge.string-lists");
      assert.deepEqual(byDriver, outcomeIn(repository));
    });
    fc.assert(property, {
      seed: Number(process.env.SEED ?? 20261224),
      numRuns: 15 * Number(process.env.RUNS ?? 1),
      endOnFailure: true,
    });
  });
});
