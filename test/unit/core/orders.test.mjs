import assert from "node:assert/strict";
import fc from "fast-check";
import semver from "semver";
import { KeyBuffer } from "../../../src/core/key-buffer.ts";
import { comparator, createOrdering, ORDERS, sortStrings } from "../../../src/core/ordering.ts";
import { countGraphemes, foldCase } from "../../../src/core/unicode.ts";
import { finish } from "../../../src/core/work.ts";
import { byCodePoints, seeded } from "../support/files.mjs";

const IN_ORDER = {
  version: [
    "1.2.dev1",
    "1.2a1",
    "1.2-beta",
    "1.2b2",
    "1.2rc1",
    "1.2",
    "v1.2.0",
    "1.2.post1",
    "1.2.3.4",
    "x86 1.10",
    "2",
    "none",
  ],
  size: ["-1K", "-5", "0", ".5", "900", "1.5K", "2K", "10k", "1.5MiB", "2 MB", "1G", "none"],
  package: ["@a/b", "foo==1", "foo[x]", "foo-bar", "Foo_Baz", "foo.qux", "fooa", "(x)"],
  isort: ["API", "MAX_2", "MAX_10", "A", "HTTPError", "Headers", "Tool02", "Tool2", "Tool10", "__version__", "run"],
  ordinal: ["", "\0", "A", "a", "a\0", "é", "\ud800", "～", "😀"],
  ignoreCase: ["API", "api", "bee", "STRASSE", "Straße", "strasst", "e\u0301", "É", "ΟΔΟΣ", "οδος"],
  natural: ["-1", "1", "a", "p01", "p1", "p1a", "P2", "p10", `p${"9".repeat(300)}`, `p1${"0".repeat(300)}`, "pa"],
  length: ["", "z", "👩‍👩‍👧", "e\u0301e\u0301", "🇸🇪🇸🇪", "abc", "x".repeat(300)],
  locale: ["a", "A", "ä", "b", "Z"],
  numeric: [
    "-1e3",
    "x = -2.5",
    "-0",
    "0",
    "1e-9",
    ".5",
    "file-2",
    "0x10",
    "17",
    "9007199254740992 z",
    "z 9007199254740993",
    "1e400",
    "none",
  ],
  date: [
    "31.12.1999",
    "Jan 5, 2020",
    "2020-01-05T08:00+02:00",
    "due 2020/01/05 07:00",
    "5 January 2020 1:30 pm",
    "13/01/20",
    "2020-02",
    "1.2.3",
    "2021-02-30",
  ],
  convention: ["B", "a", "a10", "a2"],
  semver: [
    "0.9.0",
    "1.0.0-2",
    "1.0.0-11",
    "1.0.0-alpha",
    "1.0.0-alpha.1",
    "1.0.0",
    "1.0.0+b",
    "v1.2.0",
    "1.10.0",
    "1.0",
    "x",
  ],
  ip: [
    "9.0.0.1",
    "10.0.0.0/8",
    "10.0.0.0/24",
    "010.0.0.2",
    "10.0.0.10",
    "::",
    "::1",
    "2001:db8::/32",
    "1",
    "1.2.3.4/33",
    "256.0.0.1",
  ],
};

const awkward = fc.string({ unit: fc.constantFrom(..."aAbß019.-e: \0é😀～\ud800\udc00"), maxLength: 9 });

describe("orders", () => {
  for (const order of ORDERS) {
    it(`${order} has the documented order`, () => {
      assert.deepEqual(sortStrings(IN_ORDER[order].toReversed(), comparator(order)), IN_ORDER[order]);
    });

    it(`${order} is total, and sorts by keys as it compares`, () => {
      const property = fc.property(
        fc.array(awkward, { maxLength: 200, size: "max" }),
        fc.boolean(),
        (items, descending) => {
          const compare = comparator(order, { descending });
          assert.deepEqual(sortStrings(items, compare), items.toReversed().sort(compare));
        },
      );
      fc.assert(property, seeded(60));
    });
  }

  it("puts what does not parse last in both directions", () => {
    assert.deepEqual(sortStrings(["x", "1.0.0", "2.0.0"], comparator("semver", { descending: true })), [
      "2.0.0",
      "1.0.0",
      "x",
    ]);
  });

  it("sorts many items with long shared prefixes by code point", () => {
    const items = fc.sample(awkward, seeded(6000)).map((tail, at) => "shared/".repeat(at % 4) + tail);
    assert.deepEqual(sortStrings(items, comparator("ordinal")), items.toSorted(byCodePoints));
    assert.deepEqual(sortStrings(items, comparator("locale")), items.toSorted(comparator("locale")));
  });

  it("keeps equal items in their order in a long list of few values", () => {
    const few = fc.sample(awkward, seeded(1)).concat(IN_ORDER.ignoreCase, IN_ORDER.natural, IN_ORDER.ordinal);
    const items = fc.sample(fc.constantFrom(...few), { ...seeded(1), numRuns: 20_000 });
    for (const order of ORDERS) {
      const { compare, sortIndexes } = createOrdering(order, { descending: true });
      const expected = [...items.keys()].sort((a, b) => compare(items[a], items[b]));
      assert.deepEqual([...finish(sortIndexes(items))], expected, order);
    }
  });

  it("agrees with the semver library", () => {
    const part = fc.constantFrom("0", "2", "10", "a", "a-", "B");
    const version = fc
      .tuple(fc.nat(11), fc.array(part, { maxLength: 3 }))
      .map(([minor, pre]) => `1.${minor}.0${pre.length ? "-" : ""}${pre.join(".")}`);
    fc.assert(
      fc.property(version, version, (a, b) => Math.sign(comparator("semver")(a, b)) === semver.compare(a, b)),
      seeded(500),
    );
  });

  it("agrees with floating point numbers", () => {
    const number = fc.double({ noNaN: true, noDefaultInfinity: true });
    fc.assert(
      fc.property(
        number,
        number,
        (a, b) => Math.sign(comparator("numeric")(`${a}`, `${b}`)) === (a < b ? -1 : Number(a > b)),
      ),
      seeded(500),
    );
  });

  it("rejects an unknown order or locale", () => {
    assert.throws(() => comparator("up"), /Unknown order "up"/);
    assert.throws(() => comparator("locale", { locale: "not a tag" }), /Unknown locale/);
  });
});

describe("unicode", () => {
  it("counts graphemes as Intl.Segmenter does, across its windows", () => {
    const text = fc.string({
      unit: fc.constantFrom("a", "\u0301", "\u200d", "👩", "🇸", "\u1100", "가", "\r", "\n", "ำ"),
      maxLength: 700,
      size: "max",
    });
    fc.assert(
      fc.property(text, (each) => countGraphemes(each) === [...new Intl.Segmenter("en").segment(each)].length),
      seeded(100),
    );
  });

  it("gives every character the sort key of its folded form, in any company", () => {
    const keyOf = (write) => {
      const keys = new KeyBuffer(0);
      write(keys);
      return keys.bytes.subarray(0, keys.length).join();
    };
    for (let point = 0; point < 0x11000; point++) {
      const character = String.fromCodePoint(point);
      // Decomposed, each character meets the neighbour that it composes with.
      for (const text of [`A${character}`, `${character}${character}Σ`, character.normalize("NFD")]) {
        const key = keyOf((keys) => keys.foldedText(text, false));
        assert.equal(
          key,
          keyOf((keys) => keys.text(foldCase(text))),
          text,
        );
      }
    }
  }).timeout(60_000);

  it("folds case without a locale", () => {
    assert.deepEqual(["ẞ", "ς", "ı", "I", "E\u0301"].map(foldCase), ["ss", "σ", "ı", "i", "é"]);
  });
});
