import assert from "node:assert/strict";
import fc from "fast-check";
import { ArrayString } from "../../../src/core/array-string.ts";
import { SortedArrayString } from "../../../src/core/sorted-array-string.ts";
import { NOT_FOUND } from "../../../src/core/string-store.ts";
import { byCodePoints, seeded } from "../support/files.mjs";

const word = fc.string({ unit: fc.constantFrom("a", "A", "b", "é", "É", "😀", "～"), maxLength: 2 });
const number = fc.oneof(fc.integer({ min: -1, max: 9 }), fc.constantFrom(0.5, NaN));
const step = fc.record({
  pick: fc.nat(),
  item: word,
  index: number,
  count: number,
  flags: fc.tuple(fc.boolean(), fc.boolean()),
});
const isUpTo = (value, most) => Number.isInteger(value) && value >= 0 && value <= most;

function modelIndex(model, item, caseSensitive, fromEnd) {
  const matches = (other) => (caseSensitive ? other === item : other.toLowerCase() === item.toLowerCase());
  return fromEnd ? model.findLastIndex(matches) : model.findIndex(matches);
}

/** Runs `act` where `isValid`, comparing with what `expect` returns; elsewhere it must throw. */
function either(isValid, act, expect) {
  if (isValid) assert.equal(act(), expect());
  else assert.throws(act, RangeError);
}

const SHARED_STEPS = [
  (array, model, { index, count }) =>
    either(
      isUpTo(index, model.length - 1) && isUpTo(count, model.length - index),
      () => array.removeAt(index, count),
      () => void model.splice(index, count),
    ),
  (array, model, { item }) =>
    either(
      model.includes(item),
      () => array.remove(item),
      () => void model.splice(model.indexOf(item), 1),
    ),
  (array, model, { index }) =>
    either(
      index in model,
      () => array.item(index),
      () => model[index],
    ),
  (array, model, { index }) => assert.equal(array.tryGet(index), model[index]),
  (array, model, { index }) =>
    assert.equal(array.tryRemoveAt(index), index in model && model.splice(index, 1).length === 1),
  (array, model) =>
    either(
      model.length > 0,
      () => array.pop(),
      () => model.pop(),
    ),
  (array, model) =>
    either(
      model.length > 0,
      () => array.first() + array.last(),
      () => model[0] + model.at(-1),
    ),
  (array, _, { count }) =>
    either(
      isUpTo(count, 9),
      () => array.alloc(count),
      () => undefined,
    ),
  (array) => array.shrink(),
  (array, model, { pick }) => assert.deepEqual(array.toArray(1, pick % 7), model.slice(1, pick % 7)),
];

function checkAgainstModel(create, arrange, steps) {
  const property = fc.property(fc.array(word, { maxLength: 8 }), fc.array(step, { maxLength: 40 }), (items, calls) => {
    const array = create(items);
    const model = arrange(items.slice());
    for (const call of calls) {
      steps[call.pick % steps.length](array, model, call);
      assert.deepEqual([...array], model);
      assert.deepEqual([...array.reversed()], model.toReversed());
      assert.deepEqual(
        [array.getCount(), array.count(), array.isEmpty()],
        [model.length, model.length, model.length === 0],
      );
      assert.ok(array.capacity() >= model.length);
    }
  });
  fc.assert(property, seeded(400));
}

const copiesOf = (item, count) => Array(count).fill(item);

describe("ArrayString", () => {
  const MAKERS = {
    "": (items) => new ArrayString(items),
    ", when its items are made on demand": (items) =>
      ArrayString.of({ length: items.length, at: (at) => items[at] }).clone(),
  };
  for (const [title, create] of Object.entries(MAKERS))
    it(`behaves as a plain array under random calls${title}`, () => {
      checkAgainstModel(create, (items) => items, [
        ...SHARED_STEPS,
        (array, model, { item, count }) =>
          either(
            isUpTo(count, 9),
            () => array.add(item, count),
            () => model.push(...copiesOf(item, count)) - count,
          ),
        (array, model, { item, index, count }) =>
          either(
            isUpTo(index, model.length) && isUpTo(count, 9),
            () => array.insert(item, index, count),
            () => void model.splice(index, 0, ...copiesOf(item, count)),
          ),
        (array, model, { item, flags }) => assert.equal(array.index(item, ...flags), modelIndex(model, item, ...flags)),
        (array, model, { item, index }) =>
          either(
            index in model,
            () => array.setItem(index, item),
            () => void (model[index] = item),
          ),
        (array, model, { item, index }) =>
          assert.equal(array.trySet(index, item), index in model && (model[index] = item) === item),
        (array, model, { flags: [reverse] }) => (
          array.sort(reverse),
          model.sort((a, b) => byCodePoints(a, b) * (reverse ? -1 : 1))
        ),
        (array, model) => [array, model].forEach((each) => each.sort((a, b) => a.length - b.length)),
        (array, model, { flags }) => {
          const kept = model.filter((item, index) => modelIndex(model, item, ...flags) === index);
          assert.equal(array.dedupe(...flags), model.splice(0, Infinity, ...kept).length - kept.length);
        },
        (array, model, { item, count }) =>
          either(
            isUpTo(count, 9),
            () => array.resize(count, item),
            () => void model.splice(0, Infinity, ...[...model, ...copiesOf(item, count)].slice(0, count)),
          ),
      ]);
    });

  it("doubles its store, keeps it on empty and frees it on clear", () => {
    const array = new ArrayString();
    const capacities = new Set(Array.from({ length: 100 }, () => (array.add("x"), array.capacity())));
    assert.deepEqual([...capacities], [16, 32, 64, 128]);
    array.empty();
    assert.deepEqual([array.count(), array.capacity()], [0, 128]);
    array.clear();
    assert.equal(array.capacity(), 0);
  });

  it("makes independent copies, and survives assigning itself", () => {
    const array = new ArrayString(new Set(["a", "b"]));
    const copies = [array.clone(), new ArrayString().assign(array), new ArrayString(array)];
    assert.ok(copies.every((copy) => copy.equals(array)));
    array.assign(array).setItem(0, "A");
    assert.deepEqual(array.toArray(), ["A", "b"]);
    assert.ok(copies.every((copy) => !copy.equals(array) && copy.item(0) === "a"));
  });

  it("swaps with its own class only", () => {
    const [a, b] = [new ArrayString(["a"]), new ArrayString(["b", "c"])];
    a.swap(b);
    assert.deepEqual([a.toArray(), b.toArray()], [["b", "c"], ["a"]]);
    assert.throws(() => a.swap(new SortedArrayString()), TypeError);
  });

  it("names the bad value and the limit, and changes nothing", () => {
    const array = new ArrayString(["b", "a"]);
    assert.throws(() => array.item(7), /index 7 .* 0 to 1/);
    assert.throws(() => array.add("x", 1e12), RangeError);
    assert.throws(() => array.add(5), TypeError);
    assert.throws(() => array.sort(() => assert.fail("the comparator fails")));
    assert.deepEqual(array.toArray(), ["b", "a"]);
  });

  it("formats a title and its items", () => {
    assert.equal(new ArrayString(["a", "b"]).format("T"), "T\na\nb");
    assert.equal(new ArrayString().format("T"), "T\n(the array is empty)");
  });
});

describe("SortedArrayString", () => {
  for (const [title, compare] of [
    ["code point", undefined],
    ["a comparator with ties", (a, b) => a.length - b.length],
  ]) {
    it(`behaves as a plain array kept sorted by ${title}`, () => {
      const order = compare ?? byCodePoints;
      checkAgainstModel(
        (items) => new SortedArrayString(items, compare),
        (items) => items.sort(order),
        [
          ...SHARED_STEPS,
          (array, model, { item, count }) => {
            const place = model.filter((other) => order(other, item) <= 0).length;
            either(
              isUpTo(count, 9),
              () => array.add(item, count),
              () => (model.splice(place, 0, ...copiesOf(item, count)), place),
            );
          },
          (array, model, { item, flags }) => assert.equal(array.index(item, ...flags), model.indexOf(item)),
          (array, model, { flags }) => (array.dedupe(...flags), model.splice(0, Infinity, ...new Set(model))),
        ],
      );
    });
  }

  it("searches in logarithmic time", () => {
    let calls = 0;
    const array = new SortedArrayString(
      Array.from({ length: 4096 }, (_, at) => `w${at}`),
      (a, b) => (calls++, byCodePoints(a, b)),
    );
    calls = 0;
    assert.equal(array.index("absent"), NOT_FOUND);
    assert.ok(calls <= 14, `${calls} comparisons`);
  });

  it("keeps its comparator in a clone, and sorts what it is assigned", () => {
    const clone = new SortedArrayString(["a"], (a, b) => byCodePoints(b, a)).clone();
    assert.deepEqual(clone.assign(new ArrayString(["b", "c", "a"])).toArray(), ["c", "b", "a"]);
  });

  it("has no member that could break its order", () => {
    const array = new SortedArrayString();
    assert.deepEqual(
      ["insert", "sort", "setItem", "trySet", "resize"].filter((name) => name in array),
      [],
    );
    assert.ok(!(array instanceof ArrayString));
  });
});

describe("an array made from a view", () => {
  it("changes as a copy would, and leaves the viewed array as it was", () => {
    const change = fc.record({ item: word, at: fc.nat(), count: fc.nat(3), removes: fc.boolean() });
    const property = fc.property(fc.array(word), fc.array(change, { maxLength: 9 }), (items, changes) => {
      const source = new ArrayString(items);
      source.alloc(items.length + 2);
      const [array, expected] = [ArrayString.of(source.view()), [...items]];
      for (const { item, at, count, removes } of changes) {
        const index = at % (expected.length + 1);
        if (removes && index < expected.length) array.removeAt(index, expected.splice(index, count).length);
        else {
          array.insert(item, index, count);
          expected.splice(index, 0, ...Array(count).fill(item));
        }
        assert.deepEqual([...array], expected);
      }
      assert.deepEqual(source.toArray(), items);
    });
    fc.assert(property, seeded(300));
  });
});
