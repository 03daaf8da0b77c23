import assert from "node:assert/strict";
import { fileOf, fixed, problemsOf } from "../support/files.mjs";

const block = (options, lines, marker = "//") =>
  `${marker} keep-sorted start ${options}\n${lines.replaceAll("|", "\n")}\n${marker} keep-sorted end\n`;

/** Options, lines before and lines after, with `|` for a line break. */
const FIXES = [
  ["", "b|B|a|a", "B|a|b"],
  ["", "b||a||", "|a|b||"],
  ["", "b|// about a|a|// last", "// about a|a|b|// last"],
  ["", "a|// other|a| a", "a|// other|a| a"],
  ["", "b,|c, // C|a // A", "a, // A|b,|c // C"],
  ["", '"b//x",|"a"', '"a",|"b//x"'],
  ["skip_lines=1", "z|b|a", "z|a|b"],
  ["skip_lines=1,-1", "z|c|b|a", "z|b|c|a"],
  ["group=yes", "b| z||  y|a", "a|b| z||  y"],
  ["group=no", "b| z|a", "a|b| z"],
  ["group=no", "a| c|b", "a|b| c"],
  ["group_prefixes=and,or", "b|and x|a|or y", "a|or y|b|and x"],
  ["block=yes", 'b(|"\\")",|) // (|a', 'a|b(|"\\")",|) // ('],
  ["block=yes", 'b = """|z|"""|a', 'a|b = """|z|"""'],
  ["group_start_regex=^rule", "rule b|x|// inside|y|// A|rule a|z", "// A|rule a|z|rule b|x|// inside|y"],
  ["group_start_regex=^rule newline_separated=yes", "rule b|x|||rule a", "rule a||rule b|x"],
  ["group_end_regex=;$", "b|x;|a|y;", "a|y;|b|x;"],
  ["sticky_comments=no", "b|// z|a", "// z|a|b"],
  ["sticky_prefixes=@", "b|@z|a", "@z|a|b"],
  ["order=desc", "a|c|b", "c|b|a"],
  ["case=no", "b|a|B", "a|B|b"],
  ["numeric=yes", "a10|a9|10|9|a", "9|10|a|a9|a10"],
  ["prefix_order=z,,a", "a1|m|z1", "z1|m|a1"],
  ["prefix_order=ab,a", "c|a1|ab1", "ab1|a1|c"],
  ["case=no prefix_order=Z", "a|z", "z|a"],
  ['ignore_prefixes=["let", "let mut"]', "let b|let mut a|c", "let mut a|let b|c"],
  ["by_regex=\\d+ numeric=yes", "none|a10|b9", "b9|a10|none"],
  ["by_regex=['(\\w)-(\\w)': '${2}$1']", "a-z|b-y", "b-y|a-z"],
  ["by_regex=['x.(\\w)']", "a x|  z|b x|  y", "b x|  y|a x|  z"],
  ["by_regex=^(a+)+$", `${"a".repeat(80)}!|aa`, `aa|${"a".repeat(80)}!`],
  ["newline_separated=2", "b||a", "a|||b"],
  ["newline_separated=yes", "b,||a", "a,||b"],
  ["remove_duplicates=no", "b|a|b", "a|b|b"],
  ["allow_yaml_lists=no prefix_order=[z", "A|[z", "[z|A"],
  ["numeric=true -->", "10|9", "9|10"],
];

const WARNINGS = [
  ["colour=red", /no such option/],
  ["case=maybe", /yes or no/],
  ["order=up", /asc or desc/],
  ["skip_lines=1,2", /one positive/],
  ["skip_lines=9", /more lines/],
  ["newline_separated=-1", /number/],
  ["by_regex=(", /not valid/],
  ["prefix_order=[a", /YAML/],
  ["group=no group_prefixes=a", /group=no/],
  ["group_start_regex=. group_end_regex=b", /beside group_start_regex/],
  ["by_regex=. ignore_prefixes=b", /beside by_regex/],
];

describe("keep-sorted markers", () => {
  for (const [options, before, after] of FIXES) {
    it(`${options || "defaults"}: ${before.slice(0, 30)}`, async () => {
      const expected = block(options, after);
      assert.equal(await fixed(fileOf("a.txt", block(options, before))), expected);
      assert.equal(await fixed(fileOf("a.txt", expected)), expected);
      assert.deepEqual(await problemsOf(fileOf("a.txt", expected)), []);
    });
  }

  for (const [options, message] of WARNINGS) {
    it(`warns about ${options}`, async () => {
      const problems = await problemsOf(fileOf("a.txt", block(options, "a|b")));
      assert.deepEqual(
        problems.map(({ kind }) => kind),
        ["option"],
      );
      assert.match(problems[0].message, message);
    });
  }

  it("takes the comment marker from the start line", async () => {
    assert.equal(await fixed(fileOf("a.txt", block("", "b|-- A|a|# c", "--"))), block("", "# c|-- A|a|b", "--"));
  });

  it("sorts inner blocks first, with their own options", async () => {
    const inner = (lines) => block("order=desc", lines, "  //").trimEnd();
    assert.equal(
      await fixed(fileOf("a.txt", block("", `z|${inner("  a|  b")}|y`))),
      block("", `y|z|${inner("  b|  a")}`),
    );
  });

  it("reports each unmatched marker", async () => {
    const problems = await problemsOf(fileOf("a.txt", "keep-sorted end\nkeep-sorted start\nb\na\n"));
    assert.deepEqual(
      problems.map(({ kind, start }) => [kind, start]),
      [
        ["marker", 0],
        ["marker", 16],
      ],
    );
  });
});
