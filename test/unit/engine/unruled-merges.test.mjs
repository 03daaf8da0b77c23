import assert from "node:assert/strict";
import fc from "fast-check";
import { TextFile } from "../../../src/service/text-file.ts";
import { mergeLines } from "../../../src/merge/lines.ts";
import { mergeFiles } from "../../../src/merge/texts.ts";
import { FolderSettings } from "../../../src/rules/settings.ts";
import { seeded } from "../support/files.mjs";

function merge(path, ...texts) {
  const [base, ours, theirs] = texts.map((text) => new TextFile(text, { path }, new FolderSettings()));
  return mergeFiles({ base, ours, theirs }, mergeLines);
}

const each = (write) => (words) =>
  words
    .split(" ")
    .map((word) => (word === "|" ? "\n" : write(word)))
    .join("");
const words = each((word) => `${word}\n`);
const keys = (text) =>
  `${JSON.stringify({ deps: Object.fromEntries(text.split(" ").map((word) => [word[0], word])) }, null, 2)}\n`;
const python = each((word) => `import ${word}\n`);
const go = (text) => `package a\n\nimport (\n${each((word) => `\t"${word}"\n`)(text)})\n`;
const named = (text) => `import { ${text.replaceAll(" ", ", ")} } from "a";\nimport { z } from "b";\n`;
const members = (text) => `interface A {\n${each((word) => `  ${word}: string;\n`)(text)}}\n`;
const messages = (text) => each((word) => `\nmsgid "${word}"\nmsgstr ""\n`)(text).slice(1);
const required = (text) =>
  `module a\n\nrequire (\n${each((word) => `\tx.org/${word[0]} v1.${word[1] ?? 0}.0\n`)(text)})\n\nrequire (\n\ty.org/z v1.0.0\n)\n`;
const steps = (text) => `steps:\n${each((word) => `  - ${word}\n`)(text)}`;
const project = (tag, pathOf) => (text) =>
  `<Project>\n<ItemGroup>\n${each((word) => `  <${tag} Include="${pathOf(word[0], word[1] ?? 1)}" />\n`)(text)}</ItemGroup>\n</Project>\n`;
const assemblies = project("Reference", (name, major) => (major === "?" ? name : `${name}, Version=${major}.0.0.0`));
const packaged = project("Content", (name, major) => `..\\packages\\${name}.${major}.0.0-rc1\\a.dll`);
const compiled = project("Compile", (name) => `${name}.cs`);

describe("a merge without rules", () => {
  const RESOLVED = {
    "keys that were in order": ["a.json", keys, "a e", "a c e", "a b d e", "a b c d e"],
    "keys in no order, ours first": ["a.json", keys, "m a", "m z a", "m b a c", "m z b a c"],
    "two first keys": ["a.json", keys, "m a", "z m a", "b m a", "z b m a"],
    "edits of neighbours": ["a.json", keys, "b a", "b2 a", "b a3", "b2 a3"],
    "an addition after what the other side removed": ["a.json", keys, "m k a", "m a", "m k x a", "m x a"],
    "an addition to keys that the other side sorted": ["a.json", keys, "c b a", "c b x a", "a b c", "a b x c"],
    "one key that both added at different places": ["a.json", keys, "m k c a", "x m k c a", "m k c a x", "x m k c a"],
    "five words in order": ["a.txt", words, "a b c d z", "a b c d y z", "a b c d x z", "a b c d x y z"],
    "words nearly in order": [
      "a.txt",
      words,
      ...["", " z", " y", " z y"].map((end) => `b a c d e f g h i j k l m n o p q r s t u v${end}`),
    ],
    "Python's imports": ["a.py", python, "ast sys", "ast re sys", "ast os sys", "ast os re sys"],
    "imports in their groups": ["a.go", go, "fmt | x/b", "fmt os | x/b", "fmt | x/a x/b", "fmt os | x/a x/b"],
    "a new group of imports": ["a.go", go, "fmt", "fmt os", "fmt | x/a", "fmt os | x/a"],
    "imported names on one line": ["a.ts", named, "a d", "a c d", "a b d", "a b c d"],
    "the members of an interface": ["a.ts", members, "m a", "m a z", "m a b", "m a z b"],
    "gettext entries": ["de.po", messages, "a z", "a m z", "a k z", "a k m z"],
    "one of two blocks of requirements": ["go.mod", required, "a b", "a2 b", "a b3", "a2 b3"],
    "upgrades of neighbouring assemblies": ["a.csproj", assemblies, "m a", "m2 a", "m a3", "m2 a3"],
    "an addition to keys of which the other side kept one": ["a.json", keys, "a b c d e", "e", "a b c d x e", "x e"],
    "an addition to a few keys that the other side replaced": ["a.json", keys, "a b", "x", "a b y", "x y"],
    "requirements in no order": [
      "requirements.txt",
      words,
      "zip attrs",
      "zip attrs lxml",
      "zip attrs cffi",
      "zip attrs lxml cffi",
    ],
  };
  for (const [title, [path, write, ...versions]] of Object.entries(RESOLVED)) {
    it(`resolves ${title}`, async () => {
      const [base, ours, theirs, text] = versions.map(write);
      assert.deepEqual(await merge(path, base, ours, theirs), { text, hasConflicts: false });
    });
  }

  const LEFT = {
    "four words": ["a.txt", words, "a b c d", "a b c d x", "a b c d y"],
    "words in no order": ["a.txt", words, "e b d a c", "e b d a c x", "e b d a c y"],
    "steps, though they are in order": ["a.yml", steps, "a b c d e", "a b c d e x", "a b c d e y"],
    "a file that a tool writes": ["package-lock.json", keys, "a e", "a c e", "a b e"],
    "a last comment below which both sides put an item": [
      "a.jsonc",
      (text) => `{\n  "a": 1,\n  // off\n${text}}\n`,
      "",
      '  "b": 1,\n',
      '  "c": 1,\n',
    ],
    "a mapping that both sides brought": ["a.yml", (text) => `a: 1\n${text}`, "", "m:\n  b: 1\n", "m:\n  c: 1\n"],
    "a list that ours wrote anew": ["a.csproj", compiled, "a b c d e", "z", "x a b c d e"],
    "a list that theirs wrote anew": ["a.json", keys, "a b c d e", "a b x c d e", "y z"],
    "keys that both sides moved": ["a.json", keys, "a b c", "b a c", "a c b"],
    "a comment that one side removed and the other gave an item": [
      "a.yml",
      (text) => text,
      "a: 1\n# off\nz: 1\n",
      "a: 1\nz: 1\n",
      "a: 1\n# off\nm: 1\nz: 1\n",
    ],
  };
  for (const [title, [path, write, ...versions]] of Object.entries(LEFT)) {
    it(`leaves to the lines ${title}`, async () => {
      const texts = versions.map(write);
      const result = await merge(path, ...texts);
      assert.deepEqual(result, { ...(await mergeLines(...texts)), hasConflicts: true });
    });
  }

  it("marks only the item on which the sides disagree", async () => {
    const yaml = each((word) => `${word[0]}: ${word}\n`);
    const { text } = await merge("a.yml", ...["m k", "m z k2", "m b k3 c"].map(yaml));
    assert.equal(text, "m: m\nz: z\nb: b\n<<<<<<< ours\nk: k2\n=======\nk: k3\n>>>>>>> theirs\nc: c\n");
  });

  const RIVAL_VERSIONS = {
    "two upgrades": ["m a", "m2 a", "m3 a"],
    "an upgrade and a removal": ["m a", "m2 a", "a"],
    "two additions": ["m k a", "x2 m k a", "m k a x3"],
  };
  for (const [title, versions] of Object.entries(RIVAL_VERSIONS)) {
    it(`marks ${title} of an MSBuild item that has its version in its Include`, async () => {
      for (const write of [assemblies, packaged]) {
        const { text, hasConflicts } = await merge("a.csproj", ...versions.map(write));
        assert.ok(hasConflicts, text);
      }
    });
  }

  it("marks an assembly that both sides added, one without its version", async () => {
    const { text, hasConflicts } = await merge("a.csproj", ...["m a", "x4 a", "x? a"].map(assemblies));
    assert.ok(hasConflicts, text);
  });

  it("merges a mapping that is empty in any of its versions", async () => {
    const SUBSETS = ["", "a", "b", "c", "ab", "ac", "bc", "abc"];
    const objectOf = (names) => ({ deps: Object.fromEntries([...names].map((name) => [name, name])), end: 0 });
    const textOf = (names) => `${JSON.stringify(objectOf(names), null, 2)}\n`;
    const pairs = SUBSETS.flatMap((first) => SUBSETS.map((second) => [first, second]));
    for (const versions of pairs.flatMap((pair) => [0, 1, 2].map((at) => pair.toSpliced(at, 0, "")))) {
      const [base, ours, theirs] = versions;
      const isKept = (name) => (ours.includes(name) === base.includes(name) ? theirs : ours).includes(name);
      const { text, hasConflicts } = await merge("a.json", ...versions.map(textOf));
      assert.equal(hasConflicts, false, `${versions}\n${text}`);
      assert.deepEqual(JSON.parse(text), objectOf([..."abc"].filter(isKept)), `${versions}`);
    }
  });

  it("brings together rivals that lie apart", async () => {
    const { text } = await merge(
      "requirements.txt",
      ...["zip m attrs", "PyYAML==5 zip m attrs", "zip m attrs pyyaml==6"].map(words),
    );
    assert.equal(text, "<<<<<<< ours\nPyYAML==5\n=======\npyyaml==6\n>>>>>>> theirs\nzip\nm\nattrs\n");
  });

  it("does not mix up the records of an array", async () => {
    const records = (...all) => JSON.stringify(all, null, 1);
    const [first, second] = [
      { a: 1, b: 1 },
      { a: 2, b: 2 },
    ];
    const result = await merge(
      "a.json",
      records(first, second),
      records({ ...second, c: 1 }),
      records({ ...first, d: 1 }, second),
    );
    assert.ok(result.hasConflicts);
  });

  it("gives each key what the two sides made of it, or a conflict where they disagree", async () => {
    const [KEYS, value] = [[..."mkazbq"], fc.constantFrom(undefined, 1, 2)];
    const change = fc.oneof({ weight: 4, arbitrary: fc.constant("same") }, { weight: 1, arbitrary: value });
    const version = (member) => fc.array(member, { minLength: KEYS.length, maxLength: KEYS.length });
    const objectOf = (values) => ({
      ...Object.fromEntries(KEYS.map((key, at) => [key, values[at] && `${key}${"!".repeat(values[at])}`])),
      end: 0,
    });
    const textOf = (values) => `${JSON.stringify(objectOf(values), null, 2)}\n`;
    const property = fc.asyncProperty(version(value), version(change), version(change), async (base, ...changes) => {
      const [ours, theirs] = changes.map((own) => own.map((next, at) => (next === "same" ? base[at] : next)));
      const { text, hasConflicts } = await merge("a.json", ...[base, ours, theirs].map(textOf));
      const areRivals = base.some((old, at) => new Set([old, ours[at], theirs[at]]).size === 3);
      assert.equal(hasConflicts, areRivals, text);
      const merged = base.map((old, at) => (ours[at] === old ? theirs[at] : ours[at]));
      if (!areRivals) assert.deepEqual(JSON.parse(text), JSON.parse(textOf(merged)));
    });
    await fc.assert(property, seeded(400));
  });
});
