const assert = require("node:assert/strict");
const { cpSync, existsSync, readdirSync } = require("node:fs");
const { join } = require("node:path");
const { pathToFileURL } = require("node:url");
const iconv = require("iconv-lite");
const { Project, ROOT } = require("./project");

const INSTALL_MS = 600_000;
const FILES = { "package.json": "{}", "a.json": '{"w": ["b", "a"]}', "a.py": "w = ['b', 'a']\n" };

/** The checkout's files as they are now, without what is built or installed. */
function copyOfSource() {
  const copy = new Project();
  const left = [".git", "node_modules", "dist", "out", ".vscode-test"];
  for (const name of readdirSync(ROOT).filter((each) => !left.includes(each)))
    cpSync(join(ROOT, name), copy.path(name), { recursive: true });
  return copy;
}

const SOURCES = {
  "npm pack": () => {
    const copy = copyOfSource();
    copy.must("ln", "-s", join(ROOT, "node_modules"));
    return copy.path(copy.must("npm", "pack", "--silent").trim().split("\n").at(-1));
  },
  "a git URL": () => {
    const copy = copyOfSource();
    for (const args of [["init"], ["add", "."], ["commit", "-m", "Copy"]]) copy.must("git", ...args);
    return `git+${pathToFileURL(copy.root)}`;
  },
};

describe("installed by pre-commit's own command", function () {
  this.timeout(INSTALL_MS);

  it("runs the entry of the hook", () => {
    const project = new Project(FILES, [{ files: "a.*" }]);
    const prefix = new Project().root;
    const install = ["install", "--allow-git=root", "--install-links", "-g", SOURCES["a git URL"]()];
    const { status, stderr } = project.spawn("npm", install, {
      env: { NPM_CONFIG_PREFIX: prefix, npm_config_prefix: prefix, npm_config_global_prefix: prefix },
    });
    assert.equal(status, 0, stderr);
    assert.equal(project.must(join(prefix, "bin/string-lists"), "fix", "--", "a.py"), "Fixed a.py\n");
  });
});

for (const [name, source] of Object.entries(SOURCES)) {
  describe(`installed from ${name}`, function () {
    this.timeout(INSTALL_MS);
    let project;
    before(() => {
      project = new Project(FILES, [{ files: "a.*" }]);
      project.must("npm", "install", "--no-audit", "--no-fund", "--prefer-offline", "--allow-git=all", source());
      project.program = project.path("node_modules/.bin/string-lists");
    });

    it("checks and fixes lists in JSON and in code", () => {
      assert.equal(project.spawn(project.program, ["check"]).status, 1);
      assert.equal(project.output("fix"), "Fixed a.json\nFixed a.py\n");
      assert.deepEqual([project.read("a.json"), project.read("a.py")], ['{"w": ["a", "b"]}', "w = ['a', 'b']\n"]);
      assert.ok(!existsSync(project.path("node_modules/string-lists/src")));
    });

    it("loads by require and by import, with types", () => {
      const names = "{ ArrayString, SortedArrayString, NOT_FOUND, comparator, sort }";
      const use = `sort("x = [2, 1]", { fileName: "a.js", list: "x" }).then((text) => console.log(text,
        new SortedArrayString(["b", "a"]).item(0), new ArrayString().index("a") === NOT_FOUND, comparator("natural")("a2", "a10") < 0));`;
      project.write({
        "use.cjs": `const ${names} = require("string-lists"); ${use}`,
        "use.mjs": `import ${names} from "string-lists"; ${use}`,
        "use.mts": `import ${names} from "string-lists"; ${use}\n// @ts-expect-error\nsort("", { order: "up" });`,
      });
      for (const script of ["use.cjs", "use.mjs"])
        assert.equal(project.must(process.execPath, script), "x = [1, 2] a true true\n");
      project.must(
        process.execPath,
        require.resolve("typescript/bin/tsc"),
        "--noEmit",
        "--strict",
        "--module",
        "node16",
        "use.mts",
      );
    });

    it("keeps a file's encoding and line ends", () => {
      const saved = [
        ["utf8", "\ufeff"],
        ["utf16le", "\ufeff"],
        ["utf16be", "\ufeff"],
        ["windows1252", "", "--encoding", "windows1252"],
      ];
      for (const [encoding, mark, ...flags] of saved) {
        for (const eol of ["\n", "\r\n", "\r"]) {
          const bytesOf = (...lines) => iconv.encode(mark + lines.join(eol) + eol, encoding, { addBOM: false });
          project.write({ "b.csv": bytesOf("name;n", "é;1", "a;2") });
          project.output(["sort", "--write", ...flags, "b.csv"]);
          assert.deepEqual(project.bytes("b.csv"), bytesOf("name;n", "a;2", "é;1"));
        }
      }
      project.write({ "a.py": "x = 1\r\ny = 2\nw = [\r\n  'b',\r\n  'a',\r\n]\nz = 3\r\n" });
      project.output("fix a.py");
      assert.equal(project.read("a.py"), "x = 1\r\ny = 2\nw = [\r\n  'a',\r\n  'b',\r\n]\nz = 3\r\n");
    });
  });
}
