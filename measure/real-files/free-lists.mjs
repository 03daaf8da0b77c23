// Sorts, in place, every list of some files whose order is called free. Their project's own tests are then the judge.
import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { List } from "../../src/list/list.ts";
import { sort } from "../../src/operations/reorder.ts";
import { AS_RULE } from "../../src/operations/sort-spec.ts";
import { sorterFor } from "../../src/operations/sorter.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { fileOf, written } from "../../test/unit/support/files.mjs";

const counts = { files: 0, "free lists": 0, changed: 0, refused: 0 };

async function sortedIfFree(file, list) {
  if (!list || list.count < 2 || list.verdict.level !== "free") return file;
  counts["free lists"]++;
  try {
    const result = await written(file, list, sort(list, await sorterFor(list, {}, AS_RULE), {}));
    if (result.text !== file.text) counts.changed++;
    return result;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    counts.refused++;
    return file;
  }
}

/** From the last list to the first, so that no change moves a list that is still to come. */
async function withListsSorted(file) {
  for (const { info } of (await file.outline()).lists.toReversed()) {
    const { lists } = await file.outline({ start: info.start, end: info.start });
    file = await sortedIfFree(
      file,
      lists.find((list) => list.info.start === info.start && list.info.kind === info.kind),
    );
  }
  return file;
}

/** The same for the runs of statements and lines, which only a cursor finds. */
async function withRunsSorted(file) {
  const seen = new Set();
  for (const { index } of [...file.text.matchAll(/\S.*/g)].reverse()) {
    const cursor = { start: index, end: index };
    const outline = await file.outline(cursor);
    const layout = outline.opaqueSpanAt(cursor)?.isText
      ? undefined
      : outline.languageAt(cursor).found.neighbours?.(cursor);
    if (!layout || seen.has(layout.open)) continue;
    seen.add(layout.open);
    file = await sortedIfFree(file, List.of(file.interpret(layout, { kind: "lines", start: layout.open })));
  }
  return file;
}

async function main() {
  for (const path of process.argv.slice(2)) {
    const original = fileOf(basename(path), readFileSync(path, "utf8"));
    const { text } = await withRunsSorted(await withListsSorted(original));
    if (text !== original.text) writeFileSync(path, text);
    counts.files++;
  }
  console.table(counts);
  process.exit(0);
}

void main();
