// The sort engine and the model's memory, in plain Node.
import { ArrayString } from "../../src/core/array-string.ts";
import { comparator } from "../../src/core/ordering.ts";
import { fileOf } from "../unit/support/files.mjs";
import { KINDS, makeLines } from "./data.js";
import medians from "./rounds.js";

const COUNT = 1_000_000;

const timed = (action) => () => {
  globalThis.gc();
  const start = performance.now();
  action();
  return performance.now() - start;
};

function memoryInUse() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

/** What the model keeps, its text included, as a share of 3 times the file's size plus 32 bytes an item. */
async function memoryOf(bytes) {
  const before = memoryInUse();
  const held = { file: fileOf("a.txt", bytes.toString()) };
  await held.file.lines();
  const kept = memoryInUse() - before;
  held.file = undefined;
  // A regular expression holds on to the last text that it saw.
  /./.test("a");
  return { kept, share: kept / (3 * bytes.length + 32 * COUNT), left: memoryInUse() - before };
}

async function main() {
  console.log("\nThe engine alone, 1,000,000 lines");
  for (const kind of KINDS) {
    const bytes = Buffer.from(makeLines(kind, COUNT).join("\n"));
    const { kept, share, left } = await memoryOf(bytes);
    const lines = bytes.toString().split("\n");
    const times = await medians({
      builtIn: timed(() => lines.toSorted()),
      ordinal: timed(() => new ArrayString(lines).sort()),
      collator: timed(() => lines.toSorted(new Intl.Collator("en", { numeric: true }).compare)),
      natural: timed(() => new ArrayString(lines).sort(comparator("natural"))),
    });
    const against = (ours, theirs) =>
      `${times[ours].toFixed(0)} ms, ${(times[theirs] / times[ours]).toFixed(1)} × as fast as`;
    console.log(`  ${kind}\n    ordinal ${against("ordinal", "builtIn")} Array.prototype.sort`);
    console.log(`    natural ${against("natural", "collator")} a numeric Intl.Collator`);
    console.log(
      `    model ${(kept / 1e6).toFixed(0)} MB, ${share.toFixed(2)} of its budget; ${(left / 1e6).toFixed(1)} MB once dropped`,
    );
  }
}

void main();
