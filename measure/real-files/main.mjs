import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { parseArgs } from "node:util";
import { perform } from "../../src/service/perform.ts";
import { FolderSettings } from "../../src/rules/settings.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { sourceOf } from "../../test/unit/support/files.mjs";
import { faultOfEdit } from "./judge-edits.mjs";
import { familyOf, isCode, languageOf, Parsers } from "./parsers.mjs";
import { requestFor } from "./requests.mjs";

const MAX_BYTES = 150_000;
/** A family of code gets this many times the cursors of a family of data. */
const CODE_WEIGHT = 3;
const options = {
  cursors: { type: "string", default: "6000" },
  seed: { type: "string", default: "1" },
  only: { type: "string" },
  command: { type: "string" },
  results: { type: "boolean" },
};
const { values, positionals } = parseArgs({ options, allowPositionals: true });

const OUTPUT = `out/real-files/${values.seed}`;

let state = Number(values.seed);
const below = (limit) => (state = (state * 48271) % 2147483647) % limit;

/** The paths of the files that a parser can judge, by language. */
function filesIn(folder) {
  const files = new Map();
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    const [path, language] = [join(entry.parentPath, entry.name), languageOf(entry.name)];
    if (
      !language ||
      /\/(?:\.git|node_modules)\//.test(path) ||
      !entry.isFile() ||
      (values.only && !values.only.split(",").includes(language)) ||
      statSync(path).size > MAX_BYTES
    )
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

/** The text after a command at a cursor; undefined if it is refused. */
async function resultAt(path, text, cursor, request) {
  const selections = [{ start: cursor, end: cursor }];
  try {
    return (
      await perform(sourceOf(text), { path: relative(positionals[0], path) }, new FolderSettings(), {
        ...request,
        selections,
        asker: "person",
      })
    ).result().file.text;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw new Error(`${path}, offset ${cursor}, ${JSON.stringify(request)}`, { cause: error });
  }
}

/** Runs a random command at a random cursor of a file. Undefined if the file cannot be judged. */
async function tryOnce(parsers, language, path) {
  const text = readFileSync(path, "utf8")
    .replace(/^\ufeff/, "")
    .replace(/\r\n?/g, "\n");
  const cursor = text.includes("\ufffd") || text.includes("keep-sorted start") ? undefined : cursorIn(text);
  if (cursor === undefined || !(await parsers.canRead(language, text, path))) return undefined;
  const line = text.slice(0, cursor).split("\n").length;
  const request = values.command ? { command: values.command } : requestFor(text.split("\n")[line - 1], below);
  const result = await resultAt(path, text, cursor, request);
  const trial = { ...request, path, line, text, result, isCode: isCode(language) };
  if (result === undefined || result === text)
    return { ...trial, outcome: result === undefined ? "refused" : "unchanged" };
  const fault = faultOfEdit(await parsers.parse(language, text), await parsers.read(language, result), trial);
  // A compiler is slow, so it is asked about the file as it was only when that matters.
  return fault && !parsers.passes(language, text) ? undefined : { ...trial, outcome: "changed", fault };
}

function keep(name, { path, line, command, args, text, result, fault = "" }) {
  writeFileSync(join(OUTPUT, `${name}.before`), text);
  writeFileSync(join(OUTPUT, `${name}.after`), result);
  console.log(`${name} ${path}:${line} ${command} ${args ? JSON.stringify(args.value ?? args) : ""} ${fault}`);
}

/** How many cursors each language gets. Within a family, one with many files gets more, but not in proportion. */
function sharesOf(languages) {
  const sizeOf = ([, paths]) => paths.length ** 0.25;
  const weightOf = (entry) => {
    const family = languages.filter(([other]) => familyOf(other) === familyOf(entry[0]));
    return ((isCode(entry[0]) ? CODE_WEIGHT : 1) * sizeOf(entry)) / family.reduce((sum, each) => sum + sizeOf(each), 0);
  };
  const total = languages.reduce((sum, entry) => sum + weightOf(entry), 0);
  return languages.map((entry) => Math.ceil((Number(values.cursors) * weightOf(entry)) / total));
}

function tally(trials, keyOf) {
  const rows = {};
  for (const trial of trials) {
    for (const key of [keyOf(trial), "all"]) {
      rows[key] ??= { cursors: 0, changed: 0, unchanged: 0, refused: 0, faults: 0 };
      rows[key].cursors++;
      rows[key][trial.outcome]++;
      if (trial.fault) rows[key].faults++;
    }
  }
  const { all, ...rest } = rows;
  return { ...rest, all };
}

async function main() {
  const parsers = new Parsers();
  const languages = filesIn(positionals[0]);
  const shares = sharesOf(languages);
  const trials = [];
  rmSync(OUTPUT, { recursive: true, force: true });
  mkdirSync(OUTPUT, { recursive: true });
  for (const [at, [language, paths]] of languages.entries()) {
    const goal = trials.length + shares[at];
    for (let tries = 0; trials.length < goal && tries < 5 * shares[at]; tries++) {
      const trial = await tryOnce(parsers, language, paths[below(paths.length)]);
      if (!trial) continue;
      trials.push({ ...trial, language, text: undefined, result: undefined });
      if (trial.fault || (values.results && trial.outcome === "changed")) keep(`${language}-${trials.length}`, trial);
    }
  }
  parsers.close();
  console.table(tally(trials, ({ language }) => familyOf(language)));
  console.table(tally(trials, ({ command }) => command));
  const sorts = trials.filter((trial) => trial.command === "sort" && !trial.isCode);
  const changes = sorts.filter(({ outcome }) => outcome === "changed").length;
  console.log(
    `${new Set(trials.map(({ path }) => path)).size} files. In data files, Sort changed ${changes} of ${sorts.length}.`,
  );
  const hasFaults = trials.some(({ fault }) => fault);
  if (hasFaults) console.log(`The texts before and after each fault are in ${OUTPUT}.`);
  process.exit(hasFaults || 3 * changes < sorts.length ? 1 : 0);
}

void main();
