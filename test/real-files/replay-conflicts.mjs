// Finds the conflicts of a git history: those of its merges, and those that successive commits would have had.
import { spawnSync } from "node:child_process";
import { diffArrays } from "diff";
import { mergeInGit } from "../../src/cli/git.ts";

const MAX_BYTES = 200_000;

/** What a line shares with its other spellings: a list's last item has no comma. */
export const keyOfLine = (line) => line.trim().replace(/\s*[,\\]$/, "");

export function* conflictsOf(folder, commits) {
  const git = (...args) => spawnSync("git", ["-C", folder, ...args], { encoding: "utf8", maxBuffer: 2 ** 29 }).stdout;
  const textsOf = (...ids) => {
    const texts = ids.map((id) => git("cat-file", "blob", id));
    return texts.every((text) => text && text.length < MAX_BYTES && !/[\0\ufffd]/.test(text)) ? texts : [];
  };
  const changesIn = (raw) =>
    Array.from(raw.matchAll(/^:100\d+ 100\d+ (\w+) (\w+) M\t(.+)$/gm), ([, from, to, path]) => ({ from, to, path }));
  const changes = (from, to) => changesIn(git("diff-tree", "-r", "--no-abbrev", from, to));
  const conflicts = (...texts) => mergeInGit(...texts.map((text) => Buffer.from(text)), 7)?.hasConflicts;

  for (const line of git("log", "--merges", "--format=%H %P", `-n${commits}`).split("\n").filter(Boolean)) {
    const [commit, first, second] = line.split(" ");
    const start = git("merge-base", first, second).trim();
    if (!start || start === first) continue;
    const others = new Map(changes(start, second).map((change) => [change.path, change.to]));
    for (const { from, to, path } of changes(start, first).filter((change) => others.has(change.path))) {
      const [base, ours, theirs, committed] = textsOf(from, to, others.get(path), `${commit}:${path}`);
      if (base && conflicts(base, ours, theirs)) yield { kind: "merge", commit, path, base, ours, theirs, committed };
    }
  }

  const log = git(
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
  for (const entry of log.split("\0").filter(Boolean)) {
    const own = changesIn(entry);
    for (const change of own) {
      const next = later.get(change.path);
      later.set(change.path, own.length <= 20 ? { ...change, commit: entry.slice(0, 40) } : undefined);
      if (next?.from !== change.to || own.length > 20) continue;
      const [base, ours, committed] = textsOf(change.from, change.to, next.to);
      const theirs = base && withoutFirstChange(base, ours, committed, change.path);
      if (theirs && conflicts(base, ours, theirs))
        yield { kind: "successive", commit: next.commit, path: change.path, base, ours, theirs, committed };
    }
  }
}

/** The second of two changes as if it had been made to the base. Undefined if it builds on the first. */
function withoutFirstChange(base, first, second, path) {
  const [old, middle, last] = [base, first, second].map((text) => text.split("\n"));
  const edits = (from, to) => diffArrays(from.map(keyOfLine), to.map(keyOfLine), { maxEditLength: 60 });
  const [undone, done] = [edits(middle, old), edits(middle, last)];
  if (!undone || !done) return undefined;
  const [back, forth] = [byLine(undone, old), byLine(done, last)];
  const lines = [];
  for (let at = 0; at <= middle.length; at++) {
    if (at < middle.length && back.kept[at] === undefined && forth.kept[at] === undefined) return undefined;
    lines.push(...(back.before[at] ?? []), ...(forth.before[at] ?? []));
    if (back.kept[at] !== undefined && forth.kept[at] !== undefined)
      lines.push(forth.kept[at] === middle[at] ? back.kept[at] : forth.kept[at]);
  }
  return /\.(?:json|arb)$/.test(path) ? withJsonCommas(lines) : lines.join("\n");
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
