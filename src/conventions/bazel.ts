import type { Layout } from "../list/layout";
import { doubtful, fixed, FREE, OPEN, type Meaning, type Objection } from "../list/meaning";
import { lineStart, skipSpace } from "../text/lines";
import { inTurn, RUNS, sampleOf, sortedAs, type Convention, type Place } from "./convention";

const FILES = /^(?:build|workspace)(?:\.bazel)?$|\.(?:bzl|bazel|build)$/;
const AS_THE_TOOL = "as buildifier does";

/** The arguments whose lists buildifier sorts. */
const SORTED_ARGUMENTS =
  /^(?:(?:cc_|common_|compile_|exported_|implementation_|java|lib_|module_|private_|proto_|runtime_|shared_|similar_|swig|test_)?deps|configs|constraints|(?:test_)?(?:data|srcs|tags)|(?:default_)?visibility|deps_java|exports|filegroups|files|hdrs|imports|(?:swig_)?includes|inherits|outs|packages|plugin_modules|protos|pubs|resources|tests|tools|to_start_extensions)$/;

/** Files, then labels of this package, of this repository and of others. The parts between `.` and `:` compare in turn. */
function keyOfLabel(label: string): string {
  const phase = [":", "//", "@"].findIndex((prefix) => label.startsWith(prefix)) + 1;
  return inTurn(phase, ...label.split(/[.:]/));
}

const BY_LABEL = sortedAs("labels", AS_THE_TOOL, { keyOf: keyOfLabel, comments: "headings" });

const LEFT_ALONE: Objection = { ...fixed("A comment tells buildifier to leave this alone."), isExemption: true };
const COMMENTED: Objection = {
  ...doubtful("buildifier leaves a list alone if comments stand between its items."),
  forNewItems: FREE,
};
const IN_MACRO: Objection = { ...doubtful("buildifier leaves the lists of a .bzl file alone."), forNewItems: OPEN };
/** How far above a list the start of its rule is looked for. */
const REACH = 20_000;

/** The comment lines directly above the line that begins at `line`. */
function commentsAbove(text: string, line: number): string {
  let start = line;
  while (start > 0 && text[skipSpace(text, lineStart(text, start - 1), start)] === "#")
    start = lineStart(text, start - 1);
  return text.slice(start, line);
}

function isLeftAlone(text: string, start: number): boolean {
  let rule = lineStart(text, start);
  while (rule > Math.max(0, start - REACH) && !/\w/.test(text[rule]!)) rule = lineStart(text, rule - 1);
  return [rule, lineStart(text, start)].some((line) => /buildifier: ?leave-alone/.test(commentsAbove(text, line)));
}

function meaningOfList(layout: Layout, { stem, start, fileName }: Place): Meaning | undefined {
  const { text, open, close } = layout;
  if (isLeftAlone(text, start)) return { verdict: LEFT_ALONE };
  // A list in a sum or a `select` has no name of its own.
  const holdsLabels = !/^\w+$/.test(stem()) && sampleOf(layout).some((value) => /^(?::|\/\/|@)\w/.test(value));
  if (!SORTED_ARGUMENTS.test(stem()) && !holdsLabels) return undefined;
  const inside = text.slice(open, close);
  const isAskedFor = /keep sorted/i.test(commentsAbove(text, lineStart(text, start)) + inside);
  if (!isAskedFor && /\.bzl$/i.test(fileName)) return { verdict: IN_MACRO };
  if (!isAskedFor && /\n[ \t]*#/.test(inside)) return { ...BY_LABEL(layout), verdict: COMMENTED };
  // A `genrule` hands these to its command in their order.
  const isOfCommand =
    /^(?:srcs|outs)$/.test(stem()) &&
    layout.text.startsWith("genrule(", layout.text.lastIndexOf("(\n", start) - "genrule".length);
  return {
    ...BY_LABEL(layout),
    verdict: isOfCommand ? doubtful("A genrule's command gets these files in their order.") : FREE,
  };
}

/** Other repositories first, then this one, then this package. */
function keyOfLoad(statement: string): string {
  const [, repository = "", folder, file = ""] = /["'](@[^/:"']*)?(?:\/\/([^:"']*))?:?([^"']*)/.exec(statement) ?? [];
  const asPath = (path: string): string => path.toLowerCase().replaceAll("/", "\x01");
  return inTurn(repository ? 0 : 1, repository.replace(/^@+/, ""), asPath(folder ?? "\x7f"), asPath(file));
}

export const BAZEL: readonly Convention[] = [
  {
    example: ["BUILD", 'lib(deps = ["//base", ":util"])'],
    files: FILES,
    presets: {
      bazel: {
        description: "The labels and loads of Bazel's files",
        files: ["**/BUILD", "**/BUILD.bazel", "**/*.bzl"],
        lists: ["**"],
        isCode: true,
      },
    },
    kinds: ["array"],
    meaning: meaningOfList,
  },
  {
    example: ["BUILD", 'load(":a.bzl", "a")'],
    kinds: RUNS,
    lists: /^load$/,
    meaning: sortedAs("loads", AS_THE_TOOL, { keyOf: keyOfLoad }),
  },
];
