import type { TextFile } from "../../service/text-file";
import { Refusal } from "../../text/refusal";
import { Projects } from "../config";
import { Coverage } from "../coverage";
import { glimpse, readBytes } from "../disk";
import { isBinary, mayHaveMarker } from "../encodings";
import { encodingBySettings, openBytes, type CommonFlags, type Opened } from "../open";
import { failOnWarnings, Status, warn } from "../output";
import { shownPath } from "../paths";
import { printDiff, Report, type ReportFormat } from "../report";
import { eachFile } from "./each-file";

export interface CheckFlags extends CommonFlags {
  readonly format: ReportFormat;
  readonly diff?: boolean;
  readonly strict?: boolean;
}

/** Reports on the kept-sorted lists of files, after putting them in order if `fixes`. */
export async function checkFiles(paths: readonly string[], flags: CheckFlags, fixes: boolean): Promise<void> {
  if (flags.diff && flags.format === "json") throw new Refusal("--diff cannot be part of --format json.");
  if (flags.strict) failOnWarnings();
  const report = new Report(flags.format);
  const coverage = new Coverage(paths);
  const checkFile = async (path: string, { file, save }: Opened): Promise<void> => {
    coverage.checked(await file.keptCount(), file.model.rules, await file.lackingLists());
    let findings = await file.findings();
    const isFixable = findings.some(({ kind }) => kind === "order" || kind === "duplicate");
    const fix = isFixable && (fixes || flags.diff) ? await fixOf(file) : undefined;
    if (fixes && fix && (await save(fix.text))) {
      report.fixed(shownPath(path));
      findings = await file.withText(fix.text).findings();
    }
    report.problems(path, findings);
    if (flags.diff && fix) await printDiff(shownPath(path), file.text, fix.text);
    if (fix?.error) warn(`${shownPath(path)}: A list cannot be fixed. ${fix.error}`);
  };
  await eachKeptFile(paths, flags, coverage, checkFile);
  report.end();
  coverage.end(process.exitCode === Status.Failed);
}

/** The files below the current folder for which `check` would fail. */
export async function filesWithProblems(flags: CommonFlags): Promise<string[]> {
  const failing: string[] = [];
  await eachKeptFile([], flags, new Coverage([]), async (path, { file }) => {
    if ((await file.findings()).length > 0) failing.push(shownPath(path));
  });
  return failing;
}

/** Opens each file of a walk that has a rule or may have a marker. */
function eachKeptFile(
  paths: readonly string[],
  flags: CommonFlags,
  coverage: Coverage,
  visit: (path: string, opened: Opened) => Promise<void>,
): Promise<void> {
  return eachFile(paths, new Projects(flags.config), ({ path, isNamed, isAbsent }, facts, project) => {
    const rules = project.settings.rulesFor(facts);
    coverage.met(project, facts.path, rules);
    if (isAbsent) return coverage.missed(rules);
    const hasRule = rules.length > 0;
    const bytes = hasRule || isNamed ? readBytes(path) : glimpse(path);
    const encoding = flags.encoding ?? encodingBySettings(facts, project);
    if (isBinary(bytes, encoding) && !isNamed)
      return hasRule ? warn(`${shownPath(path)}: A rule matches it, but it is a binary file.`) : undefined;
    const isWanted = hasRule || mayHaveMarker(bytes, encoding) || (isNamed && isBinary(bytes, encoding));
    if (!isWanted) return undefined;
    return openBytes(path, Buffer.from(bytes), facts, project, flags).then((opened) => visit(path, opened));
  });
}

async function fixOf(file: TextFile): Promise<{ text: string; error?: string }> {
  try {
    return await file.run("fixAll", {});
  } catch (error) {
    if (error instanceof Refusal) return { text: file.text, error: error.message };
    throw error;
  }
}
