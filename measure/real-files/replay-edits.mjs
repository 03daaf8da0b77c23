// Replays commits in which a person added or removed one item, and compares the bytes with theirs.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, extname, join } from "node:path";
import { parseArgs } from "node:util";
import { FolderSettings } from "../../src/rules/settings.ts";
import { perform } from "../../src/service/perform.ts";
import { OrderRefusal, Refusal } from "../../src/text/refusal.ts";
import { sourceOf } from "../../test/unit/support/files.mjs";
import { editsIn } from "./item-edits.mjs";

const OUTPUT = "out/replay-edits";
const options = { most: { type: "string", default: "250" }, only: { type: "string" } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });

/** The text after a command with the cursor at the start of a line's text, or the refusal. */
async function resultOf({ path, before }, line, command, args, settings = {}) {
  const lines = before.split(/(?<=\n)/);
  const start = lines.slice(0, line).join("").length + lines[line].search(/\S/);
  const request = { command, args, selections: [{ start, end: start }], asker: "person" };
  try {
    return {
      text: (await perform(sourceOf(before), { path }, new FolderSettings(settings), request)).result().file.text,
    };
  } catch (error) {
    if (error instanceof Refusal) return { refusal: error.message, asks: error instanceof OrderRefusal };
    throw new Error(`${path}, line ${line + 1}, ${command}`, { cause: error });
  }
}

/**
 * A person removes at the item, and inserts at the one below the new place, with Insert Anyway if we ask. For a last
 * place it is Add at the item above, with the setting that keeps Add from looking for a sorted place.
 */
async function replay(edit) {
  if (edit.typed === undefined) return resultOf(edit, edit.line, "removeAt");
  const args = { value: edit.typed };
  if (!edit.hasNext) return resultOf(edit, edit.line - 1, "add", args, { defaultOrder: "ordinal" });
  const result = await resultOf(edit, edit.line, "insert", args);
  return result.asks
    ? { ...(await resultOf(edit, edit.line, "insert", { ...args, force: true })), asks: true }
    : result;
}

function keep(name, edit, { text, refusal }) {
  writeFileSync(join(OUTPUT, `${name}.before`), edit.before);
  writeFileSync(join(OUTPUT, `${name}.theirs`), edit.after);
  if (text !== undefined) writeFileSync(join(OUTPUT, `${name}.ours`), text);
  console.log(
    `${name} ${edit.path}:${edit.line + 1} ${edit.typed === undefined ? "-" : `+ ${edit.typed}`} → ${refusal ?? "other bytes"}`,
  );
}

async function main() {
  rmSync(OUTPUT, { recursive: true, force: true });
  mkdirSync(OUTPUT, { recursive: true });
  const rows = {};
  const count = (edit, column) => {
    for (const key of [extname(edit.path) || "none", "all"]) {
      rows[key] ??= { edits: 0, same: 0, refused: 0, other: 0, asked: 0, "in sorted lists": 0, placed: 0 };
      rows[key][column]++;
    }
  };
  for (const folder of positionals) {
    const edits = editsIn(folder, Number(values.most)).filter(({ path }) => !values.only || path.endsWith(values.only));
    for (const [at, edit] of edits.entries()) {
      const name = `${basename(folder)}-${at}`;
      const result = await replay(edit);
      count(edit, "edits");
      count(edit, result.text === edit.after ? "same" : result.refusal ? "refused" : "other");
      if (result.asks) count(edit, "asked");
      if (result.text !== edit.after) keep(name, edit, result);
      if (!edit.isSorted) continue;
      const added = await resultOf(edit, edit.first, "add", { value: edit.typed });
      count(edit, "in sorted lists");
      if (added.text === edit.after) count(edit, "placed");
      else if (result.text === edit.after) keep(`${name}-placed`, edit, added);
    }
  }
  const { all, ...rest } = rows;
  console.table({ ...rest, all });
  const shareOf = (part, whole) => `${part} of ${whole} (${((100 * part) / whole).toFixed(1)}%)`;
  console.log(`The same bytes: ${shareOf(all.same, all.edits)}.`);
  console.log(`Add found the author's place in a sorted list: ${shareOf(all.placed, all["in sorted lists"])}.`);
  console.log(`The texts of the others are in ${OUTPUT}.`);
}

void main();
