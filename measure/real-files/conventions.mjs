// Shuffles lists that are in their tool's order, and sees whether Sort at a cursor brings back the same bytes.
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, extname, join } from "node:path";
import { parseArgs } from "node:util";
import { perform } from "../../src/service/perform.ts";
import { inConventionalGroups } from "../../src/operations/conventional.ts";
import { FolderSettings } from "../../src/rules/settings.ts";
import { Refusal } from "../../src/text/refusal.ts";
import { fileOf, sourceOf } from "../../test/unit/support/files.mjs";
import { TOOLS } from "./tools.mjs";

const MAX_BYTES = 400_000;
const MAX_LISTS_OF_FILE = 6;
const OUTPUT = "out/conventions";
const { values, positionals } = parseArgs({
  options: { files: { type: "string", default: "100" }, only: { type: "string", default: "" } },
  allowPositionals: true,
});

let state = 1;
Math.random = () => (state = (state * 48271) % 2147483647) / 2147483647;

const FILE_TYPES =
  /^(?:package\.json|composer\.json|Cargo\.toml|pyproject\.toml|requirements.*\.txt|go\.mod|Gemfile|pom\.xml|BUILD(?:\.bazel)?|CMakeLists\.txt|Makefile|Dockerfile|strings\.xml|libs\.versions\.toml)$|\.(?:gemspec|gradle|gradle\.kts|csproj|props|tf|po|arb|strings|xcstrings|resx|go|rs|py|java|ts|md|html|nix|sh|c|h|toml)$/;

/** The lists that no name reaches. Each is a run of lines that a pattern matches, or a selection of such parts. */
const RUNS = [
  ["case labels", /\.(?:java|ts|c)$/, /(?:^[ \t]*case [\w."']+:\n){2,}/gm],
  ["values of a case", /\.go$/, /(?<=^\t+case )[\w."]+(?:, [\w."]+)+(?=:)/gm],
  ["#define lines", /\.[ch]$/, /(?<=\n\n)(?:#define \w+ +[^\\\n]+\n){2,}(?=\n)/g],
  ["aliases", /\.sh$/, /(?<=\n\n)(?:alias [\w.-]+=.+\n){2,}(?=\n)/g],
  ["Nix arguments", /\.nix$/, /(?<=^\{\s+)\w+(?:,\s+\w+)+(?=,?\s+(?:\.\.\.\s+)?\}:)/g],
  ["Markdown sections", /\.md$/, /(?:^### .*\n(?:(?!#{1,3} |```).*\n)*){2,3}(?=#{1,3} )/gm, "selected"],
  ["TOML tables", /\.toml$/, /(?:^\[[\w.-]+\]\n(?:[^[\n#].*\n)+\n){2,}(?=\[)/gm, "selected"],
];

async function resultOf(path, text, command, span) {
  const request = { command, selections: [span], asker: "person" };
  try {
    return (await perform(sourceOf(text), { path: basename(path) }, new FolderSettings(), request)).result().file.text;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw new Error(`${path}, offset ${span.start}`, { cause: error });
  }
}

/** For each list of a text with a conventional order: what it is, and where its largest group lies. */
async function groupsOf(path, text) {
  const groups = [];
  for (const whole of (await fileOf(basename(path), text).outline()).lists) {
    if (whole.info.fault || (whole.info.cursorSpan === null && whole.info.kind === "elements")) continue;
    const { convention = whole.info.name?.endsWith("()") && { items: "keyword arguments", manner: "by name" } } =
      whole.layout;
    if (!convention || !/^(?:free|open)$/.test(whole.verdict.level)) continue;
    const { list, spec } = inConventionalGroups(whole, { order: "convention" });
    const [group] = list.sections(spec.sections).sort((a, b) => b.end - b.start - (a.end - a.start));
    if (!group || group.end - group.start < 2) continue;
    const items = list.info.name === "__all__" ? "__all__" : convention.items;
    groups.push({
      kind: `${items} ${convention.manner}`,
      start: list.cell(group.start).body,
      end: list.cell(group.end - 1).bodyEnd,
    });
  }
  for (const [kind, files, pattern, selected] of RUNS) {
    for (const { 0: run, index } of files.test(path) ? text.matchAll(pattern) : [])
      groups.push({ kind, selected, start: index + run.search(/\S/), end: index + run.trimEnd().length });
  }
  return groups;
}

const rows = new Map();

async function check(path, text, group, tool) {
  const place = group.selected ? group : { start: group.start, end: group.start };
  const name = `${group.kind} (${tool?.name ?? (extname(path) || basename(path))})`;
  if (!rows.has(name)) rows.set(name, { lists: 0, "in order": 0, restored: 0 });
  const row = rows.get(name);
  row.lists++;
  // Without a tool to ask, a list is in order if its owner left it as we would.
  if (!tool && (await resultOf(path, text, "sort", place)) !== text) return;
  let shuffled = text;
  for (let tries = 0; shuffled === text && tries < 10; tries++) shuffled = await resultOf(path, text, "shuffle", group);
  if (shuffled === text) return;
  row["in order"]++;
  // A comment may have come to the place of the first item.
  const first =
    shuffled &&
    (await groupsOf(path, shuffled))
      .filter(({ kind }) => kind === group.kind)
      .sort((a, b) => Math.abs(a.start - group.start) - Math.abs(b.start - group.start))[0];
  const result =
    shuffled &&
    (await resultOf(
      path,
      shuffled,
      "sort",
      first && !group.selected ? { start: first.start, end: first.start } : place,
    ));
  if (result === text) return void row.restored++;
  const file = `${readdirSync(OUTPUT).length / 2}`;
  writeFileSync(join(OUTPUT, `${file}.wanted`), text);
  writeFileSync(join(OUTPUT, `${file}.result`), result ?? "");
  console.log(`${file} ${name} ${path}:${text.slice(0, group.start).split("\n").length}`);
}

function filesByType(folders) {
  const files = new Map();
  for (const entry of folders.flatMap((folder) => readdirSync(folder, { recursive: true, withFileTypes: true }))) {
    const [path, type] = [join(entry.parentPath, entry.name), FILE_TYPES.exec(entry.name)?.[0]];
    if (!type || !entry.isFile() || !new RegExp(values.only).test(entry.name) || statSync(path).size > MAX_BYTES)
      continue;
    files.set(type, [...(files.get(type) ?? []), { path, rank: Math.random() }]);
  }
  return [...files.values()].flatMap((some) => some.sort((a, b) => a.rank - b.rank).slice(0, Number(values.files)));
}

async function main() {
  rmSync(OUTPUT, { recursive: true, force: true });
  mkdirSync(OUTPUT, { recursive: true });
  for (const { path } of filesByType(positionals)) {
    const bytes = readFileSync(path);
    const original = bytes.toString(bytes[0] === 0xff ? "utf16le" : "utf8").replace(/^\ufeff/, "");
    const tools = TOOLS.filter(({ files }) => files.test(basename(path)));
    for (const tool of [undefined, ...tools]) {
      const text = tool ? tool.run(original) : original;
      const isOwn = ({ kind }) => (tool ? tool.lists.test(kind) : !tools.some(({ lists }) => lists.test(kind)));
      const groups = text === undefined ? [] : (await groupsOf(path, text)).filter(isOwn);
      for (const group of groups.slice(0, MAX_LISTS_OF_FILE)) await check(path, text, group, tool);
    }
  }
  const withShare = ([name, row]) => [name, { ...row, "%": Math.round((1000 * row.restored) / row["in order"]) / 10 }];
  console.table(Object.fromEntries([...rows].sort().map(withShare)));
  process.exit([...rows.values()].some((row) => row.restored < 0.97 * row["in order"]) ? 1 : 0);
}

void main();
