const assert = require("node:assert/strict");
const fs = require("node:fs");
const { Project } = require("./project");

const WORDS = Array.from({ length: 5000 }, (_, at) => `word${9999 - at}\n`).join("");
const SORT = "sort --write a.txt";

/** Node flags that put `act` before each call of a function of the file system. */
function before(project, name, act) {
  const hook = `const fs = require("node:fs"), real = { ...fs };
    fs.${name} = (...args) => { (${act})(real, ...args); return real.${name}(...args); };`;
  project.write({ "hooks/hook.js": hook });
  return { node: ["--require", project.path("hooks/hook.js")] };
}

describe("nothing is lost", () => {
  let project;
  const filesLeft = () => fs.readdirSync(project.root).filter((name) => name !== "hooks");
  beforeEach(() => (project = new Project({ "a.txt": WORDS })));

  it("in a kill halfway through the write", () => {
    const killed = before(project, "writeFileSync", (real, path, bytes) => {
      real.writeSync(real.openSync(path, "w"), bytes.subarray(0, 100));
      process.kill(process.pid, "SIGKILL");
    });
    assert.equal(project.run(SORT, killed).status, "SIGKILL");
    assert.equal(project.read("a.txt"), WORDS);
  });

  it("when the disk takes only a part", () => {
    const script = `trap "" XFSZ; ulimit -f 8; exec "${process.execPath}" "${project.program}" ${SORT}`;
    const { status, stderr } = project.spawn("bash", ["-c", script]);
    assert.match(stderr, /a.txt: It was left as it is. It would be larger/);
    assert.deepEqual([status, project.read("a.txt"), filesLeft()], [2, WORDS, ["a.txt"]]);
  });

  it("when the rename fails", () => {
    const failing = before(project, "renameSync", () => {
      throw Object.assign(new Error(), { code: "ENOSPC" });
    });
    project.fails(SORT, /left as it is. The disk is full/, failing);
    assert.deepEqual([project.read("a.txt"), filesLeft()], [WORDS, ["a.txt"]]);
  });

  it("when the file changes after it was read", () => {
    const racing = before(
      project,
      "statSync",
      (real, path) => path.endsWith("a.txt") && real.writeFileSync(path, "new"),
    );
    project.fails(SORT, /changed after it was read/, racing);
    assert.deepEqual([project.read("a.txt"), filesLeft()], ["new", ["a.txt"]]);
  });

  it("of output that a full disk cuts short", () => {
    const script = `trap "" XFSZ; ulimit -f 8; exec "${process.execPath}" "${project.program}" sort a.txt > out`;
    const { status, stderr } = project.spawn("bash", ["-c", script]);
    assert.match(stderr, /The output cannot be written/);
    assert.equal(status, 2);
  });

  it("of ten additions at once", () => {
    const words = [..."abcdefghij"];
    const starts = words.map((word) => `"${process.execPath}" "${project.program}" add a.txt ${word} || echo failed &`);
    assert.equal(project.must("bash", "-c", `${starts.join(" ")} wait`), "");
    assert.deepEqual(
      [project.read("a.txt").slice(WORDS.length).trim().split("\n").sort(), filesLeft()],
      [words, ["a.txt"]],
    );
  });

  it("to the lock of a run that was killed", () => {
    project.run(
      SORT,
      before(project, "renameSync", () => process.kill(process.pid, "SIGKILL")),
    );
    project.output(SORT);
    assert.match(project.read("a.txt"), /^word5000\n/);
  });

  it("of Ctrl+C during a write", () => {
    const interrupted = before(project, "writeFileSync", () => process.kill(process.pid, "SIGINT"));
    assert.deepEqual(
      [project.run(SORT, interrupted).status, project.read("a.txt"), filesLeft()],
      ["SIGINT", WORDS, ["a.txt"]],
    );
  });

  it("of a hard link", () => {
    fs.linkSync(project.path("a.txt"), project.path("b.txt"));
    project.output("remove a.txt word9999");
    assert.equal(project.read("b.txt"), WORDS.replace("word9999\n", ""));
  });

  it("to the longest name", () => {
    const name = `${"n".repeat(251)}.txt`;
    project.write({ [name]: "b\na\n" });
    project.output(`sort --write ${name}`);
    assert.equal(project.read(name), "a\nb\n");
  });

  it("of a file whose name is not UTF-8, in a repository or outside one", function () {
    if (process.platform !== "linux") this.skip();
    const path = Buffer.from(project.path("é.list"), "latin1");
    project.write({ "string-lists.json": '{"keepSorted": [{"files": "*.list"}]}' });
    for (const prepare of [() => {}, () => project.must("git", "init")]) {
      prepare();
      fs.writeFileSync(path, "b\na\n");
      assert.match(project.run("check --strict").stdout, /^\\udce9\.list:\d/);
      project.output("fix");
      assert.equal(fs.readFileSync(path, "utf8"), "a\nb\n");
    }
  });

  it("to an init that fails", () => {
    const script = `trap "" XFSZ; ulimit -f 0; exec "${process.execPath}" "${project.program}" init --yes`;
    assert.deepEqual([project.spawn("bash", ["-c", script]).status, filesLeft()], [2, ["a.txt"]]);
    project.write({ "string-lists.json": "" });
    assert.match(project.output("init --yes"), /Wrote 0 rules/);
  });

  it("of the order of a list that nobody named", () => {
    project.write({ "compose.yaml": "services:\n  web:\n    command: [serve, now]\n" });
    project.fails("sort compose.yaml", /No list was named.*"\/services\/web\/command"/);
    assert.match(project.output("sort --list /services/web/command compose.yaml"), /\[now, serve\]/);
  });

  it("of a read-only file", () => {
    fs.chmodSync(project.path("a.txt"), 0o444);
    project.fails(SORT, /read-only/);
    assert.equal(project.read("a.txt"), WORDS);
  });

  it("of a file's mode and link, and no write is made without a change", () => {
    fs.chmodSync(project.path("a.txt"), 0o750);
    fs.symlinkSync("a.txt", project.path("link.txt"));
    project.output("sort --write link.txt");
    const { mode, ino } = fs.statSync(project.path("a.txt"));
    assert.deepEqual([mode & 0o777, fs.readlinkSync(project.path("link.txt"))], [0o750, "a.txt"]);
    assert.match(project.read("a.txt"), /^word5000\n/);
    project.output(SORT);
    assert.equal(fs.statSync(project.path("a.txt")).ino, ino);
  });

  it("in a loop of links", () => {
    fs.symlinkSync("y.txt", project.path("x.txt"));
    fs.symlinkSync("x.txt", project.path("y.txt"));
    for (const args of ["sort --write x.txt", "fix x.txt"])
      project.fails(args, /x.txt: Its symbolic links form a loop/);
  });

  for (const [name, bytes, message] of [
    ["undecodable bytes", Buffer.from("b\na\xe9\n", "latin1"), /not valid utf8 \(line 2\).*--encoding/],
    ["half a UTF-16 unit", Buffer.from([0xff, 0xfe, 98, 0, 10, 0, 97]), /not valid utf16le/],
    ["a binary file", Buffer.from("b\n\0a\n"), /binary file/],
  ]) {
    it(`of ${name}`, () => {
      project.write({ "a.txt": bytes });
      project.fails(SORT, message);
      assert.deepEqual(project.bytes("a.txt"), bytes);
    });
  }

  it("of a value that the encoding lacks", () => {
    project.fails("add --encoding windows1252 a.txt żółw", /"ż" cannot be written/);
    assert.equal(project.read("a.txt"), WORDS);
  });

  it("of input past the limits, with little memory", () => {
    const capped = { node: ["--max-old-space-size=200"] };
    const files = {
      "long.txt": "word\n".repeat(11_000_000),
      "deep.json": "[".repeat(200_000) + "]".repeat(200_000),
      "deep.yaml": "[".repeat(200_000) + "]".repeat(200_000),
      "deep.xml": "<a>".repeat(200_000) + "</a>".repeat(200_000),
      "wide.py": `x = [${"'a',".repeat(6_000_000)}]`,
    };
    project.write(files);
    for (const [name, text] of Object.entries(files)) {
      project.fails(`sort --write --line 1 ${name}`, /limit|deep|too large/, capped);
      assert.ok(project.read(name) === text);
    }
    project.fails("sort", /limit of 50 MB/, { ...capped, input: files["long.txt"] });
  });
});
