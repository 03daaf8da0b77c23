import assert from "node:assert/strict";
import fc from "fast-check";
import { mergeLines } from "../../../src/merge/lines.ts";
import { mergeFiles } from "../../../src/merge/texts.ts";
import { FolderSettings } from "../../../src/rules/settings.ts";
import { TextFile } from "../../../src/service/text-file.ts";
import { seeded } from "../support/files.mjs";

function merge(path, ...texts) {
  const [base, ours, theirs] = texts.map((text) => new TextFile(text, { path }, new FolderSettings()));
  return mergeFiles({ base, ours, theirs }, mergeLines);
}

/** Each case is a file, what writes it, and the base, ours, theirs and the result. Without a result it is a conflict. */
function describeMerges(title, cases) {
  describe(title, () => {
    for (const [name, [path, write, ...versions]] of Object.entries(cases)) {
      it(name, async () => {
        for (const eol of ["\n", "\r\n"]) {
          const [base, ours, theirs, after] = versions.map((version) => write(version).replaceAll("\n", eol));
          const { text, hasConflicts } = await merge(path, base, ours, theirs);
          assert.deepEqual(hasConflicts ? undefined : text, after);
        }
      });
    }
  });
}

const each =
  (write, before = "", after = "") =>
  (words) =>
    before + words.split(" ").map(write).join("") + after;
const lines = (text) => `${text.replaceAll("|", "\n")}\n`;

/** `U` is Unreleased, `1.0` a release, `Fixed` a subsection and anything else an entry. */
function changelog(words) {
  const lineOf = (word) =>
    word === "U"
      ? "\n## Unreleased\n\n"
      : /^\d/.test(word)
        ? `\n## [${word}] - 2025-01-01\n\n`
        : /^[A-Z]/.test(word)
          ? `\n### ${word}\n\n`
          : `- ${word.replaceAll("_", " ")}\n`;
  return `# Changelog\n${words.split(" ").map(lineOf).join("")}`.replace(/\n{3,}/g, "\n\n").replace(/\n+$/, "\n");
}
const log = (...versions) => ["CHANGELOG.md", changelog, ...versions];
const pallets = (text) => `Version 2.0\n-----------\n\n${lines(text)}\n\nVersion 1.0\n-----------\n\n-   First\n`;

describeMerges("a changelog", {
  "entries at one place, ours first": log("U a 1.0 z", "U b a c 1.0 z", "U d a e 1.0 z", "U b d a c e 1.0 z"),
  "the first entries": log("U 1.0 z", "U a 1.0 z", "U b 1.0 z", "U a b 1.0 z"),
  "a section and a subsection that both opened": log(
    "1.0 z",
    "U Fixed a 1.0 z",
    "U Added b Fixed c 1.0 z",
    "U Added b Fixed a c 1.0 z",
  ),
  "an entry stays above the other's new subsection": log(
    "U a 1.0 z",
    "U a Fixed b 1.0 z",
    "U a c 1.0 z",
    "U a c Fixed b 1.0 z",
  ),
  "one entry that both added": log("U a 1.0 z", "U a b c 1.0 z", "U a b d 1.0 z", "U a b c d 1.0 z"),
  "an edit beside an addition": log("U a 1.0 z", "U a b 1.0 z", "U a2 1.0 z", "U a2 b 1.0 z"),
  "a second subsection of one name": log(
    "U Fixed a Other b",
    "U Fixed a c Other b",
    "U Other e Fixed a d Other b",
    "U Other e Fixed a c d Other b",
  ),
  "a release, which git merges in silence": log(
    "U Fixed a b c 1.0 z",
    "U 1.1 Fixed a b c 1.0 z",
    "U Fixed a b c d 1.0 z",
    "U Fixed d 1.1 Fixed a b c 1.0 z",
  ),
  "their release": log("U a b c 1.0 z", "U a b c d 1.0 z", "U 1.1 a b c 1.0 z", "U d 1.1 a b c 1.0 z"),
  "a new Unreleased above their release": log("1.0 z", "1.1 a 1.0 z", "U b 1.0 z", "U b 1.1 a 1.0 z"),
  "an entry for an old release": log(
    "U a b c 1.0 x y z",
    "1.1 a b c 1.0 x y z",
    "U a b c 1.0 x y z w",
    "1.1 a b c 1.0 x y z w",
  ),
  "a release that leaves no Unreleased": log("U a b c 1.0 z", "1.1 a b c 1.0 z", "U a b c d 1.0 z"),
  "a release of what the other edited, beside an addition": log(
    "U a b c 1.0 z",
    "U 1.1 a b c 1.0 z",
    "U a b c2 d 1.0 z",
  ),
  "two releases": log("1.0 z", "1.1 a 1.0 z", "1.2 b 1.0 z"),
  "one release with other entries": log("1.0 z", "1.1 a 1.0 z", "1.1 b 1.0 z"),
  "two edits of one entry": log("U a 1.0 z", "U a2 1.0 z", "U a3 1.0 z"),
  "an edit and a removal": log("U a b 1.0 z", "U b 1.0 z", "U a3 b 1.0 z"),
  "two wordings of one entry": log("U a", "U a fix_the_crash_on_start", "U a fix_the_crash_on_start_(#12)"),
  "entries below one bullet": [
    "HISTORY.md",
    lines,
    "## Next|* Fixes:|  * a",
    "## Next|* Fixes:|  * a|  * b",
    "## Next|* Fixes:|  * a|  * c",
    "## Next|* Fixes:|  * a|  * b|  * c",
  ],
  "entries with their links": [
    "CHANGELOG.md",
    lines,
    "## Next|- a||[#1]: u",
    "## Next|- a|- b||[#2]: v|[#1]: u",
    "## Next|- a|- c||[#3]: w|[#1]: u",
    "## Next|- a|- b|- c||[#2]: v|[#3]: w|[#1]: u",
  ],
  "links stay below the entries and subsections of their version": [
    "CHANGELOG.md",
    lines,
    "## Next|### A|- a||[#1]: u||## 1.0",
    "## Next|### A|- a|- b||### B|- d||[#2]: v|[#1]: u||## 1.0",
    "## Next|### A|- a|- c||[#3]: w|[#1]: u||## 1.0",
    "## Next|### A|- a|- b|- c||### B|- d||[#2]: v|[#3]: w|[#1]: u||## 1.0",
  ],
  "a label that has lost the blank line above it": [
    "HISTORY.rst",
    lines,
    "Added:||- a|- b||Fixed:||- z",
    "Added:||- a|Fixed:||- z",
    "Added:||- a|- b|- c||Fixed:||- z",
    "Added:||- a|- c|Fixed:||- z",
  ],
  "two long entries that differ in one word": log(
    "U a",
    "U a add_one_more_page_of_help_for_people_who_read_Italian",
    "U a add_one_more_page_of_help_for_people_who_read_German",
    "U a add_one_more_page_of_help_for_people_who_read_Italian add_one_more_page_of_help_for_people_who_read_German",
  ),
  "one entry with and without a typo": log(
    "U a",
    ...["inproper", "improper"].map((word) => `U a fix_the_bug_that_gave_${word}_completions_on_chained_commands`),
  ),
  "an entry beside those that the other side filed under subsections": log("U a b", "U Added a Fixed b", "U a c b"),
  "two spellings of Unreleased": [
    "CHANGELOG.md",
    lines,
    "## 1.0",
    "## Unreleased|- a||## 1.0",
    "## [Unreleased]|- b||## 1.0",
    "## Unreleased|- a|- b||## 1.0",
  ],
  "Unreleased with and without a version": [
    "CHANGELOG.md",
    lines,
    "## 1.0",
    "## Unreleased|- a||## 1.0",
    "## 1.1 - Unreleased|- b||## 1.0",
  ],
  "an entry for a section that now says it has none": log("U a b c 1.0 z", "U none 1.1 a b c 1.0 z", "U a b c d 1.0 z"),
  "subsections that only mention a branch": log(
    "U",
    "U Dev_tools a",
    "U Main_changes_for_admins b",
    "U Dev_tools a Main_changes_for_admins b",
  ),
  "two targets of one link": [
    "CHANGELOG.md",
    lines,
    "## Next|- a||[#1]: u",
    "## Next|- a||[#2]: v|[#1]: u",
    "## Next|- a||[#2]: w|[#1]: u",
  ],
  "two paragraphs": ["CHANGELOG.md", lines, "## Next", "## Next||Some words.", "## Next||Others."],
  "entries of several lines in reStructuredText": [
    "CHANGES.rst",
    pallets,
    "Unreleased",
    "Unreleased||-   a|    more",
    "Unreleased||-   b|    more",
    "Unreleased||-   a|    more|-   b|    more",
  ],
  "a release that is told below its heading": [
    "CHANGES.rst",
    pallets,
    "Unreleased||-   a|-   b|-   c",
    "Released 2025-01-01||-   a|-   b|-   c",
    "Unreleased||-   a|-   b|-   c|-   d",
  ],
});

describe("any two sets of new entries", () => {
  it("end up under their headings, beside a release too", async () => {
    const places = fc.array(fc.nat(5), { maxLength: 3 });
    const property = fc.asyncProperty(places, places, fc.boolean(), async (own, other, releases) => {
      const base = "U Added a b Fixed c d 1.0 z".split(" ");
      const withNew = (all, name) =>
        base.flatMap((word, at) => [
          word,
          ...all.flatMap((place, serial) => (place + 1 === at ? `${name}${serial}` : [])),
        ]);
      const [ours, theirs] = [withNew(own, "o"), withNew(other, "t")];
      if (releases) ours.splice(1, 0, "1.1");
      const { text, hasConflicts } = await merge(
        "CHANGELOG.md",
        ...[base, ours, theirs].map((words) => changelog(words.join(" "))),
      );
      const headingsOf = (all, entry) =>
        ["\n## ", "\n### "].map(
          (mark) =>
            all
              .slice(0, all.indexOf(`- ${entry}\n`))
              .split(mark)
              .at(-1)
              .split("\n")[0],
        );
      assert.equal(hasConflicts, false);
      for (const side of [ours, theirs])
        for (const entry of side.filter((word) => /^[ot]\d/.test(word)))
          assert.deepEqual(headingsOf(text, entry), headingsOf(changelog(side.join(" ")), entry));
      assert.equal(text.match(/^- /gm).length, 5 + own.length + other.length);
    });
    await fc.assert(property, seeded(300));
  });
});

const steps = each((word) => `  - uses: ${word}\n`, "steps:\n");
const tuple = each((word) => `    "${word}",\n`, "ADDRESS = (\n", ")\n");
const inPlace = (path, write) => [path, write, "z1 a1", "z2 a1", "z1 a2", "z2 a2"];

describeMerges("items that were changed in place", {
  "the steps of a job": inPlace("ci.yml", steps),
  "a tuple": inPlace("a.py", tuple),
  "an array on one line": inPlace("a.json", (words) => `${JSON.stringify(words.split(" "))}\n`),
  "the rows of a table": inPlace(
    "a.md",
    each((word) => `| ${word[0]} | ${word} |\n`, "| a | b |\n| - | - |\n"),
  ),
  "the lines of a value": inPlace(
    "tox.ini",
    each((word) => `    ${word}\n`, "[tox]\nenvlist =\n"),
  ),
  "the properties of a project": inPlace(
    "pom.xml",
    each(
      (word) => `    <${word[0]}.version>${word}</${word[0]}.version>\n`,
      "<project>\n  <properties>\n",
      "  </properties>\n</project>\n",
    ),
  ),
  "properties under another condition": [
    "a.csproj",
    (words) => {
      const [when, a, b] = words.split(" ");
      return `<Project>\n  <Group Condition="${when}">\n    <A>${a}</A>\n    <B>${b}</B>\n  </Group>\n</Project>\n`;
    },
    "x 1 1",
    "y 2 1",
    "x 1 2",
  ],
  "the lines of a list file": inPlace(
    "a.txt",
    each((word) => `${word}\n`),
  ),
  "an addition beside an edit": ["ci.yml", steps, "z1 a1", "z2 a1", "z1 b1 a1"],
  "a swap beside an edit": ["a.py", tuple, "z y a", "y z a", "z y a2"],
  "a shift beside an edit": ["a.py", tuple, "z y a", "y x a", "z y a2"],
  "one item": ["a.py", tuple, "z a", "y a", "x a"],
  "two items that become equal": ["a.py", tuple, "z a", "m a", "z m"],
  numbers: ["a.json", each((word) => `${word},\n`, "[\n", "0\n]\n"), "1 2", "3 2", "1 4"],
  prose: ["a.txt", each((word) => `This is line ${word} of a paragraph that goes on\n`), "z1 a1", "z2 a1", "z1 a2"],
  statements: ["a.py", each((word) => `    run("${word}")\n`, "def f():\n"), "z1 a1", "z2 a1", "z1 a2"],
});

const patterns = each((word) => `${word}\n`);
const modules = each((word) => `mod ${word};\n`);
const reexports = each((word) => `export { ${word[0]} } from "./${word}";\n`);

/** Two neighbours, of which each side changes one. `write` is given a name and a value. */
const bumps = (path, write, before, after) => [
  path,
  each((word) => `${write(...word.split("="))}\n`, before, after),
  ...["Z=1 A=1", "Z=2 A=1", "Z=1 A=3", "Z=2 A=3"],
];

describeMerges("neighbouring declarations", {
  "constants of Go": bumps("a.go", (name, value) => `\t${name} = ${value}`, "package a\nconst (\n", ")\n"),
  "variables of Make": bumps("Makefile", (name, value) => `${name} := ${value}`),
  "arguments of a Dockerfile": bumps("Dockerfile", (name, value) => `ARG ${name}=${value}`, "FROM a\n"),
  "arms of a match": bumps("a.rs", (name, value) => `  "${name}" => ${value},`, "fn f() { match k {\n", "} }\n"),
  "below other changes": [
    "a.py",
    lines,
    "f()|Z = 1|A = 1",
    "g()|f()|Z = 2|A = 1",
    "f()|Z = 1|A = 3",
    "g()|f()|Z = 2|A = 3",
  ],
  "not where one uses the other": ["a.py", lines, "Z = 1|A = 1", "Z = 2|A = 1", "Z = 1|A = Z"],
  "not where names change": ["a.py", lines, "Z = 1|A = 2", "C = 1|A = 2", "Z = 1|C = 2"],
  "not under another owner": [
    "a.py",
    lines,
    "class K:|  pass|  Z = 1|  A = 1",
    "class L:|  pass|  Z = 2|  A = 1",
    "class K:|  pass|  Z = 1|  A = 3",
  ],
  "not calls": ["a.js", lines, "f(1)|g(1)", "f(2)|g(1)", "f(1)|g(2)"],
});

const PASSAGE = "fn new() {|  a();|  b();|  c();|  d();|}|";
const OLD_FUNCTIONS = "fn f() {}|fn g() {}|fn h() {}|";

describeMerges("a conflict in the imports stays", {
  "where both sides added one passage at different places": [
    "a.rs",
    lines,
    `use a;||fn e() {}|${OLD_FUNCTIONS}fn z() {}`,
    `use a;|use b;||fn e() {}|${PASSAGE}${OLD_FUNCTIONS}fn z() {}`,
    `use a;|use c;||fn e() {}|${OLD_FUNCTIONS}${PASSAGE}fn z() {}`,
  ],
});

describeMerges("additions to", {
  "blocks that mostly stand apart": [
    "a.yml",
    each((word) => `\n${word}:\n  on: true\n`, "one: 1\ntwo: 2\n"),
    ...["z a", "z m a", "z n a", "z m n a"],
  ],
  "an ignore file": [".gitignore", patterns, "z a", "z a m", "z a b", "z a m b"],
  "an ignore file with a negation": [".gitignore", patterns, "z a", "z a *.x", "z a !k.x"],
  "code owners": ["CODEOWNERS", each((word) => `${word} @${word}\n`), "z a", "z a m", "z a b"],
  "Rust's modules": ["lib.rs", modules, "a z", "a n z", "a m z", "a m n z"],
  "re-exports": ["index.ts", reexports, "z a", "z a m", "z a b", "z a m b"],
  "re-exports of one name": ["index.ts", reexports, "z a", "z a m1", "z a m2"],
  Fluent: ["de.ftl", each((word) => `${word[0]} = ${word}\n    .title = T\n`), "z", "z m", "z b", "z m b"],
  "Fluent, of one id": ["de.ftl", each((word) => `${word[0]} = ${word}\n`), "z", "z m1", "z m2"],
  XLIFF: [
    "de.xlf",
    each(
      (word) => `  <unit id="${word[0]}">\n    <source>${word}</source>\n  </unit>\n`,
      "<xliff>\n<file>\n",
      "</file>\n</xliff>\n",
    ),
    "z",
    "z m",
    "z b",
    "z m b",
  ],
});

/** A time for the header, and then each message with the line that refers to it. */
function catalogue(words) {
  const [time, ...messages] = words.split(" ");
  const entryOf = ([id, line, text = ""]) => `\n#: app.py:${line}\nmsgid "${id}"\nmsgstr "${text}"\n`;
  return `msgid ""\nmsgstr ""\n"POT-Creation-Date: 2025-01-01 ${time}\\n"\n${messages.map(entryOf).join("")}`;
}

describeMerges("what gettext's tools write", {
  "the later date, whatever its zone": [
    "de.po",
    catalogue,
    "09:00+0000 a1",
    "12:00+0300 a1",
    "10:00+0000 a1",
    "10:00+0000 a1",
  ],
  "our references, and their translation": [
    "de.po",
    catalogue,
    "09:00 a1 b2",
    "09:00 a3 b4",
    "09:00 a5x b6 c7",
    "09:00 a3x b4 c7",
  ],
  "a message that both added": ["de.po", catalogue, "09:00 a1", "09:00 a1 b2", "09:00 a1 b3", "09:00 a1 b2"],
  "a removal, though the reference moved": ["de.po", catalogue, "09:00 a1 b2", "09:00 a1", "09:00 a1 b3", "09:00 a1"],
  "two translations": ["de.po", catalogue, "09:00 a1", "10:00 a2x", "11:00 a3y"],
});
