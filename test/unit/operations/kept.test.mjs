import assert from "node:assert/strict";
import fc from "fast-check";
import { finish } from "../../../src/core/work.ts";
import { KeptFile } from "../../../src/rules/kept-file.ts";
import { detectOrder } from "../../../src/operations/kept/detect-order.ts";
import { misplaced } from "../../../src/operations/kept/keeper.ts";
import { fileOf, fixed, problemsOf, seeded, written } from "../support/files.mjs";

const linesOf = (items) => fileOf("a.txt", items.map((item) => `${item}\n`).join(""));
const word = fc.constantFrom("a", "A", "b", "p2", "p10", "z");

describe("kept-sorted lists", () => {
  it("blames the fewest items", async () => {
    const file = linesOf(["z", "a", "b", "c"]);
    assert.deepEqual(
      (await problemsOf(file, [{ spec: {} }])).map(({ message }) => message),
      ['"z" is out of order.'],
    );
    const longestRun = (order) =>
      Math.max(
        0,
        ...order.reduce(
          (runs, item, at) => [
            ...runs,
            1 + Math.max(0, ...runs.filter((_, before) => order[before] < item && before < at)),
          ],
          [],
        ),
      );
    const property = fc.property(fc.shuffledSubarray([0, 1, 2, 3, 4, 5, 6, 7]), (order) => {
      const blamed = misplaced(order);
      const rest = order.filter((item) => !blamed.includes(item));
      assert.deepEqual([rest, rest.length], [rest.toSorted(), longestRun(order)]);
    });
    fc.assert(property, seeded(300));
  });

  it("links a duplicate to its first copy, and stops at 100 problems", async () => {
    const problems = await problemsOf(linesOf(Array(300).fill("a")), [{ spec: { unique: true } }]);
    assert.equal(problems.length, 100);
    assert.deepEqual([problems[0].kind, problems[0].start, problems[0].original.start], ["duplicate", 2, 0]);
  });

  it("adds and edits as sorting afterwards would, and finds in any state", async () => {
    const spec = fc.record({
      order: fc.constantFrom("ordinal", "natural", "length"),
      descending: fc.boolean(),
      unique: fc.boolean(),
    });
    const property = fc.asyncProperty(
      fc.array(word),
      fc.array(word, { minLength: 1, maxLength: 20 }),
      spec,
      async (items, fresh, rule) => {
        const rules = [{ spec: rule }];
        const keeperOf = async (file) => (await new KeptFile(file, rules).kept()).keepers[0];
        assert.equal((await keeperOf(linesOf(items))).find(fresh[0]), items.indexOf(fresh[0]));
        const file = fileOf("a.txt", await fixed(linesOf(items), rules));
        const keeper = await keeperOf(file);
        const values = keeper.list.values.toArray();
        const check = async (outcome, expected, indexed) => {
          const { text } = await written(file, keeper.list, outcome);
          assert.equal(text, await fixed(linesOf(expected), rules));
          assert.equal(text.split("\n")[outcome.index], indexed);
        };
        const firstAdded = fresh.find((item) => !rule.unique || !values.includes(item)) ?? fresh[0];
        await check(finish(keeper.add(fresh, 1)), [...values, ...fresh], firstAdded);
        if (values.length > 0)
          await check(
            keeper.edit(fresh.length % values.length, fresh[0]),
            values.with(fresh.length % values.length, fresh[0]),
            fresh[0],
          );
      },
    );
    await fc.assert(property, seeded(300));
  });

  it("proposes the order that a list follows", async () => {
    const orderOf = async (items) => finish(detectOrder(await linesOf(items).lines(), "en"));
    assert.deepEqual(await orderOf(["a", "B", "c"]), { order: "ignoreCase" });
    assert.deepEqual(await orderOf(["p1", "p2", "p10"]), { order: "natural" });
    assert.deepEqual(await orderOf(["c", "b", "a"]), { order: "ordinal", descending: true });
    assert.deepEqual(await orderOf(["pear", "fig", "yam"]), { order: "ordinal" });
    assert.deepEqual(await orderOf(["MAX", "ZERO", "Tool", "apply"]), { order: "isort" });
    assert.deepEqual(await orderOf(["900", "2K", "10K", "1M"]), { order: "size" });
    assert.deepEqual(await orderOf(["1.2rc1", "1.2", "1.10"]), { order: "version" });
    assert.deepEqual(await orderOf(["foo==1", "foo-bar", "Foo_Baz"]), { order: "package" });
    assert.deepEqual(await orderOf(["b", "a"]), { order: "ordinal" });
  });
});
