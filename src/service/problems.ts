import { groupBy } from "../core/groups";
import type { Runner } from "../core/work";
import { SourceFile } from "../document/source-file";
import { isParsed } from "../formats/format";
import { syntaxRefusal } from "../formats/outline";
import { unfixable, type Problem } from "../operations/kept/keeper";
import { fixFile } from "../rules/fix";
import { stepProblems } from "../rules/in-step/problems";
import { KeptFile } from "../rules/kept-file";
import type { FileRule } from "../rules/rules";
import { lineEnd } from "../text/lines";

/** What is wrong with the kept lists of a file, in text order. The editor shows these, and `check` counts them. */
export async function problemsOf(model: KeptFile, runner: Runner): Promise<Problem[]> {
  const { file, rules, following } = model;
  const problems = following.links.length > 0 ? await runner.wait(stepProblems(file, following)) : [];
  if (rules.length > 0 || !(await hasOnlyOrderedBlocks(file)))
    problems.push(...(await fixableProblems(model, runner)), ...(await unreadLists(model)));
  return problems.sort((a, b) => a.start - b.start);
}

/** The rules that match a file, and that mean no list of it. */
export async function rulesWithoutList(model: KeptFile): Promise<FileRule[]> {
  if (model.rules.length === 0) return [];
  const { appliedRules, idleRules } = await model.kept();
  return idleRules.length > 0 ? [] : model.rules.filter((rule) => !appliedRules.has(rule));
}

/** A check may not pass a list that it could not read. */
async function unreadLists(model: KeptFile): Promise<Problem[]> {
  const { file } = model;
  const problemAt = (start: number, message: string, list?: string): Problem => ({
    start,
    end: lineEnd(file.text, start),
    kind: "syntax",
    message,
    list,
  });
  const broken = (await model.kept()).keepers.filter(
    ({ list: { info }, by }) => by === "rule" && info.fault && !file.conflictIn(info),
  );
  const [error] = (await rulesWithoutList(model)).length > 0 ? (await file.outline()).whole.found.errors : [];
  return [
    ...broken.map(({ list: { info }, name }) =>
      problemAt(info.start, `The list cannot be checked. ${info.fault}`, name),
    ),
    ...(error ? [problemAt(error.at, `A list cannot be checked. ${syntaxRefusal(file.text, error).message}`)] : []),
  ];
}

/** The problems of a file. A list that a fix would leave as it is has just one, which says why. */
async function fixableProblems(model: KeptFile, runner: Runner): Promise<Problem[]> {
  const problems = await model.problems(runner);
  const isDemand = ({ kind }: Problem): boolean => kind === "order" || kind === "duplicate";
  // Only reading a result back can tell more than the problems do, and that is never refused in plain lines.
  const { format } = model.file.profile;
  const { isCounted, continues, kind } = format.dialect;
  const hasMarkers = (await model.file.markers()).lists.length > 0;
  const mayBeRefused = isParsed(format)
    ? !format.survivesAnyOrder || hasMarkers
    : isCounted || continues || kind === "code";
  if (!problems.some(isDemand) || !mayBeRefused) return problems;
  const { change, refusals } = await fixFile(model, (all) => all, runner);
  if (refusals.length === 0) return problems;
  const remaining = await model.withFile(change.result()).problems(runner);
  const stuck = new Set(remaining.filter(isDemand).map(({ list }) => list));
  const byList = groupBy(problems, (problem) => (isDemand(problem) && stuck.has(problem.list) ? problem.list : null));
  return [...byList].flatMap(([list, own]) => (list === null ? own : unfixable(own[0]!, refusals.join(" "))));
}

/** Told from the lines alone, which spares parsing nearly every file of a check. */
async function hasOnlyOrderedBlocks({ text, eol, conflicts }: SourceFile): Promise<boolean> {
  const { isAllInOrder } = await import("../formats/markers");
  return conflicts.length === 0 && isAllInOrder({ text, eol });
}
