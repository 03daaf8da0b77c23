// Finds the commits that add or remove a one-line item. It goes by the shape of the lines, and by no reader of ours.
import { spawnSync } from "node:child_process";

const MAX_BYTES = 300_000;
/** No file gives more edits than this, or a changelog would give them all. */
const MAX_PER_FILE = 8;
/** A list shows that it is sorted with this many items, the new one included. */
const MIN_SORTED = 7;
const PROSE = /\.(?:mdx?|markdown|rst)$/;
const SETTINGS = /\.(?:ya?ml|toml|ini|cfg|properties|env|ftl|tf)$/;
const WORDS =
  /(?:^|\/)(?:\.\w*ignore|AUTHORS|CONTRIBUTORS|requirements[\w-]*\.txt|tox\.ini|setup\.cfg|CMakeLists\.txt)$|\.dic$/;
const MARKUP = /\.(?:xml|\w+proj|props|targets|resx|html)$/;
const CODE =
  /\.(?:[cm]?[jt]sx?|py|go|rs|java|kts?|[ch]|cc|cpp|hpp|cs|php|rb|swift|dart|scala|lua|sh|gradle|vue|svelte|astro|json[c5]?|toml|tf|nix|s?css|bazel|bzl)$|(?:^|\/)(?:Gemfile|BUILD)$/;
const STRING = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/g;

/** The files in which a line may have a shape, and a pattern of it. What is typed is the group, or else the line. */
const SHAPES = [
  [/\.(?:mdx?|markdown|rst|ya?ml)$/, /^[-*+] (?!["'])(\S.*)$/],
  [/\.ya?ml$/, /^- (?:"([^"\\]*)"|'([^']*)')$/],
  [PROSE, /^\|.*\|$/],
  [PROSE, /^\[[^\]]+\]: \S+$/],
  [SETTINGS, /^(?!"[^"]*",$|'[^']*',$)[\w."'/-]+ ?[:=] ?[^\s|>].*$/],
  [WORDS, /^[\w!*/.$][^\s()]*$/],
  [MARKUP, /^<\w.*(?:\/>|<\/[\w:.-]+>)$/],
  [
    CODE,
    /^(?:import|from|use|using|#include|require|require_relative|gem|(?:pub )?mod|export \*|export \{.*\} from) .*$/,
  ],
  [CODE, /^(?:"([^"\\]*)"|'([^'\\]*)'),$/],
  [CODE, /^case .*:$/],
  [CODE, /^(?![/*#])(.*=>.*),$/],
  [CODE, /^((?:[\w$.[\]-]+|"[^"]*"|'[^']*') ?[:=] ?.*),$/],
  [CODE, /^([\w$.:&]+|[\w$.]*[([{].*[)\]}]),$/],
  [CODE, /^(?:[\w$]+\??|[\w-]+): .*;$/],
  [CODE, /^(?:(?:export|pub|public|private|static|final|readonly) )*(?:const|static|final) .*=.*;$/],
  [/\.go$/, /^"([^"]*)"$/],
];

/** What git prints. Where a clone lacks a file's content, that is the history up to there. */
function git(folder, ...args) {
  const options = { encoding: "utf8", maxBuffer: 2 ** 30, stdio: ["ignore", "pipe", "inherit"] };
  return spawnSync("git", ["-C", folder, "-c", "core.quotePath=off", ...args], options).stdout;
}

function isBalanced(line) {
  const code = line.replace(STRING, "");
  return ["()", "[]", "{}"].every(([open, close]) => code.split(open).length === code.split(close).length);
}

/** A line's shape and indentation, as one text, and what a person would type for it. */
function itemOf(path, line = "") {
  const text = line.trim();
  const at = SHAPES.findIndex(([files, pattern]) => files.test(path) && pattern.test(text));
  if (
    at < 0 ||
    !isBalanced(text) ||
    /\s(?:#|\/\/|\/\*)|\s$/.test(
      line
        .replace(STRING, "")
        .trimStart()
        .replace(/\r?\n$/, ""),
    )
  )
    return undefined;
  const [, ...groups] = SHAPES[at][1].exec(text);
  const marks = /^(?:[-*+] )?["']?/.exec(text)[0];
  return { shape: `${at} ${line.search(/\S/)} ${marks}`, typed: groups.find((group) => group !== undefined) ?? text };
}

/** Whether some texts ascend, as they are or whatever their case. */
function ascend(texts) {
  return [texts, texts.map((text) => text.toLowerCase())].some((keys) =>
    keys.every((key, at) => at === 0 || keys[at - 1] < key),
  );
}

/** Whether a line lies in a string of several lines, where it is text and no item: between quotes, or in a block of YAML. */
function isInText(path, lines, line) {
  const above = lines.slice(0, line);
  if (!/\.ya?ml$/.test(path))
    return CODE.test(path) && ["`", '"""'].some((quote) => above.join("").split(quote).length % 2 === 0);
  let depth = lines[line].search(/\S/);
  return above.reverse().some((each) => {
    const own = each.search(/\S/);
    const isHolder = own >= 0 && own < depth;
    if (isHolder) depth = own;
    return isHolder && /[:-] [|>][-+]?\s*$/.test(each);
  });
}

/** The edit from one text to the other, if it is one item that has two like neighbours. */
function editOf(path, before, after) {
  const isAddition = after.length > before.length;
  const [shorter, longer] = (isAddition ? [before, after] : [after, before]).map((text) => text.split(/(?<=\n)/));
  const line = longer.findIndex((each, at) => each !== shorter[at]);
  const item = itemOf(path, longer[line]);
  // A last line without a line break is a second change: the file's end.
  if (!item || !longer[line].endsWith("\n") || longer.toSpliced(line, 1).join("") !== shorter.join(""))
    return undefined;
  if (isInText(path, longer, line)) return undefined;
  const isLike = (at) => itemOf(path, longer[at])?.shape === item.shape;
  let [first, last] = [line, line];
  while (isLike(first - 1)) first--;
  while (isLike(last + 1)) last++;
  // Where the lines beside the run are of its depth, it is only a part of its list, or of one item.
  const depthOf = (at) => (longer[at] ?? "").search(/\S/);
  const endsList = depthOf(last + 1) < depthOf(line) || depthOf(last + 1) < 0;
  const isWhole = endsList && (depthOf(first - 1) < depthOf(line) || depthOf(first - 1) < 0);
  if (last - first < 2 || (line === last && !endsList)) return undefined;
  const typedAt = (at) => itemOf(path, longer[at]).typed;
  const texts = Array.from({ length: last - first + 1 }, (_, at) => typedAt(first + at));
  const isSorted = isAddition && isWhole && texts.length >= MIN_SORTED && ascend(texts);
  return {
    path,
    before,
    after,
    line,
    first,
    isSorted,
    hasNext: line < last,
    typed: isAddition ? item.typed : undefined,
  };
}

/** At most `most` such edits of a repository, the latest first. */
export function editsIn(folder, most) {
  const log = git(
    folder,
    "log",
    "--no-merges",
    "--no-renames",
    "--diff-filter=M",
    "--max-count=6000",
    "--raw",
    "--numstat",
    "--no-abbrev",
    "--format=%H",
  );
  const [edits, perFile, blobs] = [[], new Map(), new Map()];
  for (const row of log.split("\n")) {
    const [, old, next, changed] = /^:100\d+ 100\d+ (\w+) (\w+) M\t(.*)/.exec(row) ?? [];
    if (changed) blobs.set(changed, [old, next]);
    const [, path] = /^(?:1\t0|0\t1)\t(.*)/.exec(row) ?? [];
    const name = path?.replace(/.*\//, "");
    if (!blobs.has(path) || perFile.get(name) >= MAX_PER_FILE || !SHAPES.some(([files]) => files.test(path))) continue;
    const [before, after] = blobs.get(path).map((blob) => git(folder, "cat-file", "blob", blob).replace(/^\ufeff/, ""));
    const isUsable =
      before.length < MAX_BYTES && !before.includes("\ufffd") && !(before.includes("\r\n") && /[^\r]\n/.test(before));
    const edit = isUsable ? editOf(path, before, after) : undefined;
    if (!edit) continue;
    perFile.set(name, (perFile.get(name) ?? 0) + 1);
    if (edits.push(edit) === most) break;
  }
  return edits;
}
