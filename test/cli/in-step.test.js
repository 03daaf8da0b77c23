const assert = require("node:assert/strict");
const { readFileSync, symlinkSync } = require("node:fs");
const { delimiter, join } = require("node:path");
const { Project } = require("./project");
const { Repository, withDriver } = require("./repository");

const json = (value) => `${JSON.stringify(value, null, 2)}\n`;
const keys = (...names) => json(Object.fromEntries(names.map((name) => [name, ""])));
const RULE = { files: "locales/*.json", like: { file: "locales/en.json" } };
const team = (keepInStep, keepSorted) => ({ "string-lists.json": json({ keepInStep, keepSorted }) });
const LOCALES = { "locales/en.json": keys("a", "b"), "locales/de.json": keys("a", "c") };

describe("keepInStep in the program", () => {
  it("names each item and its place in the source, also when given only the source", () => {
    const project = new Project({ ...team([RULE]), ...LOCALES });
    const expected =
      'locales/de.json:2:3: "b" is missing. It is in locales/en.json:3.\nlocales/de.json:3:3: "c" is extra. It is not in locales/en.json.\n';
    for (const call of ["check", "check locales/en.json", "check locales/de.json locales/en.json", "fix"]) {
      const { status, stdout } = project.run(call);
      assert.deepEqual([status, stdout], [1, expected]);
    }
    const [first] = JSON.parse(project.run("check --format json", { cwd: project.path("locales") }).stdout);
    assert.deepEqual([first.file, first.item, first.source], ["de.json", "b", { file: "en.json", line: 3, column: 3 }]);
  });

  it("reports more than a hundred items", () => {
    const project = new Project({
      ...team([RULE]),
      "locales/en.json": keys(...Array.from({ length: 250 }, (_, at) => `k${at}`)),
      "locales/de.json": "{}",
    });
    assert.equal(JSON.parse(project.run("check --format json").stdout).length, 250);
  });

  it("fixes a source before its followers, down a chain", () => {
    const follows = (file, source) => ({ files: file, like: { file: source }, sameOrder: true, fill: "empty" });
    const project = new Project({
      ...team([follows("a.json", "b.json"), follows("b.json", "c.json")], [{ files: "c.json", list: "" }]),
      "a.json": keys("z"),
      "b.json": keys("z", "y"),
      "c.json": keys("z", "y", "x"),
    });
    project.output("fix c.json");
    for (const name of "abc") assert.equal(project.read(`${name}.json`), keys("x", "y", "z"));
  });

  it("finds the followers of {name}, of a source below another team file, and one that git ignores", () => {
    const project = new Repository({
      ...team([
        { files: "i18n/*/*.json", like: { file: "i18n/en/{name}" } },
        { files: ".env", like: { file: "app/.env.example" } },
      ]),
      "i18n/en/x.json": keys("a"),
      "i18n/de/x.json": keys(),
      "i18n/en/y.json": keys("b"),
      "i18n/de/y.json": keys(),
      "app/string-lists.json": "{}",
      "app/.env.example": "KEY=\n",
      ".env": "",
      ".gitignore": ".env\n",
    });
    const itemsOf = (...paths) =>
      JSON.parse(project.run(["check", "--format", "json", ...paths]).stdout).map(({ item }) => item);
    assert.deepEqual(
      [itemsOf("i18n/en/y.json"), itemsOf("app/.env.example"), itemsOf()],
      [["b"], ["KEY"], ["a", "b", "KEY"]],
    );
  });

  it("fails on a source that is absent or broken, or that a link leads out of the folder", () => {
    const outside = new Project({ "en.json": keys("secret") });
    const faults = [
      [() => {}, /There is no such file/],
      [(project) => project.write({ "locales/en.json": "{" }), /syntax error/],
      [(project) => symlinkSync(outside.path("en.json"), project.path("locales/en.json")), /A link leads it out/],
    ];
    for (const [prepare, message] of faults) {
      const project = new Project({ ...team([{ ...RULE, fill: "copy" }]), "locales/de.json": "{}" });
      prepare(project);
      const { status, stdout } = project.run("fix");
      assert.deepEqual([status, project.read("locales/de.json")], [2, "{}"]);
      assert.match(stdout, message);
    }
  });

  it("is proposed by init, which eases a rule that does not hold today", () => {
    const written = (files) => {
      const project = new Project(files);
      const { stderr } = project.run("init --yes");
      project.output("check --strict");
      return [
        JSON.parse(project.read("string-lists.json")).keepInStep,
        /Not in step today \(([^)]*)/.exec(stderr)?.[1],
      ];
    };
    const rule = { ...RULE, deep: true };
    assert.deepEqual(written({ ...LOCALES, "locales/de.json": keys("a", "b") }), [[rule], undefined]);
    assert.deepEqual(written({ ...LOCALES, "locales/fr.json": keys("a") }), [
      [{ ...rule, files: [RULE.files, "!locales/de.json"], allow: "missing" }],
      "2 followers, 2 items missing, 1 item extra",
    ]);
  });

  it("is in the library, which is given a way to read the source", async () => {
    const { check, fix } = require("../../dist/index.js");
    const options = {
      fileName: "locales/de.json",
      settings: { "stringLists.keepInStep": [{ ...RULE, fill: "empty" }] },
    };
    assert.equal(await fix(keys("a"), { ...options, readFile: (path) => LOCALES[path] }), keys("a", "b"));
    assert.match((await check(keys("a"), options))[0].message, /Give "readFile"/);
  });
});

describe("--stdin-filename", () => {
  const project = () =>
    new Project({ ...team([RULE], [{ files: "locales/*.json", list: "" }]), "locales/en.json": keys("a", "b") });
  const run = (command, input, name = "locales/de.json") =>
    project().run([command, "--stdin-filename", name], { input });

  it("prints the whole buffer, fixed or as it was, also while an item is missing", () => {
    assert.deepEqual(run("fix", keys("b", "a")), { status: 0, stdout: keys("a", "b"), stderr: "" });
    assert.deepEqual(run("fix", "b\r\na", "no/rule.txt"), { status: 0, stdout: "b\r\na", stderr: "" });
    const { status, stdout, stderr } = run("fix", keys("a"));
    assert.deepEqual([status, stdout], [0, keys("a")]);
    assert.match(stderr, /"b" is missing/);
  });

  it("prints nothing after an error", () => {
    const { status, stdout, stderr } = run("fix", '{"b": "", "a"');
    assert.deepEqual([status, stdout], [2, ""]);
    assert.match(stderr, /syntax error/);
    project().fails("fix --stdin-filename a.json b.json", /a file is named/);
  });

  it("checks the buffer, and not the file", () => {
    assert.match(run("check", keys("b", "a"), "locales/en.json").stdout, /^locales\/en.json:\d:3: "." is out of order/);
    assert.equal(run("check", keys("a", "b")).status, 0);
  });
});

describe("the manual's recipes for other editors", () => {
  const page = readFileSync(join(__dirname, "../../docs/cli.md"), "utf8");
  const recipe = (language) => new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``).exec(page)[1];
  const env = { PATH: [process.env.PATH, process.env.STRING_LISTS_EDITORS ?? []].flat().join(delimiter) };
  /** Helix needs a terminal. This types `:wq` into one, and reads it until the editor ends. */
  const IN_TERMINAL = `import fcntl, os, pty, struct, sys, termios
pid, terminal = pty.fork()
if pid == 0: os.execvp(sys.argv[1], sys.argv[1:])
fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
shown = b""
while b"NOR" not in shown: shown += os.read(terminal, 65536)
os.write(terminal, b":wq\\r")
try:
    while os.read(terminal, 65536): pass
except OSError: pass`;
  const EDITORS = {
    nvim: ["nvim", "--headless", "-i", "NONE", "-u", "init.lua", "+wq", "my words.json"],
    hx: ["python3", "-c", IN_TERMINAL, "hx", "my words.json"],
  };
  for (const [editor, [program, ...args]] of Object.entries(EDITORS)) {
    it(`${editor} saves a file in order, and a broken one as it is`, function () {
      const files = {
        ...team([], [{ files: "*words.json", list: "" }]),
        "init.lua": recipe("lua"),
        "home/helix/languages.toml": recipe("toml"),
      };
      const project = new Repository(files).install();
      if (project.spawn("sh", ["-c", `command -v ${editor}`], { env }).status !== 0) this.skip();
      for (const [before, after] of [
        [keys("b", "a"), keys("a", "b")],
        ['{"b": 1, "a"\n', '{"b": 1, "a"\n'],
      ]) {
        project.write({ "my words.json": before });
        const home = {
          XDG_CONFIG_HOME: project.path("home"),
          XDG_CACHE_HOME: project.path("home"),
          XDG_STATE_HOME: project.path("home"),
          TERM: "xterm",
        };
        project.spawn(program, args, { env: { ...env, ...home }, timeout: 30_000 });
        assert.equal(project.read("my words.json"), after);
      }
    });
  }
});

describe("a changelog in git", () => {
  const log = (unreleased, released) =>
    `# Changelog\n\n${unreleased}- A\n- B\n- C\n- D\n${released}\n## 1.0.0\n\n- First\n`;
  const merged = (release) => {
    const repository = withDriver(
      "CHANGELOG.md",
      [log("## Unreleased\n\n", ""), log(release, ""), log("## Unreleased\n\n", "- New\n")],
      [],
    );
    return [repository.merge().status, repository.read("CHANGELOG.md")];
  };

  it("keeps an entry out of the other side's release, though the lines merge", () => {
    assert.deepEqual(merged("## Unreleased\n\n## 1.1.0\n\n"), [0, log("## Unreleased\n\n- New\n\n## 1.1.0\n\n", "")]);
    const [status, text] = merged("## 1.1.0\n\n");
    assert.equal(status, 1);
    assert.match(text, /<<<<<<<[^]*## 1\.1\.0[^]*=======[^]*- New[^]*>>>>>>>/);
  });
});
