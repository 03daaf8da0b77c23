const assert = require("node:assert/strict");
const { rmSync, symlinkSync } = require("node:fs");
const { version } = require("../../package.json");
const { marked, Project, settingsFile } = require("./project");

const PACKAGE = '{\n  "files": ["b", "a"],\n  "dependencies": {\n    "z": "1",\n    "c": "2"\n  }\n}\n';
const RULES = [{ files: "package.json", list: "/dependencies" }, { files: "words/*.txt" }];
const untidy = () =>
  new Project(
    { "package.json": PACKAGE, "words/a.txt": "a\nb\n", "src/a.py": `x = [\n${marked("2,", "1,")}]\n` },
    RULES,
  );
const reported = (project, args = "check", options = {}) =>
  JSON.parse(project.run(`${args} --format json`, options).stdout).map(({ file }) => file);

describe("the program", () => {
  it("has a version, and help with examples for each command", () => {
    const project = new Project();
    assert.equal(project.output("--version"), `${version}\n`);
    for (const command of [
      "init",
      "resolve",
      "check",
      "fix",
      "sort",
      "dedupe",
      "add",
      "remove",
      "lists",
      "suggest",
      "merge",
    ])
      assert.match(project.output(`${command} --help`), new RegExp(`Examples:\n  string-lists ${command}`));
  });

  it("names what is wrong with a call", () => {
    const project = untidy();
    project.fails("polish", /unknown command/);
    project.fails("sort --order upwards words/a.txt", /Allowed choices are ordinal/);
    project.fails(["sort", "--options", '{"stabel": true}', "words/a.txt"], /stabel/);
    project.fails("sort --options [] words/a.txt", /JSON object/);
    project.fails("sort --line 99 package.json", /no line 99/);
    project.fails("sort --line x package.json", /"line"/);
    project.fails("sort --list /none package.json", /\/none/);
    project.fails("sort none.txt", /none.txt: There is no such file/);
    project.fails("sort words", /folder/);
    project.fails("sort --write", /Standard input/);
  });
});

describe("check and fix", () => {
  it("reports rules and markers, writes nothing, and passes after a fix", () => {
    const project = untidy();
    const { status, stdout } = project.run("check");
    assert.equal(status, 1);
    assert.match(stdout, /^package.json:\d+:5: .*\nsrc\/a.py:\d+:1: .*\n$/);
    assert.equal(project.read("package.json"), PACKAGE);
    assert.equal(project.output("fix"), "Fixed package.json\nFixed src/a.py\n");
    assert.equal(project.read("package.json"), PACKAGE.replace('"z": "1",\n    "c": "2"', '"c": "2",\n    "z": "1"'));
    assert.equal(project.output("check") + project.output("fix"), "");
  });

  it("writes JSON, annotations, and a diff that git applies", () => {
    const project = untidy();
    const [{ line, message, ...rest }] = JSON.parse(project.run("check package.json --format json").stdout);
    assert.deepEqual(rest, { file: "package.json", column: 5, list: "/dependencies" });
    assert.equal(
      project.run("check package.json --format github").stdout,
      `::error file=package.json,line=${line},col=5,title=String Lists::${message}\n`,
    );
    assert.equal(project.spawn("git", ["apply"], { input: project.run("check --diff").stdout }).status, 0);
    assert.equal(project.output("check --format json"), "[]\n");
  });

  it("walks as git does, and reads what is named", () => {
    const names = ["a.sh", "build/a.sh", "node_modules/a.sh", ".git/a.sh", "src/a.log", "src/b.log", "src/gen/a.sh"];
    const project = new Project(Object.fromEntries(names.map((name) => [name, marked("b", "a")])));
    project.write({
      ".gitignore": "build/\n*.log\n",
      "src/.gitignore": "/gen\n!b.log\n",
      "a.bin": `\0\n${marked("b", "a")}`,
    });
    symlinkSync("a.sh", project.path("link.sh"));
    symlinkSync(".", project.path("src/loop"));
    assert.deepEqual(reported(project), ["a.sh", "src/b.log"]);
    assert.deepEqual(reported(project, "check", { cwd: project.path("src") }), ["b.log"]);
    assert.deepEqual(reported(project, "check build src/a.log link.sh"), ["build/a.sh", "src/a.log", "link.sh"]);
  });

  const UNSORTED = marked("b", "a");

  it("lets git say which files of a repository are ours", () => {
    const names = ["tracked.log", "other.log", "src/build/a.sh", "build/a.sh", "mine.sh", "module/a.sh", "gone.sh"];
    const project = new Project(Object.fromEntries(names.map((name) => [name, UNSORTED])));
    project.write({ ".gitignore": "*.log\nbuild/\n", "src/.gitignore": "!build/\n" });
    assert.deepEqual(reported(project, "check src"), ["src/build/a.sh"]);
    assert.ok(reported(project).includes("src/build/a.sh"), "without a repository too");
    project.must("git", "init");
    project.must("git", "init", "module");
    project.must("git", "-C", "module", "commit", "--allow-empty", "-m", "Start");
    project.must("git", "add", "--force", "tracked.log", "module", "gone.sh");
    rmSync(project.path("gone.sh"));
    project.write({ ".git/personal": "mine.sh\n" });
    project.must("git", "config", "core.excludesFile", project.path(".git/personal"));
    assert.deepEqual(reported(project), ["src/build/a.sh", "tracked.log"]);
    assert.deepEqual(reported(project, "check build"), ["build/a.sh"]);
    const { stdout } = project.run("check --format github", { cwd: project.path("src") });
    assert.match(stdout, /^::error file=src\/build\/a\.sh,line=/);
  });

  it("fixes every file though nobody reads the output", () => {
    const names = Array.from({ length: 200 }, (_, at) => `${at}.sh`);
    const project = new Project(Object.fromEntries(names.map((name) => [name, UNSORTED])));
    project.must("bash", "-c", 'set -o pipefail; "$0" "$1" fix | head -1', process.execPath, project.program);
    assert.deepEqual(reported(project), []);
  });

  it("fixes the siblings of a list that cannot be fixed", () => {
    const text = (words) => `enum E { Z, A }\nconst words = [${words}];\n`;
    const project = new Project({ "a.ts": text('"b", "a"') }, [{ files: "a.ts", list: ["E", "words"] }]);
    assert.notEqual(project.run("fix").status, 0);
    assert.equal(project.read("a.ts"), text('"a", "b"'));
  });

  it("checks every inner mapping of a long file under a deep rule", () => {
    const messages = Object.fromEntries(
      Array.from({ length: 400 }, (_, at) => [`k${1000 + at}`, at === 399 ? { b: 1, a: 1 } : { a: 1 }]),
    );
    const project = new Project({ "a.json": JSON.stringify(messages) }, [{ files: "a.json", list: "", deep: true }]);
    assert.deepEqual(reported(project), ["a.json"]);
    project.output("fix");
    assert.match(project.read("a.json"), /"k1399":\{"a":1,"b":1\}/);
  });

  it("sorts a file that is one mapping or table, whatever its name", () => {
    const project = new Project({
      "a.json": '{"b": {"x": 1}, "a": 1}',
      "a.arb": '{\n"b": 1,\n"a": 1\n}',
      "a.toml": "[t]\nb = 1\na = 1\n",
      "a.rules": "b {\n  c\n}\n",
    });
    assert.equal(project.output("sort a.json"), '{"a": 1, "b": {"x": 1}}');
    assert.equal(project.output("sort a.arb"), '{\n"a": 1,\n"b": 1\n}');
    assert.equal(project.output("sort a.toml"), "[t]\na = 1\nb = 1\n");
    project.fails("sort --write a.rules", /The bracket on line 1 is closed on another line/);
  });

  it("takes the encoding that a file declares or its language has, and associations in any case", () => {
    const latin = (text) => Buffer.from(text, "latin1");
    const xml = (more) => latin(`<?xml version="1.0" encoding="ISO-8859-1"?>\n<r><i>a</i>${more}</r>\n`);
    const project = new Project({
      "a.xml": xml(""),
      "a.yaml": latin("- é\n- a\n"),
      "A.DATA": "- b\n- a: 1\n  b: 2\n",
      ...settingsFile({
        "[json][yaml]": { "files.encoding": "windows1252" },
        "files.associations": { "*.data": "yaml" },
      }),
    });
    project.output("add --list /r/i a.xml é");
    assert.deepEqual(project.bytes("a.xml"), xml(" <i>é</i>"));
    project.output("sort --write a.yaml");
    assert.deepEqual(project.bytes("a.yaml"), latin("- a\n- é\n"));
    assert.match(project.output("lists A.DATA"), /^""\tline 1\t2 items/);
  });

  it("names the limit for deeply nested calls, and reads a declaration of many dimensions", () => {
    const project = new Project({
      "a.js": `const x = ${"f(".repeat(6000)}[]${")".repeat(6000)};\n`,
      "a.c": `int b${"[2]".repeat(40)};\nint a;\n`,
    });
    project.fails("sort --list x a.js", /nested past the limit of 500 levels/);
    assert.match(project.output("sort --line 1 a.c"), /^int a;/);
  });

  it("takes the nearest settings that have ours, or those of --config", () => {
    const project = new Project({ "a.txt": "b\na\n", "in/a.txt": "b\na\n", "other/a.txt": "b\na\n" }, [
      { files: "**/a.txt" },
    ]);
    project.write({
      "in/.vscode/settings.json": '// ours\n{ "stringLists.keepSorted": [{ "files": "a.txt", "descending": true },], }',
      "other/.vscode/settings.json": '{ "editor.tabSize": 2 }',
      "team.code-workspace": JSON.stringify({
        folders: [{ path: "other" }],
        settings: { "stringLists.keepSorted": [{ files: "a.txt" }] },
      }),
      "rules.json": '{ "stringLists.keepSorted": [{ "files": "in/a.txt" }] }',
    });
    assert.deepEqual(reported(project), ["a.txt", "other/a.txt"]);
    assert.deepEqual(reported(project, "check --config rules.json"), ["in/a.txt"]);
    assert.deepEqual(reported(project, "check other in --config team.code-workspace"), ["other/a.txt"]);
  });

  it("fails for a bad rule or file, and still does the other files", () => {
    const project = untidy();
    project.write({ "words/0.txt": Buffer.from([0xe9, 10]) });
    project.fails("fix", /^error: words\/0.txt: It is not valid utf8 \(line 1\)/);
    assert.equal(project.output("check package.json src"), "");
    project.write(settingsFile({ "stringLists.keepSorted": [{ files: "*.json", order: "up" }] }));
    project.fails("check", /settings.json: .*order/);
    project.write({ ".vscode/settings.json": '{\n"stringLists.keepSorted": [}' });
    project.fails("check", /syntax error on line 2/);
  });

  it("warns of a rule whose files lack its list", () => {
    const { status, stderr } = new Project({ "package.json": PACKAGE }, [{ files: "*.json", list: "/deps" }]).run(
      "check",
    );
    assert.equal(status, 0);
    assert.match(stderr, /^warning: .*no list named "\/deps"/);
  });

  it("passes neither a conflict nor a list that it cannot read", () => {
    const files = {
      "words/a.txt": "<<<<<<< a\nb\n=======\na\n>>>>>>> b\n",
      "package.json": PACKAGE.replace('"1",', '"1"'),
    };
    const project = new Project(files, RULES);
    const { status, stdout } = project.run("fix");
    assert.equal(status, 1);
    assert.match(stdout, /^package.json:.*cannot be checked.*\nwords\/a.txt:1:1: .*merge conflict/);
    for (const [name, text] of Object.entries(files)) assert.equal(project.read(name), text);
  });

  it("lets no item or file name command a terminal or a CI runner", () => {
    const name = "::error::a\n::warning::.txt";
    const project = new Project({ [name]: marked("z", "\x1b[2J", "::stop-commands::x", "##[error]", "%0A::a::") });
    for (const args of ["check", "check --diff", "check --format json", "check --format github", ["lists", name]]) {
      const { stdout, stderr } = project.run(args);
      assert.notEqual(stdout, "");
      assert.doesNotMatch(stdout + stderr, /(?![\t\n])\p{Cc}|^\s*::(?!error file=)|##\[/mu);
    }
  });
});

describe("commands on one list", () => {
  it("sorts and dedupes standard input", () => {
    const project = new Project();
    assert.equal(project.output("sort --order natural --unique", { input: "a10\na2\na2\n" }), "a2\na10\n");
    assert.equal(project.output("dedupe --ignore-case --keep last", { input: "a\nb\nA" }), "b\nA");
    assert.equal(project.output("sort --first z --first y", { input: "a\ny\nz\n" }), "z\ny\na\n");
    assert.equal(project.output("sort", { input: "" }), "");
    const input = "name,age\nx,10\ny,9\n";
    assert.equal(
      project.output("sort --stdin-filename a.csv --key-column age --order numeric", { input }),
      "name,age\ny,9\nx,10\n",
    );
  });

  it("prints the whole file, and writes only when told to", () => {
    const project = untidy();
    const sorted = PACKAGE.replace('"b", "a"', '"a", "b"');
    assert.equal(project.output("sort --list /files package.json"), sorted);
    assert.equal(project.read("package.json"), PACKAGE);
    assert.equal(project.output("sort --write --list /files package.json"), "");
    assert.equal(project.read("package.json"), sorted);
  });

  it("adds at an item's place, and removes all of the values or none", () => {
    const project = untidy();
    project.output("add words/a.txt -- ab -x");
    assert.equal(project.read("words/a.txt"), "-x\na\nab\nb\n");
    project.fails("remove words/a.txt a none", /"none"/);
    project.output("remove words/a.txt a b");
    assert.equal(project.read("words/a.txt"), "-x\nab\n");
  });

  it("shows a file's lists", () => {
    assert.equal(
      untidy().output("lists package.json"),
      '""\tline 1\t2 items\n/files\tline 2\t2 items\n/dependencies\tline 3\t2 items\tkept sorted\n',
    );
  });

  it("suggests rules that check passes", () => {
    const items = Array.from({ length: 12 }, (_, at) => `p${at}`);
    const project = new Project({
      "a.json": JSON.stringify({ long: items, short: ["a", "b"], mixed: [...items, "p5", "p7"] }),
      "words.txt": items.toSorted().join("\n"),
    });
    const rules = JSON.parse(project.output("suggest"));
    assert.deepEqual(rules, [
      { files: "a.json", list: "/long", order: "natural" },
      { files: "words.txt", order: "ordinal" },
    ]);
    project.write(settingsFile({ "stringLists.keepSorted": rules }));
    assert.equal(project.output("check") + project.output("suggest"), "[]\n");
  });

  it("ends quietly when its reader has had enough", () => {
    const project = new Project({ "a.txt": "word\n".repeat(200_000) });
    const script = `set -o pipefail; "${process.execPath}" "${project.program}" sort a.txt | head -1`;
    assert.deepEqual(project.spawn("bash", ["-c", script]), { status: 0, stdout: "word\n", stderr: "" });
  });
});
