import { resolve } from "node:path";
import type { Finding, TextFile } from "../../service/text-file";
import { Refusal } from "../../text/refusal";
import { Coverage } from "../coverage";
import { openOne, type CommonFlags, type Opened } from "../open";
import { failOnWarnings, forFile, Status, warn, write } from "../output";
import { shownPath } from "../paths";
import { printDiff, Report, type ReportFormat } from "../report";
import { eachKeptFile } from "./kept-files";

export interface CheckFlags extends CommonFlags {
  readonly format: ReportFormat;
  readonly diff?: boolean;
  readonly strict?: boolean;
  readonly stdinFilename?: string;
}

/** Reports on the kept lists of files, after fixing them if `fixes`. */
export async function checkFiles(paths: readonly string[], flags: CheckFlags, fixes: boolean): Promise<void> {
  if (flags.diff && flags.format === "json") throw new Refusal("--diff cannot be part of --format json.");
  if (flags.strict) failOnWarnings();
  if (flags.stdinFilename !== undefined && paths.some((path) => path !== "-"))
    throw new Refusal("--stdin-filename is for standard input, but a file is named.");
  if (flags.stdinFilename !== undefined && fixes) return fixBuffer(flags.stdinFilename, flags);
  const report = new Report(flags.format);
  const coverage = new Coverage(paths);
  const checkFile = async (path: string, { file, save }: Opened): Promise<void> => {
    coverage.checked(await file.keptCount(), file.model.rules, await file.lackingLists());
    let findings = await file.findings();
    const fix = findings.some(isFixable) && (fixes || flags.diff) ? await fixOf(file) : undefined;
    if (fixes && fix && (await save(fix.text))) {
      report.fixed(shownPath(path));
      findings = await file.withText(fix.text).findings();
    }
    report.problems(path, findings, file.model.file.profile.path);
    if (flags.diff && fix) await printDiff(shownPath(path), file.text, fix.text);
    if (fix?.error) warn(`${shownPath(path)}: A list cannot be fixed. ${fix.error}`);
  };
  const { stdinFilename } = flags;
  if (stdinFilename === undefined) await eachKeptFile(paths, flags, coverage, checkFile, fixes);
  else
    await forFile(stdinFilename, async () =>
      checkFile(resolve(stdinFilename), await openOne(undefined, stdinFilename, flags)),
    );
  report.end();
  if (stdinFilename === undefined) coverage.end(process.exitCode === Status.Failed);
}

const isFixable = ({ kind }: Finding): boolean => kind === "order" || kind === "duplicate" || kind === "missing";

/**
 * An editor's formatter: it prints the whole buffer, or after an error nothing. Editors drop the output of a formatter
 * that fails, so problems that no fix can end are only warnings.
 */
function fixBuffer(name: string, flags: CheckFlags): Promise<void> {
  if (flags.format !== "text") throw new Refusal("With --stdin-filename, fix prints the text, and takes no --format.");
  return forFile(name, async () => {
    const { file, encode } = await openOne(undefined, name, flags);
    const findings = await file.findings();
    const fault = findings.find(({ kind }) => ["rule", "syntax", "marker", "conflict"].includes(kind));
    if (fault) throw new Refusal(`Line ${fault.line}: ${fault.message}`);
    const { text, error } = findings.some(isFixable) ? await fixOf(file) : { text: file.text };
    if (error !== undefined) throw new Refusal(error);
    const left = text === file.text ? findings : await file.withText(text).findings();
    write(encode(text));
    for (const { line, column, message } of left) warn(`${name}:${line}:${column}: ${message}`);
  });
}

/** The files below the current folder for which `check` would fail. */
export async function filesWithProblems(flags: CommonFlags): Promise<string[]> {
  const failing: string[] = [];
  await eachKeptFile([], flags, new Coverage([]), async (path, { file }) => {
    if ((await file.findings()).length > 0) failing.push(shownPath(path));
  });
  return failing;
}

async function fixOf(file: TextFile): Promise<{ text: string; error?: string }> {
  try {
    return await file.run("fixAll", {});
  } catch (error) {
    if (error instanceof Refusal) return { text: file.text, error: error.message };
    throw error;
  }
}
