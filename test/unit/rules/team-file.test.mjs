import assert from "node:assert/strict";
import { TextFile } from "../../../src/service/text-file.ts";
import { compileListPattern } from "../../../src/rules/list-patterns.ts";
import { PRESET_NAMES } from "../../../src/rules/presets.ts";
import { FolderSettings } from "../../../src/rules/settings.ts";
import { passedOverAs } from "../../../src/rules/suggest/passed-over.ts";
import { withRulesAdded, withRulesChanged } from "../../../src/rules/team-file-edits.ts";
import "../support/files.mjs";

async function fixed(path, text, ...keepSorted) {
  const settings = new FolderSettings({ keepSorted });
  assert.deepEqual(settings.errors, []);
  return (await new TextFile(text, { path }, settings).run("fixAll", {})).text;
}

describe("patterns for lists", () => {
  const MATCHES = {
    "/allow/*": [
      ["/allow/a", "/allow/0"],
      ["/allow", "/allow/a/b", "/x/allow/a"],
    ],
    "/**/tags": [
      ["/tags", "/a/1/tags"],
      ["/a/tags/0", "/mytags"],
    ],
    "/target/*/dependencies": [["/target/cfg(unix)/dependencies"], ["/target/dependencies"]],
    "/*Dependencies": [["/devDependencies"], ["/a/devDependencies"]],
    deps: [
      ["deps", "/a/deps"],
      ["deps2", "/deps/a"],
    ],
    "": [[""], ["/a", "a"]],
  };
  for (const [pattern, [matched, others]] of Object.entries(MATCHES)) {
    it(`${JSON.stringify(pattern)} matches ${JSON.stringify(matched)}`, () => {
      assert.deepEqual([...matched, ...others].filter(compileListPattern(pattern)), matched);
    });
  }

  const TWICE = 'a(deps = ["b", "a"])\nb(deps = ["d", "c"])\n';
  it("takes every list of a name, where list takes the first", async () => {
    assert.equal(
      await fixed("BUILD", TWICE, { files: "BUILD", lists: "deps" }),
      'a(deps = ["a", "b"])\nb(deps = ["c", "d"])\n',
    );
    assert.equal(
      await fixed("BUILD", TWICE, { files: "BUILD", list: "deps" }),
      'a(deps = ["a", "b"])\nb(deps = ["d", "c"])\n',
    );
  });

  it("passes over a list whose order may matter", async () => {
    const text = await fixed("a.yml", "steps: [b, a]\ntags: [b, a]\n", { files: "*.yml", lists: ["/*"] });
    assert.equal(text, "steps: [b, a]\ntags: [a, b]\n");
  });

  it("leaves files out only by an array", async () => {
    const rule = { files: ["**/*.txt", "!third_party/**"] };
    assert.deepEqual(
      [await fixed("a/b.txt", "b\na", rule), await fixed("third_party/b.txt", "b\na", rule)],
      ["a\nb", "b\na"],
    );
    assert.equal(await fixed("!a.txt", "b\na", { files: "!a.txt" }), "a\nb");
  });
});

describe("presets", () => {
  const po = (id) => `msgid "${id}"\nmsgstr ""\n`;
  const pom = (id) => `<dependency><artifactId>${id}</artifactId></dependency>`;
  /** A file, and its text around two items that are given in their order. */
  const SAMPLES = {
    npm: [["package.json", (a, b) => `{"z": 1, "dependencies": {${a}, ${b}}}`, '"a_b": "1"', '"a-b": "1"']],
    "package.json": [
      [
        "package.json",
        (a, b) => `{${a}, ${b}, "exports": {"types": "", "default": ""}}`,
        '"version": "1"',
        '"private": true',
      ],
      ["package.json", (a, b) => `{"author": {${a}, ${b}}}`, '"name": ""', '"email": ""'],
    ],
    composer: [["composer.json", (a, b) => `{"require": {${a}, ${b}}}`, '"php": "8"', '"a/b": "1"']],
    cargo: [["Cargo.toml", (a, b) => `[target.x.dev-dependencies]\n${a}\n${b}\n`, "a.workspace = true", 'a-b = "1"']],
    python: [
      ["pyproject.toml", (a, b) => `[project]\ndependencies = [${a}, ${b}]\n`, '"attrs"', '"PyYAML"'],
      ["requirements/base.in", (a, b) => `${a}\n${b}\n`, "attrs", "PyYAML"],
      ["requirements-dev.txt", (a, b) => `${a}\n${b}\n`, "attrs", "PyYAML"],
    ],
    go: [["go.mod", (a, b) => `require (\n\t${a} v1.0.0\n\t${b} v1.0.0\n)\n`, "x.org/a", "x.org/b"]],
    ruby: [["Gemfile", (a, b) => `gem ${a}\ngem ${b}\n`, "'a'", '"B"']],
    gradle: [["build.gradle", (a, b) => `dependencies {\n  ${a}\n  ${b}\n}\n`, "runtimeOnly 'z:z:1'", "kapt 'a:a:1'"]],
    maven: [["pom.xml", (a, b) => `<project><dependencies>${a}${b}</dependencies></project>`, pom("a"), pom("b")]],
    dotnet: [
      [
        "a.csproj",
        (a, b) =>
          `<Project><ItemGroup><PackageReference Include="${a}"/><PackageReference Include="${b}"/></ItemGroup></Project>`,
        "a",
        "B",
      ],
    ],
    bazel: [["x/BUILD", (a, b) => `a(name = "z", copts = ["b", "a"], deps = [${a}, ${b}])\n`, '":z"', '"//a"']],
    terraform: [["a.tf", (a, b) => `variable "${a}" {}\n\nvariable "${b}" {}\n`, "a", "b"]],
    translations: [
      ["de.po", (a, b) => `${a}\n${b}`, po("a"), po("b")],
      [
        "res/strings.xml",
        (a, b) => `<resources>\n${a}\n${b}\n</resources>`,
        '<string name="a"/>',
        '<plurals name="b"/>',
      ],
      ["a.arb", (a, b) => `{${a}, ${b}}`, '"a": "", "@a": {"z": 1, "b": 2}', '"b": ""'],
    ],
  };
  for (const preset of PRESET_NAMES) {
    it(`${preset} sorts its lists, and no others`, async () => {
      for (const [path, write, first, second] of SAMPLES[preset])
        assert.equal(await fixed(path, write(second, first), { preset }), write(first, second));
    });
  }

  it("yields to a later rule, and to its own globs", async () => {
    const text = '{"dependencies": {"a_b": "1", "a-b": "1"}}';
    const ordinal = '{"dependencies": {"a-b": "1", "a_b": "1"}}';
    assert.equal(
      await fixed("package.json", text, { preset: "npm" }, { files: "*.json", list: "/dependencies" }),
      ordinal,
    );
    assert.equal(await fixed("package.json", ordinal, { preset: "npm", files: "apps/**" }), ordinal);
    assert.equal(await fixed("apps/base.json", ordinal, { preset: "npm", files: "apps/**" }), text);
  });
});

describe("writing to string-lists.json", () => {
  const RULE = { files: ["a", "!b"], list: "x" };
  const WRITTEN = '{ "files": ["a", "!b"], "list": "x" }';
  const ADDED = {
    "": `{\n  "keepSorted": [\n    ${WRITTEN}\n  ]\n}\n`,
    '{\n\t"locale": "sv" // ours\n}': `{\n\t"locale": "sv", // ours\n\t"keepSorted": [\n\t\t${WRITTEN}\n\t]\n}`,
    '{"keepSorted": [\r\n  {}, // why\r\n  // later\r\n]}': `{"keepSorted": [\r\n  {}, // why\r\n  // later\r\n  ${WRITTEN},\r\n]}`,
  };
  for (const [before, after] of Object.entries(ADDED))
    it(`adds a rule to ${JSON.stringify(before)}`, () => assert.equal(withRulesAdded(before, [RULE]), after));

  it("removes a rule and keeps every comment", () => {
    const text =
      '{"keepSorted": [\n  {"files": "a"},\n  // above\n  {"files": /* in */ "a"}, // after\n  {"files": "b"}\n]}';
    assert.equal(
      withRulesChanged(text, (rule) => (rule.files === "a" ? [] : [rule])),
      '{"keepSorted": [\n  // above\n  /* in */\n   // after\n  {"files": "b"}\n]}',
    );
  });

  it("refuses a file that is broken", () => {
    assert.throws(() => withRulesAdded('{\n"keepSorted": [\n}', [RULE]), /syntax error on line 3/);
    assert.throws(() => withRulesAdded("[]", [RULE]), /should hold/);
  });
});

describe("the files that get no rule proposed", () => {
  it("are changelogs, and vendored, generated and test files", () => {
    const passed = [
      "CHANGELOG.md",
      "a/vendor/b.txt",
      "third_party/BUILD",
      "a.Tests/a.csproj",
      "a.test.ts",
      "yarn.lock",
      "a.pb.go",
    ];
    const others = ["src/history.ts", "requirements-test.txt", "latest/words.txt", "package.json"];
    assert.deepEqual([...passed, ...others].filter(passedOverAs), passed);
  });
});
