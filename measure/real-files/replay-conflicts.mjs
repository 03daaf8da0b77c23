// Finds the conflicts of a git history: those of its merges, and those that successive commits would have had.
import { spawnSync } from "node:child_process";
import { diffArrays } from "diff";
import { parseAllDocuments } from "yaml";
import { mergeInGit } from "../../src/cli/git.ts";

const MAX_BYTES = 200_000;

/** What a line shares with its other spellings: a list's last item has no comma. */
export const keyOfLine = (line) => line.trim().replace(/\s*[,\\]$/, "");

const firstWordOf = (line) => /^\W*(?:(?:import|from|use|using) )?\S*/.exec(line)[0];

const BATCH = 200;

function gitIn(folder) {
  const run = (args, input) => spawnSync("git", ["-C", folder, ...args], { input, maxBuffer: 2 ** 30 }).stdout;
  /** The text of each object; undefined where it is missing, long or binary. */
  const textsOf = (ids) => {
    const output = run(["cat-file", "--batch"], `${ids.join("\n")}\n`);
    let at = 0;
    return ids.map(() => {
      const start = output.indexOf("\n", at) + 1;
      const size = Number(/ blob (\d+)\n$/.exec(output.toString("latin1", at, start))?.[1] ?? -1);
      at = start + size + 1;
      const text = size > 0 && size < MAX_BYTES ? output.toString("utf8", start, start + size) : "\0";
      return /[\0\ufffd]/.test(text) ? undefined : text;
    });
  };
  return { say: (...args) => run(args).toString(), textsOf };
}

const changesIn = (raw) =>
  Array.from(raw.matchAll(/^:100\d+ 100\d+ (\w+) (\w+) M\t(.+)$/gm), ([, from, to, path]) => ({ from, to, path }));

/** For each file that both parents of a merge changed: the ids of the base, ours, theirs and what was committed. */
function mergedFiles({ say }, commits) {
  const changes = (from, to) => changesIn(say("diff-tree", "-r", "--no-abbrev", from, to));
  return (say("log", "--merges", "--format=%H %P", `-n${commits}`).match(/.+/g) ?? []).flatMap((line) => {
    const [commit, first, second] = line.split(" ");
    const start = say("merge-base", first, second).trim();
    if (!start || start === first) return [];
    const others = new Map(changes(start, second).map((change) => [change.path, change.to]));
    return changes(start, first)
      .filter(({ path, to }) => others.has(path) && others.get(path) !== to)
      .map(({ from, to, path }) => ({
        kind: "merge",
        commit,
        path,
        ids: [from, to, others.get(path), `${commit}:${path}`],
      }));
  });
}

/** The same for each two successive changes of a file, where theirs is yet to be made. Sweeping commits are left out. */
function successiveChanges({ say }, commits) {
  const log = say(
    "log",
    "--first-parent",
    "-m",
    "--raw",
    "--no-abbrev",
    "--no-renames",
    "--format=%x00%H",
    `-n${commits}`,
  );
  const later = new Map();
  return log.split("\0").flatMap((entry) => {
    const own = changesIn(entry);
    return (own.length > 20 ? [] : own).flatMap(({ from, to, path }) => {
      const next = later.get(path);
      later.set(path, { from, to, commit: entry.slice(0, 40) });
      return next?.from === to
        ? { kind: "successive", commit: next.commit, path, ids: [from, to, next.to, next.to] }
        : [];
    });
  });
}

export function* conflictsOf(folder, commits) {
  const git = gitIn(folder);
  const candidates = [...mergedFiles(git, commits), ...successiveChanges(git, commits)];
  for (let start = 0; start < candidates.length; start += BATCH) {
    const batch = candidates.slice(start, start + BATCH);
    const texts = git.textsOf(batch.flatMap(({ ids }) => ids));
    for (const { kind, commit, path } of batch) {
      const [base, ours, other, committed] = texts.splice(0, 4);
      if (!base || !ours || !other || !committed) continue;
      const theirs = kind === "merge" ? other : withoutFirstChange(base, ours, committed, path);
      const merged = theirs && mergeInGit(...[base, ours, theirs].map((text) => Buffer.from(text)), { markerSize: 7 });
      if (merged?.hasConflicts) yield { kind, commit, path, base, ours, theirs, committed };
    }
  }
}

/** The second of two changes as if it had been made to the base. Undefined if it builds on the first, or lies far from it. */
function withoutFirstChange(base, first, second, path) {
  const [old, middle, last] = [base, first, second].map((text) => text.split("\n"));
  const edits = (from, to) => diffArrays(from.map(keyOfLine), to.map(keyOfLine), { maxEditLength: 60 });
  const [undone, done] = [edits(middle, old), edits(middle, last)];
  if (!undone || !done) return undefined;
  const [back, forth] = [byLine(undone, old), byLine(done, last)];
  const isChanged = ({ kept, before }, at) => before[at] !== undefined || kept[at] !== middle[at];
  const areNear = middle.some((_, at) => isChanged(back, at) && [-1, 0, 1].some((step) => isChanged(forth, at + step)));
  if (!areNear) return undefined;
  const lines = [];
  for (let at = 0; at <= middle.length; at++) {
    if (at < middle.length && back.kept[at] === undefined && forth.kept[at] === undefined) return undefined;
    const [restored = [], added = []] = [back.before[at], forth.before[at]];
    const liesInside = ({ kept }) =>
      at > 0 && at < middle.length && kept[at - 1] === undefined && kept[at] === undefined;
    if ((added.length > 0 && liesInside(back)) || (restored.length > 0 && liesInside(forth))) return undefined;
    if (added.some((line) => restored.some((other) => firstWordOf(line) === firstWordOf(other)))) return undefined;
    lines.push(...restored, ...added);
    if (back.kept[at] !== undefined && forth.kept[at] !== undefined)
      lines.push(forth.kept[at] === middle[at] ? back.kept[at] : forth.kept[at]);
  }
  if (/\.(?:json|arb)$/.test(path)) return withJsonCommas(lines);
  const text = lines.join("\n");
  return /\.ya?ml$/.test(path) && parseAllDocuments(text).some(({ errors }) => errors.length > 0) ? undefined : text;
}

/** For each line of the text that `parts` start from: what it becomes in `target`, and the new lines before it. */
function byLine(parts, target) {
  const [kept, before] = [[], []];
  let [from, to] = [0, 0];
  for (const { added, removed, count } of parts) {
    if (added) before[from] = target.slice(to, to + count);
    for (let step = 0; !added && !removed && step < count; step++) kept[from + step] = target[to + step];
    if (!added) from += count;
    if (!removed) to += count;
  }
  return { kept, before };
}

function withJsonCommas(lines) {
  const text = lines
    .join("\n")
    .replace(/,(?=\s*\n\s*[\]}])/g, "")
    .replace(/(?<=["\d\]}el])(?=\r?\n\s*["{[])/g, ",");
  try {
    JSON.parse(text);
    return text;
  } catch {
    return undefined;
  }
}
