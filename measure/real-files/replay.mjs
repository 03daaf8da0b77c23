// Merges the conflicts of git histories with no rule set, and compares each result with what people committed.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { diffArrays } from "diff";
import { mergeInGit } from "../../src/cli/git.ts";
import { TextFile } from "../../src/service/text-file.ts";
import { mergeFiles } from "../../src/merge/texts.ts";
import { FolderSettings } from "../../src/rules/settings.ts";
import { findConflicts } from "../../src/text/conflicts.ts";
import "../../test/unit/support/files.mjs";
import { conflictsOf, keyOfLine } from "./replay-conflicts.mjs";

const OUTPUT = "out/replay";
const { values, positionals } = parseArgs({
  options: { commits: { type: "string", default: "1500" } },
  allowPositionals: true,
});

const MANIFEST =
  /^(?:package\.json|composer\.json|Cargo\.toml|pyproject\.toml|.*requirements.*\.(?:txt|in)|go\.mod|Gemfile|.*\.(?:gemspec|versions\.toml)|pubspec\.yaml)$/;
const TRANSLATION =
  /\.(?:pot?|arb|strings|resx)$|\/strings\.xml$|(?:locales?|i18n|l10n|lang|translations)\/.*\.(?:json|ya?ml)$/;
const IMPORT = /^(?:import\b|from \S+ import\b|use [\w:\\]|using [\w.]+;|(?:[\w.]+ )?"[\w./-]+"$|$)/;

const CHANGELOG = /^(?:changelog|changes|history|news|release[-_]?notes)(?:\.(?:md|rst|txt))?$/i;
const DATA = /\.(?:json|ya?ml|toml|xml|\w+proj|props|properties|ini|cfg|gradle|kts)$/;

/** Whether a side has a line that heads or dates a version, and that the base lacks. */
function hasNewVersion(base, side) {
  const old = new Set(base.split("\n"));
  return side
    .split("\n")
    .some((line) => !old.has(line) && /^(?:[#=]+ .*|version |release |v|\[)?\d+\.\d|^released /i.test(line));
}

/** Whether git stops only because each side changed a line beside one that the other changed. */
function areEditsOfNeighbours(base, ...sides) {
  const old = base.split("\n");
  const [own, other] = sides.map((text) => {
    const parts = diffArrays(old, text.split("\n"), { maxEditLength: 400 }) ?? [];
    const [edited, disturbed] = [new Set(), new Set()];
    for (let at = 0, line = 0; at < parts.length; at++) {
      const { added, removed, count } = parts[at];
      const isEdit = removed && parts[at + 1]?.added && parts[at + 1].count === count;
      for (let step = 0; removed && step < count; step++) (isEdit ? edited : disturbed).add(line + step);
      if (added) disturbed.add(line).add(line - 1);
      else line += count;
      if (isEdit) at++;
    }
    return { edited, disturbed };
  });
  const isNear = (lines, line) => [-1, 0, 1].some((step) => lines.has(line + step));
  const clashes = (one, two) =>
    [...one.edited].some((line) => two.edited.has(line)) ||
    [...one.disturbed].some((line) => isNear(two.edited, line) || isNear(two.disturbed, line));
  return [...own.edited].some((line) => isNear(other.edited, line)) && !clashes(own, other) && !clashes(other, own);
}

async function mergeLines(...texts) {
  const { bytes, hasConflicts } = mergeInGit(...texts.map((text) => Buffer.from(text)), { markerSize: 7 });
  return { text: bytes.toString(), hasConflicts };
}

/** Told by the file's name and the lines that git marks, and not by anything that the product knows of lists. */
function classOf({ path, base, ours, theirs }, marked) {
  if (CHANGELOG.test(basename(path)))
    return [ours, theirs].some((side) => hasNewVersion(base, side)) ? "changelog releases" : "changelog entries";
  const mayHoldLists = MANIFEST.test(basename(path)) || (DATA.test(path) && !/lock/.test(path));
  if (mayHoldLists && areEditsOfNeighbours(base, ours, theirs)) return "neighbouring edits";
  if (MANIFEST.test(basename(path))) return "manifests";
  if (/\.(?:csproj|props)$/.test(path)) return "MSBuild";
  if (TRANSLATION.test(path)) return "translations";
  const lines = findConflicts(marked).flatMap(({ sides }) =>
    sides.flatMap(({ start, end }) => marked.slice(start, end).split("\n")),
  );
  const isCode = /\.(?:[jt]sx?|py|go|rs|java|kt|cs|php|dart|scala|swift)$/.test(path);
  if (isCode && lines.every((line) => IMPORT.test(line.trim()))) return "imports";
  return /\.(?:json|ya?ml|toml)$/.test(path) && !/lock/.test(path) ? "other data" : "anything else";
}

function countsOf(text) {
  const counts = new Map();
  for (const key of text.split("\n").map(keyOfLine).filter(Boolean)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

/** Whether a text has the lines of the base, with what each side added and without what each removed. */
function keepsBoth(text, { base, ours, theirs }) {
  const [held, old, own, other] = [text, base, ours, theirs].map(countsOf);
  return [held, old, own, other]
    .flatMap((counts) => [...counts.keys()])
    .every((key) => {
      const [result, before, first, second] = [held, old, own, other].map((counts) => counts.get(key) ?? 0);
      return result === first + second - before || (result === first && first === second && before === 0);
    });
}

const sortedLines = (text) => text.split("\n").map(keyOfLine).filter(Boolean).sort().join("\n");

async function main() {
  rmSync(OUTPUT, { recursive: true, force: true });
  mkdirSync(OUTPUT, { recursive: true });
  const rows = {};
  let serial = 0;
  for (const folder of positionals) {
    for (const conflict of conflictsOf(folder, values.commits)) {
      const { path, base, ours, theirs, committed, kind } = conflict;
      const open = (text) => new TextFile(text, { path }, new FolderSettings());
      const { text, hasConflicts } = await mergeFiles(
        { base: open(base), ours: open(ours), theirs: open(theirs) },
        mergeLines,
      );
      const group = classOf(conflict, (await mergeLines(base, ours, theirs)).text);
      const isBoth = keepsBoth(committed, conflict);
      const outcome = hasConflicts
        ? "left"
        : text === committed
          ? "same"
          : sortedLines(text) === sortedLines(committed)
            ? "reordered"
            : "other";
      const row = (rows[group] ??= {
        conflicts: 0,
        merges: 0,
        "both kept": 0,
        resolved: 0,
        same: 0,
        reordered: 0,
        other: 0,
      });
      row.conflicts++;
      row.merges += Number(kind === "merge");
      row["both kept"] += Number(isBoth);
      row.resolved += Number(isBoth && !hasConflicts);
      if (!hasConflicts) row[outcome]++;
      if (outcome === "same" || (hasConflicts && (!isBoth || group === "anything else"))) continue;
      serial++;
      for (const [name, own] of Object.entries({ base, ours, theirs, committed, result: text }))
        writeFileSync(join(OUTPUT, `${serial}.${name}`), own);
      const isDoubtful = !hasConflicts && !keepsBoth(text, conflict);
      console.log(
        [
          serial,
          outcome + (isDoubtful ? ", not both" : ""),
          group,
          kind,
          folder,
          conflict.commit.slice(0, 8),
          path,
        ].join("\t"),
      );
    }
  }
  console.table(rows);
  console.log(`"resolved" is of "both kept". Read each result that is not the same: its versions are in ${OUTPUT}.`);
  process.exit(0);
}

void main();
