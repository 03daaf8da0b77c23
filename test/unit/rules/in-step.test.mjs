import assert from "node:assert/strict";
import fc from "fast-check";
import { hurriedRunner } from "../../../src/core/work.ts";
import { FolderSettings } from "../../../src/rules/settings.ts";
import { proposeStepRules } from "../../../src/rules/suggest/locales.ts";
import { bringInStep, followRename } from "../../../src/service/in-step.ts";
import { TextFile } from "../../../src/service/text-file.ts";
import { Refusal } from "../../../src/text/refusal.ts";
import { seeded } from "../support/files.mjs";

const json = (value, indent = 2) => `${JSON.stringify(value, null, indent)}\n`;

/** The second of two files, as the follower of the first. */
function follower(files, options = {}, keepSorted = []) {
  const [source, path] = Object.keys(files);
  const keepInStep = [{ files: path, ...options, like: { file: source, ...options.like } }];
  const settings = new FolderSettings({ keepInStep, keepSorted });
  assert.deepEqual(settings.errors, []);
  const read = async (link) => {
    if (files[link.source] === undefined) throw new Refusal("There is no such file.");
    return new TextFile(files[link.source], { path: link.source }, settings).model.file;
  };
  return new TextFile(files[path], { path }, settings, read);
}

const problemsOf = async (file) =>
  (await file.findings()).map(({ kind, item, message }) => `${kind} ${item ?? message}`);

const PO_HEADER = 'msgid ""\nmsgstr ""\n"Plural-Forms: nplurals=3; plural=n%3;\\n"\n';
const OPTIONS_TS = 'export enum Option {\n  depth = "d",\n  quiet = "q",\n  width = "w",\n}\n';
const OPTIONS_MD = "## Options\n\n| Name | Meaning |\n| --- | --- |\n| `depth` | How deep |\n| `width` | How wide |\n";
const PADDED_TABLE = "## Options\n\n| Name    | Meaning  |\n| ------- | -------- |\n| `depth` | How deep |\n";
const PHP_MESSAGES = "<?php\nreturn [\n    'm' => [\n        'x' => 'X',\n        'y' => 'Y',\n    ],\n];\n";
const AWKWARD_TEXT = 'a "b" <c> \\ d\ne';
const android = (strings) => `<resources>${strings}</resources>\n`;
const resx = (...entries) =>
  `<root>\n${entries.map(([name, value]) => `  <data name="${name}" xml:space="preserve">\n    <value>${value}</value>\n  </data>\n`).join("")}</root>\n`;
/** For each format, a file without and with that text. */
const SPELLINGS = {
  "a.properties": ["k = v\n", 'k = v\nt = a "b" <c> \\\\ d\\ne\n'],
  "a.strings": ['"k" = "v";\n', '"k" = "v";\n"t" = "a \\"b\\" <c> \\\\ d\\ne";\n'],
  "strings.xml": [
    android('<string name="k">v</string>'),
    android('<string name="k">v</string> <string name="t">a \\"b\\" &lt;c&gt; \\\\ d\\ne</string>'),
  ],
  "a.resx": [resx(["k", "v"]), resx(["k", "v"], ["t", 'a "b" &lt;c&gt; \\ d\ne'])],
};
const OF_ENUM = { list: "Options", like: { list: "Option" } };

/** A name, the source and the follower, the rule's options, the problems, and the follower after a fix. */
const CASES = [
  [
    "missing and extra keys",
    { "en.json": json({ a: "A", b: "B" }), "de.json": json({ a: "1", c: "3" }) },
    {},
    ["missing b", "extra c"],
  ],
  ["only the top without deep", { "en.json": json({ a: { b: "" } }), "de.json": json({ a: { c: "" } }) }, {}, []],
  [
    "each leaf of a missing mapping",
    { "en.json": json({ a: { b: "B", c: { d: "D", n: 3, l: ["x"] } }, z: "" }), "de.json": json({ z: "" }, "\t") },
    { deep: true, fill: "empty" },
    ["missing a.b", "missing a.c.d", "missing a.c.n", "missing a.c.l"],
    json({ a: { b: "", c: { d: "", n: 0, l: [] } }, z: "" }, "\t"),
  ],
  [
    "a copy, at its place",
    {
      "en.json": json({ a: "A", m: { x: 'say "X"', y: "Y" }, z: "Z" }),
      "de.json": json({ m: { y: "2" }, z: "3", old: "4" }),
    },
    { deep: true, fill: "copy" },
    ["missing a", "missing m.x", "extra old"],
    json({ a: "A", m: { x: 'say "X"', y: "2" }, z: "3", old: "4" }),
  ],
  [
    "a new, empty locale",
    { "en.json": json({ a: "A", m: { x: "X" } }), "de.json": "{}\n" },
    { deep: true, fill: "empty" },
    ["missing a", "missing m.x"],
    json({ a: "", m: { x: "" } }),
  ],
  [
    "empty is not what the neighbours share",
    { "en.json": json({ a: "", b: "", c: "" }), "de.json": json({ a: "todo", b: "todo" }) },
    { fill: "empty" },
    ["missing c"],
    json({ a: "todo", b: "todo", c: "" }),
  ],
  [
    "line ends of the follower",
    { "en.json": json({ a: "", m: { x: "X" } }), "de.json": '\ufeff{\r\n  "a": ""\r\n}' },
    { deep: true, fill: "copy" },
    ["missing m.x"],
    '\ufeff{\r\n  "a": "",\r\n  "m": {\r\n    "x": "X"\r\n  }\r\n}',
  ],
  [
    "allowed to be missing",
    { "en.json": json({ a: "" }), "de.json": json({ b: "" }) },
    { allow: "missing" },
    ["extra b"],
  ],
  [
    "allowed to be extra",
    { "en.json": json({ a: "" }), "de.json": json({ b: "" }) },
    { allow: "extra" },
    ["missing a"],
  ],
  [
    "ignored names",
    {
      "en.json": json({ $schema: "", debug: { a: "" }, debugger: "", x_1: "", m: { _note: "", k: "" } }),
      "de.json": json({ m: {}, debug: {} }),
    },
    { deep: true, ignore: ["$schema", "debug.*", "^x_\\d$", "_*"] },
    ["missing debugger", "missing m.k"],
  ],
  [
    "an ignored name is not filled",
    { "en.json": json({ m: { _note: "N", k: "K" } }), "de.json": "{}\n" },
    { deep: true, ignore: "_*", fill: "copy" },
    ["missing m.k"],
    json({ m: { k: "K" } }),
  ],
  [
    "plural forms are one item",
    {
      "en.json": json({ cat_one: "", cat_other: "", dog: "", dog_plural: "", ox_one: "", ox_other: "" }),
      "pl.json": json({ cat_one: "", cat_few: "", cat_many: "", dog_0: "", dog_1: "" }),
    },
    {},
    ["missing ox"],
  ],
  [
    "steps are no plural forms",
    { "en.json": json({ step_one: "", step_two: "" }), "de.json": json({ step_one: "" }) },
    {},
    ["missing step_two"],
  ],
  [
    "Rails: below the locale, with nested plurals",
    {
      "en.yml": "en:\n  cat:\n    one: a\n    other: b\n  menu:\n    open: Open # verb\n    tips:\n      - x\n",
      "pl.yml": "pl:\n  cat:\n    few: c\n    other: d\n",
    },
    { deep: true, fill: "empty" },
    ["missing menu.open", "missing menu.tips"],
    'pl:\n  cat:\n    few: c\n    other: d\n  menu:\n    open: "" # verb\n    tips: []\n',
  ],
  [
    "a string in place of a mapping",
    { "en.json": json({ a: { b: "" } }), "de.json": json({ a: "x" }) },
    { deep: true },
    ["missing a.b"],
  ],
  [
    "YAML follows JSON",
    { "en.json": json({ a: "A", b: "yes", m: { x: "X" } }), "de.yml": "a: eins\n" },
    { deep: true, fill: "copy" },
    ["missing b", "missing m.x"],
    'a: eins\nb: "yes"\nm: {x: X}\n',
  ],
  [
    "properties follow nested JSON",
    { "en.json": json({ m: { x: "X", y: "Y" } }), "de.properties": "m.x=1\n" },
    { deep: true, fill: "copy" },
    ["missing m.y"],
    "m.x=1\nm.y=Y\n",
  ],
  [
    "the same order, with an extra item behind its neighbour",
    {
      "en.json": json({ b: "", a: "", m: { y: "", x: "" } }),
      "de.json": json({ a: "", e: "", m: { x: "", y: "" }, b: "" }),
    },
    { deep: true, sameOrder: true, allow: "extra" },
    ["order m.y", "order b"],
    json({ b: "", a: "", e: "", m: { y: "", x: "" } }),
  ],
  [
    "the same order under headings",
    { ".env.example": "A=\nB=\nC=\nD=\n", ".env": "# One\nB=2\n\n# Two\nC=3\nD=4\nA=1\n" },
    { sameOrder: true },
    ["order A"],
    "# One\nA=1\nB=2\n\n# Two\nC=3\nD=4\n",
  ],
  [
    "an example follows .env without its secrets",
    { ".env": "A=1\n\n# Db\nKEY=secret\nURL=x\n", ".env.example": "A=\n\n# Db\nURL=\n" },
    { list: "", fill: "empty" },
    ["missing KEY"],
    "A=\n\n# Db\nKEY=\nURL=\n",
  ],
  [
    "gettext",
    {
      "m.pot":
        'msgid ""\nmsgstr ""\n\n#: a.py:1\n#, python-format\nmsgid "%d cat"\nmsgid_plural "%d cats"\nmsgstr[0] ""\nmsgstr[1] ""\n\nmsgid "b"\nmsgstr ""\n\nmsgctxt "verb"\nmsgid "b"\nmsgstr ""\n',
      "pl.po": `${PO_HEADER}\nmsgid "b"\nmsgstr "B"\n\n#~ msgid "old"\n#~ msgstr "O"\n`,
    },
    { fill: "empty" },
    ["missing %d cat", "missing verb\x04b"],
    `${PO_HEADER}\n#: a.py:1\n#, python-format\nmsgid "%d cat"\nmsgid_plural "%d cats"\nmsgstr[0] ""\nmsgstr[1] ""\nmsgstr[2] ""\n\nmsgid "b"\nmsgstr "B"\n\nmsgctxt "verb"\nmsgid "b"\nmsgstr ""\n\n#~ msgid "old"\n#~ msgstr "O"\n`,
  ],
  [
    "Android, without what is not translatable",
    {
      "values/strings.xml":
        '<resources>\n  <string name="a">A</string>\n  <string name="id" translatable="false">x</string>\n  <plurals name="n">\n    <item quantity="other">%d <b>N</b></item>\n  </plurals>\n</resources>\n',
      "values-de/strings.xml": '<resources>\n    <string name="a">1</string>\n</resources>\n',
    },
    { fill: "empty" },
    ["missing n"],
    '<resources>\n    <string name="a">1</string>\n    <plurals name="n">\n        <item quantity="other"></item>\n    </plurals>\n</resources>\n',
  ],
  [
    "Android, with no string yet",
    {
      "values/strings.xml": '<resources>\n  <string name="a">A</string>\n</resources>\n',
      "values-de/strings.xml": "<resources>\n</resources>\n",
    },
    { fill: "copy" },
    ["missing a"],
    '<resources>\n  <string name="a">A</string>\n</resources>\n',
  ],
  [
    "an empty file of JSON",
    { "en.json": json({ a: "A", b: "B" }), "de.json": "" },
    { fill: "empty" },
    ["missing a", "missing b"],
    json({ a: "", b: "" }),
  ],
  [
    "an empty file of Fluent",
    { "en.ftl": "a = A\nb = B\n", "de.ftl": "# German\n" },
    { fill: "copy" },
    ["missing a", "missing b"],
    "# German\n\na = A\nb = B\n",
  ],
  [
    "Android, with a prefix that the follower has not declared",
    {
      "values/strings.xml":
        '<resources xmlns:tools="urn:t">\n  <string name="a">A</string>\n  <string name="b" tools:ignore="x">B</string>\n</resources>\n',
      "values-de/strings.xml": '<resources>\n  <string name="a">1</string>\n</resources>\n',
    },
    { fill: "copy" },
    ["missing b"],
    '<resources>\n  <string name="a">1</string>\n  <string name="b" tools:ignore="x" xmlns:tools="urn:t">B</string>\n</resources>\n',
  ],
  [
    "ARB, without metadata",
    {
      "en.arb": json({ "@@locale": "en", a: "A", "@a": {}, b: "B", "@b": { description: "x" } }),
      "de.arb": json({ "@@locale": "de", a: "1" }),
    },
    { deep: true, fill: "empty" },
    ["missing b"],
    json({ "@@locale": "de", a: "1", b: "" }),
  ],
  [
    "XLIFF",
    {
      "m.xlf":
        '<xliff><file><body>\n  <trans-unit id="a"><source>A</source></trans-unit>\n  <trans-unit id="b"><source>B</source><target>B</target></trans-unit>\n</body></file></xliff>',
      "m.de.xlf": '<xliff><file><body>\n  <trans-unit id="a"><source>A</source></trans-unit>\n</body></file></xliff>',
    },
    { fill: "empty" },
    ["missing b"],
    '<xliff><file><body>\n  <trans-unit id="a"><source>A</source></trans-unit>\n  <trans-unit id="b"><source>B</source><target></target></trans-unit>\n</body></file></xliff>',
  ],
  [
    "Fluent",
    { "en.ftl": "a = A\nb = B\n    .title = T\n", "de.ftl": "a = 1\n" },
    { fill: "empty" },
    ["missing b"],
    'a = 1\nb = {""}\n    .title = {""}\n',
  ],
  [
    "Apple's strings",
    { "en.strings": '"a" = "A";\n"b" = "B";\n', "de.strings": '"a" = "1";\n' },
    { fill: "empty" },
    ["missing b"],
    '"a" = "1";\n"b" = "";\n',
  ],
  [
    "tables of TOML",
    { "en.toml": 'a = "A"\n\n[t]\nb = "B"\nc = "C"\n\n[u.v]\nd = "D"\n', "de.toml": 'a = "1"\n\n[t]\nb = "2"\n' },
    { deep: true, fill: "empty" },
    ["missing u.v.d", "missing t.c"],
    'a = "1"\n\n[t]\nb = "2"\nc = ""\n\n[u.v]\nd = ""\n',
  ],
  [
    "what a PHP file returns",
    {
      "en.php": "<?php\nreturn [\n    'a' => 'A',\n    'm' => [\n        'x' => 'X',\n    ],\n];\n",
      "de.php": "<?php\nreturn [\n    'a' => '1',\n];\n",
    },
    { deep: true, fill: "empty" },
    ["missing m.x"],
    "<?php\nreturn [\n    'a' => '1',\n    'm' => [\n        'x' => '',\n    ],\n];\n",
  ],
  [
    "what a script exports",
    {
      "en.ts": "export default { a: 'A', m: { x: 'X' }, f: () => g({ y: 1 }) };\n",
      "de.ts": "export default { a: '1', m: {}, f: () => g({ z: 1 }) };\n",
    },
    { deep: true },
    ["missing m.x"],
  ],
  [
    "a table follows an enum",
    { "o.ts": OPTIONS_TS, "o.md": OPTIONS_MD },
    { ...OF_ENUM, fill: "empty" },
    ["missing quiet"],
    OPTIONS_MD.replace("| `width`", "| `quiet` | |\n$&"),
  ],
  [
    "bullets follow an enum",
    { "o.ts": OPTIONS_TS, "o.md": "## Options\n\n- `depth`: how deep\n- `width`: how wide\n" },
    { ...OF_ENUM, fill: "empty" },
    ["missing quiet"],
    "## Options\n\n- `depth`: how deep\n- `quiet`\n- `width`: how wide\n",
  ],
  [
    "an array follows a word file",
    { "w.txt": "a: x\nb\n", "a.py": 'WORDS = ["a: y", "b"]\n' },
    { list: "WORDS", like: { list: "" }, fill: "copy" },
    ["missing a: x", "extra a: y"],
    'WORDS = ["a: y", "a: x", "b"]\n',
  ],
  [
    "a CSV file with an empty row",
    { "en.json": json({ a: "", b: "" }), "t.csv": "name,use\na ,1\n,\n" },
    {},
    ["missing b"],
  ],
  [
    "a word file follows an array",
    { "a.json": '["a", "b"]', "w.txt": "a\n" },
    { fill: "empty" },
    ["missing b"],
    "a\nb\n",
  ],
  [
    "an absent source",
    { "en.json": undefined, "de.json": "{}" },
    {},
    ["rule It cannot be kept in step. Its source en.json cannot be read. There is no such file."],
  ],
  ...["", "# To do\n", "{}\n", "it:\n"].map((empty) => [
    `a new file below its own locale, from ${JSON.stringify(empty)}`,
    { "en.yml": "en:\n  a: A\n  m:\n    x: X\n", "it.yml": empty },
    { deep: true, fill: "copy" },
    ["missing a", "missing m.x"],
    `${empty.startsWith("#") ? empty : ""}it:\n  a: A\n  m:\n    x: X\n`,
  ]),
  [
    "the same in JSON",
    { "en.json": json({ en: { a: "A" } }), "de.json": "{}\n" },
    { deep: true, fill: "copy" },
    ["missing a"],
    json({ de: { a: "A" } }),
  ],
  [
    "beside a key of YAML without a value",
    { "en.json": json({ a: "A", b: "B" }), "de.yml": "a:\n" },
    { fill: "copy" },
    ["missing b"],
    "a:\nb: B\n",
  ],
  [
    "a key of YAML without a value",
    { "a.yml": "m:\n  x: |\n    X\n  y: Y\nz: Z\n", "b.yml": "m: # later\nz: 1\n" },
    { deep: true, fill: "copy" },
    ["missing m.x", "missing m.y"],
    "m: # later\n  x: |\n    X\n  y: Y\nz: 1\n",
  ],
  ...["<?php\nreturn [];\n", "<?php\nreturn [\n    'm' => [],\n];\n"].map((empty) => [
    `an empty array of PHP, in ${JSON.stringify(empty)}`,
    { "en.php": PHP_MESSAGES, "de.php": empty },
    { deep: true, fill: "copy" },
    ["missing m.x", "missing m.y"],
    PHP_MESSAGES,
  ]),
  ...Object.entries(SPELLINGS).flatMap(([path, [before, after]]) => [
    [
      `a text that is copied to ${path}`,
      { "en.json": json({ k: "v", t: AWKWARD_TEXT }), [path]: before },
      { fill: "copy" },
      ["missing t"],
      after,
    ],
    [
      `a text that is copied from ${path}`,
      { [path]: after, "de.json": json({ k: "v" }) },
      { fill: "copy" },
      ["missing t"],
      json({ k: "v", t: AWKWARD_TEXT }),
    ],
  ]),
  [
    "resources have dots for what the source nests",
    { "en.json": json({ k: "v", m: { x: "X" } }), "strings.xml": android('<string name="k">v</string>') },
    { deep: true, fill: "copy" },
    ["missing m.x"],
    android('<string name="k">v</string> <string name="m.x">X</string>'),
  ],
  [
    "a new row is as wide as those of its table",
    { "o.ts": OPTIONS_TS, "o.md": `${PADDED_TABLE}| \`width\` | How wide |\n` },
    { ...OF_ENUM, fill: "empty" },
    ["missing quiet"],
    `${PADDED_TABLE}| \`quiet\` |          |\n| \`width\` | How wide |\n`,
  ],
  [
    "a name is text in Markdown",
    { "a.json": json(["a", "*b*"]), "a.md": "- a\n" },
    { fill: "empty" },
    ["missing *b*"],
    "- a\n- \\*b\\*\n",
  ],
];

describe("lists in step", () => {
  for (const [name, files, options, problems, after] of CASES) {
    it(name, async () => {
      const file = follower(files, options);
      assert.deepEqual((await problemsOf(file)).toSorted(), problems.toSorted());
      const { text, error } = await file.run("fixAll", {});
      assert.deepEqual([text, error], [after ?? file.text, undefined]);
      const left = problems.filter((problem) => after === undefined || problem.startsWith("extra"));
      assert.deepEqual((await problemsOf(file.withText(text))).toSorted(), left.toSorted());
    });
  }

  it("never passes a source or a follower that is broken, in conflict or without the list", async () => {
    for (const broken of ['{"a": ', "<<<<<<< a\n{}\n=======\n{}\n>>>>>>> b\n", '{"m": {}}']) {
      const kindsOf = async (files) => (await follower(files, { list: "/l" }).findings()).map(({ kind }) => kind);
      assert.deepEqual(await kindsOf({ "en.json": broken, "de.json": '{"l": {}}' }), ["rule"]);
      assert.deepEqual(await kindsOf({ "en.json": '{"l": {}}', "de.json": broken }), ["syntax"]);
    }
  });

  it("takes the rules' own file for no follower", () => {
    const settings = new FolderSettings({ keepInStep: [{ files: "*.json", like: { file: "en.json" } }] });
    const counts = ["de.json", "string-lists.json"].map((path) => settings.linksOf({ path }).length);
    assert.deepEqual(counts, [1, 0]);
  });

  it("points to the item's place in the source", async () => {
    const [problem] = await follower({ "en.json": json({ a: "", b: "" }), "de.json": json({ a: "" }) }).findings();
    assert.deepEqual([problem.line, problem.message], [2, '"b" is missing. It is in en.json:3.']);
    assert.deepEqual(problem.source, { file: "en.json", line: 3, column: 3 });
  });

  it("lets the source's order win over a rule, and else sorts what it fills", async () => {
    const files = { "en.json": json({ c: "", b: "", a: "" }), "de.json": json({ a: "", c: "" }) };
    const fixed = async (options) =>
      (await follower(files, options, [{ files: "de.json", list: "" }]).run("fixAll", {})).text;
    assert.equal(await fixed({ fill: "empty", sameOrder: true }), files["en.json"]);
    assert.equal(await fixed({ fill: "empty" }), json({ a: "", b: "", c: "" }));
  });

  it("adds and removes just the items that are asked for", async () => {
    const file = follower(
      { "en.json": json({ a: "", m: { x: "", y: "" } }), "de.json": json({ e: { p: "", q: "" }, f: "" }) },
      { deep: true },
    );
    const after = async (mending) =>
      JSON.parse((await bringInStep(file.model, mending, hurriedRunner)).change.result().text);
    assert.deepEqual(await after({ add: [["m", "y"]] }), { m: { y: "" }, e: { p: "", q: "" }, f: "" });
    assert.deepEqual(await after({ remove: [["e", "p"]] }), { e: { q: "" }, f: "" });
    assert.deepEqual(await after({ remove: "all" }), {});
  });

  it("removes an extra table with its header", async () => {
    const file = follower(
      { "en.toml": '[a]\nx = ""\n', "de.toml": '[a]\nx = ""\n\n[b]\ny = ""\n\n[b.c]\nz = ""\n' },
      { deep: true },
    );
    assert.equal(
      (await bringInStep(file.model, { remove: "all" }, hurriedRunner)).change.result().text,
      '[a]\nx = ""\n',
    );
  });

  it("follows a rename, and nothing else", async () => {
    const renamed = async (files, options, from, to) => {
      const { model } = follower(files, options);
      const [link] = model.following.links;
      const before = await model.following.read(link);
      return (
        await followRename(model, link, [before, before.withText(before.text.replace(from, to))], hurriedRunner)
      )?.result().text;
    };
    const files = { "en.json": json({ m: { a: "A", b: "B" } }), "de.yml": "m:\n  b: zwei # note\n  c: drei\n" };
    assert.equal(await renamed(files, { deep: true }, '"b"', '"z"'), "m:\n  z: zwei # note\n  c: drei\n");
    assert.equal(await renamed(files, { deep: true }, '"B"', '"Z"'), undefined);
    assert.equal(await renamed(files, { deep: true }, '"a"', '"z"'), undefined);
    await assert.rejects(renamed(files, { deep: true }, '"b"', '"c"'), /has "c" already/);
    assert.equal(
      await renamed({ "o.ts": OPTIONS_TS, "o.md": OPTIONS_MD }, OF_ENUM, "depth", "level"),
      OPTIONS_MD.replace("depth", "level"),
    );
  });

  it("keeps every value of the follower, and leaves nothing missing or out of order", async () => {
    const { tree } = fc.letrec((tie) => ({
      tree: fc.record(
        {
          a: fc.string(),
          b: fc.nat(),
          'c"': fc.string(),
          m: fc.dictionary(fc.constantFrom("x", "y/z", "w"), fc.string()),
          n: fc.option(tie("tree"), { nil: undefined, maxDepth: 3 }),
        },
        { requiredKeys: [], noNullPrototype: true },
      ),
    }));
    const holds = (all, some) =>
      Object.entries(some).every(([key, value]) =>
        typeof value === "object" ? holds(all[key], value) : all[key] === value,
      );
    const reversed = (value) =>
      typeof value === "object"
        ? Object.fromEntries(
            Object.entries(value)
              .reverse()
              .map(([key, each]) => [key, reversed(each)]),
          )
        : value;
    const property = fc.asyncProperty(
      tree,
      tree,
      fc.constantFrom("empty", "copy"),
      fc.constantFrom(0, 2),
      async (source, own, fill, indent) => {
        const file = follower(
          { "en.json": json(source), "de.json": json(reversed(own), indent) },
          { deep: true, sameOrder: true, allow: "extra", fill },
        );
        const { text } = await file.run("fixAll", {});
        assert.ok(holds(JSON.parse(text), JSON.parse(file.text)));
        assert.deepEqual(await problemsOf(file.withText(text)), []);
      },
    );
    await fc.assert(property, seeded(300));
  });

  it("refuses a source outside the rules' folder, and a rule of the wrong shape", () => {
    const errorsOf = (rule) => new FolderSettings({ keepInStep: [rule] }).errors.join();
    for (const file of [
      "../en.json",
      "a/../../en.json",
      "/etc/en.json",
      "C:/en.json",
      "..\\en.json",
      "file:///en.json",
      ".",
    ])
      assert.match(errorsOf({ files: "*.json", like: { file } }), /no file inside the rules' folder/);
    assert.match(errorsOf({ files: "*.json" }), /It needs "like"/);
    assert.match(errorsOf({ files: "*.json", like: { file: "a" }, fill: true }), /"fill" must be one of empty, copy/);
  });
});

describe("proposals for lists in step", () => {
  const SETS = [
    [
      "locales/en.json locales/de.json locales/pt-BR.json locales/index.json",
      { files: ["locales/*.json", "!locales/index.json"], deep: true, like: { file: "locales/en.json" } },
    ],
    [
      "i18n/en/a.json i18n/en/b.json i18n/de/a.json i18n/de/b.json",
      { files: "i18n/*/*.json", deep: true, like: { file: "i18n/en/{name}" } },
    ],
    ["src/l/app.pot src/l/de/app.po src/l/fr/app.po", { files: "src/l/*/app.po", like: { file: "src/l/app.pot" } }],
    ["po/app.pot po/de.po po/fr.po", { files: "po/*.po", like: { file: "po/app.pot" } }],
    [
      "locale/en/LC_MESSAGES/d.po locale/de/LC_MESSAGES/d.po",
      { files: "locale/*/LC_MESSAGES/d.po", like: { file: "locale/en/LC_MESSAGES/d.po" } },
    ],
    [
      "res/values/strings.xml res/values-de/strings.xml res/values-zh-rCN/strings.xml",
      { files: "res/values-*/strings.xml", like: { file: "res/values/strings.xml" } },
    ],
    ["App.resx App.de.resx", { files: "App.*.resx", like: { file: "App.resx" } }],
    ["l10n/app_en.arb l10n/app_de.arb", { files: "l10n/app_*.arb", like: { file: "l10n/app_en.arb" } }],
    ["en.lproj/L.strings de.lproj/L.strings", { files: "*.lproj/L.strings", like: { file: "en.lproj/L.strings" } }],
    ["locales/de.json locales/fr.json"],
    ["config/en.json config/de.json src/messages/api.ts src/messages/app.ts"],
    ["test/locales/en.json test/locales/de.json"],
  ];
  for (const [paths, rule] of SETS)
    it(paths, () =>
      assert.deepEqual(
        proposeStepRules(paths.split(" ")).map((each) => each.rule),
        rule ? [rule] : [],
      ),
    );
});
