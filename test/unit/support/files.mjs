import { readFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { WASM_FILES } from "../../../scripts/lib/grammars.js";
import { finish, patientRunner } from "../../../src/core/work.ts";
import { prepareChange } from "../../../src/document/prepare-change.ts";
import { fixFile } from "../../../src/rules/fix.ts";
import { KeptFile } from "../../../src/rules/kept-file.ts";
import { FolderSettings } from "../../../src/rules/settings.ts";
import { provideWasm } from "../../../src/formats/code/wasm.ts";
import { sort } from "../../../src/operations/reorder.ts";
import { AS_RULE } from "../../../src/operations/sort-spec.ts";
import { sorterFor } from "../../../src/operations/sorter.ts";

const root = join(dirname(require.resolve("@vscode/tree-sitter-wasm")), "../../../..");

/** The seed and size of property tests. SEED and RUNS choose others, for a longer hunt. */
export const seeded = (numRuns) => ({
  seed: Number(process.env.SEED ?? 20261220),
  numRuns: numRuns * Number(process.env.RUNS ?? 1),
});

provideWasm((name) =>
  readFile(
    join(
      root,
      WASM_FILES.find((file) => file.endsWith(`/${name}`)),
    ),
  ),
);

export const sourceOf = (text) => ({ text, eol: text.includes("\r\n") ? "\r\n" : "\n" });

const DEFAULTS = new FolderSettings();
export const fileOf = (path, text) => KeptFile.open(sourceOf(text), { path }, DEFAULTS).file;

export const firstList = async (file) => (await file.namedLists()).find(({ info }) => !info.isSecondary);

/** The file after an outcome, or after the work that gives one. */
export async function written(file, list, outcome) {
  const finished = Symbol.iterator in outcome ? finish(outcome) : outcome;
  return (await prepareChange(file, [{ list, ...finished }], patientRunner)).result();
}

export async function sorted(file, list, spec = {}) {
  return written(file, list, sort(list, await sorterFor(list, spec, AS_RULE), spec));
}

export async function fixed(file, rules = []) {
  const { change, refusals } = await fixFile(new KeptFile(file, rules), (all) => all, patientRunner);
  if (refusals.length > 0) throw new Error(refusals[0]);
  return change.result().text;
}

export const problemsOf = (file, rules = []) => new KeptFile(file, rules).problems(patientRunner);

/** Code point order, by another road than the product's. */
export function byCodePoints(a, b) {
  const [left, right] = [a, b].map((text) => Array.from(text, (character) => character.codePointAt(0)));
  const at = left.findIndex((point, index) => point !== right[index]);
  return at < 0 ? left.length - right.length : left[at] - (right[at] ?? -1);
}
