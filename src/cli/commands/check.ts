import type { FileFacts } from "../../document/profile";
import type { TextFile } from "../../engine/text-file";
import type { FileRule, Rule } from "../../rules/rules";
import { quoted, Refusal } from "../../text/refusal";
import { Projects, shownPath, type Project } from "../config";
import { glimpse, readBytes } from "../disk";
import { isBinary, mayHaveMarker } from "../encodings";
import { openBytes, type CommonFlags } from "../open";
import { warn } from "../output";
import { printDiff, Report, type ReportFormat } from "../report";
import { eachFile } from "./each-file";

export interface CheckFlags extends CommonFlags {
  readonly format: ReportFormat;
  readonly diff?: boolean;
}

/** Reports on the kept-sorted lists of files, after putting them in order if `fixes`. */
export async function checkFiles(paths: readonly string[], flags: CheckFlags, fixes: boolean): Promise<void> {
  if (flags.diff && flags.format === "json") throw new Refusal("--diff cannot be part of --format json.");
  const projects = new Projects(flags.config);
  const report = new Report(flags.format);
  /** For each rule that matched a file, whether any of its files has its list. */
  const rules = new Map<FileRule, boolean>();
  const checkFile = async (path: string, bytes: Buffer, facts: FileFacts, project: Project): Promise<void> => {
    const { file, save } = await openBytes(path, bytes, facts, project, flags);
    const lacking = await file.lackingLists();
    for (const rule of file.model.rules) rules.set(rule, rules.get(rule) || !lacking.includes(rule));
    let findings = await file.findings();
    const isFixable = findings.some(({ kind }) => kind === "order" || kind === "duplicate");
    const fix = isFixable && (fixes || flags.diff) ? await fixOf(file) : undefined;
    if (fixes && fix && (await save(fix.text))) {
      report.fixed(shownPath(path));
      findings = await file.withText(fix.text).findings();
    }
    for (const finding of findings) report.problem(path, finding);
    if (flags.diff && fix) await printDiff(shownPath(path), file.text, fix.text);
    if (fix?.error) warn(`${shownPath(path)}: A list cannot be fixed. ${fix.error}`);
  };
  await eachFile(paths, projects, ({ path, isNamed }, facts, project) => {
    const hasRule = project.settings.rulesFor(facts).length > 0;
    const bytes = hasRule || isNamed ? readBytes(path) : glimpse(path);
    const encoding = flags.encoding ?? project.encodingOf(facts);
    if (isBinary(bytes, encoding) && !isNamed)
      return hasRule ? warn(`${shownPath(path)}: A rule matches it, but it is a binary file.`) : undefined;
    const isWanted = hasRule || mayHaveMarker(bytes, encoding) || (isNamed && isBinary(bytes, encoding));
    return isWanted ? checkFile(path, Buffer.from(bytes), facts, project) : undefined;
  });
  for (const [rule, isApplied] of rules) {
    const { files, list } = rule as Rule;
    if (!isApplied)
      warn(
        `The rule for ${quoted(files)} keeps nothing: its files have no list${list === undefined ? "" : ` named ${quoted(list)}`}.`,
      );
  }
  report.end();
}

async function fixOf(file: TextFile): Promise<{ text: string; error?: string }> {
  try {
    return await file.run("fixAll", {});
  } catch (error) {
    if (error instanceof Refusal) return { text: file.text, error: error.message };
    throw error;
  }
}
