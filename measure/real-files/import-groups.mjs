// In projects whose own tools keep the imports in order, Sort should find nothing to do.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { FolderSettings } from "../../src/rules/settings.ts";
import { perform } from "../../src/service/perform.ts";
import { unlessRefused } from "../../src/text/refusal.ts";
import { sourceOf } from "../../test/unit/support/files.mjs";

const MAX_FILES = 500;
const IMPORT = String.raw`(?:import\b[^;'"]*\bfrom ["'][^"']*["'];?|using [^;(]*;)\n`;
/** Two or more imports with nothing between them. */
const GROUP = new RegExp(`^(?:${IMPORT}){2,}`, "gm");

async function tally(folder) {
  const listed = execFileSync("git", ["-C", folder, "ls-files", "*.ts", "*.tsx", "*.js", "*.cs"], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  const paths = listed.split("\n").filter((path) => path !== "" && !/fixtures?\/|examples?\/|templates?\//.test(path));
  const step = Math.ceil(paths.length / MAX_FILES);
  const row = { groups: 0, "left alone": 0 };
  for (const path of paths.filter((_, at) => at % step === 0)) {
    const text = readFileSync(join(folder, path), "utf8")
      .replace(/^\ufeff/, "")
      .replaceAll("\r\n", "\n");
    for (const { index } of text.matchAll(GROUP)) {
      const request = { command: "sort", selections: [{ start: index, end: index }], asker: "person" };
      const answer = await unlessRefused(() => perform(sourceOf(text), { path }, new FolderSettings(), request));
      if (!answer) continue;
      row.groups++;
      if (answer.edits.length === 0) row["left alone"]++;
      else console.log(`${join(folder, path)}:${text.slice(0, index).split("\n").length}`);
    }
  }
  return row;
}

async function main() {
  const rows = {};
  for (const folder of process.argv.slice(2)) rows[basename(folder)] = await tally(folder);
  const sum = (column) => Object.values(rows).reduce((total, row) => total + row[column], 0);
  console.table({ ...rows, all: { groups: sum("groups"), "left alone": sum("left alone") } });
}

void main();
