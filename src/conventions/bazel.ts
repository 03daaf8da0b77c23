import type { Layout } from "../list/layout";
import { doubtful, FREE, type Meaning } from "../list/meaning";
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

function meaningOfList(layout: Layout, { stem, start }: Place): Meaning | undefined {
  // A list in a sum or a `select` has no name of its own.
  const holdsLabels = !/^\w+$/.test(stem()) && sampleOf(layout).some((value) => /^(?::|\/\/|@)\w/.test(value));
  if (!SORTED_ARGUMENTS.test(stem()) && !holdsLabels) return undefined;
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
  { example: ["BUILD", 'lib(deps = ["//base", ":util"])'], files: FILES, kinds: ["array"], meaning: meaningOfList },
  {
    example: ["BUILD", 'load(":a.bzl", "a")'],
    kinds: RUNS,
    lists: /^load$/,
    meaning: sortedAs("loads", AS_THE_TOOL, { keyOf: keyOfLoad }),
  },
];
