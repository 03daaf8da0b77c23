const assert = require("node:assert/strict");
const fc = require("fast-check");
const library = require("../../dist/index");
const { marked, Project } = require("./project");

const RULES = [{ files: "*.txt" }, { files: "*.json", list: "/deps" }, { files: "*.{py,yaml}", list: "words" }];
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
      assert.equal(left, project.read(name).replace("< HEAD", "< ours").replace("> other", "> theirs"));
    });
  }

  it("gives the base with both sides' additions and removals, in order and with their comments", async () => {
    const rows = (items, write) => items.map((item) => write(item, item % 3 === 0)).join("");
    const FORMS = {
      "a.txt": (items) => rows(items, (item) => `w${item}\n`),
      "a.json": (items) => json(Object.fromEntries(items.map((item) => [`w${item}`, [item]]))),
      "a.py": (items) =>
        `words = [\n${rows(items, (item, has) => `    "w${item}",${has ? `  # on ${item}` : ""}\n`)}]\n`,
      "a.yaml": (items) =>
        `a:\n${marked(rows(items, (item, has) => `${has ? `# on ${item}\n` : ""}- w${item}\n`).trimEnd())}`,
    };
    const someItems = fc.uniqueArray(fc.integer({ min: 10, max: 24 }), { minLength: 1, maxLength: 8 });
    const property = fc.asyncProperty(
      fc.constantFrom(...Object.keys(FORMS)),
      someItems,
      someItems,
      someItems,
      async (fileName, base, ours, theirs) => {
        const stays = (item) => !base.includes(item) || (ours.includes(item) && theirs.includes(item));
        const merged = [...new Set([...ours, ...theirs])].filter(stays);
        fc.pre(merged.length > 0);
        const [expected, ...sides] = [merged, base, ours, theirs].map((items) => FORMS[fileName](items.toSorted()));
        const result = await library.merge(...sides, { fileName, settings: { "stringLists.keepSorted": RULES } });
        assert.deepEqual(result, { text: expected, hasConflicts: false });
      },
    );
    await fc.assert(property, {
      seed: Number(process.env.SEED ?? 20261221),
      numRuns: 400 * Number(process.env.RUNS ?? 1),
    });
  });
});
