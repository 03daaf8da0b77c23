// The files that get no rule proposed, since the team does not keep them by hand, or their order is their history.
import { isChangelogName } from "../../conventions/changelogs";
import { globOf } from "../globs";

const FOLDER =
  /^(?:_?vendor(?:ed|s)?|(?:third|3rd)[-_]?party|extern(?:als?)?|deps|node_modules|bower_components|pods|\.yarn|dist|out|target|gen|_*generated_*|_*(?:tests?|specs?|fixtures?|snapshots?|mocks?)_*|test(?:ing|[-_]?(?:data|cases|suite|files))|e2e|goldens?|corpus|[\w.-]+[-_.]tests?|\.?change(?:logs?|s|set)(?:\.d)?|release[-_]?notes)$/i;
const CAMEL_CASE_TESTS = /[a-z](?:Tests?|Specs)$|\.Specs$/;

const GENERATED =
  /[.-]lock\.\w+$|\.(?:lock|lockb|lockfile|resolved|freeze)$|^go(?:\.work)?\.sum$|^pylock\.(?:.*\.)?toml$|^shrinkwrap\.yaml$|\.min\.\w+$|^npm-shrinkwrap\.json$|\.snap$|\.pb\.\w+$|_pb2\.pyi?$|[._](?:generated|gen|g|designer)\.\w+$/i;
/** Matches from where the names of such files are alike. A file of requirements for tests is no test. */
const TEST = /[._-](?:test|spec)s?\.(?!txt$|in$)\w+$|(?<=[a-z])Tests?\.\w+$/;
const GENERATED_MARK =
  /@generated|\bdo not (?:edit|modify)\b|\b(?:auto-?|automatically |code |file (?:is|was) )generated\b/i;
const MARK_REACH = 600;

/** If its path shows a file to be a changelog, or vendored, generated or a test: a glob for it and its like. */
export function passedOverAs(path: string): string | undefined {
  const folders = path.split("/");
  const fileName = folders.pop()!;
  const folder = folders.find((name) => FOLDER.test(name) || CAMEL_CASE_TESTS.test(name));
  if (folder !== undefined) return `**/${globOf(folder)}/**`;
  const ending = TEST.exec(fileName)?.[0];
  if (ending !== undefined) return `**/*${ending}`;
  return isChangelogName(fileName) || isGeneratedName(fileName) || /^test_\w+\.py$/.test(fileName)
    ? globOf(path)
    : undefined;
}

export function isGeneratedName(fileName: string): boolean {
  return GENERATED.test(fileName);
}

/** Whether a file says at its top that a program wrote it. */
export function isMarkedGenerated(text: string): boolean {
  return GENERATED_MARK.test(text.slice(0, MARK_REACH));
}
