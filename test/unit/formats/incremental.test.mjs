import assert from "node:assert/strict";
import fc from "fast-check";
import { releaseFile } from "../../../src/formats/release.ts";
import { checkCase } from "../../support/cases.js";
import { fileOf, seeded } from "../support/files.mjs";
import { frontEndFor } from "../support/requests.mjs";

const long = "x".repeat(10_000);
const thrice = (write) => [1, 2, 3].map(write).join("");

/** A comment makes each text long enough to be read by parts. */
const FILES = {
  "a.json": [
    `/* ${long} */\n`,
    `{\n${thrice((n) => `  "k${n}": {\n    "a": ["b", "a"], // c\n    "o": [{ "x": 1 }, [2]]\n  },\n`)}  "z": 0\n}\n`,
  ],
  "a.yaml": [
    `# ${long}\n`,
    `top:\n${thrice((n) => `  k${n}:\n    a:\n    - b # c\n    - a\n    # d\n    t: |\n      text\n\n    s:\n      - n: [b, a]\n        m:\n          - x\n      - n: { p: "q" }\n      - w\n`)}end: &e 1\nuse: *e\n`,
  ],
  "a.toml": [
    `# ${long}\n`,
    thrice((n) => `[[t]]\na = ["b", "a"] # c\nb.c = [\n  { x = [${n}] }, # d\n  """\ntext""",\n]\n`),
  ],
  "a.md": [
    `${long}\n\n`,
    thrice(
      (n) => `# H${n % 2}\n\n- b\n  - x\n- a\n\n| h |\n| - |\n| r |\n\n\`\`\`json\n# no\n["b"]\n\`\`\`\n<!-- c -->\n`,
    ),
  ],
  "a.py": ["", thrice((n) => `a${n} = ["b", "a"]  # c\nclass K:\n    d = {\n        "x": (1, 2),\n    }\n`)],
  "a.ts": ["", thrice((n) => `const a${n} = ["b", \`a\`]; // c\nenum E { A = 1, B = 2 }\nf({ x: [1, 2] });\n`)],
};
const PIECES = [
  "",
  "",
  "x",
  "1",
  "\n",
  " ",
  "  ",
  "- ",
  "k: ",
  "\n    n: 1",
  "\n      - v",
  "\n  k: v",
  '"s", ',
  ..."[]{},:\"'#|&*`=-",
  "[1], ",
  "// ",
  "/*",
  "\n# ",
  "\n---\n",
  "\n```\n",
  "<!--",
  "<?",
  "&e ",
];

async function modelOf(file) {
  const { lists, errors, opaqueSpans } = await file.outline();
  const described = lists.map(({ info: { start, end, kind, name, isShown, cursorSpan, fault }, layout }) => {
    const { cells, values, open, close, syntax, orderFault } = layout;
    const contents = values.toArray().map((value, at) => [value, cells.at(at)]);
    return {
      start,
      end,
      kind,
      name,
      isShown,
      cursorSpan,
      fault,
      open,
      close,
      shape: syntax.shape,
      orderFault,
      contents,
    };
  });
  return { lists: described, errors, opaqueSpans };
}

describe("a file of very many lists", () => {
  const documents = Array.from({ length: 400 }, (_, at) => `k${at % 200}:\n  - b\n  - a${at}\n`);

  it("has the names and the choice of list that a short one has", async () => {
    const before = documents.join("---\n");
    const after = before.replace("  - b\n  - a207\n", "  - a207\n  - b\n");
    const request = { file: "many.yaml", command: "stringLists.sort", after };
    for (const sample of [
      { ...request, before, args: { list: "/k7#2" } },
      { ...request, before: before.replace("a207", "‸$&") },
    ])
      await checkCase(sample, frontEndFor(sample));
  });
});

describe("a file that was read before", () => {
  for (const [name, [padding, body]] of Object.entries(FILES)) {
    it(`reads after random edits as it does afresh: ${name}`, async () => {
      const edit = fc.tuple(fc.noBias(fc.nat(10_000)), fc.constantFrom(0, 0, 0, 1, 2, 9), fc.constantFrom(...PIECES));
      const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 4 }), async (edits) => {
        let text = padding + body;
        await fileOf(name, text).outline();
        for (const [place, removed, piece] of edits) {
          const at = padding.length + (place % (text.length - padding.length + 1));
          text = text.slice(0, at) + piece + text.slice(at + removed);
          releaseFile(`fresh/${name}`);
          assert.deepEqual(await modelOf(fileOf(name, text)), await modelOf(fileOf(`fresh/${name}`, text)));
        }
      });
      await fc.assert(property, seeded(150));
    });
  }
});
