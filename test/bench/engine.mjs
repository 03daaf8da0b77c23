// The sort engine and the model's memory, in plain Node.
import { ArrayString } from "../../src/core/array-string.ts";
import { comparator } from "../../src/core/ordering.ts";
import { fileOf } from "../unit/support/files.mjs";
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

async function main() {
  console.log("\nThe engine alone, 1,000,000 lines");
  for (const [at, bytes] of KINDS.map(bytesOf).entries()) {
    const { kept, share, left } = await memoryOf(bytes);
    console.log(
      `  ${KINDS[at]}: model ${(kept / 1e6).toFixed(0)} MB, ${share.toFixed(2)} of its budget; ${(left / 1e6).toFixed(1)} MB once dropped`,
    );
  }
  for (const kind of KINDS) console.log(`  ${kind}: ${await speedOf(kind)}`);
}

void main();
