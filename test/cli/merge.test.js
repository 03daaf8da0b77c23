const assert = require("node:assert/strict");
const { chmodSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const fc = require("fast-check");
const library = require("../../dist/index");
const { marked, PROGRAM, Project, ROOT, settingsFile } = require("./project");

const RULES = [
  { files: "*.{txt,csv}" },
  { files: "*.json", list: "/deps" },
  { files: "deep.json", list: "", deep: true },
  { files: "*.{py,yaml}", list: "words" },
  { files: "*.props", list: "/Project/PackageVersion" },
  { files: "strings.xml", list: "/resources/string" },
];
const OPTIONS = { settings: { "stringLists.keepSorted": RULES } };
const DOCUMENTED_DRIVER = /merge\.string-lists\.driver '(.*)'/.exec(readFileSync(join(ROOT, "docs/cli.md"), "utf8"))[1];
const lines = (...texts) => texts.map((text) => `${text}\n`).join("");
const conflict = (ours, theirs) => ["<<<<<<< ours", ...ours, "=======", ...theirs, ">>>>>>> theirs"];
const withUsualLabels = (text) => text.replace("< HEAD", "< ours").replace("> other", "> theirs");
const json = (deps, name = "a") => `${JSON.stringify({ name, deps }, undefined, 2)}\n`;

/** A repository in which `main`, checked out, and `other` changed one file of their base. */
function diverged(name, base, ours, theirs) {
  const project = new Project({ ".gitattributes": "* merge=string-lists\n" }, RULES);
  const git = (...args) => project.must("git", ...args);
  const commit = (text) => {
    project.write({ [name]: text });
    git("add", ".");
    git("commit", "-m", "Change");
  };
  git("init", "-b", "main");
  git("config", "merge.string-lists.driver", `"${process.execPath}" "${project.program}" merge %O %A %B %P`);
  commit(base);
  git("checkout", "-b", "other");
  commit(theirs);
  git("checkout", "main");
  commit(ours);
  return project;
}

describe("the merge driver", () => {
  const RESOLVED = {
    "two words at one place": ["a.txt", "a\nd\ne\n", "a\nc\nd\ne\n", "a\nb\ne\n", "a\nb\nc\ne\n"],
    "CRLF and a byte-order mark": [
      "a.txt",
      "\ufeffm\r\n",
      "\ufeffb\r\nm\r\n",
      "\ufeffa\r\nm\r\n",
      "\ufeffa\r\nb\r\nm\r\n",
    ],
    "two last keys, and a change elsewhere": [
      "a.json",
      json({ a: 1 }),
      json({ a: 1, c: 3 }),
      json({ a: 1, b: 2 }, "z"),
      json({ a: 1, b: 2, c: 3 }, "z"),
    ],
    "a new value beside a new key": [
      "a.json",
      json({ a: 1 }),
      json({ a: 5 }),
      json({ a: 1, b: 2 }),
      json({ a: 5, b: 2 }),
    ],
    "a block between markers": [
      "a.sh",
      marked("a"),
      marked("a", "# why", "c"),
      marked("a", "b # ours"),
      marked("a", "b # ours", "# why", "c"),
    ],
  };
  for (const [title, [name, base, ours, theirs, merged]] of Object.entries(RESOLVED)) {
    for (const command of ["merge", "rebase"]) {
      it(`resolves ${title} in git ${command}`, () => {
        const project = diverged(name, base, ours, theirs);
        project.must("git", command, "other");
        assert.deepEqual([project.read(name), project.must("git", "status", "--short")], [merged, ""]);
      });
    }
  }

  const LEFT = {
    "one key with two values": ["a.json", json({ a: 1 }), json({ a: 1, b: 2 }), json({ a: 1, b: 3 })],
    "a value changed and removed": ["a.json", json({ a: 1, b: 1 }), json({ a: 1, b: 2 }), json({ a: 1 })],
    "two versions of a requirement": ["requirements.txt", "a==1\nb==1\n", "a==2\nb==1\n", "a==3\nb==1\n"],
    "a conflict outside the list": ["a.json", json({ a: 1 }), json({ a: 1 }, "x"), json({ a: 1 }, "y")],
    "a list that nothing keeps sorted": ["a.list", "a\n", "a\nb\n", "a\nc\n"],
    "a side with a syntax error": [
      "a.json",
      json({ a: 1 }),
      json({ a: 1, b: 2 }),
      json({ a: 1, c: 3 }).replace("1,", "1"),
    ],
  };
  for (const [title, [name, ...sides]] of Object.entries(LEFT)) {
    it(`leaves ${title} as git would`, () => {
      const project = diverged(name, ...sides);
      assert.equal(project.spawn("git", ["merge", "other"]).status, 1);
      const left = project.read(name);
      project.must("git", "merge", "--abort");
      project.must("git", "config", "--remove-section", "merge.string-lists");
      project.spawn("git", ["merge", "other"]);
      assert.equal(left, withUsualLabels(project.read(name)));
    });
  }

  const version = (name, number) => `  <PackageVersion Include="${name}" Version="${number}"/>`;
  const props = (...elements) => lines("<Project>", ...elements, "</Project>");
  const android = (...elements) => lines("<resources>", ...elements, "</resources>");
  const string = (name, text) => `  <string name="${name}">${text}</string>`;
  const objects = (...each) =>
    `{"deps": [\n${each.map(([name, at]) => `{"name": "${name}", "at": ${at}},\n`).join("")}]}\n`;
  const FILLER = ["c", "d", "e", "f", "g"].map((name) => `${name}==1`);
  /** The three versions, and the result with its markers. */
  const DISPUTED = {
    "two versions of an element": [
      "a.props",
      props(version("A", 1), version("Z", 1)),
      props(version("A", 1), version("B", 1), version("Z", 2)),
      props(version("A", 1), version("C", 1), version("Z", 3)),
      props(version("A", 1), version("B", 1), version("C", 1), ...conflict([version("Z", 2)], [version("Z", 3)])),
    ],
    "two texts of a new Android string": [
      "strings.xml",
      android(string("a", "A")),
      android(string("a", "A"), string("b", "Bee")),
      android(string("a", "A"), string("b", "Be")),
      android(string("a", "A"), ...conflict([string("b", "Bee")], [string("b", "Be")])),
    ],
    "two versions of a gem": [
      "Gemfile",
      marked('gem "a"'),
      marked('gem "a"', 'gem "rake", "2"'),
      marked('gem "a"', 'gem "rake", "3"'),
      marked('gem "a"', ...conflict(['gem "rake", "2"'], ['gem "rake", "3"'])),
    ],
    "two values of a Nix attribute": [
      "a.nix",
      `{\n${marked("a = 1;")}}\n`,
      `{\n${marked("a = 1;", "b = f [ x ];")}}\n`,
      `{\n${marked("a = 1;", "b = f [ y ];")}}\n`,
      `{\n${marked("a = 1;", ...conflict(["b = f [ x ];"], ["b = f [ y ];"]))}}\n`,
    ],
    "two spellings of a requirement, far apart": [
      "requirements.txt",
      lines(...FILLER),
      lines("PyYAML==5", ...FILLER),
      lines(...FILLER, "pyyaml==6"),
      lines(...conflict(["PyYAML==5"], ["pyyaml==6"]), ...FILLER),
    ],
    "a requirement removed and edited": [
      "requirements.txt",
      lines("a==1", "b==1"),
      lines("a==1"),
      lines("a==1", "b==2"),
      lines("a==1", ...conflict([], ["b==2"])),
    ],
    "a row removed and edited": [
      "a.csv",
      lines("host,port", "a,1", "b,1"),
      lines("host,port", "a,1", "b,2"),
      lines("host,port", "a,1"),
      lines("host,port", "a,1", ...conflict(["b,2"], [])),
    ],
    "an object removed and edited": [
      "a.json",
      objects(["a", 1], ["b", 1]),
      objects(["a", 1]),
      objects(["a", 1], ["b", 2]),
      lines('{"deps": [', '{"name": "a", "at": 1},', ...conflict([], ['{"name": "b", "at": 2},']), "]}"),
    ],
    "a word removed and replaced": [
      "a.txt",
      lines("a", "colour", "z"),
      lines("a", "z"),
      lines("a", "color", "z"),
      lines("a", ...conflict([], ["color"]), "z"),
    ],
    "a line that an edit sorts elsewhere": [
      "a.txt",
      lines("b", "lib/old/util.c", "m"),
      lines("b", "m"),
      lines("b", "m", "src/old/util.c"),
      lines("b", "m", ...conflict([], ["src/old/util.c"])),
    ],
    "two edits of one comment": [
      "a.sh",
      marked("a # old"),
      marked("a # one"),
      marked("a # two"),
      marked(...conflict(["a # one"], ["a # two"])),
    ],
  };
  for (const [title, [name, base, ours, theirs, left]] of Object.entries(DISPUTED)) {
    it(`marks just ${title}`, async () => {
      const project = diverged(name, base, ours, theirs);
      assert.equal(project.spawn("git", ["merge", "other"]).status, 1);
      assert.equal(project.read(name), left);
      assert.deepEqual(await library.merge(base, ours, theirs, { ...OPTIONS, fileName: name }), {
        text: left,
        hasConflicts: true,
      });
    });
  }

  const KEYS = { c: 1, d: 1, e: 1, f: 1, g: 1 };
  const MISSED_BY_GIT = {
    "a key twice in a mapping without a rule": [
      "a.jsonc",
      json(KEYS),
      json({ x: 1, ...KEYS }),
      json({ ...KEYS, x: 2 }),
    ],
    "an alias that lost its anchor": [
      "b.yml",
      lines("a: &x 1", "b: 1", "c: 1", "d: 1"),
      lines("a: 1", "b: 1", "c: 1", "d: 1"),
      lines("a: &x 1", "b: 1", "c: 1", "d: *x"),
    ],
    "a requirement twice, where both sides changed the headings": [
      "requirements.txt",
      lines("# one", "", ...FILLER, "", "# two", "", "m==1"),
      lines("# first", "", "Z==1", ...FILLER, "", "# two", "", "m==1"),
      lines("# one", "", ...FILLER, "", "# second", "", "m==1", "z==2"),
    ],
  };
  for (const [title, [name, ...sides]] of Object.entries(MISSED_BY_GIT)) {
    it(`does not leave ${title}`, () => {
      const project = diverged(name, ...sides);
      assert.equal(project.spawn("git", ["merge", "other"]).status, 1);
      assert.match(project.read(name), /^<{7} ours$/m);
    });
  }

  it("takes an item to the section that one side moved it to", async () => {
    const text = (first, second) => lines("# one", ...first, "", "# two", ...second);
    const sides = [text(["a", "b"], ["x", "y"]), text(["a", "b", "c"], ["x", "y"]), text(["a"], ["b", "x", "y"])];
    const merged = await library.merge(...sides, { ...OPTIONS, fileName: "a.txt" });
    assert.deepEqual(merged, { text: text(["a", "c"], ["b", "x", "y"]), hasConflicts: false });
  });

  it("does not mix up objects that have other places in their array", async () => {
    const text = (...all) => `${JSON.stringify({ all }, undefined, 2)}\n`;
    const [first, second, added] = [{ a: 1, b: 1, c: 1, d: 1 }, { m: 1 }, { x: 1 }];
    const sides = [text(first, second), text(added, first), text({ ...first, bb: 2 }, second)];
    const { text: merged, hasConflicts } = await library.merge(...sides, { ...OPTIONS, fileName: "deep.json" });
    assert.equal(hasConflicts, true);
    assert.doesNotMatch(merged, /"bb": 2,\s+"x"/);
  });

  it("merges hundreds of nested objects that both sides changed", async () => {
    const text = (more) =>
      `${JSON.stringify(Object.fromEntries(Array.from({ length: 400 }, (_, at) => [`k${1000 + at}`, { a: at, ...more }])), undefined, 2)}\n`;
    const merged = await library.merge(text({}), text({ c: 1 }), text({ b: 1 }), { ...OPTIONS, fileName: "deep.json" });
    assert.deepEqual(merged, { text: text({ b: 1, c: 1 }), hasConflicts: false });
  });

  describe("when something goes wrong", () => {
    const APART = [lines("a", "b", "c", "d"), lines("A", "b", "c", "d"), lines("a", "b", "c", "D")];
    const RIVALS = [lines("a"), lines("a", "b"), lines("a", "c")];
    const drive = (project, [base, ours, theirs], ...flags) => {
      project.write({ base, ours, theirs });
      const { status, stderr } = project.run(["merge", ...flags, "base", "ours", "theirs", "a.txt"]);
      return { status, stderr, bytes: project.bytes("ours") };
    };

    for (const [title, settings] of [
      ["a bad rule", settingsFile({ "stringLists.keepSorted": [{ files: "b.txt", order: "none" }] })],
      ["broken settings", { ".vscode/settings.json": '{ "stringLists.keepSorted": [' }],
    ]) {
      it(`merges the lines after ${title}`, () => {
        const clean = drive(new Project(settings), APART);
        assert.deepEqual([clean.status, String(clean.bytes)], [0, lines("A", "b", "c", "D")]);
        assert.match(clean.stderr, /Only its lines are merged/);
        const marked = drive(new Project(settings), RIVALS);
        assert.deepEqual([marked.status, String(marked.bytes)], [1, lines("a", ...conflict(["b"], ["c"]))]);
      });
    }

    it("marks a side in UTF-16 in our encoding", () => {
      const { status, bytes } = drive(new Project({}, RULES), RIVALS.with(2, Buffer.from("\ufeffa\né\n", "utf16le")));
      assert.deepEqual([status, String(bytes)], [1, lines("a", ...conflict(["b"], ["é"]))]);
    });

    it("leaves a side in a code page to git", () => {
      const sides = [lines("é"), lines("a", "é"), Buffer.from(lines("b", "é"), "latin1")];
      const { status, stderr } = drive(new Project({}, RULES), sides, "--encoding", "latin1");
      assert.equal(status, 1);
      assert.match(stderr, /different encodings/);
    });

    it("merges three versions in UTF-16", () => {
      const wide = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
      const { status, bytes } = drive(new Project({}, RULES), RIVALS.map(wide));
      assert.deepEqual([status, bytes], [0, wide(lines("a", "b", "c"))]);
    });

    for (const name of ["-w.txt", "-V.txt", "it's a.txt"]) {
      it(`takes a file named ${name}`, () => {
        const project = diverged(name, ...RIVALS);
        project.must("git", "merge", "other");
        assert.equal(project.read(name), lines("a", "b", "c"));
      });
    }

    it("runs by the documented line, with git's size of markers", () => {
      const project = diverged("-w.txt", lines("a==1"), lines("a==2", "b"), lines("a==3", "c"));
      project.write({
        "node_modules/.bin/string-lists": `#!/bin/sh\nexec "${process.execPath}" "${project.program}" "$@"\n`,
        ".git/info/attributes": "* conflict-marker-size=9\n",
      });
      chmodSync(project.path("node_modules/.bin/string-lists"), 0o755);
      project.must("git", "config", "merge.string-lists.driver", DOCUMENTED_DRIVER);
      assert.equal(project.spawn("git", ["merge", "other"]).status, 1);
      assert.equal(
        withUsualLabels(project.read("-w.txt")),
        lines("<<<<<<<<< ours", "a==2", "=========", "a==3", ">>>>>>>>> theirs", "b", "c"),
      );
    });

    it("runs by the line of release 0.3.0", () => {
      const line = `"${process.execPath}" "${PROGRAM}" merge --marker-size %L -- %O %A %B %P; case $? in 0) ;; 1) exit 1 ;; *) git merge-file --marker-size %L -L ours -L base -L theirs %A %O %B || exit 1 ;; esac`;
      for (const [sides, status, text] of [
        [RIVALS, 0, lines("a", "b", "c")],
        [[lines("a==1"), lines("a==2"), lines("a==3")], 1, lines(...conflict(["a==2"], ["a==3"]))],
      ]) {
        const project = diverged("a.txt", ...sides);
        project.must("git", "config", "merge.string-lists.driver", line);
        assert.deepEqual([project.spawn("git", ["merge", "other"]).status, project.read("a.txt")], [status, text]);
      }
    });

    it("falls back to git where the program is not installed", () => {
      for (const [sides, status, text] of [
        [APART, 0, lines("A", "b", "c", "D")],
        [RIVALS, 1, lines("a", ...conflict(["b"], ["c"]))],
      ]) {
        const project = diverged("a.txt", ...sides);
        project.must("git", "config", "merge.string-lists.driver", DOCUMENTED_DRIVER);
        assert.deepEqual(
          [project.spawn("git", ["merge", "other"]).status, withUsualLabels(project.read("a.txt"))],
          [status, text],
        );
      }
    });
  });

  describe("against a model of named items", () => {
    const rows = (items, write) => items.map(([name, value]) => write(name, value)).join("");
    /** How a list is written, and whether its names are trusted, so that it conflicts only where the model does. */
    const FORMS = {
      "requirements.txt": [true, (items) => rows(items, (name, value) => `${name}==${value}\n`)],
      "a.json": [
        true,
        (items) =>
          json(Object.fromEntries(items.map(([name, value]) => [name, [`${name}.${value}`.replace(/\d/, "v$&")]]))),
      ],
      "a.props": [
        true,
        (items) => props(...items.map(([name, value]) => version(name, `${name.charCodeAt(0)}.${value}`))),
      ],
      "a.py": [
        true,
        (items) => `words = [\n${rows(items, (name, value) => `    "${name}>=${value}",  # on ${name}\n`)}]\n`,
      ],
      "a.csv": [false, (items) => `name,value\n${rows(items, (name, value) => `${name},${value}\n`)}`],
      Gemfile: [
        false,
        (items) => marked(rows(items, (name, value) => `# on ${name}\ngem "${name}", "${value}"\n`).trimEnd()),
      ],
      "a.yaml": [false, (items) => `a:\n${marked(rows(items, (name, value) => `- ${name}@${value}\n`).trimEnd())}`],
    };
    const NAMES = [..."bcdefghij"];
    const someValue = fc.option(fc.integer({ min: 1, max: 3 }), { nil: undefined, freq: 3 });
    const someChange = fc.option(fc.record({ value: someValue }), { nil: undefined, freq: 2 });
    const history = fc
      .tuple(someValue, someChange, someChange)
      .map(([base, ...changes]) => [base, ...changes.map((change) => (change ? change.value : base))]);

    for (const [fileName, [isTrusted, write]] of Object.entries(FORMS)) {
      it(`never holds a name twice, loses an addition or undoes a removal in ${fileName}`, async () => {
        const runs = 200 * Number(process.env.RUNS ?? 1);
        let clean = 0;
        const textOf = (values) =>
          write([["a", 1], ...NAMES.map((name, at) => [name, values[at]]).filter(([, value]) => value)]);
        const property = fc.asyncProperty(
          fc.array(history, { minLength: 3, maxLength: NAMES.length }),
          async (histories) => {
            const isDisputed = histories.some((values) => new Set(values).size === 3);
            const merged = histories.map(([base, ours, theirs]) => (ours === base ? theirs : ours));
            const sides = [0, 1, 2].map((side) => textOf(histories.map((values) => values[side])));
            const { text, hasConflicts } = await library.merge(...sides, { ...OPTIONS, fileName });
            if (isDisputed || isTrusted) assert.equal(hasConflicts, isDisputed, text);
            if (hasConflicts) return assert.match(text, /^<{7} ours$/m);
            assert.equal(text, textOf(merged));
            clean++;
          },
        );
        await fc.assert(property, { seed: Number(process.env.SEED ?? 20261221), numRuns: runs });
        assert.ok(clean > runs / 4, `only ${clean} merges were clean`);
      });
    }
  });
});
