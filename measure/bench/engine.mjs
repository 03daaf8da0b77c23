// The sort engine and the model's memory, in plain Node.
import { ArrayString } from "../../src/core/array-string.ts";
import { comparator } from "../../src/core/ordering.ts";
import { fileOf } from "../../test/unit/support/files.mjs";
import { KINDS, makeLines } from "./data.js";
import { medians } from "./rounds.js";

const COUNT = 1_000_000;

const timed = (action) => () => {
  globalThis.gc();
  const start = performance.now();
  action();
  return performance.now() - start;
};

async function memoryInUse() {
  // A regular expression holds on to the last text that it saw, and a running function to its last values.
  /./.test("a");
  await new Promise((resolve) => setTimeout(resolve, 100));
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

/** What the model keeps, its text included, as a share of 3 times the file's size plus 32 bytes an item. */
async function memoryOf(bytes) {
  const before = await memoryInUse();
  const held = {};
  await (async () => void (await (held.file = fileOf("a.txt", bytes.toString())).lines()))();
  const kept = (await memoryInUse()) - before;
  held.file = undefined;
  return { kept, share: kept / (3 * bytes.length + 32 * COUNT), left: (await memoryInUse()) - before };
}

const bytesOf = (kind) => Buffer.from(makeLines(kind, COUNT).join("\n"));

async function speedOf(kind) {
  const lines = bytesOf(kind).toString().split("\n");
  const times = await medians({
    builtIn: timed(() => lines.toSorted()),
    ordinal: timed(() => new ArrayString(lines).sort()),
    collator: timed(() => lines.toSorted(new Intl.Collator("en", { numeric: true }).compare)),
    natural: timed(() => new ArrayString(lines).sort(comparator("natural"))),
  });
  const against = (ours, theirs) =>
    `${ours} ${times[ours].toFixed(0)} ms, ${(times[theirs] / times[ours]).toFixed(1)} × as fast as`;
  return `${against("ordinal", "builtIn")} Array.prototype.sort; ${against("natural", "collator")} a numeric Intl.Collator`;
}

/** For the orders that read only some items, what makes a word an item that it can read. */
const READABLE = {
  version: (word, at) => `${at % 40}.${at % 97}.${word.length}${at % 9 ? "" : "rc1"}`,
  size: (word, at) => `${(at * 7919) % 1000}.${word.length}${"KMG"[at % 3]}`,
  package: (word, at) => `${word}-x==${at % 40}.0`,
  isort: (word, at) => (at % 3 ? word : word.toUpperCase()),
  numeric: (word, at) => `${(at * 7919) % 1_000_003}.${word.length}`,
  date: (word, at) => `${new Date(((at * 7919) % 1_000_003) * 1e6).toISOString()} ${word}`,
};

/** The time of an order as a multiple of that of `natural`, on the same items. */
async function costOf(order, lines) {
  const times = await medians(
    Object.fromEntries(
      [order, "natural"].map((each) => [each, timed(() => new ArrayString(lines).sort(comparator(each)))]),
    ),
  );
  return (times[order] / times.natural).toFixed(2);
}

async function main() {
  console.log("\nThe engine alone, 1,000,000 lines");
  for (const [at, bytes] of KINDS.map(bytesOf).entries()) {
    const { kept, share, left } = await memoryOf(bytes);
    console.log(
      `  ${KINDS[at]}: model ${(kept / 1e6).toFixed(0)} MB, ${share.toFixed(2)} of its budget; ${(left / 1e6).toFixed(1)} MB once dropped`,
    );
  }
  for (const kind of KINDS) console.log(`  ${kind}: ${await speedOf(kind)}`);
  const words = bytesOf("words").toString().split("\n");
  for (const order of Object.keys(READABLE)) {
    const own = words.map(READABLE[order]).join("\n").split("\n");
    console.log(
      `  ${order}, times natural: ${await costOf(order, words)} on words, ${await costOf(order, own)} on its own kind of item`,
    );
  }
}

void main();
