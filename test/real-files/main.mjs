import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { perform } from "../../src/engine/perform.ts";
import { FolderSettings } from "../../src/rules/settings.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { sourceOf } from "../unit/support/files.mjs";
import { faultOf } from "./judge.mjs";
import { familyOf, languageOf, Parsers } from "./parsers.mjs";

const MAX_BYTES = 150_000;
const FAULTS = "out/real-files";
const options = {
  cursors: { type: "string", default: "6000" },
  seed: { type: "string", default: "1" },
  only: { type: "string" },
};
const { values, positionals } = parseArgs({ options, allowPositionals: true });

let state = Number(values.seed);
const below = (limit) => (state = (state * 48271) % 2147483647) % limit;

/** The paths of the files that a parser can judge, by language. */
function filesIn(folder) {
  const files = new Map();
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    const [path, language] = [join(entry.parentPath, entry.name), languageOf(entry.name)];
    if (!language || !entry.isFile() || (values.only && language !== values.only) || statSync(path).size > MAX_BYTES)
      continue;
    files.set(language, [...(files.get(language) ?? []), path].sort());
  }
  return [...files].sort();
}

/** A random place in the text of a random line. */
function cursorIn(text) {
  const lines = [...text.matchAll(/\S.*/g)];
  const line = lines[below(lines.length)];
  return line && line.index + below(line[0].length);
}

/** The text after Sort at a cursor; undefined if it is refused. */
async function sortedAt(path, text, cursor) {
  const request = { command: "sort", selections: [{ start: cursor, end: cursor }] };
  try {
    return (await perform(sourceOf(text), { path: basename(path) }, new FolderSettings(), request)).result().file.text;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw new Error(`${path}, offset ${cursor}`, { cause: error });
  }
}

async function main() {
  const parsers = new Parsers();
  const languages = filesIn(positionals[0]);
  const rows = {};
  const used = new Set();
  rmSync(FAULTS, { recursive: true, force: true });
  mkdirSync(FAULTS, { recursive: true });
  // Each family gets as many cursors. Within it, a language with many files gets more, but not in proportion.
  const weights = {};
  for (const [language, paths] of languages)
    weights[familyOf(language)] = (weights[familyOf(language)] ?? 0) + paths.length ** 0.25;
  for (const [language, paths] of languages) {
    const row = (rows[familyOf(language)] ??= { cursors: 0, changed: 0, unchanged: 0, refused: 0, faults: 0 });
    const share =
      (Number(values.cursors) / Object.keys(weights).length / weights[familyOf(language)]) * paths.length ** 0.25;
    for (let tries = 0, goal = row.cursors + share; row.cursors < goal && tries < 5 * share; tries++) {
      const path = paths[below(paths.length)];
      const text = readFileSync(path, "utf8")
        .replace(/^\ufeff/, "")
        .replace(/\r\n?/g, "\n");
      const cursor = text.includes("\ufffd") || text.includes("keep-sorted start") ? undefined : cursorIn(text);
      const before = cursor === undefined ? undefined : await parsers.read(language, text, path);
      if (!before) continue;
      const result = await sortedAt(path, text, cursor);
      used.add(path);
      row.cursors++;
      row[result === undefined ? "refused" : result === text ? "unchanged" : "changed"]++;
      if (result === undefined || result === text) continue;
      const line = text.slice(0, cursor).split("\n").length;
      const fault = faultOf(before, await parsers.read(language, result), { line, text, result });
      if (!fault) continue;
      const name = `${language}-${++row.faults}`;
      writeFileSync(join(FAULTS, `${name}.before`), text);
      writeFileSync(join(FAULTS, `${name}.after`), result);
      console.log(`${name} ${path}:${line} ${fault}`);
    }
  }
  parsers.close();
  const sum = (name) => Object.values(rows).reduce((total, row) => total + row[name], 0);
  const total = Object.fromEntries(
    ["cursors", "changed", "unchanged", "refused", "faults"].map((name) => [name, sum(name)]),
  );
  console.table({ ...rows, [`${used.size} files`]: total });
  if (total.faults > 0) console.log(`The texts before and after each fault are in ${FAULTS}.`);
  process.exitCode = total.faults > 0 || 3 * total.changed < total.cursors ? 1 : 0;
}

void main();
