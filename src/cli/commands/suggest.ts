import { existsSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { hurriedRunner } from "../../core/work";
import type { AnyRule } from "../../rules/team-file-edits";
import { TEAM_FILE } from "../../service/settings";
import { holdsToday, Survey, withRulesAdded } from "../../service/suggestions";
import { withUniformEnds } from "../../text/line-ends";
import type { Source } from "../../text/lines";
import { counted, Refusal, someOf } from "../../text/refusal";
import { nearestTeamFile, Projects } from "../config";
import { readBytes } from "../disk";
import { decode, isBinary } from "../encodings";
import { encodingFor, type CommonFlags } from "../open";
import { note, printJson, Status } from "../output";
import { isInside, shownPath } from "../paths";
import { createFile, replaceBytes } from "../writing/write";
import { eachFile } from "./each-file";

export async function suggestForFiles(
  paths: readonly string[],
  flags: CommonFlags & { readonly write?: boolean },
): Promise<void> {
  if (flags.write && flags.config !== undefined && !flags.config.endsWith(TEAM_FILE))
    throw new Refusal(`--write writes to a ${TEAM_FILE}, and --config names another file.`);
  const teamFile = flags.config === undefined ? nearestTeamFile(process.cwd()) : resolve(flags.config);
  const target = teamFile ?? resolve(TEAM_FILE);
  const proposals = (await surveyFiles(paths, flags, flags.write ? dirname(target) : undefined)).proposals();
  const rules = proposals.filter(holdsToday).map(({ rule }) => rule);
  printJson(rules);
  for (const { strays = [] } of proposals.filter(holdsToday))
    if (strays.length > 0) note(`Left out, since not in order: ${someOf(strays)}.`);
  if (!flags.write || rules.length === 0) return;
  if (process.exitCode === Status.Failed) throw new Refusal(`${shownPath(target)} was not written.`);
  await addToTeamFile(target, rules);
  note(`Added ${counted(rules.length, "rule")} to ${shownPath(target)}.`);
}

/** The rules for the files of a walk. Their globs count from `folder`, or else from that of each file's settings. */
export async function surveyFiles(paths: readonly string[], flags: CommonFlags, folder?: string): Promise<Survey> {
  const survey = new Survey(hurriedRunner);
  const projects = new Projects(flags.config);
  await eachFile(paths, projects, ({ path, isNamed, isAbsent }, facts, project) => {
    if (isAbsent) return undefined;
    const teamFolder = project.team && dirname(project.team.path);
    const home = folder ?? teamFolder ?? project.root;
    // A deeper team file hides the one that is written.
    if (folder !== undefined && (!isInside(folder, path) || (teamFolder !== folder && teamFolder?.startsWith(folder))))
      return undefined;
    const read = async (): Promise<Source> => {
      const bytes = readBytes(path);
      const encoding = encodingFor(bytes, facts, project, flags);
      if (isBinary(bytes, encoding)) throw new Refusal("It is a binary file.");
      return withUniformEnds((await decode(bytes, encoding)).text.replace(/^\ufeff/, ""));
    };
    const own = home === project.root ? facts.path : relative(home, path).replaceAll(sep, "/");
    return survey.look({ path: own, facts, settings: project.settings, isNamed, read });
  });
  return survey;
}

export async function addToTeamFile(path: string, rules: readonly AnyRule[]): Promise<void> {
  if (!existsSync(path)) return createFile(path, Buffer.from(withRulesAdded("", rules)));
  const bytes = readBytes(path);
  const { text, encode } = await decode(bytes);
  await replaceBytes(path, bytes, encode(withRulesAdded(text, rules)));
}
